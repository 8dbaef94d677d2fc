package fem

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bspfem/fem/internal/shortcut"
	"bspfem/fem/sparse"
)

// system is a model compiled for solving: an equation for each free unknown, a fixed sparse pattern and the maps
// that scatter each element into it.
type system struct {
	model   *Model
	threads int
	// free gives the unknown of each equation, and equation the reverse: −1 for a fixed or tied unknown.
	free     []int
	equation []int
	// stretches cuts free into runs of consecutive unknowns, which vector kernels can take.
	stretches []stretch
	// ties holds each tied unknown in terms of free ones.
	ties       []tie
	restraints []restraint
	// lever turns each equation's moment or force into a force, for norms. turns says that there are moments.
	lever []float64
	turns bool
	// along lists the equations of movement along x and along y, and held the fixed and tied unknowns.
	along, held [2][]int

	blocks      []block
	historySize int
	staged      bool
	// waiting lists the equations that only later elements stiffen.
	waiting []int

	matrix *sparse.Matrix
	// linear holds the sum of the blocks' virgin entries, from which every assembly starts.
	linear []float64
	// nonlinear covers the matrix's values that have differed from linear in this stage.
	nonlinear span
	// quasiNewton says that the iteration alters all the values, and solves roughly.
	quasiNewton bool
	factor      *sparse.Factor
	shortcuts   shortcut.Factor
	// force holds the internal force on every unknown after an assembly.
	force     []float64
	assembler *assembler
}

// stretch says that count equations, from one on, are those of as many unknowns.
type stretch struct{ equation, unknown, count int }

func (r stretch) ofEquations(v []float64) []float64 { return v[r.equation:][:r.count] }

func (r stretch) ofUnknowns(v []float64) []float64 { return v[r.unknown:][:r.count] }

type tie struct {
	unknown int
	to      Gauge
}

// block is an element with its places in the history and in the matrix.
type block struct {
	element Element
	// unknowns is a part of one array for all blocks, which an assembly reads in order.
	unknowns               []int32
	historyFrom, historyTo int
	later                  bool
	*stencil
}

func newSystem(m *Model, plan Plan) (*system, error) {
	threads := plan.Threads
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	s := &system{model: m, threads: threads, force: make([]float64, len(m.unknowns))}
	s.number()
	if len(s.free) == 0 {
		return nil, errors.New("fem: the model has no free unknown")
	}
	inFree, err := s.resolveTies()
	if err != nil {
		return nil, err
	}
	s.findRestraints()
	cliques, err := s.layOut(inFree)
	if err != nil {
		return nil, err
	}
	s.matrix = sparse.NewMatrix(len(s.free), cliques)
	s.matrix.Locate(func(equation int) (x, y float64) {
		u := &m.unknowns[s.free[equation]]
		return u.x, u.y
	})
	if s.quasiNewton = plan.Algorithm == QuasiNewton; s.quasiNewton {
		s.factor = sparse.AnalyseForSolving(s.matrix, threads)
	} else {
		s.factor = sparse.Analyse(s.matrix, threads)
	}
	s.shortcuts = shortcut.Of(s.factor)
	s.mapEntries(inFree)
	s.assembler = newAssembler(s, cliques)
	return s, nil
}

func (s *system) number() {
	unknowns := s.model.unknowns
	low, high := math.Inf(1), math.Inf(-1)
	for _, u := range unknowns {
		low, high = min(low, u.x, u.y), max(high, u.x, u.y)
	}
	// A moment weighs as a couple whose arm is a fiftieth of the model's size.
	perArm := 1 / orDefault((high-low)/50, 1)
	n := len(unknowns)
	s.along = [2][]int{make([]int, 0, n/2), make([]int, 0, n/2)}
	s.equation, s.free, s.lever = make([]int, n), make([]int, 0, n), make([]float64, 0, n)
	for i, u := range unknowns {
		s.equation[i] = -1
		if u.fixed || u.tie != nil {
			if u.direction <= AlongY {
				s.held[u.direction] = append(s.held[u.direction], i)
			}
			continue
		}
		if u.direction <= AlongY {
			s.along[u.direction] = append(s.along[u.direction], len(s.free))
		}
		if i == 0 || s.equation[i-1] < 0 {
			s.stretches = append(s.stretches, stretch{equation: len(s.free), unknown: i})
		}
		s.stretches[len(s.stretches)-1].count++
		s.equation[i] = len(s.free)
		s.free, s.lever = append(s.free, i), append(s.lever, 1)
		if u.direction.turns() {
			s.lever[s.equation[i]], s.turns = perArm, true
		}
	}
}

