package sparse

import (
	"math"
	"slices"
)

// A part of up to leafSize vertices is ordered by minimum degree, and one of more than largePart is searched once more.
const leafSize, largePart = 16, 256

// dissection orders a graph by nested dissection: each part is cut in two by a small separator, which comes last.
type dissection struct {
	*search
	ruler  ruler
	leaves *minimumDegree
	roots  []int32
	// best is the search that gave the best cut of the current part so far.
	best []int32
}

// cut is a level of a search: queue[from:to] separates what comes before from what comes after.
type cut struct {
	from, to int
	cost     float64
}

// dissect returns the vertices in the order of elimination.
func dissect(g *graph) []int32 {
	d := dissection{search: newSearch(g), ruler: newRuler(g), leaves: newMinimumDegree(g)}
	order := slices.Concat(g.others, g.hubs)
	d.order(order[:len(g.others)])
	return order
}

// order rearranges part: along a line if one serves, and else by searches.
func (d *dissection) order(part []int32) {
	if len(part) <= leafSize {
		d.leaves.order(part)
		return
	}
	if l, found := d.ruler.bestLine(part); found {
		below, above := d.ruler.splitAlong(l, part)
		d.order(below)
		d.order(above)
		return
	}
	for _, piece := range d.components(part) {
		if len(piece) <= leafSize {
			d.leaves.order(piece)
			continue
		}
		c := d.bisect(piece)
		if c.to == 0 {
			continue // nearly a clique, in which any order will do
		}
		left, right := d.split(piece, c)
		d.order(left)
		d.order(right)
	}
}

// bisect looks for a cut among the levels of the search that found a connected part, and of one from its far end, which in
// a mesh run straight across. A large part is worth a search from a corner between the two.
func (d *dissection) bisect(part []int32) cut {
	best := cut{cost: math.Inf(1)}
	judge := func(visited []int32) {
		if c := d.bestLevel(visited); c.cost < best.cost {
			best, d.best = c, append(d.best[:0], visited...)
		}
		d.roots = append(d.roots[:0], d.farthest(visited)...)
	}
	try := func(roots ...int32) {
		d.open(part)
		d.spread(roots...)
		judge(d.queue)
	}
	if judge(part); len(part) > largePart {
		try(d.corner(d.roots))
	}
	try(d.roots...)
	for _, v := range part {
		d.level[v] = 0
	}
	return best
}

// bestLevel returns the level of a search with the least weight for the product of the weights that it parts.
func (d *dissection) bestLevel(visited []int32) cut {
	total := 0
	for _, v := range visited {
		total += d.weight(v)
	}
	best := cut{cost: math.Inf(1)}
	before, weight, from := 0, 0, 0
	for k, v := range visited {
		if d.level[v] != d.level[visited[from]] {
			if cost := float64(weight) / (float64(before) * float64(total-before-weight)); cost < best.cost {
				best = cut{from, k, cost}
			}
			before, weight, from = before+weight, 0, k
		}
		weight += d.weight(v)
	}
	return best
}

// split rearranges part into two halves and, after them, their separator. A vertex of the cut that does not touch the second half
// joins the first.
func (d *dissection) split(part []int32, c cut) (left, right []int32) {
	d.open(d.best[c.to:])
	left = append(part[:0], d.best[:c.from]...)
	end := len(part)
	for _, v := range d.best[c.from:c.to] {
		if slices.ContainsFunc(d.neighbours.at(v), func(u int32) bool { return d.level[u] == unvisited }) {
			end--
			part[end], d.level[v] = v, removed
		} else {
			left = append(left, v)
		}
	}
	right = part[len(left):end]
	copy(right, d.best[c.to:])
	for _, v := range right {
		d.level[v] = 0
	}
	return left, right
}
