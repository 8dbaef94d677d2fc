package sparse

import (
	"slices"
	"testing"
)

func TestEqualFrontsShareTheirTilesUntilOneChanges(t *testing.T) {
	const rows = 31
	pattern := grid(rows, 255)
	m, k := NewMatrix(pattern.n, pattern.cliques), availableKernels()[0]
	for i := range m.n {
		for j := m.rowStart[i]; j < m.rowStart[i+1]; j++ {
			m.values[j] = -1
		}
		m.values[m.rowStart[i]] = 18
	}
	b, whole := randomVector(1, m.n), m.wholePattern()
	for _, threads := range []int{1, 3} {
		g := newGraph(whole)
		g.place = func(unknown int) (x, y float64) { return float64(unknown / 2 / rows), float64(unknown / 2 % rows) }
		m, tree := m.WithValues(slices.Clone(m.values)), newFrontTree(whole, g)
		f := tree.prepare(m, k, threads)
		f.Refactorise(m)
		var originals []int
		read := 0
		for _, own := range tree.fronts {
			if own.read == own.l {
				read += own.tiles()
			} else if len(originals) < 20 {
				original := slices.IndexFunc(tree.fronts, func(other front) bool { return other.l == own.read })
				originals = append(originals, int(tree.order[side*tree.fronts[original].block]))
			}
		}
		if 2*read > len(tree.l) {
			t.Errorf("a solution reads %d of %d tiles", read, len(tree.l))
		}
		// The changes fall on fronts that others read, and then on some that read others.
		for _, unknown := range append(originals, m.n/2, m.n-1) {
			m.values[m.Index(unknown, unknown)]++
			f.Refactorise(m)
			if miss := residual(m, solved(f, b), b); !(miss < 1e-13) {
				t.Fatalf("%d threads, after a change at %d: the residual is %g", threads, unknown, miss)
			}
		}
	}
}
