package sparse

import (
	"math"
	"slices"
)

// lists holds many short lists in one array.
type lists struct{ start, items []int32 }

func (l lists) count() int { return len(l.start) - 1 }

func (l lists) at(i int32) []int32 { return l.items[l.start[i]:l.start[i+1]] }

// graph has a vertex for each group of unknowns with the same couplings, such as those of a node.
type graph struct {
	neighbours, unknowns lists
	// hubs are coupled with so much that they hide the shape of the mesh. Every ordering puts them last.
	hubs, others []int32
	// place is that of [Matrix.Locate], or nil.
	place func(unknown int) (x, y float64)
}

func (g *graph) size() int { return g.unknowns.count() }

func (g *graph) weight(v int32) int { return int(g.unknowns.start[v+1] - g.unknowns.start[v]) }

// expand lists the unknowns of the vertices.
func (g *graph) expand(vertices []int32) []int32 {
	unknowns := make([]int32, 0, len(g.unknowns.items))
	for _, v := range vertices {
		unknowns = append(unknowns, g.unknowns.at(v)...)
	}
	return unknowns
}

// newGraph compresses the pattern of a whole symmetric matrix.
func newGraph(rows lists) *graph {
	n := rows.count()
	g := &graph{unknowns: lists{make([]int32, 1, n+1), make([]int32, 0, n)}}
	vertexOf := slices.Repeat([]int32{-1}, n)
	edges := 0
	for i := range int32(n) {
		if vertexOf[i] >= 0 {
			continue
		}
		row := rows.at(i)
		for _, j := range row {
			if j == i || j > i && slices.Equal(row, rows.at(j)) {
				vertexOf[j] = int32(g.size())
				g.unknowns.items = append(g.unknowns.items, j)
			}
		}
		g.unknowns.start = append(g.unknowns.start, int32(len(g.unknowns.items)))
		edges += len(row) / g.weight(vertexOf[i])
	}
	g.neighbours = lists{make([]int32, 1, g.size()+1), make([]int32, 0, edges)}
	g.others = make([]int32, 0, g.size())
	hubDegree := max(40, int(5*math.Sqrt(float64(g.size()))))
	for v := range int32(g.size()) {
		for _, j := range rows.at(g.unknowns.at(v)[0]) {
			if u := vertexOf[j]; u != v && g.unknowns.items[g.unknowns.start[u]] == j {
				g.neighbours.items = append(g.neighbours.items, u)
			}
		}
		g.neighbours.start = append(g.neighbours.start, int32(len(g.neighbours.items)))
		if len(g.neighbours.at(v)) > hubDegree {
			g.hubs = append(g.hubs, v)
		} else {
			g.others = append(g.others, v)
		}
	}
	return g
}

// The level of a vertex that a search may enter, and of one that is ordered for good.
const (
	unvisited = -1
	removed   = math.MaxInt32
)

// search explores parts of a graph breadth first.
type search struct {
	*graph
	// level is the distance from the roots of the last search.
	level []int32
	// queue lists the visited vertices by level.
	queue []int32
}

func newSearch(g *graph) *search {
	return &search{g, slices.Repeat([]int32{removed}, g.size()), make([]int32, 0, g.size())}
}

// open starts a search of the given vertices alone.
func (s *search) open(part []int32) {
	for _, v := range part {
		s.level[v] = unvisited
	}
	s.queue = s.queue[:0]
}

// spread appends to the queue the unvisited roots, and all that can be reached from them.
func (s *search) spread(roots ...int32) {
	queue, level := s.queue, s.level
	next := len(queue)
	for _, v := range roots {
		if level[v] == unvisited {
			level[v] = 0
			queue = append(queue, v)
		}
	}
	for ; next < len(queue); next++ {
		v := queue[next]
		for _, u := range s.neighbours.at(v) {
			if level[u] == unvisited {
				level[u] = level[v] + 1
				queue = append(queue, u)
			}
		}
	}
	s.queue = queue
}

// components rearranges part into its connected pieces, each in the order of a search, and returns them.
func (s *search) components(part []int32) [][]int32 {
	var pieces [][]int32
	s.open(part)
	for _, v := range part {
		if from := len(s.queue); s.level[v] == unvisited {
			s.spread(v)
			pieces = append(pieces, part[from:len(s.queue)])
		}
	}
	copy(part, s.queue)
	return pieces
}

// farthest returns the last level of vertices that are in the order of the last search.
func (s *search) farthest(visited []int32) []int32 {
	from := len(visited) - 1
	for from > 0 && s.level[visited[from-1]] == s.level[visited[from]] {
		from--
	}
	return visited[from:]
}

// corner returns the vertex with fewest neighbours.
func (s *search) corner(among []int32) int32 {
	return slices.MinFunc(among, func(a, b int32) int { return len(s.neighbours.at(a)) - len(s.neighbours.at(b)) })
}

// bandOrders returns two reverse Cuthill–McKee orders of the vertices: one spreads from a corner, and the other from
// the whole of the far end, which keeps the levels of a rectangular mesh straight.
func bandOrders(g *graph) [2][]int32 {
	s := newSearch(g)
	var orders [2][]int32
	for _, piece := range s.components(slices.Clone(g.others)) {
		roots := []int32{s.corner(s.farthest(piece))}
		for k := range orders {
			s.open(piece)
			s.spread(roots...)
			roots = append(roots[:0], s.farthest(s.queue)...)
			slices.Reverse(s.queue)
			orders[k] = append(orders[k], s.queue...)
		}
	}
	return [2][]int32{append(orders[0], g.hubs...), append(orders[1], g.hubs...)}
}
