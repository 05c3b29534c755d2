package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// tail writes the statements that return e.
func (fn *function) tail(e *strict.Expr) { fn.finish(e, false) }

// finish writes e, which returns or continues a loop. If last, nothing follows it in the loop's body.
func (fn *function) finish(e *strict.Expr, last bool) {
	switch e = fn.bindings(e); {
	case e.Op == strict.If && (e.Continues() || !isLogical(e) || isDeep(e)):
		fn.branch(e, last)
	case e.Op == strict.Loop:
		fn.writeLoop(e)
	case e.Op == strict.Continue:
		fn.writeContinue(e, last)
	case e.Op == strict.Break:
		fn.add(jen.Break())
	case e.Op == strict.Diverge:
		fn.diverge()
	case e.Op == strict.Overflow:
		fn.overflow()
	case e.Op == strict.Attempt:
		fn.attempt(e)
	default:
		fn.add(jen.Return(fn.results(e)...))
	}
}

func (fn *function) diverge() { fn.add(jen.Panic(fn.lp("ErrDepth"))) }

// results returns an expression for each result of e, or one call that gives them all.
func (fn *function) results(e *strict.Expr) []jen.Code {
	if e.Op == strict.Tuple {
		return each(e.Args, fn.value)
	}
	if e.Op == strict.For {
		fn.writeFor(e, func(int) bool { return true })
		return each(e.Carried(), fn.id)
	}
	return []jen.Code{fn.value(e)}
}

func (fn *function) branch(e *strict.Expr, last bool) {
	test, then, otherwise := e.Test(), e.Then(), e.Else()
	if last && !isDeep(e) && then.Continues() && otherwise.Continues() {
		fn.continueEitherWay(e)
		return
	}
	// The branch that is soon over goes inside the if, and the other follows it.
	swap := then.Continues() && !otherwise.Continues() || !isSimple(then) && isSimple(otherwise) && !otherwise.Continues()
	if isDeep(then) || isDeep(otherwise) {
		swap = isSmaller(otherwise, then)
	}
	if swap {
		test, then, otherwise = negate(test), otherwise, then
	}
	fn.add(jen.If(fn.value(test)).Block(fn.block(func() { fn.finish(then, false) })...))
	fn.finish(otherwise, last)
}

// maxNesting is how deep conditionals may be and still be written as they are. Go's tools
// give up at 1000 scopes, and an else is one too. So deeper ones are written one after another,
// each with its smaller branch inside.
const maxNesting = 24

func isDeep(e *strict.Expr) bool { return nestsPast(e, maxNesting) }

func nestsPast(e *strict.Expr, levels int) bool {
	for e.IsBinding() {
		e = e.Body()
	}
	return levels < 0 || e.Op == strict.Loop && nestsPast(e.Turn(), levels) ||
		e.Op == strict.If && (nestsPast(e.Then(), levels-1) || nestsPast(e.Else(), levels-1))
}

// isSmaller takes time by the smaller of the two.
func isSmaller(a, b *strict.Expr) bool {
	for limit := 16; ; limit *= 2 {
		if aExceeds := a.Exceeds(limit); !aExceeds || !b.Exceeds(limit) {
			return !aExceeds
		}
	}
}

func isSimple(e *strict.Expr) bool { return e.Op != strict.If && !e.IsBinding() && e.Op != strict.Loop }

// ifElse writes both branches with write, and chains an else that is just another if.
func (fn *function) ifElse(e *strict.Expr, write func(*strict.Expr)) *jen.Statement {
	statement := jen.If(fn.value(e.Test()))
	then := fn.block(func() { write(e.Then()) })
	otherwise := fn.block(func() { write(e.Else()) })
	statement.Block(then...)
	if len(otherwise) == 1 && otherwise[0] == jen.Code(fn.lastIf) {
		statement.Else().Add(otherwise[0])
	} else if len(otherwise) > 0 {
		statement.Else().Block(otherwise...)
	}
	fn.lastIf = statement
	return statement
}

func isLimit(e *strict.Expr) bool { return e.Op == strict.If && e.Then().Op == strict.Overflow }

