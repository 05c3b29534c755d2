// Package strict is the last form before Go. Everything in it is computed where it
// stands, so thunks, loops and machine words are all explicit. It is still pure:
// only a loop changes a variable.
package strict

import (
	"fmt"
	"go/constant"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Kind is the form of a Type.
type Kind uint8

const (
	NatKind    Kind = iota // lp.Nat
	WordKind               // uint64
	BoolKind               // bool
	GoKind                 // the Go type for Atom
	ThunkKind              // of Parts[0]
	FuncKind               // from Parts[1:] to Parts[0]; it takes the depth too
	PackKind               // a struct of Parts
	CallKind               // *lp.Call
	OriginKind             // *lp.Origin
)

// Type is a Go type. Apart from packs, equal types are the same pointer.
type Type struct {
	Kind  Kind
	Atom  types.Atom
	Parts []*Type
	// ByValue makes a thunk an lp.Deferred, which needs no memory for a value that is known.
	ByValue bool
}

// IsLazy reports whether a value of type t can hold work that is still to do.
func (t *Type) IsLazy() bool { return t.Kind == ThunkKind || t.Kind == FuncKind }

// The types with no parts.
var (
	Nat        = &Type{Kind: NatKind}
	Word       = &Type{Kind: WordKind}
	Bool       = &Type{Kind: BoolKind}
	CallType   = &Type{Kind: CallKind}
	OriginType = &Type{Kind: OriginKind}
)

// Var is a variable.
type Var struct {
	Name string
	Type *Type
}

// Func is a Go function.
type Func struct {
	Name    string
	At      source.Pos
	Role    Role
	Params  []*Var
	Results []*Type
	Body    *Expr

	// TakesDepth gives it an lp.Depth as its first parameter.
	TakesDepth bool
	// Frame is what each call adds to the depth, if it is part of a recursion.
	Frame *Frame
	// Reports makes an Overflow return zeros, and no panic. Its last result is then true if there was none.
	Reports bool
}

// Role is which version of a source function a Func is.
type Role uint8

const (
	OnlyRole   Role = iota // the one that is called from exact code
	WordRole               // on machine words
	ExactRole              // what to do when words will not do
	BarredRole             // a recursion that is never tried on words
	MixedRole              // a loop of that kind, with words for the numbers that are sure to fit
)

// Frame is an estimate of memory: Words, and the size of each of Unknown.
type Frame struct {
	Words   int
	Unknown []*Type
}

// Op is the form of an Expr.
type Op uint8

const (
	Ref      Op = iota // Var
	Number             // Value
	Truth              // Value is 0 or 1
	Literal            // Constant, of one of Go's types
	Zero               // the zero value of the type, which nothing will look at
	Prim               // Prim of Args, as Mode says
	If                 // Args: test, then, else
	Let                // binds Vars to Args[0] in Args[1]
	Rec                // a Let of one thunk that may refer to itself
	Set                // a Let that changes the variable of a loop
	Tuple              // one result for each of Args
	Call               // Func of Args
	Apply              // Args[0] of Args[1:]
	Foreign            // Foreign of Args
	Lambda             // a closure from Vars to Args[0]
	GoLambda           // the same for Go code to call
	Delay              // a thunk of Args[0]
	Once               // the same where only Recall looks at it, so that it needs no memory
	Recall             // the value of the Once in the variable Args[0]
	Memo               // Args[0], computed once for good
	Static             // the table of literals Args[0], made once for good
	Share              // Args[2], computed once for the call Args[0] and the origin Args[1]
	Ready              // a thunk whose value Args[0] is known
	Force              // the value of the thunk Args[0]
	Peek               // the same for a thunk that is not pending
	Pending            // whether the thunk Args[0] has work left to do
	IsShort            // whether arithmetic on the exact number Args[0] is cheap
	Pack               // a struct of the results of Args[0]
	Field              // field Index of Args[0]
	New                // a new call or origin
	ToNat              // the word Args[0] as an exact number
	ToWord             // the reverse, which may overflow
	Clamp              // the reverse, or the largest word if it does not fit
	Own                // a copy of the exact number Args[0] that may be changed in place
	WideMul            // the high and the low word of a product
	MulMod             // (Args[0] × Args[1] + Args[2]) % Args[3], which is not 0 if they are words
	Attempt            // Args[0], or Args[1] if that overflows; it does if one of Args[2:] is large
	Loop               // Args[0], with Vars starting as Args[1:]; always in tail position
	For                // a loop of the source, which may stand anywhere; see loop.go
	Continue           // starts the innermost Loop or For again with Args
	Break              // ends the innermost For
	Diverge            // a recursion that is sure never to end
	Overflow           // gives up on words
)

// Mode is how a Prim is carried out.
type Mode uint8

const (
	Checked Mode = iota
	Plain        // on words, where Go's own operator is known to be right; of an Attempt, that nothing in it panics to overflow
	InPlace      // on exact numbers, in the memory of the first operand
	Last         // the same at the end of a loop, where the result may also be the second operand
)

// Expr is an expression with one or more results. Which fields it uses depends on Op.
type Expr struct {
	Op   Op
	Args []*Expr
	// Types holds the type of each result.
	Types   []*Type
	Var     *Var
	Vars    []*Var
	Value   *big.Int
	Prim    *prim.Op
	Mode    Mode
	Index   int
	Func    *Func
	Foreign *core.ForeignOp
	// Constant is the value of a Literal.
	Constant constant.Value
	// Frame is what a Delay adds to the depth, or a Continue to a chain on the heap. It may be nil.
	Frame *Frame
	// Links holds the variables of the loop through which that chain goes on.
	Links []*Var
	// Note is a comment for the reader of the Go, where a pass has reshaped the source.
	Note string
	// At is the place in the source of a form that does work, or zero.
	At source.Pos
}

// Make returns an expression with one result.
func Make(op Op, t *Type, args ...*Expr) *Expr { return &Expr{Op: op, Types: []*Type{t}, Args: args} }

// NewRef returns a use of v.
func NewRef(v *Var) *Expr { return &Expr{Op: Ref, Types: []*Type{v.Type}, Var: v} }

// Refs returns a use of each of vars.
func Refs(vars []*Var) []*Expr {
	refs := make([]*Expr, len(vars))
	for i, v := range vars {
		refs[i] = NewRef(v)
	}
	return refs
}

// NewNumber returns a literal.
func NewNumber(t *Type, n *big.Int) *Expr { return &Expr{Op: Number, Types: []*Type{t}, Value: n} }

// NewTruth returns a literal.
func NewTruth(b bool) *Expr {
	e := &Expr{Op: Truth, Types: []*Type{Bool}, Value: new(big.Int)}
	if b {
		e.Value.SetInt64(1)
	}
	return e
}

// NewLiteral returns the literal of type t for a value of the table of primitives.
func NewLiteral(t *Type, value constant.Value) *Expr {
	switch t.Kind {
	case BoolKind:
		return NewTruth(constant.BoolVal(value))
	case GoKind:
		return &Expr{Op: Literal, Types: []*Type{t}, Constant: value}
	}
	return NewNumber(t, prim.Big(value))
}

// NewOperation returns op applied to args, with a result of type t.
func NewOperation(op *prim.Op, t *Type, args ...*Expr) *Expr {
	return &Expr{Op: Prim, Prim: op, Types: []*Type{t}, Args: args}
}

// NewPrim is NewOperation for a result that is a truth value, or like the first operand.
func NewPrim(op *prim.Op, args ...*Expr) *Expr {
	if op.Result.Equal(types.Bool) {
		return NewOperation(op, Bool, args...)
	}
	return NewOperation(op, args[0].Type(), args...)
}

// Not returns the negation of e.
func Not(e *Expr) *Expr {
	switch {
	case e.Op == Truth:
		return NewTruth(e.IsTruth(false))
	case e.Op == Prim && e.Prim == prim.Not:
		return e.Operand()
	case e.Op == Prim && e.Prim.Negation != nil:
		return NewPrim(e.Prim.Negation, e.Args...)
	}
	return NewPrim(prim.Not, e)
}

// NewIf returns a conditional.
func NewIf(test, then, otherwise *Expr) *Expr {
	return &Expr{Op: If, Types: then.Types, Args: []*Expr{test, then, otherwise}}
}

// Unless returns e, or an overflow if test holds.
func Unless(test, e *Expr) *Expr { return NewIf(test, &Expr{Op: Overflow, Types: e.Types}, e) }

// And returns a && b.
func And(a, b *Expr) *Expr {
	if b.IsTruth(true) {
		return a
	}
	return NewIf(a, b, NewTruth(false))
}

// NewLet returns let vars = value in body.
func NewLet(vars []*Var, value, body *Expr) *Expr {
	return &Expr{Op: Let, Types: body.Types, Vars: vars, Args: []*Expr{value, body}}
}

// NewTuple returns the results parts, or the only part.
func NewTuple(parts ...*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	e := &Expr{Op: Tuple, Args: parts}
	for _, part := range parts {
		e.Types = append(e.Types, part.Type())
	}
	return e
}

// NewCall returns a call of f.
func NewCall(f *Func, args []*Expr) *Expr {
	return &Expr{Op: Call, Types: f.Results, Func: f, Args: args}
}

// NewVars returns a variable for each type.
func NewVars(name string, ts []*Type) []*Var {
	vars := make([]*Var, len(ts))
	for i, t := range ts {
		vars[i] = &Var{name, t}
	}
	return vars
}

// TypesOf returns the type of each of vars.
func TypesOf(vars []*Var) []*Type {
	ts := make([]*Type, len(vars))
	for i, v := range vars {
		ts[i] = v.Type
	}
	return ts
}

// Type returns the type of the first result.
func (e *Expr) Type() *Type { return e.Types[0] }

// IsAtom reports whether e is a variable or a literal.
func (e *Expr) IsAtom() bool {
	return e.Op == Ref || e.Op == Number || e.Op == Truth || e.Op == Literal || e.Op == Zero
}

// Literal returns the value of e, or nil if it is not a literal.
func (e *Expr) Literal() constant.Value {
	switch e.Op {
	case Number:
		return constant.Make(e.Value)
	case Truth:
		return constant.MakeBool(e.IsTruth(true))
	}
	return e.Constant
}

// IsOnNat reports whether e is arithmetic or a comparison on words or exact numbers.
func (e *Expr) IsOnNat() bool { return e.Op == Prim && e.Prim.IsOnNat() }

// IsArithmetic reports whether e is made of atoms, operations and the given forms alone.
func (e *Expr) IsArithmetic(also ...Op) bool {
	return !e.Contains(func(e *Expr) bool { return !e.IsAtom() && e.Op != Prim && !slices.Contains(also, e.Op) })
}

// Unknown returns what to panic with where a pass has no case for e.
func (e *Expr) Unknown() string { return fmt.Sprintf("no case for strict form %d", e.Op) }

// IsTruth reports whether e is the literal b.
func (e *Expr) IsTruth(b bool) bool { return e.Op == Truth && (e.Value.Sign() != 0) == b }

// IsNumber reports whether e is the literal n.
func (e *Expr) IsNumber(n int64) bool {
	return e.Op == Number && e.Value.IsInt64() && e.Value.Int64() == n
}

// IsSmallLiteral reports whether e is a literal that fits in a word.
func (e *Expr) IsSmallLiteral() bool { return e.Op == Zero || e.Op == Number && e.Value.IsUint64() }

// CallsGo reports whether e itself is a call of an extern or of a Go func, or a loop over an iterator.
func (e *Expr) CallsGo() bool {
	return e.Op == Foreign && e.Foreign.IsCall() || e.Op == For && e.Range() != nil && e.Range().Type().Atom.IsIterator()
}

// IsSuspension reports whether the body of e runs later, if at all.
func (e *Expr) IsSuspension() bool { return e.Op == Lambda || e.Op == GoLambda || e.Op == Delay }

// IsBinding reports whether e is Args[1] under a binding of Vars to Args[0].
func (e *Expr) IsBinding() bool { return e.Op == Let || e.Op == Rec || e.Op == Set }
