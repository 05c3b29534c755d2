package emit

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// tidy returns e without what Go would refuse or a reader would wonder at: unused
// variables, second names for a variable, and loop variables that never change.
// It notes in used the variables that are read.
func tidy(e *strict.Expr, used map[*strict.Var]bool) *strict.Expr {
	return dropUnused(dropAliases(e, map[*strict.Var]*strict.Expr{}), used)
}

func dropAliases(e *strict.Expr, aliases map[*strict.Var]*strict.Expr) *strict.Expr {
	visit := func(e *strict.Expr) *strict.Expr { return dropAliases(e, aliases) }
	switch {
	case aliases[e.Var] != nil:
		return aliases[e.Var]
	case e.Op == strict.Let && e.Args[0].Op == strict.Tuple:
		body := e.Args[1]
		for i, part := range slices.Backward(e.Args[0].Args) {
			body = strict.NewLet(e.Vars[i:i+1], part, body)
		}
		return visit(body)
	case e.Op == strict.Let && e.Args[0].Op == strict.Let:
		inner := e.Args[0]
		return visit(strict.NewLet(inner.Vars, inner.Args[0], e.With(inner.Args[1], e.Args[1])))
	case e.Op == strict.Let && e.Args[0].Op == strict.Ref && !e.Args[1].Contains(isLoop):
		aliases[e.Vars[0]] = visit(e.Args[0])
		return visit(e.Args[1])
	}
	return foldTruth(e.Map(visit))
}

// foldTruth decides what literals decide. Go's linters take "false && x", or a test made twice, for a slip.
func foldTruth(e *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.Prim && e.Prim == core.Not:
		return strict.Not(e.Args[0])
	case e.Op != strict.If:
		return e
	case e.Args[0].IsTruth(true), e.Args[1].Op == strict.Truth && strict.Same(e.Args[1], e.Args[2]):
		return e.Args[1]
	case e.Args[0].IsTruth(false):
		return e.Args[2]
	case e.Args[1].IsTruth(true) && e.Args[2].IsTruth(false):
		return e.Args[0]
	case e.Args[1].IsTruth(false) && e.Args[2].IsTruth(true):
		return negate(e.Args[0])
	}
	return e.With(e.Args[0], decided(e.Args[1], e.Args[0], true), decided(e.Args[2], e.Args[0], false))
}

// decided takes out of a chain of else ifs the tests whose outcome is known.
func decided(e, test *strict.Expr, outcome bool) *strict.Expr {
	if e.Op != strict.If {
		return e
	}
	switch same := strict.Same(e.Args[0], test); {
	case same && outcome:
		return e.Args[1]
	case same:
		return e.Args[2]
	}
	if rest := decided(e.Args[2], test, outcome); rest != e.Args[2] {
		return foldTruth(e.With(e.Args[0], e.Args[1], rest))
	}
	return e
}

func isLoop(e *strict.Expr) bool { return e.Op == strict.Loop || e.Op == strict.Set }

func dropUnused(e *strict.Expr, used map[*strict.Var]bool) *strict.Expr {
	switch e.Op {
	case strict.Ref:
		used[e.Var] = true
	case strict.Let, strict.Rec:
		body := dropUnused(e.Args[1], used)
		if !slices.ContainsFunc(e.Vars, func(v *strict.Var) bool { return used[v] }) {
			return body
		}
		return e.With(dropUnused(e.Args[0], used), body)
	case strict.Loop:
		e = dropIdle(e)
	}
	return e.Map(func(arg *strict.Expr) *strict.Expr { return dropUnused(arg, used) })
}

// dropIdle takes out of a loop the parameters that it passes on unchanged, and the variables that it never reads.
func dropIdle(loop *strict.Expr) *strict.Expr {
	for {
		read := map[*strict.Var]bool{}
		body := dropUnused(loop.Args[0].MapTails(func(tail *strict.Expr) *strict.Expr {
			if tail.Op != strict.Continue {
				return tail
			}
			var changes []*strict.Expr
			for i, arg := range tail.Args {
				if arg.Var != loop.Vars[i] {
					changes = append(changes, arg)
				}
			}
			return tail.With(changes...)
		}), read)
		var kept []int
		for i, v := range loop.Vars {
			assigned := body.Contains(func(e *strict.Expr) bool { return e.Op == strict.Set && e.Vars[0] == v }) ||
				loop.Args[0].AnyTail(func(tail *strict.Expr) bool { return tail.Op == strict.Continue && tail.Args[i].Var != v })
			if read[v] && (assigned || loop.Args[1+i].Var != v) {
				kept = append(kept, i)
			}
		}
		if len(kept) == len(loop.Vars) {
			return loop
		}
		smaller := loop.With(loop.Args[0].MapTails(func(tail *strict.Expr) *strict.Expr {
			if tail.Op == strict.Continue {
				return tail.With(types.At(tail.Args, kept)...)
			}
			return tail
		}))
		smaller.Vars, smaller.Args = types.At(loop.Vars, kept), append(smaller.Args, types.At(loop.Args[1:], kept)...)
		loop = smaller
	}
}
