package beam

import (
	"math"
	"slices"

	"bspfem/fem"
	"bspfem/internal/model/reading"
	"bspfem/internal/model/rules"
	"bspfem/internal/model/structure"
	"bspfem/materials"
	"bspfem/specimen"
)

func (b *concrete) limits() []structure.Limit {
	c, beam := b.s.Case, &b.s.Case.Beam
	if beam.Elastic != nil {
		return nil
	}
	hinge := rules.HingeLength(c)
	limits := []structure.Limit{
		{Event: reading.BarYield, Ratio: b.barYield()},
		{Stop: reading.BarFracture, Ratio: b.worst(hinge, rules.BarFracture)},
	}
	cracking := b.sections.Limits(func(section *specimen.Beam) []rules.StrainLimit {
		return rules.AtFaces(section, func(c *specimen.Concrete) float64 {
			if law, cracks := fibreLaw(b.s.Input, c).(materials.UniaxialCracking); cracks {
				return law.CrackingStrain()
			}
			return 0
		})
	})
	if slices.ContainsFunc(cracking, func(l []rules.StrainLimit) bool { return l != nil }) {
		limits = append(limits, structure.Limit{Event: reading.FirstCracking, Ratio: b.WorstByKind(0, cracking)})
	}
	if beam.Concrete.Law == specimen.LinearConcrete {
		return limits
	}
	softening, plain := b.softening(), len(beam.Bars) == 0 && len(c.SidePlates()) == 0
	crushing := structure.Limit{Stop: reading.ConcreteCrushing, Ratio: b.worst(hinge, rules.Crushing)}
	if spalls(b.s.Input) {
		limits = append(limits, structure.Limit{Event: reading.CoverSpalling, Ratio: crushing.Ratio})
		crushing.Ratio = b.worst(hinge, rules.CoreCrushing)
		limits = append(limits, structure.Limit{Event: reading.CoreCrushing, Tolerance: math.Inf(1), Ratio: crushing.Ratio})
		crushing.Tolerance, crushing.Confirm, crushing.Awaits = math.Inf(1), true, fem.NothingMore
	}
	return append(limits, crushing,
		// Until the concrete softens in compression, steel can still win back what cracking lost.
		structure.LossOfLoad(func(s *fem.State) bool {
			ratio, _ := softening(s)
			return ratio >= 1 || plain || len(b.sections.Distinct) > 1 && b.bendsUnreinforced(s)
		}))
}

// bendsUnreinforced reports whether the section that is most bent has no steel in tension.
func (b *concrete) bendsUnreinforced(s *fem.State) bool {
	var at, curvature float64
	for x, section := range b.Sections(s) {
		if math.Abs(section.Curvature) > math.Abs(curvature) {
			at, curvature = x, section.Curvature
		}
	}
	return rules.Unreinforced(b.sectionAt(at), curvature) && !rules.Plated(b.s.Case, at)
}

// worst watches each beam for the limits of its own section.
func (b *concrete) worst(gauge float64, limits func(*specimen.Beam) []rules.StrainLimit) structure.Ratio {
	return b.WorstByKind(gauge, b.sections.Limits(limits))
}

func (b *concrete) softening() structure.Ratio {
	return b.worst(0, func(section *specimen.Beam) []rules.StrainLimit {
		return rules.AtFaces(section, func(c *specimen.Concrete) float64 { return -c.PeakStrain })
	})
}

func (b *concrete) barYield() structure.Ratio { return b.worst(0, rules.BarYield) }

// hinging returns the imperfection that makes one hinge form where a section's moment has a peak: as the bars yield
// and the concrete's tension fades, and as the concrete softens. Before and between these, dips are those of single
// fibres, and all sections pass through them.
func (b *concrete) hinging() func(from, to *fem.State) fem.Gauge {
	const lastYieldRatio = 4
	if b.s.Case.Beam.Elastic != nil {
		return nil
	}
	yield, softening := b.barYield(), b.softening()
	ratio := func(of structure.Ratio, s *fem.State) float64 {
		ratio, _ := of(s)
		return ratio
	}
	// Plates carry the moment past a section that softens, so their bolts say where hinges form.
	bare := func(x float64) bool { return !rules.Plated(b.s.Case, x) }
	return func(from, to *fem.State) fem.Gauge {
		switch softens := ratio(softening, to) >= 1; {
		case softens && b.s.Half && b.Softens(from, to):
			return fem.Gauge{} // even beside plates one side may go on alone, which only the whole span can tell
		case softens || ratio(yield, to) >= 1 && ratio(yield, from) < lastYieldRatio:
			return b.Hinge(from, to, bare)
		}
		return nil
	}
}
