package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"bspfem/internal/input/lazy"
)

// numberFormat is what a workbook's format code adds to the meaning of a number: a section for positive numbers,
// and perhaps others for negative ones and zero. Rounding is no part of it.
type numberFormat []section

type section struct {
	form form
	// exponent is the power of ten by which the number is shown, and unit what is shown after it.
	exponent int
	unit     string
	// digits is the width to which a whole number is padded with zeros.
	digits int
}

// builtInFormat knows the ids of ECMA-376, part 1, 18.8.30, with those for East Asian and Thai dates.
func builtInFormat(id int) numberFormat {
	switch {
	case id == 9, id == 10, id == 67, id == 68:
		return parseFormat("0%")
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 45 <= id && id <= 47, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return numberFormat{{form: date}}
	}
	return nil
}

var formatToken = lazy.Regexp(`(?i)"[^"]*"?|[\\_*].|\[[^\]]*\]?|general|standard|g/[^;"]*|e[+-]|.`)

func parseFormat(code string) numberFormat {
	var format numberFormat
	var tokens []string
	conditional := false
	for _, token := range append(formatToken().FindAllString(code, -1), ";") {
		if token != ";" {
			tokens = append(tokens, token)
			conditional = conditional || token[0] == '[' && strings.ContainsAny(token, "<=>")
			continue
		}
		if !slices.Contains(tokens, "@") { // the section for text
			format = append(format, parseSection(tokens))
		}
		tokens = nil
	}
	if conditional && len(slices.Compact(slices.Clone(format))) > 1 {
		return numberFormat{{form: unclearFormat}}
	}
	return format
}

func parseSection(tokens []string) section {
	s := section{form: stored}
	if code := strings.Join(tokens, ""); strings.Trim(code, "0") == "" {
		s.digits = len(code)
	}
	var after string // the text that follows the last digit
	hasDigits, commas, percent := false, 0, false
	for _, token := range tokens {
		switch lower := strings.ToLower(token); {
		case strings.ContainsAny(token[:1], "0#?"), lower == "general", lower == "standard", strings.HasPrefix(lower, "g/"):
			hasDigits, commas, after = true, 0, ""
		case token == "," && after == "":
			commas++
		case token == "%":
			percent = true
		case token[0] == '"':
			after += strings.Trim(token, `"`)
		case token[0] == '\\':
			after += token[1:]
		case token[0] == '[':
			if inner := strings.Trim(lower, "[]"); inner != "" && strings.Trim(inner, "hms") == "" {
				s.form = date // elapsed time
			}
		case !hasDigits && len(token) == 1 && strings.Contains("ymdhs", lower):
			s.form = date
		case !strings.ContainsAny(token[:1], "_*"): // padding
			after += token
		}
	}
	after = strings.Trim(after, " .()")
	switch {
	case !hasDigits:
	case percent:
		s.exponent, s.unit = 2, "%"
	case commas > 0 && (strings.EqualFold(after, "k") || after == "M"): // 200k shows the whole number
	case isUnit(after):
		s.exponent, s.unit = -3*commas, " "+after
	default:
		s.exponent = -3 * commas
	}
	return s
}

// show writes a number as its cell does, but to the 15 digits that a spreadsheet keeps.
func (f numberFormat) show(number float64, from1904 bool) (string, form) {
	s := section{form: stored}
	switch {
	case number < 0 && len(f) > 1:
		s = f[1]
	case len(f) > 0:
		s = f[0]
	}
	if s.form == date {
		moment, err := excelize.ExcelDateToTime(number, from1904)
		switch {
		case err != nil:
			return "####", date
		case number < 1:
			return moment.Format(time.TimeOnly), date
		}
		return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), date
	}
	text := strconv.FormatFloat(number*math.Pow10(s.exponent), 'g', 15, 64)
	if strings.Trim(text, "0123456789") == "" {
		text = strings.Repeat("0", max(0, min(s.digits, 20)-len(text))) + text
	}
	return text + s.unit, s.form
}
