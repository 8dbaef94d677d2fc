// Package memory tells how much more memory this process may use.
package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
)

// Variable names the environment variable that gives the room in GB, in place of what the system says.
const Variable = "BSPFEM_MEMORY_GB"

// Room is a number of bytes that are free to use.
type Room struct {
	Bytes int64
	// Bound says what sets it, in words that follow "only 2 GB".
	Bound string
}

// Available returns the least room that any limit leaves. It is unbounded where the system tells of none.
func Available() Room {
	if gigabytes, err := strconv.ParseFloat(os.Getenv(Variable), 64); err == nil && gigabytes > 0 {
		return Room{int64(min(gigabytes, 1e9) * 1e9), "is allowed by " + Variable}
	}
	least := Room{math.MaxInt64, "can be addressed"}
	for _, room := range rooms(readHeap()) {
		if room.Bytes < least.Bytes {
			least = Room{max(room.Bytes, 0), room.Bound}
		}
	}
	return least
}

// heap is what the system counts as used, but Go can use again.
type heap struct {
	// idle bytes are still resident, and released ones keep only their addresses.
	idle, released int64
	// resident is all that Go holds.
	resident int64
}

func readHeap() heap {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/total:bytes"},
	}
	metrics.Read(samples)
	read := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return heap{idle: read(0), released: read(1), resident: read(2) - read(1)}
}

// KeepWithin makes the garbage collector work before the room is used up, where it would let the heap double. That
// holds for the whole process, so it is for a main function to call. GOMEMLIMIT comes first.
func KeepWithin(room Room) {
	if os.Getenv("GOMEMLIMIT") == "" && room.Bytes < math.MaxInt64 {
		debug.SetMemoryLimit(readHeap().resident + max(room.Bytes/10*8, 32e6))
	}
}

// CollectSeldom lets some tens of MB of garbage gather, if there is room, until the function that it returns is called. Many
// small analyses leave so little alive that the collector would otherwise run all the time.
func CollectSeldom(room Room) (restore func()) {
	const ballast = 24 << 20
	if room.Bytes < 40*ballast {
		return func() {}
	}
	// The collector counts these bytes as alive, but they are never touched, and so take no memory themselves.
	untouched := make([]byte, ballast)
	return func() { runtime.KeepAlive(untouched) }
}

// Format writes a number of bytes to two digits or more.
func Format(bytes int64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
}
