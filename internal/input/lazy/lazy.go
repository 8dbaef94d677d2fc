// Package lazy puts off compiling a regular expression until it is used. Most runs read no table, and the expressions
// for tables would take memory and time at the start of every one.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles the expression once. It panics as regexp.MustCompile does.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
