package study

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bspfem/internal/outdir"
	"bspfem/simulation"
	"bspfem/specimen"
)

// sixBeams are nonlinear, and coarse enough to be quick.
const sixBeams = `base: worked-example
set: {analysis: {steps: 10, mesh: 600}, bolts.spacing: 600}
vary: {loads: [four-point, uniform], plates.thickness: [4, 6, 8]}`

func sameTables(t *testing.T, want map[string]string, dir string) {
	t.Helper()
	if diff := cmp.Diff(want, tablesOf(t, dir)); diff != "" {
		t.Error(diff)
	}
}

// TestRunUntilKilled is the process that TestTablesDoNotDependOnHowTheStudyRan kills.
func TestRunUntilKilled(t *testing.T) {
	dir := os.Getenv("BSPFEM_TEST_KILLED_STUDY")
	if dir == "" {
		t.Skip("only a parent test runs this")
	}
	_, err := parse(t, sixBeams).Run(t.Context(), dir, Options{Workers: 2, Progress: func(p Progress) {
		if p.Computed == 2 {
			fmt.Println("two are done")
			_, _ = os.Stdin.Read(make([]byte, 1)) // waits for the kill, while the other worker goes on
		}
	}})
	t.Fatalf("not killed: %v", err)
}

func TestTablesDoNotDependOnHowTheStudyRan(t *testing.T) {
	s, whole := parse(t, sixBeams), t.TempDir()
	runIn(t, s, whole, Options{Workers: 1})
	want := tablesOf(t, whole)
	if stops := slices.Compact(column(t, whole, "stop_reason")); !simulation.StopReason(stops[0]).Physical() {
		t.Fatalf("the cases ended with %v", stops)
	}

	t.Run("several workers", func(t *testing.T) {
		dir := t.TempDir()
		runIn(t, s, dir, Options{Workers: 4})
		sameTables(t, want, dir)
	})
	t.Run("killed and resumed", func(t *testing.T) {
		dir := t.TempDir()
		child := exec.Command(os.Args[0], "-test.run=^TestRunUntilKilled$")
		child.Env = append(os.Environ(), "BSPFEM_TEST_KILLED_STUDY="+dir)
		_, err := child.StdinPipe()
		must(t, err)
		printed, err := child.StdoutPipe()
		must(t, err)
		must(t, child.Start())
		line, _ := bufio.NewReader(printed).ReadString('\n')
		must(t, child.Process.Kill())
		if child.Wait() == nil || line != "two are done\n" {
			t.Fatalf("the child was not killed in its run: %q", line)
		}
		if p := runIn(t, s, dir, Options{}); p.Reused < 2 || p.Computed == 0 {
			t.Errorf("progress %+v", p)
		}
		sameTables(t, want, dir)
	})
	t.Run("in shards, here and elsewhere", func(t *testing.T) {
		dir, elsewhere := t.TempDir(), t.TempDir()
		for shard, place := range []string{dir, dir, elsewhere, dir} {
			if p := runIn(t, s, place, Options{Shard: shard + 1, Shards: 4}); p.Computed != p.Total || p.Total != 2-shard/2 {
				t.Errorf("shard %d: %+v", shard+1, p)
			}
		}
		summary, err := s.Merge(dir, nil, Options{})
		must(t, err)
		if summary.Failed != 1 || summary.Failures[0].Case != 3 || column(t, dir, "stop_reason")[2] != "not_run" {
			t.Errorf("the absent shard's case is not listed: %+v", summary)
		}
		_, err = s.Merge(dir, []string{elsewhere}, Options{})
		must(t, err)
		sameTables(t, want, dir)
		if p := runIn(t, s, dir, Options{}); p.Computed != 0 {
			t.Errorf("the merge did not keep the other folder's case: %+v", p)
		}
	})
}

func TestOnlyNewChangedOrDamagedCasesAreComputed(t *testing.T) {
	dir := runText(t, quick+"vary: {plates.thickness: [4, 6]}")
	changed := parse(t, quick+"vary: {plates.thickness: [0.8 cm, 6, 4], name: [renamed]}")
	if p := runIn(t, changed, dir, Options{}); p.Computed != 1 || p.Reused != 2 {
		t.Errorf("after adding a value: %+v", p)
	}
	want := tablesOf(t, dir)
	records, err := filepath.Glob(filepath.Join(dir, "cases", "*", "*.json"))
	must(t, err)
	must(t, os.Truncate(records[0], 200))
	if p := runIn(t, changed, dir, Options{}); p.Computed != 1 {
		t.Errorf("after damage: %+v", p)
	}
	sameTables(t, want, dir)
	if p := runIn(t, parse(t, quick+"vary: {plates.thickness: [4, 6], plates.E: [2e5]}"), dir, Options{}); p.Reused != 0 {
		t.Errorf("after changing every case: %+v", p)
	}
}

func TestAnInterruptedCaseIsNotKept(t *testing.T) {
	s, dir, r := parse(t, quick+"vary: {plates.thickness: [4, 6, 8]}"), t.TempDir(), newRecorder()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r.simulate = func(ctx context.Context, c *specimen.Case, options simulation.Options) (*simulation.Result, error) {
		if c.Plates.Thickness == 6 {
			cancel()
		}
		return simulation.Run(ctx, c, options)
	}
	if _, err := s.run(ctx, dir, Options{Workers: 1}, r); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if diff := cmp.Diff([]string{"load_reached", "not_run", "not_run"}, column(t, dir, "stop_reason")); diff != "" {
		t.Error(diff)
	}
	if p := runIn(t, s, dir, Options{}); p.Computed != 2 || p.Failed != 0 {
		t.Errorf("resumed with %+v", p)
	}
}

