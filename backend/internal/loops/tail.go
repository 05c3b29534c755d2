package loops

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// tailLoop returns the body of f with its tail calls to itself as a loop, or nil if it has none.
// A call whose result is only added to, or only multiplied, counts as a tail
// call: the other operands go into an accumulator.
func tailLoop(f *strict.Func) (loop *strict.Expr, pass string) {
	t := &tailCalls{f: f}
	ops := []*prim.Op{prim.NatAdd, prim.NatMul, nil}
	if f.Role != strict.WordRole {
		ops = []*prim.Op{prim.NatAdd, nil} // a large product would be wasted on a base case of 0
	}
	best, bestCount := (*prim.Op)(nil), 0
	for _, t.op = range ops {
		if count, exits := t.count(f.Body); count > bestCount && exits {
			best, bestCount = t.op, count
		}
	}
	// With no way out, it stays a recursion, which the depth limit will end.
	if bestCount == 0 {
		return nil, ""
	}
	t.op, t.accumulators = best, make([]string, len(f.Results))
	t.count(f.Body)
	vars, start, totals := slices.Clone(f.Params), strict.Refs(f.Params), make([]*strict.Expr, len(f.Results))
	pass = "tail loop"
	for j, result := range f.Results {
		if t.accumulators[j] != "" {
			total, unit := &strict.Var{Name: t.accumulators[j], Type: result}, big.NewInt(0)
			if t.op == prim.NatMul {
				unit = big.NewInt(1)
			}
			vars, start = append(vars, total), append(start, strict.NewNumber(result, unit))
			totals[j], pass = strict.NewRef(total), "accumulator"
		}
	}
	return newLoop(vars, start, t.rewrite(f.Body, totals)), pass
}

type tailCalls struct {
	f  *strict.Func
	op *prim.Op
	// accumulators has a name for each result that accumulates. It is nil until the operation is chosen.
	accumulators []string
}

func (t *tailCalls) isSelf(e *strict.Expr) bool { return e.Op == strict.Call && e.Func == t.f }

// count returns how many calls in e can become a Continue, and whether e has another way to end.
func (t *tailCalls) count(e *strict.Expr) (calls int, exits bool) {
	if t.isSelf(e) {
		return 1, false
	}
	if call, operands := t.combination(e); call != nil {
		for j, operand := range operands {
			if operand != nil {
				t.note(j, e.Vars[j].Name)
			}
		}
		return 1, false
	}
	switch {
	case e.Op == strict.If:
		then, thenExits := t.count(e.Then())
		otherwise, elseExits := t.count(e.Else())
		return then + otherwise, thenExits || elseExits
	case e.IsBinding():
		return t.count(e.Body())
	case e.Op == strict.Prim && e.Prim == t.op:
		for _, side := range slices.Backward(e.Args) {
			if calls, exits := t.count(side); calls > 0 {
				t.note(0, totalNames[t.op])
				return calls, exits
			}
		}
	}
	return 0, !e.Calls(t.f)
}

var totalNames = map[*prim.Op]string{prim.NatAdd: "sum", prim.NatMul: "product"}

func (t *tailCalls) note(result int, name string) {
	if t.accumulators != nil {
		t.accumulators[result] = name
	}
}

// combination recognises let rs = f(...) in (r₁ op x₁, ..., rₙ op xₙ), with other
// lets in between. It returns the call, and each x, which is nil for a plain r.
func (t *tailCalls) combination(e *strict.Expr) (call *strict.Expr, operands []*strict.Expr) {
	if e.Op != strict.Let || !t.isSelf(e.Bound()) {
		return nil, nil
	}
	body := e.Body()
	for body.Op == strict.Let && !body.Bound().Mentions(e.Vars...) {
		body = body.Body()
	}
	parts := []*strict.Expr{body}
	if body.Op == strict.Tuple {
		parts = body.Args
	}
	if len(parts) != len(e.Vars) {
		return nil, nil
	}
	for j, part := range parts {
		operand, ok := t.without(part, e.Vars[j])
		if !ok || operand != nil && operand.Mentions(e.Vars...) {
			return nil, nil
		}
		operands = append(operands, operand)
	}
	return e.Bound(), operands
}

// without returns x if e is r op x, however that is bracketed.
func (t *tailCalls) without(e *strict.Expr, r *strict.Var) (*strict.Expr, bool) {
	if e.Op == strict.Prim && e.Prim == t.op {
		for i, side := range e.Args {
			if rest, ok := t.without(side, r); ok {
				return t.combine(rest, e.Args[1-i]), true
			}
		}
	}
	return nil, e.Var == r
}

// combine returns a op b, where nil is the unit.
func (t *tailCalls) combine(a, b *strict.Expr) *strict.Expr {
	switch {
	case b == nil || a != nil && (t.op == prim.NatAdd && b.IsNumber(0) || t.op == prim.NatMul && b.IsNumber(1)):
		return a
	case a == nil:
		return b
	}
	return strict.NewPrim(t.op, a, b)
}

// rewrite returns e combined with totals, which has an expression for each result that accumulates.
func (t *tailCalls) rewrite(e *strict.Expr, totals []*strict.Expr) *strict.Expr {
	if t.isSelf(e) {
		return t.again(e, totals)
	}
	if call, operands := t.combination(e); call != nil {
		for j := range operands {
			operands[j] = t.combine(totals[j], operands[j])
		}
		return e.Body().MapTails(func(*strict.Expr) *strict.Expr { return t.again(call, operands) })
	}
	switch {
	case e.Op == strict.If:
		if total := totals[0]; total != nil && !total.IsAtom() {
			return strict.Bind(totalNames[t.op], total, func(named []*strict.Expr) *strict.Expr { return t.rewrite(e, named) })
		}
		return strict.NewIf(e.Test(), t.rewrite(e.Then(), totals), t.rewrite(e.Else(), totals))
	case e.IsBinding():
		return e.With(e.Bound(), t.rewrite(e.Body(), totals))
	case e.Op == strict.Prim && e.Prim == t.op:
		for i, side := range slices.Backward(e.Args) {
			if calls, _ := t.count(side); calls > 0 {
				return t.rewrite(side, []*strict.Expr{t.combine(totals[0], e.Args[1-i])})
			}
		}
	case !slices.ContainsFunc(totals, func(total *strict.Expr) bool { return total != nil }):
		return e
	}
	return withParts(e, func(parts []*strict.Expr) *strict.Expr {
		results := make([]*strict.Expr, len(parts))
		for j, part := range parts {
			results[j] = t.combine(totals[j], part)
		}
		return strict.NewTuple(results...)
	})
}

func (t *tailCalls) again(call *strict.Expr, totals []*strict.Expr) *strict.Expr {
	args := slices.Clone(call.Args)
	for _, total := range totals {
		if total != nil {
			args = append(args, total)
		}
	}
	return newContinue(t.f.Results, args...)
}
