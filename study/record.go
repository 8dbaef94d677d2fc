package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"bspfem/analytic"
	"bspfem/analytic/liu"
	"bspfem/internal/closedform"
	"bspfem/internal/merit"
	"bspfem/internal/model/rules"
	"bspfem/internal/studyfiles"
	"bspfem/internal/version"
	"bspfem/simulation"
	"bspfem/specimen"
)

// recorder turns analyses into records.
type recorder struct {
	// simulate is simulation.Run, except in tests of failures.
	simulate simulator
	results  studyfiles.Columns[studyfiles.Result]
	levels   studyfiles.Columns[studyfiles.Level]
	stations studyfiles.Columns[studyfiles.Station]
	points   studyfiles.Columns[studyfiles.Point]
	headers  headers
	bare     *bareBeams
	// blank is a state with every number missing.
	blank studyfiles.State
}

func newRecorder() *recorder {
	r := &recorder{
		simulate: simulation.Run, bare: &bareBeams{},
		results: studyfiles.ColumnsOf[studyfiles.Result](), levels: studyfiles.ColumnsOf[studyfiles.Level](),
		stations: studyfiles.ColumnsOf[studyfiles.Station](), points: studyfiles.ColumnsOf[studyfiles.Point](),
	}
	r.blank = r.levels.Blank().State
	join := func(names []string) string { return strings.Join(names, ",") }
	r.headers = headers{join(r.results.Names()), join(r.levels.Names()), join(r.stations.Names()), join(r.points.Names())}
	return r
}

// without is the record of a case that has no result.
func (r *recorder) without(stop, detail string) *record {
	row := r.results.Blank()
	row.Stop, row.Detail = stop, detail
	return &record{Format: 1, Stop: stop, Detail: detail, Result: r.results.Cells(&row)}
}

// analyse runs a case. Whatever goes wrong with it is kept in the record, so that the other cases go on.
func (r *recorder) analyse(ctx context.Context, keyed keyedCase) (outcome *record) {
	start, c := time.Now(), keyed.Case
	defer func() {
		if cause := recover(); cause != nil {
			outcome = r.without(studyfiles.Error, fmt.Sprintf("a fault in bspfem itself: %v", cause))
		}
		outcome.Seconds = time.Since(start).Seconds()
		outcome.Program, outcome.Identities, outcome.Columns = version.String(), keyed.identities, r.headers
	}()
	result, err := r.simulate(ctx, c, simulation.Options{Threads: 1})
	if result == nil {
		outcome = r.without(studyfiles.Error, err.Error())
		_, outcome.TooLarge = errors.AsType[*simulation.MemoryError](err)
		return outcome
	}
	comparer, _ := simulation.NewComparer(c) // a beam without side plates has empty cells
	row := studyfiles.Result{
		Stop: string(result.Stop), PeakLoad: result.Peak.Load, Deflection: result.Peak.Deflection,
		State:       r.state(c, comparer, &result.Peak),
		FailureMode: result.FailureMode, Detail: result.Detail, Warnings: strings.Join(result.Warnings, "; "),
	}
	row.Stiffness, row.Energy = measureCurve(result.Curve, result.Peak.Point)
	if row.Shear = r.results.Blank().Shear; result.ShearCheck != nil {
		row.Shear = studyfiles.ShearCheck{Utilisation: result.ShearCheck.Utilisation, X: result.ShearCheck.X, Load: result.ShearCheck.Load}
	}
	row.Figures = merit.Of(result, func() float64 { return r.bare.strength(ctx, c) })
	if ctx.Err() != nil && result.Stop.Physical() && !row.StrengthGain.Known() { // the bare beam's analysis may have been cut short
		return r.without(string(simulation.Interrupted), ctx.Err().Error())
	}
	row.MinLoad, row.CycleCount, row.Dissipated = measureCycles(result)
	if !result.Stop.Complete() {
		// The last load that the solver reached must never be taken for a capacity.
		row = r.results.Blank()
		row.Stop, row.Detail = string(result.Stop), result.Detail
	}
	outcome = &record{Format: 1, Stop: row.Stop, Detail: row.Detail, Iterations: result.Iterations, Result: r.results.Cells(&row)}
	outcome.Warnings = result.Warnings
	r.addTables(outcome, c, comparer, result)
	return outcome
}

func (r *recorder) addTables(outcome *record, c *specimen.Case, comparer *simulation.Comparer, result *simulation.Result) {
	levels := make([]studyfiles.Level, 0, len(result.Levels))
	stations := make([]studyfiles.Station, 0, len(result.Levels)*len(result.Peak.Profile))
	for i := range result.Levels {
		level := &result.Levels[i]
		fraction := level.Fraction
		if fraction == 0 && level.Entry == 0 && !slices.Contains(c.Analysis.Record, level.Load) {
			continue // the last state, which may lie past the peak
		}
		if fraction == 0 || !result.Stop.Complete() {
			fraction = math.NaN()
		}
		entry, applying := math.NaN(), comparer
		if level.Entry > 0 {
			entry = float64(level.Entry)
		}
		if result.BeforePlates(level) {
			applying = nil
		}
		levels = append(levels, studyfiles.Level{
			Fraction: fraction, Load: level.Load, Deflection: level.Deflection, State: r.state(c, applying, level), Entry: entry,
		})
		for _, s := range level.Profile {
			stations = append(stations, studyfiles.Station{
				Fraction: fraction, Load: level.Load, X: s.X, SlipLong: s.SlipLong, SlipTrans: s.SlipTrans,
				Transfer: s.Transfer, CurvatureFactor: s.CurvatureFactor, StrainFactor: s.StrainFactor, Plate: s.Plate,
			})
		}
	}
	points := make([]studyfiles.Point, len(result.Curve))
	for i, point := range result.Curve {
		points[i] = studyfiles.Point{Step: point.Step, Load: point.Load, Deflection: point.Deflection, Leg: float64(result.Leg(point.Step))}
	}
	outcome.Cycles = cycleLines(result)
	outcome.Levels, outcome.Profiles, outcome.Curve = r.levels.Lines(levels), r.stations.Lines(stations), r.points.Lines(points)
}

