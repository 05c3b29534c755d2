package emit

import (
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

type loop struct {
	vars  []*strict.Var
	chain string // the lp.Chain that counts its links, if it makes any
	// advanced is set once the current turn has assigned to a variable.
	advanced bool
	// filled has the index at which this turn writes to each slice that was made at its full length.
	filled map[*strict.Var]*strict.Var
}

func (fn *function) writeLoop(e *strict.Expr) {
	body, outer := e.Turn(), fn.loop
	defer func() { fn.loop = outer }()
	fn.loop = &loop{vars: e.Vars}
	fn.note(e)
	fn.startAll(e)
	if !body.Continues() {
		fn.tail(body)
		return
	}
	for _, v := range e.Vars {
		fn.changing[v] = true
	}
	fn.loop.advanced = body.Contains(func(e *strict.Expr) bool { return e.Op == strict.Set })
	if body.AnyTail(func(tail *strict.Expr) bool { return tail.Frame != nil && tail.Op == strict.Continue }) {
		fn.loop.chain = fn.claim("chain")
		fn.add(jen.Var().Id(fn.loop.chain).Add(fn.lp("Chain")))
	}
	if body.Op == strict.If && !isLimit(body) && body.Then().Continues() != body.Else().Continues() {
		test, step, exit := body.Test(), body.Then(), body.Else()
		if exit.Continues() {
			test, step, exit = negate(test), exit, step
		}
		if condition := fn.asCondition(test); condition != nil {
			fn.writeWhile(condition, test, step)
			fn.tail(exit)
			return
		}
	}
	fn.add(jen.For().Block(fn.block(func() { fn.finish(body, true) })...))
}

// startAll gives the variables of a loop their first values. A start may read a parameter that the loop takes over, so those change last.
func (fn *function) startAll(e *strict.Expr) {
	var taken []*strict.Var
	var starts []*strict.Expr
	for i, v := range e.Vars {
		switch start := e.Starts()[i]; {
		case fn.names[v] == "":
			fn.define(e.Vars[i:i+1], start)
		case start.Var != v:
			taken, starts = append(taken, v), append(starts, start)
		}
	}
	fn.update(taken, starts)
}

// asCondition returns test for the head of a for, or nil if it needs statements.
func (fn *function) asCondition(test *strict.Expr) (condition jen.Code) {
	if len(fn.block(func() { condition = fn.value(test) })) > 0 {
		return nil
	}
	return condition
}

func (fn *function) writeContinue(e *strict.Expr, last bool) {
	var vars []*strict.Var
	var values []*strict.Expr
	for i, v := range fn.loop.vars {
		if e.Args[i].Var != v {
			vars, values = append(vars, v), append(values, e.Args[i])
		}
	}
	if len(vars) == 0 && !fn.loop.advanced {
		fn.diverge()
		return
	}
	if e.Frame != nil {
		fn.growChain(e)
	}
	if fn.update(fn.stepFirst(vars, values)); !last {
		fn.add(jen.Continue())
	}
}

// growChain counts a link. A plain value that has been computed keeps nothing alive, so past such thunks there is no chain.
func (fn *function) growChain(next *strict.Expr) {
	grow, pending := jen.Id(fn.loop.chain).Dot("Grow").Call(fn.words(next.Frame)), &jen.Statement{}
	for _, v := range next.Links {
		switch {
		case v.Type.Kind != strict.ThunkKind || v.Type.Parts[0].IsLazy():
			fn.add(grow)
			return
		case slices.Contains(fn.loop.vars, v):
			if len(*pending) > 0 {
				pending.Op("||")
			}
			pending.Add(fn.id(v)).Dot("Pending").Call()
		}
	}
	if len(*pending) > 0 {
		grow = jen.If(pending).Block(grow)
	}
	fn.add(grow)
}

// isStep reports whether e is v with a literal added, taken away, and so on.
func isStep(e *strict.Expr, v *strict.Var) bool {
	return e.Op == strict.Prim && e.Prim.Form == prim.Operator && e.Mode != strict.InPlace && e.Left().Var == v && isLiteral(e.Args[len(e.Args)-1])
}

// stepFirst writes the step of a variable that the other values read only at its
// next value, as in "n--; sum += at(n)". It returns what is left to assign.
func (fn *function) stepFirst(vars []*strict.Var, values []*strict.Expr) ([]*strict.Var, []*strict.Expr) {
	for i, v := range vars[:min(len(vars), maxSeparate)] {
		step := values[i]
		if !isStep(step, v) {
			continue
		}
		readsOld, readsNext := false, false
		var replace func(*strict.Expr) *strict.Expr
		replace = func(e *strict.Expr) *strict.Expr {
			if strict.Same(e, step) {
				readsNext = true
				return strict.NewRef(v)
			}
			readsOld = readsOld || e.Var == v
			return e.Map(replace)
		}
		others := strict.NewTuple().With(slices.Delete(slices.Clone(values), i, i+1)...).Map(replace).Args
		if readsNext && !readsOld {
			fn.updateOne(v, step)
			return slices.Delete(slices.Clone(vars), i, i+1), others
		}
	}
	return vars, values
}

// continueEitherWay writes a conditional that ends a turn. A step that both branches take is written once, after it.
func (fn *function) continueEitherWay(e *strict.Expr) {
	then, otherwise := e.Then(), e.Else()
	var vars []*strict.Var
	var steps []*strict.Expr
	if then.Op == strict.Continue && otherwise.Op == strict.Continue {
		then, otherwise = then.With(slices.Clone(then.Args)...), otherwise.With(slices.Clone(otherwise.Args)...)
		for i, v := range fn.loop.vars {
			step := then.Args[i]
			// A step that is plain in one branch may need its check in the other.
			if isStep(step, v) && strict.Same(step, otherwise.Args[i]) && step.Mode == otherwise.Args[i].Mode {
				vars, steps = append(vars, v), append(steps, step)
				then.Args[i], otherwise.Args[i] = strict.NewRef(v), strict.NewRef(v)
			}
		}
		if slices.EqualFunc(then.Args, fn.loop.vars, func(arg *strict.Expr, v *strict.Var) bool { return arg.Var == v }) {
			then, otherwise, vars = e.Then(), e.Else(), nil // the if would be empty
		}
	}
	advanced := fn.loop.advanced
	fn.loop.advanced = advanced || vars != nil
	fn.add(fn.ifElse(e.With(e.Test(), then, otherwise), func(e *strict.Expr) { fn.finish(e, true) }))
	fn.loop.advanced = advanced
	fn.update(vars, steps)
}

// update assigns values to vars as if all at once. A variable that no other value
// reads gets a statement of its own, and those that remain share one.
func (fn *function) update(vars []*strict.Var, values []*strict.Expr) {
	// A number that is changed in place has no other reader, so the order is free there too.
	for len(vars) > 0 {
		free := slices.IndexFunc(vars, func(v *strict.Var) bool {
			for j, value := range values {
				if vars[j] != v && value.Mentions(v) {
					return false
				}
			}
			return true
		})
		if free < 0 || len(vars) > maxSeparate {
			fn.updateTogether(vars, values)
			return
		}
		fn.updateOne(vars[free], values[free])
		vars, values = slices.Delete(slices.Clone(vars), free, free+1), slices.Delete(slices.Clone(values), free, free+1)
	}
}

func (fn *function) updateTogether(vars []*strict.Var, values []*strict.Expr) {
	places, codes := each(vars, fn.id), make([]jen.Code, len(vars))
	for i, value := range values {
		if index := fn.loop.filled[vars[i]]; index != nil {
			places[i], value, fn.read[vars[i]] = jen.Add(places[i]).Index(fn.id(index)), value.Right(), true
		}
		codes[i] = fn.value(value)
	}
	fn.add(jen.List(places...).Op("=").List(codes...))
}

// maxSeparate bounds a search that is cubic in the number of variables.
const maxSeparate = 16

func (fn *function) updateOne(v *strict.Var, value *strict.Expr) {
	switch value = fn.bindings(value); {
	case value.Var == v:
	case value.Op == strict.If && !isLogical(value):
		if value.Then().Var == v {
			value = strict.NewIf(negate(value.Test()), value.Else(), value.Then())
		}
		fn.add(fn.ifElse(value, func(e *strict.Expr) { fn.updateOne(v, e) }))
	case value.Prim.IsAppend() && fn.loop.filled[v] != nil:
		fn.read[v] = true
		element := fn.value(value.Right())
		fn.add(jen.Add(fn.id(v)).Index(fn.id(fn.loop.filled[v])).Op("=").Add(element))
	case !fn.isCompound(v, value):
		code := fn.value(value)
		fn.add(jen.Add(fn.id(v)).Op("=").Add(code))
	case value.Right().IsWhole(1) && (value.Prim.Go == token.ADD || value.Prim.Go == token.SUB):
		fn.add(jen.Add(fn.value(value.Left())).Op(strings.Repeat(value.Prim.Go.String(), 2)))
	default:
		code := fn.whole(value.Right(), token.LowestPrec)
		fn.add(jen.Add(fn.value(value.Left())).Op(value.Prim.Go.String() + "=").Add(code))
	}
}

// isCompound reports whether v = value can be written as in v += x.
func (fn *function) isCompound(v *strict.Var, value *strict.Expr) bool {
	if value.Op != strict.Prim || len(value.Args) != 2 || value.Left().Var != v || value.IsOnNat() {
		return value.Mode == strict.Plain && value.Left().Var == v
	}
	right := value.Right()
	return value.Prim.Form == prim.Operator && !value.Prim.IsComparison() && !fn.mayFuse(value) &&
		!right.IsBinding() && right.Var != v && (!isLiteral(right) || !mustHide(value, 1))
}
