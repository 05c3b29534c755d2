package execute

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// hidden is the arguments of an expression, made parameters so that no compiler can work the answer out.
type hidden struct {
	params []*core.Var
	// args has the value of each but the first, which is unused. They are computed before the timing starts.
	args []core.Term

	lets      []*core.Let
	constants map[*core.Def]core.Term
}

// hideArguments returns term with a parameter for each literal, and for each piece of Go's data that it passes
// to a function or a loop. It looks into constants, but not into functions and loops, whose literals are code.
func hideArguments(term core.Term) (*hidden, core.Term) {
	h := &hidden{params: []*core.Var{unusedParam()}, constants: map[*core.Def]core.Term{}}
	open := h.visit(term, false)
	for _, let := range slices.Backward(h.lets) {
		open = core.NewLet(let.Var, let.Value, open)
	}
	return h, open
}

func (h *hidden) hide(t core.Term) core.Term {
	h.params, h.args = append(h.params, core.NewShapedVar("arg", types.Readable(t.Type()))), append(h.args, t)
	return h.params[len(h.params)-1]
}

func (h *hidden) visit(term core.Term, isArgument bool) core.Term {
	if isLiteral(term) || isArgument && isData(term.Type()) && isClosed(term) {
		return h.hide(term)
	}
	switch t := term.(type) {
	case *core.Lam, *core.Mu:
		return t
	case *core.Loop:
		loop := *t
		if t.Range != nil {
			loop.Range = h.visit(t.Range, true)
		}
		return &loop
	case *core.Global:
		return h.constant(t)
	case *core.App:
		if global, ok := t.Func.(*core.Global); ok && global.Def.Member() != nil && global.Def.Member().Kind == core.GoFunction && global.Def.Member().Niladic {
			return t
		}
		app := *t
		app.Func, app.Arg = h.visit(t.Func, false), h.visit(t.Arg, true)
		return &app
	}
	return core.Map(term, func(part core.Term) core.Term { return h.visit(part, isArgument) })
}

func (h *hidden) constant(t *core.Global) core.Term {
	if h.constants[t.Def] == nil {
		if h.constants[t.Def] = t; t.Def.Body != nil && t.Type().Scalars() == len(t.Type()) {
			let := &core.Let{Var: core.NewVar(t.Def.Name, t.Type()), Value: h.visit(core.Copy(t.Def.Body, nil), false)}
			h.constants[t.Def], h.lets = let.Var, append(h.lets, let)
		}
	}
	return h.constants[t.Def]
}

func isLiteral(t core.Term) bool {
	named, ok := t.(*core.Prim)
	return core.LiteralOf(t) != nil || ok && named.Op.Value != nil
}

// isData reports whether t is a Go type that takes time to make, and holds no extern type. An iterator
// may be good for one use, so each call makes its own.
func isData(t types.Type) bool {
	atom, ok := t.Atom()
	if !ok || !atom.Is(types.String, types.Slice, types.Array, types.Map, types.Pointer, types.Struct) {
		return false
	}
	for atom.IsComposite() {
		atom = atom.Go.Elem
	}
	return atom.Kind != types.ExternAtom
}

func isClosed(term core.Term) bool {
	bound := map[*core.Var]bool{}
	var closed func(core.Term) bool
	closed = func(term core.Term) bool {
		if v, ok := term.(*core.Var); ok {
			return bound[v]
		}
		for _, v := range core.Binders(term) {
			bound[v] = true
		}
		return !slices.ContainsFunc(core.Children(term), func(part core.Term) bool { return !closed(part) })
	}
	return closed(term)
}
