package specimen

import (
	"math"
	"strings"
	"testing"
)

func TestSteelReachesItsTensileStrengthAtItsUltimateStrain(t *testing.T) {
	c, err := Read("testdata/keys/tensile.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for want, s := range map[float64]Steel{600: c.Beam.Bars[0].Steel, 550: c.Beam.Stirrups.Steel, 490: c.Plates.Steel} {
		if got := s.Fy + s.Hardening*s.E*(s.UltimateStrain-s.Fy/s.E); math.Abs(got-want) > 1e-9 {
			t.Errorf("%g MPa at fracture, want %g", got, want)
		}
	}
}

func TestATensileStrengthThatCannotHoldIsRefused(t *testing.T) {
	for want, change := range map[string]struct {
		path  string
		value any
	}{
		"is below fy":  {"plates.fu", 340},
		"keep one":     {"plates.hardening", 0.01},
		"needs fy":     {"plates.fy", nil},
		"half as much": {"plates.ultimate_strain", 0.002},
	} {
		_, err := ReadDraft("testdata/keys/tensile.yaml").With(change.path, change.value).Resolve()
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "plates.") {
			t.Errorf("%v: %v, want %q", change, err, want)
		}
	}
}
