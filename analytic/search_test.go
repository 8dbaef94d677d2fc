package analytic

import (
	"math"
	"testing"
)

func TestMinimiseFindsTheLowestPoint(t *testing.T) {
	for name, test := range map[string]struct {
		f    func(float64) float64
		want float64
	}{
		"smooth":           {func(x float64) float64 { return math.Exp(x) - 2*x }, math.Ln2},
		"kink":             {func(x float64) float64 { return max(0.3-x, 7*(x-0.3)) }, 0.3},
		"flat bottom":      {func(x float64) float64 { return math.Pow(x-0.4, 4) }, 0.4},
		"at an end":        {func(x float64) float64 { return -x * x }, 1},
		"beside an end":    {func(x float64) float64 { return math.Abs(x - 0.001) }, 0.001},
		"a narrower rival": {func(x float64) float64 { return min(math.Abs(x-0.25), 20*math.Abs(x-0.71)-0.01) }, 0.71},
	} {
		within(t, name, minimise(test.f, 0, 1), test.want, 1e-8)
	}
}

// Golden sections alone take over 30.
func TestASmoothValleyIsNarrowedInFewTrials(t *testing.T) {
	trials := -len(scanPlaces(0, 1))
	minimise(func(x float64) float64 { trials++; return math.Exp(x) - 2*x }, 0, 1)
	if trials > 15 {
		t.Errorf("%d trials", trials)
	}
}

// The beams differ in one thing each, so that a scan taken for another beam's would look in the wrong place.
func TestFitsOfSimilarBeamsDoNotMixTheirScans(t *testing.T) {
	for range 2 {
		for _, loads := range [][]Load{
			{{At: 0.3, Share: 1}, {At: 0.7, Share: 1}}, {{At: 0.3, Share: 1}, {At: 0.7, Share: 0.2}}, {{At: 0.3, Share: 1}, {At: 0.4, Share: 1}},
		} {
			l := Layout{Span: 1, Loads: loads}
			for _, width := range []float64{0.08, 0.2} {
				fit := must(FitColumns(l, 1, evenColumns(must(NewProfile(l, 1, width, 2)), 0, 1, 40)))
				near(t, "ξw", fit.HalfWidth, width, 1e-6)
			}
		}
	}
}
