package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"bspfem/analytic"
	"bspfem/internal/stats"
	"bspfem/internal/studyfiles"
	"bspfem/simulation"
)

// CalibrationOptions holds the choices of a calibration.
type CalibrationOptions struct {
	// UpTo is the highest level, as a fraction of the peak load, that the formulae are fitted to. Zero means a half.
	UpTo float64
	// Coefficients from another study are tried on this one, as the method "given".
	Coefficients *analytic.Coefficients
}

// Calibration is what a study says of the shear-transfer model. Its JSON is the file calibration.json.
type Calibration struct {
	Format int     `json:"format"`
	Study  string  `json:"study"`
	UpTo   float64 `json:"up_to"`
	// Cases counts those that were used: complete analyses of a simply supported beam with side plates.
	Cases        int                   `json:"cases"`
	Levels       []LevelSummary        `json:"levels"`
	Lines        []SlipLine            `json:"lines"`
	Errors       []ErrorSummary        `json:"errors"`
	Coefficients analytic.Coefficients `json:"coefficients"`
	Predictions  []Prediction          `json:"-"`
	Warnings     []string              `json:"warnings,omitempty"`
}

// Interval is an estimate with its 95% bootstrap interval over cases. Fewer than five cases give no interval.
type Interval struct {
	Value simulation.Number `json:"value"`
	Low   simulation.Number `json:"low"`
	High  simulation.Number `json:"high"`
}

func intervalOf(i stats.Interval) Interval {
	return Interval{simulation.Number(i.Value), simulation.Number(i.Low), simulation.Number(i.High)}
}

// Prediction holds the fitted formulae's values at one level of a case, from fits that had not seen that case.
type Prediction struct {
	Case  int     `json:"case"`
	Level float64 `json:"level"`
	// These are by the calibrated formula. A value that no formula gives is NaN.
	HalfWidth       float64 `json:"xi_w"`
	SupportSlip     float64 `json:"support_slip_mm"`
	LoadSlip        float64 `json:"load_slip_mm"`
	CurvatureFactor float64 `json:"curvature_factor"`
	// LineSlip and PowerSlip are the slip at the support by the two forms of a SlipLine.
	LineSlip  float64 `json:"line_support_slip_mm"`
	PowerSlip float64 `json:"power_support_slip_mm"`
	// SignedSupportSlip is SupportSlip with the sign of [simulation.Bolt.SlipTrans].
	SignedSupportSlip float64 `json:"support_slip_signed_mm"`
}

// folds is the number of parts into which the cases are dealt. Each part in turn is left out of the fit.
const folds = 5

// observation is one level of one case. Each SupportSlip in it has the papers' sign: it is positive with centred rows.
type observation struct {
	studyfiles.Level
	number, fold int
	// calibrated, line and power were predicted without this case. given is by another study's coefficients.
	calibrated, given studyfiles.Values
	line, power       float64
}

// ErrNothingToCalibrate is the error of Calibrate for a study without a case that it can use.
var ErrNothingToCalibrate = errors.New("nothing to calibrate: no case is a complete analysis of a simply supported beam with side plates")

