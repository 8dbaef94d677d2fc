// Package merit defines the figures by which a designer judges a strengthening, for runs and studies alike.
package merit

import (
	"context"
	"math"

	"bspfem/internal/model/rules"
	"bspfem/simulation"
	"bspfem/specimen"
)

// Figures are defined in docs/design.md. One that an analysis cannot give is NaN.
type Figures struct {
	SteelMass    simulation.Number `json:"steel_mass_kg" added:""`
	BoltCount    simulation.Number `json:"bolt_count" added:""`
	YieldLoad    simulation.Number `json:"yield_load_N" added:""`
	Ductility    simulation.Number `json:"ductility" added:""`
	StrengthGain simulation.Number `json:"strength_gain" added:""`
}

// steelDensity is in kg/mm³.
const steelDensity = 7850e-9

// OfCase returns the figures that need no analysis.
func OfCase(c *specimen.Case) Figures {
	volume, bolts := 0.0, 0
	for _, group := range c.SidePlates() {
		for _, part := range group.Rectangles() {
			volume += part.Width * part.Depth * (group.To - group.From)
		}
		bolts += len(group.Bolts.Columns) * group.Bolts.PerColumn()
	}
	if s := c.Soffit; s != nil && s.Fy > 0 {
		volume += s.Width * s.Thickness * (s.To - s.From)
	}
	unknown := simulation.Number(math.NaN())
	return Figures{simulation.Number(steelDensity * volume), simulation.Number(bolts), unknown, unknown, unknown}
}

// Of returns the figures of a result. It calls bare, which gives the [BareStrength], only if it needs that.
func Of(r *simulation.Result, bare func() float64) Figures {
	f, c := OfCase(r.Case), r.Case
	kind := simulation.BarYield
	if rules.Under(c) {
		kind = simulation.PlateYield
	}
	yield, yielded := r.Event(kind)
	if yielded = yielded && yield.Step <= r.Peak.Step; yielded {
		f.YieldLoad = simulation.Number(yield.Load)
	}
	if !r.Stop.Physical() || c.Analysis.Unloads() || r.Peak.Load <= 0 {
		return f
	}
	if f.Ductility = 1; yielded {
		start := r.Curve[0].Deflection
		f.Ductility = simulation.Number(math.Abs((ultimateDeflection(r) - start) / (yield.Deflection - start)))
	}
	if len(c.SidePlates()) == 0 && c.Soffit == nil {
		f.StrengthGain = 0
	} else {
		f.StrengthGain = simulation.Number(r.Peak.Load/bare() - 1)
	}
	return f
}

// ultimateDeflection is that of the last state, or of the last before the load falls too far below its peak. A fall
// between two states may be a jump, so nothing is interpolated.
func ultimateDeflection(r *simulation.Result) float64 {
	last := r.Peak.Deflection
	for _, point := range r.Curve {
		if point.Step <= r.Peak.Step {
			continue
		}
		if point.Load < rules.KeptLoad*r.Peak.Load {
			break
		}
		last = point.Deflection
	}
	return last
}

// Stripped returns all of a case that [Bare] depends on, or nil if that is nil for want of a strengthening. It is not resolved.
func Stripped(c *specimen.Case) *specimen.Case {
	if rules.Under(c) || len(c.SidePlates()) == 0 && c.Soffit == nil || c.Beam.Concrete == nil || c.Beam.Concrete.Law == specimen.LinearConcrete {
		return nil
	}
	stripped := *c
	stripped.Name, stripped.Note, stripped.Assumed, stripped.Instruments = "bare", "", nil, nil
	stripped.Plates, stripped.Bolts, stripped.PlateList, stripped.Soffit, stripped.Staging = nil, nil, nil, nil, nil
	stripped.Analysis = specimen.Analysis{Model: c.Analysis.Model, ShearDeformation: c.Analysis.ShearDeformation, Mesh: c.Analysis.Mesh}
	return &stripped
}

// Bare returns a case without its strengthening, to be taken to failure on no finer a mesh than the default. It is nil if
// the beam has none, or cannot stand without it.
func Bare(c *specimen.Case) *specimen.Case {
	if c = Stripped(c); c == nil {
		return nil
	}
	bare, err := specimen.Draft{}.With("", c).
		With("analysis", map[string]any{"model": c.Analysis.Model, "shear_deformation": c.Analysis.ShearDeformation}).Resolve()
	if err != nil {
		return nil
	}
	bare.Analysis.Mesh = max(bare.Analysis.Mesh, c.Analysis.Mesh)
	return bare
}

// BareStrength returns the peak load of a case from [Bare]. It is NaN unless that fails physically, under some load.
func BareStrength(ctx context.Context, bare *specimen.Case) float64 {
	if bare != nil {
		if r, err := simulation.Run(ctx, bare, simulation.Options{Threads: 1}); err == nil && r.Stop.Physical() && r.Peak.Load > 0 {
			return r.Peak.Load
		}
	}
	return math.NaN()
}
