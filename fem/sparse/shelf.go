package sparse

// shelfShare is the number of a task's tiles of L for each tile of its shelf.
const shelfShare = 4

// reuse is what a front keeps from one factorisation to the next.
type reuse struct {
	pivots Pivots
	// shelved is the front's update, if that is on its task's shelf.
	shelved []tile
	// outdated says that an entry of the front's subtree has changed, and due that the front must be computed.
	outdated, due bool
}

// makeShelves gives each task room for the updates of the subtrees that border on its changed fronts.
func (t *frontTree) makeShelves() {
	t.reuses = make([]reuse, len(t.fronts))
	room := aligned[tile](len(t.l) / shelfShare)
	for i := range t.tasks[:t.subtrees] {
		task := &t.tasks[i]
		size := (t.fronts[task.to-1].l - t.fronts[task.from].l) / shelfShare
		task.shelf, room = room[:size], room[size:]
	}
}

// chooseDue marks the fronts of a task that must be computed: the outdated ones, and those whose update one of them
// lacks. An update that has not changed goes on the shelf, so that its subtree is passed by from then on.
func (t *frontTree) chooseDue(task *task, stale bool) {
	fronts, reuses := t.fronts[:task.to], t.reuses[:task.to]
	lost := 0
	for k := task.from; k < task.to; k++ {
		r := &reuses[k]
		r.outdated = stale || t.changed[k]
		for c := fronts[k].children; c >= task.from && !r.outdated; c = fronts[c].sibling {
			r.outdated = reuses[c].outdated
		}
		if r.outdated {
			lost, r.shelved = lost+len(r.shelved), nil
		}
	}
	if task.lost += lost; 2*task.lost > len(task.shelf) {
		for k := task.from; k < task.to; k++ {
			reuses[k].shelved = nil
		}
		task.used, task.lost = 0, 0
	}
	reuses[task.to-1].due = true
	for k := task.to - 2; k >= task.from; k-- {
		r, parent, size := &reuses[k], &reuses[fronts[k].parent], triangle(fronts[k].height)
		r.due = parent.due && r.shelved == nil
		if r.due && !r.outdated && parent.outdated && task.used+size <= len(task.shelf) {
			r.shelved, task.used = task.shelf[task.used:][:size], task.used+size
		}
	}
}
