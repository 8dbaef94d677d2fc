package materials

// SectionPair is the deformation and the [Resultants] of two like sections, such as those of one beam.
type SectionPair struct {
	Strain, Curvature         [2]float64
	Force, Moment, EA, ES, EI [2]float64
}

// RespondPair is [Section.Respond] for two sections at once, which vector units do faster. It reads the pair's strains
// and curvatures, and sets the rest. The history has twice the section's StateSize, and an order of its own.
func (s *Section) RespondPair(r *SectionPair, committed, trial []float64) (linear bool) {
	r.Force = [2]float64{}
	r.Moment = [2]float64{}
	r.EA = [2]float64{}
	r.ES = [2]float64{}
	r.EI = [2]float64{}
	linear = true
	for i := range s.patches {
		p := &s.patches[i]
		from, to := 2*p.from, 2*p.to
		if committed[to] == 0 && p.withinLinearRange(r.Strain[0], r.Curvature[0]) && p.withinLinearRange(r.Strain[1], r.Curvature[1]) {
			r.addLinear(&p.elastic, 0)
			r.addLinear(&p.elastic, 1)
			clear(trial[from : to+2*flagSize])
			continue
		}
		flag := (*[2 * flagSize]float64)(trial[to:])
		*flag = [2 * flagSize]float64{}
		flag[0], linear = 1, false
		if p.vector != nil {
			p.vector.integrate(r, &committed[from], &trial[from])
		} else {
			p.integrateEach(r, committed[from:to], trial[from:to])
		}
	}
	return linear
}

func (r *SectionPair) addLinear(e *Resultants, section int) {
	strain, curvature := r.Strain[section], r.Curvature[section]
	r.Force[section] += e.EA*strain + e.ES*curvature
	r.Moment[section] += e.ES*strain + e.EI*curvature
	r.EA[section] += e.EA
	r.ES[section] += e.ES
	r.EI[section] += e.EI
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
