package fem

import "math/bits"

// Batcher is an element that can answer for the elements that follow it too, in less time than they take one by one.
type Batcher interface {
	// Batch returns the batch of the first count elements of a run, which begins with this one. A count of zero declines.
	Batch(run []Element) (b Batch, count int)
}

// Batch stands for some consecutive elements.
type Batch interface {
	// Respond does what each of the elements would, and adds their forces to those of the model.
	Respond(*Whole)
}

// Whole is a batch's view of one iteration.
type Whole struct {
	// Displacement and Force have a number for every unknown of the model.
	Displacement, Force []float64
	// Averages is that of [Local].
	Averages []float64
	// Committed and Trial hold the histories of the batch's elements, one after another.
	Committed, Trial []float64
	// Stiffness receives their matrices, one after another, of the Kind. It is nil when only the forces are wanted.
	Stiffness []float64
	Kind      StiffnessKind

	// virgin and left have a bit for each element, of which a batch has at most batchSize.
	virgin, left, alwaysVirgin uint64
}

// StillVirgin says that count elements, from one on, still have the stiffness for which each called [Local.StillVirgin]
// before any load. Their matrices may be left unwritten.
func (w *Whole) StillVirgin(from, count int) { w.virgin |= (1<<count - 1) << (uint(from) % batchSize) }

// AlwaysVirgin reports whether the batch has said StillVirgin of those elements in every call so far, at any state. If
// it wrote only zeros to their histories, both still hold them.
func (w *Whole) AlwaysVirgin(from, count int) bool { return ^w.alwaysVirgin>>from&(1<<count-1) == 0 }

// Leave says that the batch has added no forces for count elements, from one on. They are then asked themselves.
func (w *Whole) Leave(from, count int) { w.left |= (1<<count - 1) << from }

// run is some consecutive blocks, with their batch if they have one.
type run struct {
	blocks []block
	batch  Batch
	// starts says where each matrix of a batch begins, and where the last one ends.
	starts []int
	// historyFrom and historyTo are those of the whole batch, so that its blocks need not be read.
	historyFrom, historyTo int
	// changed has a bit for each element that has ever been other than virgin.
	changed uint64
}

func (r *run) entries() int {
	if r.batch == nil {
		return 0
	}
	return r.starts[len(r.blocks)]
}

// runsOf offers each element to batch those after it. Elements that join later have displacements of their own.
func runsOf(blocks []block) (runs []run) {
	elements := make([]Element, len(blocks))
	for i := range blocks {
		elements[i] = blocks[i].element
	}
	for from := 0; from < len(blocks); {
		var batch Batch
		count := 0
		if batcher, ok := elements[from].(Batcher); ok && !blocks[from].later {
			to := from
			for to < min(len(blocks), from+batchSize) && !blocks[to].later {
				to++
			}
			batch, count = batcher.Batch(elements[from:to])
		}
		switch last := len(runs) - 1; {
		case count > 0:
			r := run{blocks: blocks[from : from+count], batch: batch, starts: make([]int, count+1)}
			r.historyFrom, r.historyTo = r.blocks[0].historyFrom, r.blocks[count-1].historyTo
			for i, b := range r.blocks {
				r.starts[i+1] = r.starts[i] + len(b.unknowns)*len(b.unknowns)
			}
			runs = append(runs, r)
		case last >= 0 && runs[last].batch == nil:
			runs[last].blocks = runs[last].blocks[:len(runs[last].blocks)+1]
		default:
			runs = append(runs, run{blocks: blocks[from : from+1]})
		}
		from += max(count, 1)
	}
	return runs
}

// respondAtOnce asks a run's batch.
func (a *assembler) respondAtOnce(w *worker, r *run) {
	whole, from, to := &w.whole, r.historyFrom, r.historyTo
	whole.Displacement, whole.Committed, whole.Trial = a.trial.Displacement, a.committed.history[from:to], a.trial.history[from:to]
	whole.Stiffness, whole.Kind, whole.virgin, whole.left = nil, a.kind, 0, 0
	if a.stiffness {
		whole.Stiffness = w.stiffness[:r.entries()]
	}
	whole.alwaysVirgin = ^r.changed
	r.batch.Respond(whole)
	r.changed |= ^whole.virgin
	if whole.Stiffness != nil {
		values, all := a.system.matrix.Values(), uint64(1)<<len(r.blocks)-1
		for changed := all &^ (whole.virgin | whole.left); changed != 0; changed &= changed - 1 {
			i := bits.TrailingZeros64(changed)
			w.scattered.include(r.blocks[i].scatter(values, whole.Stiffness[r.starts[i]:r.starts[i+1]]))
		}
	}
	for left := whole.left; left != 0; left &= left - 1 {
		a.respond(w, &r.blocks[bits.TrailingZeros64(left)])
	}
}
