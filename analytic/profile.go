package analytic

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Profile is the piecewise-linear shear transfer of Li et al. (2017, Eqs 9–10), extended to any loads.
//
// Each point load on the plates raises a triangle in proportion to its share, and the triangles add up. A spread load
// raises a plateau over the middle half of its length, with a triangle's flank on either side (after their Fig. 6).
// From the outermost feet, a block of the opposite sign grows to each end of the plates, sized so that the plates are
// in equilibrium. Use NewProfile, FitProfile or FitColumns to make one.
type Profile struct {
	// HalfWidth is ξw: the length of a flank over the span.
	HalfWidth float64 `json:"xi_w"`
	// Peak is ξF: the height of the triangle or plateau of a load of share 1, over F/L.
	Peak float64 `json:"xi_F"`
	// LeftEnd and RightEnd are ξS: minus the transfer at the plates' ends, over F/L.
	LeftEnd  float64 `json:"xi_S_left"`
	RightEnd float64 `json:"xi_S_right"`

	shape shape
	load  float64
}

// NewProfile returns the profile with the constants ξw and ξF under the load F.
func NewProfile(layout Layout, load, halfWidth, peak float64) (Profile, error) {
	s, err := newShape(layout)
	if err != nil {
		return Profile{}, err
	}
	if !finite(load, peak) {
		return Profile{}, fmt.Errorf("the load (%g) and ξF (%g) must be finite numbers", load, peak)
	}
	if !positive(halfWidth) || halfWidth >= s.room() {
		return Profile{}, fmt.Errorf("ξw is %g, but must lie between 0 and %.4g, where a triangle reaches the plates' end",
			halfWidth, s.room())
	}
	return s.profile(load, halfWidth, peak), nil
}

// End returns the larger ξS of the two ends.
func (p Profile) End() float64 {
	if math.Abs(p.RightEnd) > math.Abs(p.LeftEnd) {
		return p.RightEnd
	}
	return p.LeftEnd
}

// At returns the shear transfer at x, in N/mm. It is zero beyond the plates.
func (p Profile) At(x float64) float64 {
	if len(p.shape.humps) == 0 {
		return 0
	}
	return p.Peak * p.load / p.shape.span * p.shape.at(x/p.shape.span)
}

// Corners returns the x of every corner, ascending from one end of the plates to the other. Straight lines between
// them draw the profile.
func (p Profile) Corners() []float64 {
	if len(p.shape.humps) == 0 {
		return nil
	}
	corners := p.shape.brackets().breaks(p.shape.plateFrom, p.shape.plateTo)
	for i := range corners {
		corners[i] *= p.shape.span
	}
	return corners
}

// hump is the triangle or plateau of one load. Its top runs from left to right.
type hump struct {
	left, right, share float64
	height             float64
}

// shape is a profile with ξF = 1, with all lengths divided by the span.
type shape struct {
	span, plateFrom, plateTo float64
	// from and to bound the length over which the shape is in equilibrium: the plates, unless balanceOver moves them.
	from, to float64
	humps    []hump
	// first and last bound the tops of all humps, and shortest is the least length of a top.
	first, last, shortest float64
	// loadedFrom and loadedTo bound the loads that raise a hump.
	loadedFrom, loadedTo float64

	// These follow from the half-width. The end blocks have the heights leftEnd and rightEnd at from and to.
	width, leftEnd, rightEnd float64
}

// endMargin is the part of the plates' length, at each end, where a load leaves no room for a triangle.
const endMargin = 0.02

func newShape(layout Layout) (shape, error) {
	if err := layout.check(); err != nil {
		return shape{}, err
	}
	from, to := layout.plates()
	s := shape{span: layout.Span, from: from / layout.Span, to: to / layout.Span}
	s.plateFrom, s.plateTo, s.loadedFrom, s.loadedTo = s.from, s.to, s.to, s.from
	s.first, s.last, s.shortest = s.to, s.from, math.Inf(1)
	margin := endMargin * (s.to - s.from)
	for _, load := range layout.Loads {
		a, b := load.extent()
		share := load.Share
		if b > a {
			length := b - a
			a, b = max(a, from), min(b, to)
			share *= max(b-a, 0) / length
		}
		h := hump{left: (a + (b-a)/4) / s.span, right: (b - (b-a)/4) / s.span, share: share}
		if share == 0 || h.left < s.from+margin || h.right > s.to-margin {
			continue
		}
		s.humps = append(s.humps, h)
		s.loadedFrom, s.loadedTo = min(s.loadedFrom, a/s.span), max(s.loadedTo, b/s.span)
		s.first, s.last, s.shortest = min(s.first, h.left), max(s.last, h.right), min(s.shortest, h.right-h.left)
	}
	if len(s.humps) == 0 {
		return shape{}, errors.New("no load stands on the plates clear of their ends, so the piecewise-linear profile has no triangle")
	}
	return s, nil
}

