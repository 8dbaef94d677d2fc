package sparse

import "unsafe"

// singleTile is a tile in single precision.
type singleTile [side][side]float32

// shortTile is a tile in 16 bits: multiples of a unit, of which the largest entry has 32,767.
type shortTile struct {
	multiples [side][side]int16
	unit      float64
}

// roughKernels are the sweeps of [kernels] on a rounded copy of the factor. Their arithmetic stays double.
type roughKernels[T singleTile | shortTile] struct {
	round             func(dst []T, src []tile)
	forward, backward func(t []lane, l []T, x []lane)
	lower, upper      func(x []lane, stride int, l []T, widths []int32)
}

// roughCopy is a rounded copy of L, with the kernels that read it in place of L.
type roughCopy struct {
	kernels
	// keep copies some tiles of L.
	keep func(l []tile)
}

const (
	// leastSingle is the number of tiles below which the factor stays in a processor's own cache anyway, and leastShort
	// that below which a copy in single precision stays in the shared one.
	leastSingle, leastShort = 600, 16_000
	// softestShort is the least stiffness of a mode, over that of the diagonal, for which 16 bits will do. Their rounding
	// gives every mode about 1e-9.
	softestShort = 1e-8
)

// SolveRoughly is Solve for a factor that only guides an iteration. It may use L rounded to single precision or, if that
// is large and well conditioned, to 16 bits, since a solution waits for memory. That is still the inverse of one
// symmetric matrix. The first call after Factorise makes that choice, and may allocate; Refactorise keeps it.
func (f *Factor) SolveRoughly(rhs ...[]float64) {
	if f.single == nil || len(f.l) < leastSingle {
		f.Solve(rhs...)
		return
	}
	if !f.roughChosen {
		f.chooseRough()
	}
	f.swapKernels()
	f.Solve(rhs...)
	f.swapKernels()
}

func (f *Factor) swapKernels() {
	f.kernels, f.rough.kernels, f.roughly = f.rough.kernels, f.kernels, !f.roughly
}

// chooseRough makes a copy, unless there is one of the right kind.
func (f *Factor) chooseRough() {
	switch short := len(f.l) >= leastShort && f.softestMode() >= softestShort; {
	case f.rough != nil && f.roughIsShort == short:
	case short:
		f.rough, f.roughIsShort = f.short.copyOf(f.storage), true
	default:
		f.rough, f.roughIsShort = f.single.copyOf(f.storage), false
	}
	f.roughChosen = true
}

// softestMode estimates the least stiffness of any mode, over that of the diagonal, by one step of inverse iteration
// from a uniform movement.
func (f *Factor) softestMode() float64 {
	diagonal, mode := flat(f.diagonal), flat(f.vector(0))
	copy(mode, diagonal)
	f.method.solve(1)
	size := 0.0
	for i, d := range diagonal {
		size += d * mode[i] * mode[i]
	}
	return Dot(diagonal, mode) / size
}

func (r *roughKernels[T]) copyOf(s *storage) *roughCopy {
	var one T
	room := aligned[lane](len(s.l)*int(unsafe.Sizeof(one))/int(unsafe.Sizeof(lane{})) + 1)
	all := unsafe.Slice((*T)(unsafe.Pointer(&room[0])), len(s.l))
	twin := func(l []tile) []T { return all[cap(s.l)-cap(l):][:len(l)] }
	c := &roughCopy{kernels: s.kernels, keep: func(l []tile) { r.round(twin(l), l) }}
	c.forward = func(t []lane, l []tile, x []lane) { r.forward(t, twin(l), x) }
	c.backward = func(t []lane, l []tile, x []lane) { r.backward(t, twin(l), x) }
	c.lower = func(x []lane, stride int, l []tile, widths []int32) { r.lower(x, stride, twin(l), widths) }
	c.upper = func(x []lane, stride int, l []tile, widths []int32) { r.upper(x, stride, twin(l), widths) }
	c.keep(s.l)
	return c
}

// keepRough copies some finished tiles of L while they are still in the cache, if there is a rough copy.
func (s *storage) keepRough(l []tile) {
	if s.rough != nil {
		s.rough.keep(l)
	}
}
