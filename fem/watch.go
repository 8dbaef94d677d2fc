package fem

import (
	"math"
	"slices"
)

// watcher keeps the ratios of the watches that have not yet happened.
type watcher struct {
	watches []Watch
	pending []int
	// The ratios at the committed state, at the trial, and at the two ends of the bracket around an event.
	committed, trial, low, high []float64
	before                      []float64 // those of the step before the committed one
	fired                       []int
	// unconfirmed is a watch that the committed state has reached but not confirmed, or −1.
	unconfirmed int
	// spare keeps a converged state while a shorter step is tried.
	spare State
}

func newWatcher(watches []Watch) watcher {
	n := len(watches)
	w := watcher{
		watches: watches, unconfirmed: -1, before: make([]float64, n), fired: make([]int, 0, n),
		committed: make([]float64, n), trial: make([]float64, n), low: make([]float64, n), high: make([]float64, n),
	}
	for i := range watches {
		w.pending = append(w.pending, i)
	}
	return w
}

func (w *watcher) read(s *State, ratios []float64) {
	for _, i := range w.pending {
		ratios[i] = w.watches[i].Ratio(s)
	}
}

// passed reports whether a watch is beyond its limit by more than its tolerance.
func (w *watcher) passed(ratios []float64) bool {
	return slices.ContainsFunc(w.pending, func(i int) bool { return ratios[i] > 1+w.watches[i].tolerance() })
}

// earliest interpolates the share of the bracket at which the first of the passed watches happened.
func (w *watcher) earliest() float64 {
	share := 1.0
	for _, i := range w.pending {
		if w.high[i] > 1+w.watches[i].tolerance() {
			share = min(share, (1-w.low[i])/(w.high[i]-w.low[i]))
		}
	}
	return share
}

// landed reports whether the trial state has reached a watch that the bracket's far end had passed.
func (w *watcher) landed() bool {
	return slices.ContainsFunc(w.pending, func(i int) bool {
		return w.high[i] > 1+w.watches[i].tolerance() && w.watches[i].reached(w.trial[i])
	})
}

// stops reports whether the trial state has reached a watch that stops the path.
func (w *watcher) stops() bool {
	return slices.ContainsFunc(w.pending, func(i int) bool { return w.watches[i].Stop && w.watches[i].reached(w.trial[i]) })
}

// commit fires the watches that the trial state has reached, and returns one that stops the path, or −1.
func (w *watcher) commit(ahead prospect) (stop int) {
	stop, w.unconfirmed = -1, -1
	copy(w.before, w.committed)
	copy(w.committed, w.trial)
	w.pending = slices.DeleteFunc(w.pending, func(i int) bool {
		if !w.watches[i].reached(w.trial[i]) {
			return false
		}
		if ahead.delays(w.watches[i]) {
			w.unconfirmed = i
			return false
		}
		w.fired = append(w.fired, i)
		if w.watches[i].Stop && stop < 0 {
			stop = i
		}
		return true
	})
	return stop
}

func (w *watcher) takeFired() []int {
	fired := w.fired
	w.fired = w.fired[:0]
	return fired
}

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
	const narrowest = 1e-3
	w := &f.watch
	if w.read(f.trial, w.trial); !w.passed(w.trial) {
		return
	}
	f.takeChord()
	length, smoothLoss, kept := f.chord.rate(control), f.smoothLoss, f.kept
	low, high := 0.0, 1.0
	// A chord across a snap would predict states beyond it, even where the path is still smooth.
	along := &f.chord
	if !f.iteration.aimAtEvents && f.recent.factor > 0 && f.chord.factor < 0 {
		along = &f.recent
	}
	copy(w.low, w.committed)
	copy(w.high, w.trial)
	w.spare.CopyFrom(f.trial)
	for try, lastWidth := 0, 4.0; try < f.iteration.eventTries && high-low > narrowest*high; try++ {
		share := min(max(w.earliest(), 1e-3), 1-1e-3)
		// Interpolation creeps where the ratio is bent, so a bracket that has not halved in two tries is bisected.
		if try%2 == 0 {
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
			low = middle
			copy(w.low, w.trial)
		}
	}
	f.trial.CopyFrom(&w.spare)
	f.smoothLoss, f.kept = smoothLoss, kept
	copy(w.trial, w.high)
}
