package fem

import (
	"slices"

	"bspfem/internal/unchecked"
)

// stencil is the part of a block that only an assembly of the stiffness reads.
type stencil struct {
	// entries count the matrix's values from first on, so that equal elements of a regular mesh share them.
	entries []entry
	first   int
	// weights is nil unless the element touches a tied unknown.
	weights []float64
	// virgin holds what each entry has added to system.linear, if the element can say that it is still virgin.
	virgin []float64
}

// entry adds one number of an element's stiffness to one of the matrix.
type entry struct{ local, global int32 }

// span is a range of the matrix's values.
type span struct{ from, to int }

func (s *span) include(other span) {
	if s.to == 0 {
		*s = other
	} else if other.to > 0 {
		s.from, s.to = min(s.from, other.from), max(s.to, other.to)
	}
}

// scatter adds to the matrix what the element's stiffness has beyond its virgin entries, and says where.
func (b *stencil) scatter(values, stiffness []float64) span {
	if len(b.entries) == 0 {
		return span{}
	}
	values = values[b.first:]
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
	return span{b.first, b.first + int(b.entries[len(b.entries)-1].global) + 1}
}

// share is the part that one equation has in one of an element's unknowns.
type share struct {
	equation, local int
	weight          float64
}

// mapEntries gives every block its stencil.
func (s *system) mapEntries(inFree []Gauge) {
	var shares []share
	var entries []entry
	known := map[uint64][]entry{}
	for i := range s.blocks {
		b, tied := &s.blocks[i], false
		shares = shares[:0]
		for local, unknown := range b.unknowns {
			tied = tied || s.equation[unknown] < 0 && len(inFree[unknown]) > 0
			for _, t := range inFree[unknown] {
				shares = append(shares, share{s.equation[t.Unknown], local, t.Weight})
			}
		}
		slices.SortStableFunc(shares, func(a, b share) int { return a.equation - b.equation })
		entries = s.mapShares(entries[:0], b, shares, tied)
		key := hashOf(entries)
		if b.entries = known[key]; !slices.Equal(b.entries, entries) {
			b.entries = slices.Clone(entries)
			known[key] = b.entries
		}
	}
}

func hashOf(entries []entry) (hash uint64) {
	for _, e := range entries {
		hash = 33*hash + uint64(e.local)<<32 + uint64(e.global)
	}
	return hash
}

// mapShares takes ascending equations. Consecutive ones are neighbours in a row of the matrix, so only a gap needs a search.
func (s *system) mapShares(entries []entry, b *block, shares []share, tied bool) []entry {
	if len(shares) > 0 {
		b.first = s.matrix.Index(shares[0].equation, shares[0].equation)
	}
	first := 0
	for _, row := range shares {
		for shares[first].equation < row.equation {
			first++
		}
		last, global := -2, 0
		for _, column := range shares[first:] {
			if step := column.equation - last; step <= 1 {
				global += step
			} else {
				global = s.matrix.Index(row.equation, column.equation)
			}
			last = column.equation
			entries = append(entries, entry{int32(row.local*len(b.unknowns) + column.local), int32(global - b.first)})
			if tied {
				b.weights = append(b.weights, row.weight*column.weight)
			}
		}
	}
	return entries
}
