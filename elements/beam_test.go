package elements_test

import (
	"errors"
	"math"
	"testing"

	"bspfem/elements"
	"bspfem/fem"
	"bspfem/internal/testkit/lawtest"
	"bspfem/materials"
)

func beamLine(m *fem.Model, length float64, count int, section *materials.Section, shear float64) (nodes []fem.Node, beams []*elements.Beam) {
	for i := range count + 1 {
		nodes = append(nodes, m.AddNode("the plates", length*float64(i)/float64(count), 0, fem.AlongX, fem.AlongY, fem.AboutZ))
		if i > 0 {
			beams = append(beams, elements.NewBeam(m, "the plates", nodes[i-1], nodes[i], section, shear))
			m.Add(beams[i-1])
		}
	}
	return nodes, beams
}

// eccentricSection is 100 by 300 with its top face on the axis.
func eccentricSection() *materials.Section {
	return materials.NewSection(materials.Patch{Law: materials.Linear{E: 3e4}, Fibres: materials.Layers(100, 0, 300)})
}

func TestBeamPassesTheSharedChecks(t *testing.T) {
	section := materials.NewSection(
		materials.Patch{Law: materials.NewConcrete(30, 2.9, 3e4, 0.002, 0.0035), Fibres: materials.Layers(200, -200, -150, -50, 80, 200)},
		materials.Patch{Law: materials.BilinearSteel{E: 2e5, Fy: 400, Hardening: 0.01}, Fibres: []materials.Fibre{{Offset: 160, Area: 900}}},
	)
	for _, shear := range []float64{0, 8e8} {
		_, beams := beamLine(&fem.Model{}, 200, 1, section, shear)
		n := len(beams[0].Unknowns())
		var path [][]float64
		for _, size := range []float64{0.01, 0.3, 1, 0.6, -0.8} {
			u := []float64{0, 0.1, 2.1e-3, 0.31, 0.17, -1.3e-3, 0.02, 0.03}[:n]
			for i := range u {
				u[i] *= size
			}
			path = append(path, u)
		}
		lawtest.Check(t, lawtest.Subject{Element: beams[0], Path: path, RigidModes: [][]float64{
			[]float64{1, 0, 0, 1, 0, 0, 0, 0}[:n], []float64{0, 1, 0, 0, 1, 0, 0, 0}[:n], []float64{0, 0, 0.01, 0, 2, 0.01, 0, 0}[:n],
		}})
	}
}

func TestABatchOfBeamsAnswersAsEachWould(t *testing.T) {
	// The beams yield one after another, so that virgin ones lie among the rest.
	section := materials.NewSection(materials.Patch{Law: materials.BilinearSteel{E: 2e5, Fy: 400, Hardening: 0.01}, Fibres: materials.Layers(6, -90, 0, 90)})
	for _, shear := range []float64{0, 8e8} {
		_, beams := beamLine(&fem.Model{}, 1000, 5, section, shear)
		var run []fem.Element
		for _, b := range beams {
			run = append(run, b)
		}
		var path [][]float64
		for _, size := range []float64{1e-6, 1e-4, 1e-3, -3e-4} {
			u := make([]float64, 30)
			for i := range u {
				u[i] = size * float64(i*i) / 100 * math.Sin(float64(i))
			}
			path = append(path, u)
		}
		lawtest.CheckBatch(t, run, nil, path)
	}
}

// An element with a constant axial strain would lock here, because the neutral axis is not the element's axis.
func TestOneEccentricBeamIsExact(t *testing.T) {
	const length, load, bending, at = 1000, 1e4, 3e4 * 100 * 300 * 300 * 300 / 12, 400
	for _, shear := range []float64{0, 3e8} {
		m := &fem.Model{}
		nodes, beams := beamLine(m, length, 1, eccentricSection(), shear)
		for _, d := range []fem.Direction{fem.AlongX, fem.AlongY, fem.AboutZ} {
			m.Fix(nodes[0].Unknown(d))
		}
		m.AddLoad(1, nodes[1].Gauge(fem.AlongY))
		outcome, err := fem.Follow(t.Context(), m, fem.Plan{UntilLoad: load, Steps: 1})
		if err != nil {
			t.Fatal(err)
		}
		want := load * at * at * (3*length - at) / (6 * bending)
		if shear > 0 {
			want += load * at / shear
		}
		along, down := beams[0].Movement(at, 150)
		if got := outcome.Last.Read(down); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("GA %g: deflection %g, want %g", shear, got, want)
		}
		if got := outcome.Last.Read(along); math.Abs(got) > 1e-12 {
			t.Errorf("GA %g: the centroid moved %g along the beam", shear, got)
		}
	}
}

func TestAMechanismIsFoundInALargeMesh(t *testing.T) {
	const along, down = 240, 40
	steel := materials.NewVonMises(200e3, 0.3, 300, 0)
	shape, err := elements.NewQuadShape([4][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, steel)
	if err != nil {
		t.Fatal(err)
	}
	for _, rests := range []bool{true, false} {
		m := &fem.Model{}
		var nodes [along + 1][down + 1]fem.Node
		for i := range nodes {
			for j := range nodes[i] {
				nodes[i][j] = m.AddNode("the plates", float64(i), float64(j), fem.AlongX, fem.AlongY)
				if i > 0 && j > 0 {
					m.Add(elements.NewQuad([4]fem.Node{nodes[i-1][j-1], nodes[i][j-1], nodes[i][j], nodes[i-1][j]}, shape, 1, steel))
				}
			}
		}
		m.Fix(nodes[60][0].Unknown(fem.AlongX))
		m.Fix(nodes[60][0].Unknown(fem.AlongY))
		if rests {
			m.Fix(nodes[along][0].Unknown(fem.AlongY))
		}
		m.AddLoad(1, nodes[100][0].Gauge(fem.AlongY))
		_, err := fem.Follow(t.Context(), m, fem.Plan{UntilLoad: 1, Steps: 1})
		mechanism, found := errors.AsType[*fem.MechanismError](err)
		if rests && err != nil || !rests && (!found || mechanism.Motion != "rotate freely about x = 60") {
			t.Errorf("with a second support %v: %v", rests, err)
		}
	}
}

func TestMechanismsAreNamed(t *testing.T) {
	type hold struct {
		node      int
		direction fem.Direction
	}
	for motion, holds := range map[string][]hold{
		"rotate freely about x = 600": {{6, fem.AlongX}, {6, fem.AlongY}},
		"slide freely along the span": {{0, fem.AlongY}, {20, fem.AlongY}},
		"move freely up and down":     {{0, fem.AlongX}, {0, fem.AboutZ}},
	} {
		m := &fem.Model{}
		nodes, _ := beamLine(m, 2000, 20, eccentricSection(), 0)
		for _, h := range holds {
			m.Fix(nodes[h.node].Unknown(h.direction))
		}
		m.AddLoad(1, nodes[10].Gauge(fem.AlongY))
		_, err := fem.Follow(t.Context(), m, fem.Plan{UntilLoad: 1})
		var mechanism *fem.MechanismError
		if !errors.As(err, &mechanism) || mechanism.Part != "the plates" || mechanism.Motion != motion {
			t.Errorf("want %q, got %v", motion, err)
		}
	}
}
