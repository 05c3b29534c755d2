package loops

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// tailLoop returns the body of f with its tail calls to itself as a loop, or nil if it has none.
// A call whose result is only added to, or only multiplied, counts as a tail
// call: the other operands go into an accumulator.
//
//	f n = ifZ n 0 (n + f (n / 2))   →   for sum := 0; n != 0; n /= 2 { sum += n }
func tailLoop(f *strict.Func) (loop *strict.Expr, pass string) {
	t := &tailCalls{f: f}
	var best *prim.Op
	bestCount := 0
	for _, t.op = range append(accumulable(f), nil) {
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
			total := &strict.Var{Name: t.accumulators[j], Type: result}
			vars, start = append(vars, total), append(start, strict.NewLiteral(result, t.op.Identity))
			totals[j], pass = strict.NewRef(total), "accumulator"
		}
	}
	return strict.NewLoop(vars, start, t.rewrite(f.Body, totals)), pass
}

// accumulable returns the operations in f whose operands may be taken in any order.
// On exact numbers a product is none, since a long one would be wasted on a base case of 0.
func accumulable(f *strict.Func) (ops []*prim.Op) {
	f.Body.Walk(func(e *strict.Expr) {
		if op := e.Prim; op != nil && op.Associative && op.Commutative && op.Identity != nil && op.Total &&
			(e.Type() != strict.Nat || op.Cost != prim.Growing) && !slices.Contains(ops, op) {
			ops = append(ops, op)
		}
	})
	slices.SortStableFunc(ops, func(a, b *prim.Op) int { return cmp.Compare(a.Cost, b.Cost) })
	return ops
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
				t.note(0, t.totalName())
				return calls, exits
			}
		}
	}
	return 0, !e.Calls(t.f)
}

func (t *tailCalls) totalName() string {
	return cmp.Or(map[token.Token]string{token.ADD: "sum", token.MUL: "product"}[t.op.Go], "total")
}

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
	case b == nil || a != nil && prim.Equal(b.Literal(), t.op.Identity):
		return a
	case a == nil:
		return b
	}
	return strict.NewPrim(t.op, a, b)
}

// accumulate is combine for a running total, which nothing reads again. An exact total grows
// in place, so that a term costs no more than its own length: in the source the long terms
// may have come last.
func (t *tailCalls) accumulate(total, term *strict.Expr, mode strict.Mode) *strict.Expr {
	e := t.combine(total, term)
	if e != total && e != term && e.Type() == strict.Nat {
		e.Mode = mode
	}
	return e
}

// rewrite returns e combined with totals, which has an expression for each result that accumulates.
func (t *tailCalls) rewrite(e *strict.Expr, totals []*strict.Expr) *strict.Expr {
	if t.isSelf(e) {
		return t.again(e, totals)
	}
	if call, operands := t.combination(e); call != nil {
		for j := range operands {
			operands[j] = t.accumulate(totals[j], operands[j], strict.InPlace)
		}
		return e.Body().MapTails(func(*strict.Expr) *strict.Expr { return t.again(call, operands) })
	}
	switch {
	case e.Op == strict.If:
		if total := totals[0]; total != nil && !total.IsAtom() {
			return strict.Bind(t.totalName(), total, func(named []*strict.Expr) *strict.Expr { return t.rewrite(e, named) })
		}
		return strict.NewIf(e.Test(), t.rewrite(e.Then(), totals), t.rewrite(e.Else(), totals))
	case e.IsBinding():
		return e.With(e.Bound(), t.rewrite(e.Body(), totals))
	case e.Op == strict.Prim && e.Prim == t.op:
		for i, side := range slices.Backward(e.Args) {
			if calls, _ := t.count(side); calls > 0 {
				return t.rewrite(side, []*strict.Expr{t.accumulate(totals[0], e.Args[1-i], strict.InPlace)})
			}
		}
	case !slices.ContainsFunc(totals, func(total *strict.Expr) bool { return total != nil }):
		return e
	}
	return withParts(e, func(parts []*strict.Expr) *strict.Expr {
		results := make([]*strict.Expr, len(parts))
		for j, part := range parts {
			results[j] = t.accumulate(totals[j], part, strict.Last)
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
