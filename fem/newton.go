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
	// perLoadKnown says that perLoad is that of the present factor, and bordered that the factor holds the pattern as its border.
	perLoadKnown, bordered bool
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
	// largeModel is the number of equations from which the factor takes most of an iteration's time.
	largeModel = 5000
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
		reused := reusable && before < reuseBelow*n.test.allowed
		if reused {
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
		assembled = n.search(factorChange, 8*before*before > reuseBelow*n.test.allowed, reused && len(n.change) >= largeModel)
		reusable = n.trial.residual < before/8
	}
	return n.converged()
}

// takeResidual makes the residual the right-hand side. In a large model it leaves out forces that together are far below
// the tolerance: that is all of them where the model is linear, and a solution then passes those parts by.
func (n *newton) takeResidual() {
	const negligible = 0.01
	if len(n.change) < largeModel {
		copy(n.change, n.residual)
		return
	}
	least := negligible * n.test.tolerance * n.trial.scale / math.Sqrt(float64(len(n.change)))
	change, lever := n.change[:len(n.residual)], n.lever[:len(n.residual)]
	for i, force := range n.residual {
		if weighed := force * lever[i]; weighed*weighed < least*least {
			force = 0
		}
		change[i] = force
	}
}

// solveAgain is direction with the last factor.
func (n *newton) solveAgain(keep constraint) float64 {
	n.takeResidual()
	if n.bordered && n.isPattern(keep) {
		factorChange, _ := n.shortcuts.SolveBordered(n.change, nil)
		return factorChange
	}
	if n.factor.Solve(n.change); keep == nil {
		return 0
	}
	return border(n.change, n.tangent(), keep)
}

// solveFirst is solveAgain for a new factor. The flexibility, which only the stable method needs, and only under a constraint,
// is the work of the pattern on its own solution.
func (n *newton) solveFirst(keep constraint) (factorChange, flexibility float64) {
	n.perLoadKnown, n.bordered = false, n.shortcuts.SolveBordered != nil && n.isPattern(keep)
	if keep == nil {
		return n.solveAgain(keep), 0
	}
	if n.takeResidual(); n.bordered {
		return n.shortcuts.SolveBordered(n.change, n.pattern)
	}
	copy(n.perLoad, n.pattern)
	n.factor.Solve(n.change, n.perLoad)
	if n.perLoadKnown = true; n.stable {
		flexibility = sparse.Dot(n.pattern, n.perLoad)
	}
	return border(n.change, n.perLoad, keep), flexibility
}

func (n *newton) isPattern(keep constraint) bool { return keep != nil && &keep[0] == &n.pattern[0] }

// tangent returns the present factor's solution for the pattern of loads.
func (n *newton) tangent() []float64 {
	if !n.perLoadKnown {
		copy(n.perLoad, n.pattern)
		n.factor.Solve(n.perLoad)
		n.perLoadKnown = true
	}
	return n.perLoad
}

// direction solves for the change of the displacements and returns that of the load factor, or NaN.
func (n *newton) direction(keep constraint) float64 {
	// Starting below the last blend lets it die away as the state becomes stable.
	added, blend := 0.0, n.blend/16
	for blend < mostBlend {
		if blend >= leastBlend {
			sparse.Axpy(n.matrix.Values(), blend-added, n.initial)
			added, n.nonlinear = blend, span{0, len(n.initial)}
		}
		if !n.quasiNewton {
			n.shortcuts.Confine(n.nonlinear.from, n.nonlinear.to)
		}
		pivots := n.factor.Refactorise(n.matrix)
		n.factorised = nil
		// The constraint holds one unstable mode, if the load falls along it.
		regular := pivots.Small == 0 || blend >= 1e-6
		if regular && (!n.stable || pivots.Negative == 0 || pivots.Negative == 1 && keep != nil) {
			if factorChange, flexibility := n.solveFirst(keep); !n.stable || pivots.Negative == 0 || flexibility < 0 {
				n.blend, n.softening, n.factorised = added, pivots.Negative > 0 || added > 1e-6, n
				return factorChange
			}
		}
		blend = max(4*blend, 1e-6)
	}
	return math.NaN()
}

// search moves along the change until the residual does little work on it, and reports whether the matrix is that
// of the state which it leaves. closely adds a secant step, which may spare a new factor: an old one mostly errs in one
// point that has since yielded or unloaded, so its change has the right direction and the wrong length.
func (n *newton) search(factorChange float64, stiffness, closely bool) bool {
	const enough, near = 0.6, 0.1
	n.start, n.trial.Displacement = n.trial.Displacement, n.start // each try overwrites it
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
		if n.converged() {
			return stiffness
		}
		left := sparse.Dot(n.change, n.residual)
		if share := left / work; closely && try == 1 && work > 0 && math.Abs(share) > near && share < 1-near {
			size = min(size/(1-share), reach)
			continue
		}
		short := left > 0
		// A direction of ascent aims at a saddle and the energy is no guide.
		if work <= 0 || left <= enough*work && -left <= overshoot*work || try == tries || short && (!n.stable || 3*size > reach) {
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
