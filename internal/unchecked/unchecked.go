// Package unchecked reaches memory without a check of bounds, for the few loops whose time such checks would double.
package unchecked

import "unsafe"

// At is &v[i]. The caller must know that i is within v.
func At(v []float64, i int) *float64 {
	return (*float64)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(v)), 8*i))
}

// Prefetch asks the processor for count items that will soon be needed, from s[from] on. They may lie outside s, since
// nothing is read.
func Prefetch[T any](s []T, from, count int) {
	size := int(unsafe.Sizeof(s[0]))
	prefetch(uintptr(unsafe.Pointer(unsafe.SliceData(s)))+uintptr(from*size), count*size)
}