// Calibrate fits the shear-transfer model to the tables in a study's folder. It writes nothing. An error in the
// folder's files is of type [specimen.Faults].
func Calibrate(dir string, options CalibrationOptions) (*Calibration, error) {
	if options.UpTo == 0 {
		options.UpTo = 0.5
	}
	if !(options.UpTo > 0 && options.UpTo <= 1) {
		return nil, fmt.Errorf("the highest level to fit is a fraction of the peak load, above 0 and up to 1, not %g", options.UpTo)
	}
	summary, err := ReadSummary(dir)
	if err != nil {
		return nil, err
	}
	all, err := readObservations(dir)
	if err != nil {
		return nil, err
	}
	c := &Calibration{Format: 1, Study: summary.Name, UpTo: options.UpTo}
	if left := summary.Cases - len(byCase(all)); left > 0 {
		c.warn("%d of the %d cases are left out: %d failed or were not run, and the rest have no side plates on a simply supported beam",
			left, summary.Cases, summary.Failed)
	}
	all = c.screen(all)
	c.Cases = dealFolds(all)
	c.Coefficients = analytic.Coefficients{Format: 1, Study: summary.Name, Program: summary.Program, Formulae: []analytic.CalibratedFormula{}}
	loadCases := groupBy(all, func(o *observation) string { return o.LoadCase })
	// Each of these fills in fields of its own, in the calibration and in the observations.
	var parts sync.WaitGroup
	for _, add := range []func([]*observation){c.addLevels, c.addLines, c.addFormulae} {
		parts.Go(func() {
			for _, group := range loadCases {
				add(group)
			}
		})
	}
	parts.Wait()
	c.applyGiven(all, options.Coefficients)
	if len(loadCases) > 1 {
		c.addErrors("all", all)
	}
	for _, group := range loadCases {
		c.addErrors(group[0].LoadCase, group)
	}
	for _, o := range all {
		v := o.calibrated
		c.Predictions = append(c.Predictions, Prediction{
			o.number, o.Fraction, v.HalfWidth, math.Abs(v.SupportSlip), v.LoadSlip, v.CurvatureFactor, o.line, o.power, -v.SupportSlip,
		})
	}
	c.warnOfGaps(loadCases)
	if shifted := where(all, func(o *observation) bool { return o.Offset != 0 }); len(shifted) > 0 {
		c.warn("%d cases have their rows off the plates' centre: the calibrated formula allows for that, "+
			"but the medians of ξw, the lines in X and the papers' formulae do not", len(byCase(shifted)))
	}
	return c, nil
}

func (c *Calibration) warn(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

func (c *Calibration) warnOfGaps(loadCases [][]*observation) {
	without := 0
	for _, group := range loadCases {
		if _, _, err := c.Coefficients.Choose(group[0].Predictors); err != nil {
			without++
		}
	}
	if without > 0 {
		c.warn("%d of the %d load cases have no calibrated formula: one needs %d cases with levels up to %g of the peak load",
			without, len(loadCases), fewestCases, c.UpTo)
	}
	doubtful := 0
	for _, level := range c.Levels {
		if level.Warning != "" {
			doubtful++
		}
	}
	if doubtful > 0 {
		c.warn("in %d of the %d groups of load case, plate depth and level, most profiles are too sparse or too far from "+
			"triangular for ξw to mean anything; no ξw is given for those", doubtful, len(c.Levels))
	}
}

// groupBy keeps the order in which the keys first appear.
func groupBy[Key comparable](all []*observation, key func(*observation) Key) [][]*observation {
	var groups [][]*observation
	places := map[Key]int{}
	for _, o := range all {
		i, known := places[key(o)]
		if !known {
			i, groups = len(groups), append(groups, nil)
			places[key(o)] = i
		}
		groups[i] = append(groups[i], o)
	}
	return groups
}

func byCase(all []*observation) [][]*observation {
	return groupBy(all, func(o *observation) int { return o.number })
}

// byDepth gives the classes of plate depth, the shallowest first.
func byDepth(all []*observation) [][]*observation {
	groups := groupBy(all, (*observation).DepthClass)
	slices.SortFunc(groups, func(a, b []*observation) int { return cmp.Compare(a[0].DepthRatio, b[0].DepthRatio) })
	return groups
}

func where(all []*observation, keep func(*observation) bool) []*observation {
	return slices.DeleteFunc(slices.Clone(all), func(o *observation) bool { return !keep(o) })
}

// fitted reports whether a level is low enough for the formulae to be fitted to it.
func (c *Calibration) fitted(o *observation) bool { return o.Fraction <= c.UpTo }

// crossValidate calls try once for each fold, with the fitted levels of the other folds and all levels of that one.
func (c *Calibration) crossValidate(all []*observation, try func(seen, unseen []*observation)) {
	for fold := range folds {
		try(where(all, func(o *observation) bool { return o.fold != fold && c.fitted(o) }),
			where(all, func(o *observation) bool { return o.fold == fold }))
	}
}

// known returns the values that are not NaN.
func known(all []*observation, value func(*observation) float64) []float64 {
	values := make([]float64, 0, len(all))
	for _, o := range all {
		if v := value(o); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

func median(all []*observation, value func(*observation) float64) simulation.Number {
	return simulation.Number(stats.Median(known(all, value)))
}
