package fem

import (
	"gonum.org/v1/gonum/floats"

	"bspfem/fem/sparse"
)

// polynomial is the polynomial through the last few steps, in the quantity that they prescribed. Where the path is smooth, it
// predicts the next state far better than the last chord does.
type polynomial struct {
	// differences are Newton's divided ones, from the first on. The first known of them are set, and the first trusted
	// of those have held steady.
	differences    [3]pathDirection
	known, trusted int
	// lengths are those of the steps, from the last one back.
	lengths [3]float64
	// offset leads from the last state to the polynomial's point, if offsetKnown. Without it, a polynomial would magnify what
	// the tolerance leaves in the states until it missed that tolerance.
	offset      pathDirection
	offsetKnown bool
	spare       pathDirection
}

// forget starts afresh, as after a snap.
func (c *polynomial) forget() { c.known, c.trusted, c.offsetKnown = 0, 0, false }

// add takes in a step of some length, and the correction that its end still lacks, which may be nil.
func (c *polynomial) add(chord *pathDirection, length float64, correction *pathDirection) {
	// steady is the largest relative change of a difference that still helps.
	const steady = 0.3
	c.lengths = [3]float64{length, c.lengths[0], c.lengths[1]}
	next := &c.spare
	next.copyFrom(chord)
	if c.offsetKnown {
		next.add(-1, &c.offset)
	}
	if c.offsetKnown = correction != nil; c.offsetKnown {
		c.offset.copyFrom(correction)
		next.add(1, correction)
	}
	span := 0.0
	c.trusted = 1
	for k := 0; k <= c.known && k < len(c.differences); k++ {
		span += c.lengths[k]
		next.scale(1 / span)
		difference := &c.differences[k]
		if *difference, *next = *next, *difference; k == c.known {
			break
		}
		floats.SubTo(next.change, difference.change, next.change)
		next.factor = difference.factor - next.factor
		if k == c.trusted && sparse.Dot(next.change, next.change) < steady*steady*sparse.Dot(difference.change, difference.change) {
			c.trusted++
		}
	}
	c.known = min(c.known+1, len(c.differences))
}

// extend puts the trial state on the polynomial, a length beyond the committed one.
func (c *polynomial) extend(trial, committed *State, length float64) {
	ahead, weight, span := &c.spare, length, length
	ahead.copyFrom(&c.differences[0])
	ahead.scale(length)
	for k := 1; k < c.trusted; k++ {
		span += c.lengths[k-1]
		weight *= span
		ahead.add(weight, &c.differences[k])
	}
	if c.offsetKnown {
		ahead.add(1, &c.offset)
	}
	trial.moveFrom(committed, 1, ahead)
}
