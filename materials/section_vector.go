//go:build (amd64 || arm64) && !purego

package materials

// vectorPatch is a patch as section_loops.h reads it. Each fibre stands twice in a row, once for each section of a pair,
// and so it does in the history.
type vectorPatch struct {
	// constants holds those of the law, each repeated in every lane.
	constants      [18][mostLanes]float64
	offsets, areas []float64
	lanes          int
	concrete       bool
	// next is the patch whose history follows, or nil.
	next *vectorPatch
}

// vectorise returns nil if no loop serves the patch. Otherwise it pads the fibres, without area, to whole vectors.
func (p *patch) vectorise() *vectorPatch {
	lanes := vectorLanes()
	if lanes == 0 || len(p.offsets) == 0 {
		return nil
	}
	var constants []float64
	if c := p.concrete; c != nil {
		constants = []float64{
			c.modulus, c.compliance, c.strength, c.shape, c.shape - 2, c.peakStrain, c.perPeakStrain,
			c.crushingStrain, c.crushSlope, c.crackStrain, c.openStrain, 1,
		}
		for _, l := range c.stiffening {
			constants = append(constants, l.intercept, l.slope)
		}
	} else if s := p.steel; s != nil {
		constants = []float64{s.E, 1 / s.E, s.Hardening * s.E, s.Fy * (1 - s.Hardening)}
	} else {
		return nil
	}
	v := &vectorPatch{lanes: lanes, concrete: p.concrete != nil}
	for i, constant := range constants {
		for lane := range lanes {
			v.constants[i][lane] = constant
		}
	}
	for 2*len(p.offsets)%lanes != 0 {
		p.offsets, p.areas = append(p.offsets, 0), append(p.areas, 0)
	}
	both := make([]float64, 4*len(p.offsets)) // in one piece, which Go aligns
	v.offsets, v.areas = both[:0], both[len(both)/2:][:0]
	for i, offset := range p.offsets {
		v.offsets, v.areas = append(v.offsets, offset, offset), append(v.areas, p.areas[i], p.areas[i])
	}
	return v
}

// fibres sets the resultants of a pair to those of a chain of patches.
//
//go:noescape
func fibres(r *SectionPair, v *vectorPatch, committed, trial *float64)
