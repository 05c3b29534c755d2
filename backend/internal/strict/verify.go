package strict

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// VerifyAfter panics if flat.Verifying is set and pass has left roots ill formed.
func VerifyAfter(pass string, roots []*Func) {
	if !flat.Verifying {
		return
	}
	if err := Verify(roots); err != nil {
		panic(fmt.Sprintf("after %s: %v", pass, err))
	}
}

// Verify returns the first fault in roots and what they need: a variable out of its
// scope, a wrong type, or a loop or a Continue where Go has no place for one.
func Verify(roots []*Func) error {
	for _, f := range Reachable(roots) {
		v := &verifier{inScope: map[*Var]int{}}
		v.under(f.Params, func() { v.expr(f.Body, position{isTail: true}) })
		if v.same("the results", f.Results, f.Body.Types); v.fault != nil {
			return fmt.Errorf("in %s: %w", f.Name, v.fault)
		}
	}
	return nil
}

type verifier struct {
	inScope map[*Var]int // how often each is bound, as a loop may take over a parameter
	fault   error
}

// position says whether an expression gives the function's results, and which loop it would continue.
type position struct {
	isTail bool
	loop   *Expr
}

func (v *verifier) require(holds bool, complaint string) {
	if !holds && v.fault == nil {
		v.fault = errors.New(complaint)
	}
}

func (v *verifier) same(what string, wanted, found []*Type) {
	if !slices.EqualFunc(wanted, found, sameType) {
		v.require(false, "wrong types for "+what)
	}
}

func sameType(a, b *Type) bool {
	return a == b || a.Kind == b.Kind && (a.Kind == PackKind || a.Kind == ThunkKind) && slices.EqualFunc(a.Parts, b.Parts, sameType)
}

func (v *verifier) under(vars []*Var, visit func()) {
	for _, variable := range vars {
		v.inScope[variable]++
	}
	visit()
	for _, variable := range vars {
		v.inScope[variable]--
	}
}

// operands returns the types of the results of all of es.
func (v *verifier) operands(es ...*Expr) (ts []*Type) {
	for _, e := range es {
		v.expr(e, position{})
		ts = append(ts, e.Types...)
	}
	return ts
}

func (v *verifier) expr(e *Expr, at position) {
	switch e.Op {
	case Ref:
		if v.inScope[e.Var] == 0 {
			v.require(false, e.Var.Name+" is out of scope")
		}
		v.same("a variable", []*Type{e.Var.Type}, e.Types)
	case If:
		v.same("a test", []*Type{Bool}, v.operands(e.Test()))
		for _, branch := range e.Args[1:] {
			v.expr(branch, at)
			v.same("a branch", e.Types, branch.Types)
		}
	case Let, Rec, Set:
		v.binding(e, at)
	case Lambda, GoLambda:
		v.under(e.Vars, func() { v.operands(e.Operand()) })
		if e.Op == Lambda {
			v.same("a closure", e.Type().Parts, append(slices.Clone(e.Operand().Types), TypesOf(e.Vars)...))
		}
	case Loop:
		v.require(at.isTail, "a loop is not in tail position")
		v.same("the start of a loop", TypesOf(e.Vars), v.operands(e.Starts()...))
		v.under(e.Vars, func() { v.expr(e.Turn(), position{true, e}) })
	case For:
		v.same("the start of a loop", e.Types, v.operands(e.Starts()...))
		v.operands(e.Args[1+len(e.Types):]...)
		v.under(e.Vars, func() { v.expr(e.Turn(), position{loop: e}) })
		v.require(!e.Turn().AnyTail(func(e *Expr) bool { return e.Op != Continue && e.Op != Break }), "a turn does not end")
	case Continue:
		if v.require(at.loop != nil, "a Continue is not at the end of a turn"); at.loop != nil {
			v.same("the next turn", TypesOf(at.loop.Carried()), v.operands(e.Args...))
		}
	case Break:
		v.require(at.loop != nil && at.loop.Op == For, "a Break is not at the end of a turn")
	case Attempt:
		v.require(at.isTail, "an attempt is not in tail position")
		v.same("an attempt", slices.Concat(e.Types, e.Types), v.operands(e.OnWords(), e.OnExact()))
		v.require(!slices.ContainsFunc(v.operands(e.MustFit()...), func(t *Type) bool { return t != Nat && t.Kind != ThunkKind }), "an attempt tests no number")
	default:
		v.operation(e, v.operands(e.Args...))
	}
}

