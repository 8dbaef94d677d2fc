package closedform

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"bspfem/analytic"
	"bspfem/internal/statics"
	"bspfem/specimen"
)

// Comparer sets the closed-form models beside the levels of one side-plated beam. What does not depend on the load
// is computed once. It is safe for concurrent use.
type Comparer struct {
	Stiffnesses     Stiffnesses
	SupportX, LoadX float64
	ExactFit        *analytic.Fit
	Warnings        []string

	// whole is the case before it was reduced to c, or nil.
	c, whole *specimen.Case
	// simple says that the beam is one simple span, with its loads between the supports.
	simple    bool
	composite analytic.Composite
	exact     *analytic.Exact // for F = 1
	// offsetSlip is what the rows' offset adds to its slip at the support.
	offsetSlip float64
	// share is that of the loads of a basic case. notBasic says why the design formulae do not apply.
	share    float64
	notBasic error
	// These are for F = 1.
	printed, derived, foundation KeyValues
	printedProfile               *analytic.Profile
	coefficients                 *analytic.Coefficients
	builtIn                      func() (*builtIn, error)
	strength                     func() (load float64, ok bool)
}

const restingPlates = "the plates rest on the supports, but the model is for plates that hang on their bolts"

// NewComparer prepares the comparison for a checked case of one section, whose loads all carry F.
// Its error says why the exact solution does not apply.
func NewComparer(c *specimen.Case) (*Comparer, error) {
	if err := exactApplies(c); err != nil {
		return nil, err
	}
	beam, _ := beamSection(c)
	p := &Comparer{c: c, simple: schemeOf(c) == statics.SimpleSpan, Stiffnesses: stiffnessesOf(c), composite: analytic.Composite{
		Layout: loadedLayout(c), Beam: analytic.Member(beam), Plates: analytic.Member(c.Plates.Section()),
		Stiffness: c.ConnectionStiffness(), Rows: c.Bolts.Rows, OnSupports: c.Plates.OnSupports,
	}}
	if system := statics.Of(c); system.Scheme() != statics.SimpleSpan {
		for _, support := range system.Supports {
			p.composite.Supports = append(p.composite.Supports, analytic.Support{
				At: support.At, Fixed: support.Kind == statics.Fixed, Held: support.HoldsAlong(),
			})
		}
	}
	var err error
	if p.exact, err = p.composite.Solve(1); err != nil {
		return nil, err
	}
	p.findPlaces()
	p.strength = sync.OnceValues(p.derivedStrength)
	p.offsetSlip = p.exact.At(p.SupportX).SlipTrans - p.centredSlip()
	p.fitExact()
	p.warnOfOmissions()
	p.printed, p.derived, p.foundation = noKeyValues(), noKeyValues(), noKeyValues()
	if p.notBasic = needScheme(c, statics.SimpleSpan); p.notBasic != nil {
		return p, nil
	}
	p.Stiffnesses.LoadCase, p.share, _ = p.composite.Basic()
	p.notBasic = p.prepareDesignFormulae()
	if matched, _, err := p.matchAtSupport(1); err == nil {
		p.derived = solutionValues(matched)
	}
	return p, nil
}

func (p *Comparer) findPlaces() {
	layout := p.composite.Layout
	_, p.LoadX = layout.LargestMoment()
	left, right := max(layout.From, 0), min(layout.To, layout.Span)
	if !p.simple {
		p.LoadX = largestPlatedMoment(p.c).X
		left, right = layout.From, layout.To
	}
	p.SupportX = left
	// The margins keep the left end of a symmetric beam, whatever the rounding.
	noise := 1e-9 * math.Abs(p.exact.At(layout.Span/2).Deflection)
	if math.Abs(p.exact.At(right).SlipTrans) > (1+1e-6)*math.Abs(p.exact.At(left).SlipTrans)+noise {
		p.SupportX = right
	}
}

// fitExact takes the smeared bolts for many close columns, whatever the case's are.
func (p *Comparer) fitExact() {
	const intervals = 144
	layout := p.composite.Layout
	if p.composite.OnSupports {
		return
	}
	columns, spacing := make([]analytic.Column, intervals), (layout.To-layout.From)/intervals
	for i := range columns {
		x := layout.From + (float64(i)+0.5)*spacing
		columns[i] = analytic.Column{X: x, Force: p.exact.At(x).Transfer * spacing}
	}
	if fit, err := analytic.FitColumns(withReactions(p.c, p.exactReactions()), 1, columns); err == nil {
		p.ExactFit = &fit
	}
}

