package analytic

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Sample is the shear transfer, in N/mm, at X.
type Sample struct {
	X, Transfer float64
	// Weight is the length that the sample stands for. If every Weight is zero, all samples count alike.
	Weight float64
}

// Fit is the Profile nearest to some samples. Both are smoothed as in MeanProfile, and then compared by weighted least
// squares, so that the zigzag of cracks counts for little. The weights taper from the outermost loads to the plates'
// ends, so that ξw measures the transfer near the loads and not the length of the end blocks.
type Fit struct {
	Profile
	// Residual is the weighted root mean square of the smoothed misfit over that of the mean profile: 0 is perfect,
	// 1 explains nothing.
	Residual float64 `json:"residual"`
	// The standard errors of the constants take the misfit for independent noise. On a computed profile, where the
	// misfit is one of shape, they show only how sharply the samples define each constant. They are zero when the
	// samples do not define the constants at all; Sparse is then set.
	HalfWidthError float64 `json:"xi_w_error"`
	PeakError      float64 `json:"xi_F_error"`
	LeftEndError   float64 `json:"xi_S_left_error"`
	RightEndError  float64 `json:"xi_S_right_error"`
	// Samples counts the samples that were used: those on the plates.
	Samples int `json:"points"`

	// Sparse is set when the samples are too few, or lie too far apart, to resolve a flank.
	Sparse bool `json:"sparse"`
	// NotTriangular is set when Residual exceeds 0.5, the transfer under the loads has the wrong sign, or a very
	// different ξw fits as well.
	NotTriangular bool `json:"not_triangular"`
	// AtBound is set when ξw stopped at an end of the range that the loads and plates allow.
	AtBound bool `json:"at_bound"`
	// Warnings says each of these in a sentence.
	Warnings []string `json:"warnings,omitempty"`
}

// Meaningful reports whether ξw describes the samples: the fit is neither sparse, nor poor, nor at a bound.
func (f Fit) Meaningful() bool { return f.Samples > 0 && !f.Sparse && !f.NotTriangular && !f.AtBound }

const (
	fewestPlaces    = 3
	enoughPlaces    = 5
	largestResidual = 0.5
	// A rival is another valley of the misfit, so nearly as low that a change of the profile by about rivalResidual
	// would make it the fit, and so far away, in ratio, that this would matter.
	rivalResidual, rivalRatio = 0.01, 1.25
)

// FitProfile fits ξw and ξF to samples taken under the load F; ξS follows from equilibrium. The samples may come in
// any order and may cover only a part of the plates. For the forces of bolt columns, use FitColumns.
//
// Given slips in place of transfers, it finds the same ξw, with ξF and ξS divided by the connection's stiffness.
func FitProfile(layout Layout, load float64, samples []Sample) (Fit, error) {
	s, err := shapeToFit(layout, load)
	if err != nil {
		return Fit{}, err
	}
	data, err := scaleSamples(&s, load, samples)
	if err != nil {
		return Fit{}, err
	}
	return fitShape(s, load, data, nil)
}

func shapeToFit(layout Layout, load float64) (shape, error) {
	s, err := newShape(layout)
	if err == nil && (load == 0 || !finite(load)) {
		err = fmt.Errorf("a profile cannot be fitted at a load of %g", load)
	}
	return s, err
}

func tooFewPlaces(count int) error {
	return fmt.Errorf("a fit needs samples at %d or more places on the plates, not %d", fewestPlaces, count)
}

// scaleSamples keeps the samples on the plates, with x over L, the transfer over F/L, and weights whose mean is one.
func scaleSamples(s *shape, load float64, samples []Sample) ([]Sample, error) {
	const rounding = 1e-9
	all, err := weigh(samples)
	if err != nil {
		return nil, err
	}
	data := all[:0]
	var total float64
	for _, d := range all {
		if x := d.X / s.span; d.Weight > 0 && x >= s.plateFrom-rounding && x <= s.plateTo+rounding {
			data = append(data, Sample{min(max(x, s.plateFrom), s.plateTo), d.Transfer * s.span / load, d.Weight})
			total += d.Weight
		}
	}
	for i := range data {
		data[i].Weight *= float64(len(data)) / total
	}
	return data, nil
}

// fitter sets a shape against scaled samples.
type fitter struct {
	shape shape
	data  []Sample
	// edges bound the lengths over which the samples are means. They are nil for samples at points.
	edges  []float64
	filter *smoother
	// mean is the samples' mean profile, and unit is room for the shape's.
	mean, unit []float64
	// taper scales each sample's weight in the misfit, and weights holds the products.
	taper, weights []float64
	// terms and shear are room for a shape and its integral at the edges.
	terms brackets
	shear []float64
}

