package materials

// SectionPair is the deformation and the [Resultants] of two like sections, such as those of one beam.
type SectionPair struct {
	Strain, Curvature         [2]float64
	Force, Moment, EA, ES, EI [2]float64
}

// RespondPair is [Section.Respond] for two sections at once, which vector units do faster. It reads the pair's strains
// and curvatures, and sets the rest. The history has twice the section's StateSize, and an order of its own.
func (s *Section) RespondPair(r *SectionPair, committed, trial []float64) (linear bool) {
	r.Force, r.Moment, r.EA, r.ES, r.EI = [2]float64{}, [2]float64{}, [2]float64{}, [2]float64{}, [2]float64{}
	var ea, es, ei float64
	linear = true
	for i := range s.patches {
		p := &s.patches[i]
		before, after := committed[2*p.from:2*p.to], trial[2*p.from:2*p.to]
		left := len(before) - 2
		if before[left] == 0 && p.withinLinearRange(r.Strain[0], r.Curvature[0]) && p.withinLinearRange(r.Strain[1], r.Curvature[1]) {
			clear(after)
			ea, es, ei = ea+p.elastic.EA, es+p.elastic.ES, ei+p.elastic.EI
			continue
		}
		after[left], after[left+1], linear = 1, 1, false
		if p.vector != nil {
			p.vector.integrate(r, &before[0], &after[0])
		} else {
			p.integrateEach(r, before[:left], after[:left])
		}
	}
	if ea != 0 {
		r.add(0, Resultants{ea*r.Strain[0] + es*r.Curvature[0], es*r.Strain[0] + ei*r.Curvature[0], ea, es, ei})
		r.add(1, Resultants{ea*r.Strain[1] + es*r.Curvature[1], es*r.Strain[1] + ei*r.Curvature[1], ea, es, ei})
	}
	return linear
}

func (r *SectionPair) add(section int, part Resultants) {
	r.Force[section] += part.Force
	r.Moment[section] += part.Moment
	r.EA[section] += part.EA
	r.ES[section] += part.ES
	r.EI[section] += part.EI
}

// integrateEach gives each section half of the history.
func (p *patch) integrateEach(r *SectionPair, committed, trial []float64) {
	for section := range 2 {
		var part Resultants
		from := section * len(committed) / 2
		p.integrate(&part, r.Strain[section], r.Curvature[section], committed[from:], trial[from:])
		r.add(section, part)
	}
}
