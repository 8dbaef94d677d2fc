package analytic

import "math"

// state is what the six first-order equations of the exact solution carry along x, with their load.
type state struct {
	// force holds the plates' axial force N, their moment Q about the bolts' centroid, and their shear V.
	force vector
	// slip holds the longitudinal slip s at the bolts' centroid, and the transverse slip's slope t′ and value t.
	slip vector
	// moment holds the applied moment M and its first two derivatives.
	moment vector
}

// equations are
//
//	N′ = kl·s          s′ = axial·N + coupling·Q − beamArm·M/EIc
//	Q′ = V + kr·t′     t″ = coupling·N + bending·Q − M/EIc
//	V′ = −kt·t
type equations struct {
	longitudinal, rotational, transverse float64 // kl, kr, kt
	axial, coupling, bending             float64 // flexibilities of the two members together
	beamArm, beamEI                      float64
}

// fastest bounds the rate, per length, at which a solution can grow.
func (e *equations) fastest() float64 {
	return math.Sqrt(e.longitudinal*e.axial + e.rotational*e.bending + math.Sqrt(e.transverse*e.bending))
}

// advance sums the Taylor series of the solution, which reaches full precision for length·fastest ≤ 1.
func (e *equations) advance(s state, length float64) state {
	// The terms of N, Q and V, of s, t′ and t, and of M/EIc and its derivatives.
	n, q, v, slip, slope, t := s.force[0], s.force[1], s.force[2], s.slip[0], s.slip[1], s.slip[2]
	bare, bareSlope, bareCurve := s.moment[0]/e.beamEI, s.moment[1]/e.beamEI, s.moment[2]/e.beamEI
	for order := 1; order <= 22; order++ {
		f := length / float64(order)
		n, q, v, slip, slope, t = f*e.longitudinal*slip, f*(v+e.rotational*slope), -f*e.transverse*t,
			f*(e.axial*n+e.coupling*q-e.beamArm*bare), f*(e.coupling*n+e.bending*q-bare), f*slope
		bare, bareSlope, bareCurve = f*bareSlope, f*bareCurve, 0
		s.force[0], s.force[1], s.force[2] = s.force[0]+n, s.force[1]+q, s.force[2]+v
		s.slip[0], s.slip[1], s.slip[2] = s.slip[0]+slip, s.slip[1]+slope, s.slip[2]+t
	}
	s.moment[0], s.moment[1] = s.moment[0]+length*(s.moment[1]+length*s.moment[2]/2), s.moment[1]+length*s.moment[2]
	return s
}

// stretch gives, for a length of beam, the slip at its left and the force at its right from the force at its left,
// the slip at its right and the moment at its left. Unlike a transfer matrix it stays bounded however long the stretch
// or stiff the bolts, and unlike a sum of exponentials it needs no roots and cancels nothing when they are soft.
type stretch struct {
	length                                   float64
	slipByForce, slipBySlip, slipByMoment    matrix
	forceByForce, forceBySlip, forceByMoment matrix
	// inner resolves the force between two such stretches that are joined.
	inner matrix
}

// shortStretch rearranges the transfer matrix of a stretch that advance can cross.
func (e *equations) shortStretch(length float64) stretch {
	var force, slip [3]matrix // at the right, by the force, slip and moment at the left
	for j, unit := range identity() {
		for k, start := range [...]state{{force: unit}, {slip: unit}, {moment: unit}} {
			end := e.advance(start, length)
			for i := range 3 {
				force[k][i][j], slip[k][i][j] = end.force[i], end.slip[i]
			}
		}
	}
	s := stretch{length: length, slipBySlip: slip[1].inverse()}
	s.slipByForce = s.slipBySlip.times(slip[0]).scaled(-1)
	s.slipByMoment = s.slipBySlip.times(slip[2]).scaled(-1)
	s.forceByForce = force[0].plus(force[1].times(s.slipByForce))
	s.forceBySlip = force[1].times(s.slipBySlip)
	s.forceByMoment = force[2].plus(force[1].times(s.slipByMoment))
	s.inner = feedback(s.forceBySlip, s.slipByForce)
	return s
}

// shift carries the moment and its derivatives across the stretch.
func (s *stretch) shift() matrix {
	return matrix{{1, s.length, s.length * s.length / 2}, {0, 1, s.length}, {0, 0, 1}}
}

