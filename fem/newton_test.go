package fem_test

import (
	"math"
	"testing"

	"bspfem/fem"
)

// bilinear is a link with a stiffness of 10 up to a stretch of 1, and of 2 beyond.
type bilinear struct{ link }

func (s bilinear) Respond(l *fem.Local) {
	if s.law = linear(10); l.Displacement[1]-l.Displacement[0] > 1 {
		s.law = func(u float64) (float64, float64) { return 8 + 2*u, 2 }
	} else if l.StillVirgin() {
		l.Stiffness = nil
	}
	s.link.Respond(l)
}

type alwaysVirgin struct{ link }

func (s alwaysVirgin) Respond(l *fem.Local) {
	l.StillVirgin()
	s.link.Respond(l)
}

// The net is large enough for nested dissection. Its rows are equal chains, in which one link is bilinear.
func TestANetThatIsLinearButForOneColumnTakesAnIterationForEachCorner(t *testing.T) {
	const size, weak, stiff = 70, 40, 100.0
	for _, control := range []fem.Control{fem.DisplacementControl, fem.LoadControl} {
		var m fem.Model
		var end fem.Gauge
		for node := range size * size {
			column, row := node/size, node%size
			m.AddNode("the net", float64(column), float64(row), fem.AlongX)
			switch ends := []int{node - size, node}; column {
			case 0:
				m.Fix(node)
			case weak:
				m.Add(bilinear{link{ends: ends}})
			default:
				m.Add(alwaysVirgin{link{ends, linear(stiff)}})
			}
			if row > 0 {
				m.Add(bilinear{link{ends: []int{node - 1, node}}})
			}
			if column == size-1 {
				end = append(end, fem.Term{Unknown: node, Weight: 1.0 / size})
			}
		}
		m.AddLoad(size, end)
		plan := fem.Plan{Deflection: end, Steps: 9, OnStep: func(s *fem.Step) {
			near(t, "the deflection", s.Deflection, s.Load*(size-2)/stiff+math.Max(s.Load/10, s.Load/2-4), 1e-9)
		}}
		outcome, err := fem.Drive(t.Context(), &m, plan, nil, fem.Leg{Control: control, Load: new(20.0)}, fem.Leg{Control: control, Load: new(3.0)})
		if err != nil || outcome.Iterations > 6 {
			t.Errorf("control %d: %d iterations: %v", control, outcome.Iterations, err)
		}
	}
}
