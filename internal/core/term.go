// Package core is the typed λ+ that the checker produces and the optimiser rewrites.
//
// Every tie is settled: a Proj says which components it takes. Terms are made
// only by the constructors of this package, which compute the type and panic on
// an ill-typed term, so every rewrite step is type-checked as it happens.
// A variable is its pointer, and is bound in one place only.
package core

import (
	"go/constant"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Term is one of the pointer types in this file, a *Loop or an *Inst.
type Term interface{ Type() types.Type }

type typed struct{ typ types.Type }

func (t typed) Type() types.Type { return t.typ }

type (
	// Var is a local variable, both where it is bound and where it is used.
	Var struct {
		typed
		Name string
		// Shape is the type as written, or nil.
		Shape *types.Shape
		// Fields holds the names that a pattern gave to its parts, if any.
		Fields []Field
	}
	// Global refers to a top-level definition.
	Global struct{ Def *Def }
	// Number is a literal.
	Number struct{ Value *big.Int }
	// Bool is true or false.
	Bool struct{ Value bool }
	// Literal is a number or a string of one of Go's types. It is never NaN, an infinity or -0.
	Literal struct {
		typed
		Value constant.Value
	}
	// Lam is λParam. Body.
	Lam struct {
		typed
		Param *Var
		Body  Term
		at    source.Pos
	}
	// App gives Arg to every component of Func.
	App struct {
		typed
		Func, Arg Term
		at        source.Pos
	}
	// Sum is the paper's + of terms. No part is itself a Sum.
	Sum struct {
		typed
		Parts []Term
		// Origins says where each component comes from.
		Origins []types.Origin
	}
	// Proj is π: the components of Of at the ascending indices Picks.
	Proj struct {
		typed
		Of    Term
		Picks []int
	}
	// Label is {Label = Of}. It is the paper's [r]ⁿ, so a kind of λ.
	Label struct {
		typed
		Label types.Label
		Of    Term
	}
	// Unlabel takes Label off every component of Of. It is the paper's r ⋆ⁿ, so a kind of application.
	Unlabel struct {
		typed
		Label types.Label
		Of    Term
	}
	// Let computes Value at most once, and only if Body needs it.
	Let struct {
		typed
		Var         *Var
		Value, Body Term
	}
	// Mu is μVar. Body.
	Mu struct {
		Var  *Var
		Body Term
	}
	// If chooses Then or Else by its Tests.
	If struct {
		typed
		Kind       IfKind
		Tests      []Term
		Then, Else Term
	}
	// Prim is an operation on atoms, and needs all its Args.
	Prim struct {
		Op   *prim.Op
		Args []Term
		at   source.Pos
	}
	// Foreign is a step across the Go boundary. Only the backend makes it.
	Foreign struct {
		typed
		Op   *ForeignOp
		Args []Term
	}
)

// Field is the name of one part of a variable.
type Field struct {
	Label types.Label
	Name  string
}

// IfKind is the form of a conditional.
type IfKind uint8

const (
	IfTrue  IfKind = iota // if c then a else b
	IfZero                // ifZ n a b
	IfEqual               // ifEq n m a b
)

func (t *Global) Type() types.Type { return t.Def.Shape.Type }
func (*Number) Type() types.Type   { return types.Nat }
func (*Bool) Type() types.Type     { return types.Bool }
func (t *Mu) Type() types.Type     { return t.Var.typ }
func (t *Prim) Type() types.Type   { return t.Op.Result }
