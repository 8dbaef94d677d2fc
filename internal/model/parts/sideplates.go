package parts

import (
	"fmt"
	"math"
	"slices"

	"bspfem/fem"
	"bspfem/internal/model/reading"
	"bspfem/internal/model/rules"
	"bspfem/internal/model/structure"
	"bspfem/specimen"
)

// SidePlates is one group of plates: a body beside the concrete or under it, and joined to it by bolts.
type SidePlates struct {
	structure.Plates
	// Mesh makes the plates' body.
	Mesh structure.PlateMesher

	s       *structure.Structure
	body    structure.Body
	bolting bolting
	// rests holds the fixed unknown of each pin or roller that holds the plates, by its number.
	rests map[int]int
}

var _ interface {
	structure.Marker
	structure.Reader
	structure.FailureNamer
} = (*SidePlates)(nil)

// Mark implements [structure.Marker].
func (p *SidePlates) Mark(_ *specimen.Case, marks *structure.Marks) {
	if p.Under { // its ends bear on the concrete
		marks.Connectors.X = append(marks.Connectors.X, p.From, p.To)
	}
	marks.Connectors.X = append(marks.Connectors.X, p.Bolts.Columns...)
	marks.Connectors.Depths = append(marks.Connectors.Depths, p.Bolts.Rows...)
	marks.Edges.X = append(marks.Edges.X, p.From, p.To)
	marks.Edges.Depths = append(marks.Edges.Depths, p.Top, p.Top+p.Depth)
}

// Attach implements [structure.Part].
func (p *SidePlates) Attach(s *structure.Structure) error {
	body, limits, err := p.Mesh(s, &p.Plates)
	if err != nil {
		return err
	}
	s.Observe(body)
	p.s, p.body, p.bolting = s, body, addBolts(s, &p.Plates, body)
	p.bolting.watch()
	s.WatchPlates(limits...)
	p.bolting.allowRedistribution()
	p.restOnSupports()
	return nil
}

func (p *SidePlates) restOnSupports() {
	s := p.s
	p.rests = map[int]int{}
	for _, support := range rules.PlateSupports(&p.Plates.Plates, s.System) {
		number := slices.Index(s.System.Supports, support)
		if wall, fixed := s.Clamps[number]; fixed {
			clamp(s.Model, p.body, wall, wall)
			continue
		}
		if p.rests[number] = holdUp(s, p.body, number); p.Under {
			holdAlong(s, p.body, number)
		}
	}
}

// reactions returns the forces of the pins and rollers on the plates, as those of bolts.
func (p *SidePlates) reactions(state *fem.State) (forces []reading.Bolt) {
	supports := p.s.System.Supports
	for i, support := range supports {
		held, rests := p.rests[i]
		if !rests {
			continue
		}
		force := state.Reaction(held)
		if p.s.Half {
			force += state.Reaction(p.rests[len(supports)-1-i])
		}
		forces = append(forces, reading.Bolt{X: support.At, ForceTrans: force})
	}
	return forces
}

// NameFailure tells of the bolts that broke on the way, which are the cause if the load never rose again.
func (p *SidePlates) NameFailure(f *structure.Failure, soFar string) string {
	first, broke := f.Event(reading.BoltFracture)
	if !broke || p.Number > 0 || f.Stop == reading.BoltFracture {
		return soFar
	}
	broken, atPeak := 0, false
	for _, e := range f.Events {
		if e.Kind == reading.BoltFracture {
			broken, atPeak = broken+1, atPeak || e.Step == f.PeakStep || e.Step == f.PeakStep+1
		}
	}
	positions := 0
	for _, group := range p.s.Case.SidePlates() {
		positions += len(group.Bolts.Rows) * len(group.Bolts.Columns)
	}
	what := fmt.Sprintf("%d of %d bolt positions broke, the first at x = %.0f mm", broken, positions, first.X)
	if atPeak {
		return "connection: " + what + "; then " + soFar
	}
	return soFar + "; " + what
}

// Read implements [structure.Reader].
func (p *SidePlates) Read(state *fem.State, level *reading.Level, _ bool) {
	own := reading.Level{Bolts: p.bolting.read(state), Fields: level.Fields}
	p.blankLooseSlips(state, &own)
	own.Profile = stations(&p.BoltedPlates, own.Bolts)
	if hasForces := p.readSections(state, own.Profile); !hasForces {
		findPlateForces(&p.Plates.Plates, slices.Concat(own.Bolts, p.reactions(state)), own.Profile)
	}
	for i := range own.Bolts {
		own.Bolts[i].Plate = p.Number
	}
	for i := range own.Profile {
		own.Profile[i].Plate = p.Number
	}
	if p.Number > 0 {
		own.Bolts, own.Profile = append(level.Bolts, own.Bolts...), append(level.Profile, own.Profile...)
	}
	level.Bolts, level.Profile, level.Fields = own.Bolts, own.Profile, own.Fields
	level.Groups = anchorGroups(p.s.System, level.Bolts)
}

// readSections compares the plane sections of the plates and of the beam at each station. It also takes the plates'
// force and moment, and reports whether their body gave them.
func (p *SidePlates) readSections(state *fem.State, profile []reading.Station) (hasForces bool) {
	s, plates := p.s, &p.Plates.Plates
	lines, centroid := s.Concrete.Lines(), plates.Section().Axis
	inBeam, inPlates := make([]structure.Section, len(profile)), make([]structure.Section, len(profile))
	// A gauge of no length reads the elements on either side of its section.
	largest, reach := 0.0, max(s.FactorGauge()/2, 1e-6*s.Case.Beam.Span)
	for i, station := range profile {
		if twin := len(profile) - 1 - i; s.Half && twin < i {
			inBeam[i], inPlates[i] = inBeam[twin], inPlates[twin]
			continue
		}
		at := structure.Window{
			X:     station.X,
			Left:  max(station.X-reach, plates.From, lines[0]),
			Right: min(station.X+reach, plates.To, lines[len(lines)-1]),
		}
		inBeam[i], inPlates[i] = s.Concrete.Section(state, at, centroid), p.body.Section(state, at, centroid)
		largest = max(largest, math.Abs(inBeam[i].Curvature))
	}
	for i := range profile {
		station := &profile[i]
		station.PlateForce, station.PlateMoment = inPlates[i].Force, inPlates[i].Moment
		station.CurvatureFactor = factor(inPlates[i].Curvature, inBeam[i].Curvature, largest)
		station.StrainFactor = factor(inPlates[i].Strain, inBeam[i].Strain, largest*s.Case.Beam.Depth)
		if s.System.PierAt(station.X) >= 0 {
			station.CurvatureFactor, station.StrainFactor = math.NaN(), math.NaN()
		}
	}
	return inPlates[0].HasForces
}
