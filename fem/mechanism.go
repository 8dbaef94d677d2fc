package fem

import (
	"fmt"
	"math"

	"bspfem/fem/sparse"
)

// mechanismEnergy is the energy of a mode, relative to the diagonal's, below which it is only rounding.
// Above soundEnergy it is far from that of a mechanism, even one held by a replaced pivot.
const mechanismEnergy, soundEnergy = 1e-15, 1e-9

// findMechanism looks for a movement without resistance, by inverse iteration with the factorised matrix.
func (s *system) findMechanism(diagonal []float64) error {
	mode := s.newVector()
	for i := range mode {
		// Any start will do that is orthogonal to no mode.
		mode[i] = math.Sin(float64(i*i+1)) / math.Sqrt(orDefault(diagonal[i], 1))
	}
	for pass := range 3 {
		for i := range mode {
			mode[i] *= orDefault(diagonal[i], 1)
		}
		s.factor.Solve(mode)
		size := 0.0
		for i, u := range mode {
			size += orDefault(diagonal[i], 1) * u * u
		}
		// Once the mode has unit size, it grows by the inverse of its energy.
		if pass > 0 && math.Sqrt(size) < 1/soundEnergy {
			return nil
		}
		for i := range mode {
			mode[i] /= math.Sqrt(size)
		}
	}
	force := s.newVector()
	s.matrix.MulVec(force, mode)
	if sparse.Dot(mode, force) > mechanismEnergy {
		return nil
	}
	all := make([]float64, len(s.equation))
	s.move(all, all, 1, mode)
	return s.describe(all)
}

// describe names the part that moves most in a mode, and how it moves.
func (s *system) describe(mode []float64) error {
	unknowns := s.model.unknowns
	most := 0
	for i := range unknowns {
		if math.Abs(mode[i]) > math.Abs(mode[most]) {
			most = i
		}
	}
	place, negligible := unknowns[most], 1e-3*math.Abs(mode[most])

	// The part's lowest and highest downward movement show whether it turns, and about which point.
	low, high, sliding := -1, -1, 0.0
	for i, u := range unknowns {
		switch {
		case u.part != place.part:
		case u.direction == AlongX:
			sliding = max(sliding, math.Abs(mode[i]))
		case u.direction == AlongY && low < 0:
			low, high = i, i
		case u.direction == AlongY && mode[i] < mode[low]:
			low = i
		case u.direction == AlongY && mode[i] > mode[high]:
			high = i
		}
	}
	motion := fmt.Sprintf("move freely at x = %.0f, depth %.0f", place.x, place.y)
	switch {
	case place.direction == AlongZ:
		motion = "move freely out of plane"
	case low >= 0 && mode[high]-mode[low] > negligible && unknowns[high].x != unknowns[low].x:
		pivot := unknowns[low].x - mode[low]*(unknowns[high].x-unknowns[low].x)/(mode[high]-mode[low])
		motion = fmt.Sprintf("rotate freely about x = %.0f", math.Round(pivot)+0)
	case low >= 0 && math.Abs(mode[low]) > max(negligible, sliding):
		motion = "move freely up and down"
	case sliding > negligible:
		motion = "slide freely along the span"
	}
	return &MechanismError{Part: place.part, Motion: motion}
}
