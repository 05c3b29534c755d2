package lower

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// value returns the operands of a term. The work in it goes into lazy lets.
func (l *lowerer) value(term core.Term) []operand {
	defer l.leave(l.enter(term))
	switch t := term.(type) {
	case *core.Var:
		return l.locals[t]
	case *core.Global:
		return l.globals[t.Def]
	case *core.Number:
		return []operand{{literal: flat.NewNumber(t.Value)}}
	case *core.Bool:
		return []operand{{literal: flat.NewTruth(t.Value)}}
	case *core.Literal:
		return []operand{{literal: flat.NewLiteral(t.Type()[0].Atom, t.Value)}}
	case *core.Label:
		if name := l.hint.nameOf(t.Type()[0], false); name != l.hint.name {
			return l.named(hint{name: name}, func() []operand { return l.value(t.Of) })
		}
		return l.value(t.Of)
	case *core.Unlabel:
		return l.value(t.Of)
	case *core.Proj:
		if _, ofLoop := t.Of.(*core.Loop); ofLoop {
			break // the loop then has just these results
		}
		return types.At(l.value(t.Of), t.Picks)
	case *core.Sum:
		parts := make([][]operand, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = l.value(part)
		}
		return gather(t.Origins, parts)
	case *core.Mu:
		return l.recursion(t)
	}
	if t := term.Type(); t.Scalars() == len(t) {
		return l.bind(t, l.activation(func() *flat.Expr { return l.call(term, t.All(), nil) }))
	}
	switch t := term.(type) {
	case *core.Let:
		l.let(t)
		return l.value(t.Body)
	case *core.App:
		return l.partialApplication(t)
	case *core.If:
		return l.choice(t)
	}
	return l.byGroups(term.Type(), func(picks []int, args []operand) *flat.Expr { return l.call(term, picks, args) })
}

func gather[T any](origins []types.Origin, parts [][]T) []T {
	all := make([]T, len(origins))
	for i, origin := range origins {
		all[i] = parts[origin.Part][origin.Index]
	}
	return all
}

func (l *lowerer) let(t *core.Let) {
	l.locals[t.Var] = l.named(hint{t.Var.Name, t.Var.Fields}, func() []operand { return l.value(t.Value) })
}

// byGroups returns a value of type t, given how to call each group of its components.
func (l *lowerer) byGroups(t types.Type, call func(picks []int, args []operand) *flat.Expr) []operand {
	var value []operand
	for _, picks := range t.Groups() {
		value = append(value, l.group(t.Pick(picks), func(args []operand) *flat.Expr { return call(picks, args) })...)
	}
	return value
}

func (l *lowerer) group(t types.Type, call func(args []operand) *flat.Expr) []operand {
	if !t[0].IsFunction() {
		return l.bind(t, l.activation(func() *flat.Expr { return call(nil) }))
	}
	f := declare(l.hint.name, t)
	l.define(f, call)
	l.defined(resultsOf(f))
	return resultsOf(f)
}

func (l *lowerer) partialApplication(t *core.App) []operand {
	var apps []*core.App // outermost first
	var head core.Term = t
	for app, ok := t, true; ok; app, ok = head.(*core.App) {
		apps, head = append(apps, app), app.Func
	}
	function := l.value(head)
	given := make([][]operand, len(apps))
	for i, app := range slices.Backward(apps) {
		given[i] = l.argument(app)
	}
	return l.byGroups(t.Type(), func(picks []int, args []operand) *flat.Expr {
		for i, app := range apps {
			args = withArgument(app, picks[0], given[i], args)
		}
		return l.callOperands(types.At(function, picks), args)
	})
}

// choice lowers a conditional that has functions among its components.
func (l *lowerer) choice(t *core.If) []operand {
	test := l.named(hint{name: "test"}, func() []operand {
		return l.bind(types.Bool, l.scoped(func() *flat.Expr { return l.test(t) }))
	})[0].variable
	then, otherwise := l.value(t.Then), l.value(t.Else)
	choose := func(picks []int, branch func([]operand) *flat.Expr) *flat.Expr {
		scoped := func(from []operand) *flat.Expr {
			return l.scoped(func() *flat.Expr { return branch(types.At(from, picks)) })
		}
		return flat.NewIf(flat.NewRef(test), scoped(then), scoped(otherwise))
	}
	var value []operand
	for _, picks := range t.Type().Groups() {
		group := t.Type().Pick(picks)
		// A function that tests and then calls would grow by one link each time that
		// a loop chose again among its parameters, so there the choice is a value.
		// It is one too where the result may share a call with others.
		isValue := func(o operand) bool { return o.function == nil || o.isOneOfSeveral() && len(l.activations) > 0 }
		if slices.ContainsFunc(picks, func(i int) bool { return isValue(then[i]) || isValue(otherwise[i]) }) {
			value = append(value, l.bind(group, choose(picks, func(from []operand) *flat.Expr {
				return flat.NewTuple(l.atoms(from, group)...)
			}))...)
			continue
		}
		value = append(value, l.group(group, func(args []operand) *flat.Expr {
			return choose(picks, func(from []operand) *flat.Expr { return l.callOperands(from, args) })
		})...)
	}
	return value
}
