package sparse

import "unsafe"

// roughTile is a tile in single precision.
type roughTile [side][side]float32

// roughKernels are the sweeps of [kernels] on a factor in single precision. Their arithmetic stays double.
type roughKernels struct {
	narrow            func(dst []roughTile, src []tile)
	forward, backward func(t []lane, l []roughTile, x []lane)
	lower, upper      func(x []lane, stride int, l []roughTile, widths []int32)
}

// narrowFactor is a copy of L in single precision, and the kernels that read it in place of L.
type narrowFactor struct {
	kernels
	l []roughTile
}

// leastNarrowed is the number of tiles below which the factor stays in a processor's own cache anyway.
const leastNarrowed = 600

// SolveRoughly is Solve for a factor that only guides an iteration. It may use L rounded to single precision, which
// halves the memory that a solution waits for. That is still the inverse of one symmetric matrix. The first call
// allocates.
func (f *Factor) SolveRoughly(rhs ...[]float64) {
	if f.rough == nil || len(f.l) < leastNarrowed {
		f.Solve(rhs...)
		return
	}
	if f.narrowed == nil {
		f.narrowed = newNarrowFactor(f.storage)
	}
	n := f.narrowed
	f.kernels, n.kernels = n.kernels, f.kernels
	f.Solve(rhs...)
	f.kernels, n.kernels = n.kernels, f.kernels
}

func newNarrowFactor(s *storage) *narrowFactor {
	room, r := aligned[tile]((len(s.l)+1)/2), s.rough
	n := &narrowFactor{
		kernels: s.kernels, l: unsafe.Slice((*roughTile)(unsafe.Pointer(&room[0])), len(s.l)),
	}
	r.narrow(n.l, s.l)
	twin := func(l []tile) []roughTile { return n.l[s.offset(l):][:len(l)] }
	n.forward = func(t []lane, l []tile, x []lane) { r.forward(t, twin(l), x) }
	n.backward = func(t []lane, l []tile, x []lane) { r.backward(t, twin(l), x) }
	n.lower = func(x []lane, stride int, l []tile, widths []int32) { r.lower(x, stride, twin(l), widths) }
	n.upper = func(x []lane, stride int, l []tile, widths []int32) { r.upper(x, stride, twin(l), widths) }
	return n
}

// keepRough copies some finished tiles of L while they are still in the cache, if there is a rough copy.
func (s *storage) keepRough(l []tile) {
	if s.narrowed != nil {
		s.rough.narrow(s.narrowed.l[s.offset(l):][:len(l)], l)
	}
}

// offset returns where some tiles of L start.
func (s *storage) offset(l []tile) int { return cap(s.l) - cap(l) }
