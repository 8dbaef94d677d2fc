package membrane

import (
	"math"

	"bspfem/fem"
	"bspfem/materials"
)

// Quad is a rectangle of the concrete, with the strains of [elements.Quad]: bending causes no shear. Its history is
// that of the concrete, and then that of the smeared steel on each of its four lines of points.
type Quad struct {
	law      *Concrete
	unknowns [8]int
	rectangle
	// mean is the place of the mean strain among the averages.
	mean int
	web  *Web
}

// rectangle holds the inverses of twice a quad's sides, and the volume of one of its four points.
type rectangle struct{ perWidth, perHeight, volume float64 }

// quadHistory is that of a quad's concrete, and the plastic strain on each line.
type quadHistory = [quadStates]float64

const quadStates = concreteStates + shear

// strains are the five of a rectangle: along x on the upper and the lower line of points, along y on the left and the
// right line, and the shear. The same array holds the forces that do work on them.
type strains [5]float64

const (
	upper = iota
	lower
	left
	right
	shear
)

// nodal holds a movement or a force for each unknown of a quad, and matrix its stiffness.
type (
	nodal  = [8]float64
	matrix = [64]float64
)

// gauss is the distance of a line of points from the centre, over half the side.
const gauss = 0.5773502691896257

// Unknowns implements [fem.Element]: along x and along y, clockwise from the upper left corner.
func (q *Quad) Unknowns() []int { return q.unknowns[:] }

// StateSize implements [fem.Element].
func (q *Quad) StateSize() int { return quadStates + 2*(q.law.roundedStates(0)+q.law.roundedStates(1)) }

func (q *rectangle) strains(u *nodal, e *strains) {
	top, bottom, first, last := u[2]-u[0], u[4]-u[6], u[7]-u[1], u[5]-u[3]
	alongX, bendX := (top+bottom)*q.perWidth, (bottom-top)*gauss*q.perWidth
	alongY, bendY := (first+last)*q.perHeight, (last-first)*gauss*q.perHeight
	e[upper], e[lower], e[left], e[right] = alongX-bendX, alongX+bendX, alongY-bendY, alongY+bendY
	e[shear] = (u[6]-u[0]+(u[4]-u[2]))*q.perHeight + (u[3]-u[1]+(u[5]-u[7]))*q.perWidth
}

// spread is the transpose of strains, times the volume of a point.
func (q *rectangle) spread(s *strains, force *nodal) {
	byX, byY := q.volume*q.perWidth, q.volume*q.perHeight
	alongX, bendX := (s[upper]+s[lower])*byX, (s[lower]-s[upper])*gauss*byX
	alongY, bendY := (s[left]+s[right])*byY, (s[right]-s[left])*gauss*byY
	top, bottom, first, last := alongX-bendX, alongX+bendX, alongY-bendY, alongY+bendY
	shearX, shearY := s[shear]*byY, s[shear]*byX
	force[0], force[1], force[2], force[3] = -top-shearX, -first-shearY, top-shearX, shearY-last
	force[4], force[5], force[6], force[7] = bottom+shearX, last+shearY, shearX-bottom, first-shearY
}

// at returns the strain at the point where a row meets a column.
func (e *strains) at(row, column int) materials.Plane {
	return materials.Plane{XX: e[row], YY: e[column], XY: e[shear]}
}

// Respond implements [fem.Element]. Its matrix is always the stable one, at fixed damage.
func (q *Quad) Respond(l *fem.Local) {
	c, mean := q.law, l.Averages[q.mean:q.mean+3]
	var d damage
	var e, sums, slopes strains
	c.degrade(materials.Plane{XX: mean[0], YY: mean[1], XY: mean[2]}, l.Committed, l.Trial, &d)
	q.strains((*nodal)(l.Displacement), &e)
	c.resist(&d, &e, l.Committed[concreteStates:], l.Trial[concreteStates:], &sums, &slopes)
	for line, next := upper, quadStates; next < len(l.Trial); line++ {
		stress, slope := c.roundedStress(line/2, e[line], l.Committed[next:], l.Trial[next:])
		sums[line], slopes[line], next = sums[line]+2*stress, slopes[line]+2*slope, next+c.roundedStates(line/2)
	}
	q.spread(&sums, (*nodal)(l.Force))
	if l.Stiffness != nil {
		c.stiffness(&q.rectangle, &d, &e, &slopes, (*matrix)(l.Stiffness))
	}
}

