package fem

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"bspfem/fem/sparse"
)

// equilibrium is the problem of one step, as every iteration sees it: the committed and the trial state, the loads,
// and the test of convergence.
type equilibrium struct {
	*system
	ctx              context.Context
	committed, trial *State
	// The loads on the equations are base + factor·pattern.
	base, pattern []float64
	// patternSum adds up the sizes of the pattern's forces.
	patternSum float64
	// residual holds the loads less the internal forces at the trial state.
	residual []float64
	// initial holds the values of the matrix in the state in which the stage began.
	initial []float64

	// dashpots is nil unless a snap is being relaxed.
	dashpots *dashpots
	// collapses reports whether a damped equilibrium within a snap has passed a limit that ends the path.
	collapses func(*State) bool

	// factorised is the method that has made the present factor of a tangent, if one has.
	factorised *newton
	// factorIsInitial says that the factor is that of the initial stiffness, and that no method has used it yet.
	factorIsInitial bool

	test       convergenceTest
	iterations int
}

// constraint is the one quantity that a step prescribes: the sum of weights times displacements, or with no weights
// the load. A predictor meets it, and corrections leave it unchanged.
type constraint []float64

// evaluate assembles the trial state and measures its residual.
func (e *equilibrium) evaluate(stiffness bool, kind StiffnessKind) {
	e.findResidual(stiffness, kind)
	e.measure()
}

func (e *equilibrium) findResidual(stiffness bool, kind StiffnessKind) {
	e.assemble(e.committed, e.trial, stiffness, kind)
	floats.AddScaledTo(e.residual, e.base, e.trial.factor, e.pattern)
	e.addReduced(e.residual, -1, e.force)
	if e.dashpots != nil {
		e.dashpots.resist(e.trial, e.residual)
	}
}

// setLoading makes the loads those of the committed state's loading.
func (e *equilibrium) setLoading() {
	base, pattern := e.newVector(), e.weights(e.model.dead)
	if l := e.committed.loading; !l.deadLoadOnly() {
		base, pattern = pattern, e.weights(e.model.live)
		sparse.Axpy(base, l.origin, pattern)
		floats.Scale(l.sense, pattern)
	}
	e.base, e.pattern, e.patternSum = base, pattern, floats.Norm(pattern, 1)
	e.test.setLoads(e.system, base, pattern)
}

// moved returns the movement on which the pattern of loads does work.
func (e *equilibrium) moved(s *State) (sum float64) {
	for _, r := range e.stretches {
		sum += sparse.Dot(r.ofEquations(e.pattern), r.ofUnknowns(s.Displacement))
	}
	return sum
}

func (e *equilibrium) measure() { e.test.measure(e.trial, e.residual, e.committed.scale) }

func (e *equilibrium) converged() bool { return e.test.passes(e.trial) }

// diverged reports whether iterating must stop.
func (e *equilibrium) diverged() bool { return !(e.trial.residual < 1e12) || e.ctx.Err() != nil }

// border turns the solutions for the residual (change) and for the load pattern (perLoad) into the change that
// keeps the constraint, and returns the change of the load factor that goes with it.
func border(change, perLoad []float64, keep constraint) float64 {
	if keep == nil {
		return 0
	}
	factor := -sparse.Dot(keep, change) / sparse.Dot(keep, perLoad)
	sparse.Axpy(change, factor, perLoad)
	return factor
}
