package fem

import "math"

// Footprint estimates, in bytes, the most memory that [Follow] needs for a plane mesh that is like this model with so
// many times its elements.
func (m *Model) Footprint(times float64) float64 {
	const (
		// histories counts the states that can exist at once: committed, trial, those kept while an event or a branch is
		// sought, and a caller's copy of the peak.
		histories = 5
		// perUnknown is for the model, the vectors and the ordering, and perFill for the factor and its rough copy, which have a
		// number of entries for each unknown that grows with the logarithm of their count.
		perUnknown, perFill = 500, 80
		perElement          = 300
		// perCoupling is for an entry of an element's matrix: its place, and its share of the global matrix and its copies.
		perCoupling = 75
	)
	elements := 0
	for _, e := range m.elements {
		n := len(e.Unknowns())
		elements += perElement + histories*8*e.StateSize() + perCoupling*n*(n+1)/2
	}
	unknowns := times * float64(len(m.unknowns))
	return times*float64(elements) + unknowns*(perUnknown+perFill*math.Log2(1+unknowns))
}
