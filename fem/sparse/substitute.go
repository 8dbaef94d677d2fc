package sparse

import (
	"bytes"
	"math"

	"bspfem/internal/unchecked"
)

// A sweep reads several short streams beside L, too many for the processor to foresee. It asks for each this far ahead.
const frontsAhead, lanesAhead, rowsAhead = 6, 8, 200

// forwardTask solves with L and D for a task's fronts. What a front takes from later rows is carried up the tree as
// its update is, so that every sum has one order whatever the threads do.
func (t *frontTree) forwardTask(task, _ int) {
	if task < t.subtrees && t.passBy(&t.fronts[t.tasks[task].to-1]) {
		return
	}
	for k := t.tasks[task].from; k < t.tasks[task].to; k++ {
		f := &t.fronts[k]
		l := t.l[f.read:]
		unchecked.Prefetch(t.fronts, k+frontsAhead, 1)
		unchecked.Prefetch(f.places, 0, len(f.places))
		unchecked.Prefetch(t.inverse, f.block+lanesAhead, f.width)
		unchecked.Prefetch(t.vectors, f.block+lanesAhead, f.width)
		for r := range t.count {
			vector := t.vector(r)
			x, carry := vector[f.block:][:f.width], vector[f.carry:][:f.height]
			if f.unloaded[r] = t.unloaded(f, r, x); f.unloaded[r] {
				continue
			}
			clear(carry)
			for c := f.children; c >= 0; c = t.fronts[c].sibling {
				child := &t.fronts[c]
				if child.unloaded[r] {
					continue
				}
				from := flat(vector[child.carry:])
				scatterAdd(flat(x), child.places[:child.pivotal], from)
				scatterAdd(flat(carry), child.places[child.pivotal:], from[child.pivotal:])
			}
			t.lower(x, t.stride, l[:triangle(f.width)], t.widths[f.block:][:f.width])
			if f.height > 0 {
				t.forward(carry, l[triangle(f.width):], x)
			}
			t.scale(x, t.inverse[f.block:])
		}
	}
}

// passBy marks the root of a subtree as unloaded if all the vectors are zero in it, and reports whether they are.
func (t *frontTree) passBy(root *front) bool {
	for r := range t.count {
		x := t.vector(r)[t.fronts[root.first].block : root.block+root.width]
		if root.unloaded[r] = allZero(flat(x)); !root.unloaded[r] {
			return false
		}
	}
	return true
}

// unloaded reports whether vector r is zero at a front's pivots x and in all fronts below it. Such a subtree has nothing
// to solve or to carry up.
func (t *frontTree) unloaded(f *front, r int, x []lane) bool {
	for c := f.children; c >= 0; c = t.fronts[c].sibling {
		if !t.fronts[c].unloaded[r] {
			return false
		}
	}
	return allZero(flat(x))
}

// allZero compares each number with the next, as plain memory.
func allZero(v []float64) bool {
	return math.Float64bits(v[0]) == 0 && bytes.Equal(asBytes(v[1:]), asBytes(v[:len(v)-1]))
}

// backwardTask solves with Lᵀ for a task's fronts: first those that have changed, as they lie in memory, and then the rest
// kind by kind, while each is in the cache.
func (t *frontTree) backwardTask(task, _ int) {
	from, to := t.tasks[task].from, t.tasks[task].to
	for k := to - 1; k >= from; k-- {
		if t.kinds[k] < 0 {
			f := &t.fronts[k]
			unchecked.Prefetch(t.fronts, k-frontsAhead, 1)
			unchecked.Prefetch(f.rows, -rowsAhead, len(f.rows))
			unchecked.Prefetch(t.vectors, f.block-lanesAhead, f.width)
			t.backwardFront(f)
		}
	}
	order := t.byKind[from:to]
	for i, k := range order {
		if t.kinds[k] >= 0 {
			next := &t.fronts[order[min(i+1, len(order)-1)]]
			unchecked.Prefetch(t.fronts, int(order[min(i+frontsAhead, len(order)-1)]), 1)
			unchecked.Prefetch(next.rows, 0, len(next.rows))
			t.backwardFront(&t.fronts[k])
		}
	}
}

func (t *frontTree) backwardFront(f *front) {
	l := t.l[f.read:]
	for r := range t.count {
		vector := t.vector(r)
		x, carry := vector[f.block:][:f.width], vector[f.carry:][:f.height]
		if f.height > 0 {
			carry[f.height-1] = lane{}
			gather(flat(carry), f.rows, flat(vector))
			t.backward(carry, l[triangle(f.width):], x)
		}
		t.upper(x, t.stride, l[:triangle(f.width)], t.widths[f.block:][:f.width])
	}
}
