package analytic

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
)

// cutoff is the wavelength, over the span, that the mean profile halves. It is about a beam's depth: longer than the
// spacing of cracks, and shorter than the base of a load's triangle.
const cutoff = 1.0 / 12

// MeanProfile returns the smooth mean m of a profile v, at each of its samples. It minimises
//
//	Σ Weight·(m − v)² + h⁴·∫m″² dx,  h = span/(24π),
//
// with the weights scaled to lengths. A straight line costs nothing, so Σ Weight·m and Σ Weight·X·m, the force and the
// moment, are those of the samples. The samples may come in any order.
func MeanProfile(span float64, samples []Sample) ([]float64, error) {
	if !positive(span) {
		return nil, fmt.Errorf("the span must be positive, not %g", span)
	}
	data, err := weigh(samples)
	if err != nil {
		return nil, err
	}
	mean := make([]float64, len(data))
	for i := range data {
		data[i].X /= span
		mean[i] = data[i].Transfer
	}
	filter, err := newSmoother(data)
	if err != nil {
		return nil, err
	}
	filter.apply(mean)
	return mean, nil
}

// weigh checks the samples, and returns a copy in which all count alike if none has a weight.
func weigh(samples []Sample) ([]Sample, error) {
	weighted := slices.ContainsFunc(samples, func(d Sample) bool { return d.Weight != 0 })
	data := slices.Clone(samples)
	for i, d := range data {
		if !finite(d.X, d.Transfer, d.Weight) || d.Weight < 0 {
			return nil, fmt.Errorf("sample %d (x %g, transfer %g, weight %g) needs finite numbers and no negative weight",
				i+1, d.X, d.Transfer, d.Weight)
		}
		if !weighted {
			data[i].Weight = 1
		}
	}
	return data, nil
}

// distinctPlaces returns the x of the samples that have a weight, ascending.
func distinctPlaces(data []Sample) []float64 {
	places := make([]float64, 0, len(data))
	for _, d := range data {
		if d.Weight > 0 {
			places = append(places, d.X)
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// smoother takes values at fixed samples to their mean profile, which is straight between knots.
type smoother struct {
	samples []betweenKnots
	// rows holds the matrix as L·D·Lᵀ.
	rows    []smootherRow
	atKnots []float64
}

// smootherRow is a knot's row of a matrix with five diagonals: its own entry, and those of the two knots before it. Once
// factorised, they are 1/D and the entries of L.
type smootherRow [3]float64

// betweenKnots is a sample that stands for a length, a part of the way from a knot to the next.
type betweenKnots struct {
	knot         int
	part, length float64
}

// newSmoother takes samples with x over the span.
func newSmoother(data []Sample) (*smoother, error) {
	places := distinctPlaces(data)
	if len(places) < 2 {
		return nil, errors.New("a mean profile needs samples at two or more places")
	}
	knots := thinToKnots(places)
	rows := make([]smootherRow, len(knots))
	addSquare := func(first int, weight float64, terms ...float64) {
		for i := range terms {
			for j := i; j < len(terms); j++ {
				rows[first+j][j-i] += weight * terms[i] * terms[j]
			}
		}
	}
	var total float64
	for _, d := range data {
		total += d.Weight
	}
	covered := meanSpacing(places) * float64(len(places))
	s := &smoother{samples: make([]betweenKnots, len(data)), rows: rows, atKnots: make([]float64, len(knots))}
	for i, d := range data {
		k := sort.SearchFloat64s(knots[1:len(knots)-1], d.X)
		b := betweenKnots{k, (d.X - knots[k]) / (knots[k+1] - knots[k]), d.Weight / total * covered}
		addSquare(k, b.length, 1-b.part, b.part)
		s.samples[i] = b
	}
	stiffness := math.Pow(cutoff/(2*math.Pi), 4)
	for k := range len(knots) - 2 {
		left, right := knots[k+1]-knots[k], knots[k+2]-knots[k+1]
		addSquare(k, 2*stiffness/(left+right), 1/left, -1/left-1/right, 1/right)
	}
	if !s.factorise() {
		return nil, errors.New("the samples' places or weights are too uneven for a mean profile")
	}
	return s, nil
}

// factorise reports whether the matrix is positive definite.
func (s *smoother) factorise() bool {
	var last, second smootherRow
	for i, row := range s.rows {
		far := row[2] * second[0]
		coupling := row[1] - row[2]*last[1]
		near := coupling * last[0]
		pivot := row[0] - near*coupling - far*row[2]
		if !(pivot > 0) {
			return false
		}
		s.rows[i] = smootherRow{1 / pivot, near, far}
		last, second = s.rows[i], last
	}
	return true
}

// solve works in place. It is the inner loop of every fit, and LAPACK's general band takes several times as long.
func (s *smoother) solve(x []float64) {
	var last, second float64
	for i := range s.rows {
		row := &s.rows[i]
		last, second = x[i]-row[2]*second-row[1]*last, last
		x[i] = last * row[0]
	}
	last, second = 0, 0
	for i := len(s.rows) - 1; i >= 0; i-- {
		x[i] -= last
		last, second = second+s.rows[i][1]*x[i], s.rows[i][2]*x[i]
	}
}

// thinToKnots keeps the outermost places, and of the others enough to resolve the cutoff. Closer knots would only
// make the equations ill-conditioned.
func thinToKnots(places []float64) []float64 {
	const gap = cutoff / 32
	knots, last := append(make([]float64, 0, len(places)), places[0]), places[len(places)-1]
	for _, x := range places {
		if x-knots[len(knots)-1] >= gap && last-x >= gap {
			knots = append(knots, x)
		}
	}
	return append(knots, last)
}

// apply replaces the values at the samples by their mean profile.
func (s *smoother) apply(values []float64) {
	clear(s.atKnots)
	for i, b := range s.samples {
		s.atKnots[b.knot] += b.length * values[i] * (1 - b.part)
		s.atKnots[b.knot+1] += b.length * values[i] * b.part
	}
	s.solve(s.atKnots)
	for i, b := range s.samples {
		values[i] = s.atKnots[b.knot]*(1-b.part) + s.atKnots[b.knot+1]*b.part
	}
}
