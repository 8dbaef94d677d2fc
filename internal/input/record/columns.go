package record

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
	"bspfem/internal/input/table"
	"bspfem/internal/input/units"
)

// Role is what a column is wanted for.
type Role struct {
	Kind units.Kind
	// Names are whole headings, the best first. Vague ones are also what a testing machine calls its own travel.
	Names, Vague []string
	// A heading that is none of them may have one of the words, unless it has one of those of another quantity.
	words, unless func() *regexp.Regexp
}

func anyOf(words string) func() *regexp.Regexp { return lazy.Regexp(`(^| )(` + words + `)( |$)`) }

const notReadings = `command|cmd|set ?point|target|error|rate|speed|peak|max|min|limit|unit|units|`

// The roles of the columns of a load–deflection curve and of a push-out test.
var (
	Load = Role{
		Kind:  units.Force,
		Names: []string{"load", "F", "force", "P", "applied load", "load at one load point", "荷载", "载荷", "荷載", "荷重", "하중", "нагрузка"},
		words: anyOf(`load|force|kraft|last`), unless: anyOf(notReadings + `total|sum|shear|reaction|support|bolt|plate|v`),
	}
	Deflection = Role{
		Kind: units.Length,
		Names: []string{"deflection", "mid-span deflection", "mid-span displacement", "delta", "δ", "挠度", "跨中挠度", "撓度", "たわみ",
			"처짐", "прогиб"},
		Vague:  []string{"displacement", "disp", "位移", "変位", "변위", "перемещение"},
		words:  anyOf(`deflection|defl|mid ?span|mid|cent(re|er|ral)|durchbiegung|\S*(挠度|跨中)\S*`),
		unless: anyOf(notReadings + `slip|support|settlement|quarter|lateral|horizontal|crack|width|depth|span length|strain|x`),
	}
	BoltForce = Role{
		Kind: units.Force,
		Names: []string{"force", "load", "shear", "shear force", "p", "f", "v", "荷载", "载荷", "荷載", "剪力", "力", "荷重", "하중",
			"нагрузка", "сила", "усилие"},
		words: anyOf(`load|force|shear|kraft|last`), unless: anyOf(notReadings + `pretension|preload|tension|clamping`),
	}
	Slip = Role{
		Kind:  units.Length,
		Names: []string{"slip", "s", "滑移", "すべり", "ずれ", "슬립", "сдвиг"},
		Vague: []string{"displacement", "disp", "deformation", "delta", "位移", "変位", "변위", "перемещение"},
		words: anyOf(`slip|relative|schlupf|\S*滑移\S*`), unless: anyOf(notReadings + `uplift|separation|opening|lateral|crack|width|strain`),
	}

	gaugeWord   = anyOf(`lvdts?|lvt|lpds?|ga(u)?ge|transducer|(string ?)?pot|potentiometer|dial|laser|dic|extensometer|\S*位移计\S*`)
	machineWord = anyOf(`cross ?head|stroke|actuator|ram|piston|jack|machine|frame|extension|position|travel|traverse\S*|mts|instron`)
	motionWord  = anyOf(`displacement|displ?|deformation|weg`)
	meanWord    = anyOf(`mean|average|avg|ave|net|corrected`)
	wordBreak   = lazy.Regexp(`(\p{Ll})(\p{Lu})|(\pL)(\d)`)
	notLetters  = lazy.Regexp(`[^\pL\d]+`)
	otherName   = anyOf(`x|time|timestamp|zeit|specimen|transfer|longitudinal|transverse`)
)

// wordsOf splits "LVDT_midSpan1" into "lvdt mid span 1".
func wordsOf(text string) string {
	text = wordBreak().ReplaceAllString(strings.ReplaceAll(units.Plain(text), "kN", "KN"), "$1$3 $2$4")
	return strings.ToLower(strings.TrimSpace(notLetters().ReplaceAllString(text, " ")))
}

// recognise scores a cell as the heading of a test's column.
func recognise(cell string) int {
	name := wordsOf(table.Column{}.Renamed(cell).Name)
	score := 0
	for _, role := range []Role{Load, Deflection, BoltForce, Slip} {
		if slices.ContainsFunc(slices.Concat(role.Names, role.Vague), func(known string) bool { return len(known) > 1 && strings.ReplaceAll(known, "-", " ") == name }) {
			return 2
		} else if role.words().MatchString(name) {
			score = 1
		}
	}
	if gaugeWord().MatchString(name) || machineWord().MatchString(name) || otherName().MatchString(name) {
		return 1
	}
	return score
}

// Tables reads the table of a test.
var Tables = table.Laboratory{Recognise: recognise, Load: loadInTime}

// loadInTime finds the load of any table that has one, and no places along the span.
func loadInTime(t *table.Table) (table.Column, bool) {
	_, hasPlaces, _ := t.Find("x", "x/L", "distance", "location", "位置")
	if t.HeaderLine == 0 && len(t.Columns) == 2 {
		return t.Columns[1], true
	}
	column, found, _ := BoltForce.Choose(t) // which takes any force; a fault shows when the table is used
	return column, found && !hasPlaces
}

// The ranks of a column for a role.
const (
	unfit      = iota
	byUnit     // nothing but its unit speaks for it
	machine    // the travel of the testing machine
	motion     // "axial displacement"
	vague      // "displacement"
	gauge      // "LVDT 1"
	worded     // "LVDT slip"
	wordedMean // "mean slip"
	named      // "slip"
)

type candidate struct {
	table.Column
	rank int
}

