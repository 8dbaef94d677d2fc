// Package stats holds the resampling and regression that a calibration needs.
package stats

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Quantile returns the p-quantile of values, interpolated between order statistics, or NaN if there are none.
// It reorders values.
func Quantile(values []float64, p float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	// Unlike gonum's estimators, this one (R's type 7) gives the usual median and is symmetric in p.
	whole, part := math.Modf(p * float64(len(values)-1))
	below := selectRank(values, int(whole))
	if part == 0 {
		return below
	}
	above := slices.Min(values[int(whole)+1:])
	if below == above {
		return below
	}
	return below*(1-part) + above*part
}

// selectRank returns the value that sorting would put at an index, and leaves none that is less after it. It is
// Hoare's Find, in the form of Wirth (1976).
func selectRank(values []float64, rank int) float64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[rank], low, high
		for i <= j {
			for cmp.Less(values[i], pivot) {
				i++
			}
			for cmp.Less(pivot, values[j]) {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
	return values[rank]
}

// Median returns the median of values, or NaN if there are none. It reorders values.
func Median(values []float64) float64 { return Quantile(values, 0.5) }

// Interval is an estimate and the ends of its 95% confidence interval, which are NaN when they cannot be had.
type Interval struct {
	Value, Low, High float64
}

const (
	resamples = 1000
	// With fewer clusters a percentile interval is far narrower than it claims to be.
	fewestClusters = 5
)

// Bootstrap evaluates statistic on all the clusters and gives each of its numbers a percentile interval. Whole
// clusters are drawn, because the members of one are not independent. The statistic may reorder its argument; a
// draw on which it gives NaN is left out. The draws are the same on every call.
func Bootstrap[T any](clusters [][]T, statistic func([]T) []float64) []Interval {
	sample := slices.Concat(clusters...)
	estimate := statistic(sample)
	draws := make([][]float64, len(estimate))
	if len(clusters) >= fewestClusters {
		random := rand.New(rand.NewPCG(1, 1))
		for range resamples {
			sample = sample[:0]
			for range clusters {
				sample = append(sample, clusters[random.IntN(len(clusters))]...)
			}
			for i, value := range statistic(sample) {
				if !math.IsNaN(value) {
					draws[i] = append(draws[i], value)
				}
			}
		}
	}
	intervals := make([]Interval, len(estimate))
	for i, value := range estimate {
		intervals[i] = Interval{value, Quantile(draws[i], 0.025), Quantile(draws[i], 0.975)}
	}
	return intervals
}

// Folds deals count clusters at random, the same on every call, into folds of nearly equal size, and returns the
// fold of each.
func Folds(count, folds int) []int {
	order := rand.New(rand.NewPCG(2, 2)).Perm(count)
	for i := range order {
		order[i] %= folds
	}
	return order
}
