package study

import (
	"encoding/csv"
	"fmt"
	"iter"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"bspfem/internal/input/table"
	"bspfem/internal/studyfiles"
)

// finder looks for the records of a study's cases in some stores, and keeps a copy of each in the first.
type finder struct {
	*Study
	*recorder
	stores []store
	// finished, if set, has the records of a run that is filling the first store.
	finished *handover
	// anyBuild lets the record of another build stand in where this one has stored none.
	anyBuild bool
	// paths holds the newest record of each identity. It is filled when a case is first missed.
	paths map[string]string
	// reused counts the cases found that other builds analysed, by their versions.
	reused map[string]int
	// recognised counts the cases of the first release that were matched with the study's, and unrecognised the rest.
	recognised, unrecognised int
	// tooLarge counts the cases for which only a refusal for want of memory was found.
	tooLarge int
}

// find returns a case's record, or else one that says that it was not run.
func (f *finder) find(number int) (*record, error) {
	c, err := f.keyedCase(number)
	if err != nil {
		return f.refused(err), nil
	}
	var refusal *record
	for i, records := range f.stores {
		switch done := records.get(c.key, f.recorder); {
		case done == nil:
		case done.TooLarge:
			refusal = done
		case i == 0:
			return done, nil
		default:
			return done, f.stores[0].put(c.key, done)
		}
	}
	if f.anyBuild {
		if done, err := f.reuse(c); done != nil || err != nil {
			return done, err
		}
	}
	if refusal != nil {
		f.tooLarge++
		return refusal, nil
	}
	return f.without(studyfiles.NotRun, "no result is stored for the case: run the study again"), nil
}

// ownRecords yields each case's number with its result from the first store, or nil. It reads some ahead, on all cores.
// It ends early if the run that fills the store fails.
func (f *finder) ownRecords() iter.Seq2[int, *record] {
	const ahead = 32
	return func(yield func(int, *record) bool) {
		for first := 1; first <= f.Count(); first += ahead {
			records := make([]*record, min(ahead, f.Count()+1-first))
			for i := 0; i < len(records) && f.finished != nil; i++ {
				var err error
				if records[i], err = f.finished.take(first + i); err != nil {
					return
				}
			}
			var readers sync.WaitGroup
			for i := range records {
				if records[i] != nil {
					continue
				}
				readers.Go(func() {
					if c, err := f.keyedCase(first + i); err == nil {
						records[i] = f.stores[0].get(c.key, f.recorder)
					}
				})
			}
			readers.Wait()
			for i, done := range records {
				if done != nil && done.TooLarge {
					done = nil
				}
				if !yield(first+i, done) {
					return
				}
			}
		}
	}
}

func (f *finder) reuse(c keyedCase) (*record, error) {
	if f.paths == nil {
		if err := f.index(); err != nil {
			return nil, err
		}
	}
	for _, identity := range c.identities {
		path := f.paths[identity]
		if done := f.read(path); done != nil {
			f.reused[done.Program]++
			if strings.HasPrefix(path, f.stores[0].dir+string(os.PathSeparator)) {
				return done, nil
			}
			return done, f.keep(c, done)
		}
	}
	return nil, nil
}

// keep stores another build's record, under a key that no run will resume from.
func (f *finder) keep(c keyedCase, done *record) error {
	key := digest("borrowed", done.Program, c.identities[0])
	done.Identities = c.identities
	for _, identity := range c.identities {
		f.paths[identity] = f.stores[0].path(key)
	}
	return f.stores[0].put(key, done)
}

func (f *finder) index() error {
	f.paths, f.reused = map[string]string{}, map[string]int{}
	var anonymous []anonymousRecord
	for _, records := range f.stores {
		superseded := records.hasWholeTables()
		for path, stored := range records.all(f.recorder) {
			if len(stored.Identities) == 0 && !superseded {
				anonymous = append(anonymous, anonymousRecord{path, stored.Result})
			}
			for _, identity := range stored.Identities {
				if other, ok := f.paths[identity]; !stored.TooLarge && (!ok || isNewer(path, other)) {
					f.paths[identity] = path
				}
			}
		}
	}
	for _, records := range f.stores {
		if err := f.adoptTables(records.folder()); err != nil {
			return err
		}
	}
	return f.adoptRecords(anonymous)
}

func isNewer(path, other string) bool {
	a, errA := os.Stat(path)
	b, errB := os.Stat(other)
	return errA == nil && errB == nil && a.ModTime().After(b.ModTime())
}

// account tells, in the summary of the cases found, which builds analysed them.
func (f *finder) account(summary *Summary) {
	for _, program := range slices.Sorted(maps.Keys(f.reused)) {
		if f.reused[program] == summary.Cases-summary.StopReasons[studyfiles.NotRun] {
			summary.Program = program
		}
		summary.Notes = append(summary.Notes, fmt.Sprintf("%d of the %d cases were analysed by another build of bspfem (%s); "+
			"without --merge, this build analyses them again", f.reused[program], summary.Cases, program))
	}
	if f.recognised > 0 {
		summary.Notes = append(summary.Notes, fmt.Sprintf("%d cases were stored without their inputs, and were recognised by "+
			"the stiffnesses and strengths of their beams; a change to the study's mesh or steps since then would go unseen",
			f.recognised))
	}
	if f.unrecognised > 0 && summary.StopReasons[studyfiles.NotRun] > 0 {
		summary.Notes = append(summary.Notes, fmt.Sprintf("%d cases were stored without their inputs, and cannot be matched "+
			"with one case each of this study; merge once with the build that analysed them, and any build can read the folder",
			f.unrecognised))
	}
}

// rearrange gives a record the columns of this build, with empty cells in those that it lacks. It reports whether the
// record is sound.
func (r *recorder) rearrange(stored *record) bool {
	from, to := stored.Columns, r.headers
	if len(stored.Result) != strings.Count(from.Result, ",")+1 {
		return false
	}
	if from == to {
		return true
	}
	stored.Columns, stored.Result = to, pick(stored.Result, placesOf(to.Result, from.Result))
	return rearrangeLines(&stored.Levels, from.Levels, to.Levels) &&
		rearrangeLines(&stored.Profiles, from.Profiles, to.Profiles) && rearrangeLines(&stored.Curve, from.Curve, to.Curve)
}

func rearrangeLines(text *string, from, to string) bool {
	reader := csv.NewReader(strings.NewReader(*text))
	reader.FieldsPerRecord = strings.Count(from, ",") + 1
	rows, err := reader.ReadAll()
	var result strings.Builder
	writer, places := table.NewWriter(&result), placesOf(to, from)
	for _, row := range rows {
		writer.Row(pick(row, places))
	}
	_ = writer.Flush() // a Builder never fails
	*text = result.String()
	return err == nil
}

// placesOf returns the place of each wanted column in a header, or -1.
func placesOf(wanted, header string) []int {
	var places []int
	names := strings.Split(header, ",")
	for name := range strings.SplitSeq(wanted, ",") {
		places = append(places, slices.Index(names, name))
	}
	return places
}

func pick(cells []string, places []int) []string {
	picked := make([]string, len(places))
	for i, place := range places {
		if place >= 0 {
			picked[i] = cells[place]
		}
	}
	return picked
}
