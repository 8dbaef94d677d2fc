package bolts

import (
	"math"

	"bspfem/fem"
	"bspfem/internal/unchecked"
)

// springBatch is consecutive springs, which read and add to the whole model's vectors themselves.
type springBatch struct {
	springs []batchedSpring
	// highest is the last unknown of any. One check of it stands for those of all the terms.
	highest int
}

// batchedSpring holds the gauges of a spring's slips, which lie one after another in memory.
type batchedSpring struct {
	*Spring
	long, trans fem.Gauge
}

// Batch implements [fem.Batcher].
func (s *Spring) Batch(run []fem.Element) (fem.Batch, int) {
	b, terms := &springBatch{springs: make([]batchedSpring, 0, len(run))}, make(fem.Gauge, 0, len(run)*len(s.unknowns))
	gauge := func(spring *Spring, weight func(vector) float64) fem.Gauge {
		from := len(terms)
		for i, w := range spring.weights {
			if weight(w) != 0 {
				terms = append(terms, fem.Term{Unknown: spring.unknowns[i], Weight: weight(w)})
				b.highest = max(b.highest, spring.unknowns[i])
			}
		}
		return terms[from:]
	}
	for _, e := range run {
		next, ok := e.(*Spring)
		if !ok || next.StateSize() != s.StateSize() {
			break
		}
		long, trans := gauge(next, func(w vector) float64 { return w.long }), gauge(next, func(w vector) float64 { return w.trans })
		b.springs = append(b.springs, batchedSpring{next, long, trans})
	}
	return b, len(b.springs)
}

// Respond implements [fem.Batch].
func (b *springBatch) Respond(w *fem.Whole) {
	all, total, entry, size := w.Displacement[:b.highest+1], w.Force[:b.highest+1], 0, b.springs[0].StateSize()
	for i := range b.springs {
		s := &b.springs[i]
		c, slip := s.connection, vector{read(s.long, all), read(s.trans, all)}
		committed, trial := (*springHistory)(w.Committed[i*size:]), (*springHistory)(w.Trial[i*size:])
		var force vector
		if distance := math.Sqrt(slip.long*slip.long + slip.trans*slip.trans); c.staysLinear(distance, committed[:]) {
			force = c.respondLinearly(slip, distance, committed[:], trial[:])
			if size > springStateSize {
				w.Trial[i*size+edgeUp] = 0
			}
			w.StillVirgin(i, 1)
		} else {
			var k tangent
			if force, k = c.respond(slip, w.Committed[i*size:], w.Trial[i*size:]); w.Stiffness != nil {
				s.stiffness(w.Stiffness[entry:], k, w.Kind)
			}
		}
		trial.keep(slip, force)
		spread(s.long, force.long, total)
		spread(s.trans, force.trans, total)
		entry += len(s.unknowns) * len(s.unknowns)
	}
}

// read is [fem.Gauge.Read] without its checks of bounds, and spread is its transpose.
func read(g fem.Gauge, displacement []float64) (sum float64) {
	for _, t := range g {
		sum += t.Weight * *unchecked.At(displacement, t.Unknown)
	}
	return sum
}

func spread(g fem.Gauge, force float64, total []float64) {
	for _, t := range g {
		*unchecked.At(total, t.Unknown) += t.Weight * force
	}
}