// doubled joins the stretch to a copy of itself.
func (s *stretch) doubled() stretch {
	// The force and the slip at the joint, by the outer force, the outer slip and the moment.
	secondByMoment := s.slipByMoment.times(s.shift())
	forceByForce := s.inner.times(s.forceByForce)
	forceBySlip := s.inner.times(s.forceBySlip).times(s.slipBySlip)
	forceByMoment := s.inner.times(s.forceByMoment.plus(s.forceBySlip.times(secondByMoment)))
	slipByForce := s.slipByForce.times(forceByForce)
	slipBySlip := s.slipBySlip.plus(s.slipByForce.times(forceBySlip))
	slipByMoment := secondByMoment.plus(s.slipByForce.times(forceByMoment))

	d := stretch{
		length:        2 * s.length,
		slipByForce:   s.slipByForce.plus(s.slipBySlip.times(slipByForce)),
		slipBySlip:    s.slipBySlip.times(slipBySlip),
		slipByMoment:  s.slipByMoment.plus(s.slipBySlip.times(slipByMoment)),
		forceByForce:  s.forceByForce.times(forceByForce),
		forceBySlip:   s.forceBySlip.plus(s.forceByForce.times(forceBySlip)),
		forceByMoment: s.forceByMoment.times(s.shift()).plus(s.forceByForce.times(forceByMoment)),
	}
	d.inner = feedback(d.forceBySlip, d.slipByForce)
	return d
}

// joint returns the state between two such stretches, from the state at the left and the slip at the right.
func (s *stretch) joint(left *state, rightSlip *vector) (middle state) {
	var force vector
	shift := s.shift()
	middle.moment.addProduct(&shift, &left.moment)
	middle.slip.addProduct(&s.slipBySlip, rightSlip)
	middle.slip.addProduct(&s.slipByMoment, &middle.moment)
	force.addProduct(&s.forceByForce, &left.force)
	force.addProduct(&s.forceBySlip, &middle.slip)
	force.addProduct(&s.forceByMoment, &left.moment)
	middle.force.addProduct(&s.inner, &force)
	middle.slip.addProduct(&s.slipByForce, &middle.force)
	return middle
}

// piece is a length of the plates without a load's edge or a support inside it.
type piece struct {
	from float64
	// ladder starts with a short stretch, and doubles it until it spans the piece.
	ladder    []stretch
	left      state
	rightSlip vector
}

func (e *equations) newPiece(from, to float64) piece {
	doublings := max(int(math.Ceil(math.Log2((to-from)*e.fastest()))), 0)
	ladder := make([]stretch, doublings+1)
	ladder[0] = e.shortStretch(math.Ldexp(to-from, -doublings))
	for i := range doublings {
		ladder[i+1] = ladder[i].doubled()
	}
	return piece{from: from, ladder: ladder}
}

// at halves the piece until x is within reach of advance.
func (p *piece) at(e *equations, x float64) state {
	left, rightSlip, rest := p.left, p.rightSlip, x-p.from
	for i := len(p.ladder) - 2; i >= 0; i-- {
		half := &p.ladder[i]
		if middle := half.joint(&left, &rightSlip); rest >= half.length {
			left, rest = middle, rest-half.length
		} else {
			rightSlip = middle.slip
		}
	}
	return e.advance(left, rest)
}

// sweep solves a row of pieces with free ends, given the moment in each and the jumps in the plates' forces at their
// edges. It returns the transverse slip at the edges.
func sweep(pieces []piece, jumps []vector) []float64 {
	// Going right, all that lies behind an edge acts as force = stiffness·slip + offset.
	type behind struct {
		stiffness matrix
		offset    vector
	}
	edges := make([]behind, len(pieces)+1)
	edges[0].offset = jumps[0]
	for i := range pieces {
		s, moment, b := &pieces[i].ladder[len(pieces[i].ladder)-1], pieces[i].left.moment, edges[i]
		carry := s.forceByForce.times(feedback(b.stiffness, s.slipByForce))
		edges[i+1] = behind{
			s.forceBySlip.plus(carry.times(b.stiffness).times(s.slipBySlip)),
			s.forceByMoment.apply(moment).plus(carry.apply(b.offset.plus(b.stiffness.apply(s.slipByMoment.apply(moment))))),
		}
		edges[i+1].offset = edges[i+1].offset.plus(jumps[i+1])
	}
	last := edges[len(pieces)]
	slip := last.stiffness.inverse().apply(last.offset).scaled(-1)
	transverse := make([]float64, len(edges))
	transverse[len(pieces)] = slip[2]
	for i := len(pieces) - 1; i >= 0; i-- {
		p, b := &pieces[i], edges[i]
		s := &p.ladder[len(p.ladder)-1]
		p.rightSlip = slip
		free := s.slipBySlip.apply(slip).plus(s.slipByMoment.apply(p.left.moment))
		p.left.force = feedback(b.stiffness, s.slipByForce).apply(b.offset.plus(b.stiffness.apply(free)))
		slip = free.plus(s.slipByForce.apply(p.left.force))
		p.left.slip, transverse[i] = slip, slip[2]
	}
	return transverse
}
