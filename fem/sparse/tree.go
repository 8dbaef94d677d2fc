package sparse

import "slices"

// front is the dense matrix in which a supernode is eliminated. Its pivots' columns are kept as part of L: a triangle,
// then a rectangle. The triangle to their right is the update, which the parent adds to its own front.
type front struct {
	// block is the first pivot's lane. width and height count the strips of the pivots and of the rows below them.
	block, width, height int
	// l, update and carry are where the front starts in L, among updates and in the vectors' spare lanes.
	l, update, carry int
	// read is where a solution reads L: at l, or at an equal front.
	read   int
	parent int
	// passing says that the parent is in the same task. The update then lies in the stack of the worker, not in the tree's.
	passing bool
	// children leads to the last child, and sibling from there to the one before; −1 ends the list.
	children, sibling int
	// first is the first front of its subtree.
	first int
	// rows are the positions below the pivots. The first pivotal of them are pivots of the parent.
	rows    []int32
	pivotal int
	// places gives each row's place among the parent's pivots or, after the pivotal ones, among the parent's rows.
	places []int32
	runs   []run
	// unloaded is set by a solution, for each of its vectors. Below an unloaded front it may be out of date.
	unloaded [together]bool
}

// run is a range of rows that lie in one strip both of an update and of the parent's front.
type run struct {
	from, strip int32
	mask        uint8
}

// stripStart returns where a strip starts among the front's tiles of L.
func (f *front) stripStart(i int) int {
	if i < f.width {
		return triangle(i)
	}
	return triangle(f.width) + (i-f.width)*f.width
}

func (f *front) tiles() int { return f.stripStart(f.width + f.height) }

// products counts the products of two tiles in the front's elimination.
func (f *front) products() int {
	return f.width*triangle(f.height) + f.height*triangle(f.width) + triangle(f.width)*(f.width+2)/3
}

// The time to assemble a tile of L and read it in a few solves, and to pass on a tile of an update, in products of
// two tiles.
const (
	tileCost   = 12
	updateCost = 3
)

func (f *front) cost() int { return f.products() + tileCost*f.tiles() + updateCost*triangle(f.height) }

// place returns the row of the front that holds a position.
func (f *front) place(position int) int {
	if own := position - side*f.block; own < side*f.width {
		return own
	}
	k, _ := slices.BinarySearch(f.rows, int32(position))
	return side*f.width + k
}

// frontTree is the multifrontal method. Its fronts are in postorder.
type frontTree struct {
	*storage
	numbers numbering
	fronts  []front
	reuses  []reuse
	updates []tile
	schedule
	repeats
}

// newFrontTree orders the unknowns by nested dissection and finds the rows of every front.
func newFrontTree(pattern lists, g *graph) *frontTree {
	nodes := findSupernodes(g, newEliminationTree(g, dissect(g)))
	t := &frontTree{fronts: make([]front, len(nodes)), numbers: numbering{position: make([]int32, pattern.count())}}
	for k, node := range nodes {
		t.fronts[k] = front{block: len(t.numbers.order) / side, width: blocks(len(node.unknowns)), parent: node.parent, children: -1, first: k}
		t.numbers.add(node.unknowns)
	}
	seen := make([]int32, len(t.numbers.order))
	var rows []int32
	for k, node := range nodes {
		f := &t.fronts[k]
		rows = rows[:0]
		include := func(position int32) {
			if int(position) >= side*(f.block+f.width) && seen[position] != int32(k+1) {
				seen[position] = int32(k + 1)
				rows = append(rows, position)
			}
		}
		for c := f.children; c >= 0; c = t.fronts[c].sibling {
			f.first = t.fronts[c].first
			for _, position := range t.fronts[c].rows {
				include(position)
			}
		}
		for _, i := range node.unknowns {
			for _, j := range pattern.at(i) {
				include(t.numbers.position[j])
			}
		}
		slices.Sort(rows)
		f.rows, f.height = slices.Clone(rows), blocks(len(rows))
		if f.parent >= 0 {
			f.sibling, t.fronts[f.parent].children = t.fronts[f.parent].children, k
		}
	}
	return t
}

// cost is comparable with that of a band.
func (t *frontTree) cost() int {
	sum := 0
	for k := range t.fronts {
		sum += t.fronts[k].cost()
	}
	return sum
}

