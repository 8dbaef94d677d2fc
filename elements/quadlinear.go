package elements

import (
	"math"
	"reflect"
	"sync"

	"bspfem/fem"
	"bspfem/materials"
)

// linearQuad is the short cut for quads of one shape and law that are still elastic.
type linearQuad struct {
	law materials.PlaneStress
	linearRange
	// matrix is the nodal stiffness of a unit thickness.
	matrix [64]float64
	// groups holds the constants of each kind of [steelGroup] that begins with such a quad, so that all batches share them.
	groups sync.Map
}

type linearRange struct {
	elastic materials.PlaneMatrix
	// stiffness is that of a unit thickness.
	stiffness modalStiffness
	// strength is the von Mises stress at yield; perX and perY bound that of a unit bending mode at any point.
	strength, perX, perY float64
}

// newLinearQuad returns nil for a law that states no linear range.
func newLinearQuad(s *QuadShape, law materials.PlaneStress) *linearQuad {
	ranged, ok := law.(interface {
		LinearRange() (materials.PlaneMatrix, float64)
	})
	if !ok || !reflect.ValueOf(law).Comparable() {
		return nil
	}
	q := &linearQuad{law: law}
	q.elastic, q.strength = ranged.LinearRange()
	for p := range QuadPoints {
		q.stiffness.add(s.area[p], &q.elastic, s.alongX[p], s.alongY[p])
		q.perX, q.perY = max(q.perX, q.elastic.Times(s.alongX[p]).Mises()), max(q.perY, q.elastic.Times(s.alongY[p]).Mises())
	}
	q.stiffness.expand(&s.quadModes, &q.matrix)
	return q
}

// respondLinearly answers for a quad in which no point has yielded or can be yielding, and reports whether it did.
func (q *Quad) respondLinearly(l *fem.Local, mean materials.Plane, bendX, bendY float64) bool {
	var history uint64
	for _, h := range l.Committed {
		history |= math.Float64bits(h)
	}
	e := q.linear
	if history != 0 || !(e.margin(mean, bendX, bendY) > 0) {
		return false
	}
	clear(l.Trial)
	e.forces(&q.shape.quadModes, q.thickness, mean, bendX, bendY, (*[8]float64)(l.Force))
	if !l.StillVirgin() {
		for i, k := range &e.matrix {
			l.Stiffness[i] = k * q.thickness
		}
	}
	return true
}

// margin is a stress by which no point is nearer to yield.
func (e *linearRange) margin(mean materials.Plane, bendX, bendY float64) float64 {
	return e.strength - (e.elastic.Times(mean).Mises() + math.Abs(bendX)*e.perX + math.Abs(bendY)*e.perY)
}

func (e *linearRange) forces(s *quadModes, thickness float64, mean materials.Plane, bendX, bendY float64, force *[8]float64) {
	k := &e.stiffness
	mean, bendX, bendY = materials.Plane{}.Plus(thickness, mean), thickness*bendX, thickness*bendY
	s.spread(force, k.mean.Times(mean).Plus(bendX, k.withX).Plus(bendY, k.withY),
		k.withX.Dot(mean)+bendX*k.xx+bendY*k.xy, k.withY.Dot(mean)+bendX*k.xy+bendY*k.yy)
}
