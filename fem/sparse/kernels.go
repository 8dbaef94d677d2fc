package sparse

import (
	"math"
	"math/bits"
)

// kernels is the dense arithmetic for one kind of processor. Throughout, l is part of the unit factor L and w the
// matching part of L·D. A finished diagonal tile holds I − L⁻¹, so that dividing by it is one more product.
type kernels struct {
	name string
	// subtract does c[j] −= w·l[j·stride:][:len(w)]ᵀ for every j.
	subtract func(c, w, l []tile, stride int)
	// subtractThree, which may be nil, does the same to the last bit for three strips c, whose three w follow one
	// another.
	subtractThree func(c0, c1, c2, w, l []tile, stride int)
	// eliminate turns c into a tile of L. l is the strip of c's pivots, up to their diagonal tile, and inverse their
	// D⁻¹. w is as long as l, and its last tile receives c·D.
	eliminate func(c *tile, w, l []tile, inverse *lane)
	// pivot, which may be nil, is pivotGo for a tile without small pivots, and returns the number of negative ones.
	// If it meets a small one it returns −1 and leaves c unchanged.
	pivot func(c *tile, inverse, diagonal *lane) int
	// addRows adds consecutive rows of a strip to the rows of dst that the mask names. Column j goes to columns[j].
	addRows func(dst []tile, src []float64, columns []int32, mask uint8)
	// forward does t −= l·x, where l has len(t) strips of len(x) tiles, and backward does x −= lᵀ·t.
	forward, backward func(t []lane, l []tile, x []lane)
	// lower solves with the strips l, which have the given widths and end on the diagonal, and upper with their
	// transpose. x is a vector; so is what starts every stride lanes further on in it.
	lower, upper func(x []lane, stride int, l []tile, widths []int32)
	// scale multiplies x by the start of inverse.
	scale func(x, inverse []lane)
	// single and short are both nil, or neither.
	single *roughKernels[singleTile]
	short  *roughKernels[shortTile]
}

func portableKernels() kernels {
	return kernels{
		name: "Go", subtract: subtractGo, eliminate: eliminateGo, addRows: addRowsGo,
		forward: forwardGo, backward: backwardGo, lower: lowerBy(forwardGo), upper: upperBy(backwardGo), scale: scaleGo,
	}
}

func subtractGo(c, w, l []tile, stride int) {
	for j := range c {
		subtractTile(&c[j], w, l[j*stride:])
	}
}

// subtractTile works on four rows and two columns at a time, which fit the registers of any processor.
func subtractTile(c *tile, w, l []tile) {
	l = l[:len(w)]
	for j := 0; j < side-1; j += 2 {
		for i := 0; i < side-3; i += 4 {
			p, q := (*[4]float64)(c[j][i:]), (*[4]float64)(c[j+1][i:])
			p0, p1, p2, p3, q0, q1, q2, q3 := p[0], p[1], p[2], p[3], q[0], q[1], q[2], q[3]
			for t := range w {
				wt, lt := &w[t], &l[t]
				for k := range side {
					a, u, v := (*[4]float64)(wt[k][i:]), lt[k][j], lt[k][j+1]
					p0, q0 = p0-a[0]*u, q0-a[0]*v
					p1, q1 = p1-a[1]*u, q1-a[1]*v
					p2, q2 = p2-a[2]*u, q2-a[2]*v
					p3, q3 = p3-a[3]*u, q3-a[3]*v
				}
			}
			p[0], p[1], p[2], p[3], q[0], q[1], q[2], q[3] = p0, p1, p2, p3, q0, q1, q2, q3
		}
	}
}

// less does t −= a·x.
func (t *lane) less(a float64, x *lane) {
	t[0] -= a * x[0]
	t[1] -= a * x[1]
	t[2] -= a * x[2]
	t[3] -= a * x[3]
	t[4] -= a * x[4]
	t[5] -= a * x[5]
	t[6] -= a * x[6]
	t[7] -= a * x[7]
}

func eliminateGo(c *tile, w, l []tile, inverse *lane) {
	last := len(w) - 1
	if last > 0 {
		subtractTile(c, w[:last], l)
	}
	diagonal := &l[last]
	for j := side - 2; j >= 0; j-- {
		for k := j + 1; k < side; k++ {
			c[k].less(diagonal[j][k], &c[j])
		}
	}
	w[last] = *c
	for j, r := range inverse {
		for i := range side {
			c[j][i] *= r
		}
	}
}

