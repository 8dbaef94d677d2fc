package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"bspfem/internal/input/textfile"
)

// A logger's file of over wholeBytes is read as a stream, of which evenly spaced rows are kept.
const (
	wholeBytes = 8 << 20
	// headLines hold any header, and enough rows to show the layout.
	headLines = 1000
	// The rows kept are between half of these limits and all.
	thinnedRows  = 100_000
	thinnedCells = 1_000_000
)

type numberedLine struct {
	number int
	text   []byte
}

// thinner keeps every stride-th line, the captions, and the lines of the highest and the lowest load.
type thinner struct {
	head, even, captions []numberedLine
	extremes             [2]numberedLine
	reached              [2]float64
	seen, stride, most   int
	// load counts the delimiters before the load's cell.
	load      int
	delimiter byte
	// lettered is set if rows of data start with a letter, as a caption does.
	lettered bool
}

// readThinned returns nil for a file that is no record in time, or whose head cannot be read: it is then read whole.
func (l *Laboratory) readThinned(path string) (*Table, error) {
	var th thinner
	number, usable := 0, false
	err := textfile.EachLine(path, func(line []byte) bool {
		if number++; number > headLines {
			th.add(numberedLine{number, line})
			return true
		}
		th.head = append(th.head, numberedLine{number, bytes.Clone(line)})
		usable = number == headLines && th.start(l, path)
		return usable || number < headLines
	})
	if err != nil || !usable {
		return nil, err
	}
	lines := slices.Concat(th.head, th.even, th.captions, th.extremes[:])
	slices.SortFunc(lines, func(a, b numberedLine) int { return a.number - b.number })
	lines = slices.CompactFunc(slices.DeleteFunc(lines, func(l numberedLine) bool { return l.number == 0 }), func(a, b numberedLine) bool { return a.number == b.number })
	t := &Table{File: path, lab: l}
	for _, line := range lines {
		t.lineNumbers = append(t.lineNumbers, line.number)
	}
	if th.stride > 1 {
		t.note("of its %d lines, one in %d was kept, and those of the highest and the lowest load", number, th.stride)
	}
	return parse(t, "", joined(lines))
}

func joined(lines []numberedLine) []byte {
	size := 0
	for _, line := range lines {
		size += len(line.text) + 1
	}
	text := make([]byte, 0, size)
	for _, line := range lines {
		text = append(append(text, line.text...), '\n')
	}
	return text
}

// start learns the layout from the head of the file.
func (th *thinner) start(l *Laboratory, path string) bool {
	t, err := l.Parse(path, joined(th.head))
	if err != nil {
		return false
	}
	load, inTime := l.Load(t)
	th.load, th.delimiter, th.stride = t.margin+load.Index, byte(t.delimiter), 1
	th.most = max(2*headLines, min(thinnedRows, thinnedCells/len(t.Columns)))
	th.lettered = label().MatchString(t.Rows[len(t.Rows)-1].Cells[0])
	th.reached = [2]float64{math.Inf(-1), math.Inf(-1)}
	return inTime
}

// add must copy the line's text to keep it.
func (th *thinner) add(line numberedLine) {
	if text := bytes.TrimLeft(line.text, ` "#`); !th.lettered && len(th.captions) < headLines && len(text) > 0 && text[0] >= 'A' {
		th.captions = append(th.captions, numberedLine{line.number, bytes.Clone(line.text)})
		return
	}
	if th.seen%th.stride == 0 {
		if len(th.even) == th.most&^1 {
			for i := range len(th.even) / 2 {
				th.even[i] = th.even[2*i]
			}
			th.even, th.stride = th.even[:len(th.even)/2], 2*th.stride
		}
		th.even = append(th.even, numberedLine{line.number, bytes.Clone(line.text)})
	}
	th.seen++
	load := th.loadOf(line.text)
	for i, value := range [2]float64{load, -load} {
		if value > th.reached[i] && value < 1e9 && !looksLikeMarker(math.Abs(value)) {
			th.reached[i], th.extremes[i] = value, numberedLine{line.number, append(th.extremes[i].text[:0], line.text...)}
		}
	}
}

// loadOf returns the load of a line in the file's unit, or NaN unless it is plainly written.
func (th *thinner) loadOf(text []byte) float64 {
	var cell []byte
	for range th.load + 1 {
		if th.delimiter == spaces {
			text = bytes.TrimLeft(text, " ")
		}
		cell, text, _ = bytes.Cut(text, []byte{th.delimiter})
	}
	var buffer [32]byte
	digits := append(buffer[:0], bytes.Trim(cell, ` "`)...)
	if comma := bytes.IndexByte(digits, ','); comma >= 0 {
		digits[comma] = '.'
	}
	value, err := strconv.ParseFloat(string(digits), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}
