package fem

import (
	"gonum.org/v1/gonum/floats"

	"bspfem/fem/sparse"
)

// heading is a direction along the path: a change of the displacements and of the load factor.
type heading struct {
	change []float64
	factor float64
}

func (h *heading) copyFrom(other *heading) {
	h.change, h.factor = append(h.change[:0], other.change...), other.factor
}

// rate returns how much the heading changes a constraint's quantity.
func (h *heading) rate(of constraint) float64 {
	if of == nil {
		return h.factor
	}
	return sparse.Dot(of, h.change)
}

func (h *heading) add(times float64, other *heading) {
	sparse.Axpy(h.change, times, other.change)
	h.factor += times * other.factor
}

func (h *heading) scale(by float64) {
	floats.Scale(by, h.change)
	h.factor *= by
}

// moveFrom sets the displacements and the load factor to those of another state plus a multiple of a heading.
func (s *State) moveFrom(from *State, size float64, along *heading) {
	s.system.move(s.Displacement, from.Displacement, size, along.change)
	s.factor = from.factor + size*along.factor
}
