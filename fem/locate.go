package fem

import (
	"math"
	"slices"
)

// aim shortens a step whose predictor has passed an event, which spares solving a step only to drop it. It looks
// only when an event is near, or at the start.
func (f *follower) aim(control constraint, length float64) float64 {
	const shortest = 0.05
	w := &f.watch
	if f.outcome.Last.Number > 0 && !slices.ContainsFunc(w.pending, func(i int) bool {
		return 2*w.committed[i]-w.before[i] > 0.9 && !math.IsInf(w.watches[i].Tolerance, 1)
	}) {
		return length
	}
	f.predict(control, length, &f.recent)
	f.assemble(f.committed, f.trial, false, Stable)
	f.finish()
	copy(w.low, w.committed)
	w.read(f.trial, w.high)
	return length * max(w.earliest(), shortest)
}

// locate shortens a step that has passed an event until it ends on it. Where the event comes with a jump, the step
// ends just beyond.
func (f *follower) locate(control constraint) {
	const narrowest, extrapolations = 1e-3, 6
	w := &f.watch
	if w.read(f.trial, w.trial); !w.passed(w.trial) {
		return
	}
	f.takeChord()
	length, smoothLoss, kept := f.chord.rate(control), f.smoothLoss, f.kept
	lower, low, high := 0.0, 0.0, 1.0
	precise := f.iteration.precise
	if f.course.known > 0 {
		lower = -f.course.lengths[0] / length
	}
	// A chord across a snap would predict states beyond it, even where the path is still smooth.
	along := &f.chord
	if precise && f.recent.factor > 0 && f.chord.factor < 0 {
		along = &f.recent
	}
	copy(w.lower, w.before)
	copy(w.low, w.committed)
	copy(w.high, w.trial)
	w.spare.CopyFrom(f.trial)
	for try, lastWidth := 0, 4.0; try < f.iteration.eventTries && high-low > narrowest*high; try++ {
		share := min(max(w.earliest(), 1e-3), 1-1e-3)
		if onward := w.ahead() * (low - lower) / (high - low); precise && try < extrapolations && onward > 0 && onward < 1-1e-3 {
			// Where both agree the ratio is straight, and interpolation is exact.
			if math.Abs(onward-share)*w.steepest() > 1 {
				if share = onward; low == 0 {
					along = &f.recent
				}
			}
		} else if try%2 == 0 {
			// Interpolation creeps where the ratio is bent, so a bracket that has not halved in two tries is bisected.
			if high-low > lastWidth/2 {
				share = 0.5
			}
			lastWidth = high - low
		}
		middle := low + share*(high-low)
		if !f.solve(control, middle*length, along) || f.trial.factor > f.nextLoad() {
			break
		}
		w.read(f.trial, w.trial)
		switch {
		case w.passed(w.trial):
			high, smoothLoss, kept = middle, f.smoothLoss, control
			copy(w.high, w.trial)
			w.spare.CopyFrom(f.trial)
		case w.landed():
			return
		default:
			lower, low = low, middle
			copy(w.lower, w.low)
			copy(w.low, w.trial)
			if precise {
				f.takeChord()
				along = &f.chord
			}
		}
	}
	f.trial.CopyFrom(&w.spare)
	f.smoothLoss, f.kept = smoothLoss, kept
	copy(w.trial, w.high)
}
