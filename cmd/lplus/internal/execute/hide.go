package execute

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// hidden is the arguments of an expression, made parameters so that no compiler can work the answer out.
type hidden struct {
	params []*core.Var
	// args has the value of each, or null for one of Go's types. Those are computed before the timing starts.
	args     []json.RawMessage
	computed []core.Term

	lets      []*core.Let
	constants map[*core.Def]core.Term
}

// hideArguments returns term with a parameter for each literal, and for each slice or string that it passes
// to a function or a loop. It looks into constants, but not into functions and loops, whose literals are code.
func hideArguments(term core.Term) (*hidden, core.Term) {
	h := &hidden{params: []*core.Var{unusedParam()}, args: []json.RawMessage{json.RawMessage("false")}, constants: map[*core.Def]core.Term{}}
	open := h.visit(term, false)
	for _, let := range slices.Backward(h.lets) {
		open = core.NewLet(let.Var, let.Value, open)
	}
	return h, open
}

func (h *hidden) hide(t core.Term, text string) core.Term {
	h.params, h.args = append(h.params, core.NewShapedVar("arg", types.Readable(t.Type()))), append(h.args, json.RawMessage(text))
	return h.params[len(h.params)-1]
}

func (h *hidden) visit(term core.Term, isArgument bool) core.Term {
	if _, isLiteral := term.(*core.Literal); isLiteral || isArgument && isSequence(term.Type()) && isClosed(term) {
		h.computed = append(h.computed, term)
		return h.hide(term, "null")
	}
	switch t := term.(type) {
	case *core.Number:
		return h.hide(t, t.Value.String())
	case *core.Bool:
		return h.hide(t, strconv.FormatBool(t.Value))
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

// isSequence reports whether t is a string, or a slice or an array that holds no extern type.
func isSequence(t types.Type) bool {
	atom, ok := t.Atom()
	if !ok || !atom.Is(types.String, types.Slice, types.Array) {
		return false
	}
	for atom.Is(types.Slice, types.Array) {
		atom = atom.Go.Elem
	}
	return atom.Kind != types.ExternAtom && !atom.HasNil()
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
