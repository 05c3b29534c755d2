package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
)

// lazy returns the expressions for thunks and closures.
func (fn *function) lazy(e *strict.Expr) jen.Code {
	switch e.Op {
	case strict.Lambda, strict.GoLambda:
		return fn.closure(e, e.Operand())
	case strict.Delay:
		return fn.delay(e)
	case strict.Memo:
		cell := fn.topLevelName("cell")
		fn.declare(jen.Var().Id(cell).Add(fn.lp("Cell")).Types(fn.typ(e.Type())))
		return jen.Id(cell).Dot("Get").Call(fn.depth(), fn.closure(e, e.Operand()))
	case strict.Share:
		call, origin, work := e.SharedParts()
		return fn.lp("Share").Call(fn.depth(), fn.value(call), fn.value(origin), fn.closure(e, work))
	case strict.Ready:
		if e.Type().ByValue {
			return fn.lp("Now").Call(fn.typedValue(e.Operand()))
		}
		return fn.lp("Ready").Call(fn.typedValue(e.Operand()))
	case strict.Peek:
		return fn.receiver(e.Operand()).Dot("Value").Call()
	case strict.Pending:
		return fn.receiver(e.Operand()).Dot("Pending").Call()
	case strict.Force:
		return fn.receiver(e.Operand()).Dot("Force").Call(fn.depth())
	case strict.Pack:
		return fn.pack(e)
	case strict.Field:
		return fn.receiver(e.Operand()).Dot(fieldName(e.Index))
	case strict.New:
		if e.Type() == strict.CallType {
			return jen.Op("&").Add(fn.lp("Call")).Values()
		}
		return jen.Op("&").Add(fn.lp("Origin")).Values()
	}
	panic(e.Unknown())
}

func (fn *function) delay(e *strict.Expr) jen.Code {
	maker := "Lazy"
	if fn.concurrent {
		maker = "ConcurrentLazy"
	}
	thunk := fn.lp(maker).Call(fn.closure(e, e.Operand()))
	if e.Type().ByValue {
		return fn.lp("Later").Call(thunk)
	}
	return thunk
}

// closure returns a func literal that computes body. It first copies the loop
// variables that body reads, since the loop will move on before it runs.
func (fn *function) closure(e, body *strict.Expr) jen.Code {
	var copied []*strict.Var
	if len(fn.changing) > 0 {
		body.Walk(func(e *strict.Expr) {
			if fn.changing[e.Var] {
				fn.changing[e.Var], copied = false, append(copied, e.Var)
			}
		})
	}
	for _, v := range copied {
		old := fn.names[v]
		fn.read[v] = true
		fn.add(jen.Add(fn.bind(v)).Op(":=").Id(old))
		defer func() { fn.names[v], fn.changing[v] = old, true }()
	}

	params, hadDepth := fn.params(e.Vars), fn.hasDepth
	if e.Op != strict.GoLambda {
		params, fn.hasDepth = append([]jen.Code{fn.depthParam()}, params...), true
	}
	statements := fn.block(func() {
		if e.Frame != nil && usesDepth(body) {
			fn.add(jen.Id("depth").Op("=").Id("depth").Dot("Push").Call(fn.words(e.Frame)))
		}
		fn.tail(body)
	})
	fn.hasDepth = hadDepth
	return jen.Func().Params(params...).Add(resultList(each(body.Types, fn.typ))).Block(statements...)
}

func usesDepth(e *strict.Expr) bool {
	if e.Op == strict.Delay || e.Op == strict.Lambda {
		return false
	}
	return e.Op == strict.Force || e.Op == strict.Apply || e.Op == strict.Call && e.Func.TakesDepth || slices.ContainsFunc(e.Args, usesDepth)
}

func (fn *function) pack(e *strict.Expr) jen.Code {
	inner := fn.bindings(e.Operand())
	parts := inner.Args
	if inner.Op != strict.Tuple {
		vars := strict.NewVars("v", inner.Types)
		for _, v := range vars {
			fn.used[v] = true
		}
		fn.define(vars, inner)
		parts = strict.Refs(vars)
	}
	fields := each(parts, fn.value)
	for i, field := range fields {
		fields[i] = jen.Id(fieldName(i)).Op(":").Add(field)
	}
	return jen.Add(fn.typ(e.Type())).Values(fields...)
}
