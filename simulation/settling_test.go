package simulation_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bspfem/simulation"
	"bspfem/specimen"
)

var steppedPlanes = flag.Int("stepped-planes", 0, "how many seeded random beams to run with 50 and 150 steps, in place of a coarse one")

// storedFault reads a case that once gave a wrong answer, with another element size unless that is zero.
func storedFault(t *testing.T, name string, mesh float64) *specimen.Case {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "faults", name))
	if err != nil {
		t.Fatal(err)
	}
	c, err := specimen.Parse(name, text)
	if err != nil {
		t.Fatal(err)
	}
	if mesh > 0 {
		c.Analysis.Mesh = mesh
	}
	return c
}

// transferChange returns the root mean square and the largest of the change of the transfer, over those of the second.
func transferChange(a, b simulation.Level) (rms, worst float64) {
	var changed, whole, crest float64
	for i, station := range b.Profile {
		change := a.Profile[i].Transfer - station.Transfer
		changed, whole = changed+change*change, whole+station.Transfer*station.Transfer
		worst, crest = max(worst, math.Abs(change)), max(crest, math.Abs(station.Transfer))
	}
	return math.Sqrt(changed / whole), worst / crest
}

func TestConcreteWithoutTensionFailsInFlexure(t *testing.T) {
	t.Parallel()
	c := storedFault(t, "plane-no-tension.yaml", 40)
	c.Analysis.Steps = 30
	result := runPlane(t, c)
	// From the hand calculation to the beam model, which has hardening.
	wantWithin(t, "peak", result.Peak.Load, (75.2e3+78.2e3)/2, 1.5e3)
	if !strings.HasPrefix(result.FailureMode, "flexure") {
		t.Errorf("failure mode = %s", result.FailureMode)
	}
}

func TestACouplingBeamsHingesDoNotShrinkWithTheMesh(t *testing.T) {
	t.Parallel()
	c := storedFault(t, "plane-coupling-mesh.yaml", 0)
	coarse, fine := runPlane(t, c), runPlane(t, storedFault(t, "plane-coupling-mesh.yaml", c.Analysis.Mesh/2))
	wantWithin(t, "peak", coarse.Peak.Load, fine.Peak.Load, 0.02*fine.Peak.Load)
	// The curve has two peaks, at 4.1 and 5.2 mm, that tie within the tolerance. The first counts.
	wantWithin(t, "deflection at the peak", coarse.Peak.Deflection, fine.Peak.Deflection, 0.15*fine.Peak.Deflection)
	wantWithin(t, "last deflection", lastDeflection(coarse), lastDeflection(fine), 0.15*lastDeflection(fine))
}

func TestShallowPlatesFeelNeitherTheMeshNorRounding(t *testing.T) {
	t.Parallel()
	levels := func(mesh, modulus float64) []simulation.Level {
		c := storedFault(t, "plane-shallow-plates.yaml", mesh)
		c.Beam.Concrete.E *= modulus
		c.Analysis.Until.Load, c.Analysis.Steps = 210e3, 15
		return runPlane(t, c).Levels
	}
	coarse, nudged, fine := levels(70, 1), levels(70, 1+1e-6), levels(35, 1)
	for i := range fine {
		rms, _ := transferChange(coarse[i], fine[i])
		_, worst := transferChange(nudged[i], coarse[i])
		if !(rms < 0.05 && worst < 0.005) {
			t.Errorf("at %g N, half the mesh changes the transfer by %.3f, and E by %.4f", fine[i].Load, rms, worst)
		}
	}
}

// lightTee is a lightly reinforced T beam under its own weight, whose strength is little above its cracking load.
func lightTee(seed uint64) object {
	description := randomPlane(seed)
	beam := description["beam"].(object)
	width, depth := beam["width"].(float64), beam["depth"].(float64)
	beam["flange"], beam["self_weight"] = object{"width": 3 * width, "thickness": 0.15 * depth}, true
	beam["bars"].([]object)[0]["area"] = (0.002 + 0.0005*float64(seed%4)) * width * depth
	delete(description, "plates")
	delete(description, "bolts")
	description["loads"] = []string{"four-point", "three-point", "uniform"}[seed%3]
	return description
}

func TestThePeakDoesNotDependOnTheSteps(t *testing.T) {
	t.Parallel()
	for seed := range uint64(max(*steppedPlanes, 1)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			description := randomPlane(seed)
			if seed%5 == 0 {
				description = lightTee(seed)
			}
			c := resolve(t, description)
			if *steppedPlanes == 0 {
				c.Analysis.Mesh *= 2.5
			}
			few := runPlane(t, c)
			c.Analysis.Steps = 150
			many := runPlane(t, c)
			wantWithin(t, "peak", few.Peak.Load, many.Peak.Load, 0.03*many.Peak.Load)
			t.Logf("%+.2f%%, %s, %s", 100*(few.Peak.Load/many.Peak.Load-1), few.Stop, many.Stop)
		})
	}
}

func TestInputsThatThePlaneModelDoesNotUseAreWarnedOf(t *testing.T) {
	for path, value := range map[string]any{"plates.law": "menegotto-pinto", "beam.concrete.crushing_strain": 0.005} {
		if warnings := planeExample(t, "worked-example", path, value).Warnings; !strings.Contains(fmt.Sprint(warnings), path) {
			t.Errorf("%s: warnings = %q", path, warnings)
		}
		if warnings := planeExample(t, "worked-example", path, value, "analysis.model", "beam").Warnings; len(warnings) > 0 {
			t.Errorf("%s in the beam model: warnings = %q", path, warnings)
		}
	}
}

func TestLargerAggregateAndASmallerBeamAreStrongerInShear(t *testing.T) {
	t.Parallel()
	stress := func(depth, aggregate float64) float64 {
		result := runPlane(t, planeExample(t, "deep-beam", "loads", "three-point", "analysis.mesh", depth/8, "analysis.steps", 10, "beam", object{
			"span": 7 * depth, "width": 200, "depth": depth, "concrete": object{"fc": 30, "aggregate": aggregate},
			"bars": []any{object{"area": 3 * depth, "at": 0.9 * depth, "fy": 800}},
		}))
		return result.Peak.Load / depth
	}
	usual := stress(300, 16)
	if fine := stress(300, 4); fine > 0.98*usual {
		t.Errorf("4 mm aggregate leaves %.2f of the strength", fine/usual)
	}
	// EN 1992-1-1, 6.2.2 gives (1 + √(200/1080))/(1 + √(200/270)) = 0.77, and ACI 318-19 gives 0.63.
	wantWithin(t, "shear stress at four times the size", stress(1200, 16)/usual, 0.7, 0.1)
}
