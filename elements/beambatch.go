package elements

import (
	"bspfem/fem"
	"bspfem/materials"
)

// beamBatch is consecutive beams, which read and add to the whole model's vectors themselves.
type beamBatch []*Beam

// Batch implements [fem.Batcher].
func (b *Beam) Batch(run []fem.Element) (fem.Batch, int) {
	beams := make(beamBatch, 0, len(run))
	for _, e := range run {
		next, ok := e.(*Beam)
		if !ok {
			break
		}
		beams = append(beams, next)
	}
	return beams, len(beams)
}

// Respond implements [fem.Batch].
func (beams beamBatch) Respond(w *fem.Whole) {
	var sections materials.SectionPair
	state, entry := 0, 0
	for i, b := range beams {
		if b.resist(w, state, &sections) {
			w.StillVirgin(i, 1)
		} else if w.Stiffness != nil {
			b.stiffness(w.Stiffness[entry:], &sections)
		}
		state, entry = state+b.StateSize(), entry+len(b.unknowns)*len(b.unknowns)
	}
}
