package fem

// Batcher is an element that can answer for the elements that follow it too, in less time than they take one by one.
type Batcher interface {
	// Batch returns the batch of the first count elements of a run, which begins with this one. A count of zero declines.
	Batch(run []Element) (b Batch, count int)
}

// Batch stands for some consecutive elements whenever their forces alone are wanted.
type Batch interface {
	// AddForces does what Respond would for each of the elements, and adds their forces to those of the model.
	AddForces(*Whole)
}

// Whole is a batch's view of one iteration.
type Whole struct {
	// Displacement and Force have a number for every unknown of the model.
	Displacement, Force []float64
	// Averages is that of [Local].
	Averages []float64
	// Committed and Trial hold the histories of the batch's elements, one after another.
	Committed, Trial []float64
}

// run is some consecutive blocks, with their batch if they have one.
type run struct {
	blocks []block
	batch  Batch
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
			for to < len(blocks) && !blocks[to].later {
				to++
			}
			batch, count = batcher.Batch(elements[from:to])
		}
		switch last := len(runs) - 1; {
		case count > 0:
			runs = append(runs, run{blocks[from : from+count], batch})
		case last >= 0 && runs[last].batch == nil:
			runs[last].blocks = runs[last].blocks[:len(runs[last].blocks)+1]
		default:
			runs = append(runs, run{blocks: blocks[from : from+1]})
		}
		from += max(count, 1)
	}
	return runs
}
