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
	state  State
	recent heading
	stride float64
	// mark is its place among the trail's marks.
	mark int
}

// mark is where a step ended: its load, and how far the loads had moved.
type mark struct {
	load, moved float64
	attached    bool
}

// firstRatio is that of a trail that has never been full.
const firstRatio = 1.12

// trail keeps the state at zero load, and others whose loads grow by a ratio.
type trail struct {
	kept  []*checkpoint
	ratio float64
	marks []mark
}

// keep adds the committed state if it is due. When the trail is full, the lowest state goes if it is a twentieth of this
// one; if not, every other state does.
func (t *trail) keep(f *follower) {
	const mostKept, lowest = 24, 0.05
	s, n := f.committed, len(t.kept)
	if t.ratio = max(t.ratio, firstRatio); n > 0 && (s.Load <= s.Peak || !t.due(f, t.kept[n-1])) {
		return
	}
	room := min(mostKept, 1+int(revisitMemory)/(8*(len(s.history)+2*len(s.Displacement))))
	switch {
	case n < room:
	case room == 1:
		return
	case n == 2 || t.kept[1].state.Load < lowest*s.Load:
		t.kept = slices.Delete(t.kept, 1, 2)
	default:
		for i := n - 2; i > 0; i -= 2 {
			t.kept = slices.Delete(t.kept, i, i+1)
		}
		t.ratio *= t.ratio
	}
	c := &checkpoint{recent: heading{slices.Clone(f.recent.change), f.recent.factor}, stride: f.stride, mark: len(t.marks) - 1}
	c.state.CopyFrom(s)
	t.kept = append(t.kept, c)
}

// due reports whether the committed state is far enough from the last checkpoint. A path that is revisited in single steps needs
// its checkpoints close in movement, where yielding leaves its history, and not in load.
func (t *trail) due(f *follower, last *checkpoint) bool {
	if f.goesStraight() {
		const share = 0.08 // of the plan's steps, at the first ratio
		return float64(len(t.marks)-1-last.mark) >= share*float64(f.plan.Steps)*math.Log(t.ratio)/math.Log(firstRatio)
	}
	return f.committed.Load >= t.ratio*last.state.Load
}

// Revisit goes back to where the path first carried each of some ascending loads, and calls onLoad there. That takes a
// few steps each, from states that [Plan.Revisitable] kept. It ends early if a load is not reached again. The outcome
// that it returns counts its iterations and residuals too, and the Last state of o is spoilt.
func (o Outcome) Revisit(loads []float64, onLoad func(*Step)) (Outcome, error) {
	f := o.follower
	if f == nil {
		return o, errors.New("fem: Revisit needs a path that was followed with Plan.Revisitable")
	}
	reached := false
	f.revisiting = true
	f.plan.Revisitable, f.plan.OnStep = false, func(step *Step) {
		if reached = step.Recorded; reached {
			f.outcome.Ending = ReachedLoad
			onLoad(step)
		}
	}
	f.watch = newWatcher(slices.DeleteFunc(slices.Clone(f.plan.Watches), func(w Watch) bool { return !w.Stop }))
	var err error
	for i, load := range loads {
		from := f.trail.before(load)
		if i == 0 || from.state.Load > f.committed.Load {
			err = f.rewind(from)
		}
		f.record, f.outcome.Ending = loads[i:i+1], Unfinished
		if err == nil && f.goStraight(f.trail.marks[from.mark:], load) {
			f.updateHeading(f.pattern, 0)
			f.commit()
			f.arrive()
		}
		if err == nil {
			err = f.followLive()
		}
		if err != nil || !reached {
			break
		}
	}
	o.Iterations, o.Tolerance = f.iterations, f.outcome.Tolerance
	o.MaxResidual, o.MaxImbalance = f.outcome.MaxResidual, f.outcome.MaxImbalance
	return o, err
}

// goesStraight reports whether the path depends so little on its steps that one may stand for several.
func (f *follower) goesStraight() bool {
	return f.plan.Algorithm == Newton && f.plan.Control == DisplacementControl
}

// goStraight tries to reach a load in one step, and leaves that state as the trial. The marks must rise all the way there,
// and the state must lie between the right two.
func (f *follower) goStraight(marks []mark, load float64) bool {
	beyond := slices.IndexFunc(marks, func(m mark) bool { return m.load >= load })
	if !f.goesStraight() || beyond < 1 || marks[0].attached != marks[beyond].attached ||
		!slices.IsSortedFunc(marks[:beyond], func(a, b mark) int { return cmp.Compare(a.load, b.load) }) {
		return false
	}
	low, high := marks[beyond-1], marks[beyond]
	moved := low.moved + (load-low.load)/(high.load-low.load)*(high.moved-low.moved)
	f.predict(f.pattern, moved-f.moved(f.committed), &f.recent)
	f.trial.factor, f.kept, f.smoothLoss = load, nil, math.Inf(1)
	if !f.iteration.attempts[0].correct(nil, noFloor) {
		return false
	}
	f.keepReactions()
	f.finish()
	f.watch.read(f.trial, f.watch.trial)
	slack := 1e-3 * (high.moved - low.moved)
	moved = f.moved(f.trial)
	return moved > low.moved-slack && moved < high.moved+slack
}

// before returns the last checkpoint below a load.
func (t *trail) before(load float64) *checkpoint {
	i := len(t.kept) - 1
	for i > 0 && t.kept[i].state.Load >= load {
		i--
	}
	return t.kept[i]
}

func (f *follower) rewind(to *checkpoint) error {
	f.committed.CopyFrom(&to.state)
	if err := f.enterStage(); err != nil {
		return err
	}
	f.recent.copyFrom(&to.recent)
	f.course.forget()
	f.factorised, f.factorIsInitial = nil, false
	f.stride, f.loadBefore, f.leapt = to.stride, 0, false
	f.outcome.Last = Step{State: f.committed, Number: 1, Deflection: f.committed.Read(f.plan.Deflection)}
	f.iteration = newIteration(&f.equilibrium, f.plan)
	f.watch.read(f.committed, f.watch.committed)
	return nil
}
