package fem

import (
	"slices"

	"bspfem/internal/unchecked"
)

// stencil is the part of a block that only an assembly of the stiffness reads.
type stencil struct {
	entries []entry
	// weights is nil unless the element touches a tied unknown.
	weights []float64
	// virgin holds what each entry has added to system.linear, if the element can say that it is still virgin.
	virgin []float64
}

// entry adds one number of an element's stiffness to one of the matrix.
type entry struct{ local, global int32 }

// scatter adds to the matrix what the element's stiffness has beyond its virgin entries.
func (b *stencil) scatter(values, stiffness []float64) {
	// The entries were made for these two arrays.
	global := func(e *entry) *float64 { return unchecked.At(values, int(e.global)) }
	local := func(e *entry) float64 { return *unchecked.At(stiffness, int(e.local)) }
	switch entries := b.entries; {
	case b.weights != nil:
		for i, weight := range b.weights[:len(entries)] {
			*global(&entries[i]) += weight * local(&entries[i])
		}
		for i, virgin := range b.virgin {
			*global(&entries[i]) -= virgin
		}
	case b.virgin != nil:
		for i, virgin := range b.virgin[:len(entries)] {
			*global(&entries[i]) += local(&entries[i]) - virgin
		}
	default:
		for ; len(entries) >= 4; entries = entries[4:] {
			*global(&entries[0]) += local(&entries[0])
			*global(&entries[1]) += local(&entries[1])
			*global(&entries[2]) += local(&entries[2])
			*global(&entries[3]) += local(&entries[3])
		}
		for i := range entries {
			*global(&entries[i]) += local(&entries[i])
		}
	}
}

func (s *system) mapEntries(b *block, inFree []Gauge, equations int) {
	n := len(b.unknowns)
	tied := slices.ContainsFunc(b.unknowns, func(unknown int32) bool { return s.model.unknowns[unknown].tie != nil })
	b.entries = make([]entry, 0, equations*(equations+1)/2)
	for i, rowUnknown := range b.unknowns {
		for j, columnUnknown := range b.unknowns {
			for _, row := range inFree[rowUnknown] {
				for _, column := range inFree[columnUnknown] {
					if row.Unknown > column.Unknown {
						continue
					}
					global := s.matrix.Index(s.equation[row.Unknown], s.equation[column.Unknown])
					b.entries = append(b.entries, entry{int32(i*n + j), int32(global)})
					if tied {
						b.weights = append(b.weights, row.Weight*column.Weight)
					}
				}
			}
		}
	}
}
