package ranges

import (
	"maps"
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// smallBits is the limit on the arguments of a narrowed loop. It leaves a counter room for maxTurns steps.
const smallBits = 62

// Narrow speeds up a loop that cannot be tried on words and then started again. For small arguments it gets
// a second copy, in which each number that is sure to fit is a word and the others stay exact. Nothing in that
// copy can overflow: where a step might, the first copy takes over (resume.go). Narrow reports whether it made one.
//
//	for i.Less(n) { i = i.Add(lp.N(1)); total = total.Add(at(i)) }
//	→   for i < n { i++; x := at(lp.N(i)); if total >= 1<<63 || … { return exact(…) }; total += lp.Word(x) }
func Narrow(f *strict.Func) (changed bool) {
	if !f.Body.HasLoop() || f.Body.Calls(f) {
		return false
	}
	outside := exactFacts(f.Body, nil)
	body := outside.body.MapTails(func(loop *strict.Expr) *strict.Expr {
		if loop.Op == strict.Loop {
			if both := inTwoCopies(f.Name, loop, outside); both != nil {
				changed = true
				return both
			}
		}
		return loop
	})
	if changed {
		f.Body = fold(body, nil)
	}
	return changed
}

// inTwoCopies returns the choice between a narrowed copy of a loop and an exact one, or nil if nothing is gained.
func inTwoCopies(name string, loop *strict.Expr, outside *facts) *strict.Expr {
	free := slices.DeleteFunc(loop.Turn().FreeVars(), func(v *strict.Var) bool { return slices.Contains(loop.Vars, v) })
	starts := slices.Concat(strict.Refs(free), loop.Starts())
	exact := &strict.Func{Name: name, Role: strict.ExactRole, Params: slices.Concat(free, loop.Vars), Results: loop.Types}
	exact.Body = strict.NewLoop(loop.Vars, strict.Refs(loop.Vars), loop.Turn())

	small := known{}
	for i, param := range exact.Params {
		if param.Type == strict.Nat {
			small[param] = between(0, 1<<smallBits-1)
		}
		if i >= len(free) && param.Type == strict.Nat {
			small[param] = outside.values[starts[i]].atMost(small[param])
		}
	}
	h := newHopeful(exact.Body, small)
	h.resume = func(values []*strict.Expr) *strict.Expr {
		return strict.NewCall(exact, slices.Concat(strict.Refs(free), values))
	}
	mixed := &strict.Func{Name: name, Role: strict.MixedRole, Params: slices.Concat(free, h.vars()), Results: loop.Types}
	for _, param := range h.computed {
		if param.Type == strict.Nat {
			small[param] = between(0, 1<<smallBits-1)
		}
	}
	hoped := strict.NewLoop(mixed.Params[len(free):], strict.Refs(mixed.Params[len(free):]), h.turn())
	n := &narrower{facts: exactFacts(hoped, small), words: map[*strict.Var]*strict.Var{}, gains: len(h.computed) > 0}
	mixed.Params = slices.Clone(mixed.Params)
	for i, param := range mixed.Params {
		if param.Type == strict.Nat {
			mixed.Params[i] = n.narrow(param)
		}
	}
	if mixed.Body = n.expr(n.body); !n.gains {
		return nil
	}
	return strict.BindEach(starts, func(i int) string { return exact.Params[i].Name }, func(atoms []*strict.Expr) *strict.Expr {
		return choice(mixed, exact, atoms)
	})
}

// choice calls mixed if args are what it takes, and else exact.
func choice(mixed, exact *strict.Func, args []*strict.Expr) *strict.Expr {
	narrowed, suit := slices.Clone(args), strict.NewTruth(true)
	for i, arg := range slices.Backward(args) {
		isThunk := arg.Type().Kind == strict.ThunkKind && mixed.Params[i].Type != arg.Type()
		if isThunk {
			narrowed[i] = strict.Make(strict.Peek, arg.Type().Parts[0], arg)
		}
		if mixed.Params[i].Type != narrowed[i].Type() {
			suit = strict.And(strict.NewPrim(prim.NatLt, narrowed[i], powerOfTwo(strict.Nat, smallBits)), suit)
			narrowed[i] = word(narrowed[i])
		}
		if isThunk {
			suit = strict.And(strict.Not(strict.Make(strict.Pending, strict.Bool, arg)), suit)
		}
	}
	return strict.NewIf(suit, strict.NewCall(mixed, narrowed), strict.NewCall(exact, args))
}

// narrower rewrites each expression to one of the same type. A word stands under ToNat,
// which the expression around it takes off again if it can.
type narrower struct {
	*facts
	words map[*strict.Var]*strict.Var // what stands for each variable that is a word here
	loop  *strict.Expr                // the innermost
	gains bool                        // some variable of a loop became a word
}

func (n *narrower) narrow(v *strict.Var) *strict.Var {
	n.words[v] = &strict.Var{Name: v.Name, Type: strict.Word}
	return n.words[v]
}

func (n *narrower) fits(e *strict.Expr) bool { return e.Type() == strict.Nat && !n.values[e].large }

func exact(e *strict.Expr) *strict.Expr { return strict.Make(strict.ToNat, strict.Nat, e) }

// word converts an exact number that is sure to fit.
func word(e *strict.Expr) *strict.Expr {
	return e.MapTails(func(tail *strict.Expr) *strict.Expr {
		switch {
		case tail.Op == strict.ToNat:
			return tail.Operand()
		case tail.Op == strict.Number:
			return strict.NewNumber(strict.Word, tail.Value)
		case tail.Op == strict.Zero:
			return strict.Make(strict.Zero, strict.Word)
		}
		return strict.Make(strict.ToWord, strict.Word, tail)
	})
}

// as returns e for the variable v, and that variable, both as words if v is one.
func (n *narrower) as(v *strict.Var, e *strict.Expr) (*strict.Var, *strict.Expr) {
	if n.words[v] != nil {
		return n.words[v], word(e)
	}
	return v, e
}

func (n *narrower) expr(e *strict.Expr) *strict.Expr {
	switch {
	case n.words[e.Var] != nil:
		return exact(strict.NewRef(n.words[e.Var]))
	case e.Prim == prim.Not:
		return strict.Not(n.expr(e.Operand()))
	case isComparison(e) || isArithmetic(e):
		return n.operation(e)
	case e.Op == strict.If:
		return chosen(e.Map(n.expr))
	case (e.Op == strict.Let || e.Op == strict.Set) && len(e.Vars) == 1:
		value := n.expr(e.Bound())
		if e.Op == strict.Let && n.fits(e.Bound()) {
			n.narrow(e.Vars[0])
		}
		v, value := n.as(e.Vars[0], value)
		e = e.With(value, n.expr(e.Body()))
		e.Vars = []*strict.Var{v}
		return e
	case e.Op == strict.Loop:
		return n.narrowLoop(e)
	case e.Op == strict.For: // its variables are its results, so they keep their types
		defer func(outer *strict.Expr) { n.loop = outer }(n.loop)
		n.loop = e
	case e.Op == strict.Continue:
		e = e.Map(n.expr)
		for i, v := range n.loop.Carried() {
			_, e.Args[i] = n.as(v, e.Args[i])
		}
		return e
	}
	return e.Map(n.expr)
}

func (n *narrower) operation(old *strict.Expr) *strict.Expr {
	e := old.Map(n.expr)
	if known := n.settled(old, e); known != nil {
		return known
	}
	if isComparison(e) && n.fits(old.Left()) != n.fits(old.Right()) {
		return n.compareClamped(old, e)
	}
	if !n.fits(old.Left()) || !n.fits(old.Right()) || isArithmetic(old) && !n.fits(old) {
		return e
	}
	onWords := strict.NewPrim(e.Prim, word(e.Left()), word(e.Right()))
	if isComparison(e) {
		return onWords
	}
	if n.isPlain(old) {
		onWords.Mode = strict.Plain
	}
	return exact(onWords)
}

// compareClamped compares a word with an exact number. Any word but the largest cannot tell a large number from that.
func (n *narrower) compareClamped(old, e *strict.Expr) *strict.Expr {
	sides := slices.Clone(e.Args)
	for i, side := range old.Args {
		switch {
		case side.Op == strict.Number && !n.fits(side), n.fits(side) && n.values[side].high == math.MaxUint64:
			return e
		case n.fits(side):
			sides[i] = word(sides[i])
		default:
			sides[i] = strict.Make(strict.Clamp, strict.Word, sides[i])
		}
	}
	return strict.NewPrim(e.Prim, sides...)
}

func (n *narrower) narrowLoop(old *strict.Expr) *strict.Expr {
	starts := old.With(old.Starts()...).Map(n.expr).Args
	outerWords, outerLoop := maps.Clone(n.words), n.loop
	defer func() { n.words, n.loop = outerWords, outerLoop }()
	vars := make([]*strict.Var, len(old.Vars))
	for i, v := range old.Vars {
		if v.Type != strict.Nat || n.loops[old][i].large {
			delete(n.words, v)
		} else if n.gains = true; n.words[v] == nil {
			n.narrow(v)
		}
		vars[i], starts[i] = n.as(v, starts[i])
	}
	n.loop = old
	return strict.NewLoop(vars, starts, n.expr(old.Turn()))
}
