package ranges

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxGuess is the most nodes that are worth computing though they may not be needed.
const maxGuess = 120

// guardBits has the limits on the operands of a step, most generous first.
var guardBits = []int{63, 62, 56, 48, leastGuard}

const leastGuard = 31

// hopeful rewrites a loop so that all its numbers are sure to fit, and its thunks to be computed. A turn
// whose steps might break that hands them to the exact loop, which carries on. So no work is done twice.
//
//	next(later(total + x))   →   if total < 2⁶³ && x < 2⁶³ then next(total + x) else exact(later(total + x))
type hopeful struct {
	loop *strict.Expr
	// computed has what stands for each thunk among the variables that can do without.
	computed map[*strict.Var]*strict.Var
	// growing holds the variables that are words only while the tests pass.
	growing map[*strict.Var]bool
	resume  func(values []*strict.Expr) *strict.Expr
}

// newHopeful analyses a loop whose variables start as given.
func newHopeful(loop *strict.Expr, given known) *hopeful {
	h := &hopeful{loop: loop, computed: map[*strict.Var]*strict.Var{}, growing: map[*strict.Var]bool{}}
	for i, v := range loop.Vars {
		if v.Type.Kind == strict.ThunkKind && !h.loop.EachStep(i, func(step *strict.Expr) bool { return step.Var == v }) {
			h.computed[v] = &strict.Var{Name: v.Name, Type: v.Type.Parts[0]}
		}
	}
	for changed := true; changed; {
		changed = false
		for i, v := range loop.Vars {
			if h.computed[v] != nil && !h.loop.EachStep(i, h.canCompute) {
				delete(h.computed, v)
				changed = true
			}
		}
	}
	found := exactFacts(loop, given)
	for i, v := range loop.Vars {
		h.growing[v] = v.Type == strict.Nat && found.loops[found.body][i].large || h.computed[v] != nil && h.computed[v].Type == strict.Nat
	}
	return h
}

// canCompute reports whether a step that is a thunk has its value, or can get it in a few steps on words.
func (h *hopeful) canCompute(step *strict.Expr) bool {
	return !step.AnyTail(func(end *strict.Expr) bool {
		if end.Op != strict.Delay {
			return end.Op != strict.Ready && h.computed[end.Var] == nil
		}
		value := h.values(end.Operand())
		isTotal := !value.Contains(func(e *strict.Expr) bool {
			return e.Op == strict.Prim && (!e.Prim.Total || !e.IsOnNat() && e.Prim.Cost != prim.Cheap)
		})
		return end != step || value.Exceeds(maxGuess) || !value.IsArithmetic(strict.If) || !isTotal || !fitsUnder(value, leastGuard)
	})
}

// values returns e with each computed variable in place of its thunk.
func (h *hopeful) values(e *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.Force && h.computed[e.Operand().Var] != nil:
		return strict.NewRef(h.computed[e.Operand().Var])
	case h.computed[e.Var] != nil:
		return strict.Make(strict.Ready, e.Type(), strict.NewRef(h.computed[e.Var]))
	}
	return e.Map(h.values)
}

// operands returns the exact numbers that e reads.
func operands(e *strict.Expr) []*strict.Var {
	return slices.DeleteFunc(e.FreeVars(), func(v *strict.Var) bool { return v.Type != strict.Nat })
}

// fitsUnder reports whether every number in e fits, if its operands have at most so many bits.
func fitsUnder(e *strict.Expr, bits int) bool { return fitsGiven(e, below(operands(e), bits)) }

// vars returns the variables of the new loop.
func (h *hopeful) vars() []*strict.Var {
	vars := slices.Clone(h.loop.Vars)
	for i, v := range vars {
		vars[i] = cmp.Or(h.computed[v], v)
	}
	return vars
}

// turn returns the turn of the new loop.
func (h *hopeful) turn() *strict.Expr {
	return h.values(h.loop.Turn()).MapTails(func(end *strict.Expr) *strict.Expr {
		if end.Op != strict.Continue {
			return end
		}
		return h.guarded(end)
	})
}

// guarded returns a Continue under the tests that keep its numbers small.
func (h *hopeful) guarded(next *strict.Expr) *strict.Expr {
	var lets []*strict.Expr
	name := func(wanted string, value *strict.Expr) *strict.Expr {
		if value.IsAtom() && (value.Op != strict.Number || value.IsSmallLiteral()) {
			return value
		}
		own := []*strict.Var{{Name: wanted, Type: value.Type()}}
		lets = append(lets, strict.NewLet(own, value, value))
		return strict.NewRef(own[0])
	}
	fast, slow := slices.Clone(next.Args), slices.Clone(next.Args)
	var limited []*strict.Expr
	for i, v := range h.loop.Vars {
		step := next.Args[i]
		if step.Op == strict.Delay && h.computed[v] != nil {
			fast[i], limited = step.Operand(), append(limited, step.Operand())
			slow[i] = step.Substitute(nil, nil)
			continue
		}
		if h.computed[v] != nil {
			step = step.MapTails((*strict.Expr).Operand)
		}
		if step = arithmeticOf(step, func(e *strict.Expr) *strict.Expr { return name("term", e) }); !fitsUnder(step, leastGuard) {
			step = name(names.Join("next", v.Name), step)
		}
		if fast[i], slow[i] = step, step; h.computed[v] != nil {
			slow[i] = strict.Make(strict.Ready, v.Type, step)
		}
		if h.growing[v] {
			limited = append(limited, step)
		}
	}
	tests := limitsFor(limited)
	if tests.IsTruth(true) && !slices.ContainsFunc(h.loop.Vars, func(v *strict.Var) bool { return h.computed[v] != nil }) {
		return next
	}
	body := strict.NewIf(tests, next.With(fast...), h.resume(slow).Noted("A number is too large for a word, so the loop goes on with exact ones."))
	for _, let := range slices.Backward(lets) {
		body = strict.NewLet(let.Vars, let.Bound(), body)
	}
	return body
}

// arithmeticOf returns e with name of each part that is more than arithmetic, so that it can stand in two places.
func arithmeticOf(e *strict.Expr, name func(*strict.Expr) *strict.Expr) *strict.Expr {
	switch {
	case e.IsArithmetic(strict.If) && !e.Exceeds(maxGuess):
		return e
	case isArithmetic(e):
		return e.Map(func(arg *strict.Expr) *strict.Expr { return arithmeticOf(arg, name) })
	}
	return name(e)
}

// limitsFor returns a test of the operands of steps under which all their numbers fit.
func limitsFor(steps []*strict.Expr) *strict.Expr {
	bits := map[*strict.Var]int{}
	for _, step := range steps {
		own := guardBits[slices.IndexFunc(guardBits, func(bits int) bool { return fitsUnder(step, bits) })]
		for _, operand := range operands(step) {
			bits[operand] = min(own, cmp.Or(bits[operand], own))
		}
	}
	all := strict.NewTruth(true)
	for _, operand := range slices.Backward(operands(&strict.Expr{Op: strict.Tuple, Args: steps})) {
		all = strict.And(strict.NewPrim(prim.NatLt, strict.NewRef(operand), powerOfTwo(strict.Nat, bits[operand])), all)
	}
	return all
}
