package membrane

import (
	"math"

	"bspfem/materials"
)

const (
	// leastStiffness, as a ratio of E, keeps a node in place when all concrete around it has failed.
	leastStiffness = 1e-5
	// stableSecant is the part of its secant that the iteration matrix gives to a level branch.
	stableSecant = 0.2
	// nearlyClosed is the strain at which the iteration matrix gives an open crack half of E. The next iterate may
	// close it.
	nearlyClosed = 3e-6
)

// branch is a point on a uniaxial curve.
type branch struct{ strain, stress, slope float64 }

// uniaxial is the local curve of a principal direction, whose modulus in tension is secant.
func (c *curves) uniaxial(d *damage, strain, secant float64) branch {
	switch {
	case strain <= 0:
		stress, slope := c.rise(-strain * d.strainScale)
		return branch{strain, -stress * d.stressScale, slope * d.stressScale * d.strainScale}
	case secant*strain < c.ft:
		return branch{strain, secant * strain, secant}
	}
	return branch{strain, c.ft, 0}
}

// principal returns the response of the concrete between the cracks, whose stress and strain share their axes.
func (c *curves) principal(d *damage, a axes) (major, minor branch) {
	first, second := c.uniaxialStrains(a, d)
	secant := d.minorSecant
	if second > 0 && secant != d.majorSecant {
		// Where the two strains meet, their directions mean nothing, and so the two moduli must meet too.
		secant += (d.majorSecant - secant) * lesser(second/first, 1)
	}
	return c.uniaxial(d, first, d.majorSecant), c.uniaxial(d, second, secant)
}

// coaxialStress is principal in the axes x and y.
func (c *curves) coaxialStress(d *damage, strain materials.Plane) materials.Plane {
	a := principalAxes(strain)
	major, minor := c.principal(d, a)
	least, centre, radius := leastStiffness*c.modulus, (major.stress+minor.stress)/2, (major.stress-minor.stress)/2
	return materials.Plane{
		XX: centre + radius*a.cos2 + least*strain.XX,
		YY: centre - radius*a.cos2 + least*strain.YY,
		XY: radius*a.sin2 + least*strain.XY/2,
	}
}

// stiffened returns the slope, or a part of the secant if that is more.
func (c *curves) stiffened(b branch) float64 {
	if b.strain == 0 {
		return b.slope
	}
	slope := greater(b.slope, stableSecant*b.stress/b.strain)
	if b.strain > 0 {
		return greater(slope, c.modulus*nearlyClosed/(nearlyClosed+b.strain))
	}
	return slope
}

// coaxialMatrix is the iteration matrix of coaxialStress: its tangent at fixed damage, stiffened where that is level.
func (c *curves) coaxialMatrix(d *damage, strain materials.Plane) materials.PlaneMatrix {
	a := principalAxes(strain)
	major, minor := c.principal(d, a)
	e1, e2 := c.stiffened(major), c.stiffened(minor)
	// The shear modulus is the one that keeps the axes of stress and strain together.
	shear := e1 / (2 + 2*d.poisson)
	if a.major-a.minor > 1e-12 {
		shear = clamp((major.stress-minor.stress)/(2*(a.major-a.minor)), lesser(e1, e2)/4, c.modulus)
	} else {
		a.cos2, a.sin2 = 1, 0
	}
	coupling := d.poisson * e1 * e2 * c.compliance
	scale, least := 1/(1-d.poisson*coupling*c.compliance), leastStiffness*c.modulus
	e1, e2, coupling, shear = e1*scale+least, e2*scale+least, coupling*scale, shear+least/2

	// In terms of the mean strain and the two deviators, along and across the axes.
	bulk, skew, along := (e1+e2)/4+coupling/2, (e1-e2)/4, (e1+e2)/4-coupling/2
	cc, ss, cs := a.cos2*a.cos2, a.sin2*a.sin2, a.cos2*a.sin2
	direct, mixed := along*cc+shear*ss, (along-shear)*cs
	return materials.PlaneMatrix{
		D11: bulk + 2*skew*a.cos2 + direct, D22: bulk - 2*skew*a.cos2 + direct, D12: bulk - direct,
		D13: skew*a.sin2 + mixed, D23: skew*a.sin2 - mixed, D33: along*ss + shear*cc,
	}
}

// crackShear is the shear that interlock and dowels pass across the beam: v·r/√(1 + r²), with r = slipRate·γ. Its
// modulus lies between the tangent and the secant.
func (d *damage) crackShear(shearStrain float64) (stress, modulus float64) {
	if d.shearStrength == 0 {
		return 0, 0
	}
	r := d.slipRate * shearStrain
	per := 1 / math.Sqrt(1+r*r)
	return d.shearStrength * r * per, d.shearStrength * d.slipRate * per * per
}

// steelStress is what acts along x (direction 0) or y (1) alone: the smeared steel, and the tension that bond builds up
// between the cracks. The histories are those of that steel.
func (c *curves) steelStress(d *damage, direction int, strain float64, committed, trial []float64) (stress, slope float64) {
	if s := &c.steel[direction]; s.ratio > 0 {
		stress, slope = s.law.Respond(strain, committed, trial)
		stress, slope = s.ratio*stress, s.ratio*slope
	} else {
		trial[0] = 0
	}
	if most := d.bondStress[direction]; most > 0 && strain > 0 {
		part := most / (most + d.bondModulus*strain)
		stress += d.bondModulus * strain * part
		slope += d.bondModulus * part * part
	}
	return stress, slope
}

// roundedStates is the length of the history of a line of that steel which [curves] leaves out.
func (c *Concrete) roundedStates(direction int) int {
	if s := &c.rounded[direction]; s.Ratio > 0 {
		return s.Law.StateSize()
	}
	return 0
}

// roundedStress is the stress of that steel. The histories may be longer than its own.
func (c *Concrete) roundedStress(direction int, strain float64, committed, trial []float64) (stress, slope float64) {
	if s, n := &c.rounded[direction], c.roundedStates(direction); s.Ratio > 0 {
		stress, slope = s.Law.Respond(strain, committed[:n], trial[:n])
		return s.Ratio * stress, s.Ratio * slope
	}
	return 0, 0
}
