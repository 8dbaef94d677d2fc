package analytic

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Member is a linear Euler–Bernoulli beam whose centroid lies at the depth Axis.
type Member struct {
	EI, EA, Axis float64
}

// Composite is a beam and its plates (all together), joined by linear bolts smeared along the plates.
type Composite struct {
	Layout
	Beam, Plates Member
	// Stiffness is km in N/mm²: the stiffness of all bolts in a unit of length, along x and across it.
	Stiffness float64
	// Rows holds the depths of the bolt rows, which share Stiffness equally. None means one at the plates' axis.
	Rows []float64
	// OnSupports rests the plates on the beam's supports.
	OnSupports bool
	// Supports ascend. With none it is simply supported at 0 and at Span.
	Supports []Support
}

// ExactState is the exact solution at one section. A factor is NaN where its denominator vanishes.
type ExactState struct {
	// SlipLong is the mean over the rows, in mm. A row that lies d below their centroid slips d·SlipRotation more.
	SlipLong, SlipTrans float64
	// SlipRotation is the slope of SlipTrans.
	SlipRotation float64
	// Transfer is km·SlipTrans, in N/mm.
	Transfer float64
	// CurvatureFactor is α_φ and StrainFactor is α_ε (Li et al. 2017, Eqs 1–2).
	CurvatureFactor, StrainFactor float64
	// PlateForce is positive in tension; the moments, each about its member's axis, in sagging.
	PlateForce, PlateMoment, BeamMoment float64
	// Deflection is the beam's, downward positive.
	Deflection float64
}

// Exact is the elastic solution of a Composite under one load. It is safe for concurrent use.
type Exact struct {
	composite Composite
	equations equations
	pieces    []piece
	from, to  float64
	plateArm  float64 // depth of the bolts' centroid below the plates' axis
	// slope and area are the first and second integrals of the moment, and scale bounds its terms.
	moment, slope, area brackets
	scale               float64
	// tension is the axial force that the supports put on the beam's axis.
	tension brackets
	// The beam's curvature within the plates is byMoment·M + bySlip·(s′ + tension/EA) + byBend·t″.
	byMoment, bySlip, byBend float64
	// firstTurn and firstRise are the relief at the plates' left end.
	firstTurn, firstRise float64
	// The deflection is offset + tilt·x − sag.
	offset, tilt float64
	reactions    []Reaction
}

// stiffest bounds the plates' length over the shortest decay length. Rounding errors grow in proportion to it.
const stiffest = 1e10

// Solve returns the exact solution under the load F. It holds for any supports and for eccentric plates of any
// length, and counts the resistance of several rows to the plates' turning.
func (c Composite) Solve(load float64) (*Exact, error) {
	if err := c.check(load); err != nil {
		return nil, err
	}
	if len(c.Supports) > 0 {
		return c.solveRedundant(load)
	}
	moment := c.moment().times(load)
	x, err := c.under(moment, nil)
	if err != nil {
		return nil, err
	}
	for _, term := range moment[len(moment)-2:] {
		x.reactions = append(x.reactions, Reaction{X: term.start, Force: term.factor})
	}
	x.offset = x.sag(0)
	x.tilt = (x.sag(c.Span) - x.offset) / c.Span
	return x, nil
}

