package fem

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// revisitMemory bounds the bytes that [Plan.Revisitable] keeps, beyond one state.
const revisitMemory = 32e6

// checkpoint is a state that carried more load than any before it, with what the next step needs.
type checkpoint struct {
	state     State
	step      int
	leg       progress
	secant    pathDirection
	stepRatio float64
}

// pathPoint is where a step ended: its load, and how far the loads had moved.
type pathPoint struct {
	load, moved float64
	attached    bool
}

// firstRatio is that of a list that has never been full.
const firstRatio = 1.12

// checkpoints keeps the state at the last turning point, and others whose loads grow by a ratio.
type checkpoints struct {
	kept  []*checkpoint
	ratio float64
	// highest holds those of the rise that reached the largest load, peak.
	highest []*checkpoint
	peak    float64
	// steps holds every step, by its number.
	steps      []pathPoint
	revisiting bool
}

// turn ends a rise, or a fall, at a state.
func (c *checkpoints) turn(s *State) {
	if peak := max(s.Peak, s.Load); len(c.kept) > 0 && (c.highest == nil || peak > c.peak) {
		c.highest, c.peak = c.kept, peak
	}
	c.kept, c.ratio = nil, 0
}

// keep adds the committed state if it is due. When the list is full, the lowest state goes if it is a twentieth of this
// one; if not, every other state does.
func (c *checkpoints) keep(d *driver) {
	const mostKept, lowest = 24, 0.05
	s, n := d.committed, len(c.kept)
	if c.ratio = max(c.ratio, firstRatio); n > 0 && (s.Load <= s.Peak || !c.due(d, c.kept[n-1])) {
		return
	}
	room := min(mostKept, 1+int(revisitMemory)/(8*(len(s.history)+2*len(s.Displacement))))
	switch {
	case n < room:
	case room == 1:
		return
	case n == 2 || c.kept[1].state.factor < lowest*s.factor:
		c.kept = slices.Delete(c.kept, 1, 2)
	default:
		for i := n - 2; i > 0; i -= 2 {
			c.kept = slices.Delete(c.kept, i, i+1)
		}
		c.ratio *= c.ratio
	}
	next := &checkpoint{step: d.outcome.Last.Number, leg: d.leg, stepRatio: d.stepRatio}
	next.state.CopyFrom(s)
	next.secant.copyFrom(&d.recent.secant)
	c.kept = append(c.kept, next)
}

// due reports whether the committed state is far enough from the last checkpoint. A path that is revisited in single steps needs
// its checkpoints close in movement, where yielding leaves its history, and not in load.
func (c *checkpoints) due(d *driver, last *checkpoint) bool {
	if d.skipsSteps() {
		const share = 0.08 // of the plan's steps, at the first ratio
		return float64(d.outcome.Last.Number-last.step) >= share*float64(d.plan.Steps)*math.Log(c.ratio)/math.Log(firstRatio)
	}
	return d.committed.factor >= c.ratio*last.state.factor
}

// Revisit goes back to where the path first carried each of some ascending loads, on its rise to the largest, and calls onLoad
// there. That takes a few steps each, from states that [Plan.Revisitable] kept. It ends early if a load is not reached again.
// The outcome that it returns counts its iterations and residuals too, and the Last state of o is spoilt.
func (o Outcome) Revisit(loads []float64, onLoad func(*Step)) (Outcome, error) {
	d := o.driver
	if d == nil {
		return o, errors.New("fem: Revisit needs a path that was followed with Plan.Revisitable")
	}
	reached := false
	d.checkpoints.revisiting = true
	d.plan.Revisitable, d.plan.OnStep = false, func(step *Step) {
		if reached = step.Recorded; reached {
			d.outcome.Ending = ReachedLoad
			onLoad(step)
		}
	}
	d.watch = newWatcher(slices.DeleteFunc(slices.Clone(d.plan.Watches), func(w Watch) bool { return !w.Stop }), d.watch.policy)
	var err error
	for i, load := range loads {
		from := d.checkpoints.before(load)
		if from.state.Load > load {
			break
		}
		if i == 0 || from.state.Load > d.committed.Load {
			err = d.rewind(from)
		}
		d.plan.Record, d.outcome.Ending = loads[i:i+1], Unfinished
		if err == nil && d.skipTo(d.checkpoints.steps[from.step:], load) {
			d.recent.update(d.incrementSolver, d.pattern, 0, true)
			d.commit()
			d.arrive()
		}
		if err == nil {
			err = d.followLegs()
		}
		if err != nil || !reached {
			break
		}
	}
	o.Iterations, o.Tolerance = d.iterations, d.outcome.Tolerance
	o.MaxResidual, o.MaxImbalance = d.outcome.MaxResidual, d.outcome.MaxImbalance
	return o, err
}

// skipsSteps reports whether the path depends so little on its steps that one may stand for several.
func (d *driver) skipsSteps() bool {
	return d.plan.Algorithm == Newton && d.plan.Control == DisplacementControl
}

// skipTo tries to reach a load in one step, and leaves that state as the trial. The steps must rise all the way there,
// and the state must lie between the right two.
func (d *driver) skipTo(steps []pathPoint, load float64) bool {
	beyond := slices.IndexFunc(steps, func(p pathPoint) bool { return p.load >= load })
	if !d.skipsSteps() || beyond < 1 || steps[0].attached != steps[beyond].attached ||
		!slices.IsSortedFunc(steps[:beyond], func(a, b pathPoint) int { return cmp.Compare(a.load, b.load) }) {
		return false
	}
	low, high := steps[beyond-1], steps[beyond]
	moved := low.moved + (load-low.load)/(high.load-low.load)*(high.moved-low.moved)
	d.predict(d.pattern, moved-d.moved(d.committed), &d.recent)
	d.trial.factor, d.constraint, d.smoothLoss = load, nil, math.Inf(1)
	if !d.iteration.attempts[0].correct(nil, noFloor) {
		return false
	}
	d.keepReactions()
	d.finish()
	d.watch.read(d.trial, d.watch.trial)
	slack := 1e-3 * (high.moved - low.moved)
	moved = d.moved(d.trial)
	return moved > low.moved-slack && moved < high.moved+slack
}

// before returns the last checkpoint below a load.
func (c *checkpoints) before(load float64) *checkpoint {
	i := len(c.highest) - 1
	for i > 0 && c.highest[i].state.Load >= load {
		i--
	}
	return c.highest[i]
}

func (d *driver) rewind(to *checkpoint) error {
	turns := d.committed.loading != to.state.loading
	if d.committed.CopyFrom(&to.state); turns {
		d.setLoading()
	}
	if err := d.startStage(); err != nil {
		return err
	}
	d.recent.restart(&to.secant)
	d.watch.restart(d.committed)
	d.factorised, d.factorIsInitial = nil, false
	d.stepRatio, d.leg, d.plan.Control = to.stepRatio, to.leg, to.leg.Control
	d.outcome.Last = Step{State: d.committed, Number: 1, Deflection: d.committed.Read(d.plan.Deflection)}
	d.iteration = newIteration(&d.equilibrium, d.plan)
	d.watch.read(d.committed, d.watch.committed)
	return nil
}
