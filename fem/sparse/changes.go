package sparse

import (
	"bytes"
	"math"
	"unsafe"
)

// changes tells which groups of a storage, strips or fronts, have new entries. Its zero value watches nothing.
type changes struct {
	// last holds the matrix's values as the last reusing factorisation saw them.
	last []float64
	// changed has a mark for each group, and extents the first and the last of its values.
	changed []bool
	extents [][2]int32
	// The next comparison may pass by so many values at the start, and at the end.
	head, tail int
}

// watchChanges needs the entries in their groups.
func (s *storage) watchChanges() {
	groups := len(s.entryStart) - 1
	s.changes = changes{last: make([]float64, len(s.entries)), changed: make([]bool, groups), extents: make([][2]int32, groups)}
	for group := range groups {
		if entries := s.entriesOf(group); len(entries) > 0 {
			s.extents[group] = [2]int32{entries[0].from, entries[len(entries)-1].from}
		}
	}
}

func (c *changes) confine(from, to int) { c.head, c.tail = from, len(c.last)-to }

// noteChanges marks the groups whose values differ from the last ones, and remembers them.
func (s *storage) noteChanges(values []float64) {
	from, to := s.changedRange(values)
	for group, extent := range s.extents {
		s.changed[group] = int(extent[0]) < to && int(extent[1]) >= from && differ(values, s.last, s.entriesOf(group))
	}
	copy(s.last[from:to], values[from:])
}

func differ(now, last []float64, entries []entry) bool {
	for _, e := range entries {
		if math.Float64bits(*at(now, e.from)) != math.Float64bits(*at(last, e.from)) {
			return true
		}
	}
	return false
}

// changedRange leaves out the unchanged values at both ends, which it compares as plain memory.
func (c *changes) changedRange(values []float64) (from, to int) {
	const block = 128
	same := func(i int) bool { return bytes.Equal(asBytes(values[i:i+block]), asBytes(c.last[i:i+block])) }
	from, to, c.head, c.tail = c.head, len(values)-c.tail, 0, 0
	for to-from >= block && same(from) {
		from += block
	}
	for to-from >= block && same(to-block) {
		to -= block
	}
	return from, to
}

func asBytes(v []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(v))), 8*len(v))
}
