package emit

import (
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// tidy returns e without what Go would refuse or a reader would wonder at: unused
// variables, second names for a variable, and loop variables that never change.
// It notes in used the variables that are read.
func tidy(e *strict.Expr, used map[*strict.Var]bool) *strict.Expr {
	return dropUnused(gatherFromNil(dropAliases(e, map[*strict.Var]*strict.Expr{})), used)
}

// spentIn returns the results of each For that the very next one starts from, and that nothing else reads.
func spentIn(body *strict.Expr) map[*strict.Var]bool {
	uses, spent := map[*strict.Var]int{}, map[*strict.Var]bool{}
	body.Walk(func(e *strict.Expr) { uses[e.Var]++ })
	body.Walk(func(e *strict.Expr) {
		if e.Op != strict.Let || e.Bound().Op != strict.For {
			return
		}
		next := e.Body()
		if next.Op == strict.Let {
			next = next.Bound()
		}
		for i := 0; next.Op == strict.For && i < len(next.Types); i++ {
			if v := next.Starts()[i].Var; uses[v] == 1 && slices.Contains(e.Vars, v) {
				spent[v] = true
			}
		}
	})
	return spent
}

func dropAliases(e *strict.Expr, aliases map[*strict.Var]*strict.Expr) *strict.Expr {
	visit := func(e *strict.Expr) *strict.Expr { return dropAliases(e, aliases) }
	switch {
	case aliases[e.Var] != nil:
		return aliases[e.Var]
	case e.Op == strict.Let && e.Bound().Op == strict.Tuple:
		body := e.Body()
		for i, part := range slices.Backward(e.Bound().Args) {
			body = strict.NewLet(e.Vars[i:i+1], part, body)
		}
		return visit(body)
	case e.Op == strict.Let && e.Bound().Op == strict.Let:
		inner := e.Bound()
		return visit(strict.NewLet(inner.Vars, inner.Bound(), e.With(inner.Body(), e.Body())))
	case e.Op == strict.Let && isLimit(e.Bound()):
		return visit(strict.Unless(e.Bound().Test(), e.With(e.Bound().Else(), e.Body())))
	case e.Op == strict.Let && e.Bound().Op == strict.Ref && !e.Body().Contains(isLoop):
		aliases[e.Vars[0]] = visit(e.Bound())
		return visit(e.Body())
	}
	return foldTruth(e.Map(visit))
}

// foldTruth decides what literals decide. Go's linters take "false && x", or a test made twice, for a slip.
func foldTruth(e *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.Prim && e.Prim == prim.Not:
		return strict.Not(e.Operand())
	case isEquality(e) && e.Right().Op == strict.Truth:
		if e.Right().IsTruth(e.Prim.Go == token.EQL) {
			return e.Left()
		}
		return negate(e.Left())
	case e.Op != strict.If:
		return e
	case e.Test().IsTruth(true), e.Then().Op == strict.Truth && strict.Same(e.Then(), e.Else()) && !mayFail(e.Test()):
		return e.Then()
	case e.Test().IsTruth(false):
		return e.Else()
	case e.Then().IsTruth(true) && e.Else().IsTruth(false):
		return e.Test()
	case e.Then().IsTruth(false) && e.Else().IsTruth(true):
		return negate(e.Test())
	}
	return e.With(e.Test(), decided(e.Then(), e.Test(), true, maxNesting), decided(e.Else(), e.Test(), false, maxNesting))
}

func mayFail(e *strict.Expr) bool {
	return !e.IsArithmetic(strict.If) || e.Contains(func(e *strict.Expr) bool { return e.Op == strict.Prim && !e.Prim.Total })
}

// decided takes the tests whose outcome is known out of the first links of a chain of else ifs.
func decided(e, test *strict.Expr, outcome bool, links int) *strict.Expr {
	if e.Op != strict.If || links == 0 {
		return e
	}
	switch same := strict.Same(e.Test(), test); {
	case same && outcome:
		return e.Then()
	case same:
		return e.Else()
	}
	if rest := decided(e.Else(), test, outcome, links-1); rest != e.Else() {
		return foldTruth(e.With(e.Test(), e.Then(), rest))
	}
	return e
}

func isLoop(e *strict.Expr) bool { return e.Op == strict.Loop || e.Op == strict.Set }

func dropUnused(e *strict.Expr, used map[*strict.Var]bool) *strict.Expr {
	switch e.Op {
	case strict.Ref:
		used[e.Var] = true
	case strict.Let, strict.Rec:
		body := dropUnused(e.Body(), used)
		if !slices.ContainsFunc(e.Vars, func(v *strict.Var) bool { return used[v] }) {
			return body
		}
		return e.With(dropUnused(e.Bound(), used), body)
	case strict.Loop:
		e = dropIdle(e)
	}
	return e.Map(func(arg *strict.Expr) *strict.Expr { return dropUnused(arg, used) })
}

// dropIdle takes out of a loop the parameters that it passes on unchanged, and the variables that it never reads.
func dropIdle(loop *strict.Expr) *strict.Expr {
	for {
		read := map[*strict.Var]bool{}
		body := dropUnused(loop.Turn().MapTails(func(tail *strict.Expr) *strict.Expr {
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
				loop.Turn().AnyTail(func(tail *strict.Expr) bool { return tail.Op == strict.Continue && tail.Args[i].Var != v })
			if read[v] && (assigned || loop.Starts()[i].Var != v) {
				kept = append(kept, i)
			}
		}
		if len(kept) == len(loop.Vars) {
			return loop
		}
		smaller := loop.With(loop.Turn().MapTails(func(tail *strict.Expr) *strict.Expr {
			if tail.Op == strict.Continue {
				return tail.With(types.At(tail.Args, kept)...)
			}
			return tail
		}))
		smaller.Vars, smaller.Args = types.At(loop.Vars, kept), append(smaller.Args, types.At(loop.Starts(), kept)...)
		loop = smaller
	}
}
