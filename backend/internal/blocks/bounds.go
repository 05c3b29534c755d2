package blocks

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// CheckBoundsOnce cuts to length each other slice that every turn of a loop reads at its index. Go then knows that
// the index is in range. If the slice is too short, some turn would have panicked too.
//
//	for i, x := range xs { total += x * ys[i] }   →   ys := ys[:len(xs)]; for i, x := range xs { total += x * ys[i] }
func CheckBoundsOnce(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		over := loop.Range()
		if over == nil || loop.Turn().Breaks() {
			return nil
		}
		if over.Op == strict.Prim && over.Prim.Name == "len" {
			over = over.Operand()
		} else if !over.Type().Atom.Is(types.Slice) {
			return nil
		}
		others := slices.DeleteFunc(indexedBy(loop.Turn(), loop.Names()[0]), func(v *strict.Var) bool { return v == over.Var || !loop.IsInvariant(strict.NewRef(v)) })
		if over.Op != strict.Ref || len(others) == 0 {
			return nil
		}
		var cut func(int) *strict.Expr
		var short []*strict.Var
		cut = func(i int) *strict.Expr {
			if i == len(others) {
				return loop.WithTurn(atIndex(loop.Turn(), loop.Names()[0], others, short))
			}
			v := others[i]
			short = append(short, &strict.Var{Name: v.Name, Type: v.Type})
			own := short[i : i+1]
			return strict.NewLet(own, strict.OnGoData(prim.Cut(prim.UpTo, v.Type.Atom, types.IntType), strict.NewRef(v), strict.Length(over)), cut(i+1))
		}
		return cut(0)
	})
}

func isAt(e *strict.Expr, index *strict.Var) bool {
	return e.Op == strict.Prim && e.Prim.Form == prim.Indexing && e.Right().Var == index && e.Left().Op == strict.Ref && e.Left().Type().Atom.Is(types.Slice, types.String)
}

// indexedBy returns the slices and strings that e is sure to read at index.
func indexedBy(e *strict.Expr, index *strict.Var) (found []*strict.Var) {
	parts := e.Args
	switch {
	case isAt(e, index):
		return []*strict.Var{e.Left().Var}
	case e.Op == strict.If:
		parts = parts[:1]
	case e.Op != strict.Prim && e.Op != strict.Let && e.Op != strict.Continue && e.Op != strict.Foreign && e.Op != strict.Call:
		return nil
	}
	for _, part := range parts {
		for _, v := range indexedBy(part, index) {
			if !slices.Contains(found, v) {
				found = append(found, v)
			}
		}
	}
	return found
}

// atIndex returns e with each of to in place of that of from, where it is read at index.
func atIndex(e *strict.Expr, index *strict.Var, from, to []*strict.Var) *strict.Expr {
	if isAt(e, index) && slices.Contains(from, e.Left().Var) {
		return e.With(strict.NewRef(to[slices.Index(from, e.Left().Var)]), e.Right())
	}
	return e.Map(func(arg *strict.Expr) *strict.Expr { return atIndex(arg, index, from, to) })
}