func fitShape(s shape, load float64, data []Sample, edges []float64) (Fit, error) {
	places := distinctPlaces(data)
	if len(places) < fewestPlaces {
		return Fit{}, tooFewPlaces(len(places))
	}
	filter, err := newSmoother(data)
	if err != nil {
		return Fit{}, err
	}
	f := fitter{
		shape: s, data: data, edges: edges, filter: filter, taper: taper(&s, data, places), shear: make([]float64, len(edges)),
		mean: make([]float64, len(data)), unit: make([]float64, len(data)), weights: make([]float64, len(data)),
	}
	for i, d := range data {
		f.mean[i], f.weights[i] = d.Transfer, d.Weight*f.taper[i]
	}
	filter.apply(f.mean)
	size := f.dot(f.mean, f.mean)
	if !positive(size) {
		return Fit{}, errors.New("there is no shear transfer to fit")
	}

	// ξF enters linearly, so only ξw is searched for.
	widths := scanPlaces(s.widthRange())
	scan := make([]valley, len(widths))
	for i, shape := range f.scan(widths) {
		_, misfit := f.project(shape)
		scan[i] = valley{widths[i], misfit}
	}
	found := valleys(func(width float64) float64 {
		_, misfit := f.project(f.smoothedShape(width))
		return misfit
	}, scan)
	for i := range found {
		found[i].value = math.Sqrt(found[i].value / size)
	}
	best := found[0]
	peak, _ := f.project(f.smoothedShape(best.at))
	fit := Fit{Profile: s.profile(load, best.at, peak), Residual: best.value, Samples: len(data)}
	defined := f.estimateErrors(&fit)
	fit.judge(places, defined, found[1:])
	return fit, nil
}

// taper falls as a squared sine from one at the outermost loads to zero at the ends. A sample on an end keeps the
// weight of the half spacing beyond it.
func taper(s *shape, data []Sample, places []float64) []float64 {
	half := meanSpacing(places) / 2
	from, to := min(s.from, places[0]-half), max(s.to, places[len(places)-1]+half)
	factors := make([]float64, len(data))
	for i, d := range data {
		part := 1.0
		if d.X < s.loadedFrom {
			part = (d.X - from) / (s.loadedFrom - from)
		} else if d.X > s.loadedTo {
			part = (to - d.X) / (to - s.loadedTo)
		}
		factors[i] = (1 - math.Cos(math.Pi*part)) / 2
	}
	return factors
}

func meanSpacing(places []float64) float64 {
	return (places[len(places)-1] - places[0]) / float64(len(places)-1)
}

func (f *fitter) dot(a, b []float64) (sum float64) {
	for i, weight := range f.weights {
		sum += weight * a[i] * b[i]
	}
	return sum
}

// read fills in what the samples would show of a shape.
func (f *fitter) read(s *shape, values []float64) {
	if f.edges == nil {
		for i, d := range f.data {
			values[i] = s.at(d.X)
		}
		return
	}
	f.terms = s.appendBrackets(f.terms[:0])
	f.terms.integrateLines(f.shear, f.edges)
	for i := range values {
		values[i] = (f.shear[i+1] - f.shear[i]) / (f.edges[i+1] - f.edges[i])
	}
}

// smoothedShape returns the mean profile for a ξw and ξF = 1, in unit.
func (f *fitter) smoothedShape(width float64) []float64 {
	f.shape.setWidth(width)
	f.read(&f.shape, f.unit)
	f.filter.apply(f.unit)
	return f.unit
}

// project returns the best ξF for a smoothed shape, and the sum of squares that it leaves.
func (f *fitter) project(shape []float64) (peak, misfit float64) {
	var norm, shared float64
	unit, mean := shape[:len(f.weights)], f.mean[:len(f.weights)]
	for i, weight := range f.weights {
		norm, shared = norm+weight*unit[i]*unit[i], shared+weight*unit[i]*mean[i]
	}
	if norm > 0 {
		peak = shared / norm
	}
	for i, weight := range f.weights {
		miss := mean[i] - peak*unit[i]
		misfit += weight * miss * miss
	}
	return peak, misfit
}

