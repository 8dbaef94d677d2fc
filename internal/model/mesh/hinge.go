package mesh

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"bspfem/elements"
	"bspfem/fem"
)

// Hinge is the [fem.Plan.Imperfection] that lets one section of the member bend alone, by taking a little of its
// moment off it. Of the like sections that began the step much as the one that bends fastest it chooses the middle one: in a
// length of constant moment, that is where any self-weight would put the hinge. It leaves alone a hinge that is not
// where the member is bare.
func (m *Member) Hinge(from, to *fem.State, bare func(x float64) bool) fem.Gauge {
	// The weakness outweighs the differences that their histories of cracking leave between equal sections.
	const weakness, sameMoment = 0.02, 0.001
	var fastest elements.SectionState
	most, isBare, kind := 0.0, false, 0
	x := m.sectionX
	for section := range 2 * len(m.beams) {
		before := m.section(from, section)
		if bending := math.Abs(m.section(to, section).Curvature) - math.Abs(before.Curvature); bending > most {
			fastest, most, isBare, kind = before, bending, bare(x(section)), m.kinds[section/2]
		}
	}
	if !isBare {
		return nil
	}
	var rivals []int
	for section := range m.sectionXs {
		if m.kinds[section/2] != kind {
			continue
		}
		s := m.section(from, section)
		if ratio := s.Curvature / fastest.Curvature; math.Abs(s.Moment/fastest.Moment-1) < sameMoment && ratio > 0.5 && ratio < 2 {
			rivals = append(rivals, section)
		}
	}
	if len(rivals) < 2 {
		return nil
	}
	middle := (x(rivals[0]) + x(rivals[len(rivals)-1])) / 2
	chosen := slices.MinFunc(rivals, func(a, b int) int { return cmp.Compare(math.Abs(x(a)-middle), math.Abs(x(b)-middle)) })
	chosen = m.modelled(chosen)
	left, right := m.beams[chosen/2].Ends()
	_, curvature := m.beams[chosen/2].Deformation(chosen % 2)
	return fem.Gauge{}.Plus(weakness*fastest.Moment*(right-left)/2, curvature)
}

// Softens reports whether any beam, taken alone, is unstable at the end of a step. If none is, the member cannot make the path fork.
func (m *Member) Softens(from, to *fem.State) bool {
	// With its other unknowns held, a beam has no rigid movement.
	deforming := []int{2, 3, 5, 6}
	for i, b := range m.beams {
		n, history := len(b.Unknowns()), from.History(m.numbers[i])
		l := fem.Local{Committed: history, Trial: slices.Clone(history), Force: make([]float64, n), Stiffness: make([]float64, n*n)}
		for _, unknown := range b.Unknowns() {
			l.Displacement = append(l.Displacement, to.Displacement[unknown])
		}
		b.Respond(&l)
		var k mat.SymDense
		if k.SubsetSym(mat.NewSymDense(n, l.Stiffness), deforming); !new(mat.Cholesky).Factorize(&k) {
			return true
		}
	}
	return false
}
