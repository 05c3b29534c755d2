package plan

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// lateCall returns a call of v with the arguments that e captured, and then params.
func (b *builder) lateCall(e *flat.Expr, v *variant, params []*strict.Var) *strict.Expr {
	f := b.callee(v)
	for i, param := range params {
		param.Name = f.Params[len(e.Args)+i].Name
	}
	to := strict.TypesOf(f.Params)
	return strict.NewCall(f, append(b.arguments(e.Args, to), b.coerceEach(strict.Refs(params), to[len(e.Args):])...))
}

// closure returns one Go func for each result of a function.
func (b *builder) closure(e *flat.Expr) *strict.Expr {
	origin := &strict.Var{Name: "origin", Type: strict.OriginType}
	funcs := make([]*strict.Expr, len(e.Types))
	for j, t := range e.Types {
		goType := b.funcType(t)
		params := strict.NewVars("call", goType.Parts[1:])
		body := b.lateCall(e, b.targets[e][j], params[len(params)-len(t.Params):])
		if b.isJoint(e) && b.shared[t] {
			packed := pack(body)
			body = field(strict.Make(strict.Share, packed.Type(), strict.NewRef(params[0]), strict.NewRef(origin), packed), j)
		} else if len(e.Types) > 1 {
			body = strict.Bind(flat.Unnamed, body, func(results []*strict.Expr) *strict.Expr { return results[j] })
		}
		funcs[j] = strict.Make(strict.Lambda, goType, b.coerce(body, goType.Parts[0]))
		funcs[j].Vars, funcs[j].At = params, e.Func.At
	}
	if !b.isJoint(e) {
		return strict.NewTuple(funcs...)
	}
	return strict.NewLet([]*strict.Var{origin}, strict.Make(strict.New, strict.OriginType), strict.NewTuple(funcs...))
}

func (b *builder) goFunc(e *flat.Expr) *strict.Expr {
	var params []*strict.Var
	for _, param := range e.Func.Params[len(e.Args):] {
		params = append(params, &strict.Var{Type: b.typeOf(param.Type, false)})
	}
	body := b.coerceAll(b.lateCall(e, b.targets[e][0], params), b.typesOf(e.Func.Results, bitset.Set{}))
	lambda := strict.Make(strict.GoLambda, b.typeOf(e.Types[0], false), body)
	lambda.Vars, lambda.At = params, e.Func.At
	return lambda
}

func (b *builder) application(e *flat.Expr, to []*strict.Type) *strict.Expr {
	heads, args := e.Split()
	applyOne := func(head *flat.Expr, call *strict.Expr) *strict.Expr {
		operands := []*strict.Expr{b.value(head)}
		goType := operands[0].Type()
		if b.shared[head.Results()[0]] {
			operands = append(operands, call)
		}
		return strict.Make(strict.Apply, goType.Parts[0], append(operands, b.arguments(args, goType.Parts[len(operands):])...)...)
	}
	if len(heads) == 1 {
		return applyOne(heads[0], strict.Make(strict.Zero, strict.CallType))
	}
	return strict.Bind("call", strict.Make(strict.New, strict.CallType), func(call []*strict.Expr) *strict.Expr {
		results := make([]*strict.Expr, len(heads))
		for j, head := range heads {
			if results[j] = applyOne(head, call[0]); to[j].Kind == strict.ThunkKind {
				results[j] = strict.Make(strict.Delay, to[j], results[j])
			}
		}
		return strict.NewTuple(results...)
	})
}
