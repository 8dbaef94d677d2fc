package sparse

import (
	"cmp"
	"slices"
)

// eliminationTree links each vertex to the first later one in its column of L.
type eliminationTree struct {
	// order is a postorder: every subtree is consecutive. parent and below are by vertex.
	order, parent []int32
	// below counts the rows of L under the vertex's own unknowns.
	below []int32
}

func newEliminationTree(g *graph, order []int32) eliminationTree {
	n := len(order)
	t := eliminationTree{make([]int32, n), slices.Repeat([]int32{-1}, n), make([]int32, n)}
	// highest is a short cut from a vertex towards the root of its tree so far (Liu 1986).
	highest := slices.Repeat([]int32{-1}, n)
	for _, v := range order {
		highest[v] = v
		for _, u := range g.neighbours.at(v) {
			for highest[u] >= 0 && highest[u] != v {
				next := highest[u]
				if highest[u] = v; next == u {
					t.parent[u] = v
				}
				u = next
			}
		}
	}
	size := slices.Repeat([]int32{1}, n)
	for _, v := range order {
		if p := t.parent[v]; p >= 0 {
			size[p] += size[v]
		}
	}
	// Each subtree takes the end of the room that is left in its parent's.
	end, rootsEnd := highest, int32(n)
	for _, v := range slices.Backward(order) {
		room := &rootsEnd
		if p := t.parent[v]; p >= 0 {
			room = &end[p]
		}
		end[v] = *room - 1
		t.order[end[v]] = v
		*room -= size[v]
	}
	t.countRows(g)
	return t
}

// countRows fills below, after Gilbert, Ng and Peyton (1994). A row of L is the union of the paths that lead up from its entries
// in the matrix. Its weight is added where each path starts and taken away where it ends, and then summed over subtrees.
func (t eliminationTree) countRows(g *graph) {
	// latest is the start of a row's last path. finished leads from a vertex that is done towards the first that is not.
	latest, finished := slices.Repeat([]int32{-1}, g.size()), slices.Repeat([]int32{-1}, g.size())
	for _, u := range t.order {
		for _, v := range g.neighbours.at(u) {
			if finished[v] >= 0 {
				continue
			}
			end := v
			if latest[v] >= 0 {
				end = firstUnfinished(finished, latest[v])
			}
			weight := int32(g.weight(v))
			t.below[u] += weight
			t.below[end] -= weight
			latest[v] = u
		}
		if p := t.parent[u]; p >= 0 {
			finished[u] = p
			t.below[p] += t.below[u]
		}
	}
}

// firstUnfinished follows the links from v to their end, and shortens them.
func firstUnfinished(finished []int32, v int32) int32 {
	end := v
	for finished[end] >= 0 {
		end = finished[end]
	}
	for v != end {
		finished[v], v = end, finished[v]
	}
	return end
}

// supernode is a group of unknowns that are eliminated together, as the pivots of one front.
type supernode struct {
	unknowns []int32
	// parent is a later supernode, or −1.
	parent int
}

// frontCost is the price of one more front with so many rows below its pivots, in stored entries of L.
func frontCost(rows int) int { return 60 + 4*rows }

// pivotsToKeep decides how many of the unknowns that wait at a vertex get a front there. The others move up to the
// parent, where their columns are longer by extra rows. A front has whole tiles, so it pays for any padding.
func pivotsToKeep(waiting, rows, extra int) int {
	rest := waiting % side
	keep, cost := 0, waiting*extra
	if c := frontCost(rows+rest) + rest*extra; c < cost {
		keep, cost = waiting-rest, c
	}
	if c := frontCost(rows) + (side-rest)*(rows+waiting); rest > 0 && c < cost {
		keep = waiting
	}
	return keep
}

// findSupernodes groups the unknowns, and returns the groups in postorder.
func findSupernodes(g *graph, t eliminationTree) []supernode {
	type waiting struct {
		vertex   int32
		unknowns []int32
	}
	var stack []waiting
	kept := make([][]int32, g.size())
	for _, v := range t.order {
		from := len(stack)
		for from > 0 && t.parent[stack[from-1].vertex] == v {
			from--
		}
		// The child whose columns are most like the parent's chooses first.
		children := stack[from:]
		slices.SortStableFunc(children, func(a, b waiting) int { return cmp.Compare(t.below[b.vertex], t.below[a.vertex]) })
		var moved []int32
		for _, c := range children {
			rows := int(t.below[c.vertex])
			keep := pivotsToKeep(len(c.unknowns), rows, len(moved)+g.weight(v)+int(t.below[v])-rows)
			kept[c.vertex] = c.unknowns[:keep]
			if moved == nil {
				moved = c.unknowns[keep:]
			} else {
				moved = append(moved, c.unknowns[keep:]...)
			}
		}
		stack, moved = stack[:from], append(moved, g.unknowns.at(v)...)
		if t.parent[v] < 0 {
			kept[v] = moved
		} else {
			stack = append(stack, waiting{v, moved})
		}
	}
	return linkSupernodes(t, kept)
}

// linkSupernodes makes a supernode of each vertex that kept unknowns. Its parent is the next such vertex up the tree.
func linkSupernodes(t eliminationTree, kept [][]int32) []supernode {
	var nodes []supernode
	nearest := make([]int, len(kept))
	for _, v := range t.order {
		if len(kept[v]) > 0 {
			nearest[v] = len(nodes)
			nodes = append(nodes, supernode{kept[v], -1})
		}
	}
	for _, v := range slices.Backward(t.order) {
		switch p := t.parent[v]; {
		case p < 0:
		case len(kept[v]) > 0:
			nodes[nearest[v]].parent = nearest[p]
		default:
			nearest[v] = nearest[p]
		}
	}
	return nodes
}
