package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/lazy"
)

// maxUnpacked bounds what a workbook may unpack to, all of it in memory.
const maxUnpacked = 256 << 20

// workbook is what the sheets of an xlsx file share.
type workbook struct {
	*excelize.File
	// parts maps the id of a relationship to the name of a file in the archive.
	parts map[string]string
	texts []string
	// formats has the number format of each cell style.
	formats []numberFormat
	// awaitsCalculation is set by the libraries that write formulas and store 0 for their values, and hasResults
	// once a formula with another value has been read.
	awaitsCalculation, hasResults bool
}

// readWorkbook reads the named sheet, or else the first visible one that holds numbers.
func (t *Table) readWorkbook(data []byte, wanted string) (rows []Row, err error) {
	damaged := func(cause any) error {
		return fault.At(t.File, 0, "", "cannot be read as an xlsx workbook (%v); save it again as xlsx or CSV", cause)
	}
	defer func() {
		if cause := recover(); cause != nil { // the library indexes by what a damaged file says
			rows, err = nil, damaged(cause)
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	names := file.GetSheetList()
	if len(names) == 0 {
		return nil, damaged("it has no sheets")
	}
	chosen := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
	if wanted != "" && chosen < 0 {
		return nil, fault.At(t.File, 0, "", "there is no sheet %s; %s", fault.Quote(wanted), fault.Suggest(wanted, names))
	}
	book := &workbook{File: file}
	if err := book.readShared(); err != nil {
		return nil, damaged(err)
	}
	t.sheet = &sheet{}
	for i, entry := range file.WorkBook.Sheets.Sheet {
		if hidden := entry.State != "" && entry.State != "visible"; wanted == "" && hidden || wanted != "" && i != chosen {
			continue
		}
		candidate, cells, err := book.readSheet(book.parts[entry.ID])
		if err != nil {
			return nil, damaged(err)
		}
		holdsData := slices.ContainsFunc(cells, func(r Row) bool { numbers, filled := r.count(); return numbers > 0 && filled > 1 })
		if rows == nil || holdsData {
			t.sheet, rows, chosen = candidate, cells, i
		}
		if holdsData {
			break
		}
	}
	if wanted == "" && len(names) > 1 && rows != nil {
		t.note("of its %d sheets, %s was read; for another, add #NAME to the file's name", len(names), fault.Quote(names[chosen]))
	}
	return rows, nil
}

// part returns a decoder of a file in the archive.
func (b *workbook) part(name string) (*xml.Decoder, error) {
	var content []byte
	for key, value := range b.Pkg.Range {
		if key, _ := key.(string); strings.EqualFold(key, name) {
			content, _ = value.([]byte)
		}
	}
	if content == nil {
		return nil, fmt.Errorf("it lacks the part %s", fault.Quote(name))
	}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = b.CharsetReader
	return decoder, nil
}

func (b *workbook) readShared() error {
	if calculation := b.WorkBook.CalcPr; calculation != nil && calculation.FullCalcOnLoad != nil {
		b.awaitsCalculation = *calculation.FullCalcOnLoad
	}
	b.readFormats()
	_, links, err := b.relationships("")
	if err != nil {
		return err
	}
	b.parts, links, err = b.relationships(links["officeDocument"])
	if err != nil || links["sharedStrings"] == "" {
		return err
	}
	decoder, err := b.part(links["sharedStrings"])
	if err != nil {
		return nil // a cell that needs one will say so
	}
	return eachElement(decoder, func(start xml.StartElement) error {
		if start.Name.Local != "si" {
			return nil
		}
		if len(b.texts) == MaxCells {
			return errTooManyCells
		}
		var text richText
		err := decoder.DecodeElement(&text, &start)
		b.texts = append(b.texts, text.String())
		return err
	})
}

// relationships returns the parts that a part refers to, by their ids and by the last word of their types.
func (b *workbook) relationships(from string) (byID, byType map[string]string, err error) {
	folder, name := path.Split(from)
	decoder, err := b.part(folder + "_rels/" + name + ".rels")
	if err != nil {
		return nil, nil, err
	}
	byID, byType = map[string]string{}, map[string]string{}
	return byID, byType, eachElement(decoder, func(start xml.StartElement) error {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(attribute(start, "Target"), `\`, "/"), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		byID[attribute(start, "Id")], byType[path.Base(attribute(start, "Type"))] = target, target
		return nil
	})
}

func (b *workbook) readFormats() {
	if b.Styles == nil || b.Styles.CellXfs == nil {
		return
	}
	custom := map[int]numberFormat{}
	if b.Styles.NumFmts != nil {
		for _, format := range b.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = parseFormat(format.FormatCode)
		}
	}
	for _, style := range b.Styles.CellXfs.Xf {
		var format numberFormat
		if id := style.NumFmtID; id != nil {
			if format = custom[*id]; format == nil {
				format = builtInFormat(*id)
			}
		}
		b.formats = append(b.formats, format)
	}
}

// eachElement calls visit at the start of each element, which it may consume.
func eachElement(decoder *xml.Decoder, visit func(xml.StartElement) error) error {
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// richText is a cell's text, whole or in runs of one font.
type richText struct {
	Whole string `xml:"t"`
	Runs  []struct {
		Text  string `xml:"t"`
		Align struct {
			Value string `xml:"val,attr"`
		} `xml:"rPr>vertAlign"`
	} `xml:"r"`
}

var escapedCharacter = lazy.Regexp(`_x[0-9A-Fa-f]{4}_`)

// String marks a raised number with a caret, or 10⁵ would become 105.
func (r richText) String() string {
	text := r.Whole
	for _, run := range r.Runs {
		if run.Align.Value == "superscript" && isNumber(run.Text) {
			text += "^"
		}
		text += run.Text
	}
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern leaves four hexadecimal digits
		return string(rune(code))
	})
}
