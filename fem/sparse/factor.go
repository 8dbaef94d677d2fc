package sparse

// Pivots describes the diagonal D of a factorisation.
type Pivots struct {
	// Negative counts the negative pivots, which is the number of negative eigenvalues.
	Negative int
	// Small counts the pivots that were not numbers, or below 1e-11 of their row's diagonal entry. Each marks a
	// mechanism, and was replaced by a spring that weak, so a solution shows the mechanism's shape if it is loaded.
	Small int
	// FirstSmall is the unknown of the first small pivot, or −1. The mechanism moves this unknown.
	FirstSmall int
}

// smallPivot is well above the rounding error of a mechanism's pivot, and below the pivots of a slender member.
const smallPivot = 1e-11

// add includes other pivots. Both have FirstSmall in the order of elimination.
func (p *Pivots) add(other Pivots) {
	if other.Small > 0 && (p.Small == 0 || other.FirstSmall < p.FirstSmall) {
		p.FirstSmall = other.FirstSmall
	}
	p.Negative += other.Negative
	p.Small += other.Small
}

// together is the number of right-hand sides that share one pass over the factor.
const together = 2

// method is a way to lay out and compute the factor.
type method interface {
	// factorise may skip what has not changed since the last call, if that had reuse set too.
	factorise(values []float64, reuse bool) Pivots
	// solve works in place on the first count of the storage's vectors.
	solve(count int)
}

// Factor is the LDLᵀ factorisation of a Matrix. It is for one goroutine at a time.
type Factor struct {
	*storage
	method method
	// roughChosen says that the rough copy suits the last matrix given to Factorise, and roughIsShort that it has 16 bits.
	roughChosen, roughIsShort bool
}

// Analyse orders the unknowns for m's pattern, and reserves all the memory that the factor needs. A large
// factorisation or solution will use up to the given number of threads.
func Analyse(m *Matrix, threads int) *Factor { return analyse(m, threads, (*band).narrow) }

// AnalyseForSolving is Analyse for a factor that will serve [Factor.SolveRoughly] ten times or more for each factorisation.
func AnalyseForSolving(m *Matrix, threads int) *Factor {
	return analyse(m, threads, (*band).quickToSolve)
}

// analyse looks for no other order if the band will do.
func analyse(m *Matrix, threads int, willDo func(*band) bool) *Factor {
	rows := m.wholePattern()
	g := newGraph(rows)
	g.place = m.place
	k := availableKernels()[0]
	b := newBand(g)
	if !willDo(b) {
		if t := newFrontTree(rows, g); t.cost() < b.cost() {
			return t.prepare(m, k, threads)
		}
	}
	if b.worthSplitting() {
		if t := newTwinBand(g, b.vertices); t != nil && t.tiles() <= b.tiles()+b.tiles()/8 {
			return t.prepare(m, k, threads)
		}
	}
	return b.prepare(m, k)
}

// Factorise computes the factor of m, which has the pattern given to Analyse. It does not change m, and it exchanges
// no rows: after negative or small pivots, judge a solution by its residual.
func (f *Factor) Factorise(m *Matrix) Pivots {
	f.roughChosen = false
	return f.factorise(m, false)
}

// Refactorise gives the same factor as Factorise. Where part of a large model is still elastic, it keeps the part of
// the factor whose entries have not changed since the last Refactorise.
func (f *Factor) Refactorise(m *Matrix) Pivots { return f.factorise(m, true) }

func (f *Factor) factorise(m *Matrix, reuse bool) Pivots {
	if m.n != len(f.position) || len(m.values) != len(f.entries) {
		panic("sparse: Factorise needs the pattern that Analyse was given")
	}
	if reuse && f.last != nil {
		f.noteChanges(m.values)
	}
	p := f.method.factorise(m.values, reuse)
	if p.Small == 0 {
		p.FirstSmall = -1
	} else {
		p.FirstSmall = int(f.order[p.FirstSmall])
	}
	return p
}

// Solve overwrites each right-hand side with its solution. Two at once cost less than one after the other.
func (f *Factor) Solve(rhs ...[]float64) {
	for len(rhs) > 0 && len(f.position) > 0 {
		count := min(together, len(rhs))
		for r, b := range rhs[:count] {
			f.put(r, b)
		}
		f.method.solve(count)
		for r, b := range rhs[:count] {
			gather(b, f.position, flat(f.vector(r)))
		}
		rhs = rhs[count:]
	}
}
