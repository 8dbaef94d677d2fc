package fem

import (
	"slices"
	"sync/atomic"

	"bspfem/fem/internal/crew"
	"bspfem/fem/sparse"
)

// assembler runs the element loop. Elements are cut into chunks, and the chunks sorted into rounds in which no two share
// an unknown. The order of every sum is then the same for any number of threads.
type assembler struct {
	system *system
	// matrix is the one whose changes the system follows. [Step.Stiffness] assembles into another.
	matrix  *sparse.Matrix
	chunks  []chunk
	workers []*worker
	crew    *crew.Crew
	// job is bound once, since a method value is an allocation.
	job func(item, member int)

	// The job at hand.
	committed, trial    *State
	kind                StiffnessKind
	stiffness, learning bool
	averages            []float64
	// holdAverages leaves the averages as the last assembly found them.
	holdAverages bool
	// finished counts chunks.
	finished atomic.Int32
}

// chunk is work for one thread, which may start once the first earlier chunks, those of the rounds before, are done.
type chunk struct {
	runs    []run
	earlier int32
}

// worker is one thread's scratch space.
type worker struct {
	local                          Local
	whole                          Whole
	displacement, force, stiffness []float64
	virgin, lastVirgin             []float64
	// scattered covers the values of the matrix to which it has added in this stage.
	scattered span
}

const (
	// batchSize is the most elements in a batch, and the fewest in a chunk.
	batchSize = 64
	// A large model has about fewestChunks. Longer chunks are streams that the processor reads ahead.
	fewestChunks = 64
	// leastShared is the number of elements below which waking a thread costs more than it saves.
	leastShared = 600
)

func newAssembler(s *system, cliques [][]int) *assembler {
	a, threads := &assembler{system: s, matrix: s.matrix}, 1
	if len(s.blocks) < leastShared {
		a.chunks = []chunk{{runs: runsOf(s.blocks)}}
	} else {
		threads = s.threads
		for _, round := range sortIntoRounds(s, cliques) {
			earlier := int32(len(a.chunks))
			for _, blocks := range round {
				a.chunks = append(a.chunks, chunk{runsOf(blocks), earlier})
			}
		}
	}
	widest := 0
	for _, b := range s.blocks {
		widest = max(widest, len(b.unknowns))
	}
	entries := widest * widest
	for _, c := range a.chunks {
		for _, r := range c.runs {
			entries = max(entries, r.entries())
		}
	}
	// The padding keeps two workers' scratch off one cache line.
	scratch := func(n int) []float64 { return make([]float64, n+16) }
	if s.model.averager != nil {
		a.averages = make([]float64, s.model.averager.Size())
	}
	for range threads {
		a.workers = append(a.workers, &worker{
			local: Local{Averages: a.averages}, whole: Whole{Force: s.force, Averages: a.averages},
			displacement: scratch(widest), force: scratch(widest), stiffness: scratch(entries),
		})
	}
	a.crew, a.job = crew.New(threads), a.work
	return a
}

func sortIntoRounds(s *system, cliques [][]int) [][][]block {
	var rounds [][][]block
	var taken [][]bool
	var touched []int
	chunkSize := batchSize * max(1, len(s.blocks)/(batchSize*fewestChunks))
	for from := 0; from < len(s.blocks); from += chunkSize {
		to := min(from+chunkSize, len(s.blocks))
		touched = touched[:0]
		for i := from; i < to; i++ {
			touched = append(touched, s.blocks[i].element.Unknowns()...)
			for _, equation := range cliques[i] {
				touched = append(touched, s.free[equation])
			}
		}
		round := slices.IndexFunc(taken, func(taken []bool) bool {
			return !slices.ContainsFunc(touched, func(unknown int) bool { return taken[unknown] })
		})
		if round < 0 {
			round, rounds, taken = len(rounds), append(rounds, nil), append(taken, make([]bool, len(s.equation)))
		}
		for _, unknown := range touched {
			taken[round][unknown] = true
		}
		rounds[round] = append(rounds[round], s.blocks[from:to])
	}
	return rounds
}

