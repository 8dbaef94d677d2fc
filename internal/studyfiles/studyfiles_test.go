package studyfiles

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestNumbersAreWrittenAsByStrconv(t *testing.T) {
	values, random := []float64{0, 5e-324, math.MaxFloat64}, rand.New(rand.NewPCG(1, 1))
	for exponent := -12; exponent <= 9; exponent++ {
		for _, digits := range []float64{1, 1.5, 9.9999994, 9.9999995, 9.9999996, 1.0000005, 1.2345675} {
			values = append(values, digits*math.Pow10(exponent))
		}
		for range 2000 { // the second lies near a tie
			values = append(values, random.Float64()*math.Pow10(exponent), (float64(random.IntN(1e7))+0.5)*math.Pow10(exponent-6))
		}
	}
	for _, value := range values {
		for _, v := range []float64{value, -value, math.Nextafter(value, 0)} {
			if got, want := string(appendNumber(nil, v)), strconv.FormatFloat(v, 'g', 7, 64); got != want {
				t.Fatalf("%v is written %s, not %s", v, got, want)
			}
		}
	}
}

func TestReadGivesTheWantedCasesAndTheLineOfAFault(t *testing.T) {
	type row struct {
		Step int    `json:"step"`
		Note string `json:"note"`
	}
	for name, test := range map[string]struct {
		rows  string
		want  []row
		fault string
	}{
		"no last newline":  {"1,1,a\n2,2,b\n3,3,c\n2,4,d", []row{{2, "b"}, {4, "d"}}, ""},
		"a row in a cell":  {"1,1,a\n2,2,\"b\n1,1,\"\n1,3,c\n", []row{{2, "b\n1,1,"}}, ""},
		"a very long line": {"1,1," + strings.Repeat("7", 1<<17) + "\n2,2,b\n", []row{{2, "b"}}, ""},
		"a damaged row":    {"1,1,a\n1,2,b\n2,x,c\n1,4,d\n", nil, ":4"},
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "t.csv"), []byte("case,step,note\n"+test.rows), 0o666); err != nil {
			t.Fatal(err)
		}
		var got []row
		err := Read(dir, "t.csv", func(number int) bool { return number == 2 }, func(_ int, r *row) { got = append(got, *r) })
		if !slices.Equal(got, test.want) || (err != nil) != (test.fault != "") || err != nil && !strings.Contains(err.Error(), "t.csv"+test.fault) {
			t.Errorf("%s: got %v and %v", name, got, err)
		}
	}
}
