package lawtest

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"bspfem/fem"
	"bspfem/internal/lanes"
)

// CheckBatch holds the batch of a run of like elements to their own answers, along a path of a whole model's displacements.
// averager may be nil. It returns the histories at the end.
func CheckBatch(t *testing.T, run []fem.Element, averager fem.Averager, path [][]float64) []float64 {
	t.Helper()
	batch, count := run[0].(fem.Batcher).Batch(run)
	if count == 0 && !lanes.Available() {
		t.Skip("this processor has no vector kernels")
	}
	// A batch takes the whole run, or as much of it as fills its lanes.
	if count == 0 || count != len(run) && count != len(run)-len(run)%lanes.Count {
		t.Fatalf("the batch takes %d of %d elements", count, len(run))
	}
	states, entries := run[0].StateSize(), len(run[0].Unknowns())*len(run[0].Unknowns())
	committed := make([]float64, count*states)
	for step, displacement := range path {
		whole := func() *fem.Whole {
			w := &fem.Whole{
				Displacement: displacement, Force: make([]float64, len(displacement)), Kind: fem.Stable, Committed: committed,
				Trial: slices.Repeat([]float64{math.NaN()}, len(committed)), Stiffness: make([]float64, entries*count),
			}
			if averager != nil {
				w.Averages = make([]float64, averager.Size())
				averager.Average(displacement, w.Averages)
			}
			return w
		}
		want, got, forcesOnly, virgin := whole(), whole(), whole(), whole()
		virgin.Displacement, virgin.Committed = make([]float64, len(displacement)), make([]float64, len(committed))
		for i, e := range run[:count] {
			respondWithin(virgin, e, i)
			respondWithin(want, e, i)
		}
		forcesOnly.Stiffness = nil
		batch.Respond(got)
		batch.Respond(forcesOnly)
		if spare := whole(); testing.AllocsPerRun(1, func() { batch.Respond(spare) }) > 0 {
			t.Errorf("step %d: the batch allocates", step)
		}
		for i := range count { // a virgin element may leave its matrix unwritten
			if matrix := got.Stiffness[entries*i:][:entries]; floats.Norm(matrix, 1) == 0 {
				copy(matrix, virgin.Stiffness[entries*i:])
			}
		}
		for name, pair := range map[string][2][]float64{
			"forces": {got.Force, want.Force}, "histories": {got.Trial, want.Trial}, "matrices": {got.Stiffness, want.Stiffness},
			"forces alone": {forcesOnly.Force, want.Force}, "their histories": {forcesOnly.Trial, want.Trial},
		} {
			if miss := floats.Distance(pair[0], pair[1], 1) / floats.Norm(pair[1], 1); !(miss < 1e-9) && !slices.Equal(pair[0], pair[1]) {
				t.Errorf("step %d: the batch's %s are off by %g; is go generate due?", step, name, miss)
			}
		}
		committed = want.Trial
	}
	return committed
}

// respondWithin lets the element at a place in a batch answer for itself.
func respondWithin(w *fem.Whole, e fem.Element, place int) {
	n, states := len(e.Unknowns()), e.StateSize()
	l := fem.Local{
		Averages: w.Averages, Kind: w.Kind, Force: make([]float64, n), Stiffness: w.Stiffness[n*n*place:][:n*n],
		Committed: w.Committed[states*place:][:states], Trial: w.Trial[states*place:][:states],
	}
	for _, unknown := range e.Unknowns() {
		l.Displacement = append(l.Displacement, w.Displacement[unknown])
	}
	e.Respond(&l)
	for i, unknown := range e.Unknowns() {
		w.Force[unknown] += l.Force[i]
	}
}