// under solves for the slips under any applied moment and axial force. It leaves out the rigid movement.
func (c Composite) under(moment, tension brackets) (*Exact, error) {
	x := &Exact{composite: c, moment: slices.Clone(moment), tension: tension}
	rests := c.rests()
	for _, place := range rests {
		x.moment = append(x.moment, bracket{start: place}) // makes it an edge
	}
	x.from, x.to = c.plates()
	x.equations, x.plateArm = c.equations()
	e := &x.equations
	if !(e.fastest()*(x.to-x.from) < stiffest) {
		return nil, fmt.Errorf("a connection of %g N/mm² is too stiff to tell from a rigid one", c.Stiffness)
	}
	x.area = x.moment.integral(2)
	x.slope = x.area.derivative()
	for _, term := range x.moment {
		x.scale += math.Abs(term.factor) * math.Pow(c.Span, float64(term.power))
	}
	shear := x.moment.derivative()
	spread := shear.derivative()
	edges := slices.Concat(x.moment, tension).breaks(x.from, x.to)
	jumps := make([]vector, len(edges))
	for i, from := range edges[:len(edges)-1] {
		p := e.newPiece(from, edges[i+1])
		p.left.moment = vector{x.moment.at(from), shear.at(from), spread.at(from)}
		x.pieces = append(x.pieces, p)
		// The pieces carry the forces less their steady part, which therefore jumps at each edge.
		steady := x.steady(from)
		jumps[i], jumps[i+1] = jumps[i].plus(steady.scaled(-1)), steady
	}
	if len(rests) > 0 {
		x.rest(jumps, edges, rests)
	}
	if !finite(sweep(x.pieces, jumps)...) {
		return nil, errors.New("the stiffnesses of beam, plates and bolts lie too many orders of magnitude apart")
	}

	// The beam's moment is M − Q − beamArm·N, and N and Q follow from s′ and t″.
	determinant := (e.axial*e.bending - e.coupling*e.coupling) * e.beamEI
	x.bySlip = (e.coupling - e.beamArm*e.bending) / determinant
	x.byBend = (e.coupling*e.beamArm - e.axial) / determinant
	x.byMoment = (1 + x.bySlip*e.beamArm + x.byBend) / e.beamEI
	x.firstTurn, x.firstRise = x.relief(x.from, x.state(x.from))
	return x, nil
}

func (c Composite) check(load float64) error {
	if err := c.Layout.check(); err != nil {
		return err
	}
	from, to := c.plates()
	switch {
	case !positive(c.Beam.EI, c.Beam.EA, c.Plates.EI, c.Plates.EA):
		return errors.New("the beam and the plates each need a positive EI and EA")
	case !positive(c.Stiffness):
		return fmt.Errorf("the connection's stiffness must be positive, not %g", c.Stiffness)
	case !finite(load, c.Beam.Axis, c.Plates.Axis) || !finite(c.Rows...):
		return errors.New("the load and the depths of axes and rows must be finite numbers")
	case c.OnSupports && len(c.Supports) == 0 && (from > 0 || to < c.Span):
		return errors.New("plates that rest on the supports must reach both of them")
	}
	return c.checkSupports()
}

func (c Composite) equations() (e equations, plateArm float64) {
	centroid, spread := c.Plates.Axis, 0.0
	count := float64(len(c.Rows))
	for _, row := range c.Rows {
		centroid += (row - c.Plates.Axis) / count
	}
	for _, row := range c.Rows {
		spread += (row - centroid) * (row - centroid) / count
	}
	beamArm, plateArm := centroid-c.Beam.Axis, centroid-c.Plates.Axis
	return equations{
		longitudinal: c.Stiffness, rotational: c.Stiffness * spread, transverse: c.Stiffness,
		axial:    1/c.Beam.EA + 1/c.Plates.EA + beamArm*beamArm/c.Beam.EI + plateArm*plateArm/c.Plates.EI,
		coupling: beamArm/c.Beam.EI + plateArm/c.Plates.EI,
		bending:  1/c.Beam.EI + 1/c.Plates.EI,
		beamArm:  beamArm, beamEI: c.Beam.EI,
	}, plateArm
}

// rest sets the plates' reactions, at some of the edges, so that they do not slip there.
func (x *Exact) rest(jumps []vector, edges, rests []float64) {
	at := make([]int, len(rests))
	for i, place := range rests {
		at[i] = slices.Index(edges, place)
	}
	loaded := sweep(x.pieces, jumps)
	unloaded := slices.Clone(x.pieces)
	for i := range unloaded {
		unloaded[i].left.moment = vector{}
	}
	flexibility, slips := mat.NewDense(len(at), len(at), nil), mat.NewVecDense(len(at), nil)
	for j, edge := range at {
		unit := make([]vector, len(jumps))
		unit[edge][2] = 1
		byUnit := sweep(unloaded, unit)
		for i, other := range at {
			flexibility.Set(i, j, byUnit[other])
		}
		slips.SetVec(j, -loaded[edge])
	}
	for j, force := range solveLinear(flexibility, slips) {
		jumps[at[j]][2] = force
	}
}

// state is zero beyond the plates.
func (x *Exact) state(place float64) state {
	if !(x.from <= place && place <= x.to) {
		return state{}
	}
	i := len(x.pieces) - 1
	for x.pieces[i].from > place {
		i--
	}
	s := x.pieces[i].at(&x.equations, place)
	s.force = s.force.plus(x.steady(x.pieces[i].from))
	return s
}