func (d Direction) turns() bool { return d >= AboutX && d <= AboutZ }

// resolveTies returns every unknown as a gauge of free ones.
func (s *system) resolveTies() ([]Gauge, error) {
	inFree := make([]Gauge, len(s.equation))
	own := make(Gauge, len(s.equation))
	open := make([]bool, len(s.equation))
	var resolve func(i int) error
	resolve = func(i int) error {
		u := s.model.unknowns[i]
		switch {
		case u.fixed || inFree[i] != nil:
			return nil
		case open[i]:
			return fmt.Errorf("fem: %s at x = %g is tied to itself", u.part, u.x)
		case u.tie == nil:
			own[i] = Term{i, 1}
			inFree[i] = own[i : i+1]
			return nil
		}
		open[i] = true
		sum := Gauge{}
		for _, t := range u.tie {
			if err := resolve(t.Unknown); err != nil {
				return err
			}
			sum = sum.Plus(t.Weight, inFree[t.Unknown])
		}
		inFree[i] = sum
		s.ties = append(s.ties, tie{i, sum})
		return nil
	}
	for i := range inFree {
		if err := resolve(i); err != nil {
			return nil, err
		}
	}
	return inFree, nil
}

// layOut places each element's history and returns the equations that each couples.
func (s *system) layOut(inFree []Gauge) ([][]int, error) {
	m := s.model
	s.blocks = make([]block, len(m.elements))
	cliques := make([][]int, len(m.elements))
	stiffened := make([]bool, len(s.free))
	count := 0
	for _, e := range m.elements {
		count += len(e.Unknowns())
	}
	all, stencils := make([]int32, 0, count), make([]stencil, len(m.elements))
	equations := make([]int, 0, count)
	for i, e := range m.elements {
		b := block{element: e, later: m.later[i], historyFrom: s.historySize, stencil: &stencils[i]}
		for _, unknown := range e.Unknowns() {
			all = append(all, int32(unknown))
		}
		b.unknowns, all = all, all[len(all):]
		s.historySize += e.StateSize()
		b.historyTo = s.historySize
		s.blocks[i], s.staged = b, s.staged || b.later
		for _, unknown := range e.Unknowns() {
			if unknown < 0 || unknown >= len(inFree) {
				return nil, fmt.Errorf("fem: element %d uses a direction that its node lacks", i)
			}
			for _, t := range inFree[unknown] {
				if equation := s.equation[t.Unknown]; !slices.Contains(equations, equation) {
					equations = append(equations, equation)
					stiffened[equation] = stiffened[equation] || !b.later
				}
			}
		}
		cliques[i], equations = equations, equations[len(equations):]
	}
	for equation, ok := range stiffened {
		if !ok && s.staged {
			s.waiting = append(s.waiting, equation)
		}
	}
	return cliques, nil
}

func (s *system) newState() *State {
	return &State{
		system: s, Displacement: make([]float64, len(s.equation)), history: make([]float64, s.historySize),
		reactions: make([]float64, len(s.restraints)),
	}
}

func (s *system) newVector() []float64 { return make([]float64, len(s.free)) }

// move sets to = from + size·change, where change has a number for each equation.
func (s *system) move(to, from []float64, size float64, change []float64) {
	for _, r := range s.stretches {
		floats.AddScaledTo(r.ofUnknowns(to), r.ofUnknowns(from), size, r.ofEquations(change))
	}
	for _, t := range s.ties {
		to[t.unknown] = t.to.Read(to)
	}
}

// addReduced adds factor times the forces on all unknowns to those on the equations.
func (s *system) addReduced(reduced []float64, factor float64, all []float64) {
	for _, r := range s.stretches {
		sparse.Axpy(r.ofEquations(reduced), factor, r.ofUnknowns(all))
	}
	for _, t := range s.ties {
		for _, term := range t.to {
			reduced[s.equation[term.Unknown]] += factor * term.Weight * all[t.unknown]
		}
	}
}

// spread returns a gauge's weights on every unknown.
func (s *system) spread(g Gauge) []float64 {
	all := make([]float64, len(s.equation))
	for _, t := range g {
		all[t.Unknown] += t.Weight
	}
	return all
}

// weights returns a gauge's weights on the equations.
func (s *system) weights(g Gauge) []float64 {
	reduced := s.newVector()
	if len(g) > 0 {
		s.addReduced(reduced, 1, s.spread(g))
	}
	return reduced
}
