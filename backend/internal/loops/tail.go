package loops

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// tailLoop returns the body of f with its tail calls to itself as a loop, or nil if it has none. A call
// counts as a tail call if each of its results is only added to, or multiplied, or the like (combine.go).
// The other operands then go into an accumulator.
//
//	f n = ifZ n 0 (n + f (n / 2))   →   for sum := 0; n != 0; n /= 2 { sum += n }
func tailLoop(f *strict.Func) (loop *strict.Expr, pass string) {
	t, body := &tailCalls{f: f}, withExtremes(f.Body)
	var best []*prim.Op
	bestCount := 0
	for _, op := range append(accumulable(body), nil) {
		// With several results, each takes the operation that it first meets.
		if t.ops = make([]*prim.Op, len(f.Results)); len(t.ops) == 1 {
			t.ops[0] = op
		}
		if count, exits := t.count(body); count > bestCount && exits {
			best, bestCount = t.ops, count
		}
	}
	// With no way out, it stays a recursion, which the depth limit will end.
	if bestCount == 0 {
		return nil, ""
	}
	t.ops, t.accumulators = best, make([]string, len(f.Results))
	t.count(body)
	vars, start, totals := slices.Clone(f.Params), strict.Refs(f.Params), make([]*strict.Expr, len(f.Results))
	pass = "tail loop"
	for j, result := range f.Results {
		if t.accumulators[j] != "" {
			total := &strict.Var{Name: t.accumulators[j], Type: result}
			vars, start = append(vars, total), append(start, cmp.Or(identity(t.ops[j], result), strict.Whole(result, 0))) // see leastSoFar
			totals[j], pass = strict.NewRef(total), "accumulator"
		}
	}
	if pass == "tail loop" {
		body = f.Body
	}
	return strict.NewLoop(vars, start, withChoices(t.rewrite(body, totals))), pass
}

type tailCalls struct {
	f *strict.Func
	// ops has the operation for each result, or nil.
	ops []*prim.Op
	// accumulators has a name for each result that accumulates. It is nil until the operations are chosen.
	accumulators []string
}

func (t *tailCalls) isSelf(e *strict.Expr) bool { return e.Op == strict.Call && e.Func == t.f }

// count returns how many calls in e can become a Continue, and whether e has another way to end.
func (t *tailCalls) count(e *strict.Expr) (calls int, exits bool) {
	if t.isSelf(e) {
		return 1, false
	}
	if t.isCombination(e) {
		e.Body().AnyTail(func(end *strict.Expr) bool {
			for j, operand := range t.operands(end, e.Vars) {
				if operand != nil {
					t.note(j, e.Vars[j].Name)
				}
			}
			return false
		})
		return 1, false
	}
	switch {
	case e.Op == strict.If:
		then, thenExits := t.count(e.Then())
		otherwise, elseExits := t.count(e.Else())
		return then + otherwise, thenExits || elseExits
	case e.IsBinding():
		return t.count(e.Body())
	case e.Op == strict.Prim && e.Prim == t.ops[0]:
		for _, i := range deferrable(e) {
			if calls, exits := t.count(e.Args[i]); calls > 0 {
				t.note(0, t.totalName())
				return calls, exits
			}
		}
	}
	return 0, !e.Calls(t.f)
}

func (t *tailCalls) totalName() string {
	return cmp.Or(map[string]string{"+": "sum", "*": "product", "min": "least", "max": "most"}[t.ops[0].Name], "total")
}

func (t *tailCalls) note(result int, name string) {
	if t.accumulators != nil {
		t.accumulators[result] = name
	}
}

// isCombination recognises let rs = f(...) in (r₁ op₁ x₁, ..., rₙ opₙ xₙ). Lets and tests may stand between, if they do not look at rs.
func (t *tailCalls) isCombination(e *strict.Expr) bool {
	var holds func(body *strict.Expr) bool
	holds = func(body *strict.Expr) bool {
		switch body.Op {
		case strict.Let:
			return !body.Bound().Mentions(e.Vars...) && holds(body.Body())
		case strict.If:
			return !body.Test().Mentions(e.Vars...) && holds(body.Then()) && holds(body.Else())
		}
		return t.operands(body, e.Vars) != nil
	}
	return e.Op == strict.Let && t.isSelf(e.Bound()) && holds(e.Body())
}

