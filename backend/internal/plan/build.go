package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// function returns v in this mode. Its body is built later.
func (m *mode) function(v *variant) *strict.Func {
	if m.built[v] != nil {
		return m.built[v]
	}
	b := &builder{m.layouts[v], map[*flat.Var]*strict.Var{}}
	f := &strict.Func{Name: v.Name, At: v.At, Params: b.declare(v.Params), Results: m.typesOf(v.Results, b.results)}
	if m == m.words {
		f.Role = strict.WordRole
	} else if v.attempt {
		f.Role = strict.ExactRole
	} else if v.barred && v.group != nil {
		f.Role = strict.BarredRole
	}
	m.built[v] = f
	m.waiting = append(m.waiting, func() {
		if f.Body = b.build(v.Body, f.Results); v.Constant && !v.attempt {
			memoise(f)
		}
	})
	return f
}

// builder makes the body of one strict function.
type builder struct {
	*layout
	vars map[*flat.Var]*strict.Var
}

func (b *builder) declare(vars []*flat.Var) []*strict.Var {
	declared := make([]*strict.Var, len(vars))
	for i, v := range vars {
		declared[i] = &strict.Var{Name: v.Name, Type: b.typeOf(v.Type, b.lazy[v])}
		b.vars[v] = declared[i]
	}
	return declared
}

func (b *builder) value(e *flat.Expr) *strict.Expr {
	return b.build(e, b.typesOf(e.Results(), bitset.Set{}))
}

// argument returns e as a value or as a thunk, as its place wants it.
func (b *builder) argument(e *flat.Expr, to *strict.Type) *strict.Expr {
	switch {
	case e.Op == flat.Ref:
		return b.coerce(strict.NewRef(b.vars[e.Var]), to)
	case to.Kind != strict.ThunkKind || b.isCheap(e):
		return b.coerce(b.value(e), to)
	case e.Op == flat.If && e.Then().IsAtom() && e.Else().IsAtom() && b.isCheap(e.Test()):
		return strict.NewIf(b.value(e.Test()), b.argument(e.Then(), to), b.argument(e.Else(), to))
	}
	return strict.Make(strict.Delay, to, b.value(e))
}

func (b *builder) arguments(es []*flat.Expr, to []*strict.Type) []*strict.Expr {
	args := make([]*strict.Expr, len(es))
	for i, e := range es {
		args[i] = b.argument(e, to[i])
	}
	return args
}

// build returns the computation of e, with results of the types in to.
func (b *builder) build(e *flat.Expr, to []*strict.Type) *strict.Expr {
	switch e.Op {
	case flat.Ref:
		return b.argument(e, to[0])
	case flat.Number:
		return strict.NewNumber(b.number, e.Value)
	case flat.Truth:
		return strict.NewTruth(e.IsTruth(true))
	case flat.Literal:
		return strict.NewLiteral(b.typeOf(e.Types[0], false), e.Constant)
	case flat.Loop:
		return b.loop(e, to)
	case flat.Next:
		return &strict.Expr{Op: strict.Continue, Types: to, Args: b.arguments(e.Args, to)}
	case flat.Stop:
		return &strict.Expr{Op: strict.Break, Types: to}
	case flat.Prim:
		if !e.Prim.IsOnNat() {
			return placed(b.onGoData(e, b.typeOf(e.Prim.Result[0], false)), e)
		}
		return placed(strict.NewPrim(e.Prim, b.arguments(e.Args, b.typesOf(slices.Concat(e.Prim.Params...), bitset.Set{}))...), e)
	case flat.If:
		return strict.NewIf(b.value(e.Test()), b.build(e.Then(), to), b.build(e.Else(), to))
	case flat.Let, flat.Rec:
		return b.binding(e, to)
	case flat.Tuple:
		return strict.NewTuple(b.arguments(e.Args, to)...)
	case flat.Call:
		f := b.callee(b.targets[e][0])
		return b.coerceAll(placed(strict.NewCall(f, b.arguments(e.Args, strict.TypesOf(f.Params))), e), to)
	case flat.Closure:
		return b.coerceAll(b.closure(e), to)
	case flat.GoFunc:
		return b.goFunc(e)
	case flat.Apply:
		return placed(b.application(e, to), e)
	case flat.Foreign:
		return b.foreign(e, to)
	}
	panic(e.Unknown())
}

func placed(built *strict.Expr, from *flat.Expr) *strict.Expr {
	built.At = from.At
	return built
}

// foreign converts both ways, since Go sees exact numbers only.
func (b *builder) foreign(e *flat.Expr, to []*strict.Type) *strict.Expr {
	call := &strict.Expr{Op: strict.Foreign, Foreign: e.Foreign, At: e.At, Types: b.exact.typesOf(e.Types, bitset.Set{})}
	for _, arg := range e.Args {
		call.Args = append(call.Args, b.argument(arg, b.exact.typeOf(arg.Results()[0], false)))
	}
	return b.coerceAll(call, to)
}

func (b *builder) binding(e *flat.Expr, to []*strict.Type) *strict.Expr {
	vars, value := b.declare(e.Vars), e.Bound()
	inner, postponed := b.postponed[e]
	if !postponed {
		return strict.NewLet(vars, b.build(value, strict.TypesOf(vars)), b.build(e.Body(), to))
	}
	if len(vars) == 1 {
		if e.Op == flat.Let {
			return strict.NewLet(vars, b.argument(value, vars[0].Type), b.build(e.Body(), to))
		}
		let := strict.NewLet(vars, strict.Make(strict.Delay, vars[0].Type, b.value(value)), b.build(e.Body(), to))
		let.Op = strict.Rec
		return let
	}
	// One thunk computes all the results, and each variable is a thunk that looks into it.
	packed := pack(b.build(value, b.typesOf(value.Results(), inner)))
	whole := &strict.Var{Name: "results", Type: b.thunkOf(packed.Type())}
	takeApart := func(body *strict.Expr, vars []*strict.Var) *strict.Expr {
		for i, v := range slices.Backward(vars) {
			part := field(strict.Make(strict.Force, packed.Type(), strict.NewRef(whole)), i)
			body = strict.NewLet(vars[i:i+1], strict.Make(strict.Delay, v.Type, b.coerce(part, v.Type.Parts[0])), body)
		}
		return body
	}
	let := strict.NewLet([]*strict.Var{whole}, nil, takeApart(b.build(e.Body(), to), vars))
	if e.Op == flat.Rec {
		let.Op, packed = strict.Rec, takeApart(packed, vars).Substitute(nil, nil)
	}
	let.Args[0] = strict.Make(strict.Delay, whole.Type, packed)
	return let
}
