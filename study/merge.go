package study

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/table"
	"bspfem/internal/outdir"
	"bspfem/internal/studyfiles"
	"bspfem/internal/version"
)

// Summary describes a study's results. Its JSON is the file study.json.
type Summary struct {
	Format  int    `json:"format"`
	Name    string `json:"name"`
	Note    string `json:"note,omitempty"`
	Program string `json:"program"`
	// Build tells apart the builds of one Program. It is that which wrote the tables.
	Build  string `json:"build,omitempty"`
	Design string `json:"design"`
	Cases  int    `json:"cases"`
	// Inputs are the paths that vary, in groups of those that are linked.
	Inputs [][]string `json:"inputs"`
	// StopReasons counts the cases by how they ended. Beside an analysis' own, there are "error", "not_run" and "out_of_range".
	StopReasons map[string]int `json:"stop_reasons"`
	// Failed counts the cases that gave no result, stopped short or were not run. Failures lists the first hundred.
	Failed   int       `json:"failed"`
	Failures []Failure `json:"failures,omitempty"`
	// PeakLoads is nil if no case has a complete result.
	PeakLoads *PeakLoads `json:"peak_loads,omitempty"`
	// Warnings holds each kind of warning that the analyses gave, the commonest first.
	Warnings []Warning `json:"warnings,omitempty"`
	// OutOfRange holds each reason for which a draw from a distribution was not analysed.
	OutOfRange []Warning `json:"out_of_range,omitempty"`
	// Meeting counts the cases that meet the requirements, if there are any.
	Meeting *int `json:"meeting_require,omitempty"`
	// Reliability is set for a study that is drawn at random and has requirements. Importance has an entry for each of
	// those, or without any for the peak load.
	Reliability *Reliability `json:"reliability,omitempty"`
	Importance  []Importance `json:"importance,omitempty"`
	Trends      []Trend      `json:"trends,omitempty"`
	// Notes are those of [Study.Notes], and then those of a merge on the builds that analysed the cases.
	Notes []string `json:"notes,omitempty"`
}

// Failure is a case without a complete result.
type Failure struct {
	Case   int    `json:"case"`
	Inputs string `json:"inputs"`
	Stop   string `json:"stop_reason"`
	Detail string `json:"detail"`
}

const mostFailures = 100

// ReadSummary reads the summary in a study's folder.
func ReadSummary(dir string) (*Summary, error) {
	path := filepath.Join(dir, studyfiles.SummaryFile)
	data, err := os.ReadFile(path)
	var summary Summary
	if err == nil {
		err = json.Unmarshal(data, &summary)
	}
	if err != nil {
		return nil, studyfiles.Missing(dir, studyfiles.SummaryFile, err)
	}
	if summary.Format != 1 {
		return nil, fault.At(path, 0, "format", "this program reads format 1, not %d", summary.Format)
	}
	return &summary, nil
}

// Merge writes the study's tables in the folder dir, from the cases that shards have stored there or in other
// folders, which it copies. It analyses nothing: a case that no shard finished has the stop reason "not_run".
// It takes the cases of any build, this one's first. Without Force, the only option that counts, it refuses to replace
// tables that hold more results.
func (s *Study) Merge(dir string, others []string, options Options) (*Summary, error) {
	stores := []store{storeIn(dir)}
	for _, other := range others {
		stores = append(stores, storeIn(other))
	}
	for _, records := range stores[min(1, len(others)):] {
		if _, err := os.Stat(records.dir); err != nil && !records.hasFirstReleaseTables() {
			return nil, fault.At(records.folder(), 0, "", "holds no cases to merge; give a folder that a shard wrote")
		}
	}
	folder, err := openFolder(dir, options.Force)
	if err != nil {
		return nil, err
	}
	defer folder.Discard()
	f := &finder{Study: s, recorder: newRecorder(), stores: stores, anyBuild: true}
	summary, err := f.stageTables(folder)
	if err == nil && !options.Force {
		err = f.wouldLose(dir, summary)
	}
	if err == nil {
		err = folder.Commit()
	}
	if err != nil {
		return nil, err
	}
	return summary, nil
}

// wouldLose returns an error if tables with cases missing are to replace those in dir, which hold more results.
func (f *finder) wouldLose(dir string, next *Summary) error {
	analysed := func(s *Summary) int {
		return s.Cases - s.StopReasons[studyfiles.NotRun] - s.StopReasons[studyfiles.Error] - s.StopReasons[studyfiles.OutOfRange]
	}
	earlier, _ := ReadSummary(dir) // a folder without one has nothing to lose
	if earlier == nil || next.StopReasons[studyfiles.NotRun]+f.tooLarge == 0 || analysed(next) >= analysed(earlier) {
		return nil
	}
	cure := "Run the study without --merge to analyse the rest"
	if f.tooLarge > 0 {
		cure = fmt.Sprintf("Allow more memory for the %d that need it", f.tooLarge)
	}
	return fault.At(dir, 0, "", "is left as it is: its tables hold %d analysed cases, and only %d of this study's %d are stored. "+
		"%s, choose another folder with -o, or add --force to replace the tables", analysed(earlier), analysed(next), next.Cases, cure)
}

