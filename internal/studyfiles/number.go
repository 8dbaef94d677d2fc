package studyfiles

import (
	"math"
	"strconv"
)

// appendNumber gives a finite number seven digits, which are more than the solver's tolerance does. It is strconv's
// format 'g', made several times as fast for the sizes that need no exponent.
func appendNumber(text []byte, value float64) []byte {
	size, scale, decimals := math.Abs(value), 1.0, 0
	for size >= 1e-4 && size*scale < 1e6 {
		scale, decimals = 10*scale, decimals+1
	}
	digits := size * scale
	// The product is within 1e-9 of the truth, which settles the rounding unless it is nearly a tie.
	rounded := math.Floor(digits + 0.5)
	if decimals == 0 || rounded >= 1e7 || math.Abs(digits-rounded) > 0.499999 {
		return strconv.AppendFloat(text, value, 'g', 7, 64)
	}
	rest := uint32(rounded)
	for ; decimals > 0 && rest%10 == 0; decimals-- {
		rest /= 10
	}
	var room [16]byte
	start := len(room)
	for place := 0; rest > 0 || place <= decimals; place++ {
		if place == decimals && place > 0 {
			start--
			room[start] = '.'
		}
		start--
		room[start], rest = '0'+byte(rest%10), rest/10
	}
	if value < 0 {
		text = append(text, '-')
	}
	return append(text, room[start:]...)
}
