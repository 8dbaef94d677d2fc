package study

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"bspfem/analytic"
	"bspfem/analytic/liu"
	"bspfem/internal/input/units"
	"bspfem/internal/stats"
	"bspfem/internal/studyfiles"
	"bspfem/simulation"
)

// SlipLine relates Y = F·L³/((EI)c·S), for the slip S at the support, to X alone: by the straight line of the papers,
// and by a power law. Both minimise relative errors, over the levels up to Calibration.UpTo.
type SlipLine struct {
	LoadCase string `json:"load_case"`
	// Depth is as in LevelSummary, or "all".
	Depth  string  `json:"depth"`
	Cases  int     `json:"cases"`
	LeastX float64 `json:"least_X"`
	MostX  float64 `json:"most_X"`
	// Y = Slope·X + Intercept: C0 and C1.
	Slope     Interval `json:"C0"`
	Intercept Interval `json:"C1"`
	// Y = Factor·X^Exponent.
	Factor   Interval `json:"factor"`
	Exponent Interval `json:"exponent"`
	// LineError and PowerError are the median sizes of the relative error of the slip, on cases left out of the fit.
	LineError  simulation.Number `json:"line_error"`
	PowerError simulation.Number `json:"power_error"`
	// Printed is Eq. 17 or 20 of Li et al. (2017), and Liu is Eq. 23 of Liu et al. (2018), where they apply.
	Printed *Line `json:"printed,omitempty"`
	Liu     *Line `json:"liu,omitempty"`
}

// Line is Y = Slope·X + Intercept.
type Line struct {
	Slope     float64 `json:"C0"`
	Intercept float64 `json:"C1"`
}

// point stands for successive levels with one X, such as those of a case. It has their count, and sums of log Y and 1/Y.
type point struct{ x, logX, count, logY, overY float64 }

func pointsOf(all []*observation) []point {
	var points []point
	for _, o := range all {
		if y := o.SlipScale / o.SupportSlip; y > 0 && !math.IsInf(y, 0) {
			if len(points) == 0 || points[len(points)-1].x != o.Combined {
				points = append(points, point{x: o.Combined, logX: math.Log(o.Combined)})
			}
			p := &points[len(points)-1]
			p.count, p.logY, p.overY = p.count+1, p.logY+math.Log(y), p.overY+1/y
		}
	}
	return points
}

// fitLines returns C0, C1, and the power law's factor and exponent. They are NaN unless X varies.
func fitLines(points []point) []float64 {
	var power, line stats.Line
	least, most := math.Inf(1), 0.0
	for _, p := range points {
		least, most = min(least, p.x), max(most, p.x)
		power.Add(p.logX, p.logY/p.count, p.count)
	}
	if most < 1.001*least {
		return []float64{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
	}
	logFactor, exponent := power.Fit()
	// Weights of 1/Y² would favour the points that scatter low, so one Y is the power law's.
	for _, p := range points {
		line.Add(p.x, p.count/p.overY, p.overY*math.Exp(-exponent*p.logX))
	}
	intercept, slope := line.Fit()
	return []float64{slope, intercept, math.Exp(logFactor), exponent}
}

// addLines ends with the classes of depth, so that the predictions which remain are theirs.
func (c *Calibration) addLines(loadCase []*observation) {
	depths := byDepth(loadCase)
	if len(depths) > 1 {
		c.addLine(studyfiles.AllDepths, loadCase)
	}
	for _, depth := range depths {
		c.addLine(depth[0].DepthClass(), depth)
	}
}

func (c *Calibration) addLine(depth string, all []*observation) {
	c.crossValidate(all, func(seen, unseen []*observation) {
		k := fitLines(pointsOf(seen))
		for _, o := range unseen {
			o.line, o.power = o.SlipScale/(k[0]*o.Combined+k[1]), o.SlipScale/(k[2]*math.Pow(o.Combined, k[3]))
		}
	})
	fitted := where(all, c.fitted)
	var clusters [][]point
	for _, levels := range byCase(fitted) {
		clusters = append(clusters, pointsOf(levels))
	}
	k := stats.Bootstrap(clusters, fitLines)
	if math.IsNaN(k[0].Value) {
		return
	}
	combined := known(fitted, func(o *observation) float64 { return o.Combined })
	line := SlipLine{
		LoadCase: all[0].LoadCase, Depth: depth, Cases: len(clusters), LeastX: floats.Min(combined), MostX: floats.Max(combined),
		Slope: intervalOf(k[0]), Intercept: intervalOf(k[1]), Factor: intervalOf(k[2]), Exponent: intervalOf(k[3]),
		LineError:  median(fitted, func(o *observation) float64 { return math.Abs(relativeError(o.line, o.SupportSlip)) }),
		PowerError: median(fitted, func(o *observation) float64 { return math.Abs(relativeError(o.power, o.SupportSlip)) }),
	}
	if !math.IsNaN(all[0].LiuSlip) {
		line.Liu = lineOf(func(r analytic.Ratios) float64 {
			return liu.Connection{Span: r.Span, BeamEI: r.BeamEI, PlateEI: r.PlateEI, Stiffness: r.Stiffness}.Slip(1)
		})
	}
	loadCase := analytic.LoadCase(line.LoadCase)
	if (loadCase == analytic.FourPoint || loadCase == analytic.ThreePoint) && (depth == studyfiles.Shallow || depth == studyfiles.Deep) {
		line.Printed = lineOf(func(r analytic.Ratios) float64 {
			r.DepthRatio = all[0].DepthRatio
			printed, _ := analytic.PrintedFormulae(loadCase, r, 1) // these inputs are valid
			return printed.SupportSlip.Value
		})
	}
	c.Lines = append(c.Lines, line)
}

// lineOf reads a paper's constants off its formula for the slip under F = 1, so that they are written only once.
func lineOf(slip func(analytic.Ratios) float64) *Line {
	at := func(stiffness float64) (x, y float64) {
		r := analytic.Ratios{Span: 1, BeamEI: 1, PlateEI: 1, Stiffness: stiffness}
		return r.Combined(), 1 / slip(r)
	}
	x0, y0 := at(1e4)
	x1, y1 := at(2e4)
	slope := (y1 - y0) / (x1 - x0)
	return &Line{units.Tidy(slope), math.Round(1e6*(y0-slope*x0)) / 1e6}
}
