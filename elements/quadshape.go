package elements

import (
	"errors"
	"math"

	"bspfem/materials"
)

// QuadPoints is the number of a quad's integration points. Point i lies nearest to corner i.
const QuadPoints = 4

// QuadShape is the geometry of a quad, which all quads that differ by a translation can share.
//
// The strain is the element's mean strain plus two bending modes that carry no shear, so the element does not lock
// (the assumed-strain quad of Belytschko and Bindeman, 1991). The modes have zero mean, so any mesh passes the patch
// test, and they follow the element's own axes.
type QuadShape struct {
	quadModes
	extent materials.Extent
	linear *linearQuad
}

// quadModes turns the movements of the corners into strains.
type quadModes struct {
	dx, dy    [4]float64 // mean gradients of the shape functions
	hourglass [4]float64 // picks the part of a nodal field that is not linear
	area      [QuadPoints]float64
	// alongX and alongY are the strains at each point for a unit hourglass movement along x and along y.
	alongX, alongY [QuadPoints]materials.Plane
}

// NewQuadShape takes the corners (x, y) of a convex quad, in the order that turns from x towards y. A law with a
// method Contraction() float64 gives the ratio by which the bending modes contract sideways; a law that cracks
// should have none.
func NewQuadShape(corners [4][2]float64, law materials.PlaneStress) (*QuadShape, error) {
	xi, eta := [4]float64{-1, 1, 1, -1}, [4]float64{-1, -1, 1, 1}
	var byXi, byEta, twist [2]float64
	for i, c := range corners {
		for k := range c {
			byXi[k] += xi[i] * c[k] / 4
			byEta[k] += eta[i] * c[k] / 4
			twist[k] += xi[i] * eta[i] * c[k] / 4
		}
	}
	jacobian := func(r, s float64) (xr, yr, xs, ys, det float64) {
		xr, yr, xs, ys = byXi[0]+twist[0]*s, byXi[1]+twist[1]*s, byEta[0]+twist[0]*r, byEta[1]+twist[1]*r
		return xr, yr, xs, ys, xr*ys - xs*yr
	}
	q := &QuadShape{}
	xr, yr, xs, ys, det := jacobian(0, 0)
	for i := range corners {
		if _, _, _, _, corner := jacobian(xi[i], eta[i]); !(corner > 0) {
			return nil, errors.New("a quad must be convex, with its corners in the order that turns from x towards y")
		}
		q.dx[i] = (ys*xi[i] - yr*eta[i]) / (4 * det)
		q.dy[i] = (xr*eta[i] - xs*xi[i]) / (4 * det)
		q.hourglass[i] = xi[i]*eta[i]/4 - twist[0]*q.dx[i] - twist[1]*q.dy[i]
	}
	q.extent = materials.Extent{X: 2 * math.Hypot(xr, xs), Y: 2 * math.Hypot(yr, ys)}

	contraction := 0.0
	if c, ok := law.(interface{ Contraction() float64 }); ok {
		contraction = c.Contraction()
	}
	// The axes are the rotation in the polar decomposition of the Jacobian, whichever corner comes first.
	sin, cos := math.Sincos(math.Atan2(yr-xs, xr+ys))
	first := materials.Plane{XX: cos * cos, YY: sin * sin, XY: 2 * sin * cos}
	second := materials.Plane{XX: sin * sin, YY: cos * cos, XY: -2 * sin * cos}
	first, second = first.Plus(-contraction, second), second.Plus(-contraction, first)
	for p := range QuadPoints {
		r, s := xi[p]/math.Sqrt(3), eta[p]/math.Sqrt(3)
		xr, yr, xs, ys, det := jacobian(r, s)
		hx, hy := (ys*s-yr*r)/det, (xr*r-xs*s)/det
		h1, h2 := cos*hx+sin*hy, cos*hy-sin*hx
		q.area[p] = det
		q.alongX[p] = materials.Plane{}.Plus(cos*h1, first).Plus(-sin*h2, second)
		q.alongY[p] = materials.Plane{}.Plus(sin*h1, first).Plus(cos*h2, second)
	}
	q.linear = newLinearQuad(q, law)
	return q, nil
}

// Extent returns the size that the quad hands to its law.
func (q *QuadShape) Extent() materials.Extent { return q.extent }

// Strains returns the strain at each point, for the movements along x and y of each corner in turn.
func (q *QuadShape) Strains(u *[8]float64) (strains [QuadPoints]materials.Plane) {
	mean, bendX, bendY := q.modes(u)
	for p := range strains {
		strains[p] = mean.Plus(bendX, q.alongX[p]).Plus(bendY, q.alongY[p])
	}
	return strains
}

// modes returns the five amplitudes that strain the quad.
func (q *quadModes) modes(u *[8]float64) (mean materials.Plane, bendX, bendY float64) {
	// Taken from the first corner, so that a large translation leaves no round-off in the strain.
	x1, y1, x2, y2, x3, y3 := u[2]-u[0], u[3]-u[1], u[4]-u[0], u[5]-u[1], u[6]-u[0], u[7]-u[1]
	mean.XX = q.dx[1]*x1 + q.dx[2]*x2 + q.dx[3]*x3
	mean.YY = q.dy[1]*y1 + q.dy[2]*y2 + q.dy[3]*y3
	mean.XY = q.dy[1]*x1 + q.dy[2]*x2 + q.dy[3]*x3 + q.dx[1]*y1 + q.dx[2]*y2 + q.dx[3]*y3
	h := &q.hourglass
	return mean, h[1]*x1 + h[2]*x2 + h[3]*x3, h[1]*y1 + h[2]*y2 + h[3]*y3
}
