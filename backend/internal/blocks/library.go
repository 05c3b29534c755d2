package blocks

import (
	"go/token"
	"slices"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// CountByLibrary leaves the count of one byte to the standard library, which has the processor's vector instructions.
//
//	for _, c := range text { if c == '\n' { n++ } }   →   bytes.Count(text, []byte{'\n'})
func CountByLibrary(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		if _, next := loop.Straight(); next == nil || loop.Range() == nil || !loop.Range().Type().Atom.Is(types.Slice, types.String) {
			return nil
		}
		sought := make([]*strict.Expr, len(loop.Types))
		for i := range sought {
			sought[i] = soughtBy(loop, i)
		}
		// A pass for each is worth it only if none is left for the loop.
		if slices.Contains(sought, nil) || len(sought) > maxCounts {
			return nil
		}
		return loop.WithNamedRange(func(loop *strict.Expr) *strict.Expr {
			for i, needle := range sought {
				count := strict.OnGoData(prim.Count(loop.Range().Type().Atom, needle.Type().Atom), loop.Range(), needle)
				sought[i] = strict.Binary("+", loop.Starts()[i], strict.Convert(loop.Types[i], count))
			}
			return strict.NewTuple(sought...)
		})
	})
}

const maxCounts = 2

// soughtBy returns the slice or the string of one element that the ith variable of a loop counts, or nil.
func soughtBy(loop *strict.Expr, i int) *strict.Expr {
	_, next := loop.Straight()
	v, step, element := loop.Vars[i], next.Args[i], loop.Names()[1]
	if !v.Type.Atom.IsInteger() || step.Op != strict.If || step.Test().Op != strict.Prim || len(step.Test().Args) != 2 {
		return nil
	}
	test, then, otherwise := step.Test(), step.Then(), step.Else()
	if test.Prim.Go == token.NEQ {
		test, then, otherwise = strict.Not(test), otherwise, then
	}
	countsOne := then.Op == strict.Prim && then.Prim.Go == token.ADD && then.Left().Var == v && then.Right().IsWhole(1)
	side := slices.IndexFunc(test.Args, func(arg *strict.Expr) bool { return arg.Var == element })
	if test.Prim.Go != token.EQL || !countsOne || otherwise.Var != v || side < 0 || !test.Args[1-side].IsAtom() || !loop.IsInvariant(test.Args[1-side]) {
		return nil
	}
	switch over, c := loop.Range().Type().Atom, test.Args[1-side]; {
	case element.Type.Atom == types.ByteType:
		return strict.OnGoData(prim.List(types.SliceOf(types.ByteType), 1), c)
	case over == types.StringType && c.Op == strict.Literal: // no ASCII byte is ever a part of another character
		if _, isASCII := prim.Place(c.Constant, unicode.MaxASCII); isASCII {
			return strict.OnGoData(prim.Convert(over, element.Type.Atom), c)
		}
	}
	return nil
}
