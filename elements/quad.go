package elements

import (
	"bspfem/fem"
	"bspfem/materials"
)

// Quad is a four-node plane-stress element that does not lock in bending. Its history is that of each point in turn.
type Quad struct {
	shape     *QuadShape
	law       materials.PlaneStress
	thickness float64
	states    int // of one point
	unknowns  [8]int
	linear    *linearQuad
	batch     materials.PlaneBatch // the law again, if it is one
}

// NewQuad joins four nodes, in the order of the shape's corners.
func NewQuad(nodes [4]fem.Node, shape *QuadShape, thickness float64, law materials.PlaneStress) *Quad {
	q := &Quad{shape: shape, law: law, thickness: thickness, states: law.StateSize()}
	q.batch, _ = law.(materials.PlaneBatch)
	if shape.linear != nil && shape.linear.law == law {
		q.linear = shape.linear
	}
	for i, n := range nodes {
		q.unknowns[2*i], q.unknowns[2*i+1] = n.Unknown(fem.AlongX), n.Unknown(fem.AlongY)
	}
	return q
}

// Unknowns implements fem.Element: along x and along y, for each node in turn.
func (q *Quad) Unknowns() []int { return q.unknowns[:] }

// StateSize implements fem.Element.
func (q *Quad) StateSize() int { return QuadPoints * q.states }

// Law returns the quad's material.
func (q *Quad) Law() materials.PlaneStress { return q.law }

// Shape returns the quad's geometry.
func (q *Quad) Shape() *QuadShape { return q.shape }

// planeMatrixFor returns the kind of matrix that an element must ask of a plane-stress law.
func planeMatrixFor(l *fem.Local) materials.PlaneMatrixKind {
	switch {
	case l.Stiffness == nil:
		return materials.NoMatrix
	case l.Kind == fem.Stable:
		return materials.StableMatrix
	}
	return materials.TangentMatrix
}

// modalStiffness is the stiffness in the mean strain and the two bending modes.
type modalStiffness struct {
	mean         materials.PlaneMatrix
	withX, withY materials.Plane
	xx, xy, yy   float64
}

// Respond implements fem.Element.
func (q *Quad) Respond(l *fem.Local) {
	s, want := q.shape, planeMatrixFor(l)
	mean, bendX, bendY := s.modes((*[8]float64)(l.Displacement))
	if q.linear != nil && q.respondLinearly(l, mean, bendX, bendY) {
		return
	}
	if q.batch != nil && want == materials.NoMatrix {
		q.batchForces(l, mean, bendX, bendY)
		return
	}
	var (
		resultant        materials.Plane
		momentX, momentY float64
	)
	var k modalStiffness
	for p := range QuadPoints {
		a, b, volume := s.alongX[p], s.alongY[p], s.area[p]*q.thickness
		from, to := p*q.states, (p+1)*q.states
		stress, d := q.law.Respond(mean.Plus(bendX, a).Plus(bendY, b), s.extent, l.Committed[from:to], l.Trial[from:to], want)
		resultant = resultant.Plus(volume, stress)
		momentX += volume * stress.Dot(a)
		momentY += volume * stress.Dot(b)
		if want != materials.NoMatrix {
			k.add(volume, &d, a, b)
		}
	}
	s.spread((*[8]float64)(l.Force), resultant, momentX, momentY)
	if want != materials.NoMatrix {
		k.expand(&s.quadModes, (*[64]float64)(l.Stiffness))
	}
}

// batchForces is Respond without the stiffness, where most of a nonlinear run is spent.
func (q *Quad) batchForces(l *fem.Local, mean materials.Plane, bendX, bendY float64) {
	s := q.shape
	var points [QuadPoints]materials.Plane
	for p := range points {
		points[p] = mean.Plus(bendX, s.alongX[p]).Plus(bendY, s.alongY[p])
	}
	points = q.batch.FourStresses(points, s.extent, l.Committed, l.Trial)
	var resultant materials.Plane
	var momentX, momentY float64
	for p := range points {
		volume := s.area[p] * q.thickness
		resultant = resultant.Plus(volume, points[p])
		momentX += volume * points[p].Dot(s.alongX[p])
		momentY += volume * points[p].Dot(s.alongY[p])
	}
	s.spread((*[8]float64)(l.Force), resultant, momentX, momentY)
}

// spread turns the forces of the five modes into nodal forces.
func (q *quadModes) spread(force *[8]float64, resultant materials.Plane, momentX, momentY float64) {
	for i := range 4 {
		force[2*i] = q.dx[i]*resultant.XX + q.dy[i]*resultant.XY + q.hourglass[i]*momentX
		force[2*i+1] = q.dy[i]*resultant.YY + q.dx[i]*resultant.XY + q.hourglass[i]*momentY
	}
}

func (k *modalStiffness) add(volume float64, d *materials.PlaneMatrix, a, b materials.Plane) {
	k.mean.D11 += volume * d.D11
	k.mean.D12 += volume * d.D12
	k.mean.D13 += volume * d.D13
	k.mean.D22 += volume * d.D22
	k.mean.D23 += volume * d.D23
	k.mean.D33 += volume * d.D33
	da, db := d.Times(a), d.Times(b)
	k.withX = k.withX.Plus(volume, da)
	k.withY = k.withY.Plus(volume, db)
	k.xx += volume * da.Dot(a)
	k.xy += volume * da.Dot(b)
	k.yy += volume * db.Dot(b)
}

// expand writes the nodal stiffness: each row holds the forces for a unit movement of one unknown.
func (k *modalStiffness) expand(s *quadModes, stiffness *[64]float64) {
	var rows [8][8]float64
	for i := range 4 {
		h := s.hourglass[i]
		e := materials.Plane{XX: s.dx[i], XY: s.dy[i]}
		s.spread(&rows[2*i], k.mean.Times(e).Plus(h, k.withX), k.withX.Dot(e)+h*k.xx, k.withY.Dot(e)+h*k.xy)
		e = materials.Plane{YY: s.dy[i], XY: s.dx[i]}
		s.spread(&rows[2*i+1], k.mean.Times(e).Plus(h, k.withY), k.withX.Dot(e)+h*k.xy, k.withY.Dot(e)+h*k.yy)
	}
	for i := range 8 {
		for j := range i + 1 {
			stiffness[8*i+j], stiffness[8*j+i] = rows[j][i], rows[j][i]
		}
	}
}
