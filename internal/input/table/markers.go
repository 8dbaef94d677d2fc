package table

import (
	"math"
	"slices"
	"strconv"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/units"
)

var (
	markerText = lazy.Regexp(`^(?i)([-+]?(inf(inity)?|nan|over(flow|load|range)?|under(flow|range)?|ovfl?|ol|1\.#\w+)|burn ?out|open|err(or)?|null|none|[-*#+?]{2,}|\*)$`)
	// Rows of nines, Campbell's 6999 and 7999, and the ends of 16- and 32-bit integers.
	markerDigits = lazy.Regexp(`^(9{2,}(\.9+)?|[678]999|8888|3276[78]|6553[56]|214748364[78])$`)
)

// Readings is [Table.Numbers] for a gauge. A logger's marks of a missing reading, such as −9999 or OVER, become NaN,
// with a note. The column is returned with the unit in which it was read, which the text around the table may state.
func (t *Table) Readings(column Column, kind units.Kind) ([]float64, Column, error) {
	column, err := t.withStatedUnit(column, kind)
	if err != nil {
		return nil, column, err
	}
	unit, err := t.unitOf(column, kind)
	if err != nil {
		return nil, column, err
	}
	var faults fault.List
	var marked []int
	values := make([]float64, len(t.Rows))
	for i, row := range t.Rows {
		if values[i], err = t.number(row, column, unit); err != nil && markerText().MatchString(row.Cells[column.Index]) {
			values[i], marked = math.NaN(), append(marked, i)
		} else if faults.Include(err); len(faults) == 5 {
			break
		}
	}
	if faults != nil {
		return nil, column, faults.Err()
	}
	stated, isStated := t.statedMarker()
	for i, value := range values {
		if isStated && value == unit.Convert(stated) {
			values[i], marked = math.NaN(), append(marked, i)
		}
	}
	for range 4 { // a logger has a mark for each end of its range, and for a broken wire
		found := markers(values, unit.Factor)
		for _, i := range found {
			values[i] = math.NaN()
		}
		if marked = append(marked, found...); found == nil {
			break
		}
	}
	if marked != nil {
		first := t.Rows[slices.Min(marked)]
		t.note("%s on line %d, under %s, is a marker of a missing reading, not a measurement; %d such left out",
			first.Cells[column.Index], first.Line, fault.Quote(column.Label()), len(marked))
	}
	return values, column, nil
}

// markers returns the places of one value that cannot be a reading. The factor is that of the column's unit.
func markers(values []float64, factor float64) []int {
	low, high, suspects := math.Inf(1), math.Inf(-1), map[float64]bool{}
	for _, value := range values {
		if size := math.Abs(value / factor); size >= 1e20 || size >= 98.9 && looksLikeMarker(size) {
			suspects[value] = true
		} else if !math.IsNaN(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	var found []int
	for i, value := range values {
		if suspects[value] && low <= high && outOfLine(values, i, factor, low, high, suspects) {
			found = append(found, i)
		}
	}
	if found != nil || low >= high {
		return found
	}
	// Any other value is one if it is a thousand times the rest, which vary.
	extreme, next, distinct := high, 0.0, map[float64]bool{}
	if -low > high {
		extreme = low
	}
	for i, value := range values {
		if math.Abs(value) == math.Abs(extreme) {
			found = append(found, i)
		} else if !math.IsNaN(value) {
			if next = max(next, math.Abs(value)); len(distinct) < 4 {
				distinct[value] = true
			}
		}
	}
	if len(distinct) < 4 || math.Abs(extreme) < 1000*next || math.Abs(extreme/factor) < 1000 {
		return nil
	}
	return found
}

func looksLikeMarker(size float64) bool {
	if whole := int64(size+1e-6) % 100; whole != 99 && whole != 88 && whole != 67 && whole != 68 && whole != 35 && whole != 36 && whole != 47 && whole != 48 {
		return false // the quick way for nearly every reading
	}
	return markerDigits().MatchString(strconv.FormatFloat(units.Tidy(size), 'f', -1, 64))
}

// outOfLine reports whether a value that looks like a marker is far from the other readings, which lie from low to
// high, or from its neighbours. A load of 99.9 kN may well have been measured.
func outOfLine(values []float64, i int, factor, low, high float64, suspects map[float64]bool) bool {
	value := values[i]
	if value > 5*max(high, -low) || value < -5*max(high, -low) || value < 0 && high > -low && value < 2*min(low, 0) {
		return high > low || math.Abs(value/factor) >= 999
	}
	neighbour := func(step int) float64 {
		for k := i + step; 0 <= k && k < len(values) && (k-i)*step < 1000; k += step {
			if !suspects[values[k]] && !math.IsNaN(values[k]) {
				return values[k]
			}
		}
		return math.NaN()
	}
	before, after := neighbour(-1), neighbour(1)
	if math.IsNaN(after) && math.Abs(value/factor) >= 9999 && math.Abs(value) < math.Abs(before)/2 {
		after = before
	}
	beyond := max(min(before, after)-value, value-max(before, after))
	return beyond > 0.2*(high-low) && math.Abs(value/factor) >= 999 || beyond > 0.8*(high-low) && len(values) > 7
}