// resist sums the stresses of the four points. slopes gets those of the steel and of the shear on the cracks, and the
// histories are those of the steel.
func (c *curves) resist(d *damage, e *strains, committed, trial []float64, sums, slopes *strains) {
	for line := range shear {
		stress, slope := c.steelStress(d, line/2, e[line], committed[line:], trial[line:])
		sums[line], slopes[line] = 2*stress, 2*slope
	}
	stress, modulus := d.crackShear(e[shear])
	sums[shear], slopes[shear] = 4*stress, 4*modulus
	for row := range 2 {
		for column := range 2 {
			s := c.coaxialStress(d, e.at(upper+row, left+column))
			sums[upper+row] += s.XX
			sums[left+column] += s.YY
			sums[shear] += s.XY
		}
	}
}

// stiffness adds the points' matrices to the slopes of the five strains, and expands them to the nodes.
func (c *curves) stiffness(shape *rectangle, d *damage, e, slopes *strains, stiffness *matrix) {
	var k [len(e)]strains
	for i, slope := range slopes {
		k[i][i] = slope
	}
	for i := range 2 {
		for j := range 2 {
			row, column := upper+i, left+j
			m := c.coaxialMatrix(d, e.at(row, column))
			k[row][row], k[column][column], k[shear][shear] = k[row][row]+m.D11, k[column][column]+m.D22, k[shear][shear]+m.D33
			k[row][column], k[row][shear], k[column][shear] = m.D12, k[row][shear]+m.D13, k[column][shear]+m.D23
			k[column][row], k[shear][row], k[shear][column] = m.D12, k[row][shear], k[column][shear]
		}
	}
	var forces [len(e)]nodal
	for i := range k {
		shape.spread(&k[i], &forces[i])
	}
	perVolume := 1 / shape.volume
	for i := range 8 {
		var column strains
		var row nodal
		for j := range column {
			column[j] = forces[j][i] * perVolume
		}
		shape.spread(&column, &row)
		for j := range i + 1 {
			stiffness[8*i+j], stiffness[8*j+i] = row[j], row[j]
		}
	}
}

func (q *Quad) strainsIn(displacement []float64) (e strains) {
	var u [8]float64
	for i, unknown := range q.unknowns {
		u[i] = displacement[unknown]
	}
	q.strains(&u, &e)
	return e
}

// Cracking returns the largest stress that uncracked concrete would have at a point, over its tensile strength.
// displacement is that of the whole model.
func (q *Quad) Cracking(displacement []float64) float64 {
	e, largest := q.strainsIn(displacement), math.Inf(-1)
	for row := upper; row <= lower; row++ {
		largest = max(largest, q.law.Cracking(e.at(row, left)), q.law.Cracking(e.at(row, right)))
	}
	return largest
}

// Condition describes the quad from the displacement of the whole model and from its own history.
func (q *Quad) Condition(displacement, own []float64) materials.ConcreteCondition {
	h := (*history)(own)
	var d damage
	var scratch history
	q.law.degrade(materials.Plane{XX: h[meanXX], YY: h[meanYY], XY: h[meanXY]}, own, scratch[:], &d)
	e := q.strainsIn(displacement)
	s := q.law.coaxialStress(&d, materials.Plane{XX: (e[upper] + e[lower]) / 2, YY: (e[left] + e[right]) / 2, XY: e[shear]})
	onCracks, _ := d.crackShear(e[shear])
	condition := q.law.condition(h)
	condition.LeastStress = (s.XX+s.YY)/2 - math.Hypot((s.XX-s.YY)/2, s.XY+onCracks)
	return condition
}
