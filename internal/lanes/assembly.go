//go:build (amd64 || arm64) && !purego

package lanes

const assembly = true
