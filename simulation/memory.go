package simulation

import (
	"fmt"
	"math"
	"runtime"

	"bspfem/internal/memory"
	"bspfem/internal/model"
	"bspfem/internal/model/structure"
	"bspfem/internal/statics"
	"bspfem/specimen"
)

// MemoryError says that a case was refused because it would run out of memory.
type MemoryError struct {
	// Needed and Available are in bytes.
	Needed, Available int64
	// Mesh is an analysis.mesh with which the case fits, in mm, or zero if there is none.
	Mesh float64

	bound string
}

func (e *MemoryError) Error() string {
	advice := "no coarser mesh fits either: record fewer levels, use fewer bolts"
	if e.Mesh > 0 {
		advice = fmt.Sprintf("a mesh of %g mm fits: set analysis.mesh to that", e.Mesh)
	}
	return fmt.Sprintf("the analysis needs about %s of memory, and only %s %s; %s, or allow more memory",
		memory.Format(e.Needed), memory.Format(e.Available), e.bound, advice)
}

// MemoryNeeded estimates the most memory that [Run] uses for a case, in bytes. It takes milliseconds for any mesh.
func MemoryNeeded(c *specimen.Case, options Options) (int64, error) {
	if err := options.check(c); err != nil {
		return 0, err
	}
	return options.memoryNeeded(c)
}

func (o Options) input(c *specimen.Case) structure.Input {
	own := structure.OwnLaws{Bolt: o.BoltLaw, FibreConcrete: o.FibreConcrete, PlaneConcrete: o.PlaneConcrete}
	return structure.Input{Case: c, System: statics.Of(c), Own: own}
}

func (o Options) memoryNeeded(c *specimen.Case) (int64, error) {
	f, err := model.Estimate(o.input(c))
	if o.Fields {
		f.Level += f.Fields
	}
	if len(c.Analysis.RecordFractions) > 0 {
		f.Solver += min(f.Solver, 32e6) // the states of fem.Plan.Revisitable
	}
	// Beside those asked for there are the peak and the last state, and up to half as many frames again.
	levels := float64(len(c.Analysis.Record)+len(c.Analysis.RecordFractions)+2) + 1.5*float64(o.Frames)
	return int64(min(f.Solver+levels*f.Level, 1e18)), err
}

// largeAnalysis is the need, in bytes, below which memory is given no thought.
const largeAnalysis = 16e6

// checkMemory refuses a case that does not fit, and reports whether it is large.
func (o Options) checkMemory(c *specimen.Case) (large bool, err error) {
	needed, err := o.memoryNeeded(c)
	if err != nil || needed < largeAnalysis {
		return false, err
	}
	room := memory.Room{Bytes: o.Memory, Bound: "is available"}
	if o.Memory <= 0 {
		if room = memory.Available(); needed > room.Bytes/2 {
			runtime.GC() // earlier analyses may have left garbage
			room = memory.Available()
		}
	}
	if needed <= room.Bytes {
		return true, nil
	}
	return true, &MemoryError{Needed: needed, Available: room.Bytes, Mesh: o.meshThatFits(*c, needed, room.Bytes), bound: room.Bound}
}

// meshThatFits returns a size of two digits with which a case needs clearly less than the room, or zero.
func (o Options) meshThatFits(c specimen.Case, needed, room int64) float64 {
	target := 0.9 * float64(max(room, 1))
	for c.Analysis.Model.Continuum() && c.Analysis.Mesh < c.Beam.Depth {
		// The need falls with the square of the size at least, and where bolts bear with its fourth power.
		size := c.Analysis.Mesh * max(1.08, math.Pow(float64(needed)/target, 1.0/3))
		digits := math.Pow(10, 1-math.Floor(math.Log10(size)))
		c.Analysis.Mesh = math.Round(math.Ceil(size*digits)/digits*1e6) / 1e6
		var err error
		if needed, err = o.memoryNeeded(&c); err == nil && float64(needed) <= target {
			return c.Analysis.Mesh
		}
	}
	return 0
}
