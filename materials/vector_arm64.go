//go:build !purego

package materials

const mostLanes = 2

// vectorLanes is constant, because NEON is part of every arm64 processor.
func vectorLanes() int { return mostLanes }

func (v *vectorPatch) integrate(r *SectionPair, committed, trial *float64) {
	fibres(r, v, committed, trial)
}
