//go:build !purego

package sparse

import "golang.org/x/sys/cpu"

func hasAVX2() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

// availableKernels lists the kernels that this processor can run, fastest first.
func availableKernels() []kernels {
	var all []kernels
	if hasAVX2() && cpu.X86.HasAVX512F {
		all = append(all, kernels{
			name: "AVX-512", subtract: subtractAVX512, subtractThree: subtractThreeAVX512, eliminate: eliminateAVX512,
			pivot: pivotAVX512, addRows: addRowsAVX512, forward: forwardAVX512, backward: backwardAVX512,
			lower: lowerAVX512, upper: upperAVX512, scale: scaleAVX2,
			rough: &roughKernels{narrowAVX2, forwardRoughAVX512, backwardRoughAVX512, lowerRoughAVX512, upperRoughAVX512},
		})
	}
	if hasAVX2() {
		all = append(all, kernels{
			name: "AVX2", subtract: subtractAVX2, eliminate: eliminateAVX2,
			pivot: pivotAVX2, addRows: addRowsAVX2, forward: forwardAVX2, backward: backwardAVX2,
			lower: lowerAVX2, upper: upperAVX2, scale: scaleAVX2,
			rough: &roughKernels{narrowAVX2, forwardRough, backwardRough, lowerRough, upperRough},
		})
	}
	return append(all, portableKernels())
}

func dot(x, y []float64) float64 {
	if hasAVX2() {
		return dotAVX2(x, y)
	}
	return dotGo(x, y)
}

func axpy(dst []float64, a float64, x []float64) {
	if hasAVX2() {
		axpyAVX2(dst, a, x)
		return
	}
	axpyGo(dst, a, x)
}

// The strips and column lists given to the assembly kernels are never empty.

//go:noescape
func subtractAVX512(c, w, l []tile, stride int)

//go:noescape
func subtractThreeAVX512(c0, c1, c2, w, l []tile, stride int)

//go:noescape
func eliminateAVX512(c *tile, w, l []tile, inverse *lane)

//go:noescape
func pivotAVX512(c *tile, inverse, diagonal *lane) int

//go:noescape
func addRowsAVX512(dst []tile, src []float64, columns []int32, mask uint8)

//go:noescape
func forwardAVX512(t []lane, l []tile, x []lane)

//go:noescape
func backwardAVX512(t []lane, l []tile, x []lane)

//go:noescape
func lowerAVX512(x []lane, stride int, l []tile, widths []int32)

//go:noescape
func upperAVX512(x []lane, stride int, l []tile, widths []int32)

//go:noescape
func subtractAVX2(c, w, l []tile, stride int)

//go:noescape
func eliminateAVX2(c *tile, w, l []tile, inverse *lane)

//go:noescape
func pivotAVX2(c *tile, inverse, diagonal *lane) int

//go:noescape
func addRowsAVX2(dst []tile, src []float64, columns []int32, mask uint8)

//go:noescape
func forwardAVX2(t []lane, l []tile, x []lane)

//go:noescape
func backwardAVX2(t []lane, l []tile, x []lane)

//go:noescape
func lowerAVX2(x []lane, stride int, l []tile, widths []int32)

//go:noescape
func upperAVX2(x []lane, stride int, l []tile, widths []int32)

//go:noescape
func narrowAVX2(dst []roughTile, src []tile)

//go:noescape
func forwardRough(t []lane, l []roughTile, x []lane)

//go:noescape
func backwardRough(t []lane, l []roughTile, x []lane)

//go:noescape
func lowerRough(x []lane, stride int, l []roughTile, widths []int32)

//go:noescape
func upperRough(x []lane, stride int, l []roughTile, widths []int32)

//go:noescape
func forwardRoughAVX512(t []lane, l []roughTile, x []lane)

//go:noescape
func backwardRoughAVX512(t []lane, l []roughTile, x []lane)

//go:noescape
func lowerRoughAVX512(x []lane, stride int, l []roughTile, widths []int32)

//go:noescape
func upperRoughAVX512(x []lane, stride int, l []roughTile, widths []int32)

//go:noescape
func scaleAVX2(x, inverse []lane)

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func axpyAVX2(dst []float64, a float64, x []float64)
