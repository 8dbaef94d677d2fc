package sparse

import (
	"math"
	"slices"
	"testing"
)

func TestARoughSolutionIsNearTheExactOneAfterEachFactorisation(t *testing.T) {
	for name, c := range map[string]struct {
		mesh
		ground, most float64
		short        bool
	}{
		"small": {grid(150, 12), 0.1, 1e-5, false}, "large": {grid(130, 60), 0.1, 1e-3, true}, "large and soft": {grid(130, 60), 1e-8, 1e-2, false},
	} {
		for method, analyse := range map[string]func(*Matrix, kernels, int) *Factor{"twin band": analyseTwinBand, "fronts": analyseFronts} {
			m := c.matrix(1, c.ground)
			f, b := analyse(m, availableKernels()[0], 2), randomVector(1, m.n)
			for _, unknown := range []int{0, m.n / 2, m.n - 1} {
				m.Values()[m.Index(unknown, unknown)] += c.ground * 100
				f.Refactorise(m)
				rough := slices.Clone(b)
				f.SolveRoughly(rough)
				d, rounds := distance(rough, solved(f, b)), f.single != nil
				if !(d < c.most) || rounds && (d == 0 || f.roughIsShort != c.short) {
					t.Errorf("%s, %s, after a change at %d: off by %g; in 16 bits: %v", name, method, unknown, d, f.roughIsShort)
				}
			}
		}
	}
}

func TestFactoriseChoosesTheRoughCopyAgain(t *testing.T) {
	c := grid(130, 60)
	f := Analyse(c.matrix(1, 1), 1)
	for _, ground := range []float64{0.1, 1e-8, 0.1} {
		f.Factorise(c.matrix(1, ground))
		f.SolveRoughly(randomVector(1, c.n))
		if f.roughIsShort != (ground == 0.1 && f.short != nil) {
			t.Errorf("on springs of %g: in 16 bits: %v", ground, f.roughIsShort)
		}
	}
}

func TestRoughKernelsAgreeWithTheirTwinsOnTheRoundedFactor(t *testing.T) {
	for _, k := range availableKernels() {
		if k.single == nil {
			continue
		}
		checkRoughKernels(t, k.name+", single", k.single, func(v, _ float64) float64 { return float64(float32(v)) })
		checkRoughKernels(t, k.name+", short", k.short, func(v, largest float64) float64 {
			unit := max(largest, 1e-70) / math.MaxInt16
			return math.RoundToEven(v/unit) * unit
		})
	}
}

func TestAShortTileUsesAllItsBits(t *testing.T) {
	k := availableKernels()[0]
	if k.short == nil {
		t.Skip("this processor keeps no rough copy")
	}
	var got [1]shortTile
	k.short.round(got[:], []tile{{2: {5: -32767 * 4}, 7: {1: 11, 7: -9}}})
	if want := (shortTile{multiples: [side][side]int16{2: {5: -32767}, 7: {1: 3, 7: -2}}, unit: 4}); got[0] != want {
		t.Errorf("got %v, want %v", got[0], want)
	}
}

func checkRoughKernels[T singleTile | shortTile](t *testing.T, name string, r *roughKernels[T], round func(v, largest float64) float64) {
	t.Helper()
	widths := []int32{1, 2, 3, 2, 4} // also 3 strips of 4 tiles
	l := randomTiles(1, 12)
	for i := range l {
		for j, v := range flat(l[i : i+1]) {
			flat(l[i:])[j] = v * math.Pow(0.1, float64(i%5))
		}
	}
	l[4] = tile{}
	for _, diagonal := range []int{0, 2, 5, 7, 11} {
		for j := range side {
			clear(l[diagonal][j][:j+1]) // as in a finished diagonal tile
		}
	}
	copied := make([]T, len(l))
	r.round(copied, l)
	for i := range l {
		numbers := flat(l[i : i+1])
		largest := max(slices.Max(numbers), -slices.Min(numbers))
		for j, v := range numbers {
			numbers[j] = round(v, largest)
		}
	}
	twins, other := portableKernels(), randomTiles(2, 1)[0][:]
	for sweep, pair := range map[string][2]func(x []lane){
		"forward":        {func(x []lane) { r.forward(x[:3], copied, other[:4]) }, func(x []lane) { twins.forward(x[:3], l, other[:4]) }},
		"backward":       {func(x []lane) { r.backward(other[:3], copied, x[:4]) }, func(x []lane) { twins.backward(other[:3], l, x[:4]) }},
		"backward, tall": {func(x []lane) { r.backward(other, copied, x[:1]) }, func(x []lane) { twins.backward(other, l, x[:1]) }},
		"lower":          {func(x []lane) { r.lower(x, 5, copied, widths) }, func(x []lane) { twins.lower(x, 5, l, widths) }},
		"upper":          {func(x []lane) { r.upper(x, 5, copied, widths) }, func(x []lane) { twins.upper(x, 5, l, widths) }},
	} {
		got, want := aligned[lane](10), aligned[lane](10)
		copy(flat(got), randomVector(3, 10*side))
		copy(want, got)
		pair[0](got)
		pair[1](want)
		if d := distance(flat(got), flat(want)); !(d < 1e-13) {
			t.Errorf("%s, %s: off by %g", name, sweep, d)
		}
	}
}
