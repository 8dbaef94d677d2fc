package parts

import (
	"math"
	"slices"

	"bspfem/bolts"
	"bspfem/fem"
	"bspfem/internal/model/reading"
	"bspfem/internal/model/rules"
	"bspfem/internal/model/structure"
	"bspfem/specimen"
)

// bolting is the springs of the bolts of one group of plates, by ascending x and then by depth.
type bolting struct {
	s       *structure.Structure
	group   *structure.Plates
	law     bolts.Law
	springs []placedSpring
}

type placedSpring struct {
	*bolts.Spring
	element  int
	x, depth float64
	// count is the number of bolts, and slider their friction, if they have any.
	count         float64
	slider        *bolts.Spring
	sliderElement int
}

// BearingSide returns the side of the square on which a bolt bears: four diameters.
func BearingSide(b *specimen.Bolts) float64 { return 4 * b.Diameter }

// addBolts joins the plates to the concrete, or to a pier. A column on the plane of symmetry has half its bolts.
func addBolts(s *structure.Structure, group *structure.Plates, plates structure.Body) bolting {
	b, fixings, law := bolting{s: s, group: group}, group.Bolts, s.Own.Bolt
	if law == nil {
		law = rules.BoltLaw(fixings.Law)
	}
	b.law = law
	count, rows := float64(fixings.PerPosition), slices.Sorted(slices.Values(fixings.Rows))
	connection := b.newConnection(law, count)
	if bound := connection.StiffnessBound(); bound > 0 {
		s.Warn("bolts.law: with this clearance the bolts were taken as no stiffer than %.3g N/mm, "+
			"at which 100 kN adds 1%% of the clearance to the slip", bound)
	}
	for i, x := range fixings.Columns {
		switch twin := len(fixings.Columns) - 1 - i; {
		case !s.Half || i < twin:
			b.addColumn(connection, count, x, rows, plates)
		case i == twin:
			b.addColumn(b.newConnection(law, count/2), count/2, x, rows, plates)
		}
	}
	b.addFriction(plates)
	if group.Under && (s.Case.Staged() || s.Case.Analysis.PastBoltFracture) {
		// Without its bolts the concrete would be free to slide off the steel.
		const friction = 0.1 // N/mm
		along, _ := b.slips((group.From+group.To)/2, 0, plates)
		s.Model.Add(bolts.NewSpring(bolts.NewConnection(bolts.Linear{Stiffness: friction}, 1, 0), along, nil))
	}
	return b
}

// addFriction puts a slider beside each bolt.
func (b *bolting) addFriction(plates structure.Body) {
	law, grips := rules.FrictionLaw(b.group.Bolts)
	release := 0.0
	if fixings := b.group.Bolts; fixings.Law.UltimateSlip > 0 && b.s.Case.Analysis.PastBoltFracture {
		release = fixings.Law.UltimateSlip + fixings.Clearance
	}
	for i := 0; grips && i < len(b.springs); i++ {
		p := &b.springs[i]
		along, across := b.slips(p.x, p.depth, plates)
		p.slider = bolts.NewSpring(bolts.NewFriction(law, p.count, release), along, across)
		p.sliderElement = b.s.AddStrengthening(p.slider)
	}
}

func (b *bolting) newConnection(law bolts.Law, count float64) *bolts.Connection {
	c := b.s.Case
	connection := bolts.NewConnection(law, count, b.group.Bolts.Clearance)
	if c.Analysis.Unloads() {
		connection = connection.Elongating()
	}
	if ultimate := b.group.Bolts.Law.UltimateSlip; ultimate > 0 && c.Analysis.PastBoltFracture {
		return connection.BreakingAt(ultimate)
	}
	return connection
}

// slips returns the longitudinal and the transverse slip of a bolt.
func (b *bolting) slips(x, depth float64, plates structure.Body) (along, across fem.Gauge) {
	s, side := b.s, BearingSide(b.group.Bolts)
	if b.group.Under {
		depth = b.group.Top
	}
	var concreteAlong, concreteDown fem.Gauge
	if pier, inPier := s.Clamps[s.System.PierAt(x)]; inPier {
		concreteAlong, concreteDown = inWall(pier, x, depth)
	} else {
		concreteAlong, concreteDown = s.Concrete.Movement(x, depth, side)
	}
	plateAlong, plateDown := plates.Movement(x, depth, side)
	if !b.group.Under {
		across = concreteDown.Plus(-1, plateDown)
	}
	return plateAlong.Plus(-1, concreteAlong), across
}

func (b *bolting) addColumn(connection *bolts.Connection, count, x float64, rows []float64, plates structure.Body) {
	for _, depth := range rows {
		along, across := b.slips(x, depth, plates)
		spring := bolts.NewSpring(connection, along, across)
		b.springs = append(b.springs, placedSpring{Spring: spring, element: b.s.AddStrengthening(spring), x: x, depth: depth, count: count})
	}
}

