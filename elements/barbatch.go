package elements

import "bspfem/fem"

// barBatch is consecutive bars with histories of one size. Its copies of them share two arrays, which it reads in order.
type barBatch []Bar

// Batch implements [fem.Batcher].
func (b *Bar) Batch(run []fem.Element) (fem.Batch, int) {
	bars := make(barBatch, 0, len(run))
	unknowns, weights := make([]int, 0, len(run)*len(b.unknowns)), make([]float64, 0, len(run)*len(b.unknowns))
	for _, e := range run {
		next, ok := e.(*Bar)
		if !ok || next.StateSize() != b.StateSize() {
			break
		}
		bar, from := *next, len(unknowns)
		unknowns, weights = append(unknowns, bar.unknowns...), append(weights, bar.weights...)
		bar.unknowns, bar.weights = unknowns[from:], weights[from:]
		bars = append(bars, bar)
	}
	return bars, len(bars)
}

// Respond implements [fem.Batch].
func (bars barBatch) Respond(w *fem.Whole) {
	all, total, size, entry := w.Displacement, w.Force, bars[0].StateSize(), 0
	for i := range bars {
		b, strain := &bars[i], 0.0
		for k, unknown := range b.unknowns {
			strain += b.weights[k] * all[unknown]
		}
		stress, slope := b.resist(strain, w.Committed[i*size:][:size], w.Trial[i*size:][:size])
		for k, unknown := range b.unknowns {
			total[unknown] += b.volume * stress * b.weights[k]
		}
		if w.Stiffness != nil {
			b.stiffness(w.Stiffness[entry:], slope, w.Kind)
			entry += len(b.unknowns) * len(b.unknowns)
		}
	}
}
