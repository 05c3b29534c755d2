package ranges

import (
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// smallBits is the limit on the arguments of a narrowed loop. It leaves a counter room for maxTurns steps.
const smallBits = 62

// Narrow speeds up a loop that cannot be tried on words and then started again. For small
// arguments it gets a second copy, in which each number that is sure to fit is a word and
// the others stay exact. Nothing in that copy can overflow. Narrow reports whether it made one.
//
//	for i.Less(n) { i = i.Add(lp.N(1)); total = total.Add(at(i)) }
//	→   for i < n { i++; total = total.Add(at(lp.N(i))) }
func Narrow(f *strict.Func) bool {
	if !f.Body.HasLoop() || f.Body.Calls(f) {
		return false
	}
	small := smallParams(f)
	n := &narrower{facts: exactFacts(fold(f.Body, small), small), words: map[*strict.Var]*strict.Var{}}
	mixed := &strict.Func{Name: f.Name, Role: strict.MixedRole, Params: slices.Clone(f.Params), Results: f.Results}
	args, allSmall := strict.Refs(f.Params), strict.NewTruth(true)
	for i, param := range slices.Backward(f.Params) {
		if _, ok := small[param]; ok {
			mixed.Params[i] = n.narrow(param)
			allSmall = strict.And(strict.NewPrim(prim.NatLt, args[i], powerOfTwo(strict.Nat, smallBits)), allSmall)
			args[i] = word(args[i])
		}
	}
	mixed.Body = n.expr(n.body)
	switch {
	case !n.gains:
	case len(small) == 0:
		f.Body = mixed.Body
	default:
		exact := &strict.Func{Name: f.Name, Role: strict.ExactRole, Params: f.Params, Results: f.Results, Body: f.Body}
		f.Body = strict.NewIf(allSmall, strict.NewCall(mixed, args), strict.NewCall(exact, strict.Refs(f.Params)))
	}
	return n.gains
}

// smallParams returns the numbers among the parameters of f that stay words if they start small.
func smallParams(f *strict.Func) known {
	small := known{}
	for _, param := range f.Params {
		if param.Type == strict.Nat {
			small[param] = between(0, 1<<smallBits-1)
		}
	}
	for loop, vars := range exactFacts(f.Body, small).loops {
		for i, v := range loop.Carried() {
			if vars[i].large {
				delete(small, v)
			}
		}
	}
	return small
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
	case isComparison(e) || isArithmetic(e):
		return n.operation(e)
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