// watch adds the bolts' first yield and, if they have an ultimate slip, their first fracture or each one.
func (b *bolting) watch() {
	worst := func(ratio func(*bolts.Spring, []float64) float64, over float64) structure.Ratio {
		return func(s *fem.State) (largest, x float64) {
			x = math.NaN()
			for i := range b.springs {
				p := &b.springs[i]
				if r := ratio(p.Spring, s.History(p.element)); r > largest {
					largest, x = r, p.x
				}
			}
			return largest / over, x
		}
	}
	b.s.WatchPlates(structure.Limit{Event: reading.BoltYield, Tolerance: b.s.EventTolerance, Ratio: worst((*bolts.Spring).Yielding, 1)})
	if ultimate := b.group.Bolts.Law.UltimateSlip; ultimate > 0 && b.s.Case.Analysis.PastBoltFracture {
		b.s.Watch(b.fractures(ultimate)...)
	} else if ultimate > 0 {
		ratio := worst((*bolts.Spring).Travel, ultimate)
		b.s.WatchPlates(structure.Limit{Stop: reading.BoltFracture, Tolerance: b.s.EventTolerance, Ratio: ratio})
	}
}

// fractures returns an event for each bolt position of the whole span.
func (b *bolting) fractures(ultimate float64) (limits []structure.Limit) {
	for _, p := range b.springs {
		places := []float64{p.x}
		if twin := b.s.System.Span - p.x; b.s.Half && twin-p.x > 1e-6 {
			places = append(places, twin)
		}
		for _, x := range places {
			ratio := func(s *fem.State) (float64, float64) { return p.Travel(s.History(p.element)) / ultimate, x }
			limits = append(limits, structure.Limit{Event: reading.BoltFracture, Tolerance: b.s.EventTolerance / 10, Ratio: ratio})
		}
	}
	return limits
}

// allowRedistribution keeps the load that broken bolts have shed from ending the path, since the members alone may win much
// of it back. Once a bolt has broken, a loss of load counts only below a quarter of the peak.
func (b *bolting) allowRedistribution() {
	const keptLoad = 0.25
	ultimate := b.group.Bolts.Law.UltimateSlip
	if ultimate == 0 || !b.s.Case.Analysis.PastBoltFracture {
		return
	}
	for i, limit := range b.s.Limits {
		if limit.Stop != reading.LossOfLoad {
			continue
		}
		b.s.Limits[i].Ratio = func(s *fem.State) (float64, float64) {
			broken := func(p placedSpring) bool { return b.broken(p, s) }
			if !s.Below(keptLoad) && slices.ContainsFunc(b.springs, broken) {
				return 0, math.NaN()
			}
			return limit.Ratio(s)
		}
	}
}

// broken reports whether a bolt has broken in a run that goes on.
func (b *bolting) broken(p placedSpring, s *fem.State) bool {
	ultimate := b.group.Bolts.Law.UltimateSlip
	return ultimate > 0 && b.s.Case.Analysis.PastBoltFracture && p.Travel(s.History(p.element)) >= ultimate
}

// read returns the bolts of the whole span.
func (b *bolting) read(s *fem.State) []reading.Bolt {
	states := make([]reading.Bolt, len(b.springs), len(b.group.Bolts.Rows)*len(b.group.Bolts.Columns))
	for i, p := range b.springs {
		bolt, history := &states[i], s.History(p.element)
		bolt.X, bolt.Depth = p.x, p.depth
		bolt.SlipLong, bolt.SlipTrans = p.Slip(history)
		bolt.ForceLong, bolt.ForceTrans = p.Force(history)
		if p.slider != nil {
			long, trans := p.slider.Force(s.History(p.sliderElement))
			bolt.ForceLong, bolt.ForceTrans = bolt.ForceLong+long, bolt.ForceTrans+trans
		}
	}
	if b.s.Half {
		return mirrorBolts(b.group.Bolts, states)
	}
	return states
}

// mirrorBolts adds the right half to the bolts of the left.
func mirrorBolts(fixings *specimen.Bolts, states []reading.Bolt) []reading.Bolt {
	columns, rows := fixings.Columns, len(fixings.Rows)
	for i := len(columns) / 2; i < len(columns); i++ {
		twin := len(columns) - 1 - i
		for row := twin * rows; row < (twin+1)*rows; row++ {
			if i == twin {
				states[row].ForceTrans *= 2
				continue
			}
			bolt := states[row]
			bolt.X, bolt.SlipLong, bolt.ForceLong = columns[i], -bolt.SlipLong, -bolt.ForceLong
			states = append(states, bolt)
		}
	}
	return states
}
