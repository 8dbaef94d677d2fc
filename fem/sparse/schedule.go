package sparse

import (
	"cmp"
	"slices"
	"sync/atomic"

	"bspfem/fem/internal/crew"
)

// minimumTaskCost keeps a task well above the time to wake a thread, in products of two tiles.
const minimumTaskCost = 10_000

// leastTasks cuts the tree finely enough for whole tasks to lie in what is still elastic. Each keeps an update.
const leastTasks = 6

// task is a range of fronts for one thread: either whole subtrees, or a single front above them.
type task struct {
	from, to int
	cost     int
	// parent is the task that waits for this one, or −1; children counts those that this one waits for.
	parent, children int
	// pivots are those of the task's last factorisation.
	pivots Pivots
	// shelf holds unchanged updates in its first used tiles, of which some are lost to later changes.
	shelf      []tile
	used, lost int
}

// schedule shares the tree between threads. It changes who computes a tile, and never how.
type schedule struct {
	// tasks has the subtrees first, heaviest first, and then the fronts above them in postorder.
	tasks    []task
	subtrees int
	// waiting counts each task's unfinished children, and unfinished the subtrees that are still to be done or
	// whose thread has gone on upwards.
	waiting    []atomic.Int32
	unfinished atomic.Int32
	// stale marks the tasks that must be computed whatever their own entries.
	stale   []atomic.Bool
	reusing bool
	crew    *crew.Crew
	workers []*worker

	// The jobs are bound once, since a method value is an allocation. values and count are their arguments.
	factoriseJob, forwardJob, backwardJob func(item, member int)
	values                                []float64
	count                                 int
}

// plan cuts the tree into a few tasks a thread, and makes the workers.
func (t *frontTree) plan(threads int) {
	total := t.cost()
	threads = max(1, min(threads, total/(2*minimumTaskCost)))
	t.cutTasks(max(minimumTaskCost, total/max(leastTasks, 4*threads)))
	t.waiting = make([]atomic.Int32, len(t.tasks))
	t.stale = make([]atomic.Bool, len(t.tasks))
	t.crew = crew.New(threads)
	for range threads {
		t.workers = append(t.workers, newWorker(t, threads))
	}
	t.factoriseJob, t.forwardJob, t.backwardJob = t.factoriseFrom, t.forwardTask, t.backwardTask
}

// cutTasks makes a task of each largest subtree that costs no more than limit, and of each front above those.
func (t *frontTree) cutTasks(limit int) {
	subtree := make([]task, len(t.fronts))
	for k := range subtree {
		subtree[k] = task{from: t.fronts[k].first, to: k + 1, cost: t.fronts[k].cost()}
		for c := t.fronts[k].children; c >= 0; c = t.fronts[c].sibling {
			subtree[k].cost += subtree[c].cost
		}
	}
	var above []task
	for k, s := range subtree {
		f := &t.fronts[k]
		switch {
		case s.cost > limit && f.children >= 0:
			above = append(above, task{from: k, to: k + 1})
		case f.parent < 0 || subtree[f.parent].cost > limit:
			t.tasks = append(t.tasks, s)
		}
	}
	slices.SortStableFunc(t.tasks, func(a, b task) int { return cmp.Compare(b.cost, a.cost) })
	t.subtrees = len(t.tasks)
	t.tasks = append(t.tasks, above...)
	for k := range t.tasks {
		t.tasks[k].parent = -1
		if p := t.fronts[t.tasks[k].to-1].parent; p >= 0 {
			i, _ := slices.BinarySearchFunc(above, p, func(a task, p int) int { return cmp.Compare(a.from, p) })
			t.tasks[k].parent = t.subtrees + i
			t.tasks[t.subtrees+i].children++
		}
	}
}

func (t *frontTree) factorise(values []float64, reuse bool) Pivots {
	afresh := !reuse || !t.reusing
	for k, task := range t.tasks {
		t.waiting[k].Store(int32(task.children))
		t.stale[k].Store(afresh)
	}
	t.values, t.reusing = values, reuse
	t.unfinished.Store(int32(t.subtrees))
	t.crew.Run(len(t.workers)-1, t.subtrees, t.factoriseJob)
	if reuse && afresh {
		t.findRepeats()
	}
	t.shareRepeats()
	var p Pivots
	for _, task := range t.tasks {
		p.add(task.pivots)
	}
	return p
}

// factoriseFrom factorises a subtree, and goes on upwards for as long as it is the last child to finish.
func (t *frontTree) factoriseFrom(k, member int) {
	for w := t.workers[member]; ; {
		task := &t.tasks[k]
		if stale := t.stale[k].Load(); stale || slices.Contains(t.changed[task.from:task.to], true) {
			t.chooseDue(task, stale)
			task.pivots = Pivots{}
			for i := task.from; i < task.to; i++ {
				if t.reuses[i].due {
					w.factorise(i)
				}
				task.pivots.add(t.reuses[i].pivots)
			}
			if task.parent >= 0 {
				t.stale[task.parent].Store(true)
			}
		}
		if k = task.parent; k < 0 || t.waiting[k].Add(-1) > 0 {
			t.unfinished.Add(-1)
			return
		}
	}
}

// spareThreads returns one working thread's share of those that have nothing left to do.
func (t *frontTree) spareThreads() int {
	return max(0, len(t.workers)/int(t.unfinished.Load())-1)
}

func (t *frontTree) solve(count int) {
	t.count = count
	t.sweepForward()
	t.sweepBackward()
}

func (t *frontTree) sweepForward() {
	t.crew.Run(len(t.workers)-1, t.subtrees, t.forwardJob)
	for k := t.subtrees; k < len(t.tasks); k++ {
		t.forwardTask(k, 0)
	}
}

func (t *frontTree) sweepBackward() {
	for k := len(t.tasks) - 1; k >= t.subtrees; k-- {
		t.backwardTask(k, 0)
	}
	t.crew.Run(len(t.workers)-1, t.subtrees, t.backwardJob)
}
