package analytic

import (
	"cmp"
	"math"
	"slices"
)

// valley is a local minimum of a function, or a point on the way to one.
type valley struct{ at, value float64 }

// scanPlaces returns the places at which a search first looks.
func scanPlaces(lowest, highest float64) []float64 {
	const intervals = 64
	places, step := make([]float64, intervals+1), (highest-lowest)/intervals
	for i := range places {
		places[i] = lowest + float64(i)*step
	}
	return places
}

// minimise finds the lowest point of a continuous function that may have kinks and several valleys.
func minimise(f func(float64) float64, lowest, highest float64) float64 {
	var scan []valley
	for _, x := range scanPlaces(lowest, highest) {
		scan = append(scan, valley{x, f(x)})
	}
	return valleys(f, scan)[0].at
}

// valleys narrows every valley of an ascending scan of f, and returns one or more local minima, from the lowest up.
func valleys(f func(float64) float64, scan []valley) []valley {
	var found []valley
	for i, point := range scan {
		before, after := scan[max(i-1, 0)], scan[min(i+1, len(scan)-1)]
		if (i > 0 && before.value <= point.value) || after.value < point.value || math.IsNaN(point.value) {
			continue
		}
		found = append(found, narrow(f, before, point, after))
	}
	if found == nil { // the function has no finite value
		return scan[:1]
	}
	slices.SortStableFunc(found, func(a, b valley) int { return cmp.Compare(a.value, b.value) })
	return found
}

// narrow improves on the best point known between two others, by the method of Brent (1973, chapter 5): it goes to the
// vertex of the parabola through the three best points, or by a golden section where that is not closing in.
func narrow(f func(float64) float64, left, best, right valley) valley {
	const golden = 2 - math.Phi
	a, b, second, third := left.at, right.at, left, right
	tolerance := 1e-7 * (b - a)
	step, earlier := b-a, b-a
	for max(best.at-a, b-best.at) > 2*tolerance {
		longer := b - best.at
		if longer < best.at-a {
			longer = a - best.at
		}
		toVertex := vertex(best, second, third)
		if x := best.at + toVertex; math.Abs(toVertex) < math.Abs(earlier)/2 && a < x && x < b {
			step, earlier = toVertex, step
		} else {
			step, earlier = golden*longer, longer
		}
		if math.Abs(step) < tolerance {
			step = math.Copysign(tolerance, longer)
		}
		next := valley{best.at + step, f(best.at + step)}
		switch {
		case next.value < best.value:
			best, second, third, next = next, best, second, best
		case next.value <= second.value || second == best:
			second, third = next, second
		case next.value <= third.value || third == best || third == second:
			third = next
		}
		if next.at < best.at {
			a = next.at
		} else {
			b = next.at
		}
	}
	return best
}

// vertex returns the step from p to the vertex of the parabola through three points. It is not finite if there is none.
func vertex(p, q, r valley) float64 {
	byQ, byR := (p.at-q.at)*(p.value-r.value), (p.at-r.at)*(p.value-q.value)
	return ((p.at-r.at)*byR - (p.at-q.at)*byQ) / (2 * (byQ - byR))
}
