package sparse

import (
	"math"
	"slices"
)

// Locate tells where each unknown lies in a plane. [Analyse] then cuts the mesh along straight lines where it can, which is
// quicker than a search of its graph and is not misled by elements that span many others. Any places give the right solution.
func (m *Matrix) Locate(place func(unknown int) (x, y float64)) { m.place = place }

// axis ranks the vertices along one coordinate. Those on one line across it share a rank.
type axis []ranks

// ranks holds a vertex's own rank, and the lowest and highest among it and its neighbours.
type ranks struct{ own, lowest, highest int32 }

func newAxis(g *graph, coordinates []float64) axis {
	lines := slices.Compact(slices.Clone(coordinates))
	slices.Sort(lines)
	lines = slices.Compact(lines)
	a := make(axis, g.size())
	for v, c := range coordinates {
		rank, _ := slices.BinarySearch(lines, c)
		a[v].own = int32(rank)
	}
	for _, v := range g.others {
		r := ranks{a[v].own, a[v].own, a[v].own}
		for _, u := range g.neighbours.at(v) {
			if _, isHub := slices.BinarySearch(g.hubs, u); !isHub {
				r.lowest, r.highest = min(r.lowest, a[u].own), max(r.highest, a[u].own)
			}
		}
		a[v] = r
	}
	return a
}

// line lies just above a rank. The vertices that reach across it, from below or else from above, separate the others.
type line struct {
	axis      axis
	rank      int32
	fromBelow bool
	cost      float64
}

// ruler cuts parts of a graph along lines. Its zero value finds none.
type ruler struct {
	*graph
	axes []axis
	// tallies and spare are scratch space.
	tallies []tally
	spare   [2][]int32
}

// tally is the weight below a line, and of the vertices that reach across it from either side; or their change at a rank.
type tally struct{ below, fromBelow, fromAbove int }

func newRuler(g *graph) ruler {
	if g.place == nil {
		return ruler{}
	}
	xs, ys := make([]float64, g.size()), make([]float64, g.size())
	for v := range xs {
		xs[v], ys[v] = g.place(int(g.unknowns.at(int32(v))[0]))
	}
	return ruler{graph: g, axes: []axis{newAxis(g, xs), newAxis(g, ys)}, tallies: make([]tally, g.size())}
}

// bestLine returns the line with the least separator for the product of the weights that it parts. It finds none if
// the places say so little of the couplings that each separator outweighs a side.
func (r *ruler) bestLine(part []int32) (best line, found bool) {
	best.cost = math.Inf(1)
	for _, a := range r.axes {
		low, changes, total := r.tally(a, part)
		try := func(l line, separator, below int) {
			const oneMore = 1 // keeps the balance where nothing crosses
			above := total - below - separator
			l.cost = float64(separator+oneMore) / (float64(below) * float64(above))
			if l.cost < best.cost && separator <= min(below, above) {
				best = l
			}
		}
		var t tally
		for i, c := range changes {
			t = tally{t.below + c.below, t.fromBelow + c.fromBelow, t.fromAbove + c.fromAbove}
			try(line{axis: a, rank: low + int32(i), fromBelow: true}, t.fromBelow, t.below-t.fromBelow)
			try(line{axis: a, rank: low + int32(i)}, t.fromAbove, t.below)
		}
	}
	return best, best.axis != nil
}

// tally returns the changes at each of a part's ranks, from the lowest on, and the part's weight.
func (r *ruler) tally(a axis, part []int32) (low int32, changes []tally, total int) {
	low, high := a[part[0]].own, a[part[0]].own
	for _, v := range part {
		low, high = min(low, a[v].own), max(high, a[v].own)
	}
	changes = r.tallies[:high-low+1]
	clear(changes)
	for _, v := range part {
		weight, own := r.weight(v), &changes[a[v].own-low]
		*own = tally{own.below + weight, own.fromBelow + weight, own.fromAbove - weight}
		changes[min(a[v].highest, high)-low].fromBelow -= weight
		changes[max(a[v].lowest, low)-low].fromAbove += weight
		total += weight
	}
	return low, changes, total
}

// splitAlong rearranges part into two halves and, after them, their separator.
func (r *ruler) splitAlong(l line, part []int32) (below, above []int32) {
	below, above = part[:0], r.spare[0][:0]
	separator := r.spare[1][:0]
	for _, v := range part {
		switch at := l.axis[v]; {
		case at.lowest <= l.rank && l.rank < at.highest && (at.own <= l.rank) == l.fromBelow:
			separator = append(separator, v)
		case at.own <= l.rank:
			below = append(below, v)
		default:
			above = append(above, v)
		}
	}
	r.spare = [2][]int32{above, separator}
	copy(part[len(below):], above)
	copy(part[len(below)+len(above):], separator)
	return below, part[len(below):][:len(above)]
}