// operands returns each x of one end of a combination, which is nil for a plain r. It returns nil if end is none.
func (t *tailCalls) operands(end *strict.Expr, results []*strict.Var) (operands []*strict.Expr) {
	parts := []*strict.Expr{end}
	if end.Op == strict.Tuple {
		parts = end.Args
	}
	if len(parts) != len(results) {
		return nil
	}
	for j, part := range parts {
		operand, ok := t.without(part, results[j], j)
		if !ok || operand != nil && operand.Mentions(results...) {
			return nil
		}
		operands = append(operands, operand)
	}
	return operands
}

// without returns x if e is r op x, however that is bracketed, where r is the jth result.
func (t *tailCalls) without(e *strict.Expr, r *strict.Var, j int) (*strict.Expr, bool) {
	if t.ops[j] == nil && len(t.ops) > 1 && isAccumulable(e) {
		t.ops[j] = e.Prim
	}
	switch op := t.ops[j]; {
	case e.Op == strict.Prim && e.Prim == op:
		for _, i := range deferrable(e) {
			if rest, ok := t.without(e.Args[i], r, j); ok {
				return combine(op, e.Args[1-i], rest), true
			}
		}
	case e.Op == strict.Let:
		rest, ok := t.without(e.Body(), r, j)
		if ok && rest != nil {
			return e.With(e.Bound(), rest), true
		}
	case e.Op == strict.If:
		then, thenOK := t.without(e.Then(), r, j)
		otherwise, elseOK := t.without(e.Else(), r, j)
		if thenOK && elseOK && t.ops[j] != nil && identity(t.ops[j], r.Type) != nil {
			none := identity(t.ops[j], r.Type)
			return strict.NewIf(e.Test(), cmp.Or(then, none), cmp.Or(otherwise, none)), true
		}
	}
	return nil, e.Var == r
}

// rewrite returns e combined with totals, which has an expression for each result that accumulates.
func (t *tailCalls) rewrite(e *strict.Expr, totals []*strict.Expr) *strict.Expr {
	if t.isSelf(e) {
		return t.again(e, totals)
	}
	if total := totals[0]; total != nil && !total.IsAtom() && (e.Op == strict.If || e.IsBinding() && underLets(e).Op == strict.If) {
		return strict.Bind(t.totalName(), total, func(named []*strict.Expr) *strict.Expr { return t.rewrite(e, named) })
	}
	switch {
	case t.isCombination(e):
		return e.Body().MapTails(func(end *strict.Expr) *strict.Expr {
			operands := t.operands(end, e.Vars)
			for j := range operands {
				operands[j] = accumulate(t.ops[j], totals[j], operands[j], strict.InPlace)
			}
			return t.again(e.Bound().Substitute(nil, nil), operands)
		})
	case e.Op == strict.If:
		return strict.NewIf(e.Test(), t.rewrite(e.Then(), totals), t.rewrite(e.Else(), totals))
	case e.IsBinding():
		return e.With(e.Bound(), t.rewrite(e.Body(), totals))
	case e.Op == strict.Prim && e.Prim == t.ops[0]:
		for _, i := range deferrable(e) {
			if calls, _ := t.count(e.Args[i]); calls > 0 {
				return t.rewrite(e.Args[i], []*strict.Expr{accumulate(e.Prim, totals[0], e.Args[1-i], strict.InPlace)})
			}
		}
	case !slices.ContainsFunc(totals, func(total *strict.Expr) bool { return total != nil }):
		return e
	}
	return strict.WithParts(e, func(parts []*strict.Expr) *strict.Expr {
		results := make([]*strict.Expr, len(parts))
		for j, part := range parts {
			results[j] = accumulate(t.ops[j], totals[j], part, strict.Last)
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
	return strict.NewContinue(t.f.Results, args...)
}
