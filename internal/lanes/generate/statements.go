package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// run executes statements up to their end or a return.
func (f *frame) run(list []ast.Stmt) {
	for i, s := range list {
		switch s := s.(type) {
		case *ast.ReturnStmt:
			f.overwrite(f.results, f.all(s.Results))
			return
		case *ast.SwitchStmt:
			f.run(append(asConditions(s), list[i+1:]...))
			return
		case *ast.IfStmt:
			if !returns(s) {
				f.condition(s, nil)
				continue
			}
			f.condition(s, list[i+1:])
			return
		case *ast.BlockStmt:
			f.run(slices.Concat(s.List, list[i+1:]))
			return
		default:
			if returns(s) {
				panic(unsupported{s.Pos(), "a return within a loop"})
			}
			f.execute(s)
		}
	}
}

func returns(s ast.Stmt) bool {
	for n := range ast.Preorder(s) {
		if _, ok := n.(*ast.ReturnStmt); ok {
			return true
		}
	}
	return false
}

// condition runs the rest of the function on each side that does not return.
func (f *frame) condition(s *ast.IfStmt, rest []ast.Stmt) {
	if s.Init != nil {
		f.execute(s.Init)
	}
	otherwise := rest
	if s.Else != nil {
		otherwise = append([]ast.Stmt{s.Else}, rest...)
	}
	f.branch(f.scalar(s.Cond), func() { f.run(slices.Concat(s.Body.List, rest)) }, func() { f.run(otherwise) })
}

// asConditions turns a switch into a chain of if and else.
func asConditions(s *ast.SwitchStmt) []ast.Stmt {
	var chain ast.Stmt = &ast.BlockStmt{}
	for i, clause := range slices.Backward(s.Body.List) {
		switch c := clause.(*ast.CaseClause); {
		case s.Tag != nil || len(c.List) > 1 || c.List == nil && i+1 < len(s.Body.List):
			panic(unsupported{c.Pos(), "a switch with a tag, a list of cases or an early default"})
		case c.List == nil:
			chain = &ast.BlockStmt{List: c.Body}
		default:
			chain = &ast.IfStmt{If: c.Pos(), Cond: c.List[0], Body: &ast.BlockStmt{List: c.Body}, Else: chain}
		}
	}
	if s.Init != nil {
		return []ast.Stmt{s.Init, chain}
	}
	return []ast.Stmt{chain}
}

func (f *frame) execute(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		f.all([]ast.Expr{s.X})
	case *ast.AssignStmt:
		f.assign(s)
	case *ast.DeclStmt:
		f.declare(s.Decl.(*ast.GenDecl))
	case *ast.RangeStmt:
		f.unroll(s)
	default:
		panic(unsupported{s.Pos(), "this statement"})
	}
}

func (f *frame) declare(d *ast.GenDecl) {
	if d.Tok != token.VAR {
		return
	}
	for _, spec := range d.Specs {
		if spec.(*ast.ValueSpec).Values != nil {
			panic(unsupported{spec.Pos(), "a var with a value: use :="})
		}
		for _, name := range spec.(*ast.ValueSpec).Names {
			f.variables[f.Defs[name]] = f.zero(name.Pos(), f.TypeOf(name))
		}
	}
}

func (f *frame) assign(s *ast.AssignStmt) {
	values := f.all(s.Rhs)
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		values[0] = scalar(f.binary(s.Pos(), s.Tok-token.ADD_ASSIGN+token.ADD, f.scalar(s.Lhs[0]), values[0].cells[0].node))
	}
	places := make([]value, len(s.Lhs))
	for i, left := range s.Lhs {
		name, named := left.(*ast.Ident)
		switch {
		case named && name.Name == "_":
		case named && f.Defs[name] != nil:
			f.variables[f.Defs[name]] = values[i]
		default:
			size(left.Pos(), f.TypeOf(left)) // an integer or a pointer cannot differ between lanes
			places[i] = f.evaluate(left)
		}
	}
	f.overwrite(places, values)
}

func (f *frame) overwrite(places, values []value) {
	for i, v := range values {
		for k, c := range places[i].cells {
			f.set(c, v.cells[k].node)
		}
	}
}

// unroll runs a loop over a constant or an array.
func (f *frame) unroll(s *ast.RangeStmt) {
	over := passed(f.evaluate(s.X), f.TypeOf(s.X))
	count := over.integer
	if array, ok := pointee(f.TypeOf(s.X)).(*types.Array); ok {
		count = int(array.Len())
	} else if over.cells != nil {
		panic(unsupported{s.Pos(), "a loop over a slice"})
	}
	for i := range count {
		if name, ok := s.Key.(*ast.Ident); ok {
			f.variables[f.Defs[name]] = value{integer: i}
		}
		if name, ok := s.Value.(*ast.Ident); ok {
			each := len(over.cells) / count
			f.variables[f.Defs[name]] = passed(value{cells: over.cells[i*each:][:each]}, f.TypeOf(name))
		}
		f.run(s.Body.List)
	}
}