// estimateErrors linearises the model about the fit, and reports whether the samples define both constants.
func (f *fitter) estimateErrors(fit *Fit) bool {
	// A central difference takes the mean slope where a sample lies on a corner.
	step := 1e-4 * fit.HalfWidth
	narrower, wider := f.shape.profile(1, fit.HalfWidth-step, fit.Peak), f.shape.profile(1, fit.HalfWidth+step, fit.Peak)
	byWidth, byPeak := make([]float64, len(f.data)), make([]float64, len(f.data))
	f.read(&wider.shape, byWidth)
	f.read(&narrower.shape, f.unit)
	f.read(&fit.shape, byPeak)
	for i, d := range f.data {
		byWidth[i] = fit.Peak * (byWidth[i] - f.unit[i]) / (2 * step)
		f.unit[i] = d.Transfer - fit.Peak*byPeak[i]
	}
	variance := noiseVariance(f.data, f.unit, byWidth, byPeak)
	f.filter.apply(byWidth)
	f.filter.apply(byPeak)
	widthWidth, widthPeak, peakPeak := f.dot(byWidth, byWidth), f.dot(byWidth, byPeak), f.dot(byPeak, byPeak)
	determinant := widthWidth*peakPeak - widthPeak*widthPeak
	if determinant <= 1e-10*widthWidth*peakPeak {
		return false
	}
	// The noise reaches the constants through the smoother, which is its own adjoint, and then the taper.
	floats.Mul(byWidth, f.taper)
	floats.Mul(byPeak, f.taper)
	f.filter.apply(byWidth)
	f.filter.apply(byPeak)
	standardError := func(perWidth, perPeak float64) float64 {
		a, b := (perWidth*peakPeak-perPeak*widthPeak)/determinant, (perPeak*widthWidth-perWidth*widthPeak)/determinant
		var sum float64
		for i, d := range f.data {
			influence := a*byWidth[i] + b*byPeak[i]
			sum += d.Weight * influence * influence
		}
		return math.Sqrt(variance * sum)
	}
	left, right := fit.shape.atPlateEnds()
	fit.HalfWidthError, fit.PeakError = standardError(1, 0), standardError(0, 1)
	fit.LeftEndError = standardError((wider.LeftEnd-narrower.LeftEnd)/(2*step), left)
	fit.RightEndError = standardError((wider.RightEnd-narrower.RightEnd)/(2*step), right)
	return true
}

// noiseVariance returns the variance of the part of a misfit that no change of the two constants removes.
func noiseVariance(data []Sample, misfit, byWidth, byPeak []float64) float64 {
	dot := func(a, b []float64) (sum float64) {
		for i, d := range data {
			sum += d.Weight * a[i] * b[i]
		}
		return sum
	}
	widthWidth, widthPeak, peakPeak := dot(byWidth, byWidth), dot(byWidth, byPeak), dot(byPeak, byPeak)
	a, b := dot(byWidth, misfit), dot(byPeak, misfit)
	removed := (a*a*peakPeak - 2*a*b*widthPeak + b*b*widthWidth) / (widthWidth*peakPeak - widthPeak*widthPeak)
	return max(dot(misfit, misfit)-removed, 0) / float64(len(data)-2)
}

// judge sets the flags and their warnings.
func (f *Fit) judge(places []float64, defined bool, others []valley) {
	warn := func(flag *bool, format string, values ...any) {
		*flag = true
		f.Warnings = append(f.Warnings, fmt.Sprintf(format, values...))
	}
	s := &f.shape
	onHumps := 0
	for _, x := range places {
		if slices.ContainsFunc(s.humps, func(h hump) bool { return x > h.left-s.width && x < h.right+s.width }) {
			onHumps++
		}
	}
	spacing := meanSpacing(places)
	switch {
	case len(places) < enoughPlaces:
		warn(&f.Sparse, "too sparse for ξw to mean much: samples at only %d places", len(places))
	case spacing > f.HalfWidth:
		warn(&f.Sparse, "too sparse for ξw to mean much: the samples lie %.3g L apart, more than the half-width of %.3g L",
			spacing, f.HalfWidth)
	case 2*spacing > s.room()*(1+1e-9):
		warn(&f.Sparse, "too sparse for ξw to mean much: the samples lie %.3g L apart, but a flank and an end block share %.3g L",
			spacing, s.room())
	case onHumps < 2 || !defined:
		warn(&f.Sparse, "too sparse for ξw to mean much: the samples do not trace the transfer near the loads")
	}
	rival := slices.IndexFunc(others, func(v valley) bool {
		return v.value < f.Residual+rivalResidual && max(v.at/f.HalfWidth, f.HalfWidth/v.at) > rivalRatio
	})
	switch {
	case f.Peak <= 0:
		warn(&f.NotTriangular, "the transfer is negative under the loads; it should be positive there and negative at the ends")
	case f.Residual > largestResidual:
		warn(&f.NotTriangular, "too far from triangular for ξw to mean much: the misfit is %.0f%% of the profile", 100*f.Residual)
	case rival >= 0 && !f.Sparse:
		warn(&f.NotTriangular, "too far from triangular for ξw to mean much: %.3g fits about as well", others[rival].at)
	}
	if lowest, highest := s.widthRange(); min(f.HalfWidth-lowest, highest-f.HalfWidth) < 1e-4*highest {
		warn(&f.AtBound, "ξw stopped at an end of the range that the loads and plates allow, %.3g to %.3g", lowest, highest)
	}
}
