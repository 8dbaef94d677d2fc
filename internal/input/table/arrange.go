package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/units"
)

var decimalLine = lazy.Regexp(`^(?i)#\s*decimal\s*[:=]?\s*(comma|point)\b`)

// arrange finds the header, the units and the data among the rows of a file.
func (t *Table) arrange(rows []Row) error {
	rows, commented := t.clean(rows)
	if len(rows) == 0 {
		return fault.At(t.File, 0, "", "the table is empty")
	}
	header, unitRow, data := findHeader(rows)
	if header.Cells == nil && len(data) > 0 {
		// numpy and gnuplot write the header as a comment.
		if i := slices.IndexFunc(commented, func(r Row) bool { return r.Line == data[0].Line-1 }); i >= 0 && len(commented[i].Cells) == len(data[0].Cells) {
			header = commented[i]
		}
	}
	h, data := t.completeHeading(heading{names: header, units: unitRow}, rows, data)
	if t.lab != nil {
		h, data = t.channelHeading(h, rows, data)
		t.remarks = slices.DeleteFunc(commented, func(r Row) bool { return r.Line == h.names.Line })
		data = t.setAside(h, rows, data)
	}
	t.HeaderLine = h.names.Line
	data = t.withoutFooter(slices.DeleteFunc(data, h.repeatedBy))
	if len(data) == 0 {
		return t.Fault("the table has a header but no rows of data")
	}
	named := len(h.names.Cells)
	if slices.ContainsFunc(data, func(r Row) bool { return len(r.Cells) > named }) {
		named = max(named, len(h.groups.Cells))
	}
	width := named
	for _, row := range data {
		// In a workbook no number can have been split at its comma.
		if named > 0 && len(row.Cells) > named && isNumber(row.Cells[len(row.Cells)-1]) && t.sheet == nil {
			return fault.At(t.File, row.Line, "", "this row has %d cells, but the header on line %d has %d; name every column, "+
				"and if commas mark decimals, separate the cells with semicolons", len(row.Cells), t.HeaderLine, named)
		}
		width = max(width, len(row.Cells))
	}
	if width*len(data) > MaxCells {
		return t.tooManyCells()
	}
	t.Columns = t.columns(h, width)
	for i := range data {
		data[i].Cells = append(data[i].Cells, make([]string, width-len(data[i].Cells))...)
	}
	t.Rows = data
	if err := t.spreadMerged(); err != nil {
		return err
	}
	t.noteHidden()
	t.noteUnnamed()
	t.findMark()
	return nil
}

// noteUnnamed tells of numbers that stand beside a workbook's table, or in a column that lacks its heading.
func (t *Table) noteUnnamed() {
	if t.sheet == nil || t.HeaderLine == 0 {
		return
	}
	for _, row := range t.Rows {
		if i := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Header == "" && row.numeric(c.Index) }); i >= 0 {
			t.note("cell %s holds a number under no heading in row %d, so it is not used", t.cellName(row.Line, i), t.HeaderLine)
			return
		}
	}
}

