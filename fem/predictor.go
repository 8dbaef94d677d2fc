package fem

import "math"

// extrapolation is the predictor that goes on from the last steps.
type extrapolation struct {
	// secant is the direction of the last smooth step, and polynomial improves on it.
	secant     pathDirection
	polynomial polynomial
	// newton is a direction whose vector belongs to Newton's method.
	newton pathDirection
}

func (x *extrapolation) restart(along *pathDirection) {
	x.secant.copyFrom(along)
	x.polynomial.forget()
}

// gain returns the change of the load factor that the secant leads to in a step.
func (x *extrapolation) gain(control constraint, length float64) float64 {
	return length * x.secant.factor / x.secant.rate(control)
}

func (x *extrapolation) predict(e *equilibrium, keep constraint, length float64) {
	switch x.polynomial.trusted {
	case 0:
		x.secant.predict(e, keep, length)
	case 1:
		x.tangentOrSecant(e, keep).predict(e, keep, length)
	default:
		x.polynomial.extend(e.trial, e.committed, length)
	}
}

// tangentOrSecant returns the last tangent of the path, which has seen the corners that the secant cuts. Where its slope
// differs much from the secant's, it is that of a few fibres that are cracking just now, and the secant is the better guide.
func (x *extrapolation) tangentOrSecant(e *equilibrium, keep constraint) *pathDirection {
	const flattest, steepest = 0.7, 1.1
	if n := e.factorised; n != nil && !n.softening && keep != nil {
		x.newton = pathDirection{n.tangent(), 1}
		if ratio := x.secant.rate(keep) / (x.secant.factor * x.newton.rate(keep)); ratio > flattest && ratio < steepest {
			return &x.newton
		}
	}
	return &x.secant
}

// update makes the increment just solved the guide to the next. A very short one is mostly rounding, and a snap is
// no guide to what follows. curved allows a polynomial.
func (x *extrapolation) update(s *incrementSolver, control constraint, length float64, curved bool) {
	snapped := !math.IsInf(s.smoothLoss, 1) && s.trial.factor < (1-s.smoothLoss)*s.committed.factor
	moved := s.takeChord().rate(control)
	if !(moved > 0.01*length) || snapped {
		x.polynomial.forget()
		return
	}
	x.secant.copyFrom(&s.chord)
	if s.iteration.precise && curved {
		x.polynomial.add(&s.chord, moved, x.nextCorrection(&s.equilibrium, control))
	}
}

// nextCorrection returns the correction that one more iteration would make, if the path is so smooth that this matters.
func (x *extrapolation) nextCorrection(e *equilibrium, control constraint) *pathDirection {
	n := e.factorised
	if n == nil || n.stable || x.polynomial.trusted < 2 || n.predicted > reuseBelow*e.test.allowed {
		return nil
	}
	x.newton = pathDirection{n.change, n.solveAgain(control)}
	return &x.newton
}