// rank judges a column whose heading is not one of the role's names.
func (role Role) rank(t *table.Table, column table.Column) candidate {
	words := wordsOf(column.Group + " " + column.Name)
	for word := range strings.FieldsSeq(wordsOf(column.Name)) { // as in "Force{lbf}"
		if unit, err := units.ParseUnit(word); err == nil && unit.Kind == role.Kind && column.Unit == "" && len(word) > 1 {
			column.Unit = word
		}
	}
	unit, err := units.ParseUnit(column.Unit)
	c, isLength := candidate{Column: column}, role.Kind == units.Length
	switch {
	case column.Unit != "" && (err != nil || unit.Kind != role.Kind), role.unless().MatchString(words), !t.HasNumbers(column):
	case isLength && machineWord().MatchString(words):
		c.rank = machine
	case meanWord().MatchString(words) && (role.words().MatchString(words) || isLength && gaugeWord().MatchString(words)):
		c.rank = wordedMean
	case role.words().MatchString(words):
		c.rank = worded
	case isLength && gaugeWord().MatchString(words):
		c.rank = gauge
	case isLength && motionWord().MatchString(words):
		c.rank = motion
	case column.Unit != "":
		c.rank = byUnit
	}
	return c
}

// candidates lists the columns that could play the role, the best first.
func (role Role) candidates(t *table.Table, taken []table.Column) (all []candidate, err error) {
	// Of "load (V)" and "load (kN)", only the second can be meant.
	fitting := *t
	fitting.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c table.Column) bool {
		_, unknown := units.ParseUnit(c.Unit)
		return c.Unit != "" && unknown != nil
	})
	for i, names := range [][]string{role.Names, role.Vague} {
		column, found, err := fitting.Find(names...)
		if err != nil {
			return nil, err
		} else if found && machineWord().MatchString(wordsOf(column.Group)) && role.Kind == units.Length {
			all = append(all, candidate{column, machine})
		} else if found {
			all = append(all, candidate{column, []int{named, vague}[i]})
		}
	}
	for _, column := range t.Columns {
		same := func(c table.Column) bool { return c.Index == column.Index }
		if !slices.ContainsFunc(all, func(c candidate) bool { return same(c.Column) }) && !slices.ContainsFunc(taken, same) {
			if c := role.rank(t, column); c.rank != unfit {
				all = append(all, c)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return b.rank - a.rank })
	return all, nil
}

// Choose returns the column that plays a role, other than those that are taken. Whenever there was a choice, a note
// in the table says which it took. A gauge is preferred to the testing machine's travel.
func (role Role) Choose(t *table.Table, taken ...table.Column) (column table.Column, found bool, err error) {
	all, err := role.candidates(t, taken)
	if err != nil {
		return column, false, err
	}
	whole := slices.IndexFunc(all, func(c candidate) bool { return c.rank == named || c.rank == vague })
	if whole < 0 { // a name with a unit that is not known is refused when it is read
		if column, found, err = t.Find(slices.Concat(role.Names, role.Vague)...); len(all) == 0 || found && all[0].rank < worded && all[0].Index != column.Index {
			return column, found, err
		}
	}
	best, what := all[0], role.Names[0]
	if len(all) > 1 && all[1].rank == best.rank {
		if whole < 0 {
			tied := slices.DeleteFunc(all, func(c candidate) bool { return c.rank != best.rank })
			return column, false, t.Fault("the columns %s could each be the %s; head the right one %s, or add a column of their mean with that heading",
				labels(tied), what, fault.Quote(what))
		}
		best = all[whole]
	}
	others := slices.DeleteFunc(all, func(c candidate) bool { return c.Index == best.Index })
	note := fmt.Sprintf("the %s was taken from the column %s", what, fault.Quote(best.Label()))
	if len(others) > 0 {
		note += fmt.Sprintf(", not from %s; to take another, head it alone %s", labels(others), fault.Quote(what))
	}
	if best.rank == machine || best.rank == vague && len(others) > 0 && others[0].rank != machine {
		note += "; a testing machine's own travel includes the give of its frame"
	}
	if len(others) > 0 || best.rank != named && best.rank != vague {
		t.Note("%s", note)
	}
	return best.Column, true, nil
}

func labels(all []candidate) string {
	var quoted []string
	for _, c := range all[:min(len(all), 6)] {
		quoted = append(quoted, fault.Quote(c.Label()))
	}
	if len(all) > len(quoted) {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

var specimenNames = []string{"specimen", "beam", "test", "series", "试件", "試件", "試験体", "供試体", "시험체", "실험체", "образец",
	"specimen id", "specimen name", "specimen no", "specimen label", "beam id", "test id", "test name", "test no"}

// NamesSpecimens reports whether a column's heading is that of the specimens' names.
func NamesSpecimens(column table.Column) bool {
	return slices.Contains(specimenNames, wordsOf(column.Name))
}

// Specimens returns the name of each row's specimen, or nil if no column gives one. An empty cell continues the name
// above it.
func Specimens(t *table.Table) ([]string, error) {
	column, found, err := t.Find(specimenNames...)
	sure := found
	if !found && err == nil {
		column, found, _ = t.Find("sample", "sample id", "id", "probe") // two of one name say nothing
	}
	if !found {
		return nil, err
	}
	names, name, changes := make([]string, len(t.Rows)), "", 0
	for i, row := range t.Rows {
		text, err := t.Text(row, column)
		if err != nil {
			return nil, err
		}
		if text != "" && text != name {
			name, changes = text, changes+1
		}
		names[i] = name
	}
	if !sure && (changes < 2 || 3*changes > len(names)) { // a count of the readings, or the name of a gauge
		return nil, nil
	}
	return names, nil
}
