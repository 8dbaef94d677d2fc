package fem_test

import (
	"math"
	"testing"

	"bspfem/fem"
)

func TestASmoothPathIsPredictedWithoutIterating(t *testing.T) {
	m, ends := chain(linear(5), hump)
	points, outcome := follow(t, m, fem.Plan{Deflection: ends[1], UntilDeflection: 0.5, Steps: 100})
	if outcome.Iterations > len(points)/4 {
		t.Errorf("%d iterations in %d steps", outcome.Iterations, len(points))
	}
	last := outcome.Last
	force, _ := hump(last.Read(ends[1]) - last.Read(ends[0]))
	near(t, "the last load", last.Load, force, 1e-6)
}

func TestAnEventAtAJumpIsReachedFromBelow(t *testing.T) {
	m, ends := chain(linear(2))
	reads := 0
	jumping := fem.Watch{Stop: true, Ratio: func(s *fem.State) (ratio float64) {
		if reads, ratio = reads+1, s.Read(ends[0])/0.777; ratio > 1 {
			ratio += 5
		}
		return ratio
	}}
	points, outcome := follow(t, m, fem.Plan{Deflection: ends[0], UntilDeflection: 1, Steps: 1, Watches: []fem.Watch{jumping}})
	near(t, "the load", outcome.Last.Load, 2*0.777, 2e-3)
	if reads > len(points)+4 {
		t.Errorf("%d states were tried for %d steps", reads, len(points))
	}
}

func TestAnEarlyStopStillGetsItsSteps(t *testing.T) {
	m, ends := chain(linear(2))
	stop := fem.Watch{Stop: true, Ratio: func(s *fem.State) float64 { return math.Pow(s.Read(ends[0])/0.6, 1.2) }}
	points, outcome := follow(t, m, fem.Plan{Deflection: ends[0], Reach: 1, Steps: 50, Watches: []fem.Watch{stop}})
	if near(t, "the load", outcome.Last.Load, 1.2, 2e-3); len(points) < 51 || len(points) > 55 {
		t.Errorf("the path has %d points", len(points))
	}
}

func TestAStepIsAimedAtAnEventWithoutSolvingBeyondIt(t *testing.T) {
	const event = 0.53
	farthest, atEvent := 0.0, 0.0
	m, ends := chain(func(u float64) (float64, float64) {
		farthest = max(farthest, u)
		return u, 1
	})
	watch := fem.Watch{Ratio: func(s *fem.State) float64 { return s.Read(ends[0]) / event }}
	plan := fem.Plan{Deflection: ends[0], UntilDeflection: 1, Steps: 10, Watches: []fem.Watch{watch}, OnStep: func(s *fem.Step) {
		if len(s.Fired) > 0 {
			atEvent = farthest
		}
	}}
	if _, err := fem.Follow(t.Context(), m, plan); err != nil {
		t.Fatal(err)
	}
	near(t, "the largest stretch tried before the event", atEvent, event, 1e-3)
}
