// Package outdir writes files whole or not at all, and keeps results from overwriting other people's files.
package outdir

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"
)

// Content writes a file's bytes.
type Content func(io.Writer) error

// Bytes is the content data.
func Bytes(data []byte) Content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// JSON is the content value, as indented JSON.
func JSON(value any) Content {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(value)
	}
}

// WriteFile replaces the file at path in one step, creating its folder if need be. After an error, what was at
// path is still there.
func WriteFile(path string, content Content) error { return replace(path, content, true) }

// WriteUnsynced is WriteFile without the wait for the disk. If the machine fails soon after, the file may be empty or cut short.
func WriteUnsynced(path string, content Content) error { return replace(path, content, false) }

func replace(path string, content Content, sync bool) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it exists and is not an ordinary file", path)
	}
	temporary := filepath.Join(filepath.Dir(path), temporaryName(os.Getpid()))
	file, err := create(temporary, content)
	if err == nil {
		err = finish(file, sync)
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return cannotWrite(path, err)
	}
	return nil
}

// create writes a new file, and leaves it open.
func create(path string, content Content) (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	early := &earlySync{file: file}
	early.syncing.SetLimit(1)
	buffer := bufio.NewWriterSize(early, 1<<14)
	if err = content(buffer); err == nil {
		err = buffer.Flush()
	}
	if err = cmp.Or(err, early.syncing.Wait()); err != nil {
		_ = file.Close()
		_ = os.Remove(path)
		return nil, err
	}
	return file, nil
}

// earlySync sends a long file to the disk as it grows, so that little is left to wait for at its end.
type earlySync struct {
	file     *os.File
	unsynced int
	syncing  errgroup.Group
}

func (e *earlySync) Write(p []byte) (int, error) {
	if e.unsynced > 2<<20 {
		e.unsynced = 0
		e.syncing.TryGo(e.file.Sync)
	}
	e.unsynced += len(p)
	return e.file.Write(p)
}

// finish closes a file. With sync it waits for the disk, which is when some file systems first report that they are full.
func finish(file *os.File, sync bool) (err error) {
	if sync {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// cannotWrite names the file that the user asked for, in place of the temporary one.
func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
