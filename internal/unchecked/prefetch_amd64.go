//go:build !purego

package unchecked

func prefetch(address uintptr, bytes int)
