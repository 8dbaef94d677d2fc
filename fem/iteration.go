package fem

import "math"

// corrector is an iterative method.
type corrector interface {
	// correct brings the predicted trial state into equilibrium, and reports whether it did. It may give up once the
	// load factor is sure to end below giveUpBelow.
	correct(keep constraint, giveUpBelow float64) bool
}

// noFloor is the giveUpBelow of a step that is of use at any load.
const noFloor = -math.MaxFloat64

// iteration is how equilibrium is restored within a step, and all that step control needs to know of that.
type iteration struct {
	// attempts are made in turn, each from a fresh prediction, until one converges.
	attempts []attempt
	// precise says that its states are fit to extrapolate from. If they are not, solving is dear, and a step is shortened
	// beforehand when its prediction passes an event.
	precise bool
	// eventTries bounds the solutions spent on locating one event.
	eventTries int
}

type attempt struct {
	corrector
	// smoothLoss is the largest part of the load that a state found by this attempt can have lost without a snap.
	smoothLoss float64
}

// newIteration is the one place that tells the algorithms apart.
func newIteration(e *equilibrium, plan Plan) iteration {
	const exactTries, roughTries = 16, 4
	anyLoss := math.Inf(1)
	switch {
	case plan.Control == ArcLengthControl:
		return iteration{attempts: []attempt{{newNewton(e, false), anyLoss}}, precise: true, eventTries: exactTries}
	case plan.Algorithm == QuasiNewton:
		quick := newLBFGS(e)
		attempts := []attempt{{quick, suddenLoss}, {&staggered{lbfgs: quick}, suddenLoss}, {&relaxation{lbfgs: quick}, suddenLoss}}
		return iteration{attempts: attempts, eventTries: roughTries}
	case plan.Algorithm == StableNewton:
		return iteration{attempts: []attempt{{newNewton(e, true), anyLoss}}, precise: true, eventTries: exactTries}
	}
	plain, stable := newNewton(e, false), newNewton(e, true)
	var first, second corrector = plain, stable
	if plan.Imperfection != nil {
		first = &branchSwitch{newton: plain, descent: stable, imperfection: plan.Imperfection}
		second = &branchSwitch{newton: stable, descent: stable, imperfection: plan.Imperfection}
	}
	// Plain Newton follows a smooth falling branch, so a load that falls where it has failed has snapped.
	return iteration{attempts: []attempt{{first, anyLoss}, {second, 0}}, precise: true, eventTries: exactTries}
}
