package analytic

import "slices"

// bracket is Macaulay's factor·⟨x − start⟩^power, which is zero left of start.
type bracket struct {
	start, factor float64
	power         int
}

// brackets is a piecewise polynomial. At a jump it takes the value on the right.
type brackets []bracket

func (b brackets) at(x float64) (sum float64) {
	for _, term := range b {
		if x < term.start {
			continue
		}
		value := term.factor
		for range term.power {
			value *= x - term.start
		}
		sum += value
	}
	return sum
}

func (b brackets) times(factor float64) brackets {
	scaled := slices.Clone(b)
	for i := range scaled {
		scaled[i].factor *= factor
	}
	return scaled
}

// derivative leaves out the impulses at jumps.
func (b brackets) derivative() brackets {
	var d brackets
	for _, term := range b {
		if term.power > 0 {
			d = append(d, bracket{term.start, term.factor * float64(term.power), term.power - 1})
		}
	}
	return d
}

// integral integrates the given number of times from the far left.
func (b brackets) integral(times int) brackets {
	result := slices.Clone(b)
	for i := range result {
		for range times {
			result[i].power++
			result[i].factor /= float64(result[i].power)
		}
	}
	return result
}

// integrateLines sets values to integral(1) at some ascending places, for steps and straight lines alone.
func (b brackets) integrateLines(values, places []float64) {
	values = values[:len(places)]
	clear(values)
	for _, term := range b {
		step, halfSlope := term.factor, 0.0
		if term.power == 1 {
			step, halfSlope = 0, term.factor/2
		}
		for i := len(places) - 1; i >= 0 && places[i] > term.start; i-- {
			beyond := places[i] - term.start
			values[i] += beyond * (step + halfSlope*beyond)
		}
	}
}

// breaks returns from, to and the starts between them, ascending.
func (b brackets) breaks(from, to float64) []float64 {
	places := []float64{from, to}
	for _, term := range b {
		if from < term.start && term.start < to {
			places = append(places, term.start)
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}