// steady returns the plates' forces that the tension just right of a place would cause if nothing slipped.
func (x *Exact) steady(place float64) vector {
	e := &x.equations
	strain := x.tension.at(place) / x.composite.Beam.EA
	return vector{e.bending, -e.coupling, 0}.scaled(strain / (e.axial*e.bending - e.coupling*e.coupling))
}

// stretch is the integral of the strain at the beam's axis from the far left. That of N follows from s′ and t″.
func (x *Exact) stretch(place float64) float64 {
	e, rigidity, pulled := &x.equations, x.composite.Beam.EA, x.tension.integral(1)
	shared := func(at float64) float64 {
		s, turn := x.state(at), x.slope.at(at)/e.beamEI
		along := s.slip[0] + pulled.at(at)/rigidity + e.beamArm*turn
		return (e.bending*along - e.coupling*(s.slip[1]+turn)) / (e.axial*e.bending - e.coupling*e.coupling)
	}
	return (pulled.at(place) - shared(min(max(place, x.from), x.to)) + shared(x.from)) / rigidity
}

// relief returns the part of turn and of sag that the plates cause, at a place on them, up to a rigid movement. There
// ∫s = N/kl spares any quadrature.
func (x *Exact) relief(at float64, s state) (turn, rise float64) {
	byMoment, pulled := x.byMoment-1/x.equations.beamEI, x.tension.times(1/x.composite.Beam.EA)
	return byMoment*x.slope.at(at) + x.bySlip*(s.slip[0]+pulled.integral(1).at(at)) + x.byBend*s.slip[1],
		byMoment*x.area.at(at) + x.bySlip*(s.force[0]/x.equations.longitudinal+pulled.integral(2).at(at)) + x.byBend*s.slip[2]
}

// turn is the integral of the beam's curvature from the far left.
func (x *Exact) turn(place float64) float64 {
	end := min(max(place, x.from), x.to)
	last, _ := x.relief(end, x.state(end))
	return x.slope.at(place)/x.equations.beamEI + last - x.firstTurn
}

// sag is the integral of turn.
func (x *Exact) sag(place float64) float64 { return x.sagWith(place, x.state(min(place, x.to))) }

// sagWith is given the state at the place, or at the plates' end if that comes first.
func (x *Exact) sagWith(place float64, s state) float64 {
	sag := x.area.at(place) / x.equations.beamEI
	if place <= x.from {
		return sag
	}
	end := min(place, x.to)
	turn, rise := x.relief(end, s)
	return sag + rise - x.firstRise + turn*(place-end) - x.firstTurn*(place-x.from)
}

// At returns the solution at a place. Beyond the plates, their slips and forces are zero and the factors NaN.
func (x *Exact) At(place float64) ExactState {
	c, s := &x.composite, x.state(place)
	force, moment := s.force[0], x.moment.at(place)
	if last := x.reactions[len(x.reactions)-1]; place == last.X && place >= c.Span {
		moment += last.Moment // a wall at the right end has no beam beyond it
	}
	last := s
	if place > x.to {
		last = x.state(x.to)
	}
	r := ExactState{
		SlipLong: s.slip[0], SlipRotation: s.slip[1], SlipTrans: s.slip[2], Transfer: c.Stiffness * s.slip[2],
		PlateForce: force, PlateMoment: s.force[1] + x.plateArm*force,
		BeamMoment:      moment - s.force[1] - x.equations.beamArm*force,
		Deflection:      x.offset + x.tilt*place - x.sagWith(place, last),
		CurvatureFactor: math.NaN(), StrainFactor: math.NaN(),
	}
	if place < x.from || place > x.to || math.Abs(r.BeamMoment) <= 1e-12*x.scale {
		return r
	}
	curvature := r.BeamMoment / c.Beam.EI
	r.CurvatureFactor = r.PlateMoment / c.Plates.EI / curvature
	if strain := curvature*(c.Plates.Axis-c.Beam.Axis) + (x.tension.at(place)-force)/c.Beam.EA; math.Abs(strain) > 1e-12*math.Abs(curvature)*c.Span {
		r.StrainFactor = force / c.Plates.EA / strain
	}
	return r
}
