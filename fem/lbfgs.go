package fem

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"bspfem/fem/sparse"
)

// lbfgs is the limited-memory BFGS method, for materials that crack.
//
// It starts from the factor of the stable matrix, which it keeps from step to step while that serves, and learns
// the rest from the secants between iterates. Every direction is one of descent, so it falls through
// small snaps to a stable state, where Newton's method would circle.
type lbfgs struct {
	*equilibrium
	// stale and overshoots count from the last factorisation, which was made under loadPattern. constraintSolution is for
	// constraint.
	stale, overshoots       int
	constraint, loadPattern *float64
	attached                bool
	// The last attempt gave up if its load had fallen too far to be of use, and stalled if it failed otherwise.
	gaveUp, stalled bool
	// constraintSolution is the solution for the constraint's weights, and perLoad the work of the loads' pattern on it.
	constraintSolution []float64
	perLoad            float64

	pairs                 []secantPair
	change, before, start []float64
}

// secantPair is a move and the force that resisted it.
type secantPair struct {
	move, force   []float64
	perWork, part float64
}

const (
	lbfgsMemory = 8
	// lbfgsIterations is the allowance of a step, and hardIterations that of one after a step that spent all of its own.
	lbfgsIterations, hardIterations = 100, 40
	// The matrix is factorised again after refactoriseAfter iterations, or once mostOvershoots moves have gone too far.
	refactoriseAfter = 16
	mostOvershoots   = 8
	// curvatureCondition is the share of the residual's work on a direction that a line search may leave.
	curvatureCondition = 0.8
)

func newLBFGS(e *equilibrium) *lbfgs {
	s := &lbfgs{
		equilibrium: e, constraintSolution: e.newVector(), change: e.newVector(), before: e.newVector(),
		start: make([]float64, len(e.equation)), pairs: make([]secantPair, lbfgsMemory),
	}
	for i := range s.pairs {
		s.pairs[i] = secantPair{move: e.newVector(), force: e.newVector()}
	}
	s.pairs = s.pairs[:0]
	return s
}

func (s *lbfgs) correct(keep constraint, giveUpBelow float64) bool {
	var constraint *float64
	if keep != nil {
		constraint = &keep[0]
	}
	attached := s.trial.attachment != nil
	if s.factorIsInitial {
		s.factorIsInitial, s.loadPattern, s.attached, s.stale, s.constraint = false, &s.pattern[0], attached, 0, nil
	}
	if &s.pattern[0] != s.loadPattern || attached != s.attached || s.stale >= refactoriseAfter {
		s.constraint, s.loadPattern, s.attached = constraint, &s.pattern[0], attached
		s.refresh(keep)
	} else {
		if constraint != s.constraint {
			s.constraint = constraint
			s.solveConstraint(keep)
		}
		s.pairs = s.pairs[:0]
		s.findResidual(false, Stable)
		s.chooseLoad(keep)
	}
	allowance := lbfgsIterations
	if s.stalled {
		allowance = hardIterations
	}
	s.iterate(keep, giveUpBelow, allowance)
	s.stalled = !s.converged() && !s.gaveUp
	if !s.converged() {
		s.loadPattern = nil // the factor of a failed attempt is no guide to the next
	}
	return s.converged()
}

// iterate goes on until equilibrium, or until the allowance of iterations is spent.
//
// A large snap takes many, but all the while the load falls, and each new low renews the allowance.
func (s *lbfgs) iterate(keep constraint, giveUpBelow float64, allowance int) {
	const (
		newLow, renewals = 0.995, 15
		// The first iterates say little about the load.
		settled = 10
	)
	lowest, sinceLow := s.committed.factor, 0
	s.gaveUp = false
	for iteration := 0; sinceLow < allowance && iteration < renewals*allowance && !s.converged() && !s.diverged(); iteration++ {
		if sinceLow++; iteration >= settled && s.trial.factor < newLow*lowest {
			lowest, sinceLow = s.trial.factor, 0
		}
		if lowest < giveUpBelow {
			s.gaveUp = true
			return
		}
		if s.stale >= refactoriseAfter || s.overshoots >= mostOvershoots {
			s.refresh(keep)
		}
		s.iterations++
		s.stale++
		s.direction()
		s.search(keep)
	}
}

