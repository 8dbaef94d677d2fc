package fem

import (
	"gonum.org/v1/gonum/floats"

	"bspfem/fem/sparse"
)

// course is the polynomial through the last few steps, in the quantity that they prescribed. Where the path is smooth, it
// predicts the next state far better than the last chord does.
type course struct {
	// differences are Newton's divided ones, from the first on. The first known of them are set, and the first trusted
	// of those have held steady.
	differences    [3]heading
	known, trusted int
	// lengths are those of the steps, from the last one back.
	lengths [3]float64
	spare   heading
}

// forget starts afresh, as after a snap.
func (c *course) forget() { c.known, c.trusted = 0, 0 }

// add takes in a step of some length.
func (c *course) add(chord *heading, length float64) {
	// steady is the largest relative change of a difference that still helps.
	const steady = 0.3
	c.lengths = [3]float64{length, c.lengths[0], c.lengths[1]}
	next := &c.spare
	next.change, next.factor = append(next.change[:0], chord.change...), chord.factor
	span := 0.0
	c.trusted = 1
	for k := 0; k <= c.known && k < len(c.differences); k++ {
		span += c.lengths[k]
		floats.Scale(1/span, next.change)
		next.factor /= span
		difference := &c.differences[k]
		if *difference, *next = *next, *difference; k == c.known {
			break
		}
		floats.Scale(-1, next.change)
		sparse.Axpy(next.change, 1, difference.change)
		next.factor = difference.factor - next.factor
		if k == c.trusted && sparse.Dot(next.change, next.change) < steady*steady*sparse.Dot(difference.change, difference.change) {
			c.trusted++
		}
	}
	c.known = min(c.known+1, len(c.differences))
}

// bend moves a state that lies a length along the last chord onto the polynomial.
func (c *course) bend(t *State, length float64) {
	weight, span := length, length
	for k := 1; k < c.trusted; k++ {
		span += c.lengths[k-1]
		weight *= span
		t.system.move(t.Displacement, t.Displacement, weight, c.differences[k].change)
		t.factor += weight * c.differences[k].factor
	}
}
