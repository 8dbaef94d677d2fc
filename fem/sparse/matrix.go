// Package sparse holds a symmetric sparse matrix, its direct solver and the vector kernels of the iteration loop.
//
// The pattern is fixed once by NewMatrix and ordered once by Analyse. After that, Factorise and Solve allocate
// nothing, and their results do not depend on the number of threads.
package sparse

import (
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Matrix is a symmetric matrix with a fixed pattern. It stores the upper triangle by rows, diagonal first.
type Matrix struct {
	n        int
	rowStart []int
	columns  []int32
	values   []float64
	// place is nil unless the unknowns have been located.
	place func(unknown int) (x, y float64)
}

var _ mat.Symmetric = (*Matrix)(nil)

// NewMatrix returns a zero matrix of order n with a place for the diagonal and for every pair of unknowns that
// share a clique (an element). A clique may repeat an unknown. Negative entries, such as fixed unknowns, are skipped.
func NewMatrix(n int, cliques [][]int) *Matrix {
	owners := cliquesByUnknown(n, cliques)
	seen := make([]int32, n)
	// row appends to dst the unknowns from i upwards that i is coupled with.
	row := func(dst []int32, i int) []int32 {
		dst = append(dst, int32(i))
		for _, c := range owners.at(int32(i)) {
			for _, j := range cliques[c] {
				if j > i && seen[j] != int32(i+1) {
					seen[j] = int32(i + 1)
					dst = append(dst, int32(j))
				}
			}
		}
		return dst
	}
	m := &Matrix{n: n, rowStart: make([]int, n+1)}
	// An unknown in the same cliques as the one before, as in a node, has the rest of that one's row.
	follows := func(i int32) bool {
		return i > 0 && len(owners.at(i)) > 0 && slices.Equal(owners.at(i), owners.at(i-1))
	}
	var last []int32
	for i := range n {
		if follows(int32(i)) {
			last = last[:len(last)-1]
		} else {
			last = row(last[:0], i)
		}
		m.rowStart[i+1] = m.rowStart[i] + len(last)
	}
	clear(seen)
	m.columns = make([]int32, 0, m.rowStart[n])
	for i := range n {
		if follows(int32(i)) {
			m.columns = append(m.columns, m.columns[m.rowStart[i-1]+1:]...)
		} else {
			m.columns = row(m.columns, i)
			slices.Sort(m.columns[m.rowStart[i]:])
		}
	}
	m.values = make([]float64, len(m.columns))
	return m
}

// cliquesByUnknown lists the cliques of each unknown.
func cliquesByUnknown(n int, cliques [][]int) lists {
	start := make([]int32, n+2)
	for _, clique := range cliques {
		for _, i := range clique {
			if i >= 0 {
				start[i+2]++
			}
		}
	}
	for i := range n {
		start[i+2] += start[i+1]
	}
	owners := make([]int32, start[n+1])
	for c, clique := range cliques {
		for _, i := range clique {
			if i >= 0 {
				owners[start[i+1]] = int32(c)
				start[i+1]++
			}
		}
	}
	return lists{start[:n+1], owners}
}

// Index returns the place in Values of entry (i, j), which is also that of (j, i), or −1 if the pattern has none.
func (m *Matrix) Index(i, j int) int {
	if i > j {
		i, j = j, i
	}
	if i < 0 || j >= m.n {
		return -1
	}
	if i == j {
		return m.rowStart[i]
	}
	k, found := slices.BinarySearch(m.columns[m.rowStart[i]:m.rowStart[i+1]], int32(j))
	if !found {
		return -1
	}
	return m.rowStart[i] + k
}

// Values returns the stored entries, for the caller to assemble into.
func (m *Matrix) Values() []float64 { return m.values }

// WithValues returns a matrix of the same pattern that shares the given entries, which are in the order of Values.
func (m *Matrix) WithValues(values []float64) *Matrix {
	other := *m
	other.values = values[:len(m.values)]
	return &other
}

// MulVec sets dst to the product of the matrix and x. The two must not overlap.
func (m *Matrix) MulVec(dst, x []float64) {
	dst, x = dst[:m.n], x[:m.n]
	clear(dst)
	for i, xi := range x {
		from, to := m.rowStart[i], m.rowStart[i+1]
		sum := m.values[from] * xi
		values := m.values[from+1 : to]
		for k, j := range m.columns[from+1 : to] {
			sum += values[k] * x[j]
			dst[j] += values[k] * xi
		}
		dst[i] += sum
	}
}

// Dims returns the numbers of rows and columns.
func (m *Matrix) Dims() (rows, columns int) { return m.n, m.n }

// SymmetricDim returns the order of the matrix.
func (m *Matrix) SymmetricDim() int { return m.n }

// T returns the matrix itself, since it is symmetric.
func (m *Matrix) T() mat.Matrix { return m }

// At returns entry (i, j). As gonum's matrices do, it panics outside the matrix.
func (m *Matrix) At(i, j int) float64 {
	if i < 0 || i >= m.n || j < 0 || j >= m.n {
		panic(mat.ErrIndexOutOfRange)
	}
	if k := m.Index(i, j); k >= 0 {
		return m.values[k]
	}
	return 0
}

// wholePattern returns the ascending columns of each row, in both triangles.
func (m *Matrix) wholePattern() lists {
	start := make([]int32, m.n+2)
	for _, j := range m.columns {
		start[j+2]++
	}
	for i := range m.n {
		start[i+2] += start[i+1] + int32(m.rowStart[i+1]-m.rowStart[i]-1)
	}
	items := make([]int32, start[m.n+1])
	for i := range m.n {
		row := m.columns[m.rowStart[i]:m.rowStart[i+1]]
		start[i+1] += int32(copy(items[start[i+1]:], row))
		for _, j := range row[1:] {
			items[start[j+1]] = int32(i)
			start[j+1]++
		}
	}
	return lists{start[:m.n+1], items}
}
