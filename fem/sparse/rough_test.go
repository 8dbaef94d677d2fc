package sparse

import (
	"slices"
	"testing"
)

func TestARoughSolutionIsNearTheExactOneAfterEachFactorisation(t *testing.T) {
	m := grid(150, 12).matrix(1, 0.1)
	for name, analyse := range map[string]func(*Matrix, kernels, int) *Factor{"twin band": analyseTwinBand, "fronts": analyseFronts} {
		f, b := analyse(m, availableKernels()[0], 2), randomVector(1, m.n)
		for _, unknown := range []int{0, m.n / 2, m.n - 1} {
			m.Values()[m.Index(unknown, unknown)] *= 3
			f.Refactorise(m)
			rough := slices.Clone(b)
			f.SolveRoughly(rough)
			if d := distance(rough, solved(f, b)); !(d < 1e-5) || d == 0 && f.rough != nil {
				t.Errorf("%s, after a change at %d: off by %g", name, unknown, d)
			}
		}
	}
}
