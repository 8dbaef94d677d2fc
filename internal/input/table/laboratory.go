package table

import (
	"os"
	"slices"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/units"
)

// Laboratory reads the tables of tests. Beyond what [Read] does, it finds the names and units in a logger's header,
// and sets aside the captions between blocks of rows.
type Laboratory struct {
	// Recognise scores a cell as the name of a channel: 2 for a name, 1 for a part of one, or else 0.
	Recognise func(cell string) int
	// Load returns the column of the load, and whether the table is a record in time. Only such a one may be thinned.
	Load func(*Table) (column Column, inTime bool)
}

// Read is [Read] for the table of a test. A record in time may be of any length.
func (l Laboratory) Read(path string) (*Table, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > wholeBytes {
		if t, err := l.readThinned(path); t != nil || err != nil {
			return t, err
		}
	}
	return read(&Table{File: path, lab: &l})
}

// Parse is [Parse] for the table of a test.
func (l Laboratory) Parse(name string, data []byte) (*Table, error) {
	return parse(&Table{File: name, lab: &l}, "", data)
}

// score says how much a row looks like the names of the channels. A row of units below it is good evidence.
func (l Laboratory) score(rows []Row, i int) (score int) {
	if numbers, filled := rows[i].count(); 2*numbers >= filled || filled < 2 || isUnitRow(rows[i]) {
		return 0
	}
	for _, cell := range rows[i].Cells {
		score += l.Recognise(cell)
	}
	if score > 0 && i+1 < len(rows) && isUnitRow(rows[i+1]) {
		score += 3
	}
	return score
}

// namesRow returns the row that most looks like the names of the channels, or −1. It is the heading that was
// found, unless another is better.
func (l Laboratory) namesRow(h heading, rows []Row) int {
	best, most, numeric := -1, 0, 0
	width := len(rows[min(len(rows)-1, sampled/2)].Cells)
	for i, row := range rows[:min(len(rows), sampled)] {
		if numbers, filled := row.count(); numbers > 1 && numbers == filled {
			if numeric++; numeric > 2 { // more than a summary above the record
				break
			}
		}
		score, found := l.score(rows, i), row.Line == h.names.Line
		if score > 0 && (found && score >= most || score > most && len(row.Cells) >= width-1) {
			best, most = i, score
		}
	}
	return best
}

var (
	unitWord  = lazy.Regexp(`(?i)(^|[^a-z])(units?|einheit(en)?|unités?|unidad(es)?)([^a-z]|$)|单位|単位|단위|единиц`)
	loadLevel = lazy.Regexp(`\d ?(kN|MN|N|kips?|lbf?|кН)`)
	timestamp = lazy.Regexp(`\d[-/.:]\d+[-/.:]\d|\d:\d\d`)
	label     = lazy.Regexp(`^\pL`)
)

// channelHeading corrects the heading of a logger's file, in which rows about the channels surround their names.
func (t *Table) channelHeading(h heading, rows, data []Row) (heading, []Row) {
	at := t.lab.namesRow(h, rows)
	if at < 0 || len(data) == 0 {
		return h, data
	}
	names := rows[at]
	switch lower := slices.IndexFunc(rows, func(r Row) bool { return r.Line == h.names.Line }); {
	case names.Line == h.names.Line:
	case names.Line == h.groups.Line && !isUnitRow(h.names) &&
		(h.units.Cells == nil || h.units.Line > h.names.Line || t.lab.score(rows, lower) > 0 || loadLevel().MatchString(strings.Join(h.names.Cells, ","))):
		return h, data // a heading of two rows
	default:
		h, data = heading{names: names}, rows[at+1:]
	}
	about := aboutChannels(data, strings.HasPrefix(rows[0].Cells[0], "HBM_CATMAN"))
	skipped := slices.Clone(data[:about])
	if i := slices.IndexFunc(skipped, isUnitRow); i >= 0 && h.units.Cells == nil {
		h.units = skipped[i]
		skipped = slices.Delete(skipped, i, i+1)
	}
	// LabVIEW's units stand above the names, behind a label in the column of the time.
	if i := slices.IndexFunc(rows[:at], func(r Row) bool {
		return len(r.Cells) > 2 && len(r.Cells) <= len(names.Cells) && unitWord().MatchString(r.Cells[0]) && isUnitRow(Row{Cells: r.Cells[1:]})
	}); i >= 0 && h.units.Cells == nil && isClock(names.Cells[0]) {
		if h.units = rows[i]; h.groups.Line == h.units.Line {
			h.groups = Row{}
		}
	}
	if len(skipped) > 0 {
		t.note("the names on line %d head the data from line %d on; the rows between describe the channels, and were skipped", names.Line, data[about].Line)
	}
	return h, data[about:]
}