// balanceOver makes the end blocks balance the humps over another length than the plates'.
func (s *shape) balanceOver(from, to float64) error {
	if s.from, s.to = from, to; s.room() <= 0 {
		return errors.New("a load stands beyond the bolt columns, so the piecewise-linear profile has no end block")
	}
	return nil
}

// room is the half-width at which an end block would have no length on the plates.
func (s *shape) room() float64 {
	return min(s.first-max(s.from, s.plateFrom), min(s.to, s.plateTo)-s.last)
}

// atPlateEnds returns the heights of the end blocks at the plates' ends.
func (s *shape) atPlateEnds() (left, right float64) { return -s.at(s.plateFrom), -s.at(s.plateTo) }

// widthRange is the range of half-widths that fits search.
func (s *shape) widthRange() (lowest, highest float64) { return 0.02 * s.room(), 0.98 * s.room() }

// setWidth sizes the humps, each with a resultant in proportion to its share, and balances them by the end blocks.
func (s *shape) setWidth(width float64) {
	s.width = width
	var force, moment float64
	for i := range s.humps {
		h := &s.humps[i]
		resultant := h.share * (width + s.shortest)
		h.height = resultant / (width + h.right - h.left)
		force += resultant
		moment += resultant * (h.left + h.right) / 2
	}
	leftLength, rightLength := s.first-width-s.from, s.to-s.last-width
	leftCentre, rightCentre := s.from+leftLength/3, s.to-rightLength/3
	rightForce := (moment - force*leftCentre) / (rightCentre - leftCentre)
	s.leftEnd, s.rightEnd = 2*(force-rightForce)/leftLength, 2*rightForce/rightLength
}

func (s *shape) at(x float64) float64 {
	const rounding = 1e-12
	leftFoot, rightFoot := s.first-s.width, s.last+s.width
	switch {
	case x < s.plateFrom-rounding || x > s.plateTo+rounding:
		return 0
	case x < leftFoot:
		return -s.leftEnd * (leftFoot - x) / (leftFoot - s.from)
	case x > rightFoot:
		return -s.rightEnd * (x - rightFoot) / (s.to - rightFoot)
	}
	var sum float64
	for _, h := range s.humps {
		switch {
		case x <= h.left-s.width || x >= h.right+s.width:
		case x < h.left:
			sum += h.height * (x - h.left + s.width)
		case x > h.right:
			sum += h.height * (h.right + s.width - x)
		default:
			sum += h.height * s.width
		}
	}
	return sum / s.width
}

// brackets returns the shape, between from and to, in a form that can be integrated.
func (s *shape) brackets() brackets { return s.appendBrackets(nil) }

func (s *shape) appendBrackets(b brackets) brackets {
	leftFoot, rightFoot := s.first-s.width, s.last+s.width
	leftSlope, rightSlope := s.leftEnd/(leftFoot-s.from), s.rightEnd/(s.to-rightFoot)
	b = append(b, bracket{s.from, -s.leftEnd, 0}, bracket{s.from, leftSlope, 1},
		bracket{leftFoot, -leftSlope, 1}, bracket{rightFoot, -rightSlope, 1})
	for _, h := range s.humps {
		slope := h.height / s.width
		b = append(b, bracket{h.left - s.width, slope, 1}, bracket{h.left, -slope, 1},
			bracket{h.right, -slope, 1}, bracket{h.right + s.width, slope, 1})
	}
	return b
}

func (s *shape) profile(load, width, peak float64) Profile {
	own := *s
	own.humps = slices.Clone(s.humps)
	own.setWidth(width)
	left, right := own.atPlateEnds()
	return Profile{HalfWidth: width, Peak: peak, LeftEnd: peak * left, RightEnd: peak * right, shape: own, load: load}
}
