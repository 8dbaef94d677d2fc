package table

import (
	"cmp"
	"slices"
	"strings"

	"bspfem/internal/input/units"
)

// heading is the rows above the data. Only a heading of two rows has groups, the upper one.
type heading struct{ groups, names, units Row }

// repeatedBy reports whether a row is one of the heading's, as above a pasted block.
func (h heading) repeatedBy(r Row) bool {
	return slices.Equal(r.Cells, h.names.Cells) || slices.Equal(r.Cells, h.units.Cells) || slices.Equal(r.Cells, h.groups.Cells)
}

// completeHeading finds the other row of a heading of two, above or below the one that was taken for the header.
func (t *Table) completeHeading(h heading, rows, data []Row) (heading, []Row) {
	if h.names.Cells == nil {
		return h, data
	}
	if len(data) > 1 && t.continuesHeading(h.names, data[0], data[1:]) {
		h.groups, h.names, data = h.names, data[0], data[1:]
		if h.units.Cells == nil && isUnitRow(data[0]) {
			h.units, data = data[0], data[1:]
		}
		return h, data
	}
	i := slices.IndexFunc(rows, func(r Row) bool { return r.Line == h.names.Line-1 })
	if i < 0 {
		return h, data
	}
	above := rows[i]
	numbers, filled := above.count()
	endsEarly := func(a area) bool { return a.top == above.Line && a.right > a.left && a.right < len(h.names.Cells)-1 }
	switch {
	case h.units.Cells == nil && filled > 1 && isUnitRow(above) &&
		!slices.ContainsFunc(above.Cells, func(cell string) bool {
			unit := unitOfCell(cell)
			return unit != "" && !isUnit(unit) && !otherUnit().MatchString(unit)
		}):
		h.units = above
	case numbers > 0 && !above.listsLoads():
	case len(above.Cells) > 1, h.names.Cells[0] == "", slices.ContainsFunc(t.mergedAreas(), endsEarly): // else a title
		h.groups = above
	}
	return h, data
}

// listsLoads reports whether all the numbers of a row, and it has some, carry a unit of force.
func (r Row) listsLoads() bool {
	found := false
	for i, cell := range r.Cells {
		if r.numeric(i) {
			if q, err := units.Read(cell, units.Point); err != nil || q.Kind != units.Force {
				return false
			}
			found = true
		}
	}
	return found
}

// continuesHeading tells the lower row of a heading from a first row of data. It leaves a column blank, as the
// heading of one that is not divided does.
func (t *Table) continuesHeading(upper, lower Row, data []Row) bool {
	if slices.ContainsFunc(t.mergedAreas(), func(a area) bool { return a.top == upper.Line && a.bottom == lower.Line }) {
		return true
	}
	next := data[0]
	if isUnitRow(next) && len(data) > 1 {
		next = data[1]
	}
	undivided, divided, overNumbers := false, false, true
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		cell := lower.cell(i)
		undivided = undivided || cell == "" && upper.cell(i) != ""
		divided = divided || cell != "" && upper.cell(i) == "" && next.numeric(i)
		overNumbers = overNumbers && (cell == "" || next.numeric(i) && !strings.EqualFold(cell, "null"))
	}
	numbers, filled := lower.count()
	if numbers == 0 {
		return undivided && (divided || lower.Cells[0] == "" && overNumbers && filled > 1)
	}
	return lower.Cells[0] == "" && numbers == filled && divided
}

// columns names the columns. A group's heading reaches as far as it is merged, or else up to the next.
func (t *Table) columns(h heading, width int) []Column {
	reach := map[int]int{}
	for _, a := range t.mergedAreas() {
		if a.top == h.groups.Line {
			reach[a.left] = a.right
		}
	}
	var all []Column
	from := 0
	for i := range width {
		column := Column{Index: i, Header: h.names.cell(i), unitBelow: unitOfCell(h.units.cell(i))}
		if h.groups.cell(i) != "" {
			from = i
		}
		below := bracketed().FindStringSubmatch(units.Plain(h.units.cell(i)))
		switch group := h.groups.cell(from); {
		case below != nil && below[1] != "" && isUnit(below[2]): // the rest of the name stands with the unit
			column = Column{Index: i, Header: h.units.cell(i)}.under(column.Header)
		case column.Header == "":
			column.Header = h.groups.cell(i)
		case i == from || len(reach) == 0 || i <= reach[from]:
			column = column.under(group)
		}
		all = append(all, column.readings()[0])
	}
	return all
}

// under puts a column in a group, whose unit it takes unless it has its own.
func (c Column) under(group string) Column {
	c.Group = strings.Join(strings.Fields(units.Plain(group)), " ")
	if parts := bracketed().FindStringSubmatch(c.Group); parts != nil && isUnit(parts[2]) {
		if level := c.Header + " " + parts[2]; (Row{Cells: []string{level}}).listsLoads() {
			c.Header, c.Group = level, "" // 100 under "load (kN)"
		} else {
			c.Group, c.unitBelow = parts[1], cmp.Or(c.unitBelow, parts[2])
		}
	}
	if unit := unitOfCell(c.Header); c.Group != "" && bracketed().MatchString(c.Header) && isUnit(unit) {
		c.Header, c.Group, c.unitBelow = c.Group, "", unit
	}
	return c
}
