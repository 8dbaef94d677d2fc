package sparse

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// shuffled renumbers the unknowns at random, so that no ordering can lean on the mesher's.
func (m mesh) shuffled() mesh {
	number := rand.New(rand.NewPCG(1, 3)).Perm(m.n)
	for _, clique := range m.cliques {
		for k, i := range clique {
			clique[k] = number[i]
		}
	}
	return m
}

func (m mesh) graph() *graph { return newGraph(NewMatrix(m.n, m.cliques).wholePattern()) }

// fill counts the pairs of vertices that L couples, each vertex having two unknowns.
func fill(g *graph, order []int32) float64 {
	sum := 0.0
	for _, rows := range newEliminationTree(g, order).below {
		sum += float64(rows) / 2
	}
	return sum
}

// georgeOrder is the textbook dissection of a grid, which knows where the nodes are.
func georgeOrder(columns, i0, i1, j0, j1 int) (order []int32) {
	switch i, j := (i0+i1)/2, (j0+j1)/2; {
	case i1 <= i0 || j1 <= j0:
	case i1-i0 >= j1-j0:
		order = append(georgeOrder(columns, i0, i, j0, j1), georgeOrder(columns, i+1, i1, j0, j1)...)
		for j := j0; j < j1; j++ {
			order = append(order, int32(j*columns+i))
		}
	default:
		order = append(georgeOrder(columns, i0, i1, j0, j), georgeOrder(columns, i0, i1, j+1, j1)...)
		for i := i0; i < i1; i++ {
			order = append(order, int32(j*columns+i))
		}
	}
	return order
}

func TestDissectionIsNearTheGeometricOne(t *testing.T) {
	for _, size := range [][2]int{{63, 63}, {200, 31}} {
		columns, rows := size[0], size[1]
		g := grid(columns, rows).shuffled().graph()
		if g.size() != columns*rows {
			t.Fatalf("%v: %d vertices, want one a node", size, g.size())
		}
		ratio := fill(g, dissect(g)) / fill(grid(columns, rows).graph(), georgeOrder(columns, 0, columns, 0, rows))
		if t.Logf("%v: %.2f times the fill", size, ratio); !(math.Abs(ratio-1) < 0.15) {
			t.Fail()
		}
	}
}

// located gives a grid's graph the places of its nodes.
func located(columns, rows int, place func(column, row int) (x, y float64)) *graph {
	g := grid(columns, rows).graph()
	g.place = func(unknown int) (x, y float64) { return place(unknown/2%columns, unknown/2/columns) }
	return g
}

func TestAnyPlacesGiveAnOrderNearTheGeometricOne(t *testing.T) {
	const columns, rows = 100, 40
	random := rand.New(rand.NewPCG(1, 4))
	george := fill(grid(columns, rows).graph(), georgeOrder(columns, 0, columns, 0, rows))
	for name, place := range map[string]func(i, j int) (x, y float64){
		"true":        func(i, j int) (x, y float64) { return float64(i * i), float64(j) },
		"one point":   func(_, _ int) (x, y float64) { return 0, 0 },
		"random":      func(_, _ int) (x, y float64) { return random.Float64(), random.Float64() },
		"not numbers": func(i, _ int) (x, y float64) { return math.NaN(), math.Inf(i%2 - 1) },
	} {
		g := located(columns, rows, place)
		order := dissect(g)
		if !slices.Equal(slices.Sorted(slices.Values(order)), g.others) {
			t.Fatalf("%s: the order lacks a vertex", name)
		}
		if ratio := fill(g, order) / george; !(ratio < 1.15) {
			t.Errorf("%s: %.2f times the fill", name, ratio)
		}
	}
}

func TestPlacesKeepWideElementsFromMisleadingTheDissection(t *testing.T) {
	const columns, rows, patch = 200, 50, 5
	var m mesh
	beam, plate := m.addGrid(columns, rows), m.addGrid(columns, rows)
	for i := 3; i+patch <= columns; i += 12 {
		for _, j := range []int{20, 36} {
			m.cliques = append(m.cliques, append(beam(i, j, patch), plate(i, j, patch)...))
		}
	}
	g := m.graph()
	blind := fill(g, dissect(g))
	g.place = func(unknown int) (x, y float64) {
		return float64(unknown / 2 % columns), float64(unknown / 2 / columns % rows)
	}
	if ratio := fill(g, dissect(g)) / blind; !(ratio < 0.97) {
		t.Errorf("%.2f times the fill without places", ratio)
	}
}

func TestABandIsAsNarrowAsTheMesh(t *testing.T) {
	// A node reaches back over one column of 11 nodes and one more, which is three lanes.
	if b := newBand(grid(200, 11).shuffled().graph()); b.tiles() > 5*b.strips() {
		t.Errorf("grid: %d tiles in %d strips", b.tiles(), b.strips())
	}
	// The beams repeat every eight unknowns, so away from their ends a strip need only reach the one before.
	if b := newBand(twinBeams(50).graph()); b.tiles() > 2*b.strips()+2 {
		t.Errorf("beams: %d tiles in %d strips", b.tiles(), b.strips())
	}
}

func TestAnalyseChoosesTheMethod(t *testing.T) {
	for name, c := range map[string]struct {
		mesh
		want method
	}{
		"beams": {twinBeams(50), &band{}}, "long beams": {twinBeams(2000), &band{}}, "short strip": {grid(30, 20), &band{}},
		"strip": {grid(100, 20), &twinBand{}}, "square": {grid(70, 60), &frontTree{}},
	} {
		if got := Analyse(NewMatrix(c.n, c.cliques), 1).method; reflect.TypeOf(got) != reflect.TypeOf(c.want) {
			t.Errorf("%s: %T, want %T", name, got, c.want)
		}
	}
	for rows, want := range map[int]method{60: &twinBand{}, 120: &frontTree{}} {
		m := grid(130, rows)
		if got := AnalyseForSolving(NewMatrix(m.n, m.cliques), 1).method; reflect.TypeOf(got) != reflect.TypeOf(want) {
			t.Errorf("%d rows for many solutions: %T, want %T", rows, got, want)
		}
	}
}

func TestABandThatIsTakenAtOnceCostsLessThanFronts(t *testing.T) {
	taken := 0
	for _, rows := range []int{12, 20, 31, 38, 50} {
		for _, slenderness := range []int{1, 2, 6, 10} {
			c := grid(slenderness*rows, rows)
			pattern := NewMatrix(c.n, c.cliques).wholePattern()
			g := newGraph(pattern)
			if b := newBand(g); b.narrow() {
				taken++
				if fronts := newFrontTree(pattern, g).cost(); b.cost() > fronts {
					t.Errorf("%d × %d: the band costs %d, and fronts %d", slenderness*rows, rows, b.cost(), fronts)
				}
			}
		}
	}
	if taken <= 4 {
		t.Errorf("only the %d narrowest bands were taken at once", taken)
	}
}
