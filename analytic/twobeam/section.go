package twobeam

import (
	"math"

	"bspfem/analytic"
)

// These constants were chosen so that the slips and α_φ follow those of the plane model in the study reference. Lengths
// are in depths of the beam, and the intensity of shear is τ/√fc.
const (
	// A crack spends its fracture energy over the length crackSpacing. Stirrups add ρ·Es/stirrupBond, in 1/mm, to its inverse.
	crackSpacing, stirrupBond = 0.65, 8e5
	// tensionStiffening is the mean stress between the cracks, over ft, in the concrete around the bars.
	tensionStiffening = 0.3
	// The web opens by its principal strain at webDepth, beyond that of a shear stress ft. Its shear strain is
	// webShearing·τ/E. The opening is averaged along the span over crackReach.
	webDepth, webShearing, crackReach = 0.55, 7, 0.36
	// Cracks fan out from a support, and add fanOpening to the opening there, over fanLength.
	fanOpening, fanLength = 1.55, 0.53
	// halfCracked is the opening at which half of the web acts as a truss.
	halfCracked = 0.0001
	// The cracks slide by sliding·opening·intensity·(intensity + leastIntensity).
	sliding, leastIntensity = 8.8, 0.09
	// The stirrups' stretch adds the shear strain trussFlexibility·τ/(ρ·Es + leastWebStiffness), times the part of the
	// shear that they carry, which is a half at the intensity halfOnStirrups.
	trussFlexibility, leastWebStiffness, halfOnStirrups = 1.35, 300, 0.76
	// It also deepens the web below dilationDepth, by dilation times that shear strain.
	dilation, dilationDepth = 0.53, 0.4
	// tensionShift is the tension that a truss adds to its chords, over the shear. It acts at shiftDepth, and is half
	// there at the opening halfShifted.
	tensionShift, shiftDepth, halfShifted = 0.59, 0.25, 0.00025
	// A point force acts over its spread. It indents the face on which it acts by a factor times force/(E·b), which
	// dies away over indentationLength.
	loadSpread, loadIndentation       = 1.06, 1.2
	supportSpread, supportIndentation = 0.45, 1.9
	indentationLength                 = 0.44
	// boltIndentation times force/(E·t) is how far a column of bolts deforms the plates around it.
	boltIndentation = 1.75
)

// leastSlope is the part of its secant that the iteration gives to a law that has levelled off.
const leastSlope = 0.3

// pair is an axial force and a moment, or the strain and the curvature that go with them, at the bolts' centroid.
type pair struct{ axial, bending float64 }

// response holds a section's forces, and its stiffness for the iteration.
type response struct {
	force      pair
	ea, es, ei float64
}

func (r *response) add(f fibre, stress, slope float64) {
	r.force.axial += stress * f.area
	r.force.bending += stress * f.area * f.z
	slope *= f.area
	r.ea, r.es, r.ei = r.ea+slope, r.es+slope*f.z, r.ei+slope*f.z*f.z
}

// strainFor returns the strains that the stiffness gives to forces.
func (r *response) strainFor(force pair) pair {
	per := 1 / (r.ea*r.ei - r.es*r.es)
	return pair{(r.ei*force.axial - r.es*force.bending) * per, (r.ea*force.bending - r.es*force.axial) * per}
}

// step returns the strains that would carry a force, from those at which the response was taken.
func (r *response) step(from, force pair) pair {
	change := r.strainFor(pair{force.axial - r.force.axial, force.bending - r.force.bending})
	return pair{from.axial + change.axial, from.bending + change.bending}
}

func (p pair) at(z float64) float64 { return p.axial + p.bending*z }

// fibre lies z below the bolts' centroid.
type fibre struct{ z, area float64 }

// gaussPoint is the distance of two Gauss points from the middle of a unit length.
const gaussPoint = 0.28867513459481287

func fibresOf(part analytic.Rectangle, layers int, origin float64) []fibre {
	var fibres []fibre
	height := (part.Bottom - part.Top) / float64(layers)
	for i := range layers {
		for _, offset := range [...]float64{0.5 - gaussPoint, 0.5 + gaussPoint} {
			fibres = append(fibres, fibre{part.Top + (float64(i)+offset)*height - origin, part.Width * height / 2})
		}
	}
	return fibres
}

