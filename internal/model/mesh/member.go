package mesh

import (
	"iter"
	"math"
	"sort"

	"bspfem/elements"
	"bspfem/fem"
	"bspfem/internal/model/rules"
	"bspfem/materials"
)

// Member is a line of fibre beams, with its axis at a depth.
type Member struct {
	Axis    float64
	Nodes   []fem.Node
	beams   []*elements.Beam
	numbers []int
}

// CrossSection is what a member is made of. A shear rigidity of zero means Euler–Bernoulli.
type CrossSection struct {
	*materials.Section
	Axis, ShearRigidity float64
}

// NewMember adds a node at each x, and a beam between each two by add. part names it in errors.
func NewMember(m *fem.Model, add func(fem.Element) int, part string, xs []float64, section CrossSection) *Member {
	line := &Member{Axis: section.Axis}
	for i, x := range xs {
		line.Nodes = append(line.Nodes, m.AddNode(part, x, section.Axis, fem.AlongX, fem.AlongY, fem.AboutZ))
		if i > 0 {
			beam := elements.NewBeam(m, part, line.Nodes[i-1], line.Nodes[i], section.Section, section.ShearRigidity)
			line.beams, line.numbers = append(line.beams, beam), append(line.numbers, add(beam))
		}
	}
	return line
}

// beamAt returns the number of the beam that holds x; at a node, the one on its left.
func (m *Member) beamAt(x float64) int {
	return sort.Search(len(m.beams)-1, func(i int) bool { return m.Nodes[i+1].X >= x })
}

// NodeAt returns the node nearest to x.
func (m *Member) NodeAt(x float64) fem.Node {
	i := m.beamAt(x)
	if 2*x > m.Nodes[i].X+m.Nodes[i+1].X {
		i++
	}
	return m.Nodes[i]
}

// Movement returns that of a point, along x and down.
func (m *Member) Movement(x, depth float64) (along, down fem.Gauge) {
	return m.beams[m.beamAt(x)].Movement(x, depth-m.Axis)
}

// Deflection returns that of the axis at x.
func (m *Member) Deflection(x float64) fem.Gauge {
	_, down := m.Movement(x, m.Axis)
	return down
}

// MeanDeflection is the gauge through which a force spreads evenly between two places.
func (m *Member) MeanDeflection(from, to float64) fem.Gauge {
	var mean fem.Gauge
	for _, beam := range m.beams {
		left, right := beam.Ends()
		left, right = max(left, from), min(right, to)
		if left >= right {
			continue
		}
		// Two Gauss points integrate the cubic deflection exactly.
		for _, point := range materials.Layers(1/(to-from), left, right) {
			_, down := beam.Movement(point.Offset, 0)
			mean = append(mean, fem.Gauge{}.Plus(point.Area, down)...)
		}
	}
	return mean
}

// SectionAt returns the state at x: the mean of the two sides where x is a node. Deformations count from the
// attachment of the plates.
func (m *Member) SectionAt(s *fem.State, x float64) elements.SectionState {
	first := m.beamAt(x)
	last := first
	if x == m.Nodes[first+1].X && first+1 < len(m.beams) {
		last++
	}
	var mean elements.SectionState
	weight := 1 / float64(last-first+1)
	for i := first; i <= last; i++ {
		var xs [2]float64
		var at [2]elements.SectionState
		for point := range 2 {
			xs[point], at[point] = m.beams[i].SectionX(point), m.beams[i].Section(s.History(m.numbers[i]), point)
			strain, curvature := m.beams[i].Deformation(point)
			at[point].Strain, at[point].Curvature = s.ReadAdded(strain), s.ReadAdded(curvature)
		}
		t := (x - xs[0]) / (xs[1] - xs[0])
		mean.Force += weight * Between(at[0].Force, at[1].Force, t)
		mean.Moment += weight * Between(at[0].Moment, at[1].Moment, t)
		// Beside a hinge or a free end, a straight line through two sections would run through zero.
		if nearest := min(max(t, 0), 1); Between(at[0].Curvature, at[1].Curvature, t)/Between(at[0].Curvature, at[1].Curvature, nearest) < 0.5 {
			t = nearest
		}
		mean.Strain += weight * Between(at[0].Strain, at[1].Strain, t)
		mean.Curvature += weight * Between(at[0].Curvature, at[1].Curvature, t)
	}
	return mean
}