func tableNames() []string {
	return []string{
		studyfiles.ResultsFile, studyfiles.TimingsFile, studyfiles.LevelsFile, studyfiles.ProfilesFile, studyfiles.CurvesFile,
	}
}

// writeTogether stages several files while they are all open, so that one pass over the records fills them.
func writeTogether(folder *outdir.Folder, names []string, open []io.Writer, fill func([]io.Writer) error) error {
	if len(names) == 0 {
		return fill(open)
	}
	var inner error
	err := folder.Write(names[0], func(w io.Writer) error {
		inner = writeTogether(folder, names[1:], append(open, w), fill)
		return inner
	})
	if inner != nil && len(names) > 1 {
		return inner // which already names its file
	}
	return err
}

// stageTables writes the tables and their summary, which the folder's Commit puts in place.
func (f *finder) stageTables(folder *outdir.Folder) (*Summary, error) {
	summary := f.newSummary()
	var cycles bytes.Buffer
	err := writeTogether(folder, tableNames(), nil, func(files []io.Writer) error { return f.streamTables(append(files, &cycles), summary) })
	if err == nil {
		err = stageCycles(folder, &cycles)
	}
	if err != nil {
		return nil, err
	}
	f.account(summary)
	return summary, folder.Write(studyfiles.SummaryFile, outdir.JSON(summary))
}

// streamTables holds one case at a time. The files are in the order of tableNames, and then that of the cycles.
func (f *finder) streamTables(files []io.Writer, summary *Summary) error {
	s, r := f.Study, f.recorder
	header := slices.Concat([]string{studyfiles.CaseColumn}, s.inputHeader(), r.results.Names())
	results, timings := table.NewWriter(files[0]), table.NewWriter(files[1])
	results.Row(header)
	timings.Row(studyfiles.CaseColumn, "seconds", "iterations")
	lines := lineWriter{files: files[2:]}
	err := lines.add(studyfiles.CaseColumn, r.headers.Levels+"\n", r.headers.Profiles+"\n", r.headers.Curve+"\n", "")
	var sweeps []*studyfiles.Sweep
	for _, c := range s.trends {
		sweeps = append(sweeps, studyfiles.NewSweep(header, c.input, c.response))
	}
	overview, chance := newOverview(header), s.newChance(header)
	for number, done := range f.ownRecords() {
		if done == nil && err == nil {
			done, err = f.find(number)
		}
		if err != nil {
			break
		}
		label := strconv.Itoa(number)
		row := slices.Concat([]string{label}, s.inputCells(number), done.Result)
		results.Row(row)
		timings.Row(label, done.Seconds, done.Iterations)
		err = lines.add(label, done.Levels, done.Profiles, done.Curve, done.Cycles)
		for _, sweep := range sweeps {
			sweep.Add(row)
		}
		overview.add(number, row, done)
		chance.add(number, row, done.Stop)
		summary.StopReasons[done.Stop]++
		if studyfiles.Failed(done.Stop) {
			if summary.Failed++; summary.Failed <= mostFailures {
				summary.Failures = append(summary.Failures, Failure{number, s.describe(number), done.Stop, done.Detail})
			}
		}
	}
	overview.addTo(summary)
	chance.addTo(summary)
	for i, c := range s.trends {
		summary.Trends = append(summary.Trends, c.judge(sweeps[i]))
	}
	return cmp.Or(err, results.Flush(), timings.Flush())
}

// lineWriter writes the tables that have many lines for each case.
type lineWriter struct {
	files  []io.Writer
	buffer []byte
}

// add adds a text to each file, with a first cell before each of its lines.
func (w *lineWriter) add(first string, texts ...string) error {
	for i, text := range texts {
		w.buffer = w.buffer[:0]
		for line := range strings.Lines(text) {
			w.buffer = append(append(append(w.buffer, first...), ','), line...)
		}
		if _, err := w.files[i].Write(w.buffer); err != nil {
			return err
		}
	}
	return nil
}

func (s *Study) newSummary() *Summary {
	d := &s.design
	summary := &Summary{
		Format: 1, Name: s.name, Note: s.note, Program: version.String(), Build: version.Fingerprint(),
		Design: string(d.kind), Cases: d.count, StopReasons: map[string]int{}, Notes: s.Notes(),
	}
	for _, path := range d.inputs[:len(d.rows[0])] {
		summary.Inputs = append(summary.Inputs, []string{path})
	}
	for _, f := range d.factors {
		var paths []string
		for _, i := range f.members {
			paths = append(paths, d.inputs[i])
		}
		summary.Inputs = append(summary.Inputs, paths)
	}
	if len(d.factors) == 0 {
		summary.Design = "table"
	}
	return summary
}
