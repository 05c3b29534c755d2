package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
)

// attempt writes the try on words, and the fallback.
func (fn *function) attempt(e *strict.Expr) {
	var fits []jen.Code
	for _, arg := range e.MustFit() {
		if t := arg.Type(); t.Kind == strict.ThunkKind {
			fits = append(fits, jen.Op("!").Add(fn.value(arg)).Dot("Pending").Call())
			arg = strict.Make(strict.Peek, t.Parts[0], arg)
		}
		if arg.Type() == strict.Nat {
			fits = append(fits, jen.Add(fn.value(arg)).Dot("IsUint64").Call())
		}
	}
	if e.Mode == strict.Plain {
		fn.attemptPlainly(e, fits)
		return
	}
	results := strict.NewVars("result", e.Types)
	for _, v := range results {
		fn.used[v] = true
	}
	fn.declareAll(results)
	finishes := fn.lp("OnWords").Call(jen.Func().Params().Block(fn.block(func() { fn.assign(results, e.OnWords()) })...))
	fn.add(jen.If(allOf(append(fits, finishes))).Block(jen.Return(each(results, fn.id)...)))
	fn.tail(e.OnExact())
}

// attemptPlainly is attempt for functions that report an overflow.
func (fn *function) attemptPlainly(e *strict.Expr, fits []jen.Code) {
	defer func(outer func()) { fn.overflow = outer }(fn.overflow)
	fn.overflow = func() { fn.tail(e.OnExact()) }
	onWords := fn.block(func() { fn.tail(e.OnWords()) })
	if len(fits) == 0 {
		fn.add(onWords...)
		return
	}
	fn.add(jen.If(allOf(fits)).Block(onWords...))
	fn.tail(e.OnExact())
}

func allOf(tests []jen.Code) jen.Code {
	all := jen.Add(tests[0])
	for _, test := range tests[1:] {
		all.Op("&&").Add(test)
	}
	return all
}

// giveUp writes an overflow in the function source.
func (fn *function) giveUp(source *strict.Func) {
	if source.Reports {
		fn.add(jen.Return(each(source.Results, fn.zero)...))
	} else {
		fn.add(jen.Panic(fn.lp("Overflow").Values()))
	}
}