// Worst returns the ratio of a limit: the largest strain over its bound, averaged over a gauge length if that is
// not zero.
func (m *Member) Worst(gauge float64, limits ...rules.StrainLimit) func(*fem.State) (ratio, x float64) {
	type weights struct{ strain, curvature float64 }
	weighted := make([]weights, len(limits))
	for i, l := range limits {
		weighted[i] = weights{1 / l.Strain, (l.Depth - m.Axis) / l.Strain}
	}
	ratioOf := func(state elements.SectionState) (ratio float64) {
		for _, rule := range weighted {
			if r := rule.strain*state.Strain + rule.curvature*state.Curvature; r > ratio {
				ratio = r
			}
		}
		return ratio
	}
	// No mean exceeds the largest of its terms, so far from the limit a section's own value will do.
	const near = 0.7
	return func(s *fem.State) (largest, where float64) {
		worst := -1
		for i, beam := range m.beams {
			history := s.History(m.numbers[i])
			for point := range 2 {
				if ratio := ratioOf(beam.Section(history, point)); ratio > largest {
					largest, worst = ratio, 2*i+point
				}
			}
		}
		if worst < 0 {
			return 0, math.NaN()
		}
		if gauge == 0 || largest <= near {
			return largest, m.sectionX(worst)
		}
		largest, where = 0, math.NaN()
		value := func(section int) float64 { return ratioOf(m.section(s, section)) }
		raise := func(ratio, x float64) {
			if ratio > largest {
				largest, where = ratio, x
			}
		}
		count, unaveraged := 2*len(m.beams), 0
		for section := range count {
			ratio, x := value(section), m.sectionX(section)
			if ratio <= near {
				raise(ratio, x)
				continue
			}
			// The worst length need not be centred on the worst section, as beside a fixed support.
			for ; unaveraged < count && m.sectionX(unaveraged) <= x+gauge/2; unaveraged++ {
				if centre := m.sectionX(unaveraged); centre >= x-gauge/2 {
					raise(m.mean(centre, gauge, value), centre)
				}
			}
		}
		return largest, where
	}
}

func (m *Member) sectionX(number int) float64 { return m.beams[number/2].SectionX(number % 2) }

// section returns the state of a section, counted from the left with two to a beam.
func (m *Member) section(s *fem.State, number int) elements.SectionState {
	return m.beams[number/2].Section(s.History(m.numbers[number/2]), number%2)
}

// mean averages a value over a length around x. Each section stands for its half of a beam.
func (m *Member) mean(x, length float64, value func(section int) float64) float64 {
	from, to := max(x-length/2, m.Nodes[0].X), min(x+length/2, m.Nodes[len(m.Nodes)-1].X)
	sum := 0.0
	for i := m.beamAt(from); i < len(m.beams) && m.Nodes[i].X < to; i++ {
		edges := [3]float64{m.Nodes[i].X, (m.Nodes[i].X + m.Nodes[i+1].X) / 2, m.Nodes[i+1].X}
		for point := range 2 {
			if overlap := min(edges[point+1], to) - max(edges[point], from); overlap > 0 {
				sum += overlap * value(2*i+point)
			}
		}
	}
	return sum / (to - from)
}

// Sections yields the x and the state of each section, from the left.
func (m *Member) Sections(s *fem.State) iter.Seq2[float64, elements.SectionState] {
	return func(yield func(float64, elements.SectionState) bool) {
		for section := range 2 * len(m.beams) {
			if !yield(m.sectionX(section), m.section(s, section)) {
				return
			}
		}
	}
}

// Force returns the axial force of the beam that follows a node. It is constant along that beam.
func (m *Member) Force(s *fem.State, node int) float64 {
	return m.beams[node].Section(s.History(m.numbers[node]), 0).Force
}
