package sparse

import "math/bits"

// numbering is an order of elimination, padded to whole lanes with unknowns that are coupled with nothing.
type numbering struct {
	// order lists the unknowns, with −1 for padding; position is its inverse.
	order, position []int32
	padding         []int32
}

// add numbers a group of unknowns, and pads it.
func (n *numbering) add(unknowns []int32) {
	for _, i := range unknowns {
		n.position[i] = int32(len(n.order))
		n.order = append(n.order, i)
	}
	for len(n.order)%side != 0 {
		n.addPadding()
	}
}

func (n *numbering) addPadding() {
	n.padding = append(n.padding, int32(len(n.order)))
	n.order = append(n.order, -1)
}

// storage is what both methods keep. Its vectors are in the order of elimination.
type storage struct {
	kernels
	numbering
	l []tile
	// inverse is D⁻¹, and diagonal that of the matrix.
	inverse, diagonal []lane
	// vectors holds the right-hand sides, each in stride lanes.
	vectors []lane
	stride  int
	// widths counts the tiles of each lane's strip, up to the diagonal.
	widths []int32
	// The entries of group g, a strip or a front, are entries[entryStart[g]:entryStart[g+1]].
	entries    []entry
	entryStart []int32
	changes
	// rough is nil until a rough solution is wanted. During one, roughly is set and its kernels change places with these.
	rough   *roughCopy
	roughly bool
}

// entry takes one of the matrix's values to its place among the tiles of its group.
type entry struct{ from, to int32 }

func newStorage(k kernels, n numbering, tiles, spareLanes int) *storage {
	lanes := len(n.order) / side
	s := &storage{kernels: k, numbering: n, l: aligned[tile](tiles), inverse: aligned[lane](lanes), diagonal: aligned[lane](lanes)}
	s.stride = lanes + spareLanes
	s.vectors, s.widths = aligned[lane](together*s.stride), make([]int32, lanes)
	return s
}

func (s *storage) vector(r int) []lane { return s.vectors[r*s.stride:][:s.stride] }

// put makes b right-hand side r.
func (s *storage) put(r int, b []float64) {
	x := flat(s.vector(r))
	scatter(x, s.position, b)
	for _, k := range s.padding {
		x[k] = 0
	}
}

// groupEntries sorts the matrix's entries into groups. Both functions take the positions of an entry, row ≥ column:
// group names its group, and place its place there.
func (s *storage) groupEntries(m *Matrix, groups int, group func(row, column int) int, place func(group, row, column int) int) {
	start := make([]int32, groups+2)
	each := func(visit func(row, column, k int)) {
		for i, p := range s.position {
			for k := m.rowStart[i]; k < m.rowStart[i+1]; k++ {
				q := s.position[m.columns[k]]
				visit(int(max(p, q)), int(min(p, q)), k)
			}
		}
	}
	each(func(row, column, _ int) { start[group(row, column)+2]++ })
	for g := range groups {
		start[g+2] += start[g+1]
	}
	s.entries, s.entryStart = make([]entry, len(m.values)), start[:groups+1]
	each(func(row, column, k int) {
		g := group(row, column)
		s.entries[start[g+1]] = entry{int32(k), int32(place(g, row, column))}
		start[g+1]++
	})
}

// assemble sets the tiles of a group to the matrix's values.
func (s *storage) assemble(group int, l []tile, values []float64) {
	clearTiles(l)
	move(flat(l), values, s.entriesOf(group))
}

// entriesOf lists a group's entries in the order of the matrix's values.
func (s *storage) entriesOf(group int) []entry {
	return s.entries[s.entryStart[group]:s.entryStart[group+1]]
}

// move copies entries without checking bounds, which would take a tenth of a small factorisation. Analyse made the
// entries for these tiles, and Factorise has checked the number of values.
func move(dst, src []float64, entries []entry) {
	one := func(e *entry) { *at(dst, e.to) = *at(src, e.from) }
	for ; len(entries) > 4; entries = entries[4:] {
		one(&entries[0])
		one(&entries[1])
		one(&entries[2])
		one(&entries[3])
	}
	for k := range entries {
		one(&entries[k])
	}
}

// keepDiagonal notes the matrix's diagonal from a block's tile c, which has just been assembled.
func (s *storage) keepDiagonal(c *tile, block int) {
	for j := range side {
		s.diagonal[block][j] = c[j][j]
	}
}

// pad gives a unit pivot to the padding of a block, whose diagonal tile is c.
func (s *storage) pad(c *tile, block int) {
	for j, unknown := range s.order[block*side:][:side] {
		if unknown < 0 {
			c[j][j] = 1
		}
	}
}

// finishStrip updates and factorises the diagonal tile that ends a strip, whose other tiles have been eliminated.
func (s *storage) finishStrip(strip, w []tile, block int, p *Pivots) {
	last := len(strip) - 1
	if last > 0 {
		s.subtract(strip[last:], w[:last], strip, 0)
	}
	c, inverse, diagonal := &strip[last], &s.inverse[block], &s.diagonal[block]
	if s.pivot != nil {
		if negative := s.pivot(c, inverse, diagonal); negative >= 0 {
			p.Negative += negative
			return
		}
	}
	negative, small := pivotGo(c, inverse, diagonal)
	p.add(Pivots{negative, bits.OnesCount8(small), block*side + bits.TrailingZeros8(small)})
}
