// Package lanes holds the data of vector kernels, which do the work of a Go function for eight items at once. The
// command in ./generate writes the kernels from that function's source.
package lanes

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/cpu"

	"bspfem/internal/unchecked"
)

// Count is the number of items that a kernel takes.
const Count = 8

// Wide tells the kernels of amd64 to use AVX-512. It never changes.
var Wide = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL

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
type Unknowns struct {
	of      [Count][8]uint32
	highest int
}

// Set puts a quad's unknowns into a lane.
func (n *Unknowns) Set(lane int, unknowns []int) {
	for i := range n.of[lane] {
		n.of[lane][i] = uint32(unknowns[i])
		n.highest = max(n.highest, int(n.of[lane][i]))
	}
}

// within checks once that a model's vector has all the unknowns, since a check for each would double the time below.
func (n *Unknowns) within(all []float64) vector {
	_ = all[n.highest]
	return all
}

type vector []float64

func (v vector) at(unknown uint32) *float64 { return unchecked.At(v, int(unknown)) }

// Gather takes the quads' numbers from those of a whole model.
func (n *Unknowns) Gather(to *Interleaved[[8]float64], all []float64) {
	numbers, v := (*[8][Count]float64)(unsafe.Pointer(to)), n.within(all)
	for lane := range Count {
		k := &n.of[lane]
		numbers[0][lane], numbers[1][lane], numbers[2][lane], numbers[3][lane] = *v.at(k[0]), *v.at(k[1]), *v.at(k[2]), *v.at(k[3])
		numbers[4][lane], numbers[5][lane], numbers[6][lane], numbers[7][lane] = *v.at(k[4]), *v.at(k[5]), *v.at(k[6]), *v.at(k[7])
	}
}

// Add adds the quads' numbers to those of a whole model, one quad after another.
func (n *Unknowns) Add(all []float64, from *Interleaved[[8]float64]) {
	numbers, v := (*[8][Count]float64)(unsafe.Pointer(from)), n.within(all)
	for lane := range Count {
		k := &n.of[lane]
		*v.at(k[0]) += numbers[0][lane]
		*v.at(k[1]) += numbers[1][lane]
		*v.at(k[2]) += numbers[2][lane]
		*v.at(k[3]) += numbers[3][lane]
		*v.at(k[4]) += numbers[4][lane]
		*v.at(k[5]) += numbers[5][lane]
		*v.at(k[6]) += numbers[6][lane]
		*v.at(k[7]) += numbers[7][lane]
	}
}
