package sparse

import "bspfem/internal/unchecked"

// Dot returns the scalar product of x and y, which have the same length. The order of summation depends on that
// length alone, so equal vectors give equal bits wherever they lie in memory.
func Dot(x, y []float64) float64 { return dot(x, y[:len(x)]) }

// Axpy adds a·x to dst, which has the same length.
func Axpy(dst []float64, a float64, x []float64) { axpy(dst[:len(x)], a, x) }

func dotGo(x, y []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		s0, s1, s2, s3 = s0+x[0]*y[0], s1+x[1]*y[1], s2+x[2]*y[2], s3+x[3]*y[3]
	}
	for i, v := range x {
		s0 += v * y[i]
	}
	return (s0 + s1) + (s2 + s3)
}

func axpyGo(dst []float64, a float64, x []float64) {
	dst = dst[:len(x)]
	for i, v := range x {
		dst[i] += a * v
	}
}

// at is &v[place] for a place that Analyse made for v.
func at(v []float64, place int32) *float64 { return unchecked.At(v, int(place)) }

// gather sets dst[k] to src[places[k]]. It runs backwards, as the sweep that calls it does.
func gather(dst []float64, places []int32, src []float64) {
	k := len(places)
	for dst = dst[:k]; k >= 4; k -= 4 {
		d, p := (*[4]float64)(dst[k-4:k]), (*[4]int32)(places[k-4:k])
		d[3], d[2], d[1], d[0] = *at(src, p[3]), *at(src, p[2]), *at(src, p[1]), *at(src, p[0])
	}
	for k--; k >= 0; k-- {
		dst[k] = *at(src, places[k])
	}
}

// scatter sets dst[places[k]] to src[k].
func scatter(dst []float64, places []int32, src []float64) {
	src = src[:len(places)]
	k := 0
	for ; k+4 <= len(places); k += 4 {
		s, p := (*[4]float64)(src[k:k+4]), (*[4]int32)(places[k:k+4])
		*at(dst, p[0]), *at(dst, p[1]), *at(dst, p[2]), *at(dst, p[3]) = s[0], s[1], s[2], s[3]
	}
	for ; k < len(places); k++ {
		*at(dst, places[k]) = src[k]
	}
}

// scatterAdd adds src[k] to dst[places[k]].
func scatterAdd(dst []float64, places []int32, src []float64) {
	src = src[:len(places)]
	for k, place := range places {
		*at(dst, place) += src[k]
	}
}
