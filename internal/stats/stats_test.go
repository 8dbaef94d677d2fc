package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func TestQuantile(t *testing.T) {
	for _, test := range []struct {
		values  []float64
		p, want float64
	}{
		{[]float64{3, 1, 2}, 0.5, 2},
		{[]float64{4, 1, 3, 2}, 0.5, 2.5},
		{[]float64{0, 10}, 0.9, 9},
		{[]float64{7}, 0.975, 7},
		{[]float64{1, 2, math.Inf(1), math.Inf(1)}, 0.9, math.Inf(1)},
	} {
		if got := Quantile(test.values, test.p); got != test.want {
			t.Errorf("Quantile(%v, %g) = %g, want %g", test.values, test.p, got, test.want)
		}
	}
	if !math.IsNaN(Median(nil)) {
		t.Error("the median of nothing is a number")
	}
}

func mean(values []float64) []float64 { return []float64{stat.Mean(values, nil)} }

// The mean of n normal values has the interval ±1.96 σ/√n. Repeating each value within its cluster adds nothing.
func TestBootstrapGivesTheNormalIntervalOfClusters(t *testing.T) {
	const count = 200
	random := rand.New(rand.NewPCG(7, 7))
	values := make([]float64, count)
	clusters := make([][]float64, count)
	for i := range clusters {
		values[i] = random.NormFloat64()
		clusters[i] = []float64{values[i], values[i], values[i], values[i]}
	}
	got := Bootstrap(clusters, mean)[0]
	want := 2 * 1.96 * stat.StdDev(values, nil) / math.Sqrt(count)
	if width := got.High - got.Low; math.Abs(width/want-1) > 0.1 {
		t.Errorf("width %g, want %g", width, want)
	}
	if again := Bootstrap(clusters, mean)[0]; again != got {
		t.Errorf("a second call gave %v, the first %v", again, got)
	}
}

func TestBootstrapGivesNoIntervalForFewClusters(t *testing.T) {
	got := Bootstrap([][]float64{{1, 2, 3}, {4, 5, 6}}, mean)[0]
	if got.Value != 3.5 || !math.IsNaN(got.Low) || !math.IsNaN(got.High) {
		t.Errorf("got %v", got)
	}
}

func TestFoldsAreEven(t *testing.T) {
	sizes := make([]float64, 5)
	for _, fold := range Folds(23, 5) {
		sizes[fold]++
	}
	if floats.Min(sizes) != 4 || floats.Max(sizes) != 5 {
		t.Errorf("sizes %v", sizes)
	}
}

func TestLeastSquaresIgnoresTermsThatSayNothingNew(t *testing.T) {
	var terms [][]float64
	var targets []float64
	for x := 0.0; x < 8; x++ {
		terms = append(terms, []float64{1, x, 5, 0, 2*x + 1, x * x})
		targets = append(targets, 3-2*x+0.5*x*x)
	}
	want := []float64{3, -2, 0, 0, 0, 0.5}
	if got := LeastSquares(terms, targets); !floats.EqualApprox(got, want, 1e-10) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestQuantilesAreTheSortedValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		values, kinds := make([]float64, 65), 1+random.IntN(100)
		for i := range values {
			values[i] = float64(random.IntN(kinds))
		}
		sorted, rank := slices.Sorted(slices.Values(values)), random.IntN(64)
		if got, want := Quantile(values, (float64(rank)+0.5)/64), (sorted[rank]+sorted[rank+1])/2; got != want {
			t.Fatalf("after rank %d of %v comes %g, not %g", rank, sorted, want, got)
		}
	}
}

func TestLineIsGonumsFarFromTheOrigin(t *testing.T) {
	x, y, weights := []float64{1e7 + 1, 1e7 + 2, 1e7 + 4, 1e7 + 9}, []float64{3, 1, 8, 11}, []float64{1, 2, 0.5, 3}
	var line Line
	for i := range x {
		line.Add(x[i], y[i], weights[i])
	}
	intercept, slope := line.Fit()
	wantIntercept, wantSlope := stat.LinearRegression(x, y, weights, false)
	if got, want := []float64{intercept, slope}, []float64{wantIntercept, wantSlope}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}