func (t *frontTree) prepare(m *Matrix, k kernels, threads int) *Factor {
	lanes := len(t.numbers.order) / side
	frontOf := make([]int32, lanes)
	t.packIndices()
	tiles := 0
	for i := range t.fronts {
		f := &t.fronts[i]
		f.l = tiles
		tiles += f.tiles()
		for j := range f.width {
			frontOf[f.block+j] = int32(i)
		}
		if f.parent >= 0 {
			f.mapOnto(&t.fronts[f.parent])
		}
	}
	t.plan(threads)
	t.storage = newStorage(k, t.numbers, tiles, t.placeUpdates(lanes)-lanes)
	for block, i := range frontOf {
		t.widths[block] = int32(block - t.fronts[i].block + 1)
	}
	// The unknowns of a node follow one another in a front too, which spares most searches.
	var last struct{ front, position, row int }
	t.groupEntries(m, len(t.fronts), func(_, column int) int { return int(frontOf[column/side]) }, func(i, position, column int) int {
		f, step := &t.fronts[i], position-last.position
		row := last.row + step
		if i != last.front || step < 0 || step > 1 {
			row = f.place(position)
		}
		last.front, last.position, last.row = i, position, row
		return (f.stripStart(row/side)*side+column-side*f.block)*side + row%side
	})
	t.watchChanges()
	t.makeShelves()
	t.repeats = repeats{make([]int32, len(t.fronts)), make([]int32, len(t.fronts)), make([]int32, len(t.fronts))}
	return &Factor{storage: t.storage, method: t}
}

// packIndices puts the fronts' rows in one array and makes room for their places in another, so that a solve reads
// both as streams.
func (t *frontTree) packIndices() {
	count := 0
	for i := range t.fronts {
		count += len(t.fronts[i].rows)
	}
	rows, places := make([]int32, count), make([]int32, count)
	for i := range t.fronts {
		f := &t.fronts[i]
		n := copy(rows, f.rows)
		f.rows, f.places, rows, places = rows[:n], places[:n], rows[n:], places[n:]
	}
}

// mapOnto finds where the front's update goes in its parent.
func (f *front) mapOnto(parent *front) {
	f.runs = make([]run, 0, 2*f.height+1)
	next := 0
	for k, position := range f.rows {
		row := int(position) - side*parent.block
		if row < side*parent.width {
			f.pivotal++
			f.places[k] = int32(row)
		} else {
			for parent.rows[next] != position {
				next++
			}
			f.places[k], row = int32(next), side*parent.width+next
		}
		if strip := int32(row / side); k%side == 0 || f.runs[len(f.runs)-1].strip != strip {
			f.runs = append(f.runs, run{from: int32(k), strip: strip})
		}
		f.runs[len(f.runs)-1].mask |= 1 << (row % side)
	}
}

// placeUpdates makes room for what each front hands to its parent, and returns where the carries end. The last update of
// a task is kept for the next factorisation. The others share their worker's stack, which so stays in the cache.
func (t *frontTree) placeUpdates(carries int) int {
	kept, deepest := 0, 0
	for _, task := range t.tasks {
		deepest = max(deepest, t.stack(task, 0, triangle, func(f *front) *int { return &f.update }))
		carries = t.stack(task, carries, func(height int) int { return height }, func(f *front) *int { return &f.carry })
		last := &t.fronts[task.to-1]
		last.update, last.carry = kept, carries
		kept, carries = kept+triangle(last.height), carries+last.height
	}
	t.updates = aligned[tile](kept)
	for _, w := range t.workers {
		w.stack = aligned[tile](deepest)
	}
	return carries
}

// stack places something of a task's fronts, but for the last, that lives until the parent has used it, and returns where
// the room ends. There are two stacks, for the fronts at even and at odd depths, so that a front is built while its
// children's results are still in place, and nothing is moved.
func (t *frontTree) stack(task task, start int, size func(height int) int, offset func(*front) *int) int {
	fronts, odd := t.fronts[task.from:task.to-1], make([]int, task.to-task.from)
	for k := range slices.Backward(fronts) {
		fronts[k].passing, odd[k] = true, 1-odd[fronts[k].parent-task.from]
	}
	var top, peak [2]int
	for k := range fronts {
		f, own := &fronts[k], odd[k]
		*offset(f) = top[own]
		top[own] += size(f.height)
		peak[own] = max(peak[own], top[own])
		for c := f.children; c >= 0; c = t.fronts[c].sibling {
			top[1-own] -= size(t.fronts[c].height)
		}
	}
	for k := range fronts {
		*offset(&fronts[k]) += start + odd[k]*peak[0]
	}
	return start + peak[0] + peak[1]
}
