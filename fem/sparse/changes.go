package sparse

import (
	"bytes"
	"math"
	"unsafe"
)

// changes tells which groups of a storage, strips or fronts, have new entries. Its zero value watches nothing.
type changes struct {
	// last holds the matrix's values as the last reusing factorisation saw them, and owners the group of each.
	last   []float64
	owners []int32
	// changed has a mark for each group.
	changed []bool
}

// watchChanges needs the entries in their groups.
func (s *storage) watchChanges() {
	s.changes = changes{make([]float64, len(s.entries)), make([]int32, len(s.entries)), make([]bool, len(s.entryStart)-1)}
	for group := range s.changed {
		for _, e := range s.entries[s.entryStart[group]:s.entryStart[group+1]] {
			s.owners[e.from] = int32(group)
		}
	}
}

// noteChanges marks the groups whose values differ from the last ones, and remembers them. Where a model is elastic, whole
// blocks are the same, and are compared as plain memory.
func (c *changes) noteChanges(values []float64) {
	const block = 128
	clear(c.changed)
	for from := 0; from < len(values); from += block {
		now := values[from:min(from+block, len(values))]
		last := c.last[from:][:len(now)]
		if bytes.Equal(asBytes(now), asBytes(last)) {
			continue
		}
		for i, group := range c.owners[from:][:len(now)] {
			if math.Float64bits(now[i]) != math.Float64bits(last[i]) {
				c.changed[group] = true
			}
		}
		copy(last, now)
	}
}

func asBytes(v []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(v))), 8*len(v))
}
