package materials

// SectionPair is the deformation and the [Resultants] of two like sections, such as those of one beam.
type SectionPair struct {
	Strain, Curvature         [2]float64
	Force, Moment, EA, ES, EI [2]float64
}

// RespondPair is [Section.Respond] for two sections at once, which vector units do faster. It reads the pair's strains
// and curvatures, and sets the rest. The history has twice the section's StateSize, and an order of its own.
func (s *Section) RespondPair(r *SectionPair, committed, trial []float64) (linear bool) {
	committed, trial = committed[:2*s.stateSize], trial[:2*s.stateSize]
	if flag := 2 * (s.stateSize - flagSize); s.startsLinear {
		if committed[flag] == 0 && s.withinLinearRange(r.Strain[0], r.Curvature[0]) && s.withinLinearRange(r.Strain[1], r.Curvature[1]) {
			r.setLinear(0, &s.elastic)
			r.setLinear(1, &s.elastic)
			clear(trial)
			return true
		}
		clear(trial[flag:])
		trial[flag] = 1
	}
	if s.vectors != nil {
		s.vectors.integrate(r, &committed[0], &trial[0])
	} else {
		*r = SectionPair{Strain: r.Strain, Curvature: r.Curvature}
	}
	for i := s.vectored; i < len(s.patches); i++ {
		p := &s.patches[i]
		p.integrateEach(r, committed[2*p.from:2*p.to], trial[2*p.from:2*p.to])
	}
	return false
}

func (r *SectionPair) setLinear(section int, e *Resultants) {
	strain, curvature := r.Strain[section], r.Curvature[section]
	r.Force[section], r.Moment[section] = e.EA*strain+e.ES*curvature, e.ES*strain+e.EI*curvature
	r.EA[section], r.ES[section], r.EI[section] = e.EA, e.ES, e.EI
}

// integrateEach gives each section half of the history.
func (p *patch) integrateEach(r *SectionPair, committed, trial []float64) {
	for section := range 2 {
		var part Resultants
		from := section * len(committed) / 2
		p.integrate(&part, r.Strain[section], r.Curvature[section], committed[from:], trial[from:])
		r.Force[section] += part.Force
		r.Moment[section] += part.Moment
		r.EA[section] += part.EA
		r.ES[section] += part.ES
		r.EI[section] += part.EI
	}
}
