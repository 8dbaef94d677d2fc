//go:build !amd64 || purego

package unchecked

func prefetch(uintptr, int) {}
