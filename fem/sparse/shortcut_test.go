package sparse

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"bspfem/fem/internal/shortcut"
)

func TestABorderedSolutionMeetsItsEquationsOnAnyThreads(t *testing.T) {
	pieces := grid(90, 50)
	pieces.addGrid(12, 9)
	m := pieces.matrix(1, 0.5)
	point := func(unknown int) []float64 {
		v := make([]float64, m.n)
		v[unknown] = 3
		return v
	}
	// A point after a full vector passes by subtrees in which that one left its marks.
	borders, loads := [][]float64{randomVector(1, m.n), point(0), point(m.n - 1)}, [][]float64{point(5), randomVector(2, m.n), point(m.n / 2)}
	scratch := point(0)
	var first []float64
	for _, threads := range []int{1, 3} {
		f := analyseFronts(m, availableKernels()[0], threads)
		f.Factorise(m)
		var all []float64
		for i, border := range borders {
			given, wantFlexibility := border, floats.Dot(border, solved(f, border))
			for j, load := range loads {
				x := slices.Clone(load)
				multiple, flexibility := shortcut.Of(f).SolveBordered(x, given)
				miss := residual(m, x, floats.AddScaledTo(make([]float64, m.n), load, multiple, border))
				if moved := floats.Dot(border, x); !(miss < 1e-12 && math.Abs(moved) < 1e-11 && math.Abs(flexibility/wantFlexibility-1) < 1e-12) {
					t.Errorf("border %d, load %d: residual %g, moved %g, flexibility %g, want %g", i, j, miss, moved, flexibility, wantFlexibility)
				}
				solved(f, load) // leaves the border in place
				given, all = nil, append(all, x...)
			}
		}
		if first == nil {
			first = all
		} else if !slices.Equal(all, first) {
			t.Errorf("%d threads change the solutions", threads)
		}
		if solve := shortcut.Of(f).SolveBordered; testing.AllocsPerRun(3, func() { solve(scratch, borders[0]) }) > 0 {
			t.Errorf("%d threads: a solution allocates", threads)
		}
	}
}

func TestConfiningHoldsForOneRefactorisation(t *testing.T) {
	m := grid(90, 50).matrix(1, 0.5)
	b := randomVector(1, m.n)
	for _, p := range allPaths()[:3] {
		f := p.analyse(m)
		f.Refactorise(m)
		for round, unknown := range []int{m.n / 2, 0, m.n - 1, 0} {
			place := m.Index(unknown, unknown)
			if m.values[place]++; round%2 == 0 {
				shortcut.Of(f).Confine(place, place+1)
			}
			f.Refactorise(m)
			if miss := residual(m, solved(f, b), b); !(miss < 1e-12) {
				t.Errorf("%s, round %d: the residual is %g", p.name, round, miss)
			}
		}
	}
}