// refresh factorises the stable matrix at the trial state, and forgets the secants.
func (s *lbfgs) refresh(keep constraint) {
	s.findResidual(true, Stable)
	blend := leastBlend
	if s.dashpots != nil {
		blend += s.dashpots.damping
	}
	sparse.Axpy(s.matrix.Values(), blend, s.initial)
	s.factor.Refactorise(s.matrix)
	s.stale, s.overshoots, s.pairs = 0, 0, s.pairs[:0]
	s.solveConstraint(keep)
	s.chooseLoad(keep)
}

func (s *lbfgs) solveConstraint(keep constraint) {
	if keep != nil {
		copy(s.constraintSolution, keep)
		s.factor.SolveRoughly(s.constraintSolution)
		s.perLoad = sparse.Dot(s.constraintSolution, s.pattern)
	}
}

// chooseLoad sets the load so that the solution for the residual leaves the constraint's quantity unchanged.
func (s *lbfgs) chooseLoad(keep constraint) {
	if keep != nil {
		change := -sparse.Dot(s.constraintSolution, s.residual) / s.perLoad
		s.trial.factor += change
		sparse.Axpy(s.residual, change, s.pattern)
	}
	s.measure()
}

// direction is the two-loop recursion (Nocedal 1980).
func (s *lbfgs) direction() {
	copy(s.change, s.residual)
	for i := len(s.pairs) - 1; i >= 0; i-- {
		p := &s.pairs[i]
		p.part = p.perWork * sparse.Dot(p.move, s.change)
		sparse.Axpy(s.change, -p.part, p.force)
	}
	s.factor.SolveRoughly(s.change)
	for i := range s.pairs {
		p := &s.pairs[i]
		sparse.Axpy(s.change, p.part-p.perWork*sparse.Dot(p.force, s.change), p.move)
	}
}

// search moves along the change until the residual does less work on it, and remembers the secant.
func (s *lbfgs) search(keep constraint) {
	const tries, longest = 8, 30
	work := sparse.Dot(s.change, s.residual)
	// Each try overwrites both, so they need no copy.
	s.start, s.trial.Displacement, s.before, s.residual = s.trial.Displacement, s.start, s.residual, s.before
	low, lowWork, high, highWork, size := 0.0, work, math.Inf(1), 0.0, 1.0
	for try := 1; ; try++ {
		s.move(s.trial.Displacement, s.start, size, s.change)
		s.findResidual(false, Stable)
		s.chooseLoad(keep)
		left := sparse.Dot(s.change, s.residual)
		if s.converged() || math.Abs(left) <= curvatureCondition*work || try == tries || size >= longest {
			s.remember(size, size*(work-left))
			return
		}
		if left > 0 {
			low, lowWork = size, left
		} else {
			high, highWork = size, left
			s.overshoots++
		}
		if math.IsInf(high, 1) {
			size *= 3
		} else {
			size = low + min(max(lowWork/(lowWork-highWork), 0.1), 0.9)*(high-low)
		}
	}
}

// remember keeps the last move, unless the structure gave way along it.
func (s *lbfgs) remember(size, work float64) {
	if !(work > 0) {
		s.pairs = s.pairs[:0]
		return
	}
	if len(s.pairs) < cap(s.pairs) {
		s.pairs = s.pairs[:len(s.pairs)+1]
	} else {
		oldest := s.pairs[0]
		s.pairs[copy(s.pairs, s.pairs[1:])] = oldest
	}
	p := &s.pairs[len(s.pairs)-1]
	// The pair takes over the two vectors. Scaling the force instead of the move gives the same update.
	p.move, s.change, p.force, s.before = s.change, p.move, s.before, p.force
	sparse.Axpy(p.force, -1, s.residual)
	if size != 1 {
		floats.Scale(1/size, p.force)
	}
	p.perWork = size * size / work
}
