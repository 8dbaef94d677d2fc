package membrane

import (
	"bspfem/fem"
	"bspfem/fem/sparse"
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
	// first is the first unknown of the grid. The inverses are those of twice the sides of each column and row.
	first                 int
	perWidths, perHeights []float64
	along, across         smoother
	// lastShearPivot is 1 but at a plane of symmetry, where the shear changes its sign.
	lastShearPivot float64
	// laws holds the laws of each eight neighbours, as the kernel takes them. Many share one.
	laws map[[lanes.Count]*Concrete]*lanes.Interleaved[curves]
}

// Material gives the cell in a column and a row its law and its thickness.
type Material func(column, row int) (law *Concrete, thickness float64)

// NewWeb fills a grid of nodes, given in columns from the top down, whose unknowns along x and y were added in that order.
// length is the ℓ of the means. With mirrored, the last column of nodes is a plane of symmetry.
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
		along: newSmoother(xs, length, false), first: nodes[0][0].Unknown(fem.AlongX),
		across: newSmoother(ys, length, false), laws: map[[lanes.Count]*Concrete]*lanes.Interleaved[curves]{},
	}
	w.lastShearPivot = newSmoother(xs, length, mirrored)[w.columns-1].perPivot / w.along[w.columns-1].perPivot
	w.perWidths, w.perHeights = make([]float64, w.columns), make([]float64, w.rows)
	w.Quads = make([]Quad, 0, w.columns*w.rows)
	for i := range w.columns {
		for j := range w.rows {
			law, thickness := material(i, j)
			width, height := xs[i+1]-xs[i], ys[j+1]-ys[j]
			q := Quad{law: law, rectangle: rectangle{0.5 / width, 0.5 / height, width * height * thickness / 4}, mean: 3 * len(w.Quads), web: w}
			for k, node := range [4]fem.Node{nodes[i][j], nodes[i+1][j], nodes[i+1][j+1], nodes[i][j+1]} {
				q.unknowns[2*k], q.unknowns[2*k+1] = node.Unknown(fem.AlongX), node.Unknown(fem.AlongY)
			}
			w.Quads, w.perWidths[i], w.perHeights[j] = append(w.Quads, q), q.perWidth, q.perHeight
		}
	}
	return w
}

// Size implements [fem.Averager]: three strains for each quad.
func (w *Web) Size() int { return 3 * len(w.Quads) }

// Average implements [fem.Averager].
func (w *Web) Average(displacement, means []float64) {
	size, nodal := 3*w.rows, 2*(w.rows+1)
	column := func(i int) []float64 { return means[i*size:][:size] }
	for i, along := range w.along {
		left := displacement[w.first+i*nodal:]
		w.downColumn(column(i), left[:nodal], left[nodal:][:nodal], w.perWidths[i], along.perPivot)
		w.across.upColumn(column(i))
	}
	w.along.acrossColumns(column, w.lastShearPivot)
}

// downColumn sets the strains of a column's cells, times a factor. The sweep down the column goes with them, since their
// arithmetic fills its waits.
func (w *Web) downColumn(strains, left, right []float64, perWidth, factor float64) {
	var across, shear float64
	perWidth *= factor
	for j, perHeight := range w.perHeights {
		l, r, f, mean := (*[4]float64)(left[2*j:2*j+4]), (*[4]float64)(right[2*j:2*j+4]), &w.across[j], (*[3]float64)(strains[3*j:3*j+3])
		fallingX, fallingY, risingX, risingY := r[2]-l[0], r[3]-l[1], r[0]-l[2], r[1]-l[3]
		perHeight *= factor
		across = (fallingY-risingY)*perHeight*f.perPivot + f.before*across
		shear = ((fallingX-risingX)*perHeight+(fallingY+risingY)*perWidth)*f.perPivot + f.before*shear
		mean[0], mean[1], mean[2] = (fallingX+risingX)*perWidth, across, shear
	}
}

// smoother holds the factors of the tridiagonal equations for the means of a line of cells, by finite volumes. The
// weights of a cell's neighbours, before and after, are over its pivot.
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
		s[i].before, s[i].after = s[i].before*s[i].perPivot, after*s[i].perPivot
	}
	return s
}

// upColumn finishes the means of the last two strains of each cell of a column.
func (s smoother) upColumn(values []float64) {
	var across, shear float64
	for j := len(s) - 1; j >= 0; j-- {
		v := (*[3]float64)(values[3*j : 3*j+3])
		across, shear = v[1]+s[j].after*across, v[2]+s[j].after*shear
		v[1], v[2] = across, shear
	}
}

// acrossColumns turns strains over their pivots into their means along the beam. The last pivot of the shear has a factor of its own.
func (s smoother) acrossColumns(column func(int) []float64, lastShearPivot float64) {
	for i := 1; i < len(s); i++ {
		sparse.Axpy(column(i), s[i].before, column(i-1))
	}
	for last, at := column(len(s)-1), 2; at < len(last); at += 3 {
		last[at] *= lastShearPivot
	}
	for i := len(s) - 2; i >= 0; i-- {
		sparse.Axpy(column(i), s[i].after, column(i+1))
	}
}
