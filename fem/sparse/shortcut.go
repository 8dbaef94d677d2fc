package sparse

import "bspfem/fem/internal/shortcut"

func init() {
	shortcut.Of = func(factor any) shortcut.Factor {
		f := factor.(*Factor)
		cuts := shortcut.Factor{Confine: f.confine}
		if t, ok := f.method.(*frontTree); ok {
			cuts.SolveBordered = t.solveBordered
		}
		return cuts
	}
}

// solveBordered needs one backward sweep, since both products with the border follow from the forward solutions.
func (t *frontTree) solveBordered(b, border []float64) (multiple, flexibility float64) {
	t.putSparse(0, b)
	if t.count = 1; border != nil {
		t.putSparse(1, border)
		t.count = 2
	}
	t.sweepForward()
	x, y, inverse := flat(t.vector(0)), flat(t.vector(1)), flat(t.inverse)
	eachLoaded := func(visit func(from, to int)) {
		for k := len(t.fronts) - 1; k >= 0; k-- {
			if f := &t.fronts[k]; f.unloaded[1] {
				k = f.first
			} else {
				visit(side*f.block, side*(f.block+f.width))
			}
		}
	}
	movement := 0.0
	eachLoaded(func(from, to int) {
		for i := from; i < to; i++ {
			force := y[i] / inverse[i]
			movement, flexibility = movement+force*x[i], flexibility+force*y[i]
		}
	})
	multiple = -movement / flexibility
	eachLoaded(func(from, to int) { Axpy(x[from:to], multiple, y[from:to]) })
	t.count = 1
	t.sweepBackward()
	gather(b, t.position, x)
	return multiple, flexibility
}

// putSparse is put for a vector that is mostly zero, as loads are, and the residual where a model is elastic.
func (t *frontTree) putSparse(r int, b []float64) {
	x := t.vector(r)[:len(t.inverse)]
	clear(x)
	const few = 128
	for from := 0; from < len(b); from += few {
		if to := min(from+few, len(b)); !allZero(b[from:to]) {
			scatter(flat(x), t.position[from:to], b[from:to])
		}
	}
}
