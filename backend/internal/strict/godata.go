package strict

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/intern"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

var goTypes intern.Table[types.Atom, Type]

// TypeOf returns the type that holds an atom. A Nat is an exact number.
func TypeOf(atom types.Atom) *Type {
	switch atom {
	case types.NatType:
		return Nat
	case types.BoolType:
		return Bool
	}
	return goTypes.Get(atom, func() *Type { return &Type{Kind: GoKind, Atom: atom} })
}

// Whole returns the literal n of a number type.
func Whole(t *Type, n int64) *Expr { return NewLiteral(t, constant.MakeInt64(n)) }

// IsWhole reports whether e is the literal n, of any type.
func (e *Expr) IsWhole(n int64) bool { return prim.Equal(e.Literal(), constant.MakeInt64(n)) }

// OnGoData returns a row for Go's types applied to args, or its value if they are literals.
func OnGoData(op *prim.Op, args ...*Expr) *Expr {
	values := make([]constant.Value, len(args))
	for i, arg := range args {
		values[i] = arg.Literal()
	}
	if value := op.Folded(values); value != nil {
		return NewLiteral(TypeOf(op.Gives()), value)
	}
	return NewOperation(op, TypeOf(op.Gives()), args...)
}

// Binary returns a op b, for operands of one of Go's types. It leaves out an operand that changes nothing.
func Binary(operator string, a, b *Expr) *Expr {
	switch op := prim.Binary(operator, a.Type().Atom, b.Type().Atom); {
	case prim.Equal(b.Literal(), op.Identity):
		return a
	case prim.Equal(a.Literal(), op.Identity) && op.Commutative:
		return b
	default:
		return OnGoData(op, a, b)
	}
}

// Length returns that of a slice, a string or an array.
func Length(of *Expr) *Expr {
	if atom := of.Type().Atom; atom.Is(types.Array) {
		return Whole(TypeOf(types.IntType), int64(atom.Go.Len))
	}
	return OnGoData(prim.Len(of.Type().Atom), of)
}

// Convert returns an integer as one of type t, which may be a word or an exact number.
func Convert(t *Type, e *Expr) *Expr {
	switch from := e.Type(); {
	case from == t:
		return e
	case from == Word && t == Nat:
		return Make(ToNat, Nat, e)
	case from == Word:
		return Convert(t, Convert(Nat, e))
	case from == Nat && t == Word:
		return Make(ToWord, Word, e)
	case from == Nat:
		return OnGoData(prim.Convert(t.Atom, types.NatType), e)
	case t == Word || t == Nat:
		unsigned := types.Predeclared["uint64"]
		return Convert(t, NewOperation(prim.Convert(types.NatType, unsigned), Word, Convert(TypeOf(unsigned), e)))
	default:
		return OnGoData(prim.Convert(t.Atom, from.Atom), e)
	}
}

// IsSafe reports whether e is sure to have a value at once, so that it may be computed where it was not.
func (e *Expr) IsSafe() bool {
	switch e.Op {
	case Static:
		return true
	case Prim:
		isTotal := e.Prim.Total || len(e.Args) > 0 && e.Prim.IsTotalOn(e.Args[len(e.Args)-1].Literal())
		if !isTotal || e.IsOnNat() && (e.Left().Type() != Word || !e.Prim.IsComparison() && e.Mode != Plain) || !e.IsOnNat() && e.Prim.Cost != prim.Cheap {
			return false
		}
	case If, Let:
	default:
		return e.IsAtom()
	}
	return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !arg.IsSafe() })
}

// Noted returns e with a comment for the reader of the Go.
func (e *Expr) Noted(note string) *Expr {
	noted := *e
	noted.Note = note
	return &noted
}

// NewContinue returns the end of a turn of a loop that has results of the given types.
func NewContinue(results []*Type, args ...*Expr) *Expr {
	return &Expr{Op: Continue, Types: results, Args: args}
}

// NewSet returns body after v, a variable of its loop, has taken value.
func NewSet(v *Var, value, body *Expr) *Expr {
	set := NewLet([]*Var{v}, value, body)
	set.Op = Set
	return set
}
