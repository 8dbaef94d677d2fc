package fem

import (
	"math"

	"bspfem/fem/sparse"
)

const (
	// shortestStep is the shortest step over the longest.
	shortestStep = 1.0 / (1 << 14)
	// shortestAtPeak is the shortest step that is taken just to locate a peak.
	shortestAtPeak = 1.0 / 32
	// shortestToLand is the step so short that only a snap can keep it from landing on a deflection.
	shortestToLand = 1.0 / 256
	// suddenLoss is the part of the load whose loss in one step is a snap.
	suddenLoss = 0.03
	// landingTolerance is the relative error of a landing on a deflection.
	landingTolerance = 1e-9
)

// step finds the next state and leaves it as the trial.
func (d *driver) step() bool {
	control := d.control()
	longest := d.shortenNearStop(d.longest(control))
	for first := true; d.stepRatio >= shortestStep && d.ctx.Err() == nil; first = false {
		length := d.stepRatio * longest
		if first && d.iteration.precise {
			length = d.aimAtEvent(length)
		} else if first {
			length = d.shortenToEvent(control, length)
		}
		switch d.try(control, length) {
		case diverged:
			if d.givesUp() {
				return false
			}
			d.stepRatio /= 4
		case tooLong:
			d.stepRatio /= 2
		case accepted:
			d.recent.update(d.incrementSolver, control, length, d.plan.Control != ArcLengthControl)
			if first {
				d.stepRatio = min(1, 2*d.stepRatio)
			}
			return true
		}
	}
	return d.jump(control, longest)
}

// verdict is what came of trying a step.
type verdict int

const (
	accepted verdict = iota
	diverged
	// tooLong is a step that converged, but may have passed over a peak or could not land where it must.
	tooLong
)

// try solves one step, and shortens it to the first load, deflection or event on which it must land.
func (d *driver) try(control constraint, length float64) verdict {
	d.watch.collapse = -1
	seekPeak, giveUpBelow := d.stepRatio > shortestAtPeak, noFloor
	if seekPeak && d.couldPeak(control, length, d.committed.factor) {
		giveUpBelow = (1 - suddenLoss) * d.committed.factor
	}
	if !d.solveAbove(giveUpBelow, control, length, &d.recent) {
		return diverged
	}
	if seekPeak && d.mayHidePeak(control, length) || !d.land(control, length) {
		return tooLong
	}
	d.locate(control)
	d.refine(control, length)
	return accepted
}

// jump is the last resort: a snap can be too long for a short step to cross.
func (d *driver) jump(control constraint, longest float64) bool {
	for _, stepRatio := range [...]float64{0.5, 2, 6} {
		if length := stepRatio * longest; d.ctx.Err() == nil && d.solve(control, length, &d.elastic) && d.land(control, length) {
			d.locate(control)
			d.recent.polynomial.forget()
			d.stepRatio, d.watch.jumped = 0.5, true
			return true
		}
	}
	return false
}

// control returns the constraint of an ordinary step.
func (d *driver) control() constraint {
	switch d.plan.Control {
	case LoadControl:
		return nil
	case ArcLengthControl:
		size := math.Sqrt(sparse.Dot(d.recent.secant.change, d.recent.secant.change))
		for i, change := range d.recent.secant.change {
			d.arc[i] = change / size
		}
		return d.arc
	default:
		return d.pattern
	}
}

// longest returns the longest step that the plan allows, in the control's own measure.
func (d *driver) longest(control constraint) float64 {
	const deadLoadSteps = 2
	plan, steps := &d.plan, float64(d.plan.Steps)
	// Where the quantity barely moves along the path, its elastic rate keeps the step finite.
	per := func(quantity constraint, leastRatio float64) float64 {
		now := math.Abs(d.recent.secant.rate(quantity) / d.recent.secant.rate(control))
		if plan.Control == ArcLengthControl {
			return 1 / max(now, math.Abs(d.elastic.rate(quantity))/math.Sqrt(sparse.Dot(d.elastic.change, d.elastic.change)))
		}
		return 1 / max(now, leastRatio*math.Abs(d.elastic.rate(quantity)/d.elastic.rate(control)))
	}
	if d.committed.deadLoadOnly() {
		return per(nil, 0.1) / deadLoadSteps
	}
	longest := math.Inf(1)
	if load := d.leg.Load; load != nil {
		longest = per(nil, 0.1) * math.Abs(*load-d.committed.origin) / steps
	}
	reach := 0.0
	if deflection := d.leg.Deflection; deflection != nil {
		if reach = math.Abs(*deflection - d.leg.turnedAt); plan.UntilDeflection <= 0 {
			reach = max(reach, math.Abs(*deflection-d.outcome.Last.Deflection)) // a point that turns round moves away from its target
		}
	} else if plan.Reach > 0 {
		reach = max(plan.Reach, 3*math.Abs(d.outcome.Last.Deflection)-2*plan.Reach)
	}
	if reach > 0 && control != nil {
		longest = min(longest, per(d.deflection, 0.3)*reach/steps)
	}
	if reach > 0 && plan.Control == DisplacementControl {
		// The gauge may stand still while the loads move, as under antisymmetric loads. If they have far to go, the steps grow.
		farthest := 4 * d.patternSum * reach
		if d.outcome.Last.Number > 4*plan.Steps {
			farthest = max(farthest, d.moved(d.committed))
		}
		longest = min(longest, farthest/steps)
	}
	return longest
}

// shortenNearStop shortens the longest step where a stop draws so near that the path would have fewer steps than the plan's.
func (d *driver) shortenNearStop(longest float64) float64 {
	const near, shortest = 0.5, 0.125
	w, wanted := &d.watch, float64(d.plan.Steps+1-d.outcome.Last.Number)
	if wanted <= 1 || d.recent.polynomial.known == 0 || d.committed.deadLoadOnly() || d.checkpoints.revisiting {
		return longest
	}
	length := longest
	for _, i := range w.pending {
		if gain := w.committed[i] - w.before[i]; w.watches[i].Stop && w.committed[i] > near && gain > 0 && !math.IsInf(w.watches[i].Tolerance, 1) {
			length = min(length, d.recent.polynomial.lengths[0]*(1-w.committed[i])/gain/wanted)
		}
	}
	return max(length, shortest*longest)
}

// mayHidePeak reports whether the load could have risen to a new peak and fallen again within the step.
// On a parabola, the step that holds the peak gains less than a third of what the step before it gained.
func (d *driver) mayHidePeak(control constraint, length float64) bool {
	return d.trial.factor-d.committed.factor < d.recent.gain(control, length)/3 && d.couldPeak(control, length, d.trial.factor)
}

// couldPeak reports whether the secant leads, within the step, clearly above a load factor and all earlier ones.
func (d *driver) couldPeak(control constraint, length, factor float64) bool {
	s := d.committed
	unloaded := -s.sense * s.origin // no peak lies on the way back to no load
	known := max(s.Peak+unloaded, unloaded, s.factor, factor)
	return !s.deadLoadOnly() && s.factor+d.recent.gain(control, length) > known*(1+orDefault(d.plan.PeakTolerance, 0.002))
}
