package materials

import "math"

// VonMises is plane-stress steel that hardens isotropically. Build it with [NewVonMises].
//
// It works in the mean stress p = (σx + σy)/2, the half difference d = (σx − σy)/2 and the shear t. In these both
// Hooke's law and the yield function q² = p² + 3(d² + t²) are diagonal, and the return to the yield surface is one
// scalar equation.
type VonMises struct {
	elastic     PlaneMatrix
	bulk, shear float64 // p over εx + εy, and d over εx − εy
	fy, poisson float64
	modulus     float64 // slope of the yield stress against the plastic strain
}

// NewVonMises returns a steel whose uniaxial slope after yield is hardening·e, with 0 ≤ hardening < 1.
func NewVonMises(e, poisson, fy, hardening float64) *VonMises {
	return &VonMises{
		elastic: PlaneElastic{E: e, Poisson: poisson}.Matrix(),
		bulk:    e / (2 * (1 - poisson)), shear: e / (2 * (1 + poisson)),
		fy: fy, poisson: poisson, modulus: e * hardening / (1 - hardening),
	}
}

// The history of a point: the plastic parts of εx + εy, εx − εy and γxy, and the equivalent plastic strain.
const (
	misesSum = iota
	misesDifference
	misesShear
	misesEquivalent
	misesStateSize
)

// StateSize implements [PlaneStress].
func (*VonMises) StateSize() int { return misesStateSize }

// Contraction returns Poisson's ratio, which lets a quad bend exactly.
func (v *VonMises) Contraction() float64 { return v.poisson }

// LinearRange returns Hooke's law, and the von Mises stress up to which it holds for a virgin point.
func (v *VonMises) LinearRange() (PlaneMatrix, float64) { return v.elastic, v.fy }

// PlasticStrain returns the equivalent plastic strain in a point's history.
func (*VonMises) PlasticStrain(history []float64) float64 { return history[misesEquivalent] }

// Mises returns the von Mises equivalent of a stress.
func (p Plane) Mises() float64 { return math.Sqrt(p.XX*p.XX - p.XX*p.YY + p.YY*p.YY + 3*p.XY*p.XY) }

// Respond implements [PlaneStress] by the backward Euler rule, with the tangent that is consistent with it.
func (v *VonMises) Respond(strain Plane, _ Extent, committed, trial []float64, want PlaneMatrixKind) (Plane, PlaneMatrix) {
	r := v.beginReturn(strain, committed)
	if r.elastic() {
		copy(trial, committed[:misesStateSize])
		return Plane{r.p + r.d, r.p - r.d, r.t}, v.elastic
	}
	for i := 0; i < 30 && r.excess > 1e-13*r.q; i++ {
		v.stepReturn(&r)
	}
	stress := r.finish(committed, trial)
	if want == NoMatrix {
		return stress, PlaneMatrix{}
	}
	return stress, v.tangent(&r)
}

// RespondUnrolled is Respond in a fixed number of operations, as vector kernels need. miss is the stress by which it is
// still off the yield surface, over the yield stress.
func (v *VonMises) RespondUnrolled(strain Plane, committed, trial []float64) (stress Plane, tangent PlaneMatrix, miss float64) {
	const steps = 3
	r := v.beginReturn(strain, committed)
	if r.elastic() {
		return r.finish(committed, trial), v.elastic, 0
	}
	for range steps {
		v.stepReturn(&r)
	}
	return r.finish(committed, trial), v.tangent(&r), math.Abs(r.excess) / r.q
}

// misesReturn is a trial stress on its way back to the yield surface. It solves strength/q = 1 − modulus·flow, where
// flow is the growth of the equivalent plastic strain over q. The left side is concave and nearly straight, so Newton's
// method rises to the root in two or three steps.
type misesReturn struct {
	p, d, t, strength float64
	// The flow shrinks p by meanScale, and d and t by shearScale. The parts are those of q² then.
	flow, meanScale, shearScale, meanPart, shearPart float64
	q, excess                                        float64
}

func (v *VonMises) beginReturn(strain Plane, old []float64) misesReturn {
	r := misesReturn{
		p: v.bulk * (strain.XX + strain.YY - old[misesSum]), d: v.shear * (strain.XX - strain.YY - old[misesDifference]),
		t: v.shear * (strain.XY - old[misesShear]), strength: v.fy + v.modulus*old[misesEquivalent], meanScale: 1, shearScale: 1,
	}
	v.measure(&r)
	return r
}

// elastic counts a point that was left on the yield surface as yielding, whichever side round-off put it on.
func (r *misesReturn) elastic() bool {
	return r.meanPart+r.shearPart <= r.strength*r.strength*(1-1e-10)
}

func (v *VonMises) measure(r *misesReturn) {
	r.meanPart, r.shearPart = r.p*r.p*(r.meanScale*r.meanScale), 3*(r.d*r.d+r.t*r.t)*(r.shearScale*r.shearScale)
	r.q = math.Sqrt(r.meanPart + r.shearPart)
	r.excess = r.q*(1-v.modulus*r.flow) - r.strength
}

func (v *VonMises) stepReturn(r *misesReturn) {
	bulk, shear, square := v.bulk, 3*v.shear, r.meanPart+r.shearPart
	r.flow += r.excess * square / (r.strength*(bulk*r.meanPart*r.meanScale+shear*r.shearPart*r.shearScale) + v.modulus*r.q*square)
	meanGrowth, shearGrowth := 1+bulk*r.flow, 1+shear*r.flow
	both := 1 / (meanGrowth * shearGrowth)
	r.meanScale, r.shearScale = shearGrowth*both, meanGrowth*both
	v.measure(r)
}

// finish writes the history, and returns the stress.
func (r *misesReturn) finish(old, now []float64) Plane {
	p, d, t := r.p*r.meanScale, r.d*r.shearScale, r.t*r.shearScale
	now[misesSum] = old[misesSum] + r.flow*p
	now[misesDifference] = old[misesDifference] + 3*r.flow*d
	now[misesShear] = old[misesShear] + 3*r.flow*t
	now[misesEquivalent] = old[misesEquivalent] + r.flow*r.q
	return Plane{p + d, p - d, t}
}

func (v *VonMises) tangent(r *misesReturn) PlaneMatrix {
	p, d, t := r.p*r.meanScale, r.d*r.shearScale, r.t*r.shearScale
	bulk, shear := v.bulk*r.meanScale, v.shear*r.shearScale
	np, nd, nt := bulk*p, 3*shear*d, 3*shear*t
	loss := r.strength / (r.strength*(np*p+3*(nd*d+nt*t)) + v.modulus*r.q*r.q*r.q)
	nx, ny := np+nd, np-nd
	return PlaneMatrix{
		D11: bulk + shear - loss*nx*nx, D12: bulk - shear - loss*nx*ny, D13: -loss * nx * nt,
		D22: bulk + shear - loss*ny*ny, D23: -loss * ny * nt, D33: shear - loss*nt*nt,
	}
}
