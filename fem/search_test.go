package fem

import (
	"math"
	"testing"
)

// newtonOn returns the plain method for a load on one spring to the ground.
func newtonOn(t *testing.T, spring Element) *newton {
	t.Helper()
	var m Model
	m.AddLoad(1, m.AddNode("the spring", 0, 0, AlongX).Gauge(AlongX))
	m.Add(spring)
	d, err := newDriver(t.Context(), &m, Plan{UntilLoad: 16}, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	d.turn(1)
	if err := d.enterStage(); err != nil {
		t.Fatal(err)
	}
	return newNewton(&d.equilibrium, false)
}

// softened is a spring to the ground whose stiffness falls from 10 to 6 at a stretch of 1.
type softened struct{ unitSpring }

func (softened) Unknowns() []int { return []int{0} }
func (softened) Respond(l *Local) {
	u := l.Displacement[0]
	if l.Force[0] = min(10*u, 4+6*u); l.Stiffness != nil {
		l.Stiffness[0] = 10
	}
}

func TestACloseSearchMendsTheLengthThatAnOldStiffnessGives(t *testing.T) {
	n := newtonOn(t, softened{})
	// From the corner, a load of 16 lacks 6. The old stiffness makes that a move of 0.6, and the spring needs 1.
	for closely, want := range map[bool]float64{false: 1.6, true: 2} {
		n.trial.Displacement[0], n.trial.factor, n.change[0] = 1, 16, 0.6
		n.evaluate(false, Tangent)
		if n.search(0, false, closely); math.Abs(n.trial.Displacement[0]-want) > 1e-12 {
			t.Errorf("closely %v: the search ends at %g, want %g", closely, n.trial.Displacement[0], want)
		}
	}
}

// yielded is a spring to the ground whose stiffness falls from 10 to 0.2 at a stretch of 1.
type yielded struct{ softened }

func (yielded) Respond(l *Local) {
	u, slope := l.Displacement[0], 10.0
	if u > 1 {
		slope = 0.2
	}
	if l.Force[0] = 10 + slope*(u-1); l.Stiffness != nil {
		l.Stiffness[0] = slope
	}
}

func TestNewtonTurnsBackOverACornerInTwoIterations(t *testing.T) {
	n := newtonOn(t, yielded{})
	n.trial.Displacement[0], n.trial.factor = 1.3, 9.9
	if !n.correct(nil, noFloor) || n.iterations != 2 || math.Abs(n.trial.Displacement[0]-0.99) > 1e-12 {
		t.Errorf("a stretch of %g after %d iterations, want 0.99 after 2", n.trial.Displacement[0], n.iterations)
	}
}
