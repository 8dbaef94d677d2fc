package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// LeastSquares returns the coefficients c that minimise Σ (terms[i]·c − targets[i])². A term that the terms before
// it already explain, such as one that never varies, gets the coefficient zero: list the essential terms first.
func LeastSquares(terms [][]float64, targets []float64) []float64 {
	if len(terms) == 0 {
		return nil
	}
	coefficients := make([]float64, len(terms[0]))
	kept := independent(terms)
	if len(kept) == 0 {
		return coefficients
	}
	design := mat.NewDense(len(terms), len(kept), nil)
	for i, row := range terms {
		for j, term := range kept {
			design.Set(i, j, row[term])
		}
	}
	var solution mat.VecDense
	// The only error is a warning about the condition number, which independent has bounded.
	_ = solution.SolveVec(design, mat.NewVecDense(len(targets), targets))
	for j, term := range kept {
		coefficients[term] = solution.AtVec(j)
	}
	return coefficients
}

// independent lists the columns that keep a real part of their length after those before them are projected out.
func independent(rows [][]float64) []int {
	const leastNewPart = 1e-4
	var kept []int
	var basis [][]float64
	for j := range rows[0] {
		column := make([]float64, len(rows))
		for i, row := range rows {
			column[i] = row[j]
		}
		length := floats.Norm(column, 2)
		for _, direction := range basis {
			floats.AddScaled(column, -floats.Dot(column, direction), direction)
		}
		if rest := floats.Norm(column, 2); rest > leastNewPart*length && !math.IsInf(rest, 0) {
			floats.Scale(1/rest, column)
			kept, basis = append(kept, j), append(basis, column)
		}
	}
	return kept
}

// Line gathers points for a straight line by weighted least squares, without keeping them.
type Line struct {
	// The sums are taken about the first point, so that little cancels.
	x0, y0               float64
	weight, x, y, xx, xy float64
}

// Add takes in a point with a positive weight.
func (l *Line) Add(x, y, weight float64) {
	if l.weight == 0 {
		l.x0, l.y0 = x, y
	}
	x, y = x-l.x0, y-l.y0
	l.weight += weight
	l.x += weight * x
	l.y += weight * y
	l.xx += weight * x * x
	l.xy += weight * x * y
}

// Fit returns the line, which is NaN unless x varies.
func (l *Line) Fit() (intercept, slope float64) {
	meanX, meanY := l.x/l.weight, l.y/l.weight
	slope = (l.xy - meanX*l.y) / (l.xx - meanX*l.x)
	return l.y0 + meanY - slope*(l.x0+meanX), slope
}
