package studyfiles

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"bspfem/internal/input/table"
)

// column is a field of a row type, which may lie in a nested struct.
type column struct {
	name  string
	index []int
	// added says that the tables of an earlier release lack it.
	added bool
	text  bool
}

// Columns maps a row type to cells. A field's JSON tag names its column; a struct's tag is a prefix for its fields.
// A field that the first release did not write has the tag added, and is read as empty from a table without it.
type Columns[Row any] []column

// ColumnsOf returns the columns of a row type.
func ColumnsOf[Row any]() Columns[Row] { return flatten(reflect.TypeFor[Row](), "", nil) }

func flatten(t reflect.Type, prefix string, path []int) []column {
	var columns []column
	for field := range t.Fields() {
		name, index := prefix+field.Tag.Get("json"), append(path[:len(path):len(path)], field.Index...)
		if field.Type.Kind() == reflect.Struct {
			columns = append(columns, flatten(field.Type, name, index)...)
		} else {
			_, added := field.Tag.Lookup("added")
			columns = append(columns, column{name, index, added, field.Type.Kind() == reflect.String})
		}
	}
	return columns
}

// Names returns the header.
func (c Columns[Row]) Names() []string {
	names := make([]string, len(c))
	for i := range c {
		names[i] = c[i].name
	}
	return names
}

// Blank returns a row whose numbers are all missing.
func (c Columns[Row]) Blank() Row {
	var row Row
	for i := range c {
		_ = c.set(&row, i, "") // an empty cell suits every kind
	}
	return row
}

// Cells formats a row.
func (c Columns[Row]) Cells(row *Row) []string {
	cells, fields := make([]string, len(c)), reflect.ValueOf(row).Elem()
	for i := range c {
		cells[i] = string(appendCell(make([]byte, 0, 32), fields.FieldByIndex(c[i].index)))
	}
	return cells
}

// Lines formats rows as CSV.
func (c Columns[Row]) Lines(rows []Row) string {
	var text bytes.Buffer
	if slices.ContainsFunc(c, func(c column) bool { return c.text }) {
		writer := table.NewWriter(&text)
		for i := range rows {
			writer.Row(c.Cells(&rows[i]))
		}
		_ = writer.Flush() // a Buffer never fails
		return text.String()
	}
	text.Grow(10 * len(c) * len(rows))
	// Numbers need no quotes and no guard, and are most of what a study writes.
	for i := range rows {
		line, fields := text.AvailableBuffer(), reflect.ValueOf(&rows[i]).Elem()
		for k := range c {
			line = append(appendCell(line, fields.FieldByIndex(c[k].index)), ',')
		}
		text.Write(append(line[:len(line)-1], '\n'))
	}
	return text.String()
}

func appendCell(text []byte, field reflect.Value) []byte {
	switch field.Kind() {
	case reflect.Float64:
		if value := field.Float(); !math.IsNaN(value) && !math.IsInf(value, 0) {
			return appendNumber(text, value+0)
		}
		return text
	case reflect.Int:
		return strconv.AppendInt(text, field.Int(), 10)
	}
	return append(text, field.String()...)
}

func (c Columns[Row]) set(row *Row, i int, cell string) error {
	field := reflect.ValueOf(row).Elem().FieldByIndex(c[i].index)
	if field.Kind() == reflect.String {
		field.SetString(strings.Clone(cell)) // a copy lets the rest of the line be freed
		return nil
	}
	value, err := parseCell(cell)
	if field.Kind() == reflect.Float64 {
		field.SetFloat(value)
	} else if cell != "" {
		field.SetInt(int64(value))
	}
	return err
}

func parseCell(cell string) (float64, error) {
	if cell == "" {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(cell, 64)
}