func (v *verifier) binding(e *Expr, at position) {
	bound := func() { v.same("a binding", TypesOf(e.Vars), v.operands(e.Bound())) }
	if e.Op == Rec {
		v.under(e.Vars, bound)
	} else {
		bound()
	}
	v.require(e.Op != Set || at.loop != nil && slices.Contains(at.loop.Vars, e.Vars[0]), "a Set is not of its loop's variable")
	v.under(e.Vars, func() { v.expr(e.Body(), at) })
	v.same("the body of a binding", e.Types, e.Body().Types)
}

func (v *verifier) onGoData(e *Expr, given []*Type) {
	holds := func(t *Type, want types.Type) bool {
		return t == Nat && want.Equal(types.Nat) || t == Bool && want.Equal(types.Bool) || t.Kind == GoKind && t.Atom == want[0].Atom
	}
	v.require(slices.EqualFunc(given, e.Prim.Params, holds) && e.Mode == Checked, "an operation is on the wrong type")
	v.require(holds(e.Type(), e.Prim.Result) || e.Type() == Word && e.Prim.Form == prim.Conversion, "an operation gives the wrong type")
}

// operation checks a form whose parts are all plain operands, of the given types.
func (v *verifier) operation(e *Expr, given []*Type) {
	takes := func(result *Type, params ...*Type) {
		v.same("an operand", params, given)
		v.same("a result", []*Type{result}, e.Types)
	}
	switch e.Op {
	case Number:
		v.require(e.Type() == Nat || e.Type() == Word && e.Value.IsUint64(), "a literal does not fit its type")
	case Literal:
		v.require(e.Type().Kind == GoKind && e.Constant != nil, "a literal does not fit its type")
	case Prim:
		if !e.IsOnNat() {
			v.onGoData(e, given)
			return
		}
		takes(NewPrim(e.Prim, e.Args...).Type(), slices.Repeat(given[:1], len(e.Prim.Params))...)
		v.require(given[0] == Word || given[0] == Nat, "an operation is on the wrong type")
		v.require(e.Mode != Plain || given[0] == Word, "a plain operation is not on words")
		v.require(e.Mode != InPlace && e.Mode != Last || given[0] == Nat, "an operation in place is not on exact numbers")
	case Tuple:
		v.same("a tuple", e.Types, given)
	case Call:
		v.same("a call", TypesOf(e.Func.Params), given)
		v.same("its results", e.Func.Results, e.Types)
	case Apply:
		takes(given[0].Parts[0], append(given[:1:1], given[0].Parts[1:]...)...)
	case Foreign:
		v.require(!slices.ContainsFunc(given, func(t *Type) bool { return t == Word || t.IsLazy() }), "Go is given a word or a thunk")
	case WideMul:
		v.same("a wide product", []*Type{Word, Word, Word, Word}, slices.Concat(given, e.Types))
	case MulMod:
		takes(e.Type(), slices.Repeat(e.Types, 4)...)
	case Delay, Once, Ready:
		v.require(e.Type().Kind == ThunkKind, "a thunk has another type")
		takes(e.Type(), e.Type().Parts...)
	case Force, Recall, Peek:
		v.require(given[0].Kind == ThunkKind, "what is forced is no thunk")
		v.same("a forced thunk", given[0].Parts, e.Types)
	case Pending:
		v.require(given[0].Kind == ThunkKind && e.Type() == Bool, "what is pending is no thunk")
	case IsShort:
		takes(Bool, Nat)
	case Memo, Static:
		takes(e.Type(), e.Type())
	case Share:
		takes(e.Type(), CallType, OriginType, e.Type())
	case Pack:
		takes(e.Type(), e.Type().Parts...)
	case Field:
		v.same("a field", given[0].Parts[e.Index:e.Index+1], e.Types)
	case ToNat:
		takes(Nat, Word)
	case ToWord, Clamp:
		takes(Word, Nat)
	case Own:
		takes(Nat, Nat)
	case Truth, Zero, New, Diverge, Overflow:
		v.require(len(given) == 0, "a leaf has parts")
	default:
		panic(e.Unknown())
	}
}
