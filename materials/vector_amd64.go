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
	switch wide := v.lanes == mostLanes; {
	case v.concrete && wide:
		concreteFibresAVX512(r, v, committed, trial)
	case v.concrete:
		concreteFibres(r, v, committed, trial)
	case wide:
		steelFibresAVX512(r, v, committed, trial)
	default:
		steelFibres(r, v, committed, trial)
	}
}

//go:noescape
func concreteFibresAVX512(r *SectionPair, v *vectorPatch, committed, trial *float64)

//go:noescape
func steelFibresAVX512(r *SectionPair, v *vectorPatch, committed, trial *float64)