var clockName = lazy.Regexp(`^(x?value|(total|elapsed|running|test)?time.*|date.*|zeit|t|step|scan|record|index|no|时间|時間|시간|время)$`)

// IsClock reports whether the column holds the time or counts the rows.
func (c Column) IsClock() bool { return isClock(c.Header) }

func isClock(heading string) bool {
	return clockName().MatchString(fold(Column{}.Renamed(heading).Name))
}

// aboutChannels counts the rows between the names and the data.
func aboutChannels(rows []Row, catman bool) (count int) {
	if len(rows) < 2 {
		return 0
	}
	usual := rows[min(len(rows)-1, 60, 3*len(rows)/4)]
	hasUnit := func(cell string) bool {
		q, err := units.Read(cell, units.Point)
		return err == nil && q.HasUnit
	}
	for i, row := range rows[:min(len(rows)-1, 60)] {
		numbers, filled := row.count()
		switch {
		case i-count > 2, count == 0 && i > 0: // the data have begun
			return count
		case numbers == 0 && (filled > 1 || i > 0),
			label().MatchString(row.Cells[0]) && (usual.numeric(0) || timestamp().MatchString(usual.Cells[0]) && !timestamp().MatchString(row.Cells[0])) && filled > 1,
			slices.ContainsFunc(row.Cells, hasUnit) && !slices.ContainsFunc(slices.Concat(usual.Cells, rows[i+1].Cells), hasUnit),
			catman && rows[i+1].Line > row.Line+1: // an empty line ends its header
			count = i + 1
		}
	}
	return count
}

// setAside keeps the text around the data as remarks, and takes out the captions and repeated headings within them.
func (t *Table) setAside(h heading, rows, data []Row) []Row {
	if len(data) == 0 {
		return data
	}
	for _, row := range rows {
		if row.Line < data[0].Line && row.Line != h.names.Line && row.Line != h.units.Line {
			t.remarks = append(t.remarks, row)
		}
	}
	t.Captions = map[int]string{}
	last := len(data) - 1
	isCaption := func(r Row) bool { return len(r.Cells) == 1 && !r.numeric(0) && !t.underMerged(r) }
	for ; last > 0 && isCaption(data[last]); last-- {
		t.remarks = append(t.remarks, data[last])
	}
	var kept, captions []Row
	caption, broken := "", false
	for i, row := range data {
		switch {
		case h.repeatedBy(row):
			broken = true
		case i < last && len(data[last].Cells) > 1 && data[last].numeric(0) && isCaption(row) && label().MatchString(row.Cells[0]):
			caption, broken, captions = row.Cells[0], true, append(captions, row)
		default:
			if broken {
				t.Captions[row.Line] = caption
			}
			kept, caption, broken = append(kept, row), "", false
		}
	}
	if t.remarks = append(t.remarks, captions...); len(captions) > 0 {
		t.note("%s on line %d, and any other text alone on a row, was taken for a caption", fault.Quote(captions[0].Cells[0]), captions[0].Line)
	}
	return kept
}

// Clock returns the column of the time or the step, if there is one of plain numbers.
func (t *Table) Clock() (values []float64) {
	for _, column := range t.Columns {
		if isClock(column.Header) {
			column.Unit = ""
			if values, err := t.Numbers(column, units.Ratio); err == nil {
				return values
			}
		}
	}
	return nil
}

// FindChannel is [Table.Find] for a name of the user's own, in which punctuation may count: "SG1.1" is not "SG11". Failing
// that, the heading may have the suffix of a logger's processing, as "SG1_Avg".
func (t *Table) FindChannel(name string) (column Column, found bool, err error) {
	exact := *t
	exact.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool {
		return !strings.EqualFold(strings.TrimPrefix(c.Name, "-"), units.Plain(name)) && !strings.EqualFold(c.Header, name)
	})
	if len(exact.Columns) == 1 {
		if column = exact.Columns[0]; strings.EqualFold(column.Header, name) { // "SG_N" is not in newtons
			column.Name, column.Unit = name, column.unitBelow
		}
		return column, true, nil
	}
	column, found, err = t.Find(name, name+" avg", name+" smp")
	if found && !slices.Equal(digitRuns().FindAllString(column.Name, -1), digitRuns().FindAllString(name, -1)) {
		return Column{}, false, nil
	}
	return column, found, err
}

var digitRuns = lazy.Regexp(`\d+`)