// assemble fills s.force and the trial history, and the matrix too if stiffness is set.
func (s *system) assemble(committed, trial *State, stiffness bool, kind StiffnessKind) {
	clear(s.force)
	a := s.assembler
	if stiffness {
		restore := s.nonlinear
		if s.quasiNewton || s.matrix != a.matrix {
			restore = span{0, len(s.linear)}
		}
		copy(s.matrix.Values()[restore.from:restore.to], s.linear[restore.from:])
	}
	a.committed, a.trial, a.stiffness, a.kind = committed, trial, stiffness, kind
	if s.model.averager != nil && !a.holdAverages {
		s.model.averager.Average(trial.Displacement, a.averages)
	}
	a.finished.Store(0)
	a.crew.Run(len(a.workers)-1, len(a.chunks), a.job)
	for _, w := range a.workers {
		s.nonlinear.include(w.scattered)
	}
	if stiffness && trial.attachment == nil {
		for _, equation := range s.waiting {
			diagonal := s.matrix.Index(equation, equation)
			s.matrix.Values()[diagonal] = 1
			s.nonlinear.include(span{diagonal, diagonal + 1})
		}
	}
}

func (a *assembler) work(item, member int) {
	next := a.chunks[item]
	crew.Await(&a.finished, next.earlier)
	w := a.workers[member]
	for i := range next.runs {
		r := &next.runs[i]
		if r.batch != nil && !a.learning {
			a.respondAtOnce(w, r)
			continue
		}
		for j := range r.blocks {
			a.respond(w, &r.blocks[j])
		}
	}
	a.finished.Add(1)
}

func (a *assembler) respond(w *worker, b *block) {
	if b.later && a.trial.attachment == nil {
		return
	}
	n, l := len(b.unknowns), &w.local
	displacement, force, all := w.displacement[:n], w.force[:n], a.trial.Displacement
	for i, unknown := range b.unknowns {
		displacement[i] = all[unknown]
	}
	if b.later {
		for i, unknown := range b.unknowns {
			displacement[i] -= a.trial.attachment[unknown]
		}
	}
	l.Displacement, l.Force, l.Stiffness, l.Kind = displacement, force, nil, a.kind
	l.Committed, l.Trial = a.committed.history[b.historyFrom:b.historyTo], a.trial.history[b.historyFrom:b.historyTo]
	if a.stiffness {
		l.Stiffness, l.known, l.virgin = w.stiffness[:n*n], b.virgin != nil, false
	}
	b.element.Respond(l)

	total := a.system.force
	for i, unknown := range b.unknowns {
		total[unknown] += force[i]
	}
	if a.learning && l.virgin {
		w.learnVirgin(b, a.system.linear)
	} else if a.stiffness && (!l.known || !l.virgin) {
		w.scattered.include(b.scatter(a.system.matrix.Values(), w.stiffness))
	}
}

// learnVirgin adds the stiffness just found to the linear part. Equal neighbours share one copy, which so stays in the cache.
func (w *worker) learnVirgin(b *block, linear []float64) {
	w.virgin, linear = w.virgin[:0], linear[b.first:]
	for i, e := range b.entries {
		value := w.stiffness[e.local]
		if b.weights != nil {
			value *= b.weights[i]
		}
		w.virgin, linear[e.global] = append(w.virgin, value), linear[e.global]+value
	}
	if w.lastVirgin == nil || !slices.Equal(w.virgin, w.lastVirgin) {
		w.lastVirgin = append([]float64{}, w.virgin...)
	}
	b.virgin = w.lastVirgin
}

// assembleVirgin assembles the stiffness before any load, with or without the later elements, and learns which
// elements need not give theirs again. It spoils the scratch state.
func (s *system) assembleVirgin(committed, scratch *State, attached bool) {
	clear(scratch.Displacement)
	if scratch.attachment = nil; attached {
		scratch.attachment = scratch.Displacement
	}
	// A committed history that is still virgin spares an array.
	if slices.ContainsFunc(committed.history, nonZero) {
		committed = &State{history: make([]float64, s.historySize)}
	}
	values := s.matrix.Values()
	clear(values)
	s.linear, s.nonlinear = make([]float64, len(values)), span{}
	for _, w := range s.assembler.workers {
		w.scattered = span{}
	}
	for i := range s.blocks {
		s.blocks[i].virgin = nil
	}
	s.assembler.learning = true
	s.assemble(committed, scratch, true, Tangent)
	s.assembler.learning = false
	sparse.Axpy(values, 1, s.linear)
	clear(scratch.history)
}
