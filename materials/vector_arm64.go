//go:build !purego

package materials

const mostLanes = 2

// vectorLanes is constant, because NEON is part of every arm64 processor.
func vectorLanes() int { return mostLanes }

func (v *vectorPatch) integrate(r *SectionPair, committed, trial *float64) {
	if v.concrete {
		concreteFibres(r, v, committed, trial)
	} else {
		steelFibres(r, v, committed, trial)
	}
}
