package fem

import "bspfem/fem/sparse"

// prospect is what speaks against calling a loss of load final.
type prospect struct {
	// justLost says that no step has been taken since the load was lost, and regaining that its slope would regain the
	// peak if the loads moved as far again.
	justLost, regaining bool
}

func (p prospect) delays(w Watch) bool {
	return w.Confirm && (p.justLost || w.Awaits == DeadEnd || p.regaining && w.Awaits == NoRecovery)
}

// prospect judges the trial state.
func (f *follower) prospect() prospect {
	t, from := f.trial, f.committed
	if f.settling || t.Load < (1-suddenLoss)*from.Load && from.Load > (1-suddenLoss)*f.loadBefore {
		return prospect{justLost: true}
	}
	f.takeChord()
	return prospect{regaining: t.Load+f.chord.factor*f.moved(t)/sparse.Dot(f.pattern, f.chord.change) > t.Peak}
}

// noteCollapse reports whether a damped equilibrium has reached a watch that awaits a loss of load, and keeps it if so.
func (f *follower) noteCollapse(damped *State) bool {
	f.finish()
	for _, i := range f.watch.pending {
		if w := f.watch.watches[i]; !f.settling && w.Confirm && w.reached(w.Ratio(damped)) {
			f.collapse = i
			f.collapsed.CopyFrom(damped)
			return true
		}
	}
	return false
}

// givesWay reports, after a try that diverged, whether the path is to end at a loss of load that it cannot confirm. That
// is when a short step has shown a collapse, or when going on beyond a loss has failed twice.
func (f *follower) givesWay() bool {
	const shortStride, mostSetbacks = 1.0 / 16, 2
	if f.watch.unconfirmed >= 0 {
		f.setbacks++
		return f.setbacks >= mostSetbacks
	}
	if f.setbacks = 0; f.collapse < 0 || f.stride > shortStride {
		return false
	}
	f.watch.unconfirmed, f.outcome.Collapse = f.collapse, &f.collapsed
	return true
}

// endUnconfirmed ends a path that can go no further at a stop that still awaited confirmation, if there is one.
func (f *follower) endUnconfirmed() bool {
	if f.watch.unconfirmed < 0 || f.ctx.Err() != nil {
		return false
	}
	f.outcome.Ending, f.outcome.Watch, f.outcome.Unconfirmed = StoppedByWatch, f.watch.unconfirmed, true
	return true
}
