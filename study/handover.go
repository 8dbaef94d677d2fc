package study

import "sync"

// handover passes records from the workers, which finish in any order, to the tables, which take them in the order of
// the cases. It never holds a worker up: a record that comes far ahead of its turn is dropped, to be read from the store.
type handover struct {
	changed *sync.Cond
	// finished has an entry for each case that is done and not taken. It is nil if the record was dropped, or there is none.
	finished      map[int]*record
	taken, window int
	closed        bool
	failure       error
}

// newHandover keeps the records of the next so many cases.
func newHandover(window int) *handover {
	return &handover{changed: sync.NewCond(new(sync.Mutex)), finished: map[int]*record{}, window: window}
}

// give says that a case is done, and that its record, if any, is in the store.
func (h *handover) give(number int, done *record) {
	h.changed.L.Lock()
	defer h.changed.L.Unlock()
	if number > h.taken+h.window {
		done = nil
	}
	h.finished[number] = done
	h.changed.Signal()
}

// close says that no more will come, and why if that is a failure.
func (h *handover) close(failure error) {
	h.changed.L.Lock()
	defer h.changed.L.Unlock()
	h.closed, h.failure = true, failure
	h.changed.Signal()
}

// take waits until a case is done or never will be, and returns its record if that is at hand.
func (h *handover) take(number int) (*record, error) {
	h.changed.L.Lock()
	defer h.changed.L.Unlock()
	for {
		if done, finished := h.finished[number]; finished || h.closed {
			delete(h.finished, number)
			h.taken = number
			return done, h.failure
		}
		h.changed.Wait()
	}
}
