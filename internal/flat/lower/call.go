package lower

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// expr lowers a term that has no function among its components.
func (l *lowerer) expr(t core.Term) *flat.Expr { return l.scopedCall(t, t.Type().All(), nil) }

func (l *lowerer) scopedCall(t core.Term, picks []int, args []operand) *flat.Expr {
	return l.scoped(func() *flat.Expr { return l.call(t, picks, args) })
}

// call returns the results of the picks of term, which have the same parameters, given args for all of those.
func (l *lowerer) call(term core.Term, picks []int, args []operand) *flat.Expr {
	defer l.leave(l.enter(term))
	switch t := term.(type) {
	case *core.Lam:
		params := t.Type()[picks[0]].Params
		own, _ := params.Find(t.Param.Type())
		l.locals[t.Param] = types.At(args, own)
		l.nameParams(t.Param, l.locals[t.Param])
		return l.call(t.Body, picks, types.At(args, params.Others(own)))
	case *core.App:
		return l.call(t.Func, picks, withArgument(t, picks[0], l.argument(t), args))
	case *core.Label:
		return l.call(t.Of, picks, args)
	case *core.Unlabel:
		return l.call(t.Of, picks, args)
	case *core.Proj:
		return l.call(t.Of, types.At(t.Picks, picks), args)
	case *core.Let:
		l.let(t)
		return l.call(t.Body, picks, args)
	case *core.If:
		return flat.NewIf(l.test(t), l.scopedCall(t.Then, picks, args), l.scopedCall(t.Else, picks, args))
	case *core.Prim:
		return l.operation(t).Placed(l.at)
	case *core.Loop:
		return l.loop(t, picks).Placed(l.at)
	case *core.Foreign:
		return l.foreign(t, picks)
	case *core.Sum:
		origins := types.At(t.Origins, picks)
		if part := origins[0].Part; !slices.ContainsFunc(origins, func(o types.Origin) bool { return o.Part != part }) {
			return l.call(t.Parts[part], indicesIn(origins, part), args)
		} else if len(args) == 0 {
			return l.tuple(t, origins)
		}
	}
	return l.callOperands(types.At(l.value(term), picks), args)
}

// nameParams gives the parameters of a new function the names and the order that its λs have for them.
func (l *lowerer) nameParams(param *core.Var, args []operand) {
	for i, named := range (hint{param.Name, param.Fields}).vars(param.Type()) {
		v := args[i].variable
		if v == nil || l.written[v] > 0 {
			continue
		}
		l.written[v] = len(l.written) + 1
		if v.Name == flat.Unnamed {
			v.Name = named.Name
		}
	}
}

func (l *lowerer) argument(t *core.App) []operand {
	return l.named(hint{}, func() []operand { return l.value(t.Arg) })
}

// withArgument returns the arguments for one component of t.Func: given in the
// first free places of its type, and rest in the others.
func withArgument(t *core.App, component int, given, rest []operand) []operand {
	params := t.Func.Type()[component].Params
	places, _ := params.Find(t.Arg.Type())
	args := make([]operand, len(params))
	for i, place := range places {
		args[place] = given[i]
	}
	for i, place := range params.Others(places) {
		args[place] = rest[i]
	}
	return args
}

func indicesIn(origins []types.Origin, part int) []int {
	var indices []int
	for _, origin := range origins {
		if origin.Part == part {
			indices = append(indices, origin.Index)
		}
	}
	return indices
}

func (l *lowerer) tuple(t *core.Sum, origins []types.Origin) *flat.Expr {
	picks := make([][]int, len(t.Parts))
	for _, origin := range origins {
		picks[origin.Part] = append(picks[origin.Part], origin.Index)
	}
	parts := make([][]*flat.Expr, len(t.Parts))
	for i, part := range t.Parts {
		if len(picks[i]) == 1 {
			parts[i] = []*flat.Expr{l.scopedCall(part, picks[i], nil)}
		} else if len(picks[i]) > 1 {
			picked := part.Type().Pick(picks[i])
			parts[i] = l.atoms(l.bind(picked, l.scopedCall(part, picks[i], nil)), picked)
		}
	}
	results := make([]*flat.Expr, len(origins))
	for i, origin := range origins {
		results[i], parts[origin.Part] = parts[origin.Part][0], parts[origin.Part][1:]
	}
	return flat.NewTuple(results...)
}

func (l *lowerer) test(t *core.If) *flat.Expr {
	switch first := l.expr(t.Tests[0]); t.Kind {
	case core.IfZero:
		return flat.NewPrim(prim.NatEq, first, flat.NewNumber(new(big.Int)))
	case core.IfEqual:
		return flat.NewPrim(prim.NatEq, first, l.expr(t.Tests[1]))
	case core.IfTrue:
		return first
	}
	panic(fmt.Sprintf("unknown conditional %d", t.Kind))
}

func (l *lowerer) operation(t *core.Prim) *flat.Expr {
	var args []*flat.Expr
	for _, arg := range t.Args {
		args = append(args, l.expr(arg))
	}
	if step := t.Op.Step; step != nil {
		return flat.NewPrim(step, args[0], flat.NewNumber(big.NewInt(1)))
	}
	return flat.NewPrim(t.Op, args...)
}

func (l *lowerer) foreign(t *core.Foreign, picks []int) *flat.Expr {
	e := &flat.Expr{Op: flat.Foreign, Foreign: t.Op, Types: flat.Bare(t.Type())}
	if t.Op.Kind == core.MakeFunc {
		e.Op, e.Func = flat.GoFunc, l.value(t.Args[0])[0].function
		return e
	}
	for _, arg := range t.Args {
		e.Args = append(e.Args, l.expr(arg))
	}
	return l.callOperands(types.At(l.bind(t.Type(), e), picks), nil)
}

// callOperands applies functions that have the same parameters to args. With no
// args it just returns the operands. Results of one function get one call.
func (l *lowerer) callOperands(functions, args []operand) *flat.Expr {
	if len(args) == 0 {
		return flat.NewTuple(l.atoms(functions, nil)...)
	}
	results := make([]*flat.Expr, len(functions))
	calls := map[*flat.Func][]*flat.Var{}
	var unknown []int
	// A variable may hold another result of a known function, and then only its closure can share the call.
	variable := slices.IndexFunc(functions, func(f operand) bool { return f.function == nil })
	for i, f := range functions {
		if f.function == nil || variable >= 0 && f.isOneOfSeveral() {
			unknown = append(unknown, i)
			continue
		}
		if calls[f.function] == nil {
			calls[f.function] = flat.NewVars(flat.Unnamed, f.function.Results)
			l.block.Bind(calls[f.function], flat.NewCall(f.function, l.atoms(args, flat.TypesOf(f.function.Params))).Placed(l.at))
		}
		results[i] = flat.NewRef(calls[f.function][f.result])
	}
	if unknown != nil {
		t := functions[variable].variable.Type
		heads := l.atoms(types.At(functions, unknown), slices.Repeat(types.Type{t}, len(unknown)))
		apply := flat.NewApply(heads, l.atoms(args, t.Params)).Placed(l.at)
		vars := flat.NewVars(flat.Unnamed, apply.Types)
		l.block.Bind(vars, apply)
		for i, at := range unknown {
			results[at] = flat.NewRef(vars[i])
		}
	}
	return flat.NewTuple(results...)
}
