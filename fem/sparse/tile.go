package sparse

import "unsafe"

// side is the order of a tile. Eight numbers fill a cache line and an AVX-512 register.
const side = 8

// lane is a column of a tile, or as many entries of a vector.
type lane [side]float64

// tile is a square block by columns: t[j][i] is in row i and column j. A strip is a row of tiles, consecutive in
// memory, so the kernels read the factor as it is stored and nothing is ever packed.
type tile [side]lane

// blocks returns the number of lanes that hold n entries.
func blocks(n int) int { return (n + side - 1) / side }

// triangle returns the number of tiles in the first n strips of a lower triangle.
func triangle(n int) int { return n * (n + 1) / 2 }

// aligned returns n zero lanes or tiles that start on a cache line.
func aligned[T lane | tile](n int) []T {
	const line = unsafe.Sizeof(lane{})
	all := flat(make([]T, n+1))
	skip := -uintptr(unsafe.Pointer(&all[0])) % line / unsafe.Sizeof(all[0])
	return unsafe.Slice((*T)(unsafe.Pointer(&all[skip])), n)
}

// clearTiles goes tile by tile. One clear of a few kB takes a string instruction, which is slow to start and whose
// zeros are not in the cache for what follows.
func clearTiles(tiles []tile) {
	for i := range tiles {
		clear(tiles[i][:])
	}
}

// flat views lanes or tiles as plain numbers.
func flat[T lane | tile](s []T) []float64 {
	var one T
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(one)/unsafe.Sizeof(0.0)))
}