// stateBeforeAnalysis has the cells that follow from the case and a load alone.
func (r *recorder) stateBeforeAnalysis(c *specimen.Case, comparer *simulation.Comparer, load float64) studyfiles.State {
	state := r.blank
	state.Span = c.Beam.Span
	if comparer != nil {
		state.Predictors, state.SlipScale = comparer.Predictors(load)
		state.BoltRatio, state.DepthRatio = comparer.Stiffnesses.BoltRatio, comparer.Stiffnesses.DepthRatio
		state.Omitted = strings.Join(closedform.Omitted(c), " ")
		// Predictors have a zero where there is no strength, and the tables an empty cell.
		if state.StrengthUse == 0 {
			state.StrengthUse = math.NaN()
		}
		if math.IsInf(c.SidePlates()[0].Bolts.Law.Strength(), 1) {
			state.BoltUse = math.NaN()
		}
		if !closedform.IsSimpleSpan(c) {
			state.Uncracked, state.Cracking = math.NaN(), math.NaN()
		}
	}
	return state
}

func (r *recorder) state(c *specimen.Case, comparer *simulation.Comparer, level *simulation.Level) studyfiles.State {
	state := r.stateBeforeAnalysis(c, comparer, level.Load)
	if len(level.Bolts) > 0 {
		state.MostSlipTrans, state.MostSlipLong, state.GaugeLength = 0, 0, rules.GaugeLength(c)
	}
	for _, bolt := range level.Bolts {
		state.MostSlipTrans = max(state.MostSlipTrans, math.Abs(bolt.SlipTrans))
		state.MostSlipLong = max(state.MostSlipLong, math.Abs(bolt.SlipLong))
	}
	if comparer == nil {
		return state
	}
	compared, k := comparer.Compare(level), comparer.Stiffnesses
	state.Values, state.StrainFactor = valuesOf(compared.FE), float64(compared.FE.StrainFactor)
	state.SignedSlip, state.SlipLong = float64(compared.FE.SupportSlipSigned), float64(compared.FE.SupportSlipLong)
	state.ExactSignedSlip = float64(compared.Exact.SupportSlipSigned)
	state.Exact, state.Printed = valuesOf(compared.Exact), valuesOf(compared.Printed)
	state.Derived, state.Foundation = valuesOf(compared.Derived), valuesOf(compared.Foundation)
	if fit := compared.Fit; fit != nil {
		state.Fit, state.Residual, state.Peak, state.End = verdictOn(fit), fit.Residual, fit.Peak, fit.End()
	}
	if len(c.Loads) == 2 && !c.Loads[0].Spread() && c.Loads[0].Force == 0 && c.Symmetric() && closedform.IsSimpleSpan(c) {
		connection := liu.Connection{Span: k.Span, BeamEI: k.BeamEI, PlateEI: k.PlateEI, Stiffness: k.Stiffness}
		state.LiuSlip = connection.Slip(state.SlipScale / k.SlipScale(1))
	}
	return state
}

func valuesOf(k simulation.KeyValues) studyfiles.Values {
	return studyfiles.Values{
		HalfWidth: float64(k.HalfWidth), SupportSlip: float64(k.SupportSlip),
		LoadSlip: float64(k.LoadSlip), CurvatureFactor: float64(k.CurvatureFactor),
	}
}

func verdictOn(fit *analytic.Fit) string {
	switch {
	case fit.Sparse:
		return studyfiles.FitSparse
	case fit.NotTriangular:
		return studyfiles.FitNotTriangular
	case fit.AtBound:
		return studyfiles.FitAtBound
	}
	return studyfiles.FitGood
}

// measureCurve returns the secant stiffness at three quarters of the peak load, and the area under the curve up to
// the peak, after Liu et al. (2018), section 3.2. Both are sizes, since the point whose deflection is reported may rise.
func measureCurve(curve []simulation.Point, peak simulation.Point) (stiffness, energy float64) {
	stiffness = math.NaN()
	load := 0.75 * peak.Load
	for i := 1; i < len(curve) && curve[i].Step <= peak.Step; i++ {
		a, b := curve[i-1], curve[i]
		energy += (a.Load + b.Load) / 2 * (b.Deflection - a.Deflection)
		if math.IsNaN(stiffness) && a.Load < load && load <= b.Load {
			deflection := a.Deflection + (load-a.Load)/(b.Load-a.Load)*(b.Deflection-a.Deflection)
			stiffness = load / (deflection - curve[0].Deflection)
		}
	}
	return math.Abs(stiffness), math.Abs(energy)
}
