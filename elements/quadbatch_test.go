package elements_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"bspfem/elements"
	"bspfem/fem"
	"bspfem/internal/testkit/lawtest"
	"bspfem/materials"
)

// strip is a row of steel quads that grow thicker, held at its left end.
func strip(t *testing.T, count int, wrap func(fem.Element) fem.Element) (m *fem.Model, quads []fem.Element, end [2]fem.Node) {
	steel := materials.NewVonMises(200e3, 0.3, 300, 0.01)
	shape, err := elements.NewQuadShape([4][2]float64{{0, 0}, {10, 0}, {10, 20}, {0, 20}}, steel)
	if err != nil {
		t.Fatal(err)
	}
	m = &fem.Model{}
	for i := range count + 1 {
		last := end
		for j := range end {
			if end[j] = m.AddNode("the strip", 10*float64(i), 20*float64(j), fem.AlongX, fem.AlongY); i == 0 {
				m.Fix(end[j].Unknown(fem.AlongX))
				m.Fix(end[j].Unknown(fem.AlongY))
			}
		}
		if i > 0 {
			quads = append(quads, wrap(elements.NewQuad([4]fem.Node{last[0], end[0], end[1], last[1]}, shape, 5+float64(i)/10, steel)))
			m.Add(quads[i-1])
		}
	}
	return m, quads, end
}

func asItIs(e fem.Element) fem.Element { return e }

func TestTheKernelsAgreeWithTheQuad(t *testing.T) {
	_, quads, _ := strip(t, 14, asItIs)
	random := rand.New(rand.NewPCG(1, 2))
	var path [][]float64
	for _, size := range []float64{1e-3, 0.007, 0.008, 0} {
		u := make([]float64, 4*15)
		for i := range u {
			u[i] = size * random.NormFloat64()
		}
		path = append(path, u)
	}
	histories, yielded := lawtest.CheckBatch(t, quads, nil, path), 0
	for _, h := range histories {
		if h != 0 {
			yielded++
		}
	}
	if yielded == 0 || yielded == len(histories) {
		t.Errorf("%d of %d numbers of the histories are plastic", yielded, len(histories))
	}
}

// Steps this long leave the kernels' return unfinished, so the quads must take over.
func TestBatchesFollowTheSamePathAsSingleQuads(t *testing.T) {
	last := func(wrap func(fem.Element) fem.Element) float64 {
		m, _, end := strip(t, 14, wrap)
		m.AddLoad(1, end[0].Gauge(fem.AlongY))
		outcome, err := fem.Follow(t.Context(), m, fem.Plan{Deflection: end[0].Gauge(fem.AlongY), UntilDeflection: 40, Steps: 3, Tolerance: 1e-10})
		if err != nil {
			t.Fatal(err)
		}
		return outcome.Last.Load
	}
	if batched, single := last(asItIs), last(func(e fem.Element) fem.Element { return struct{ fem.Element }{e} }); !(math.Abs(batched/single-1) < 1e-7) {
		t.Errorf("the load is %.10g with batches, and %.10g without", batched, single)
	}
}
