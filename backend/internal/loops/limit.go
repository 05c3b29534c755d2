package loops

import (
	"maps"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// One early test that a variable is below a power of two can stand for many later
// checks. A larger value then goes the exact way though it might not have
// overflowed, which costs time but never an answer. So the limits are generous.

// limitBits has the limits to try, most generous first. 64 is none.
var limitBits = []int{64, 63, 62, 56, 48, 40}

// maxLimited is the largest function, in nodes, that is worth the search.
const maxLimited = 400

func limited(v *strict.Var, bits int, body *strict.Expr) *strict.Expr {
	if bits == 64 {
		return body
	}
	limit := strict.NewNumber(strict.Word, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	return strict.NewIf(strict.NewPrim(prim.NatGe, strict.NewRef(v), limit), &strict.Expr{Op: strict.Overflow, Types: body.Types}, body)
}

func countChecks(e *strict.Expr) (checks int) {
	e.Walk(func(e *strict.Expr) {
		if e.Op == strict.Prim && e.Mode == strict.Checked && (e.Prim == prim.NatAdd || e.Prim == prim.NatMul) {
			checks++
		}
	})
	return checks
}

// limitParams returns the body of f under the limits on its parameters that take checks out of its loops.
func limitParams(f *strict.Func) *strict.Expr {
	if !f.Body.AnyTail(func(e *strict.Expr) bool { return e.Op == strict.Loop }) || f.Body.Size() > maxLimited {
		return f.Body
	}
	bits := map[*strict.Var]int{}
	limit := func() *strict.Expr {
		body := f.Body
		for _, param := range slices.Backward(f.Params) {
			if bits[param] > 0 {
				body = limited(param, bits[param], body)
			}
		}
		return body
	}
	checksInLoops := func() (checks int) {
		mapLoops(newRanges().rewritten(limit()), func(loop *strict.Expr) *strict.Expr {
			loop.Args[0].MapTails(func(tail *strict.Expr) *strict.Expr {
				if tail.Op != strict.Continue {
					checks -= countChecks(tail) // it runs once
				}
				return tail
			})
			checks += countChecks(loop.Args[0])
			return loop
		})
		return checks
	}
	before := checksInLoops()
	for _, param := range f.Params {
		if param.Type == strict.Word {
			bits[param] = limitBits[len(limitBits)-1]
		}
	}
	least := checksInLoops()
	if least >= before {
		return f.Body
	}
	for _, param := range f.Params {
		for _, n := range limitBits {
			if bits[param] = n; param.Type != strict.Word || checksInLoops() <= least {
				break
			}
		}
	}
	return limit()
}

// limitChoice takes the checks out of a choice between two sums of one variable.
// Go's compiler can then use a conditional move, which no branch predictor can get wrong.
func (r *ranges) limitChoice(e *strict.Expr) *strict.Expr {
	vars := map[*strict.Var]bool{}
	for _, branch := range e.Args[1:] {
		if branch.Size() > maxBaseCase || branch.Type() != strict.Word || !branch.IsArithmetic() {
			return e
		}
		if countChecks(branch) > 0 {
			branch.Walk(func(e *strict.Expr) { vars[e.Var] = true })
		}
	}
	if delete(vars, nil); len(vars) != 1 {
		return e
	}
	v := slices.Collect(maps.Keys(vars))[0]
	for _, bits := range limitBits[1:] {
		if r.of(v).low >= 1<<bits {
			break
		}
		restore := r.narrow(v, interval{r.of(v).low, min(r.of(v).high, 1<<bits-1)})
		then, otherwise := r.rewritten(e.Args[1]), r.rewritten(e.Args[2])
		if restore(); countChecks(then)+countChecks(otherwise) == 0 {
			return limited(v, bits, e.With(e.Args[0], then, otherwise))
		}
	}
	return e
}