func (s Steel) respond(strain float64) (stress, slope float64) {
	elastic := s.E * math.Abs(strain)
	if s.Fy == 0 || elastic <= s.Fy {
		return s.E * strain, s.E
	}
	secant := (s.Fy + s.Hardening*(elastic-s.Fy)) / math.Abs(strain)
	return secant * strain, max(s.Hardening*s.E, leastSlope*secant)
}

// sections holds the laws of the beam's and the plates' cross-sections.
type sections struct {
	*Beam
	// origin is the depth of the bolts' centroid.
	origin           float64
	concrete, plates []fibre
	// cracking is ft/E, and softening the further strain over which a crack spends its energy.
	cracking, softening float64
}

func newSections(b *Beam) *sections {
	s := &sections{Beam: b, cracking: b.Concrete.Ft / b.Concrete.E}
	for _, row := range b.Rows {
		s.origin += row / float64(len(b.Rows))
	}
	for _, part := range b.Outline {
		s.concrete = append(s.concrete, fibresOf(part, int(math.Ceil(12*(part.Bottom-part.Top)/b.depth())), s.origin)...)
	}
	s.plates = fibresOf(b.Plates, 4, s.origin)
	if b.Concrete.Ft > 0 {
		s.softening = b.Concrete.FractureEnergy / b.Concrete.Ft * (1/(crackSpacing*b.depth()) + b.StirrupStiffness/stirrupBond)
	}
	return s
}

// concreteStress follows Sargin's curve up to fc and stays there. In tension it is the mean stress between cracks.
func (s *sections) concreteStress(strain float64) (stress, slope float64) {
	c := &s.Concrete
	switch {
	case strain <= -c.PeakStrain:
		return -c.Fc, -leastSlope * c.Fc / strain
	case strain <= 0:
		k, eta := c.E*c.PeakStrain/c.Fc, -strain/c.PeakStrain
		per := 1 / (1 + (k-2)*eta)
		secant := c.Fc / c.PeakStrain * (k - eta) * per
		return secant * strain, max((c.Fc/c.PeakStrain*(k-2*eta)-(k-2)*eta*secant)*per, leastSlope*secant)
	case strain <= s.cracking:
		return c.E * strain, c.E
	case c.Ft == 0:
		return 0, 1e-6 * c.E
	}
	stress = c.Ft * s.cohesion(strain)
	return stress, stress / strain
}

// cohesion is the stress across a crack, over ft.
func (s *sections) cohesion(strain float64) float64 {
	root := 1 + (strain-s.cracking)/s.softening
	return 1 / (root * root)
}

// barStress adds the tension of the concrete between the cracks, up to what the bars can add at a crack before they yield.
func (s *sections) barStress(bar *Bar, strain float64) (stress, slope float64) {
	stress, slope = bar.respond(strain)
	if strain <= s.cracking || s.Concrete.Ft == 0 {
		return stress, slope
	}
	zone := s.web().Width * min(2.5*(s.depth()-bar.At), s.depth()/2)
	stiffening := tensionStiffening * s.Concrete.Ft * zone / bar.Area
	if bar.Fy > 0 {
		stiffening = min(stiffening, max(0, bar.Fy-stress))
	}
	stiffening *= 1 - s.cohesion(strain)
	return stress + stiffening, slope + stiffening/strain
}

func (s *sections) beam(strain pair) (r response) {
	for _, f := range s.concrete {
		stress, slope := s.concreteStress(strain.at(f.z))
		r.add(f, stress, slope)
	}
	for i := range s.Bars {
		f := fibre{s.Bars[i].At - s.origin, s.Bars[i].Area}
		stress, slope := s.barStress(&s.Bars[i], strain.at(f.z))
		r.add(f, stress, slope)
	}
	return r
}

func (s *sections) plate(strain pair) (r response) {
	for _, f := range s.plates {
		stress, slope := s.PlateSteel.respond(strain.at(f.z))
		r.add(f, stress, slope)
	}
	return r
}
