package fem

import (
	"math"
	"slices"
)

// watcher keeps the ratios of the watches that have not yet happened.
type watcher struct {
	watches []Watch
	pending []int
	// The ratios at the committed state, at the trial, at the two ends of the bracket around an event, and at the point
	// before that bracket.
	committed, trial, low, high, lower []float64
	before                             []float64 // those of the step before the committed one
	fired                              []int
	// unconfirmed is a watch that the committed state has reached but not confirmed, or −1.
	unconfirmed int
	// collapse is the watch that a damped equilibrium of the last try has reached, or −1, and collapsed is that state.
	collapse  int
	collapsed State
	policy    Policy
	// jumped says that the trial state was found by a jump.
	jumped bool
}

func newWatcher(watches []Watch, policy Policy) watcher {
	n := len(watches)
	w := watcher{
		watches: watches, policy: policy, unconfirmed: -1, before: make([]float64, n), lower: make([]float64, n), fired: make([]int, 0, n),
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

// ahead extrapolates, from the points below the bracket, how far beyond the last of them the first of the passed watches
// is reached, over the distance between them.
func (w *watcher) ahead() float64 {
	reach := math.Inf(1)
	for _, i := range w.pending {
		if w.high[i] > 1+w.watches[i].tolerance() {
			reach = min(reach, w.watches[i].ahead(w.lower[i], w.low[i]))
		}
	}
	return reach
}

// steepest returns the largest change of a passed watch's ratio across the bracket, over its tolerance.
func (w *watcher) steepest() (change float64) {
	for _, i := range w.pending {
		if tolerance := w.watches[i].tolerance(); w.high[i] > 1+tolerance {
			change = max(change, (w.high[i]-w.low[i])/tolerance)
		}
	}
	return change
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
func (w *watcher) commit(trial *State, outlook float64) (stop int, certain bool) {
	if w.policy != nil {
		w.policy.Observe(trial.carried(), trial.Peak, w.jumped)
	}
	stop, w.unconfirmed, w.jumped = -1, -1, false
	copy(w.before, w.committed)
	copy(w.committed, w.trial)
	w.pending = slices.DeleteFunc(w.pending, func(i int) bool {
		if !w.watches[i].reached(w.trial[i]) {
			return false
		}
		ends, sure := true, true
		if w.watches[i].Confirm {
			if ends, sure = w.policy.Confirms(i, outlook); trial.deadLoadOnly() {
				ends = false
			}
		}
		if !ends {
			w.unconfirmed = i
			return false
		}
		w.fired = append(w.fired, i)
		if w.watches[i].Stop && stop < 0 {
			stop, certain = i, sure
		}
		return true
	})
	return stop, certain
}

// restart tells the policy that the path goes on from a state, as if from rest.
func (w *watcher) restart(s *State) {
	if w.unconfirmed = -1; w.policy != nil {
		w.policy.Observe(0, 0, false)
		w.policy.Observe(s.carried(), s.Peak, false)
	}
}

func (w *watcher) takeFired() []int {
	fired := w.fired
	w.fired = w.fired[:0]
	return fired
}
