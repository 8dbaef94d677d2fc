package elements_test

import (
	"math"
	"testing"

	"bspfem/elements"
	"bspfem/fem"
	"bspfem/internal/testkit/lawtest"
	"bspfem/materials"
)

func TestBar(t *testing.T) {
	stretch := fem.Gauge{{Unknown: 0, Weight: -1}, {Unknown: 1, Weight: 1}}
	bar := elements.NewBar(stretch, 100, 50, materials.BilinearSteel{E: 2e5, Fy: 400, Hardening: 0.01})
	lawtest.Check(t, lawtest.Subject{Element: bar, Path: [][]float64{{0, 0.1}, {0, 0.7}, {0.1, 0.7}}, RigidModes: [][]float64{{1, 1}}})
	l := lawtest.Respond(bar, []float64{0, 0.7}, nil)
	if math.Abs(l.Force[1]-50*410) > 1e-6 || math.Abs(bar.Stress(l.Trial)-410) > 1e-9 || math.Abs(bar.Strain(l.Trial)-0.007) > 1e-12 {
		t.Errorf("force %g, stress %g, strain %g; want 20500, 410, 0.007", l.Force[1], bar.Stress(l.Trial), bar.Strain(l.Trial))
	}
}

func TestABatchOfBarsAnswersAsEachWould(t *testing.T) {
	var run []fem.Element
	for i := range 3 {
		stretch := fem.Gauge{{Unknown: i, Weight: -1}, {Unknown: i + 1, Weight: 1}}
		run = append(run, elements.NewBar(stretch, 100, float64(50+i), materials.BilinearSteel{E: 2e5, Fy: 400, Hardening: 0.01}))
	}
	lawtest.CheckBatch(t, run, nil, [][]float64{{0, 0.1, 0.15, 0.1}, {0, 0.7, 0.8, 0.2}, {0.1, 0.7, 1.5, 1.4}})
}