// bindings writes the lets and limits at the top of e, and returns what is under them.
func (fn *function) bindings(e *strict.Expr) *strict.Expr {
	for ; e.IsBinding() || isLimit(e); e = e.Args[len(e.Args)-1] {
		switch {
		case isLimit(e):
			fn.add(jen.If(fn.value(e.Test())).Block(fn.block(func() { fn.tail(e.Then()) })...))
		case e.Op == strict.Set:
			fn.update(e.Vars, []*strict.Expr{e.Bound()})
		case e.Op == strict.Rec:
			fn.add(jen.Var().Add(fn.bind(e.Vars[0]), fn.typ(e.Bound().Type())))
			fn.assign(e.Vars, e.Bound())
		default:
			fn.define(e.Vars, e.Bound())
		}
	}
	return e
}

// target is the left side for vars, with _ for those that are not read.
func (fn *function) target(vars []*strict.Var, name func(*strict.Var) jen.Code) *jen.Statement {
	return jen.List(each(vars, func(v *strict.Var) jen.Code {
		if !fn.used[v] {
			return jen.Id("_")
		}
		return name(v)
	})...)
}

// define declares vars with the results of value.
func (fn *function) define(vars []*strict.Var, value *strict.Expr) {
	value = fn.bindings(value)
	switch {
	case value.Op == strict.If && !isLogical(value):
		fn.defineByCases(vars, value)
	case value.Op == strict.Tuple:
		for i, part := range value.Args {
			if fn.used[vars[i]] {
				fn.define(vars[i:i+1], part)
			} else {
				fn.add(jen.Id("_").Op("=").Add(fn.typedValue(part)))
			}
		}
	case value.Op == strict.For:
		fn.writeFor(value, func(i int) bool { return fn.used[vars[i]] })
		for i, v := range vars {
			fn.names[v], fn.counters[v] = fn.names[value.Vars[i]], fn.counters[value.Vars[i]]
		}
	case value.Op == strict.Once:
		fn.once(vars[0], value)
	case value.Op == strict.Zero:
		fn.add(jen.Var().Add(fn.bind(vars[0]), fn.typ(value.Type())))
	default:
		code := fn.typedValue(value)
		if value.Op == strict.Prim && value.Prim.Form == prim.Selecting && (vars[0].Name == flat.Unnamed || fn.locals.Has(vars[0].Name)) {
			vars[0].Name = names.Uncapital(value.Prim.Fields[0])
		}
		fn.add(fn.target(vars, fn.bind).Op(":=").Add(code))
	}
}

// defineByCases starts with a branch that is an atom, if there is one, since the if then needs no else.
func (fn *function) defineByCases(vars []*strict.Var, e *strict.Expr) {
	test, then, otherwise := e.Test(), e.Then(), e.Else()
	if then.IsAtom() && !otherwise.IsAtom() {
		test, then, otherwise = negate(test), otherwise, then
	}
	if otherwise.IsAtom() {
		fn.define(vars, otherwise)
		fn.add(jen.If(fn.value(test)).Block(fn.block(func() { fn.assign(vars, then) })...))
		return
	}
	fn.declareAll(slices.DeleteFunc(slices.Clone(vars), func(v *strict.Var) bool { return !fn.used[v] }))
	fn.assign(vars, e)
}

// declareAll declares vars with their zero values, on one line for each run of one type.
func (fn *function) declareAll(vars []*strict.Var) {
	for len(vars) > 0 {
		run := 1
		for run < len(vars) && vars[run].Type == vars[0].Type {
			run++
		}
		fn.add(jen.Var().List(each(vars[:run], fn.bind)...).Add(fn.typ(vars[0].Type)))
		vars = vars[run:]
	}
}

// assign gives the results of value to vars, which are declared.
func (fn *function) assign(vars []*strict.Var, value *strict.Expr) {
	if value = fn.bindings(value); value.Op == strict.If && !isLogical(value) {
		fn.add(fn.ifElse(value, func(e *strict.Expr) { fn.assign(vars, e) }))
		return
	}
	results := fn.results(value)
	if value.Op == strict.Tuple {
		for i, part := range value.Args {
			if !fn.used[vars[i]] && isUntyped(part) {
				results[i] = fn.typedValue(part)
			}
		}
	}
	fn.add(fn.target(vars, fn.id).Op("=").List(results...))
}

// negate pushes a negation through && and ||.
func negate(e *strict.Expr) *strict.Expr {
	if e.Op == strict.If && isLogical(e) {
		return strict.NewIf(e.Test(), negate(e.Then()), negate(e.Else()))
	}
	return strict.Not(e)
}
