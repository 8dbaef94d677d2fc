package table

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/textfile"
	"bspfem/internal/input/units"
)

var (
	separatorLine = lazy.Regexp(`^(?i)"?sep=([,;|\t])"?[ ,;\t]*\n`) // Excel's
	spaceRun      = lazy.Regexp(` +([(\[])?`)
)

// spaces stands for the delimiter of a table aligned with blanks.
const spaces = ' '

func (t *Table) readText(data []byte) ([]Row, error) {
	text, note, err := textfile.Decode(t.File, data)
	if err != nil {
		return nil, err
	}
	if note != "" {
		t.Notes = append(t.Notes, note)
	}
	if strings.HasPrefix(strings.TrimSpace(text), "<") {
		return nil, fault.At(t.File, 0, "", "this is HTML or XML, not a table of text; save it as CSV or xlsx")
	}
	text = strings.NewReplacer("，", ",", "；", ";", "“", `"`, "”", `"`).Replace(text)
	var delimiter rune
	if found := separatorLine().FindStringSubmatch(text); found != nil {
		delimiter, _ = utf8.DecodeRuneInString(found[1])
		text = text[len(found[0])-1:]
	} else {
		delimiter = detectDelimiter(text)
	}
	t.delimiter = delimiter
	t.doubtfulPoint = delimiter == ';' // a spreadsheet uses it where the comma is decimal
	return t.split(text, delimiter)
}

// detectDelimiter looks at the lines that hold digits. Tabs, semicolons and bars are seldom there for another
// reason; commas and blanks often are, so the one that leaves more cells as numbers wins.
func detectDelimiter(text string) rune {
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.Trim(line, " \n"); strings.ContainsAny(line, "0123456789") && line[0] != '#' {
			lines = append(lines, strings.TrimRight(line[:min(len(line), 2000)], "\t"))
		}
		if len(lines) == 200 {
			break
		}
	}
	if len(lines) == 0 {
		lines = strings.SplitN(strings.TrimSpace(text), "\n", 2)[:1]
	}
	lines = lines[len(lines)/3:] // titles come first
	for _, delimiter := range "\t;|" {
		count := 0
		for _, line := range lines {
			if len(splitLine(strings.ReplaceAll(line, ",\t", ","), delimiter)) > 1 {
				count++
			}
		}
		if 2*count > len(lines) && !withinCommaCells(text, lines[len(lines)-1], delimiter) {
			return delimiter
		}
	}
	if numericShare(lines, spaces) > numericShare(lines, ',') {
		return spaces
	}
	return ','
}

// withinCommaCells reports whether a character is only text in the cells of a table separated by commas: a header
// without it has as many cells as a given row, and so have the rows that follow.
func withinCommaCells(text, row string, character rune) bool {
	width, matched := len(splitLine(row, ',')), 0
	for line := range strings.Lines(text[:min(len(text), 1<<16)]) {
		cells := splitLine(line, ',')
		numbers, _ := Row{Cells: cells}.count()
		switch {
		case matched == 20:
			return width > 1
		case len(cells) == width && (matched > 0 || numbers == 0 && !strings.ContainsRune(line, character)):
			matched++
		case matched > 0 && cells != nil:
			return false
		}
	}
	return width > 1 && matched > 1
}

func splitLine(line string, delimiter rune) []string {
	cells, _ := newReader(line, delimiter).Read() // lazy quotes leave only the end of the text as an error
	return cells
}

func numericShare(lines []string, delimiter rune) float64 {
	total := 0.0
	for _, line := range lines {
		cells := splitLine(line, delimiter)
		numbers, filled := Row{Cells: cells}.count()
		if len(cells) > 1 && (delimiter != spaces || numbers > 1) { // "6 mm" is one cell
			total += float64(numbers) / float64(max(filled, 1))
		}
	}
	return total
}

func newReader(text string, delimiter rune) *csv.Reader {
	if delimiter == spaces {
		text, delimiter = tabbed(text), '\t'
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	return reader
}

// tabbed turns runs of blanks into tabs. A unit in brackets stays with the name before it.
func tabbed(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " "))
		if comment, isComment := strings.CutPrefix(line, "#"); isComment {
			line = "#" + strings.TrimSpace(comment)
		}
		unitsOnly := strings.HasPrefix(line, "(") || strings.HasPrefix(line, "[")
		out.WriteString(spaceRun().ReplaceAllStringFunc(line, func(run string) string {
			if bracket := strings.TrimLeft(run, " "); bracket == "" || unitsOnly {
				return "\t" + bracket
			}
			return run
		}))
		out.WriteByte('\n')
	}
	return out.String()
}

func (t *Table) split(text string, delimiter rune) ([]Row, error) {
	if !withinLimits(text, delimiter) {
		return nil, t.tooManyCells()
	}
	var rows []Row
	reader := newReader(text, delimiter)
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, fault.At(t.File, 0, "", "%v", err)
		}
		line, _ := reader.FieldPos(0)
		if line <= len(t.lineNumbers) {
			line = t.lineNumbers[line-1]
		}
		for _, cell := range cells {
			if swallowsRows(cell, delimiter) {
				return nil, fault.At(t.File, line, "", "a quotation mark opens here and is not closed on its row; close or remove it")
			}
		}
		rows = append(rows, Row{Line: line, Cells: cells})
	}
}

// withinLimits counts rows and cells without making them.
func withinLimits(text string, delimiter rune) bool {
	rows, cells := 0, 0
	for line := range strings.Lines(text) {
		width := 1
		if delimiter == spaces {
			for range strings.FieldsSeq(line) {
				width++
			}
		} else {
			width += strings.Count(line, string(delimiter))
		}
		if rows, cells = rows+1, cells+width; rows > maxRows || width > maxColumns || cells > MaxCells {
			return false
		}
	}
	return true
}

// swallowsRows tells a stray quotation mark from a cell with a line break in it: the lines it takes in hold numbers.
func swallowsRows(cell string, delimiter rune) bool {
	_, rest, broken := strings.Cut(cell, "\n")
	if !broken {
		return false
	}
	next, _, _ := strings.Cut(strings.TrimLeft(rest, "\n"), "\n")
	numbers, filled := Row{Cells: splitLine(next, delimiter)}.count()
	return numbers > 0 && filled > 1 && (delimiter != spaces || numbers > 1)
}

func (t *Table) tooManyCells() error {
	return fault.At(t.File, 0, "", "the table is beyond the limit of %d rows, %d columns or %d cells; keep only what is needed",
		maxRows, maxColumns, MaxCells)
}

// decimalEvidence returns the decimal separator that a cell proves, such as the comma of "0,125" but not of "1,250".
func decimalEvidence(cell string) units.Mark {
	last := strings.LastIndexAny(cell, ".,")
	if last < 0 {
		return units.UnknownMark
	}
	asPoint, err := units.Read(cell, units.Point)
	if asComma, _ := units.Read(cell, units.Comma); err != nil || asComma != asPoint {
		return units.UnknownMark
	}
	mark := units.Mark(cell[last])
	if strings.Count(cell, cell[last:last+1]) > 1 { // 1,200,000
		return units.Point + units.Comma - mark
	}
	return mark
}
