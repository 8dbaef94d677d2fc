package membrane

import (
	"bspfem/fem"
	"bspfem/internal/lanes"
)

// Web is a grid of quads that share their mean strains. It is the [fem.Averager] of its model.
//
// A mean solves ε̄ − ℓ²·ε̄″ = ε along a line of the grid (the implicit gradient form of Peerlings et al. 1996), whose
// weights fall off as exp(−distance/ℓ). The strain along the beam is averaged along the beam alone, as a gauge across
// the cracks would, so plane sections stay plane. The other two are averaged in both directions.
type Web struct {
	// Quads holds the quad of column i and row j at i·rows + j.
	Quads         []Quad
	columns, rows int
	// alongShear differs from along at a plane of symmetry, where the shear changes its sign.
	along, alongShear, across smoother
	// laws holds the laws of each four neighbours, as the kernel takes them. Many share one.
	laws map[[lanes.Count]*Concrete]*lanes.Interleaved[curves]
}

// Material gives the cell in a column and a row its law and its thickness.
type Material func(column, row int) (law *Concrete, thickness float64)

// NewWeb fills a grid of nodes, given in columns from the top down. length is the ℓ of the means. With mirrored, the
// last column of nodes is a plane of symmetry.
func NewWeb(nodes [][]fem.Node, length float64, mirrored bool, material Material) *Web {
	var xs, ys []float64
	for _, column := range nodes {
		xs = append(xs, column[0].X)
	}
	for _, node := range nodes[0] {
		ys = append(ys, node.Y)
	}
	w := &Web{
		columns: len(xs) - 1, rows: len(ys) - 1,
		along: newSmoother(xs, length, false), alongShear: newSmoother(xs, length, mirrored),
		across: newSmoother(ys, length, false), laws: map[[lanes.Count]*Concrete]*lanes.Interleaved[curves]{},
	}
	w.Quads = make([]Quad, 0, w.columns*w.rows)
	for i := range w.columns {
		for j := range w.rows {
			law, thickness := material(i, j)
			width, height := xs[i+1]-xs[i], ys[j+1]-ys[j]
			q := Quad{law: law, rectangle: rectangle{0.5 / width, 0.5 / height, width * height * thickness / 4}, mean: 3 * len(w.Quads), web: w}
			for k, node := range [4]fem.Node{nodes[i][j], nodes[i+1][j], nodes[i+1][j+1], nodes[i][j+1]} {
				q.unknowns[2*k], q.unknowns[2*k+1] = node.Unknown(fem.AlongX), node.Unknown(fem.AlongY)
			}
			w.Quads = append(w.Quads, q)
		}
	}
	return w
}

// Size implements [fem.Averager]: three strains for each quad.
func (w *Web) Size() int { return 3 * len(w.Quads) }

// Average implements [fem.Averager].
func (w *Web) Average(displacement, means []float64) {
	for i := range w.Quads {
		q, mean := &w.Quads[i], means[3*i:3*i+3]
		n, u := &q.unknowns, displacement
		falling, rising := [2]float64{u[n[4]] - u[n[0]], u[n[5]] - u[n[1]]}, [2]float64{u[n[2]] - u[n[6]], u[n[3]] - u[n[7]]}
		mean[0], mean[1] = (falling[0]+rising[0])*q.perWidth, (falling[1]-rising[1])*q.perHeight
		mean[2] = (falling[0]-rising[0])*q.perHeight + (falling[1]+rising[1])*q.perWidth
	}
	column := 3 * w.rows
	w.along.apply(means, column, w.rows, 3)
	w.along.apply(means[1:], column, w.rows, 3)
	w.alongShear.apply(means[2:], column, w.rows, 3)
	w.across.apply(means[1:], 3, w.columns, column)
	w.across.apply(means[2:], 3, w.columns, column)
}

// smoother holds the factors of the tridiagonal equations for the means of a line of cells, by finite volumes.
type smoother []struct{ before, perPivot, after float64 }

// newSmoother keeps the integral of a field, unless the field is odd about the last line.
func newSmoother(lines []float64, length float64, odd bool) smoother {
	s := make(smoother, len(lines)-1)
	for i := range s {
		size := lines[i+1] - lines[i]
		conductance := func(twoSizes float64) float64 { return 2 * length * length / (size * twoSizes) }
		pivot, after := 1.0, 0.0
		if i > 0 {
			s[i].before = conductance(lines[i+1] - lines[i-1])
			pivot += s[i].before * (1 - s[i-1].after)
		}
		if i+1 < len(s) {
			after = conductance(lines[i+2] - lines[i])
		} else if odd {
			pivot += conductance(size)
		}
		s[i].perPivot = 1 / (pivot + after)
		s[i].after = after * s[i].perPivot
	}
	return s
}

// apply replaces count lines of values by their means. Neighbours on a line are stride apart, and the lines gap.
func (s smoother) apply(values []float64, stride, count, gap int) {
	for at := 0; at < count*gap; at += gap {
		values[at] *= s[0].perPivot
	}
	for i := 1; i < len(s); i++ {
		before, perPivot := s[i].before, s[i].perPivot
		for at, end := i*stride, i*stride+count*gap; at < end; at += gap {
			values[at] = (values[at] + before*values[at-stride]) * perPivot
		}
	}
	for i := len(s) - 2; i >= 0; i-- {
		after := s[i].after
		for at, end := i*stride, i*stride+count*gap; at < end; at += gap {
			values[at] += after * values[at+stride]
		}
	}
}