func TestFailedCasesKeepTheirRowsAndStopNothing(t *testing.T) {
	s, dir, r := parse(t, quick+"vary: {plates.thickness: [4, 5, 6, 7]}"), t.TempDir(), newRecorder()
	r.simulate = func(ctx context.Context, c *specimen.Case, options simulation.Options) (*simulation.Result, error) {
		result, err := simulation.Run(ctx, c, options)
		switch c.Plates.Thickness {
		case 4:
			panic("index out of range")
		case 5:
			return nil, errors.New("the plates can rotate freely")
		case 6:
			result.Stop, result.Detail, err = simulation.SolverFailure, "no equilibrium,\nat step 3", errors.New("stalled")
		}
		return result, err
	}
	summary, err := s.run(t.Context(), dir, Options{}, r)
	must(t, err)
	if diff := cmp.Diff([]string{"error", "error", "solver_failure", "load_reached"}, column(t, dir, "stop_reason")); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]string{"", "", "", "200000"}, column(t, dir, "peak_load_N")); diff != "" {
		t.Errorf("a failure must not look like a capacity: %s", diff)
	}
	if f := summary.Failures; summary.Failed != 3 || f[1].Inputs != "plates.thickness: 5" || !strings.Contains(f[1].Detail, "rotate") {
		t.Errorf("summary %+v", summary)
	}
	calibration, err := Calibrate(dir, CalibrationOptions{})
	must(t, err)
	if calibration.Cases != 1 || !strings.Contains(calibration.Warnings[0], "3 of the 4 cases are left out") {
		t.Errorf("%d cases, warnings %q", calibration.Cases, calibration.Warnings)
	}
}

// A bare elastic beam under a central load has the stiffness 48·EI/L³.
func TestResultsHoldTheBeamsOwnFigures(t *testing.T) {
	dir := runText(t, "base: elastic\nset: {loads: three-point, analysis.steps: 3}\n"+
		"vary: {plates: [null, {thickness: 6, top: 300, depth: 400}], bolts: [null, {rows: [400, 600], spacing: 150, law: {stiffness: 18867}}]}\n"+
		"link: [plates, bolts]")
	stiffness := 48 * 6.69e13 / (7200 * 7200 * 7200)
	for name, want := range map[string]float64{"stiffness_N_per_mm": stiffness, "energy_Nmm": 2e5 * 2e5 / stiffness / 2} {
		if got := number(t, column(t, dir, name)[0]); math.Abs(got/want-1) > 1e-5 {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
	// Li et al. (2017), Eq. 35.
	for name, want := range map[string]float64{"beta_p": 0.201, "beta_m_per_mm4": 3.76e-12, "X": 60373} {
		if cells := column(t, dir, name); cells[0] != "" || math.Abs(number(t, cells[1])/want-1) > 0.002 {
			t.Errorf("%s is %q, want nothing and %g", name, cells, want)
		}
	}
}

func TestAFolderOfOtherFilesIsLeftAlone(t *testing.T) {
	s, dir := parse(t, quick+"vary: {plates.thickness: [4]}"), t.TempDir()
	path := writeFile(t, dir, "results.csv", "mine")
	_, err := s.Run(t.Context(), dir, Options{})
	entries, _ := os.ReadDir(dir)
	if kept, _ := os.ReadFile(path); !errors.As(err, new(*outdir.OccupiedError)) || string(kept) != "mine" || len(entries) != 1 {
		t.Errorf("got %v, and the folder holds %v", err, entries)
	}
	if p := runIn(t, s, dir, Options{Force: true}); p.Computed != 1 {
		t.Errorf("with force: %+v", p)
	}
}

func TestAStoreThatCannotBeWrittenEndsTheStudy(t *testing.T) {
	s, dir := parse(t, quick+"vary: {plates.thickness: [4]}"), t.TempDir()
	c, err := s.keyedCase(1)
	must(t, err)
	writeFile(t, dir, "cases/"+c.key[:2], "a file where a folder is needed")
	_, err = s.Run(t.Context(), dir, Options{Force: true})
	if _, absent := os.Stat(filepath.Join(dir, "results.csv")); err == nil || !strings.Contains(err.Error(), "cannot write") || absent == nil {
		t.Errorf("got %v; results.csv: %v", err, absent)
	}
}

// The first case waits for all the others, most of whose records must then come from the store.
func TestASlowCaseHoldsUpNoOther(t *testing.T) {
	const cases = 100
	s := parse(t, quick+fmt.Sprintf("design: latin-hypercube\nsamples: %d\nvary: {plates.thickness: {from: 4, to: 10}}", cases))
	first, err := s.Case(1)
	must(t, err)
	r, othersDone, dir := newRecorder(), make(chan struct{}), t.TempDir()
	r.simulate = func(ctx context.Context, c *specimen.Case, options simulation.Options) (*simulation.Result, error) {
		if c.Plates.Thickness == first.Plates.Thickness {
			<-othersDone
		}
		return simulation.Run(ctx, c, options)
	}
	_, err = s.run(t.Context(), dir, Options{Workers: 2, Progress: func(p Progress) {
		if p.Computed == cases-1 {
			close(othersDone)
		}
	}}, r)
	must(t, err)
	streamed := tablesOf(t, dir)
	_, err = s.Merge(dir, nil, Options{})
	must(t, err)
	if !maps.Equal(streamed, tablesOf(t, dir)) {
		t.Error("the tables differ from those of the stored records")
	}
}
