//go:build !purego

package materials

import "golang.org/x/sys/cpu"

const mostLanes = 8

// vectorLanes returns the length of the processor's vectors, or zero.
func vectorLanes() int {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return 0
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ:
		return mostLanes
	}
	return 4
}

func (v *vectorPatch) integrate(r *SectionPair, committed, trial *float64) {
	if v.lanes == mostLanes {
		fibresAVX512(r, v, committed, trial)
	} else {
		fibres(r, v, committed, trial)
	}
}

//go:noescape
func fibresAVX512(r *SectionPair, v *vectorPatch, committed, trial *float64)
