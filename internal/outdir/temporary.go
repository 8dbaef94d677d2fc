package outdir

import (
	"crypto/rand"
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// temporaryPrefix starts the name of every file and folder that is still being written.
const temporaryPrefix = ".bspfem-tmp-"

// temporaryName says which process is writing, so that another can tell when it has died.
func temporaryName(pid int) string { return fmt.Sprintf("%s%d-%s", machinePrefix(), pid, rand.Text()) }

// machinePrefix is shared by the processes that know each other's ids: those of one host and one container.
var machinePrefix = sync.OnceValue(func() string {
	host, _ := os.Hostname()                         // either may be empty
	container, _ := os.Readlink("/proc/self/ns/pid") // on Linux
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(host + container)) // a hash never fails
	return fmt.Sprintf("%s%x-", temporaryPrefix, hash.Sum64())
})

// sweep removes what killed processes left behind in a folder, at the places given: "" or "*/".
func sweep(dir string, places ...string) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return
	}
	defer func() { _ = root.Close() }()
	for _, place := range places {
		names, _ := fs.Glob(root.FS(), place+temporaryPrefix+"*") // the pattern is sound
		for _, name := range names {
			if info, err := root.Lstat(name); err == nil && isStale(info) {
				_ = root.RemoveAll(name)
			}
		}
	}
}

// isStale reports whether a temporary's writer has gone. One on another machine is given an hour.
func isStale(info fs.FileInfo) bool {
	if rest, here := strings.CutPrefix(info.Name(), machinePrefix()); here {
		digits, _, _ := strings.Cut(rest, "-")
		if pid, err := strconv.Atoi(digits); err == nil && pid > 0 && hasEnded(pid) {
			return true
		}
	}
	return time.Since(info.ModTime()) > time.Hour
}

// keepFresh keeps a temporary from seeming stale until stop is called: a study writes its tables for as long as it runs.
func keepFresh(path string) (stop func()) {
	stopped := make(chan struct{})
	go func() {
		for tick := time.Tick(time.Minute); ; {
			select {
			case <-stopped:
				return
			case now := <-tick:
				_ = os.Chtimes(path, now, now) // if it has gone, Commit says so
			}
		}
	}()
	return func() { close(stopped) }
}

func hasEnded(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil { // on Windows alone
		return !errors.Is(err, fs.ErrPermission)
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
