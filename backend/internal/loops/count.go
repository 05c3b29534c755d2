package loops

import (
	"go/token"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// counting describes a function that calls itself in one way only: with one
// parameter moved by a constant step and the others unchanged.
type counting struct {
	f       *strict.Func
	counter *strict.Var
	// op is Nat's Sub if it counts down, and Add if up, also for one of Go's integers. A slice or a string that loses its first element counts down by its length.
	op   *prim.Op
	step *strict.Expr
	// while holds the conditions, over the parameters alone, under which it makes that call.
	while []*strict.Expr

	lets map[*strict.Var]*strict.Expr // the lets that are plain expressions of the parameters
	// names are what the source calls the results of the call.
	names []*strict.Var
}

// findCounting returns nil if f is not of that form.
func findCounting(f *strict.Func) *counting {
	c := &counting{f: f, lets: map[*strict.Var]*strict.Expr{}}
	ok := true
	f.Body.Walk(func(e *strict.Expr) {
		switch {
		case e.Op == strict.Let && e.Bound().Func == f:
			c.names = e.Vars
		case e.Op == strict.Let && len(e.Vars) == 1:
			if plain := c.plain(e.Bound()); plain != nil && plain.Size() <= 16 {
				c.lets[e.Vars[0]] = plain
			}
		case e.Func == f:
			ok = ok && c.matchCall(e.Args)
		case e.IsSuspension() || e.Op == strict.Share || e.Op == strict.Memo || e.Op == strict.For:
			ok = ok && !e.Calls(f) // the result may not be needed
		}
	})
	if !ok || c.counter == nil {
		return nil
	}
	if c.while, _, ok = c.conditions(f.Body); !ok {
		return nil
	}
	return c
}

// plain returns e in terms of the parameters, or nil if it needs anything else or calls a λ+ function.
func (c *counting) plain(e *strict.Expr) *strict.Expr {
	switch e.Op {
	case strict.Ref:
		if slices.Contains(c.f.Params, e.Var) {
			return e
		}
		return c.lets[e.Var]
	case strict.Number, strict.Truth, strict.Literal, strict.Prim, strict.If, strict.Foreign, strict.ToNat, strict.ToWord:
		if e = e.Map(c.plain); !slices.Contains(e.Args, nil) {
			return e
		}
	}
	return nil
}

func (c *counting) matchCall(args []*strict.Expr) bool {
	moved := 0
	for i, param := range c.f.Params {
		arg := c.plain(args[i])
		switch {
		case arg == nil:
			return false
		case arg.Var == param:
			continue
		}
		switch op, step := moveOf(arg, param); {
		case op == nil:
			return false
		case c.counter == nil:
			c.counter, c.op, c.step = param, op, step
		case c.counter != param || c.op != op || !strict.Same(c.step, step):
			return false
		}
		moved++
	}
	return moved == 1 && !c.step.IsNumber(0)
}

// moveOf returns the direction and the step by which arg moves param, or nil.
func moveOf(arg *strict.Expr, param *strict.Var) (op *prim.Op, step *strict.Expr) {
	switch {
	case arg.Op != strict.Prim || len(arg.Args) != 2 || arg.Left().Var != param:
	case (arg.Prim == prim.NatSub || arg.Prim == prim.NatAdd) && arg.Right().Op == strict.Number:
		return arg.Prim, arg.Right()
	case !arg.Right().IsWhole(1):
	case arg.Prim.Name == prim.From && arg.Type() == param.Type:
		return prim.NatSub, strict.Whole(strict.TypeOf(types.IntType), 1)
	case (arg.Prim.Go == token.ADD || arg.Prim.Go == token.SUB) && (param.Type.Atom == types.IntType || param.Type.Atom.Name == "int64"): // a narrower one might wrap around to its base case
		return prim.Find(arg.Prim.Name, types.Nat), arg.Right()
	}
	return nil, nil
}

func (c *counting) isOnGoData() bool { return c.counter.Type.Kind == strict.GoKind }

func (c *counting) isSuffix() bool { return c.counter.Type.Atom.Is(types.Slice, types.String) }

// position returns the number that counts.
func (c *counting) position() *strict.Expr {
	if c.isSuffix() {
		return strict.Length(strict.NewRef(c.counter))
	}
	return strict.NewRef(c.counter)
}

// conditions returns when e makes the call, if it ever does. It fails unless that is one conjunction.
func (c *counting) conditions(e *strict.Expr) (all []*strict.Expr, calls, ok bool) {
	if e.Func == c.f {
		return nil, true, true
	}
	var found [][]*strict.Expr
	ok = true
	parts := e.Args
	if e.Op == strict.If {
		parts = e.Args[:1]
		then, thenCalls, thenOK := c.conditions(e.Then())
		otherwise, elseCalls, elseOK := c.conditions(e.Else())
		switch test := c.plain(e.Test()); {
		case !thenCalls && !elseCalls:
		case !thenOK || !elseOK:
			ok = false
		case thenCalls && elseCalls:
			found, ok = append(found, nil), len(then)+len(otherwise) == 0
		case test == nil:
			ok = false
		case thenCalls:
			found = append(found, append([]*strict.Expr{test}, then...))
		default:
			found = append(found, append([]*strict.Expr{strict.Not(test)}, otherwise...))
		}
		if !ok {
			found = nil
		}
	}
	for _, part := range parts {
		own, calls, partOK := c.conditions(part)
		if ok = ok && partOK; calls && partOK {
			if len(own) == 0 {
				return nil, true, true // a call that is sure to be made serves all the others
			}
			found = append(found, own)
		}
	}
	if !ok || len(found) > 1 {
		return nil, true, false
	}
	if len(found) == 0 {
		return nil, false, true
	}
	return found[0], true, true
}

// bound returns op and limit if test is counter op limit, with a limit that does not change.
func (c *counting) bound(test *strict.Expr) (op *prim.Op, limit *strict.Expr) {
	if test.Op != strict.Prim || !test.Prim.IsComparison() {
		return nil, nil
	}
	a, b, op := test.Left(), test.Right(), prim.Find(test.Prim.Name, types.Nat)
	switch {
	case strict.Same(a, c.position()) && !b.Mentions(c.counter):
		return op, b
	case strict.Same(b, c.position()) && !a.Mentions(c.counter):
		return op.Mirror, a
	}
	return nil, nil
}

// isBounded reports whether the counting is sure to end, and each step can be undone.
func (c *counting) isBounded() bool {
	least := new(big.Int) // of the counter, when the call is made
	for _, test := range c.while {
		switch op, limit := c.bound(test); {
		case c.op == prim.NatAdd && (op == prim.NatLt || op == prim.NatLe), c.op == prim.NatSub && op == prim.NatGt && c.step.IsNumber(1):
			return true
		case limit == nil || limit.Op != strict.Number:
		case op == prim.NatGe && limit.Value.Cmp(least) > 0:
			least = limit.Value
		case op == prim.NatGt && limit.Value.Cmp(least) >= 0, op == prim.NatNe && limit.Value.Cmp(least) == 0:
			least = new(big.Int).Add(limit.Value, big.NewInt(1))
		}
	}
	return c.op == prim.NatSub && least.Cmp(c.step.Value) >= 0
}
