package simulation_test

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"bspfem/internal/testkit/casetest"
	"bspfem/internal/testkit/randomcase"
	"bspfem/simulation"
	"bspfem/specimen"
)

var symmetricBeams = flag.Int("symmetric-beams", 12, "how many seeded random beams to solve both as a half and whole")

// numbersOf sorts what a result says of its peak by quantity.
func numbersOf(r *simulation.Result) map[string][]float64 {
	all := map[string][]float64{"load": {r.Peak.Load}, "deflection": {r.Peak.Deflection}}
	add := func(name string, values ...float64) { all[name] = append(all[name], values...) }
	for _, b := range r.Peak.Bolts {
		add("slip", b.SlipLong, b.SlipTrans)
		add("bolt force", b.ForceLong, b.ForceTrans)
	}
	for _, s := range r.Peak.Profile {
		add("plate force", s.PlateForce)
		add("plate moment", s.PlateMoment)
	}
	// At the peak, sections that yield side by side may share their curvature in any way.
	for _, s := range r.Levels[0].Profile {
		if r.Levels[0].Step < r.Peak.Step {
			add("curvature factor", s.CurvatureFactor)
		}
	}
	for _, reaction := range r.Peak.Reactions {
		add("reaction", reaction.Force)
	}
	for _, channel := range r.Instruments {
		add(channel.Name, channel.Values[r.Peak.Step])
	}
	if r.ShearCheck != nil {
		add("shear", r.ShearCheck.Utilisation)
	}
	return all
}

// compareWithWholeSpan reports whether the case was solved as a half. The tolerance is over the largest of each quantity.
func compareWithWholeSpan(t *testing.T, name string, c *specimen.Case, tolerance float64) bool {
	t.Helper()
	run := func() *simulation.Result {
		result, err := simulation.Run(t.Context(), c, simulation.Options{Threads: 1})
		if err != nil {
			t.Fatal(name, err)
		}
		return result
	}
	half := run()
	c.Analysis.WholeSpan = true
	whole := run()
	if half.Stop != whole.Stop {
		t.Errorf("%s: %s, but %s over the whole span", name, half.Stop, whole.Stop)
	}
	got, report := numbersOf(half), ""
	for quantity, want := range numbersOf(whole) {
		largest, off := 0.0, 0.0
		for i, value := range want {
			if !math.IsNaN(value) || !math.IsNaN(got[quantity][i]) {
				largest, off = max(largest, math.Abs(value)), max(off, math.Abs(got[quantity][i]-value))
			}
		}
		if !(off <= tolerance*largest+1e-9) {
			report += fmt.Sprintf(" %s %.1e;", quantity, off/largest)
		}
	}
	if report != "" {
		t.Errorf("%s (%s) differs from the whole span:%s", name, whole.Stop, report)
	}
	return half.Unknowns < whole.Unknowns
}

func TestAHalfBeamEqualsTheWhole(t *testing.T) {
	t.Parallel()
	gauges := []object{
		{"name": "a", "type": "strain", "at": 5000, "depth": 0}, {"name": "b", "type": "strain", "at": 3600, "depth": 650, "length": 500, "on": "plates"},
		{"name": "c", "type": "strain", "at": 6000, "depth": 350, "angle": 45},
		{"name": "d", "type": "deflection", "at": 3630}, {"name": "e", "type": "slip_long", "at": 7000, "depth": 500},
	}
	plates := func(top, from float64) object {
		bolts := object{"rows": []float64{top + 50, top + 150}, "spacing": 200, "law": object{"yield_force": 40e3, "yield_slip": 1}}
		return object{"thickness": 6, "top": top, "depth": 200, "fy": 355, "from": from, "to": 7200 - from, "bolts": bolts}
	}
	for name, changes := range map[string][]any{
		"a list of plates": {"bolts", nil, "plates", []object{plates(480, 0), plates(250, 900)}, "analysis.until", object{"load": 300e3}},
		"friction": {
			"bolts.friction", object{"pretension": 30e3, "coefficient": 0.3}, "bolts.clearance", 0.5,
			"analysis", object{"history": []object{{"load": 200e3, "cycles": 1}}, "steps": 15},
		},
		"instruments":         {"instruments", gauges},
		"no node at mid-span": {"instruments", gauges, "bolts.from", 75, "analysis.mesh", 150, "loads", "uniform", "beam.self_weight", true},
		"Timoshenko":          {"bolts.from", 75, "analysis.mesh", 150, "analysis.shear_deformation", true, "axial_force", 2e5},
		"staged":              {"staging.preload", 60e3, "plates.from", 600, "plates.to", 6600},
		"two spans":           {"supports", []object{{"at": 0, "type": "pin"}, {"at": 3600, "type": "roller"}, {"at": 7200, "type": "roller"}}, "loads", "uniform", "plates.on_supports", true},
		"cycles":              {"analysis", object{"history": []object{{"deflection": []float64{20, 30}, "cycles": 1}}, "steps": 15}},
	} {
		if !compareWithWholeSpan(t, name, casetest.Example(t, "worked-example", changes...), 1e-4) {
			t.Errorf("%s was not solved as a half", name)
		}
	}
}

func TestAHingeBesideThePlatesFormsOnOneSide(t *testing.T) {
	t.Parallel()
	c := casetest.Example(t, "worked-example", "plates.from", 2700, "plates.to", 4500, "beam.concrete.fc", 40, "beam.bars.1.count", 2, "analysis.record", nil)
	if compareWithWholeSpan(t, "short plates", c, 1e-9) {
		t.Error("a half has two hinges")
	}
}

func randomSymmetricBeam(t *testing.T, seed uint64) *specimen.Case {
	t.Helper()
	text := randomcase.Beam(seed)
	text["loads"] = []string{"four-point", "three-point", "uniform"}[seed%3]
	if plates, ok := text["plates"].(object); ok {
		span, bolts := text["beam"].(object)["span"].(float64), text["bolts"].(object)
		from, _ := plates["from"].(float64)
		plates["to"], bolts["from"], bolts["to"] = span-from, from, span-from
		bolts["spacing"] = (span - 2*from) / math.Round(span/bolts["spacing"].(float64))
	}
	return resolve(t, text)
}

func TestOneSideMayGoOnAloneWhileTheLoadStillRises(t *testing.T) {
	t.Parallel()
	if compareWithWholeSpan(t, "seed 29", randomSymmetricBeam(t, 29), 1e-9) {
		t.Error("a half went on with sections that soften")
	}
}

func TestRandomHalfBeamsEqualTheWhole(t *testing.T) {
	t.Parallel()
	halves := 0
	for seed := range uint64(*symmetricBeams) {
		// The last step lands on its limit to a thousandth.
		if compareWithWholeSpan(t, fmt.Sprint("seed ", seed), randomSymmetricBeam(t, seed), 3e-3) {
			halves++
		}
	}
	if t.Log(halves, "halves"); 3*halves < *symmetricBeams {
		t.Errorf("only %d beams were solved as halves", halves)
	}
}
