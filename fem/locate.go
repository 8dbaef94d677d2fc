package fem

import (
	"math"
	"slices"
)

// shortenToEvent shortens a step whose predictor has passed an event, which spares solving a step only to drop it. It looks
// only when an event is near, or at the start.
func (d *driver) shortenToEvent(control constraint, length float64) float64 {
	const shortest = 0.05
	w := &d.watch
	if d.outcome.Last.Number > 0 && !slices.ContainsFunc(w.pending, func(i int) bool {
		return 2*w.committed[i]-w.before[i] > 0.9 && !math.IsInf(w.watches[i].Tolerance, 1)
	}) {
		return length
	}
	d.predict(control, length, &d.recent)
	d.assemble(d.committed, d.trial, false, Stable)
	d.finish()
	copy(w.low, w.committed)
	w.read(d.trial, w.high)
	return length * max(w.earliest(), shortest)
}

// aimAtEvent shortens a step to where the trend of the last one reaches an event. Beyond a yield, a step is the hardest to
// solve, and would only be dropped.
func (d *driver) aimAtEvent(length float64) float64 {
	// A step is not cut to a sliver, nor for an event so near its end that the trend may be wrong about it.
	const shortest, longest = 0.01, 0.8
	w, last, aimed := &d.watch, &d.recent.polynomial, math.Inf(1)
	for _, i := range w.pending {
		if last.known > 0 && !math.IsInf(w.watches[i].Tolerance, 1) {
			aimed = min(aimed, last.lengths[0]*w.watches[i].ahead(w.before[i], w.committed[i]))
		}
	}
	if aimed > longest*length {
		return length
	}
	return max(aimed, shortest*length)
}

// bracket encloses an event, in shares of the step that passed it. lower is the last point before low.
type bracket struct {
	lower, low, high float64
	// lastWidth is that of two tries ago.
	lastWidth float64
}

// next returns the share at which to try next, and whether it was extrapolated from below the event.
func (b *bracket) next(w *watcher, try int, precise bool) (middle float64, extrapolated bool) {
	const extrapolations, margin = 6, 1e-3
	width := b.high - b.low
	share := min(max(w.earliest(), margin), 1-margin)
	if onward := w.ahead() * (b.low - b.lower) / width; precise && try < extrapolations && onward > 0 && onward < 1-margin {
		// Where both agree the ratio is straight, and interpolation is exact.
		if extrapolated = math.Abs(onward-share)*w.steepest() > 1; extrapolated {
			share = onward
		}
	} else if try%2 == 0 {
		// Interpolation creeps where the ratio is bent, so a bracket that has not halved in two tries is bisected.
		if width > b.lastWidth/2 {
			share = 0.5
		}
		b.lastWidth = width
	}
	return b.low + share*width, extrapolated
}

// locate shortens a step that has passed an event until it ends on it. Where the event comes with a jump, the step
// ends just beyond.
func (d *driver) locate(control constraint) {
	const narrowest = 1e-3
	w := &d.watch
	if w.read(d.trial, w.trial); !w.passed(w.trial) {
		return
	}
	_, next := d.nextLoad()
	length, smoothLoss, kept, precise := d.takeChord().rate(control), d.smoothLoss, d.constraint, d.iteration.precise
	b := bracket{high: 1, lastWidth: 4}
	if d.recent.polynomial.known > 0 {
		b.lower = -d.recent.polynomial.lengths[0] / length
	}
	// A chord across a snap would predict states beyond it, even where the path is still smooth.
	var along predictor = &d.chord
	if precise && d.recent.secant.factor > 0 && d.chord.factor < 0 {
		along = &d.recent
	}
	copy(w.lower, w.before)
	copy(w.low, w.committed)
	copy(w.high, w.trial)
	d.spare.CopyFrom(d.trial)
	for try := 0; try < d.iteration.eventTries && b.high-b.low > narrowest*b.high; try++ {
		middle, extrapolated := b.next(w, try, precise)
		if extrapolated && b.low == 0 {
			along = &d.recent
		}
		if !d.solve(control, middle*length, along) || d.trial.factor > next {
			break
		}
		w.read(d.trial, w.trial)
		switch {
		case w.passed(w.trial):
			b.high, smoothLoss, kept = middle, d.smoothLoss, control
			copy(w.high, w.trial)
			d.spare.CopyFrom(d.trial)
		case w.landed():
			return
		default:
			b.lower, b.low = b.low, middle
			copy(w.lower, w.low)
			copy(w.low, w.trial)
			if precise {
				along = d.takeChord()
			}
		}
	}
	d.trial.CopyFrom(&d.spare)
	d.smoothLoss, d.constraint = smoothLoss, kept
	copy(w.trial, w.high)
}
