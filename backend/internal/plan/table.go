package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// isTable reports whether e is a slice or an array of literals.
func isTable(e *flat.Expr) bool {
	return e.Op == flat.Prim && e.Prim.Form == prim.Listing && !e.Prim.Result.IsGeneric() &&
		!slices.ContainsFunc(e.Args, func(arg *flat.Expr) bool { return !arg.IsLiteral() && !isTable(arg) })
}

// spellTables replaces each use of a constant that is a table with the table, which then needs no cell.
func spellTables(e *flat.Expr) *flat.Expr {
	if e.Op == flat.Call && e.Func.Constant && e.Func.Body != nil && isTable(e.Func.Body) {
		return e.Func.Body.Clone(nil, nil)
	}
	return e.Map(spellTables)
}

// givenToGo returns the types of what Go code may get hold of.
func givenToGo(roots []*flat.Func) map[types.Atom]bool {
	given := map[types.Atom]bool{}
	add := func(ts []flat.Type) {
		for _, t := range ts {
			for atom := t.Atom; !given[atom]; atom = atom.Go.Elem {
				if given[atom] = true; !atom.Is(types.Slice, types.Array) {
					break
				}
			}
		}
	}
	for _, f := range flat.Reachable(roots) {
		if f.Root {
			add(f.Results)
		}
		f.Body.Walk(func(e *flat.Expr) {
			if e.Op == flat.GoFunc {
				add(e.Func.Results)
			}
			// A struct or an interface may take what is in it anywhere.
			wraps := e.Op == flat.Prim && (e.Prim.Form == prim.Composing || e.Prim.Form == prim.Conversion && e.Prim.Gives().Is(types.Interface, types.Slice, types.Pointer))
			for i := 0; (e.Op == flat.Foreign || wraps) && i < len(e.Args); i++ {
				add(e.Args[i].Results())
			}
		})
	}
	return given
}

// isStatic reports whether e is a table that can be made once for good, since no caller can come to change it.
func (p *Plan) isStatic(e *flat.Expr) bool {
	return p.tuned && isTable(e) && len(e.Args) > 0 && !p.mayLeave(e.Prim.Gives())
}

func (p *Plan) mayLeave(t types.Atom) bool {
	for range types.MaxGoDepth { // a named slice may hold itself
		if t.Is(types.Slice) && p.givenToGo[t] || !t.Is(types.Slice, types.Array) {
			return t.Is(types.Slice)
		}
		t = t.Go.Elem
	}
	return true
}

// onGoData builds an operation that is not on Nat alone. Go's data holds exact numbers only.
func (b *builder) onGoData(e *flat.Expr, to *strict.Type) *strict.Expr {
	result := b.exact.typeOf(e.Prim.Result[0], false)
	if e.Prim.Form == prim.Conversion && result == strict.Nat {
		result = strict.Word
	}
	args := b.arguments(e.Args, b.exact.typesOf(slices.Concat(e.Prim.Params...), bitset.Set{}))
	if e.Prim.Form == prim.Indexing && b.tuned && isTable(e.Left()) && args[0].Op == strict.Prim && !b.mayLeave(e.Prim.Gives()) {
		args[0] = strict.Make(strict.Static, args[0].Type(), args[0]) // only an element of it goes further
	}
	operation := strict.NewOperation(e.Prim, result, args...)
	if b.isStatic(e) {
		return strict.Make(strict.Static, result, operation)
	}
	return b.coerce(operation, to)
}
