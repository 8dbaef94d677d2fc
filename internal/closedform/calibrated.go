package closedform

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"bspfem/analytic"
	"bspfem/internal/model/reading"
	"bspfem/specimen"
)

// Predictors returns the inputs of a calibrated formula under the load F, and the length F·L³/((EI)c) that, divided
// by the formula's Y, is a slip. There F is the largest of the loads, less any preload.
func (p *Comparer) Predictors(load float64) (predictors analytic.Predictors, slipScale float64) {
	beam, s := &p.c.Beam, p.Stiffnesses
	loadCase, share := p.arrangement()
	acting := max(p.acting(load), 0)
	predictors = analytic.Predictors{
		LoadCase: loadCase, Combined: s.CombinedRatio, Plate: s.PlateRatio,
		Uncracked: 1, Eccentricity: s.Eccentricity / beam.Depth, BoltUse: p.boltUse(acting),
	}
	predictors.EndColumn = math.Pow(s.CombinedRatio/4, 0.25) * (s.BoltSpacing/2 - p.endColumnInset()) / beam.Span
	predictors.Offset, predictors.OffsetSlip = p.RowOffset()/p.c.Plates.Depth, p.offsetSlip/predictors.OffsetScale(s.SlipScale(share))
	if concrete := beam.Concrete; p.simple && concrete != nil && concrete.Law != specimen.LinearConcrete && concrete.Ft > 0 {
		moment, _ := p.composite.LargestMoment()
		whole := beam.Uncracked()
		predictors.Uncracked = whole.EI / s.BeamEI
		predictors.Cracking = moment * load * concrete.E * (beam.Depth - whole.Axis) / (concrete.Ft * whole.EI)
	}
	if strength, ok := p.strength(); ok {
		predictors.StrengthUse = load / strength
	}
	return predictors, s.SlipScale(share * acting)
}

// derivedStrength returns the F at which the stress block fails with the exact solution's factors, if there is one.
func (p *Comparer) derivedStrength() (load float64, ok bool) {
	f, err := newFlexure(p.c)
	if err != nil {
		return 0, false
	}
	section, err := f.derivedSection(p)
	if err != nil {
		return 0, false
	}
	state, err := section.StressBlock()
	if err != nil {
		return 0, false
	}
	load, _ = f.load(state.Moment)
	return load, true
}

// endColumnInset is how far the end column lies inside SupportX.
func (p *Comparer) endColumnInset() float64 {
	columns := p.c.Bolts.Columns
	if p.SupportX > p.LoadX {
		return p.SupportX - columns[len(columns)-1]
	}
	return columns[0] - p.SupportX
}

// arrangement names the loads and the plates' extent, so that similar beams of any span get the same name, and
// returns the largest share.
func (p *Comparer) arrangement() (name string, share float64) {
	if p.notBasic == nil {
		return string(p.Stiffnesses.LoadCase), p.share
	}
	layout := p.composite.Layout
	for _, load := range layout.Loads {
		share = max(share, load.Share)
	}
	place := func(x float64) string { return fmt.Sprint(math.Round(100*x/layout.Span)/100 + 0) }
	var places []string
	for _, load := range layout.Loads {
		text := place(load.At)
		if load.To > load.From {
			text = place(load.From) + " to " + place(load.To)
		}
		if load.Share != share {
			text += fmt.Sprintf(" (×%.2g)", load.Share/share)
		}
		places = append(places, text)
	}
	slices.Sort(places)
	name = "loads at " + strings.Join(places, ", ")
	if from, to := place(layout.From), place(layout.To); from != "0" || to != "1" {
		name += " with plates from " + from + " to " + to
	}
	if supports := p.composite.Supports; len(supports) > 0 {
		places = nil
		for _, support := range supports {
			places = append(places, place(support.At)+map[bool]string{true: " (fixed)"}[support.Fixed])
		}
		name += " on supports at " + strings.Join(places, ", ")
	}
	if p.composite.OnSupports {
		name += " with plates on the supports"
	}
	return name, share
}

