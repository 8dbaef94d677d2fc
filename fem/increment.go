package fem

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// incrementSolver goes from the committed state to equilibrium at one target, which it leaves as the trial. To roll that back
// is to solve again. It knows neither the steps before nor the purpose of this one.
type incrementSolver struct {
	equilibrium
	iteration iteration
	// chord leads from the committed state to the trial, and elastic is the way in which the loads move the virgin structure.
	chord, elastic pathDirection
	// constraint and smoothLoss are those under which the trial state was found.
	constraint constraint
	smoothLoss float64
	// stage is the one for which the initial stiffness and the elastic direction were found.
	stage stage
	// spare keeps a converged state while another is tried.
	spare State
}

// stage is a part of the path with one pattern of loads and one set of elements.
type stage struct {
	begun, attached bool
	loading
}

// predictor sets the displacements and the load factor from which an increment iterates.
type predictor interface {
	predict(e *equilibrium, keep constraint, length float64)
}

func newIncrementSolver(ctx context.Context, s *system, plan Plan) *incrementSolver {
	n := &incrementSolver{
		equilibrium: equilibrium{
			system: s, ctx: ctx, committed: s.newState(), trial: s.newState(),
			residual: s.newVector(), test: convergenceTest{tolerance: orDefault(plan.Tolerance, 1e-6)},
		},
		chord: pathDirection{change: s.newVector()}, elastic: pathDirection{change: s.newVector()},
	}
	n.iteration = newIteration(&n.equilibrium, plan)
	n.setLoading()
	return n
}

// turn makes the committed state the origin of loads that rise, or with a sense of −1 fall.
func (n *incrementSolver) turn(sense float64) {
	s := n.committed
	s.loading, s.factor, s.Peak = loading{s.Load, sense}, 0, sense*s.Load
	n.setLoading()
}

func (n *incrementSolver) stageNow() stage {
	return stage{true, n.committed.attachment != nil, n.committed.loading}
}

// enterStage factorises the structure of the committed state's stage, and finds its elastic direction.
func (n *incrementSolver) enterStage() error {
	n.stage = n.stageNow()
	// The virgin stiffness is positive definite even where the last stage left cracks.
	n.assembleVirgin(n.committed, n.trial, n.stage.attached)
	if n.initial = n.linear; n.nonlinear != (span{}) {
		n.initial = slices.Clone(n.matrix.Values())
	}
	diagonal := n.newVector()
	for i := range diagonal {
		diagonal[i] = n.initial[n.matrix.Index(i, i)]
	}
	n.test.setStiffness(n.system, diagonal)
	if n.quasiNewton {
		n.factor.Factorise(n.matrix) // after which the rough copy is chosen anew
	} else {
		n.factor.Refactorise(n.matrix)
	}
	if err := n.findMechanism(diagonal); err != nil {
		return err
	}
	copy(n.elastic.change, n.pattern)
	n.factor.Solve(n.elastic.change)
	n.elastic.factor, n.factorised, n.factorIsInitial = 1, nil, true
	return nil
}

func (n *incrementSolver) predict(keep constraint, length float64, from predictor) {
	from.predict(&n.equilibrium, keep, length)
	n.trial.attachment, n.trial.loading = n.committed.attachment, n.committed.loading
	n.test.measureRounding(n.trial)
}

// solve seeks the state in which the constraint's quantity has grown by length.
func (n *incrementSolver) solve(keep constraint, length float64, from predictor) bool {
	return n.solveAbove(noFloor, keep, length, from)
}

// solveAbove is solve for a step that is of no use if its load factor ends below giveUpBelow.
func (n *incrementSolver) solveAbove(giveUpBelow float64, keep constraint, length float64, from predictor) bool {
	for _, a := range n.iteration.attempts {
		n.smoothLoss, n.constraint = a.smoothLoss, keep
		n.predict(keep, length, from)
		if a.correct(keep, giveUpBelow) {
			n.keepReactions()
			return n.finish()
		}
	}
	return false
}

// tighten iterates on to a finer tolerance. If that fails, or ends at a load factor from below on, the trial stands as it was.
func (n *incrementSolver) tighten(tolerance float64, tries int, below float64) {
	before, test := &n.spare, n.test
	before.CopyFrom(n.trial)
	n.test.tolerance = tolerance
	tightened := false
	for ; tries > 0 && !tightened; tries-- {
		tightened = n.iteration.attempts[0].correct(n.constraint, (1-suddenLoss)*min(before.factor, n.committed.factor))
	}
	n.keepReactions()
	if !tightened || math.Abs(n.trial.factor/before.factor-1) > suddenLoss || n.trial.factor >= below {
		n.trial.CopyFrom(before)
	}
	n.test.tolerance, n.test.allowed = test.tolerance, test.allowed
	n.finish()
}

// finish fills in what callers read of the trial state, and reports whether its load is a number.
func (n *incrementSolver) finish() bool {
	t := n.trial
	t.Load, t.Peak = t.origin+t.sense*t.factor, max(n.committed.Peak, n.committed.carried())
	return !math.IsNaN(t.factor)
}

// takeChord sets the chord from the committed state to the trial.
func (n *incrementSolver) takeChord() *pathDirection {
	for _, r := range n.stretches {
		floats.SubTo(r.ofEquations(n.chord.change), r.ofUnknowns(n.trial.Displacement), r.ofUnknowns(n.committed.Displacement))
	}
	n.chord.factor = n.trial.factor - n.committed.factor
	return &n.chord
}

// failure describes the last attempt, after a step of the path.
func (n *incrementSolver) failure(last *Step) error {
	if err := n.ctx.Err(); err != nil {
		return err
	}
	worst := 0
	for i, r := range n.residual {
		if math.Abs(r)*n.lever[i] > math.Abs(n.residual[worst])*n.lever[worst] {
			worst = i
		}
	}
	place := n.model.unknowns[n.free[worst]]
	return &ConvergenceError{
		Step: last.Number, Load: n.committed.Load, Deflection: last.Deflection,
		Residual: n.trial.residual, Part: place.part, X: place.x, Y: place.y,
	}
}
