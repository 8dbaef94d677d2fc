package fem

import "math"

// Control names what each step prescribes.
type Control int

// The kinds of control.
const (
	// DisplacementControl advances the movement on which the loads do work, as a stiff testing machine does. It
	// passes peaks, and jumps a snap-back to the stable state beyond.
	DisplacementControl Control = iota
	// LoadControl advances the load. It needs Plan.UntilLoad, and cannot pass a peak.
	LoadControl
	// ArcLengthControl advances along the path's last direction, and follows a snap-back through unstable states.
	ArcLengthControl
)

// Algorithm names the iteration that restores equilibrium within a step.
type Algorithm int

// The algorithms.
const (
	// Newton uses the tangent as it is, and turns to StableNewton for a step on which that fails.
	Newton Algorithm = iota
	// StableNewton stiffens the tangent until it is positive definite and searches each line for the least energy.
	// It leaves an unstable state, such as a plate that is still flat above its buckling load.
	StableNewton
	// QuasiNewton corrects a stable matrix by secants, and seldom factorises. It suits materials that crack. A snap
	// on which it stalls is passed with the averages held still, or else with dashpots. Both are gone at the end of the step.
	QuasiNewton
)

// Plan says how to follow the load path. It must end somewhere: at UntilLoad, at UntilDeflection, at a Watch that
// stops or with its legs.
type Plan struct {
	Control   Control
	Algorithm Algorithm
	// Tolerance bounds the out-of-balance forces, relative to the largest loads and reactions so far. Zero means 1e-6.
	Tolerance float64
	// FineTolerance, if set, is sought in steps that land on a load or a deflection. Steps near a peak then seek the
	// geometric mean of the two.
	FineTolerance float64

	// Deflection is the movement that is reported, and in which steps are measured.
	Deflection                 Gauge
	UntilLoad, UntilDeflection float64
	// EitherWay also ends the path where the deflection falls to −UntilDeflection, as that of a point which turns round may.
	EitherWay bool
	// Record lists ascending loads on which a step lands exactly.
	Record []float64
	// Preload is the load at which the elements of [Model.AddLater] join.
	Preload float64

	// Steps sets the longest step: UntilLoad, UntilDeflection or else Reach, over Steps. A leg counts from the last turning
	// point. Zero means 50. The methods of Newton take shorter ones where a stop would otherwise come before so many steps.
	Steps int
	// Reach is the least deflection at which the path is expected to end. Beyond it the steps grow.
	Reach float64
	// PeakTolerance is the share of the peak load that may hide between two steps. Zero means 0.002.
	PeakTolerance float64

	// Imperfection, if set, is asked when a step of [Newton] ends in a softening state. It returns small forces that
	// push towards the branch to be followed, and act only until that is found, or nil to go on as it is.
	Imperfection func(from, to *State) Gauge

	Watches []Watch
	// OnStep is called at zero load and after each converged step. Its argument is valid during the call only.
	OnStep func(*Step)
	// Revisitable keeps some states on the way, up to 32 MB of them, for [Outcome.Revisit].
	Revisitable bool
	// Threads bounds the cores used, and does not change the result. Zero means all.
	Threads int
}

// Watch is something that happens once, when Ratio first reaches 1.
type Watch struct {
	// Ratio returns the demand over the limit.
	Ratio func(*State) float64
	// Stop ends the path there.
	Stop bool
	// Confirm delays the stop until the path has gone on beyond a loss of load, and shows no prospect of regaining
	// its peak. Such a watch needs an infinite Tolerance.
	Confirm bool
	// Awaits changes what Confirm waits for.
	Awaits Awaited
	// Tolerance is how near to 1 a step must land. Zero means 0.001; +Inf takes the first step beyond.
	Tolerance float64
}

// Awaited is what confirms a loss of load, once a further step has been taken.
type Awaited int

// What can be awaited.
const (
	// NoRecovery is a slope that would not regain the peak if the loads moved as far again.
	NoRecovery Awaited = iota
	// NothingMore is for a loss that cannot be made good.
	NothingMore
	// DeadEnd is for a loss that counts only if the path cannot go on. It ends unconfirmed.
	DeadEnd
)

// Step is an equilibrium state on the path.
type Step struct {
	*State
	// Previous is the state of the step before, or nil. With it, a peak can be copied once it has been passed.
	Previous   *State
	Number     int
	Deflection float64
	// Fired lists the watches that happened at this step, by their place in the plan.
	Fired []int
	// Recorded says that the step landed on a load of Plan.Record, and Attached that the later elements joined there.
	Recorded, Attached bool
	// Leg is the place of the leg that took the step, and LegsDone counts those that have ended, here or before.
	Leg, LegsDone int
	// Falling says that the step's leg lowers the loads.
	Falling bool
}

// Ending says why a path ended.
type Ending int

// The endings. A path that is Unfinished comes with an error.
const (
	Unfinished Ending = iota
	ReachedLoad
	ReachedDeflection
	StoppedByWatch
)

// Outcome sums up a path.
type Outcome struct {
	Ending Ending
	// Watch is the place in the plan of the watch that stopped the path.
	Watch int
	// Unconfirmed says that a watch with Confirm ended the path, but that no shorter step could locate the loss of
	// load or no further step could confirm it.
	Unconfirmed bool
	// Collapse is set if such a watch was reached only within a snap, in a short step that found no equilibrium beyond.
	// It is the state there, which dashpots helped to hold.
	Collapse *State
	// Last is the last converged step. Its State is nil if there was none.
	Last                 Step
	Unknowns, Iterations int
	// MaxResidual is the largest relative out-of-balance force of any step. Tolerance is its bound: the plan's,
	// unless rounding in very stiff elements made that unreachable.
	MaxResidual, Tolerance float64
	// MaxImbalance is the largest relative difference between the sums of reactions and of loads, along x or y.
	MaxImbalance float64

	driver *driver
}

func orDefault(value, fallback float64) float64 {
	if value > 0 {
		return value
	}
	return fallback
}

func (w Watch) tolerance() float64 { return orDefault(w.Tolerance, 1e-3) }

// reached reports whether a ratio counts as the event.
func (w Watch) reached(ratio float64) bool {
	if math.IsInf(w.Tolerance, 1) {
		return ratio >= 1
	}
	return ratio >= 1-w.tolerance()
}

// ahead extrapolates from two ratios how far beyond the second the event is, over the distance between them. It aims just
// short, since a ratio may bend or jump at its event.
func (w Watch) ahead(first, second float64) float64 {
	if !(second > first) {
		return math.Inf(1)
	}
	return (1 - w.tolerance()/3 - second) / (second - first)
}
