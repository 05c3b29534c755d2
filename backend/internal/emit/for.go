package emit

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// writeFor writes a loop of the source, after which its variables hold its results.
// IsUsed says which of those will be read.
func (fn *function) writeFor(e *strict.Expr, isUsed func(int) bool) {
	over, turn := e.Range(), updateEarly(e.Turn(), e.Carried())
	own := &loop{vars: e.Carried(), advanced: over != nil || turn.Contains(isLoop), filled: map[*strict.Var]*strict.Var{}}
	if over != nil {
		if over = fn.bindings(over); asWord(over) != nil {
			over = asWord(over)
		}
	}
	for i, v := range own.vars {
		fn.used[v] = true
		start := e.Starts()[i]
		if !fillsOnEachTurn(e, i) {
			fn.start(v, start)
			continue
		}
		if !over.IsAtom() {
			over = fn.named("all", over)
		}
		own.filled[v], fn.used[e.Names()[0]] = e.Names()[0], true
		fn.declareAs(v, jen.Make(fn.typ(v.Type), fn.turns(over)))
	}
	if turn.Continues() {
		fn.note(e)
		fn.writeTurns(e, over, turn, own)
	} else if over != nil && !isLiteral(over) {
		fn.add(jen.Id("_").Op("=").Add(fn.value(over)))
	}
	for i, v := range own.vars {
		if !isUsed(i) && !fn.read[v] {
			fn.add(jen.Id("_").Op("=").Add(fn.id(v)))
		}
	}
}

func (fn *function) writeTurns(e, over, turn *strict.Expr, own *loop) {
	head := &jen.Statement{}
	if over != nil && over.Type().Atom.Is(types.Array) && !fn.used[e.Names()[1]] {
		fn.add(jen.Id("_").Op("=").Add(fn.value(over))) // a range would not compute it, since it knows the length
		over = strict.NewLiteral(e.Names()[0].Type, constant.MakeInt64(int64(over.Type().Atom.Go.Len)))
	}
	if over != nil {
		head.Range().Add(fn.ranged(over))
	}
	outerLoop, outerLocals, outerResults := fn.loop, fn.locals, fn.freeResults
	fn.loop, fn.locals, fn.freeResults = own, names.NewScope(fn.locals), nil
	for i, v := range e.Vars {
		fn.changing[v] = true
		fn.counters[v] = i < len(own.vars) && counts(e, i)
	}
	named := e.Names()
	for len(named) > 0 && !fn.used[named[len(named)-1]] {
		named = named[:len(named)-1]
	}
	if len(named) > 0 {
		if named[0].Name == "_" {
			named[0].Name = "i"
		}
		head = fn.target(named, fn.bind).Op(":=").Add(head)
	}
	if over == nil && turn.Op == strict.If && turn.Else().Op == strict.Break {
		if condition := fn.asCondition(turn.Test()); condition != nil {
			head, turn = jen.Add(condition), turn.Then()
		}
	}
	fn.add(jen.For(head).Block(fn.block(func() { fn.finish(turn, true) })...))
	for _, v := range e.Vars {
		fn.changing[v] = false
	}
	fn.loop, fn.locals, fn.freeResults = outerLoop, outerLocals, outerResults
}

// ranged returns what follows "range".
func (fn *function) ranged(over *strict.Expr) jen.Code {
	if atom := over.Type().Atom; atom.IsIterator() {
		fn.needsGo("go1.23")
	} else if !atom.Is(types.Slice, types.Array, types.String) {
		fn.needsGo("go1.22")
	}
	switch {
	case over.Type() == strict.Nat:
		return fn.whole(over, token.LowestPrec)
	case isUntyped(over):
		return fn.typedValue(over)
	}
	return fn.operand(over, token.LowestPrec+1)
}

// start gives a variable of a loop its first value.
func (fn *function) start(v *strict.Var, value *strict.Expr) {
	isZero := value.Op == strict.Literal && isZeroOf(v.Type.Atom, value.Constant)
	switch {
	case fn.spent[value.Var]: // one loop goes on where another has left off
		fn.names[v] = fn.names[value.Var]
	case fn.takeResult(v):
		if !isZero && !value.IsTruth(false) && value.Op != strict.Zero {
			fn.assign([]*strict.Var{v}, value)
		}
	case isZero && !hasDefaultType(value):
		fn.declareAll([]*strict.Var{v})
	default:
		fn.define([]*strict.Var{v}, value)
	}
}

func isZeroOf(t types.Atom, value constant.Value) bool {
	return prim.Equal(value, prim.Zero(t)) || t.Always(types.Atom.IsNumber) && constant.Sign(value) == 0
}

func (fn *function) declareAs(v *strict.Var, value jen.Code) {
	if fn.takeResult(v) {
		fn.add(jen.Add(fn.id(v)).Op("=").Add(value))
	} else {
		fn.add(jen.Add(fn.bind(v)).Op(":=").Add(value))
	}
}

// takeResult makes v the function's named result of the same name and type, if there is one that is still zero.
func (fn *function) takeResult(v *strict.Var) bool {
	i := slices.IndexFunc(fn.freeResults, func(result *strict.Var) bool { return *result == *v })
	if i >= 0 {
		fn.names[v] = fn.names[fn.freeResults[i]]
		fn.freeResults = slices.Delete(fn.freeResults, i, i+1)
	}
	return i >= 0
}

// counts reports whether the ith variable of a loop counts its turns from 0, so that Go can take it for no other constant.
func counts(e *strict.Expr, i int) bool {
	steps := map[*strict.Var]*strict.Expr{}
	for let := e.Turn(); let.Op == strict.Let; let = let.Body() {
		steps[let.Vars[0]] = let.Bound()
	}
	return prim.Equal(e.Starts()[i].Literal(), constant.MakeInt64(0)) && e.EachStep(i, func(step *strict.Expr) bool {
		step = cmp.Or(steps[step.Var], step)
		return step.Op == strict.Prim && step.Prim.Go == token.ADD && step.Left().Var == e.Vars[i] && step.Right().IsWhole(1)
	})
}

// updateEarly changes a variable as soon as its next value is known, if the rest of the turn has no use for the old one.
//
//	next := count + 1; mean += d / next; count = next   →   count++; mean += d / count
func updateEarly(turn *strict.Expr, carried []*strict.Var) *strict.Expr {
	switch {
	case len(carried) > maxEarly:
		return turn
	case turn.Op == strict.If:
		return turn.With(turn.Test(), updateEarly(turn.Then(), carried), updateEarly(turn.Else(), carried))
	case !turn.IsBinding():
		return turn
	}
	rest := turn.Body()
	for i, v := range carried {
		takesOther := func(end *strict.Expr) bool { return end.Op != strict.Continue || end.Args[i].Var != turn.Vars[0] }
		if turn.Op == strict.Let && len(turn.Vars) == 1 && !rest.AnyTail(takesOther) && !rest.Mentions(v) && !slices.Contains(carried, turn.Vars[0]) {
			rest = renamed(rest, turn.Vars[0], v)
			turn = strict.NewSet(v, turn.Bound(), rest)
			break
		}
	}
	return turn.With(turn.Bound(), updateEarly(rest, carried))
}

// maxEarly bounds a search that is quadratic in the number of variables.
const maxEarly = 64

func renamed(e *strict.Expr, from, to *strict.Var) *strict.Expr {
	if e.Var == from {
		return strict.NewRef(to)
	}
	return e.Map(func(arg *strict.Expr) *strict.Expr { return renamed(arg, from, to) })
}
