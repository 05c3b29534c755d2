// Package flat is λ+ with the isomorphisms worked out: top-level functions that
// take all their arguments at once, in a fixed order, and return one or more
// numbers, truth values or Go values. It is still lazy: a let, an argument or a
// result is computed at most once, and only if it is needed.
package flat

import (
	"cmp"
	"fmt"
	"go/constant"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Type is an atom, or a function with one result. It has no labels of its own.
type Type = *types.Component

// The predeclared types.
var (
	Nat  = types.Nat[0]
	Bool = types.Bool[0]
)

// Var is a variable. It is bound in one place only.
type Var struct {
	Name string
	Type Type
	// Ignored marks a result that the source itself leaves unused. To cut such a result
	// out of the function that gives it is projection, which is for the paper's rules alone.
	Ignored bool
}

// The names of a variable and of a function that have none in the source.
const (
	Unnamed   = "v"
	Anonymous = "lambda"
)

// Func is a top-level function.
type Func struct {
	Name    string
	At      source.Pos
	Params  []*Var
	Results []Type
	Body    *Expr // nil for an extern
	// Constant marks a function with no parameters whose results are kept for good.
	Constant bool
	// Root marks a function that is called from outside, so its signature is fixed.
	Root bool
	// Home is the declaration that an extern or a root is a part of.
	Home *Home
}

// Home is some components of a declaration that have the same parameters.
type Home struct {
	Def   *core.Def
	Picks []int
}

// Op is the form of an Expr.
type Op uint8

const (
	Ref     Op = iota // Var
	Number            // Value
	Truth             // Value is 0 or 1
	Literal           // Constant, of one of Go's types
	Prim              // Prim of Args; never succ or pred
	If                // Args: test, then, else
	Let               // binds Vars to Args[0] in Args[1]
	Rec               // a Let whose value may refer to Vars too
	Tuple             // one result for each of Args
	Call              // Func of Args
	Closure           // Func with the atoms Args as its first arguments: one function for each result
	GoFunc            // the same as one Go func
	Apply             // each of the first len(Types) Args, a function, applied to the others
	Foreign           // Foreign of Args, which are all needed
	Loop              // see loop.go
	Next              // ends a turn of a Loop, with Args for its variables
	Stop              // ends a Loop, and drops this turn
)

// Expr is an expression with one or more results. Which fields it uses depends on Op.
type Expr struct {
	Op       Op
	Args     []*Expr
	Var      *Var
	Vars     []*Var
	Value    *big.Int
	Prim     *prim.Op
	Func     *Func
	Foreign  *core.ForeignOp
	Constant constant.Value
	Shape    *LoopShape
	// At is the place in the source of a form that does work, or zero.
	At source.Pos
	// Types holds the types of the results, for the forms whose parts do not tell them.
	Types []Type
}

// NewRef returns a use of v.
func NewRef(v *Var) *Expr { return &Expr{Op: Ref, Var: v} }

// Refs returns a use of each of vars.
func Refs(vars []*Var) []*Expr {
	refs := make([]*Expr, len(vars))
	for i, v := range vars {
		refs[i] = NewRef(v)
	}
	return refs
}

// NewNumber returns the literal n.
func NewNumber(n *big.Int) *Expr { return &Expr{Op: Number, Value: n} }

// NewTruth returns the literal b.
func NewTruth(b bool) *Expr {
	if b {
		return &Expr{Op: Truth, Value: big.NewInt(1)}
	}
	return &Expr{Op: Truth, Value: new(big.Int)}
}

// NewLiteral returns the literal of type t for a value of the table of primitives.
func NewLiteral(t types.Atom, value constant.Value) *Expr {
	switch t {
	case types.BoolType:
		return NewTruth(constant.BoolVal(value))
	case types.NatType:
		return NewNumber(prim.Big(value))
	}
	return &Expr{Op: Literal, Constant: value, Types: types.Of(t)}
}

// NewPrim returns op applied to args.
func NewPrim(op *prim.Op, args ...*Expr) *Expr { return &Expr{Op: Prim, Prim: op, Args: args} }

// NewIf returns a conditional.
func NewIf(test, then, otherwise *Expr) *Expr {
	return &Expr{Op: If, Args: []*Expr{test, then, otherwise}}
}

// NewLet returns let vars = value in body.
func NewLet(vars []*Var, value, body *Expr) *Expr {
	return &Expr{Op: Let, Vars: vars, Args: []*Expr{value, body}}
}

// NewTuple returns the results parts, or the only part.
func NewTuple(parts ...*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return &Expr{Op: Tuple, Args: parts}
}

// NewCall returns a call of f.
func NewCall(f *Func, args []*Expr) *Expr { return &Expr{Op: Call, Func: f, Args: args} }

// NewApply returns one application of all of heads to args.
func NewApply(heads, args []*Expr) *Expr {
	e := &Expr{Op: Apply, Args: append(heads[:len(heads):len(heads)], args...)}
	for _, head := range heads {
		e.Types = append(e.Types, head.Results()[0].Result())
	}
	return e
}

// NewVars returns a variable for each type.
func NewVars(name string, ts []Type) []*Var {
	vars := make([]*Var, len(ts))
	for i, t := range ts {
		vars[i] = &Var{Name: name, Type: t}
	}
	return vars
}

// Fresh returns new variables with the names and types of vars.
func Fresh(vars []*Var) []*Var {
	fresh := make([]*Var, len(vars))
	for i, v := range vars {
		twin := *v
		fresh[i] = &twin
	}
	return fresh
}

// TypesOf returns the type of each of vars.
func TypesOf(vars []*Var) []Type {
	ts := make([]Type, len(vars))
	for i, v := range vars {
		ts[i] = v.Type
	}
	return ts
}

// Bare returns the flat type of each component of t.
func Bare(t types.Type) []Type {
	ts := make([]Type, len(t))
	for i, c := range t {
		ts[i] = c.Bare()
	}
	return ts
}

// With returns e with other arguments.
func (e *Expr) With(args ...*Expr) *Expr {
	changed := *e
	changed.Args = args
	return &changed
}

// Placed gives e a place, if it does work and has none.
func (e *Expr) Placed(at source.Pos) *Expr {
	switch e.Op {
	case Prim, Call, Apply, Foreign, Loop:
		e.At = cmp.Or(e.At, at)
	}
	return e
}

// IsAtom reports whether e is a variable or a literal.
func (e *Expr) IsAtom() bool { return e.Op == Ref || e.IsLiteral() }

// IsLiteral reports whether e is a number, a truth value or a string.
func (e *Expr) IsLiteral() bool { return e.Op == Number || e.Op == Truth || e.Op == Literal }

// IsBinding reports whether e is a Let or a Rec.
func (e *Expr) IsBinding() bool { return e.Op == Let || e.Op == Rec }

// IsTotal reports whether the Prim e has a value whenever its operands do.
func (e *Expr) IsTotal() bool {
	if e.Prim.Total || len(e.Args) == 0 {
		return e.Prim.Total
	}
	last := e.Args[len(e.Args)-1]
	return e.Prim.IsTotalOn(last.Literal()) || last.Op == Prim && e.Prim.IsTotalOn(last.Prim.Value)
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

// Is reports whether e is the literal value, which may be nil.
func (e *Expr) Is(value constant.Value) bool { return value != nil && prim.Equal(e.Literal(), value) }

// IsTruth reports whether e is the literal b.
func (e *Expr) IsTruth(b bool) bool { return e.Op == Truth && (e.Value.Sign() != 0) == b }

// IsNumber reports whether e is the literal n.
func (e *Expr) IsNumber(n int64) bool {
	return e.Op == Number && e.Value.IsInt64() && e.Value.Int64() == n
}

// CallsGo reports whether e itself is a call of an extern or of a Go func, or a loop over an iterator.
func (e *Expr) CallsGo() bool {
	return e.Op == Foreign && e.Foreign.IsCall() || e.Op == Loop && e.Range() != nil && e.Range().Results()[0].Atom.IsIterator()
}

// Unknown returns what to panic with where a pass has no case for e.
func (e *Expr) Unknown() string { return fmt.Sprintf("no case for flat form %d", e.Op) }

// Results returns the types of the results of e.
func (e *Expr) Results() []Type {
	switch e.Op {
	case Ref:
		return []Type{e.Var.Type}
	case Number:
		return types.Nat
	case Truth:
		return types.Bool
	case Prim:
		return e.Prim.Result
	case If, Let, Rec:
		return e.Body().Results()
	case Call:
		return e.Func.Results
	case Tuple:
		ts := make([]Type, len(e.Args))
		for i, arg := range e.Args {
			ts[i] = arg.Results()[0]
		}
		return ts
	case Literal, Closure, GoFunc, Apply, Foreign, Loop, Next, Stop:
		return e.Types
	}
	panic(e.Unknown())
}