// pivotGo factorises the lower triangle of c, and leaves I − L⁻¹ in c and D⁻¹ in inverse. diagonal is that of the
// original matrix. Bit j of small is set if pivot j was replaced.
func pivotGo(c *tile, inverse, diagonal *lane) (negative int, small uint8) {
	for j := range side {
		d, limit := c[j][j], smallPivot*math.Abs(diagonal[j])
		if !(math.Abs(d) > limit) {
			small |= 1 << j
			if d = limit; !(d > 0) || math.IsInf(d, 0) {
				d = 1
			}
		} else if d < 0 {
			negative++
		}
		inverse[j] = 1 / d
		var l lane
		for i := j + 1; i < side; i++ {
			l[i] = c[j][i] * inverse[j]
		}
		for k := j + 1; k < side; k++ {
			c[k].less(c[j][k], &l)
		}
		for k := range j {
			c[k].less(c[k][j], &l)
		}
		c[j] = l
	}
	return negative, small
}

func addRowsGo(dst []tile, src []float64, columns []int32, mask uint8) {
	all := flat(dst)
	for from := 0; mask != 0; from, mask = from+1, mask&(mask-1) {
		to, row := all[bits.TrailingZeros8(mask):], src[from:]
		for j, column := range columns {
			to[side*int(column)] += row[side*j]
		}
	}
}

func forwardGo(t []lane, l []tile, x []lane) {
	for i := range t {
		s, strip := &t[i], l[i*len(x):][:len(x)]
		s0, s1, s2, s3, s4, s5, s6, s7 := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
		for j := range strip {
			for k := range side {
				a, c := x[j][k], &strip[j][k]
				s0, s1, s2, s3 = s0-a*c[0], s1-a*c[1], s2-a*c[2], s3-a*c[3]
				s4, s5, s6, s7 = s4-a*c[4], s5-a*c[5], s6-a*c[6], s7-a*c[7]
			}
		}
		s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7] = s0, s1, s2, s3, s4, s5, s6, s7
	}
}

func backwardGo(t []lane, l []tile, x []lane) {
	for i := len(t) - 1; i >= 0; i-- {
		s, strip := &t[i], l[i*len(x):][:len(x)]
		s0, s1, s2, s3, s4, s5, s6, s7 := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
		for j := len(strip) - 1; j >= 0; j-- {
			for k := range side {
				c := &strip[j][k]
				x[j][k] -= (s0*c[0] + s1*c[1] + s2*c[2] + s3*c[3]) + (s4*c[4] + s5*c[5] + s6*c[6] + s7*c[7])
			}
		}
	}
}

// lowerBy makes the kernel lower from a kernel forward.
func lowerBy(forward func(t []lane, l []tile, x []lane)) func(x []lane, stride int, l []tile, widths []int32) {
	return func(x []lane, stride int, l []tile, widths []int32) {
		for i, width := range widths {
			last := int(width) - 1
			for k := i; k < len(x); k += stride {
				if last > 0 {
					forward(x[k:k+1], l, x[k-last:k])
				}
				forward(x[k:k+1], l[last:], x[k:k+1])
			}
			l = l[width:]
		}
	}
}

// upperBy makes the kernel upper from a kernel backward.
func upperBy(backward func(t []lane, l []tile, x []lane)) func(x []lane, stride int, l []tile, widths []int32) {
	return func(x []lane, stride int, l []tile, widths []int32) {
		// A range over slices.Backward would allocate within this closure.
		for i := len(widths) - 1; i >= 0; i-- {
			width := widths[i]
			last := int(width) - 1
			strip := l[len(l)-int(width):]
			for k := i; k < len(x); k += stride {
				backward(x[k:k+1], strip[last:], x[k:k+1])
				if last > 0 {
					backward(x[k:k+1], strip, x[k-last:k])
				}
			}
			l = l[:len(l)-int(width)]
		}
	}
}

func scaleGo(x, inverse []lane) {
	inverse = inverse[:len(x)]
	for k := range x {
		t, r := &x[k], &inverse[k]
		t[0], t[1], t[2], t[3] = t[0]*r[0], t[1]*r[1], t[2]*r[2], t[3]*r[3]
		t[4], t[5], t[6], t[7] = t[4]*r[4], t[5]*r[5], t[6]*r[6], t[7]*r[7]
	}
}
