package loops

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// dropChecks uses Go's own operators wherever the tests above an operation, and
// the sizes of its operands, show that it cannot overflow, go below 0 or divide by 0.
// It also folds what is constant, since Go refuses a constant that overflows.
func dropChecks(f *strict.Func) {
	r := newRanges()
	r.limitsChoices = true
	f.Body = r.rewritten(limitParams(f))
}

func newRanges() *ranges { return &ranges{vars: map[*strict.Var]interval{}} }

type ranges struct {
	vars map[*strict.Var]interval // anyWord if absent
	// ordered holds the pairs of variables in which the first is known to be at least the second.
	ordered [][2]*strict.Var
	// turns is what is known of the innermost loop.
	turns         *turns
	limitsChoices bool
}

func (r *ranges) of(v *strict.Var) interval {
	if known, ok := r.vars[v]; ok {
		return known
	}
	return anyWord
}

func (r *ranges) rewritten(e *strict.Expr) *strict.Expr {
	e, _ = r.expr(e)
	return e
}

func (r *ranges) expr(e *strict.Expr) (*strict.Expr, interval) {
	switch e.Op {
	case strict.Ref:
		return e, r.of(e.Var)
	case strict.Number:
		if e.Type() == strict.Word {
			return e, interval{e.Value.Uint64(), e.Value.Uint64()}
		}
	case strict.Prim:
		return r.operation(e)
	case strict.If:
		return r.conditional(e)
	case strict.Let, strict.Set:
		value, bounds := r.expr(e.Args[0])
		if len(e.Vars) > 1 {
			bounds = anyWord
		}
		restore := r.narrow(e.Vars[0], bounds)
		defer restore()
		if e.Op == strict.Set {
			r.ordered = nil
			r.turns.noteSet(e.Vars[0], value, bounds)
		}
		body, result := r.expr(e.Args[1])
		return e.With(value, body), result
	case strict.Loop:
		return r.loop(e), anyWord
	case strict.Continue:
		return r.next(e), anyWord
	}
	return e.Map(r.rewritten), anyWord
}

// narrow sets the interval of v, and returns what undoes that and all changes to r.ordered.
func (r *ranges) narrow(v *strict.Var, to interval) (restore func()) {
	old, ordered := r.of(v), r.ordered
	r.vars[v] = to
	return func() { r.vars[v], r.ordered = old, ordered }
}

func (r *ranges) operation(e *strict.Expr) (*strict.Expr, interval) {
	x, a := r.expr(e.Args[0])
	if e.Prim == prim.Not {
		return strict.Not(x), anyWord
	}
	y, b := r.expr(e.Args[1])
	e = e.With(x, y)
	if e.Prim.IsComparison() {
		if strict.Same(x, y) {
			a, b = interval{}, interval{}
		}
		if holds, known := decide(e.Prim, a, b); known {
			return strict.NewTruth(holds), anyWord
		}
		return e, anyWord
	}
	result, plain := arithmetic(e.Prim, a, b)
	if !plain && e.Prim == prim.NatSub {
		plain = slices.Contains(r.ordered, [2]*strict.Var{x.Var, y.Var})
	}
	// Linters take x - x, x % x and x / x for slips.
	switch same := strict.Same(x, y); {
	case same && (e.Prim == prim.NatSub || e.Prim == prim.NatMod):
		result = interval{}
	case same && e.Prim == prim.NatDiv && plain:
		result = interval{1, 1}
	}
	if result.low == result.high && (plain || result.low == 0) {
		return strict.NewNumber(strict.Word, new(big.Int).SetUint64(result.low)), result
	}
	if plain {
		e.Mode = strict.Plain
	}
	return e, result
}

func (r *ranges) conditional(e *strict.Expr) (*strict.Expr, interval) {
	test := r.rewritten(e.Args[0])
	if test.IsTruth(true) {
		return r.expr(e.Args[1])
	} else if test.IsTruth(false) {
		return r.expr(e.Args[2])
	}
	var branches [2]*strict.Expr
	var bounds [2]interval
	for i, holds := range []bool{true, false} {
		r.assuming(test, holds, func() { branches[i], bounds[i] = r.expr(e.Args[1+i]) })
	}
	rewritten := e.With(test, branches[0], branches[1])
	if branches[0].Op == strict.Overflow {
		return rewritten, bounds[1]
	}
	if r.limitsChoices {
		rewritten = r.limitChoice(rewritten)
	}
	return rewritten, bounds[0].hull(bounds[1])
}

// assuming runs visit with the knowledge that test came out as holds.
func (r *ranges) assuming(test *strict.Expr, holds bool, visit func()) {
	switch {
	case test.Op == strict.If && holds && test.Args[2].IsTruth(false), test.Op == strict.If && !holds && test.Args[1].IsTruth(true):
		rest := test.Args[2]
		if holds {
			rest = test.Args[1]
		}
		r.assuming(test.Args[0], holds, func() { r.assuming(rest, holds, visit) })
		return
	case test.Op != strict.Prim || !test.Prim.IsComparison():
		visit()
		return
	}
	op, x, y := test.Prim, test.Args[0], test.Args[1]
	if !holds {
		op = op.Negation
	}
	a, b := r.bounds(x), r.bounds(y)
	if _, known := decide(op, a, b); !known {
		if x.Op == strict.Ref {
			defer r.narrow(x.Var, a.given(op, b))()
		}
		if y.Op == strict.Ref {
			defer r.narrow(y.Var, b.given(op.Mirror, a))()
		}
		if x.Op == strict.Ref && y.Op == strict.Ref && op != prim.NatNe {
			if op == prim.NatLt || op == prim.NatLe {
				x, y = y, x
			}
			r.ordered = append(slices.Clip(r.ordered), [2]*strict.Var{x.Var, y.Var})
		}
	}
	visit()
}

func (r *ranges) bounds(e *strict.Expr) interval {
	if e.Op != strict.Ref && e.Op != strict.Number {
		return anyWord
	}
	_, bounds := r.expr(e)
	return bounds
}
