package elements

import (
	"math"
	"slices"

	"bspfem/fem"
	"bspfem/internal/lanes"
	"bspfem/internal/unchecked"
	"bspfem/materials"
)

//go:generate go run bspfem/internal/lanes/generate

// steelQuad is all that the kernels know of a quad of von Mises steel.
type steelQuad struct {
	quadModes
	linearRange
	law       materials.VonMises
	thickness float64
}

const steelStates = 4 * QuadPoints

// elasticForces gives the forces of a virgin quad, which hold if its margin is positive.
//
//lanes:interleave q u force margin
func elasticForces(q *steelQuad, u, force *[8]float64, margin *float64) {
	mean, bendX, bendY := q.modes(u)
	*margin = q.margin(mean, bendX, bendY)
	q.forces(&q.quadModes, q.thickness, mean, bendX, bendY, force)
}

// plasticResponse is [Quad.Respond], if the points together miss the yield surface by next to nothing.
//
//lanes:interleave q u force miss
func plasticResponse(q *steelQuad, u *[8]float64, committed, trial *[steelStates]float64, force *[8]float64, miss *float64,
	stiffness *[64]float64) {
	mean, bendX, bendY := q.modes(u)
	var resultant materials.Plane
	var momentX, momentY, missed float64
	var k modalStiffness
	for p := range QuadPoints {
		a, b, volume, from := q.alongX[p], q.alongY[p], q.area[p]*q.thickness, p*steelStates/QuadPoints
		stress, d, off := q.law.RespondUnrolled(mean.Plus(bendX, a).Plus(bendY, b), committed[from:], trial[from:])
		resultant, missed = resultant.Plus(volume, stress), missed+off
		momentX += volume * stress.Dot(a)
		momentY += volume * stress.Dot(b)
		k.add(volume, &d, a, b)
	}
	*miss = missed
	q.spread(force, resultant, momentX, momentY)
	k.expand(&q.quadModes, stiffness)
}

// plasticForces drops the matrix, and so its kernel does no work on it.
//
//lanes:interleave q u force miss
func plasticForces(q *steelQuad, u *[8]float64, committed, trial *[steelStates]float64, force *[8]float64, miss *float64) {
	plasticResponse(q, u, committed, trial, force, miss, &[64]float64{})
}

// steelBatch is consecutive quads of von Mises steel, in groups of eight.
type steelBatch []steelGroup

type steelGroup struct {
	constants *lanes.Interleaved[steelQuad]
	unknowns  lanes.Unknowns
}

// Batch implements [fem.Batcher], for von Mises steel.
func (*Quad) Batch(run []fem.Element) (fem.Batch, int) {
	type kind struct {
		shape     *QuadShape
		thickness float64
	}
	var b steelBatch
	for from := 0; lanes.Available() && from+lanes.Count <= len(run); from += lanes.Count {
		var g steelGroup
		var quads [lanes.Count]*Quad
		var kinds [lanes.Count]kind
		for lane := range kinds {
			q, ok := run[from+lane].(*Quad)
			if !ok || q.linear == nil {
				return b, from
			}
			if _, ok := q.law.(*materials.VonMises); !ok {
				return b, from
			}
			quads[lane], kinds[lane] = q, kind{q.shape, q.thickness}
			g.unknowns.Set(lane, q.Unknowns())
		}
		known, _ := quads[0].linear.groups.Load(kinds)
		if g.constants, _ = known.(*lanes.Interleaved[steelQuad]); g.constants == nil {
			g.constants = &lanes.Interleaved[steelQuad]{}
			for lane, q := range quads {
				g.constants.Set(lane, &steelQuad{q.shape.quadModes, q.linear.linearRange, *q.law.(*materials.VonMises), q.thickness})
			}
			quads[0].linear.groups.Store(kinds, g.constants)
		}
		b = append(slices.Grow(b, (len(run)-from)/lanes.Count), g)
	}
	return b, lanes.Count * len(b)
}

// Respond implements [fem.Batch].
func (b steelBatch) Respond(w *fem.Whole) {
	const groupStates, groupEntries = lanes.Count * steelStates, lanes.Count * 64
	// A vector that is read just after its numbers were written must wait for them, so the next group is gathered first.
	var movements [2]lanes.Interleaved[[8]float64]
	var force lanes.Interleaved[[8]float64]
	var check lanes.Interleaved[float64]
	b[0].unknowns.Gather(&movements[0], w.Displacement)
	for i := range b {
		g, u, checked := &b[i], &movements[i%2], &check.Numbers()[0]
		unchecked.Prefetch(b, i+3, 1)
		if i+1 < len(b) {
			b[i+1].unknowns.Gather(&movements[(i+1)%2], w.Displacement)
		}
		committed := lanes.InRow[[steelStates]float64](w.Committed[i*groupStates:])
		trial := lanes.InRow[[steelStates]float64](w.Trial[i*groupStates:])
		if untouched := w.AlwaysVirgin(lanes.Count*i, lanes.Count); untouched || virgin(committed) {
			if elasticForcesInLanes(g.constants, u, &force, &check); allPositive(checked) {
				if !untouched {
					clear(trial[:])
				}
				g.unknowns.Add(w.Force, &force)
				w.StillVirgin(lanes.Count*i, lanes.Count)
				continue
			}
		}
		unchecked.Prefetch(w.Committed, (i+1)*groupStates, groupStates)
		unchecked.Prefetch(w.Trial, (i+1)*groupStates, groupStates)
		if w.Stiffness == nil {
			plasticForcesInLanes(g.constants, u, committed, trial, &force, &check)
		} else {
			plasticResponseInLanes(g.constants, u, committed, trial, &force, &check, lanes.InRow[[64]float64](w.Stiffness[i*groupEntries:]))
		}
		const mostMiss = 1e-12
		if sum(checked) < mostMiss {
			g.unknowns.Add(w.Force, &force)
		} else {
			w.Leave(lanes.Count*i, lanes.Count)
		}
	}
}

func allPositive(margins *[lanes.Count]float64) bool {
	for _, margin := range margins {
		if !(margin > 0) {
			return false
		}
	}
	return true
}

func sum(misses *[lanes.Count]float64) (total float64) {
	for _, miss := range misses {
		total += miss
	}
	return total
}

// virgin reads the last number of each point's history, the equivalent plastic strain.
func virgin(histories *[lanes.Count][steelStates]float64) bool {
	var bits uint64
	for i := range histories {
		h := &histories[i]
		bits |= math.Float64bits(h[3]) | math.Float64bits(h[7]) | math.Float64bits(h[11]) | math.Float64bits(h[15])
	}
	return bits == 0
}
