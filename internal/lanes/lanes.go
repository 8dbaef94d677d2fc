// Package lanes holds the data of vector kernels, which do the work of a Go function for four items at once. The
// command in ./generate writes the kernels from that function's source.
package lanes

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Count is the number of items that a kernel takes.
const Count = 4

// Available reports whether the kernels run on this processor's vector units.
func Available() bool { return assembly && (runtime.GOARCH == "arm64" || cpu.X86.HasAVX2) }

// Interleaved holds Count values of a type that consists of float64 alone, with the same number of each side by side.
type Interleaved[T any] struct{ values [Count]T }

// Numbers returns each number of T in all lanes.
func (v *Interleaved[T]) Numbers() [][Count]float64 {
	return unsafe.Slice((*[Count]float64)(unsafe.Pointer(v)), unsafe.Sizeof(v.values[0])/8)
}

// Set puts a value into a lane.
func (v *Interleaved[T]) Set(lane int, value *T) {
	numbers := v.Numbers()
	for i, number := range unsafe.Slice((*float64)(unsafe.Pointer(value)), len(numbers)) {
		numbers[i][lane] = number
	}
}

// InRow views the start of some numbers as Count values, one after another, of a type that consists of float64 alone.
func InRow[T any](numbers []float64) (row *[Count]T) {
	_ = numbers[unsafe.Sizeof(*row)/8-1]
	return (*[Count]T)(unsafe.Pointer(&numbers[0]))
}

// Unknowns holds the eight unknowns of a quad in each lane.
type Unknowns [8][Count]int32

// Set puts a quad's unknowns into a lane.
func (n *Unknowns) Set(lane int, unknowns []int) {
	for i := range n {
		n[i][lane] = int32(unknowns[i])
	}
}

// Gather takes the quads' numbers from those of a whole model.
func (n *Unknowns) Gather(to *Interleaved[[8]float64], all []float64) {
	numbers := (*[8][Count]float64)(unsafe.Pointer(to))
	for i := range n {
		at, number := &n[i], &numbers[i]
		number[0], number[1], number[2], number[3] = all[at[0]], all[at[1]], all[at[2]], all[at[3]]
	}
}

// Add adds the quads' numbers to those of a whole model, one quad after another.
func (n *Unknowns) Add(all []float64, from *Interleaved[[8]float64]) {
	numbers := (*[8][Count]float64)(unsafe.Pointer(from))
	for lane := range Count {
		for i := 0; i < 8; i += 4 {
			all[n[i][lane]] += numbers[i][lane]
			all[n[i+1][lane]] += numbers[i+1][lane]
			all[n[i+2][lane]] += numbers[i+2][lane]
			all[n[i+3][lane]] += numbers[i+3][lane]
		}
	}
}
