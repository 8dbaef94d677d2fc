package fem

import (
	"math"

	"bspfem/fem/sparse"
)

// newton is Newton's method with a line search.
type newton struct {
	*equilibrium
	// stable adds enough of the initial stiffness to the tangent for every direction to be one of descent in energy.
	stable bool
	// blend is the share of the initial stiffness that the last iteration needed.
	blend                  float64
	change, perLoad, start []float64
	// softening says that the last tangent was not positive definite.
	softening bool
	// predicted is the residual of the last prediction.
	predicted float64
}

const (
	plainIterations  = 14
	stableIterations = 80
	// stalledIterations without halving the residual mean that the plain method is cycling.
	stalledIterations = 4
	// leastBlend makes a plastic mechanism regular without slowing convergence.
	leastBlend = 1e-9
	// mostBlend outweighs any softening of what was stiff at first.
	mostBlend = 2
	// reuseBelow is the residual, over the tolerance, below which the last factor finishes the work.
	reuseBelow = 60
)

func newNewton(e *equilibrium, stable bool) *newton {
	return &newton{
		equilibrium: e, stable: stable,
		change: e.newVector(), perLoad: e.newVector(), start: make([]float64, len(e.equation)),
	}
}

func (n *newton) correct(keep constraint, _ float64) bool {
	limit := plainIterations
	if n.stable {
		limit, n.blend = stableIterations, 0
	}
	// Where predictions are very good, the last step's factor finishes the work.
	reusable := !n.stable && !n.softening && n.factorised == n && n.predicted < reuseBelow*n.test.allowed
	assembled := !reusable
	n.softening = false
	n.evaluate(assembled, Tangent)
	n.predicted = n.trial.residual
	best, stalled := math.Inf(1), 0
	for range limit {
		before := n.trial.residual
		if stalled++; before < best/2 {
			best, stalled = before, 0
		}
		if n.converged() || n.diverged() || !n.stable && stalled == stalledIterations {
			break
		}
		n.iterations++
		var factorChange float64
		if reusable && before < reuseBelow*n.test.allowed {
			factorChange = n.solveAgain(keep)
		} else {
			if !assembled {
				n.evaluate(true, Tangent)
			}
			if factorChange = n.direction(keep); math.IsNaN(factorChange) && n.stable {
				// The initial stiffness cannot outweigh the softening of a part that began slack, such as a bolt in its hole.
				n.evaluate(true, Stable)
				factorChange = n.direction(keep)
			}
			if math.IsNaN(factorChange) {
				return false
			}
		}
		// The residual is about squared by each iteration, which tells whether another matrix will be needed.
		assembled = n.search(factorChange, 8*before*before > reuseBelow*n.test.allowed)
		reusable = n.trial.residual < before/8
	}
	return n.converged()
}

// takeResidual makes the residual the right-hand side. In a large model it leaves out forces that together are far below
// the tolerance: that is all of them where the model is linear, and a solution then passes those parts by.
func (n *newton) takeResidual() {
	const negligible, large = 0.01, 5000
	copy(n.change, n.residual)
	if len(n.change) < large {
		return
	}
	least := negligible * n.test.tolerance * n.trial.scale / math.Sqrt(float64(len(n.change)))
	for i, force := range n.change {
		if math.Abs(force*n.lever[i]) < least {
			n.change[i] = 0
		}
	}
}

// solveAgain is direction with the last factor.
func (n *newton) solveAgain(keep constraint) float64 {
	n.takeResidual()
	n.factor.Solve(n.change)
	return border(n.change, n.perLoad, keep)
}

// direction solves for the change of the displacements and returns that of the load factor, or NaN.
func (n *newton) direction(keep constraint) float64 {
	// Starting below the last blend lets it die away as the state becomes stable.
	added, blend := 0.0, n.blend/16
	for blend < mostBlend {
		if blend >= leastBlend {
			sparse.Axpy(n.matrix.Values(), blend-added, n.initial)
			added = blend
		}
		pivots := n.factor.Refactorise(n.matrix)
		n.factorised = nil
		// The constraint holds one unstable mode, if the load falls along it.
		regular := pivots.Small == 0 || blend >= 1e-6
		if regular && (!n.stable || pivots.Negative == 0 || pivots.Negative == 1 && keep != nil) {
			n.takeResidual()
			copy(n.perLoad, n.pattern)
			n.factor.Solve(n.change, n.perLoad)
			if !n.stable || pivots.Negative == 0 || sparse.Dot(n.pattern, n.perLoad) < 0 {
				n.blend, n.softening, n.factorised = added, pivots.Negative > 0 || added > 1e-6, n
				return border(n.change, n.perLoad, keep)
			}
		}
		blend = max(4*blend, 1e-6)
	}
	return math.NaN()
}

// search moves along the change until the residual does little work on it, and reports whether the matrix is that
// of the state which it leaves.
func (n *newton) search(factorChange float64, stiffness bool) bool {
	const enough = 0.6
	copy(n.start, n.trial.Displacement)
	n.trial.factor += factorChange
	work := sparse.Dot(n.change, n.residual) + factorChange*sparse.Dot(n.change, n.pattern)
	// The plain method keeps an overshoot. That mostly comes from a yielded part that unloads, and the tangent found
	// there ends the work, while a shorter move would only creep towards the corner.
	tries, overshoot := 4, 100.0
	if n.stable {
		tries, overshoot = 20, enough
	}
	reach := n.trustedSize()
	low, lowWork, high, highWork, size := 0.0, work, math.Inf(1), 0.0, min(1, reach)
	for try := 1; ; try++ {
		n.move(n.trial.Displacement, n.start, size, n.change)
		n.evaluate(stiffness, Tangent)
		left := sparse.Dot(n.change, n.residual)
		short := left > 0
		// A direction of ascent aims at a saddle and the energy is no guide.
		if n.converged() || work <= 0 || left <= enough*work && -left <= overshoot*work || try == tries || short && (!n.stable || 3*size > reach) {
			return stiffness
		}
		if short {
			low, lowWork = size, left
		} else {
			high, highWork = size, left
		}
		if math.IsInf(high, 1) {
			size *= 3
		} else if share := lowWork / (lowWork - highWork); share > 0.1 {
			size = low + min(share, 0.9)*(high-low)
		} else {
			size = low + 0.1*(high-low)
		}
		stiffness = false
	}
}

// trustedSize returns the multiple of the change that is as large as the displacement itself. Along a plastic
// mechanism nothing else bounds a step.
func (n *newton) trustedSize() float64 {
	return min(math.Sqrt(sparse.Dot(n.start, n.start)/sparse.Dot(n.change, n.change)), 64)
}
