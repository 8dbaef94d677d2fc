package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/units"
)

// Column is a column's place, counted from 0, and its heading. "Load (kN)", "Load [kN]", "Load/kN", "Load, kN" and
// "load_kN" all have the Name of their first word and the Unit kN, as has "Load" above a row of units.
type Column struct {
	Index              int
	Header, Name, Unit string
	// Group is the upper of two rows of headings, without its unit.
	Group string
	// unitBelow is the column's cell in the row of units, or else the unit of its group.
	unitBelow string
}

// Label names the column in a message.
func (c Column) Label() string {
	if c.Header == "" {
		return "column " + strconv.Itoa(c.Index+1)
	}
	return c.Header
}

var bracketed = lazy.Regexp(`^(.*?)[ _,/]*[(\[]\s*(?:in )?(.*?)\s*[)\]]$`)

// readings lists the ways to split the heading into a name and a unit, the likeliest first. There are several when
// a part of a name is also a unit, as in "v_m_N_per_mm".
func (c Column) readings() []Column {
	var all []Column
	add := func(name, unit string) {
		if isNoUnit(unit) {
			unit = ""
		}
		c.Name, c.Unit = strings.TrimRight(name, " _,/:"), cmp.Or(unit, c.unitBelow)
		all = append(all, c)
	}
	header := strings.Join(strings.Fields(units.Plain(c.Header)), " ")
	// A number in square brackets is a list's position, as in bars[1].
	if parts := bracketed().FindStringSubmatch(header); parts != nil && (!isPosition(parts[2]) || strings.HasSuffix(header, ")")) {
		if c.unitBelow == "" || isUnit(parts[2]) {
			add(parts[1], parts[2])
			return all
		}
	}
	for i, r := range header {
		if unit := strings.TrimSpace(header[min(i+1, len(header)):]); i > 0 && len(unit) < 40 && strings.ContainsRune(" _,/", r) {
			if unit = strings.TrimPrefix(unit, "in "); isUnit(unit) {
				add(header[:i], unit)
			}
		}
	}
	add(header, "")
	return all
}

func isPosition(text string) bool {
	_, err := strconv.Atoi(text)
	return err == nil
}

func isUnit(text string) bool {
	_, err := units.ParseUnit(text)
	return err == nil || strings.EqualFold(text, "mN") || text == "mPa" // the doubtful ones are reported on use
}

func isNoUnit(text string) bool { return slices.Contains([]string{"", "-", "--", "1", "/"}, text) }

// fold keeps the letters and digits of a name, in lower case.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, units.Plain(name))
}

// Find returns the column that has the first of these names to be present. Letter case, spaces and punctuation
// do not count, and a name may be given with its unit and its group, or without. Two columns of that name are an error.
func (t *Table) Find(names ...string) (column Column, found bool, err error) {
	readings := make([][]Column, len(t.Columns))
	for i, c := range t.Columns {
		readings[i] = c.readings()
		if own := readings[i][0]; c.Group != "" {
			before, after := own, own
			before.Name, after.Name = c.Group+" "+own.Name, own.Name+" "+c.Group
			readings[i] = append(readings[i], before, after)
		}
	}
	for _, name := range names {
		name = fold(name)
		var matches []Column
		for _, ways := range readings {
			if i := slices.IndexFunc(ways, func(c Column) bool { return fold(c.Name) == name }); i >= 0 && name != "" {
				if i > 0 && ways[i].Unit == "" && len(name) > 2 { // "load_kN" was asked for whole, unlike "v_m"
					i = 0
				}
				matches = append(matches, ways[i])
			} else if fold(ways[0].Header) == name && name != "" {
				matches = append(matches, ways[0])
			}
		}
		if len(matches) > 1 {
			return Column{}, false, t.Fault("columns %d and %d are both called %s; rename or remove one",
				matches[0].Index+1, matches[1].Index+1, fault.Quote(matches[0].Name))
		}
		if len(matches) == 1 {
			return matches[0], true, nil
		}
	}
	return Column{}, false, nil
}

// Need is [Table.Find] for a column that must be present. The first name is the one that a message asks for.
func (t *Table) Need(names ...string) (Column, error) {
	column, found, err := t.Find(names...)
	if err == nil && !found {
		err = t.Fault("there is no column %s; %s", fault.Quote(names[0]), t.Headings())
	}
	return column, err
}

// Headings lists the columns, for a message.
func (t *Table) Headings() string {
	if t.HeaderLine == 0 {
		return "the table has no header row"
	}
	var labels []string
	for _, c := range t.Columns[:min(len(t.Columns), 20)] {
		labels = append(labels, fault.Quote(c.Label()))
	}
	return "the columns are " + strings.Join(labels, ", ")
}

// Renamed returns the column as it would be under another heading.
func (c Column) Renamed(header string) Column {
	c.Header = header
	return c.readings()[0]
}
