package outdir

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"
)

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect compares a folder's files, manifests aside, and demands that it holds no empty subfolder.
func expect(t *testing.T, dir string, want files) {
	t.Helper()
	got := files{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || strings.HasPrefix(name, ".bspfem-") && strings.HasSuffix(name, ".json") {
			return err
		}
		if entry.IsDir() {
			if inside, _ := os.ReadDir(filepath.Join(dir, name)); len(inside) == 0 && name != "." {
				got[name] = "an empty folder"
			}
			return nil
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(data)
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func publish(dir, command string, force bool, contents files) error {
	folder, err := Open(dir, command, force)
	if err != nil {
		return err
	}
	defer folder.Discard()
	for name, text := range contents {
		if err := folder.Write(name, Bytes([]byte(text))); err != nil {
			return err
		}
	}
	return folder.Commit()
}

func fullDisk(w io.Writer) error {
	if _, err := w.Write(make([]byte, 1<<17)); err != nil {
		return err
	}
	return &fs.PathError{Op: "write", Path: "temporary", Err: syscall.ENOSPC}
}

func occupied(err error) bool {
	_, ok := errors.AsType[*OccupiedError](err)
	return ok
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.csv")
	must(t, WriteFile(path, Bytes([]byte("old"))))
	err := WriteFile(path, fullDisk)
	if !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v, want a full disk at %s", err, path)
	}
	expect(t, dir, files{"a.csv": "old"})
}

func TestFullDiskKeepsTheEarlierRun(t *testing.T) {
	dir := t.TempDir()
	must(t, publish(dir, "run", false, files{"a": "1", "b": "1"}))
	folder, err := Open(dir, "run", false)
	must(t, err)
	must(t, folder.Write("a", Bytes([]byte("2"))))
	if err := folder.Write("b", fullDisk); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v, want a full disk", err)
	}
	folder.Discard()
	expect(t, dir, files{"a": "1", "b": "1"})
	must(t, publish(dir, "run", false, files{"a": "3"}))
	expect(t, dir, files{"a": "3"})
}

func TestDiscardRemovesANewFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	folder, err := Open(dir, "run", false)
	must(t, err)
	must(t, folder.Write("a", Bytes(nil)))
	folder.Discard()
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder is still there: %v", err)
	}
}

func TestRerunRemovesOnlyItsOwnStaleFiles(t *testing.T) {
	dir := t.TempDir()
	must(t, publish(dir, "run", false, files{"a": "1", "vtu/b": "1", "figures/c": "1"}))
	must(t, publish(dir, "fit", false, files{"fit": "1"}))
	must(t, os.WriteFile(filepath.Join(dir, "figures", "mine"), []byte("mine"), 0o666))
	must(t, publish(dir, "run", false, files{"a": "2"}))
	expect(t, dir, files{"a": "2", "fit": "1", "figures/mine": "mine"})
}

func TestOtherPeoplesFiles(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "thesis"), []byte("mine"), 0o666))
	if err := publish(dir, "run", false, files{"a": "1"}); !occupied(err) {
		t.Errorf("got %v, want a refusal", err)
	}
	expect(t, dir, files{"thesis": "mine"})

	must(t, publish(dir, "run", true, files{"a": "1"}))
	if err := publish(dir, "run", false, files{"thesis": "2"}); !occupied(err) {
		t.Errorf("got %v, want a refusal", err)
	}
	if err := publish(dir, "study", false, files{"a": "2"}); !occupied(err) {
		t.Errorf("got %v, want a refusal to replace another command's file", err)
	}
	folder, err := Open(dir, "run", false)
	must(t, err)
	must(t, folder.Reserve("a", "b*"))
	if err := folder.Reserve("the*"); !occupied(err) {
		t.Errorf("got %v, want a refusal", err)
	}
	expect(t, dir, files{"thesis": "mine", "a": "1"})
}

func TestNothingOutsideTheFolderIsTouched(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "out")
	must(t, os.WriteFile(filepath.Join(parent, "mine"), []byte("mine"), 0o666))
	must(t, WriteFile(filepath.Join(dir, ".bspfem-run.json"), JSON(manifest{1, []string{"../mine"}})))
	if publish(dir, "run", true, files{"../mine": "1"}) == nil {
		t.Error("wrote outside the folder")
	}
	must(t, publish(dir, "run", false, files{"a": "1"}))
	if data, _ := os.ReadFile(filepath.Join(parent, "mine")); string(data) != "mine" {
		t.Errorf("the file outside now holds %q", data)
	}
}

func TestLeftoversOfAKilledRunAreSwept(t *testing.T) {
	dir := t.TempDir()
	leftover := filepath.Join(dir, temporaryPrefix+"old")
	must(t, os.WriteFile(leftover, nil, 0o666))
	must(t, os.Chtimes(leftover, time.Time{}, time.Now().Add(-2*time.Hour)))
	must(t, publish(dir, "run", false, files{"a": "1"}))
	expect(t, dir, files{"a": "1"})
}

func TestATemporaryGoesAsSoonAsItsWriterHas(t *testing.T) {
	ended := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$")
	must(t, ended.Run())
	dir := t.TempDir()
	dead, live, elsewhere := temporaryName(ended.Process.Pid), temporaryName(os.Getpid()), temporaryPrefix+"0-1-x"
	for _, name := range []string{dead, live, elsewhere} {
		must(t, WriteFile(filepath.Join(dir, name, "fit.svg"), Bytes(nil)))
	}
	folder, err := Open(dir, "fit", false)
	must(t, err)
	defer folder.Discard()
	for name, stays := range map[string]bool{dead: false, live: true, elsewhere: true} {
		if _, err := os.Stat(filepath.Join(dir, name)); (err == nil) != stays {
			t.Error(name, err)
		}
	}
}

func TestShardsClaimOneFolderAtOnce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	var group errgroup.Group
	want := files{}
	for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
		want["cases/"+name] = name
		group.Go(func() error {
			folder, err := Open(dir, "study", false)
			if err != nil {
				return err
			}
			defer folder.Discard()
			return WriteFile(filepath.Join(dir, "cases", name), Bytes([]byte(name)))
		})
	}
	must(t, group.Wait())
	must(t, publish(dir, "study", false, nil))
	expect(t, dir, want)
}

func TestAFileThatTakesHoursIsNotSwept(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(time.Date(2200, 1, 1, 0, 0, 0, 0, time.UTC))) // the bubble's clock starts before the disk's
		folder, err := Open(dir, "study", false)
		must(t, err)
		defer folder.Discard()
		must(t, folder.Write("a.csv", func(w io.Writer) error {
			time.Sleep(3 * time.Hour)
			sweep(dir, "")
			return Bytes([]byte("late"))(w)
		}))
		must(t, folder.Commit())
	})
	expect(t, dir, files{"a.csv": "late"})
}

func TestALongFileIsWhole(t *testing.T) {
	dir, line := t.TempDir(), strings.Repeat("1,", 500)+"\n"
	must(t, WriteFile(filepath.Join(dir, "long.csv"), func(w io.Writer) (err error) {
		for i := 0; i < 7000 && err == nil; i++ {
			_, err = io.WriteString(w, line)
		}
		return err
	}))
	expect(t, dir, files{"long.csv": strings.Repeat(line, 7000)})
}