// exactReactions returns the force of each support for F = 1.
func (p *Comparer) exactReactions() (forces []float64) {
	for _, reaction := range p.exact.Reactions() {
		forces = append(forces, reaction.Force)
	}
	return forces
}

func (p *Comparer) warnOfOmissions() {
	c, spacing := p.c, p.Stiffnesses.BoltSpacing
	warn := func(applies bool, format string, values ...any) {
		if applies {
			p.Warnings = append(p.Warnings, fmt.Sprintf(format, values...))
		}
	}
	uneven := false
	for i, x := range c.Bolts.Columns[1:] {
		uneven = uneven || math.Abs(x-c.Bolts.Columns[i]-spacing) > 0.1*spacing
	}
	warn(uneven, "the bolt columns are uneven, but the closed forms spread them at their mean spacing of %.4g mm", spacing)
	warn(len(c.Bolts.Columns) < 8, "the closed forms smear the bolts, which is rough for fewer than 8 columns")
	warn(c.Bolts.Friction.Pretension > 0, "the closed forms leave out the bolts' friction")
	warn(c.Bolts.Clearance > 0, "the closed forms leave out the bolts' clearance")
	warn(!p.simple && c.Beam.Cracked() != c.Beam.Uncracked(), "the exact solution takes one (EI)c for sagging and hogging alike")
	warn(statics.Of(c).Restrained() && (c.Beam.Elastic == nil || c.Analysis.Model.Continuum()),
		"the exact solution holds the beam along x at the axis of its (EI)c, and the analysis at another depth")
	warn(c.Analysis.Unloads(), "the closed forms are for a load that only rises, and leave out what the history has left behind")
	warn(c.Soffit != nil, "the closed forms leave out the soffit plate")
	warn(c.Beam.SelfWeight > 0 && c.Staging == nil, "the closed forms leave out the self-weight")
	warn(p.acting(0) != 0, "the closed forms take only the load that is added after the preload of %.4g N", -p.acting(0))
}

// acting returns the part of the load F that the plated beam takes.
func (p *Comparer) acting(load float64) float64 {
	if p.c.Staging != nil {
		return load - p.c.Staging.Preload
	}
	return load
}

// prepareDesignFormulae evaluates those that need a basic load case, or says why they do not apply.
func (p *Comparer) prepareDesignFormulae() error {
	loadCase, ratios, layout := p.Stiffnesses.LoadCase, p.Stiffnesses.Ratios, p.composite.Layout
	const endTolerance = 0.05
	switch {
	case p.composite.OnSupports:
		return errors.New(restingPlates)
	case loadCase == "":
		return errors.New("the loads are none of the four basic cases: four-point (at the third points), three-point, quarter-point, uniform")
	case max(math.Abs(layout.From), math.Abs(layout.Span-layout.To)) > endTolerance*layout.Span:
		return fmt.Errorf("the formulae are for plates from support to support, but these are bolted from x = %.5g to %.5g mm",
			layout.From, layout.To)
	}
	printed, err := analytic.PrintedFormulae(loadCase, ratios, p.share)
	if err != nil {
		return err
	}
	valid := func(e analytic.Estimate) float64 {
		if e.Invalid {
			return math.NaN()
		}
		return e.Value
	}
	p.printed = triangleValues(
		valid(printed.SupportSlip), valid(printed.LoadSlip), valid(printed.HalfWidth), valid(printed.CurvatureFactor),
		slices.Concat(printed.SupportSlip.Warnings, printed.CurvatureFactor.Warnings, p.offCentre()))
	slices.Sort(p.printed.Warnings)
	p.printed.Warnings = slices.Compact(p.printed.Warnings)
	if profile, err := printed.Profile(loadCase, ratios, p.share); err == nil {
		p.printedProfile = &profile
	}
	foundation, err := analytic.FoundationFormula(loadCase, ratios, p.share)
	if err != nil {
		return err
	}
	p.foundation = triangleValues(foundation.SupportSlip, foundation.LoadSlip, foundation.HalfWidth, foundation.CurvatureFactor, nil)
	return nil
}

// matchAtSupport solves the piecewise-linear model with the printed ξw, or else with that of the exact profile.
func (p *Comparer) matchAtSupport(load float64) (solution analytic.Solution, widthSource string, err error) {
	width, widthSource := p.printed.HalfWidth, "ξw as printed"
	if !known(p.printed.HalfWidth) {
		if p.ExactFit == nil {
			return solution, "", errors.New("there is no ξw to match with")
		}
		width, widthSource = p.ExactFit.HalfWidth, "ξw fitted to the exact profile"
	}
	solution, err = analytic.SupportMatched(p.composite.Layout, p.Stiffnesses.Ratios, load, width)
	return solution, widthSource, err
}
