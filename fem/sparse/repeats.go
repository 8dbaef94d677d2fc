package sparse

import (
	"bytes"
	"cmp"
	"slices"
)

// repeats lets fronts with equal tiles of L be solved with one copy. Where a regular mesh is elastic, its substructures
// repeat, and the few that differ stay in the cache.
type repeats struct {
	// kinds has the same number for equal fronts, and −1 for one that has changed since they were compared.
	kinds []int32
	// byKind lists each task's fronts with parents before children, and equal ones together.
	byKind []int32
	// scratch has room for a number of each front.
	scratch []int32
}

// findRepeats compares the fronts, all of which have just been computed.
func (t *frontTree) findRepeats() {
	compare := func(a, b int32) int {
		f, g := &t.fronts[a], &t.fronts[b]
		return bytes.Compare(asBytes(flat(t.l[f.l:][:f.tiles()])), asBytes(flat(t.l[g.l:][:g.tiles()])))
	}
	sorted := t.scratch
	for k := range sorted {
		sorted[k], t.reuses[k].outdated = int32(k), false
	}
	slices.SortFunc(sorted, compare)
	kind := int32(0)
	for _, k := range sorted {
		if compare(k, kind) != 0 {
			kind = k
		}
		t.kinds[k], t.byKind[k] = kind, k
	}
	for _, task := range t.tasks {
		slices.SortFunc(t.byKind[task.from:task.to], func(a, b int32) int {
			return cmp.Or(cmp.Compare(int(b)-t.fronts[b].first, int(a)-t.fronts[a].first), cmp.Compare(t.kinds[a], t.kinds[b]), cmp.Compare(a, b))
		})
	}
}

// shareRepeats points each front at the first of its kind that is still unchanged.
func (t *frontTree) shareRepeats() {
	first := t.scratch
	for k := range first {
		first[k] = -1
	}
	for k := range t.fronts {
		f := &t.fronts[k]
		if f.read = f.l; t.reuses[k].outdated {
			t.kinds[k] = -1
		}
		if kind := t.kinds[k]; kind >= 0 {
			if first[kind] < 0 {
				first[kind] = int32(f.l)
			}
			f.read = int(first[kind])
		}
	}
}
