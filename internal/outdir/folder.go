package outdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// OccupiedError says that results would land on, or among, files that the command did not write.
type OccupiedError struct {
	Folder, File string
}

func (e *OccupiedError) Error() string {
	return fmt.Sprintf("the folder %s holds %q, which this command did not write: "+
		"choose another folder with -o, or add --force to write there anyway", e.Folder, e.File)
}

// manifest lists the files that one command last wrote in a folder, so that they alone are replaced or removed.
type manifest struct {
	Format int      `json:"format"`
	Files  []string `json:"files"`
}

// Folder is a set of results that appear together: Write stages them and Commit puts them in place.
// It is not safe for concurrent use.
type Folder struct {
	dir, manifest, staging string
	force                  bool
	created, claimed       bool // by Open
	earlier, staged        []string
	warnings               []string
	// syncing waits for the disk while the next files are made.
	syncing errgroup.Group
}

// Open creates the folder dir, or claims it for the results of the named command. Without force, it refuses a
// folder that holds files and has never held results. Defer Discard after it.
func Open(dir, command string, force bool) (*Folder, error) {
	f := &Folder{
		dir:      dir,
		manifest: filepath.Join(dir, ".bspfem-"+command+".json"),
		staging:  filepath.Join(dir, temporaryName(os.Getpid())),
		force:    force,
	}
	f.syncing.SetLimit(32)
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("cannot write results to %s: it is a file, not a folder: %w", dir, fs.ErrExist)
	}
	entries, err := os.ReadDir(dir)
	f.created = errors.Is(err, fs.ErrNotExist)
	if err != nil && !f.created {
		return nil, cannotWrite(dir, err)
	}
	if name := foreign(entries); name != "" && !force {
		return nil, &OccupiedError{dir, name}
	}
	sweep(dir, "") // before the work, which may need the space
	var earlier manifest
	if data, err := os.ReadFile(f.manifest); err == nil && json.Unmarshal(data, &earlier) == nil {
		f.earlier = slices.DeleteFunc(earlier.Files, func(name string) bool { return !filepath.IsLocal(name) })
	} else {
		f.claimed = true
	}
	// Writing now finds a read-only folder before the analysis, not after it.
	if err := f.record(f.earlier); err != nil {
		f.Discard()
		return nil, err
	}
	return f, nil
}

// foreign returns the name of someone else's file in a folder that has no manifest, or "".
func foreign(entries []fs.DirEntry) string {
	found := ""
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, temporaryPrefix), name == ".DS_Store", name == "Thumbs.db", name == "desktop.ini":
		case strings.HasPrefix(name, ".bspfem-"):
			return ""
		case found == "" || found[0] == '.':
			found = name
		}
	}
	return found
}

// Reserve reports an OccupiedError if Write would refuse a file that matches one of the patterns (as in path.Match),
// so that a command can say so before its work.
func (f *Folder) Reserve(patterns ...string) error {
	for _, pattern := range patterns {
		names, err := fs.Glob(os.DirFS(f.dir), pattern)
		if err != nil {
			return err
		}
		for _, name := range names {
			if err := f.mayReplace(name); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *Folder) mayReplace(name string) error {
	info, err := os.Lstat(filepath.Join(f.dir, name))
	switch {
	case err != nil:
		return nil
	case info.IsDir():
		return fmt.Errorf("cannot write %s: a folder has that name: %w", filepath.Join(f.dir, name), fs.ErrExist)
	case f.force || slices.Contains(f.earlier, name):
		return nil
	}
	return &OccupiedError{f.dir, name}
}

// Write stages the file name, a path with forward slashes inside the folder.
func (f *Folder) Write(name string, content Content) error {
	if !filepath.IsLocal(name) {
		return fmt.Errorf("cannot write %q: it lies outside %s", name, f.dir)
	}
	if err := f.mayReplace(name); err != nil {
		return err
	}
	defer keepFresh(f.staging)()
	file, err := create(filepath.Join(f.staging, name), content)
	if err != nil {
		return cannotWrite(filepath.Join(f.dir, name), err)
	}
	f.syncing.Go(func() error {
		if err := finish(file, true); err != nil {
			return cannotWrite(filepath.Join(f.dir, name), err)
		}
		return nil
	})
	f.staged = append(f.staged, name)
	return nil
}

// Files returns the names written so far.
func (f *Folder) Files() []string { return slices.Clone(f.staged) }

// Warn records a shortcoming of the files, unless the text is empty or has been recorded.
func (f *Folder) Warn(text string) {
	if text != "" && !slices.Contains(f.warnings, text) {
		f.warnings = append(f.warnings, text)
	}
}

// Warnings returns what Warn has recorded, for the user.
func (f *Folder) Warnings() []string { return slices.Clone(f.warnings) }

// Commit moves the staged files into place, and removes those of the command's earlier run that they do not replace.
func (f *Folder) Commit() error {
	stale := slices.DeleteFunc(slices.Clone(f.earlier), func(name string) bool { return slices.Contains(f.staged, name) })
	// All that needs space comes first, and the manifest covers both runs in case this one is killed half-way.
	if err := f.syncing.Wait(); err != nil {
		return err
	}
	for _, name := range f.staged {
		if err := os.MkdirAll(filepath.Join(f.dir, path.Dir(name)), 0o777); err != nil {
			return cannotWrite(filepath.Join(f.dir, name), err)
		}
	}
	if err := f.record(slices.Concat(f.staged, stale)); err != nil {
		return err
	}
	f.claimed, f.created = false, false
	for _, name := range f.staged {
		if err := os.Rename(filepath.Join(f.staging, name), filepath.Join(f.dir, name)); err != nil {
			return cannotWrite(filepath.Join(f.dir, name), err)
		}
	}
	if err := f.remove(stale); err != nil {
		return err
	}
	f.Discard()
	sweep(f.dir, "", "*/")
	if len(stale) == 0 {
		return nil
	}
	return f.record(f.staged)
}

// remove deletes files, and the subfolders that this leaves empty. It follows no link out of the folder.
func (f *Folder) remove(names []string) error {
	root, err := os.OpenRoot(f.dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	for _, name := range names {
		if err := root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot remove an earlier result in %s: %w", f.dir, err)
		}
		for parent := path.Dir(name); parent != "." && root.Remove(parent) == nil; {
			parent = path.Dir(parent)
		}
	}
	return nil
}

// Discard drops what is staged, leaving the folder as Open found it. A new folder that has since been filled
// through WriteFile stays claimed. After Commit it does nothing.
func (f *Folder) Discard() {
	_ = f.syncing.Wait()
	_ = os.RemoveAll(f.staging)
	if entries, _ := os.ReadDir(f.dir); f.claimed && len(entries) <= 1 {
		_ = os.Remove(f.manifest)
		if f.created {
			_ = os.Remove(f.dir)
		}
	}
}

func (f *Folder) record(files []string) error {
	err := WriteFile(f.manifest, JSON(manifest{Format: 1, Files: append([]string{}, files...)}))
	if cause := errors.Unwrap(err); cause != nil {
		return fmt.Errorf("cannot write in %s: %w", f.dir, cause)
	}
	return err
}
