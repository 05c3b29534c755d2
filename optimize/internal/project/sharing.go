package project

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// sharing is the strategy that never copies work.
type sharing struct{}

func (sharing) Allows(rule rules.Name, t core.Term) bool {
	switch rule {
	case rules.CommMu:
		_, isLoop := t.(*core.Proj).Of.(*core.Loop)
		return isLoop // a function waits until it is applied: see callee
	case rules.IfEqSucc:
		return false // it copies a branch
	case rules.Curry:
		_, helps := t.(*core.App).Func.(*core.Lam)
		return helps
	case rules.DistI:
		app, ok := t.(*core.App)
		return !ok || separable(app.Func)
	}
	return true
}

// separable reports whether no two parts of a sum can be results of one function,
// which one call would serve together.
func separable(t core.Term) bool {
	sum, ok := t.(*core.Sum)
	if !ok {
		return false
	}
	unknown := 0
	for _, part := range sum.Parts {
		for label, ok := part.(*core.Label); ok; label, ok = part.(*core.Label) {
			part = label.Of
		}
		if _, ok := part.(*core.Lam); !ok {
			unknown++
		}
	}
	return unknown <= 1
}

func (sharing) Bind(v *core.Var, value, body core.Term) core.Term { return core.NewLet(v, value, body) }

func (sharing) Share(value core.Term, use func(func() core.Term) core.Term) core.Term {
	if isAlias(value) {
		return use(func() core.Term { return value })
	}
	v := core.NewVar("arg", value.Type())
	return core.NewLet(v, value, use(func() core.Term { return v }))
}

// isAlias reports whether t only rearranges names and literals, so that a copy of it is the same thing.
func isAlias(t core.Term) bool {
	switch t.(type) {
	case *core.Var, *core.Global, *core.Number, *core.Literal, *core.Bool, *core.Sum, *core.Proj, *core.Label, *core.Unlabel, *core.Inst:
		return !slices.ContainsFunc(core.Children(t), func(child core.Term) bool { return !isAlias(child) })
	}
	return false
}

// isFunction reports whether t is a function that does no work until it is called.
func isFunction(t core.Term) bool { return t.Type().Scalars() == 0 && isWorkFree(t) }

func isWorkFree(term core.Term) bool {
	switch t := term.(type) {
	case *core.Lam:
		return true
	case *core.App:
		return t.Type().Scalars() == 0 && isWorkFree(t.Func) && isWorkFree(t.Arg)
	case *core.Let, *core.If, *core.Prim, *core.Loop:
		return false
	}
	return !slices.ContainsFunc(core.Children(term), func(child core.Term) bool { return !isWorkFree(child) })
}
