package core

import (
	"fmt"
	"go/constant"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func mustHold(wellTyped bool, form string) {
	if !wellTyped {
		panic(fmt.Sprintf("ill-typed %s", form))
	}
}

// NewVar returns a variable of type t.
func NewVar(name string, t types.Type) *Var { return &Var{typed: typed{t}, Name: name} }

// NewShapedVar returns a variable whose type was written as shape.
func NewShapedVar(name string, shape *types.Shape) *Var {
	return &Var{typed: typed{shape.Type}, Name: name, Shape: shape}
}

// NewNumber returns the literal n.
func NewNumber(n int64) *Number { return &Number{big.NewInt(n)} }

// NewLiteral returns the literal of type t for a value of the table of primitives.
func NewLiteral(t types.Atom, value constant.Value) Term {
	switch t {
	case types.BoolType:
		return &Bool{constant.BoolVal(value)}
	case types.NatType:
		return &Number{prim.Big(value)}
	}
	return &Literal{typed{types.Of(t)}, value}
}

// LiteralOf returns the value of t, or nil if it is not a literal.
func LiteralOf(t Term) constant.Value {
	switch t := t.(type) {
	case *Number:
		return constant.Make(t.Value)
	case *Bool:
		return constant.MakeBool(t.Value)
	case *Literal:
		return t.Value
	}
	return nil
}

// NewLam returns λparam. body.
func NewLam(param *Var, body Term) *Lam {
	return &Lam{typed{types.Arrow(param.typ, body.Type())}, param, body, source.Pos{}}
}

// Abstract returns body under one λ for each of params.
func Abstract(params []*Var, body Term) Term {
	for _, param := range slices.Backward(params) {
		body = NewLam(param, body)
	}
	return body
}

// NewApp returns function applied to each of args in turn.
func NewApp(function Term, args ...Term) Term {
	for _, arg := range args {
		result, fits := function.Type().Apply(arg.Type())
		mustHold(fits, "application")
		function = &App{typed{result}, function, arg, source.Pos{}}
	}
	return function
}

// NewSum returns the sum of parts, or the only part.
func NewSum(parts ...Term) Term {
	if len(parts) == 1 {
		return parts[0]
	}
	sum := &Sum{}
	for _, part := range parts {
		if inner, ok := part.(*Sum); ok {
			sum.Parts = append(sum.Parts, inner.Parts...)
		} else {
			sum.Parts = append(sum.Parts, part)
		}
	}
	partTypes := make([]types.Type, len(sum.Parts))
	for i, part := range sum.Parts {
		partTypes[i] = part.Type()
	}
	sum.Origins = types.Origins(partTypes...)
	for _, origin := range sum.Origins {
		sum.typ = append(sum.typ, partTypes[origin.Part][origin.Index])
	}
	return sum
}

// NewRecord returns {labels[0] = parts[0], ...}.
func NewRecord(labels []types.Label, parts []Term) Term {
	labelled := make([]Term, len(parts))
	for i, part := range parts {
		labelled[i] = NewLabel(labels[i], part)
	}
	return NewSum(labelled...)
}

// NewTuple returns (parts...), or the only part.
func NewTuple(parts ...Term) Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return NewRecord(types.Positions(len(parts)), parts)
}

// NewProj returns π of, even if picks is all of it.
func NewProj(of Term, picks []int) *Proj {
	mustHold(len(picks) > 0 && slices.IsSorted(picks), "projection")
	return &Proj{typed{of.Type().Pick(picks)}, of, picks}
}

// Project is NewProj, but returns of itself if picks is all of it.
func Project(of Term, picks ...int) Term {
	if len(picks) == len(of.Type()) {
		return of
	}
	return NewProj(of, picks)
}

// NewLabel returns {label = of}.
func NewLabel(label types.Label, of Term) *Label {
	return &Label{typed{types.Labelled(label, of.Type())}, label, of}
}

// NewUnlabel takes label off of, all of whose components have it.
func NewUnlabel(label types.Label, of Term) *Unlabel {
	mustHold(len(of.Type().Under(label)) == len(of.Type()), "selection")
	return &Unlabel{typed{of.Type().Unlabelled()}, label, of}
}

// Select returns of.label.
func Select(of Term, label types.Label) Term {
	return NewUnlabel(label, Project(of, of.Type().Under(label)...))
}

// Component returns one component of t without its labels, by selection as far as that goes.
func Component(t Term, index int) Term {
	for label := t.Type()[index].Label; label != ""; label = t.Type()[index].Label {
		t, index = Select(t, label), slices.Index(t.Type().Under(label), index)
	}
	return Project(t, index)
}

// NewLet returns let v = value in body.
func NewLet(v *Var, value, body Term) *Let {
	mustHold(v.typ.Equal(value.Type()), "let")
	return &Let{typed{body.Type()}, v, value, body}
}

// NewMu returns μv. body.
func NewMu(v *Var, body Term) *Mu {
	mustHold(v.typ.Equal(body.Type()), "mu")
	return &Mu{v, body}
}

// NewIf returns a conditional.
func NewIf(kind IfKind, tests []Term, then, otherwise Term) *If {
	for _, test := range tests {
		mustHold(test.Type().Equal(kind.TestType()), "test")
	}
	mustHold(then.Type().Equal(otherwise.Type()), "conditional")
	return &If{typed{then.Type()}, kind, tests, then, otherwise}
}

// TestType returns the type of each test of a conditional.
func (k IfKind) TestType() types.Type {
	switch k {
	case IfTrue:
		return types.Bool
	case IfZero, IfEqual:
		return types.Nat
	}
	panic(fmt.Sprintf("unknown conditional %d", k))
}

// NewPrim returns op applied to args.
func NewPrim(op *prim.Op, args ...Term) *Prim {
	mustHold(slices.EqualFunc(args, op.Params, func(arg Term, param types.Type) bool { return arg.Type().Equal(param) }), "operand")
	return &Prim{Op: op, Args: args}
}

// ExtremeOfNats returns min or max, as name says. It is a choice, which every pass for Nat already knows.
func ExtremeOfNats(name string, a, b Term) Term {
	x, y := NewVar("a", types.Nat), NewVar("b", types.Nat)
	lesser, greater := x, y
	if name == "max" {
		lesser, greater = y, x
	}
	return NewLet(x, a, NewLet(y, b, NewIf(IfTrue, []Term{NewPrim(prim.NatLt, greater, lesser)}, y, x)))
}

// NewForeign returns a step across the Go boundary with a result of type t.
func NewForeign(op *ForeignOp, t types.Type, args ...Term) *Foreign {
	return &Foreign{typed{t}, op, args}
}
