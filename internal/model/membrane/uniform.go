package membrane

import "bspfem/materials"

// Uniform is the law in a uniform field, such as that of a test panel, where the mean strain is the local one. It is a
// [materials.PlaneStress], whose matrix is always the stable one.
type Uniform struct{ *Concrete }

// StateSize implements [materials.PlaneStress].
func (u Uniform) StateSize() int { return concreteStates + 2 + u.roundedStates(0) + u.roundedStates(1) }

// Respond implements [materials.PlaneStress].
func (u Uniform) Respond(strain materials.Plane, _ materials.Extent, committed, trial []float64,
	_ materials.PlaneMatrixKind) (materials.Plane, materials.PlaneMatrix) {
	var d damage
	u.degrade(strain, committed, trial, &d)
	var stress, slope [2]float64
	next := concreteStates + 2
	for i, along := range [2]float64{strain.XX, strain.YY} {
		stress[i], slope[i] = u.steelStress(&d, i, along, committed[concreteStates+i:], trial[concreteStates+i:])
		more, steeper := u.roundedStress(i, along, committed[next:], trial[next:])
		stress[i], slope[i], next = stress[i]+more, slope[i]+steeper, next+u.roundedStates(i)
	}
	shear, shearModulus := d.crackShear(strain.XY)
	m := u.coaxialMatrix(&d, strain)
	m.D11, m.D22, m.D33 = m.D11+slope[0], m.D22+slope[1], m.D33+shearModulus
	return u.coaxialStress(&d, strain).Plus(1, materials.Plane{XX: stress[0], YY: stress[1], XY: shear}), m
}
