package membrane

import (
	"slices"

	"bspfem/fem"
	"bspfem/internal/lanes"
	"bspfem/internal/unchecked"
	"bspfem/materials"
)

//go:generate go run bspfem/internal/lanes/generate

// respond is [Quad.Respond] for a quad without rounded steel.
//
//lanes:interleave c shape u force
func respond(c *curves, shape *rectangle, mean *materials.Plane, u *nodal, committed, trial *quadHistory, force *nodal, k *matrix) {
	var d damage
	var e, sums, slopes strains
	c.degrade(*mean, committed[:], trial[:], &d)
	shape.strains(u, &e)
	c.resist(&d, &e, committed[concreteStates:], trial[concreteStates:], &sums, &slopes)
	shape.spread(&sums, force)
	c.stiffness(shape, &d, &e, &slopes, k)
}

// forces is where most of an analysis is spent. Its kernel leaves out the work on the matrix that it drops.
//
//lanes:interleave c shape u force
func forces(c *curves, shape *rectangle, mean *materials.Plane, u *nodal, committed, trial *quadHistory, force *nodal) {
	respond(c, shape, mean, u, committed, trial, force, &matrix{})
}

// batch is consecutive quads of a web, in groups of eight.
type batch struct {
	groups []group
	mean   int
}

type group struct {
	shape    lanes.Interleaved[rectangle]
	unknowns lanes.Unknowns
	law      *lanes.Interleaved[curves]
}

// Batch implements [fem.Batcher].
func (q *Quad) Batch(run []fem.Element) (fem.Batch, int) {
	b := &batch{mean: q.mean}
	for from := 0; lanes.Available() && from+lanes.Count <= len(run); from += lanes.Count {
		var g group
		var laws [lanes.Count]*Concrete
		for lane := range laws {
			next, ok := run[from+lane].(*Quad)
			if !ok || next.web != q.web || next.mean != q.mean+3*(from+lane) || next.StateSize() != quadStates {
				return b, from
			}
			laws[lane] = next.law
			g.shape.Set(lane, &next.rectangle)
			g.unknowns.Set(lane, next.Unknowns())
		}
		g.law = q.web.interleave(laws)
		b.groups = append(slices.Grow(b.groups, (len(run)-from)/lanes.Count), g)
	}
	return b, lanes.Count * len(b.groups)
}

func (w *Web) interleave(laws [lanes.Count]*Concrete) *lanes.Interleaved[curves] {
	if w.laws[laws] == nil {
		w.laws[laws] = &lanes.Interleaved[curves]{}
		for lane, law := range laws {
			w.laws[laws].Set(lane, &law.curves)
		}
	}
	return w.laws[laws]
}

// Respond implements [fem.Batch].
func (b *batch) Respond(w *fem.Whole) {
	// A vector that is read just after its numbers were written must wait for them, so the next group is gathered first.
	var u [2]lanes.Interleaved[nodal]
	var force lanes.Interleaved[nodal]
	b.groups[0].unknowns.Gather(&u[0], w.Displacement)
	for i := range b.groups {
		g, first := &b.groups[i], lanes.Count*i
		// In a large model these come from memory. Those of the next batch lie just beyond.
		unchecked.Prefetch(b.groups, i+3, 1)
		unchecked.Prefetch(w.Committed, (first+2*lanes.Count)*quadStates, lanes.Count*quadStates)
		unchecked.Prefetch(w.Trial, (first+2*lanes.Count)*quadStates, lanes.Count*quadStates)
		if i+1 < len(b.groups) {
			b.groups[i+1].unknowns.Gather(&u[(i+1)%2], w.Displacement)
		}
		mean := lanes.InRow[materials.Plane](w.Averages[b.mean+3*first:])
		committed, trial := lanes.InRow[quadHistory](w.Committed[first*quadStates:]), lanes.InRow[quadHistory](w.Trial[first*quadStates:])
		if w.Stiffness == nil {
			forcesInLanes(g.law, &g.shape, mean, &u[i%2], committed, trial, &force)
		} else {
			respondInLanes(g.law, &g.shape, mean, &u[i%2], committed, trial, &force, lanes.InRow[matrix](w.Stiffness[first*len(matrix{}):]))
		}
		g.unknowns.Add(w.Force, &force)
	}
}
