// Package casetest gives tests their cases.
package casetest

import (
	"slices"
	"testing"

	"bspfem/examples"
	"bspfem/specimen"
)

// Example resolves a built-in example after changes, which are pairs of a key's path and its value.
func Example(t testing.TB, name string, changes ...any) *specimen.Case {
	t.Helper()
	draft, err := examples.Draft(name)
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(changes, 2) {
		draft = draft.With(pair[0].(string), pair[1])
	}
	c, err := draft.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return c
}
