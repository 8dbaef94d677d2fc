package fem

import "math"

// predict sets the trial state a length along a heading. For the recent one, it may know better.
func (f *follower) predict(keep constraint, length float64, along *heading) {
	switch onward := along == &f.recent; {
	case onward && f.course.trusted > 1:
		f.course.extend(f.trial, f.committed, length)
	case onward && f.course.trusted == 1:
		along = f.tangentOr(along, keep)
		fallthrough
	default:
		f.trial.moveFrom(f.committed, length/along.rate(keep), along)
	}
	f.trial.attachment = f.committed.attachment
	f.test.measureRounding(f.trial)
}

// tangentOr returns the last tangent of the path, which has seen the corners that the last step's chord cuts. Where its slope
// differs much from the chord's, it is that of a few fibres that are cracking just now, and the chord is the better guide.
func (f *follower) tangentOr(chord *heading, keep constraint) *heading {
	const flattest, steepest = 0.7, 1.1
	if n := f.factorised; n != nil && !n.softening && keep != nil {
		f.borrowed = heading{n.perLoad, 1}
		if ratio := chord.rate(keep) / (chord.factor * f.borrowed.rate(keep)); ratio > flattest && ratio < steepest {
			return &f.borrowed
		}
	}
	return chord
}

// updateHeading makes the step just taken the guide to the next. A very short step is mostly rounding, and a snap is
// no guide to what follows.
func (f *follower) updateHeading(control constraint, length float64) {
	f.takeChord()
	snapped := !math.IsInf(f.smoothLoss, 1) && f.trial.factor < (1-f.smoothLoss)*f.committed.factor
	moved := f.chord.rate(control)
	if !(moved > 0.01*length) || snapped {
		f.course.forget()
		return
	}
	f.recent.copyFrom(&f.chord)
	if f.iteration.precise && f.plan.Control != ArcLengthControl {
		f.course.add(&f.chord, moved, f.lacking(control))
	}
}

// lacking returns the correction that one more iteration would make, if the path is so smooth that this matters.
func (f *follower) lacking(control constraint) *heading {
	n := f.factorised
	if n == nil || n.stable || f.course.trusted < 2 || n.predicted > reuseBelow*f.test.allowed {
		return nil
	}
	f.borrowed = heading{n.change, n.solveAgain(control)}
	return &f.borrowed
}
