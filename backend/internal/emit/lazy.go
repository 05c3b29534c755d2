package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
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
	case strict.Recall:
		return fn.receiver(e.Operand()).Call()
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

// once declares v as a func that computes the operand of e on its first call. Go keeps all that on the stack.
func (fn *function) once(v *strict.Var, e *strict.Expr) {
	defer fn.copyChanging(e, func(v *strict.Var) bool { return fn.reassigned[v] })()
	value := []*strict.Var{{Name: names.Join(v.Name, "value"), Type: e.Operand().Type()}}
	fn.used[value[0]] = true
	fn.declareAll(value)
	isKnown := jen.Id(fn.claim(names.Join("has", v.Name)))
	compute := fn.block(func() {
		fn.assign(value, e.Operand())
		fn.add(jen.Add(isKnown).Op("=").True())
	})
	fn.add(jen.Add(isKnown).Op(":=").False(), jen.Add(fn.bind(v)).Op(":=").Func().Params().Add(fn.typ(value[0].Type)).Block(
		jen.If(jen.Op("!").Add(isKnown)).Block(compute...),
		jen.Return(fn.id(value[0])),
	))
}

// copyChanging gives body its own copy of some of the loop variables that it reads, since the loop may move on before it runs. It returns what ends that.
func (fn *function) copyChanging(body *strict.Expr, needsCopy func(*strict.Var) bool) (restore func()) {
	var copied []*strict.Var
	var old []string
	if len(fn.changing) > 0 {
		body.Walk(func(e *strict.Expr) {
			if v := e.Var; fn.changing[v] && needsCopy(v) {
				fn.changing[v], fn.read[v], copied, old = false, true, append(copied, v), append(old, fn.names[v])
				fn.add(jen.Add(fn.bind(v)).Op(":=").Id(old[len(old)-1]))
			}
		})
	}
	return func() {
		for i, v := range copied {
			fn.names[v], fn.changing[v] = old[i], true
		}
	}
}

// closure returns a func literal that computes body.
func (fn *function) closure(e, body *strict.Expr) jen.Code {
	defer fn.copyChanging(body, func(*strict.Var) bool { return true })()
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
