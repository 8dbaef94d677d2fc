package analytic

import (
	"slices"
	"sync"
)

// scannedShapes are the smoothed shapes at the widths of a scan. They are most of the work of a fit, and the same for
// every load on a beam, and for similar beams.
type scannedShapes struct {
	// geometry holds every number that the shapes depend on.
	geometry []float64
	shapes   [][]float64
}

// recentScans holds the latest few. An entry never changes, and a fit is the same to the bit with or without it.
var recentScans struct {
	sync.Mutex
	entries [16]scannedShapes
	next    int
}

// scan returns the smoothed shape at each of the widths, which follow from the shape's room.
func (f *fitter) scan(widths []float64) [][]float64 {
	geometry, recent := f.geometry(), &recentScans
	recent.Lock()
	entries := recent.entries
	recent.Unlock()
	for _, entry := range entries {
		if slices.Equal(entry.geometry, geometry) {
			return entry.shapes
		}
	}
	shapes := make([][]float64, len(widths))
	for i, width := range widths {
		shapes[i] = slices.Clone(f.smoothedShape(width))
	}
	const mostSamples = 1000 // so that all entries take under 10 MB
	if len(f.data) <= mostSamples {
		recent.Lock()
		recent.entries[recent.next], recent.next = scannedShapes{geometry, shapes}, (recent.next+1)%len(entries)
		recent.Unlock()
	}
	return shapes
}

func (f *fitter) geometry() []float64 {
	s := &f.shape
	numbers := make([]float64, 0, 6+3*len(s.humps)+2*len(f.data)+len(f.edges))
	numbers = append(numbers, float64(len(s.humps)), float64(len(f.data)), s.plateFrom, s.plateTo, s.from, s.to)
	for _, h := range s.humps {
		numbers = append(numbers, h.left, h.right, h.share)
	}
	for _, d := range f.data {
		numbers = append(numbers, d.X, d.Weight)
	}
	return append(numbers, f.edges...)
}
