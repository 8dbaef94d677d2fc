package analytic

import (
	"errors"
	"fmt"
)

// Column is the transverse force, in N, of all bolts at X.
type Column struct{ X, Force float64 }

// SpreadColumns turns the forces of two or more bolt columns, in ascending X, into samples of the shear transfer.
// Each force is spread halfway to the next column on either side, and that length is the sample's Weight. An end
// column is as stiff as any other, so it reaches as far outward as inward, even where the plates end sooner.
func SpreadColumns(columns []Column) ([]Sample, error) {
	edges, err := columnEdges(columns)
	if err != nil {
		return nil, err
	}
	return spread(columns, edges), nil
}

func spread(columns []Column, edges []float64) []Sample {
	samples := make([]Sample, len(columns))
	for i, c := range columns {
		length := edges[i+1] - edges[i]
		samples[i] = Sample{X: c.X, Transfer: c.Force / length, Weight: length}
	}
	return samples
}

// columnEdges returns the ends of the lengths over which the columns' forces are spread.
func columnEdges(columns []Column) ([]float64, error) {
	n := len(columns)
	if n < 2 {
		return nil, errors.New("a shear transfer needs two or more bolt columns")
	}
	edges := make([]float64, n+1)
	for i, c := range columns {
		switch {
		case !finite(c.X, c.Force):
			return nil, fmt.Errorf("bolt column %d (x %g, force %g) needs finite numbers", i+1, c.X, c.Force)
		case i > 0 && c.X <= columns[i-1].X:
			return nil, fmt.Errorf("bolt column %d (x %g) must lie to the right of the one before it", i+1, c.X)
		case i > 0:
			edges[i] = (columns[i-1].X + c.X) / 2
		}
	}
	edges[0], edges[n] = 2*columns[0].X-edges[1], 2*columns[n-1].X-edges[n-1]
	return edges, nil
}

// FitColumns fits ξw and ξF to the forces of all bolt columns, in ascending X, under the load F. It sets each force
// against the profile's resultant over the column's length in SpreadColumns. The profile is in equilibrium over those
// lengths together, and ξS is its value at the plates' ends, so the constants do not depend on where the end columns
// stand.
func FitColumns(layout Layout, load float64, columns []Column) (Fit, error) {
	s, err := shapeToFit(layout, load)
	if err != nil {
		return Fit{}, err
	}
	if len(columns) < fewestPlaces {
		return Fit{}, tooFewPlaces(len(columns))
	}
	edges, err := columnEdges(columns)
	if err != nil {
		return Fit{}, err
	}
	data, err := scaleSamples(&s, load, spread(columns, edges))
	if err != nil {
		return Fit{}, err
	}
	if len(data) < len(columns) {
		return Fit{}, fmt.Errorf("%d of the %d bolt columns lie off the plates", len(columns)-len(data), len(columns))
	}
	for i := range edges {
		edges[i] /= s.span
	}
	if err := s.balanceOver(edges[0], edges[len(columns)]); err != nil {
		return Fit{}, err
	}
	return fitShape(s, load, data, edges)
}