// WithCoefficients returns a Comparer that also evaluates the formula calibrated by a study, or with nil the
// formulae of the study reference.
func (p *Comparer) WithCoefficients(coefficients *analytic.Coefficients) *Comparer {
	calibrated := *p
	calibrated.coefficients, calibrated.builtIn = coefficients, nil
	if coefficients == nil {
		calibrated.builtIn = sync.OnceValues(p.prepareBuiltIn)
	}
	return &calibrated
}

// calibratedValues is nil unless WithCoefficients asked for them, and beyond a simple span. If given coefficients do
// not cover the case, a warning says so.
func (p *Comparer) calibratedValues(level *reading.Level, fit *analytic.Fit) *KeyValues {
	if p.builtIn != nil {
		return p.builtInValues(level.Load, fit)
	}
	if p.coefficients == nil || !p.simple {
		return nil
	}
	predictors, scale := p.Predictors(level.Load)
	formula, warnings, err := p.coefficients.Choose(predictors)
	if err != nil {
		values := noKeyValues()
		values.Warnings = []string{err.Error()}
		return &values
	}
	halfWidth, supportSlip, loadSlip, curvatureFactor := formula.At(predictors, scale)
	values := triangleValues(supportSlip, loadSlip, halfWidth, curvatureFactor, warnings)
	values.SupportSlipSigned = formula.SignedSupportSlip(predictors, scale)
	return &values
}

// calibratedCurve is the piecewise-linear profile with the calibrated ξw and slip at the support.
func (p *Comparer) calibratedCurve(load float64, k *KeyValues) (TransferCurve, bool) {
	if k == nil || !known(k.HalfWidth) || !known(k.SupportSlip) || k.SupportSlipSigned > 0 {
		return TransferCurve{}, false
	}
	profile, err := analytic.ProfileWithEnd(p.composite.Layout, p.acting(load), k.HalfWidth,
		p.Stiffnesses.Stiffness*k.SupportSlip)
	if err != nil {
		return TransferCurve{}, false
	}
	return profileCurve(string(Calibrated), profile, 1), true
}

func calibratedFormulae(s *elasticForm) error {
	if s.coefficients == nil {
		return builtInFormulae(s)
	}
	predictors, scale := s.Predictors(s.load - s.acting(0))
	formula, warnings, err := s.coefficients.Choose(predictors)
	if err != nil {
		return err
	}
	s.model.add(Calibrated, "kappa", "uncracked over cracked EI κ", "", "transformed sections", predictors.Uncracked)
	s.model.add(Calibrated, "eccentricity", "eccentricity over depth ε", "", "transformed sections", predictors.Eccentricity)
	s.model.add(Calibrated, "eta", "end column η", "", "(X/4)^¼ (Sb/2 − a)/L", predictors.EndColumn)
	s.model.add(Calibrated, "mu", "moment over cracking moment μ", "", "transformed sections", predictors.Cracking)
	s.model.add(Calibrated, "offset", "rows' offset over the plates' depth ω", "", "centroids", predictors.Offset)
	s.model.add(Calibrated, "lambda", "slip from the offset λ", "", "exact solution", predictors.OffsetSlip)
	put := func(name string, law *analytic.PowerLaw, value float64) {
		if law != nil {
			source := fmt.Sprintf("%d cases, median error %.1f%%", formula.Cases, 100*law.MedianError)
			s.put(Calibrated, name, source, value, warnings...)
		}
	}
	halfWidth, supportSlip, loadSlip, curvatureFactor := formula.At(predictors, scale)
	put("xi_w", formula.HalfWidth, halfWidth)
	if put("support_slip", formula.SupportY, supportSlip); formula.SupportY != nil {
		s.addSigned(formula.SignedSupportSlip(predictors, scale))
	}
	put("load_slip", formula.LoadY, loadSlip)
	put("curvature_factor", formula.CurvatureFactor, curvatureFactor)
	s.model.Warnings = append(s.model.Warnings, s.Warnings...)
	return nil
}
