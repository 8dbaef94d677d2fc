package bolts_test

import (
	"math"
	"testing"

	"bspfem/bolts"
	"bspfem/fem"
	"bspfem/internal/testkit/lawtest"
)

func springLaws() map[string]bolts.Law {
	return map[string]bolts.Law{
		"linear":      bolts.Linear{Stiffness: 2e4},
		"plastic":     bolts.Bilinear{YieldForce: 3e4, YieldSlip: 1.5},
		"hardening":   bolts.Bilinear{YieldForce: 3e4, YieldSlip: 1.5, Hardening: 0.1},
		"exponential": bolts.Exponential{UltimateForce: 5e4, Rate: 0.4, Exponent: 0.55},
		"softening":   bolts.Tabulated{{0.5, 5e3}, {1, 2e4}, {3, 3e4}, {9, 1e4}},
	}
}

// between joins a point with the unknowns 0, 1 to one with 2, 3.
func between(law bolts.Law, count, clearance float64) *bolts.Spring {
	gauge := func(a, b int) fem.Gauge { return fem.Gauge{{Unknown: a, Weight: 1}, {Unknown: b, Weight: -1}} }
	return bolts.NewSpring(bolts.NewConnection(law, count, clearance), gauge(0, 2), gauge(1, 3))
}

func slipPath() [][2]float64 {
	return [][2]float64{{0.1, 0.05}, {0.7, -0.3}, {2.1, 0.6}, {1.9, 0.7}, {3, 3.3}, {-2, 1}, {-7, -4}}
}

// forcesAlong returns the force after each slip of a path that is turned by an angle.
func forcesAlong(s *bolts.Spring, path [][2]float64, angle float64) (forces [][2]float64) {
	var history []float64
	sin, cos := math.Sincos(angle)
	for _, p := range path {
		history = lawtest.Respond(s, []float64{cos*p[0] - sin*p[1], 0, sin*p[0] + cos*p[1], 0}, history).Trial
		long, trans := s.Force(history)
		forces = append(forces, [2]float64{cos*long + sin*trans, cos*trans - sin*long})
	}
	return forces
}

func TestSpringsPassTheSharedChecks(t *testing.T) {
	var path [][]float64
	for _, p := range slipPath() {
		path = append(path, []float64{p[0] + 1, 1, p[1], 0})
	}
	for name, law := range springLaws() {
		for _, clearance := range []float64{0, 0.4} {
			t.Run(name, func(t *testing.T) {
				spring := between(law, 2, clearance)
				lawtest.Check(t, lawtest.Subject{
					Element: spring, Path: path, RigidModes: [][]float64{{1, 1, 0, 0}, {0, 0, 1, 1}},
				})
				straight, turned := forcesAlong(spring, slipPath(), 0), forcesAlong(spring, slipPath(), 1.1)
				for i := range straight {
					if !(math.Hypot(straight[i][0]-turned[i][0], straight[i][1]-turned[i][1]) < 1e-7) {
						t.Errorf("turning the path changed force %d from %v to %v", i, straight[i], turned[i])
					}
				}
			})
		}
	}
}

func TestABatchOfSpringsAnswersAsEachWould(t *testing.T) {
	var run []fem.Element
	for _, law := range springLaws() {
		run = append(run, between(law, 2, 0), between(law, 1, 0.4))
	}
	var path [][]float64
	for _, p := range slipPath() {
		path = append(path, []float64{p[0] + 1, 1, p[1], 0})
	}
	lawtest.CheckBatch(t, run, nil, path)
}

func TestSpringsFollowTheirLawInAnyDirection(t *testing.T) {
	laws := springLaws()
	for _, c := range []struct {
		law       string
		clearance float64
		slips     []float64
		want      float64
	}{
		{"linear", 0, []float64{2}, 4e4},
		{"linear", 0.5, []float64{0.4}, 0},
		{"linear", 0.5, []float64{2}, 3e4},
		{"hardening", 0, []float64{1, 2, 4.5}, 3.6e4},
		{"hardening", 0, []float64{4.5, 3.5}, 1.6e4},
		{"hardening", 0.5, []float64{5, 3}, 0},
		{"plastic", 0, []float64{5, -1}, -3e4},
		{"exponential", 0, []float64{0.3, 1, 5}, 5e4 * math.Pow(1-math.Exp(-2), 0.55)},
		{"softening", 0, []float64{0.2, 0.75}, 1.25e4},
		{"softening", 0, []float64{2, 6}, 2e4},
		{"softening", 0, []float64{20}, 1e4},
	} {
		var path [][2]float64
		for _, slip := range c.slips {
			path = append(path, [2]float64{slip, 0})
		}
		got := forcesAlong(between(laws[c.law], 2, c.clearance), path, 0.6)[len(path)-1]
		if !(math.Hypot(got[0]-2*c.want, got[1]) < 3) {
			t.Errorf("%+v: two bolts give %v", c, got)
		}
	}
}

func TestYieldOfALawWithoutACorner(t *testing.T) {
	// The slope of 1 − e^(−s) is a third of its secant where 3s = e^s − 1.
	const slip = 1.903813694
	spring := between(bolts.Exponential{UltimateForce: 1, Rate: 1, Exponent: 1}, 1, 0)
	if got := spring.Yielding(lawtest.Respond(spring, []float64{slip, 0, 0, 0}, nil).Trial); math.Abs(got-1) > 1e-6 {
		t.Errorf("yielding = %g", got)
	}
}

func TestARigidBoltIsSlackInItsHole(t *testing.T) {
	rigid := between(bolts.Bilinear{YieldForce: 3e4, YieldSlip: 1e-5}, 1, 2)
	forces := forcesAlong(rigid, [][2]float64{{1.9, 0}, {3, 0}}, 0)
	if slack, bearing := forces[0][0], forces[1][0]; !(math.Abs(slack) < 30 && math.Abs(bearing-3e4) < 1e-6) {
		t.Errorf("it carries %g N within the clearance, and %g N beyond", slack, bearing)
	}
}
