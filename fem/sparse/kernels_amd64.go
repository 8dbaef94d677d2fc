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
			single: &roughKernels[singleTile]{roundSingleAVX2, forwardSingleAVX512, backwardSingleAVX512, lowerSingleAVX512, upperSingleAVX512},
			short:  &roughKernels[shortTile]{roundShortAVX2, forwardShortAVX512, backwardShortAVX512, lowerShortAVX512, upperShortAVX512},
		})
	}
	if hasAVX2() {
		all = append(all, kernels{
			name: "AVX2", subtract: subtractAVX2, eliminate: eliminateAVX2,
			pivot: pivotAVX2, addRows: addRowsAVX2, forward: forwardAVX2, backward: backwardAVX2,
			lower: lowerAVX2, upper: upperAVX2, scale: scaleAVX2,
			single: &roughKernels[singleTile]{roundSingleAVX2, forwardSingleAVX2, backwardSingleAVX2, lowerSingleAVX2, upperSingleAVX2},
			short:  &roughKernels[shortTile]{roundShortAVX2, forwardShortAVX2, backwardShortAVX2, lowerShortAVX2, upperShortAVX2},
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
func roundSingleAVX2(dst []singleTile, src []tile)

//go:noescape
func forwardSingleAVX2(t []lane, l []singleTile, x []lane)

//go:noescape
func backwardSingleAVX2(t []lane, l []singleTile, x []lane)

//go:noescape
func lowerSingleAVX2(x []lane, stride int, l []singleTile, widths []int32)

//go:noescape
func upperSingleAVX2(x []lane, stride int, l []singleTile, widths []int32)

//go:noescape
func forwardSingleAVX512(t []lane, l []singleTile, x []lane)

//go:noescape
func backwardSingleAVX512(t []lane, l []singleTile, x []lane)

//go:noescape
func lowerSingleAVX512(x []lane, stride int, l []singleTile, widths []int32)

//go:noescape
func upperSingleAVX512(x []lane, stride int, l []singleTile, widths []int32)

//go:noescape
func roundShortAVX2(dst []shortTile, src []tile)

//go:noescape
func forwardShortAVX2(t []lane, l []shortTile, x []lane)

//go:noescape
func backwardShortAVX2(t []lane, l []shortTile, x []lane)

//go:noescape
func lowerShortAVX2(x []lane, stride int, l []shortTile, widths []int32)

//go:noescape
func upperShortAVX2(x []lane, stride int, l []shortTile, widths []int32)

//go:noescape
func forwardShortAVX512(t []lane, l []shortTile, x []lane)

//go:noescape
func backwardShortAVX512(t []lane, l []shortTile, x []lane)

//go:noescape
func lowerShortAVX512(x []lane, stride int, l []shortTile, widths []int32)

//go:noescape
func upperShortAVX512(x []lane, stride int, l []shortTile, widths []int32)

//go:noescape
func scaleAVX2(x, inverse []lane)

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func axpyAVX2(dst []float64, a float64, x []float64)
