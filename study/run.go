package study

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"bspfem/internal/casestore"
	"bspfem/internal/outdir"
	"bspfem/internal/studyfiles"
)

type simulator = casestore.Simulator

// Options holds what does not change a study's results.
type Options struct {
	// Workers is the number of cases that run at once. Zero means one for each core. Fewer run where they would
	// not fit in Memory together.
	Workers int
	// Memory is that which the running cases share, in bytes. Zero means what the process may use.
	Memory int64
	// Shard, from 1 to Shards, runs only every Shards-th case and leaves the tables to [Study.Merge].
	Shard, Shards int
	// Force writes to a folder even if it holds other files, and lets tables with cases missing replace
	// those that hold more results.
	Force bool
	// Progress is called after each case, by one goroutine at a time.
	Progress func(Progress)
}

// Progress counts the cases of one run.
type Progress struct {
	Total int `json:"total"`
	// Computed and Reused cases are done. Failed is the number among them that gave no result or stopped short.
	Computed int `json:"computed"`
	Reused   int `json:"reused"`
	Failed   int `json:"failed"`
}

// Run analyses the cases that the folder dir does not hold yet, and then writes the study's tables there.
//
// A case that fails is not an error: it has its row, and is listed in the Summary. When the context is cancelled,
// Run returns the Summary as it stands with the context's error, and writes the tables unless those in the folder
// hold more results. A shard has no Summary.
func (s *Study) Run(ctx context.Context, dir string, options Options) (*Summary, error) {
	return s.run(ctx, dir, options, newRecorder())
}

func (s *Study) run(ctx context.Context, dir string, options Options, r *recorder) (*Summary, error) {
	sharded := options.Shard != 0 || options.Shards != 0
	if sharded && (options.Shard < 1 || options.Shard > options.Shards) {
		return nil, fmt.Errorf("there is no shard %d of %d: shards count from 1", options.Shard, options.Shards)
	}
	folder, err := openFolder(dir, options.Force)
	if err != nil {
		return nil, err
	}
	defer folder.Discard()
	limited := *r
	limited.simulate = casestore.WithinMemory(options.Memory, r.simulate)
	if sharded {
		return nil, cmp.Or(s.fill(ctx, storeIn(dir), options, &limited, func(int, *record) {}), ctx.Err())
	}
	// The tables grow as the cases finish, which spares reading most records back.
	finished, filled := newHandover(64+4*options.workers()), make(chan error)
	go func() {
		err := s.fill(ctx, storeIn(dir), options, &limited, finished.give)
		finished.close(err)
		filled <- err
	}()
	f := &finder{Study: s, recorder: r, stores: []store{storeIn(dir)}, finished: finished}
	summary, err := f.stageTables(folder)
	if err = cmp.Or(<-filled, err); err != nil {
		return nil, err
	}
	if loss := f.wouldLose(dir, summary); loss != nil && (ctx.Err() != nil || !options.Force) {
		return summary, cmp.Or(ctx.Err(), loss)
	}
	if err := folder.Commit(); err != nil {
		return nil, err
	}
	if summary.StopReasons[studyfiles.NotRun] > 0 {
		return summary, ctx.Err()
	}
	return summary, nil
}

// openFolder claims a folder before any work is done in it.
func openFolder(dir string, force bool) (*outdir.Folder, error) {
	folder, err := outdir.Open(dir, "study", force)
	if err != nil {
		return nil, err
	}
	if err = folder.Reserve(append(tableNames(), studyfiles.SummaryFile)...); err == nil {
		err = os.MkdirAll(storeIn(dir).dir, 0o777)
	}
	if err != nil {
		folder.Discard()
		return nil, err
	}
	return folder, nil
}

func (o Options) workers() int {
	if o.Workers <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Workers
}

// fill stores the record of each case of the shard, and then gives it to finished. It stops early without an error when
// the context is cancelled.
func (s *Study) fill(ctx context.Context, records store, options Options, r *recorder, finished func(int, *record)) error {
	first, stride := max(options.Shard, 1), max(options.Shards, 1)
	progress := Progress{Total: (s.Count() - first + stride) / stride}
	var mutex sync.Mutex
	report := func(counter *int, done *record) {
		mutex.Lock()
		defer mutex.Unlock()
		if *counter++; studyfiles.Failed(done.Stop) {
			progress.Failed++
		}
		if options.Progress != nil {
			options.Progress(progress)
		}
	}
	// A case gives up its core before its record is written, so that no core waits for the disk.
	cores := make(chan struct{}, options.workers())
	group, ctx := errgroup.WithContext(ctx)
	var started atomic.Int64
	work := func() error {
		for {
			cores <- struct{}{}
			number := first + stride*int(started.Add(1)-1)
			if number > s.Count() || ctx.Err() != nil {
				<-cores
				return nil
			}
			key, done, fresh := s.obtain(ctx, number, records, r)
			<-cores
			switch {
			case done == nil:
			case !fresh:
				report(&progress.Reused, done)
			default:
				if key != "" {
					if err := records.put(key, done); err != nil {
						return err
					}
				}
				report(&progress.Computed, done)
			}
			finished(number, done)
		}
	}
	for range 2 * cap(cores) {
		group.Go(work)
	}
	return group.Wait()
}

// obtain finds a case's record or computes it. There is none if the analysis was interrupted.
func (s *Study) obtain(ctx context.Context, number int, records store, r *recorder) (key string, done *record, fresh bool) {
	c, err := s.keyedCase(number)
	if err != nil {
		return "", r.refused(err), true
	}
	if done = records.get(c.key, r); done != nil && !done.TooLarge {
		return c.key, done, false
	}
	if done = r.analyse(ctx, c); ctx.Err() != nil && !studyfiles.Complete(done.Stop) {
		done = nil
	}
	return c.key, done, true
}