func (r Row) cell(i int) string {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

// clean trims the cells, drops empty rows and the empty margins, and sets comments aside.
func (t *Table) clean(rows []Row) (kept, commented []Row) {
	margin := MaxCells
	for _, row := range rows {
		for i, cell := range row.Cells {
			if row.form(i) == typed && strings.TrimSpace(cell) == "#N/A" {
				row.set(i, cell, lookupFailed)
			}
			row.Cells[i] = cleanCell(cell)
		}
		for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if len(row.Cells) == 0 {
			continue
		}
		// "#" alone heads a column of row numbers, and "#3" or "#DIV/0!" beside numbers is data.
		if comment, ok := strings.CutPrefix(row.Cells[0], "#"); ok && (len(row.Cells) == 1 || comment != "" && !isDataBeside(row)) {
			if found := decimalLine().FindStringSubmatch(strings.Join(row.Cells, " ")); found != nil {
				if t.mark = units.Point; strings.EqualFold(found[1], "comma") {
					t.mark = units.Comma
				}
			}
			row.Cells[0] = strings.TrimSpace(comment)
			commented = append(commented, row)
			continue
		}
		margin = min(margin, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
		kept = append(kept, row)
	}
	for i := range kept {
		kept[i].Cells, kept[i].forms = kept[i].Cells[margin:], kept[i].forms[min(margin, len(kept[i].forms)):]
	}
	t.margin = margin
	return kept, commented
}

var dataWithHash = lazy.Regexp(`^#(\d+|[A-Z/0]+[!?])$`)

func isDataBeside(row Row) bool {
	return row.form(0) != typed || dataWithHash().MatchString(row.Cells[0])
}

func cleanCell(cell string) string {
	cell = strings.Trim(strings.TrimSpace(strings.ReplaceAll(cell, "\u00a0", " ")), "\u200b")
	if inner, ok := strings.CutPrefix(cell, `="`); ok { // how programs stop Excel from converting a cell
		cell = strings.TrimSuffix(inner, `"`)
	}
	if rest, ok := strings.CutPrefix(cell, "'"); ok { // a spreadsheet's mark of text, or single quotes
		cell = strings.TrimSuffix(rest, "'")
	}
	if len(cell) <= 4 {
		switch strings.ToLower(units.Plain(cell)) {
		case "nan", "na", "n/a", "#n/a", "n.a.", "-", "--":
			return ""
		}
	}
	return cell
}

func isNumber(cell string) bool {
	if !strings.ContainsAny(cell, "0123456789０１２３４５６７８９") {
		return false
	}
	_, err := units.Read(cell, units.Point)
	return err == nil || errors.Is(err, units.ErrAmbiguous)
}

// numeric reports whether a cell holds a number, or what a spreadsheet has put in place of one.
func (r Row) numeric(i int) bool { return r.form(i) >= date || isNumber(r.cell(i)) }

func (r Row) count() (numbers, filled int) {
	for i, cell := range r.Cells {
		if cell != "" {
			filled++
		}
		if r.numeric(i) {
			numbers++
		}
	}
	return numbers, filled
}

// sampled is how many rows are looked at to find where the data start.
const sampled = 500

// firstData returns the first row that has numbers wherever most rows have, or −1 if no column is numeric.
func firstData(rows []Row) int {
	votes := map[int]int{}
	for _, row := range rows[:min(len(rows), sampled)] {
		if numbers, _ := row.count(); numbers == 0 {
			continue
		}
		for i, cell := range row.Cells {
			if row.numeric(i) {
				votes[i]++
			} else if cell != "" {
				votes[i]--
			}
		}
	}
	isData := func(row Row) bool {
		numbers, filled := row.count()
		for i, cell := range row.Cells {
			if votes[i] > 0 && cell != "" && !row.numeric(i) {
				return false
			}
		}
		return numbers > 0 && (filled > 1 || len(votes) == 1) // a year or a number alone is a title
	}
	start := afterPreamble(rows)
	for i, row := range rows[:min(len(rows), sampled)] {
		if i < start {
			continue
		}
		if row.listsLoads() && i+2 < len(rows) {
			if numbers, filled := rows[i+1].count(); numbers == 0 && filled > 1 && isData(rows[i+2]) {
				continue // load levels, above the rest of their heading
			}
		}
		if isData(row) {
			return i
		}
	}
	return -1
}

// afterPreamble skips the pairs such as "Span, 7200" that stand above a wider header.
func afterPreamble(rows []Row) int {
	for i, row := range rows[:min(len(rows), sampled)] {
		if numbers, filled := row.count(); filled > 2 && numbers == 0 && i+1 < len(rows) && len(rows[i+1].Cells) > 2 {
			return i
		} else if filled > 2 {
			return 0
		}
	}
	return 0
}

// findHeader takes for the header the fullest row of words above the data, and of several the last.
func findHeader(rows []Row) (header, unitRow Row, data []Row) {
	first := firstData(rows)
	above, best, fullest := rows[:max(first, 0)], -1, 0
	if first < 0 {
		above = rows[:min(len(rows), sampled)]
	}
	for i, row := range above {
		numbers, filled := row.count()
		if numbers > 0 || i == best+1 && best >= 0 && isUnitRow(row) && fullest > 1 {
			continue
		}
		if filled > fullest || filled == fullest && first >= 0 {
			best, fullest = i, filled
		}
	}
	if first >= 0 {
		if _, filled := rows[first].count(); best < 0 || fullest == 1 && filled > 1 { // titles at most
			if first > 0 && len(rows[first-1].Cells) >= filled && !isNumber(rows[first-1].Cells[0]) {
				return rows[first-1], Row{}, rows[first:] // a header with numbers in it
			}
			return Row{}, Row{}, rows[slices.IndexFunc(rows, func(r Row) bool { return r.Line >= rows[first].Line || looksLikeData(r, filled) }):]
		}
	}
	if best < 0 {
		return Row{}, Row{}, rows
	}
	if best > 0 && isUnitRow(rows[best]) && len(rows[best-1].Cells) >= len(rows[best].Cells) {
		best-- // a header with numbers in it, above its units
	}
	header, data = rows[best], rows[best+1:]
	if len(data) > 0 && isUnitRow(data[0]) {
		unitRow, data = data[0], data[1:]
	}
	return header, unitRow, data
}

// looksLikeData keeps a mistyped first row of a table without a header, so that it is reported and not skipped.
func looksLikeData(row Row, width int) bool {
	return len(row.Cells) == width && isNumber(row.Cells[0])
}

func unitOfCell(cell string) string {
	if cell = strings.Trim(units.Plain(cell), "()[]{}<>$ "); isNoUnit(cell) {
		return ""
	}
	return strings.TrimPrefix(cell, "in ")
}

// otherUnit matches the units of a logger's other channels, which no column that is read can have.
var otherUnit = lazy.Regexp(`^(?i)(m?s|secs?|seconds?|h|hz|[mµμu]?v(/v)?|volts?|m?a|(deg|°) ?[cf]?|[ck]|bar|rad|ts|rn|counts?|cycles?|%? ?rh)$`)

// isUnitRow reports whether a row has no numbers, and units in at least half of its cells.
func isUnitRow(row Row) bool {
	known, other := 0, 0
	for _, cell := range row.Cells {
		switch unit := unitOfCell(cell); {
		case unit == "":
		case isUnit(unit):
			known++
		case otherUnit().MatchString(unit):
		case isNumber(cell):
			return false
		default:
			other++
		}
	}
	return known > 0 && known >= other
}

var summaryWord = lazy.Regexp(`^(?i)(grand total|total|sum|mean|average|max|maximum|min|minimum|合计|总计|平均)[:：]?$`)

// withoutFooter drops the last rows of a table of several columns that hold a remark, a total or the like.
func (t *Table) withoutFooter(data []Row) []Row {
	end := len(data)
	isFooter := func(r Row) bool {
		return len(r.Cells) == 1 && !r.numeric(0) && !t.underMerged(r) || summaryWord().MatchString(cmp.Or(r.Cells...))
	}
	for end > 1 && len(data[0].Cells) > 1 && isFooter(data[end-1]) {
		end--
	}
	if end < len(data) {
		t.note("the rows from line %d on were taken for remarks or totals, and left out", data[end].Line)
	}
	return data[:end]
}

// findMark settles the decimal separator, if the table shows one and only one.
func (t *Table) findMark() {
	if t.mark == units.UnknownMark {
		seen := map[units.Mark]bool{}
		for _, row := range t.Rows {
			for i, cell := range row.Cells {
				if row.form(i) != typed {
					continue
				}
				if !seen[units.Point] && strings.Contains(cell, ".") || !seen[units.Comma] && strings.Contains(cell, ",") {
					seen[decimalEvidence(cell)] = true
				}
			}
		}
		switch {
		case seen[units.Point] && seen[units.Comma]:
			t.doubtfulPoint = true
		case seen[units.Point]:
			t.mark = units.Point
		case seen[units.Comma]:
			t.mark = units.Comma
		}
	}
	t.doubtfulPoint = t.doubtfulPoint && t.mark == units.UnknownMark
}
