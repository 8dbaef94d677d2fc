// Package shortcut gives Newton's method what it alone needs of the sparse solver, which so stays out of the released names.
package shortcut

// Factor holds the short cuts of a sparse.Factor.
type Factor struct {
	// Confine promises the next Refactorise that only values[from:to] differ from those of the last one.
	Confine func(from, to int)
	// SolveBordered overwrites b with the x for which K·x = b + multiple·border and border·x = 0. The flexibility is
	// border·K⁻¹·border. A nil border is the last one, if K has since been neither factorised nor solved for two vectors.
	// The function is nil where it would save nothing over solving for both.
	SolveBordered func(b, border []float64) (multiple, flexibility float64)
}

// Of takes a *sparse.Factor. Package sparse sets it.
var Of func(factor any) Factor
