package table

import (
	"slices"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/units"
)

// statedUnit is a unit that a title, a comment or a footnote gives for the readings.
type statedUnit struct {
	units.Unit
	text string
	line int
	// subject is the folded words that it is stated of, and general is set if they speak of all the readings.
	subject []string
	general bool
}

var (
	token       = lazy.Regexp(`[\pL%‰][\pL\d/^]*|[-+]?\d[\d.]*|[,;:=()\[\]]`)
	generalWord = lazy.Regexp(`^(all|values?|data|readings?|results?|measurements?|lengths?|dimensions?|forces?|loads?|displacements?|deflections?|slips?|strains?)$`)
	customary   = lazy.Regexp(`(?i)\b(imperial|customary|english|u\.?s\.?|inch-pound)\b`)
)

func (r Row) text() string { return units.Plain(strings.Join(r.Cells, ", ")) }

// unitsStatedIn reads "Units: in and lbf", "slip in mm, load in kN" and "Force, kip". A unit next to a number, as in
// "Span 7.2 m" or "Span (m), 7.2", is that number's.
func unitsStatedIn(row Row) (stated []statedUnit) {
	text := row.text()
	tokens, speaksOfUnits := token().FindAllString(text, -1), unitWord().MatchString(text)
	beside := func(i, step int) string { // the next word or number
		for i += step; 0 <= i && i < len(tokens); i += step {
			if !strings.Contains(",;:=()[]", tokens[i]) {
				return tokens[i]
			}
		}
		return ""
	}
	var subject []string
	for i, word := range tokens {
		unit, ok := unitNamed(word)
		if strings.EqualFold(word, "in") { // the inch, unless it leads to something
			next := strings.ToLower(tokens[min(i+1, len(tokens)-1)])
			ok = i == len(tokens)-1 || strings.Contains(",;)]", next) || next == "and" || next == "for" ||
				i > 0 && speaksOfUnits && strings.Contains(":=", tokens[i-1]) && slices.Contains([]string{"lb", "lbs", "lbf", "kip", "kips"}, next)
		}
		switch {
		case !ok:
			if name := fold(word); name != "" && name != "in" && name != "and" {
				subject = append(subject, name)
			}
			continue
		case isNumber(beside(i, -1)) && (!speaksOfUnits || isNumber(tokens[i-1])), isNumber(beside(i, 1)) && !speaksOfUnits:
		default:
			general := speaksOfUnits || slices.ContainsFunc(subject, generalWord().MatchString) || len(subject) == 0 && (len(stated) == 0 || stated[len(stated)-1].general)
			if general || len(word) > 1 || strings.EqualFold(beside(i, -1), "in") || len(subject) == 1 {
				stated = append(stated, statedUnit{unit, word, row.Line, subject, general})
			}
		}
		subject = nil
	}
	if len(stated) == 1 && speaksOfUnits && stated[0].Kind == units.ForcePerLength { // "Units: lbf/in" names a system
		for part := range strings.SplitSeq(stated[0].text, "/") {
			if unit, ok := unitNamed(part); ok {
				stated = append(stated, statedUnit{unit, part, row.Line, stated[0].subject, true})
			}
		}
	}
	return stated
}

// unitNamed is stricter than [units.ParseUnit], to which the word "min" is a metre times an inch.
func unitNamed(word string) (units.Unit, bool) {
	unit, err := units.ParseUnit(word)
	simple := unit.Kind == units.Length || unit.Kind == units.Force || unit.Kind == units.Ratio || strings.Contains(word, "/")
	return unit, err == nil && simple && word != "M" && word != "n"
}

// withStatedUnit gives a column without a unit the one that the text around the table states for it.
func (t *Table) withStatedUnit(column Column, kind units.Kind) (Column, error) {
	if column.Unit != "" {
		return column, nil
	}
	isOf := func(s statedUnit, c Column) bool {
		name := fold(c.Name)
		return name != "" && (slices.Contains(s.subject, name) || slices.Contains(s.subject, name+"s") || strings.HasSuffix(strings.Join(s.subject, ""), name) && len(name) > 3)
	}
	var own, general, others []statedUnit
	for _, row := range slices.Concat(t.remarks, t.unitColumns()) {
		for _, s := range unitsStatedIn(row) {
			switch {
			case s.Kind != kind:
			case isOf(s, column):
				own = append(own, s)
			case slices.ContainsFunc(t.Columns, func(c Column) bool { return isOf(s, c) && !unitWord().MatchString(c.Header) }):
			case s.general:
				general = append(general, s)
			case s.Factor != 1 && len(s.text) > 1:
				others = append(others, s)
			}
		}
	}
	if own == nil {
		own = general
	}
	example := fault.Quote(column.Name + " (" + kind.Base() + ")")
	if own == nil {
		for _, row := range t.remarks {
			if text := row.text(); kind != units.Ratio && unitWord().MatchString(text) && customary().MatchString(text) {
				return column, fault.At(t.File, row.Line, column.Label(), "%s does not say which unit this column has; put it in the heading, as in %s", fault.Quote(text), example)
			}
		}
		if others != nil && kind != units.Ratio {
			t.note("line %d mentions the unit %s, but %s has none and was read in %s; to be plain, put its unit in the heading",
				others[0].line, others[0].text, fault.Quote(column.Label()), kind.Base())
		}
		return column, nil
	}
	if i := slices.IndexFunc(own, func(s statedUnit) bool { return s.Factor != own[0].Factor }); i >= 0 {
		return column, fault.At(t.File, own[i].line, column.Label(), "the text around the table gives both %s and %s as units; put this column's in its heading, as in %s",
			own[0].text, own[i].text, example)
	}
	if column.Unit = own[0].text; own[0].Factor != 1 {
		t.note("%s was read in the unit %s, as line %d says", fault.Quote(column.Label()), fault.Quote(column.Unit), own[0].line)
	}
	return column, nil
}

// unitColumns returns, as remarks, what the columns headed "unit" or "force unit" hold.
func (t *Table) unitColumns() (remarks []Row) {
	for _, column := range t.Columns {
		if !unitWord().MatchString(column.Header) {
			continue
		}
		seen := map[string]bool{}
		for _, row := range t.Rows {
			if cell := row.Cells[column.Index]; !seen[cell] && len(seen) < 10 {
				seen[cell], remarks = true, append(remarks, Row{Line: row.Line, Cells: []string{column.Header, cell}})
			}
		}
	}
	return remarks
}

var missingValue = lazy.Regexp(`(?i)\b(?:missing|no[ _]?data|no[ _]reading|invalid|fill[ _]?value|error[ _](?:value|code)|nan)[a-z_ ]*[:=, ]+(-?\d[\d.e+]*)`)

// statedMarker returns the number that the text around the table says stands for a missing value.
func (t *Table) statedMarker() (marker float64, found bool) {
	for _, row := range t.remarks {
		if parts := missingValue().FindStringSubmatch(row.text()); parts != nil {
			q, err := units.Read(parts[1], units.Point)
			return q.Value, err == nil && (q.Value < 0 || q.Value >= 99) // else it is a count of them
		}
	}
	return 0, false
}
