package studyfiles

import (
	"bufio"
	"bytes"
	"strconv"
)

// caseFilter drops the lines of cases that are not wanted, which is far less work than parsing them. It gives no more
// than a line at a time, so that dropped counts the lines before the one in hand.
type caseFilter struct {
	lines *bufio.Reader
	// wanted is nil once every line is to pass.
	wanted  func(number int) bool
	line    []byte
	dropped int
}

func (f *caseFilter) Read(p []byte) (int, error) {
	for len(f.line) == 0 {
		if f.wanted == nil {
			return f.lines.Read(p)
		}
		line, err := f.lines.ReadSlice('\n')
		if len(line) == 0 {
			return 0, err
		}
		first, _, _ := bytes.Cut(line, []byte{','})
		if f.line = line; err != nil || bytes.IndexByte(line, '"') >= 0 {
			f.wanted = nil // from here a line may not be a row
		} else if number, err := strconv.Atoi(string(first)); err == nil && !f.wanted(number) {
			f.line = nil
			f.dropped++
		}
	}
	n := copy(p, f.line)
	f.line = f.line[n:]
	return n, nil
}
