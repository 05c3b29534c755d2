package lower

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// promise returns operands for a recursive value, before its body is lowered.
// Functions that are written apart, as the fields of a record, stay apart.
func promise(h hint, t types.Type, body core.Term) []operand {
	if isLambda(body) {
		switch body := body.(type) {
		case *core.Sum:
			parts := make([][]operand, len(body.Parts))
			for i, part := range body.Parts {
				parts[i] = promise(h, part.Type(), part)
			}
			return gather(body.Origins, parts)
		case *core.Label:
			return promise(hint{name: h.nameOf(t[0], false)}, body.Of.Type(), body.Of)
		}
	}
	value := operandsOf(h.vars(t[:t.Scalars()]))
	for _, picks := range t.Groups() {
		if t[picks[0]].IsFunction() {
			value = append(value, resultsOf(declare(h.name, t.Pick(picks)))...)
		}
	}
	return value
}

// isLambda reports whether t is λs and nothing else, so that lowering it twice copies no work.
func isLambda(t core.Term) bool {
	switch t.(type) {
	case *core.Lam:
		return true
	case *core.Label, *core.Sum:
		return !slices.ContainsFunc(core.Children(t), func(child core.Term) bool { return !isLambda(child) })
	}
	return false
}

// keep defines the promised operands as body.
func (l *lowerer) keep(promised []operand, body core.Term) {
	t := body.Type()
	call := func(picks []int, args []operand) *flat.Expr { return l.call(body, picks, args) }
	if !isLambda(body) && t.Scalars() < len(t) {
		value := l.value(body)
		call = func(picks []int, args []operand) *flat.Expr { return l.callOperands(types.At(value, picks), args) }
	}
	if scalars := t.All()[:t.Scalars()]; len(scalars) > 0 {
		vars := make([]*flat.Var, len(scalars))
		for i := range vars {
			vars[i] = promised[i].variable
		}
		l.block.Bind(vars, l.activation(func() *flat.Expr { return call(scalars, nil) }))
	}
	picks := map[*flat.Func][]int{}
	for i, o := range promised {
		picks[o.function] = append(picks[o.function], i)
	}
	for _, o := range promised {
		if o.function != nil && o.result == 0 {
			l.define(o.function, func(args []operand) *flat.Expr { return call(picks[o.function], args) })
		}
	}
}

// recursion lowers a μ. The lets that it needs may refer to each other, so they become one Rec.
func (l *lowerer) recursion(t *core.Mu) []operand {
	promised := promise(hint{name: t.Var.Name}, t.Type(), t.Body)
	l.locals[t.Var] = promised
	l.declared(promised)
	lets := l.block.Collect(func() { l.keep(promised, t.Body) })
	defer l.defined(promised)
	if len(lets) == 0 {
		return promised
	}
	var vars []*flat.Var
	value := l.scoped(func() *flat.Expr {
		var parts []*flat.Expr
		for _, let := range lets {
			inner := flat.Fresh(let.Vars)
			l.block.Bind(inner, let.Bound())
			vars, parts = append(vars, let.Vars...), append(parts, flat.Refs(inner)...)
		}
		return flat.NewTuple(parts...)
	})
	l.block.BindRec(vars, value)
	return promised
}
