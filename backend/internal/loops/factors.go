package loops

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// gatherBelow leaves room in a word for one more small factor.
var gatherBelow = big.NewInt(1 << 48)

// gatherFactors speeds up the exact loops of f that build a product and do not look
// at it until the end. Small factors are multiplied together first, so that the
// long number is gone over once for several of them.
func gatherFactors(f *strict.Func) (changed bool) {
	f.Body = mapLoops(f.Body, func(loop *strict.Expr) *strict.Expr {
		for i, v := range loop.Vars {
			if v.Type == strict.Nat && onlyMultiplies(loop.Args[0], i, v) {
				changed = true
				return gather(loop, i)
			}
		}
		return loop
	})
	return changed
}

// factor returns x if e is product * x.
func factor(e *strict.Expr, product *strict.Var) *strict.Expr {
	for side := 0; e.Op == strict.Prim && e.Prim == prim.NatMul && side < 2; side++ {
		if other := e.Args[1-side]; e.Args[side].Var == product && !other.Mentions(product) {
			return other
		}
	}
	return nil
}

// onlyMultiplies reports whether every turn multiplies the ith variable v, and only the ways out read it.
func onlyMultiplies(e *strict.Expr, i int, v *strict.Var) bool {
	switch {
	case !e.Continues():
		return !e.AnyTail(func(tail *strict.Expr) bool { return tail.Op == strict.Loop })
	case e.Op == strict.Continue:
		others := e.With(slices.Delete(slices.Clone(e.Args), i, i+1)...)
		return factor(e.Args[i], v) != nil && !others.Mentions(v)
	}
	return !e.Args[0].Mentions(v) && !slices.ContainsFunc(e.Args[1:], func(part *strict.Expr) bool { return !onlyMultiplies(part, i, v) })
}

func gather(loop *strict.Expr, i int) *strict.Expr {
	v, factors := loop.Vars[i], &strict.Var{Name: "factors", Type: strict.Nat}
	product, one := strict.NewRef(v), strict.NewNumber(strict.Nat, big.NewInt(1))
	var rewrite func(*strict.Expr) *strict.Expr
	rewrite = func(e *strict.Expr) *strict.Expr {
		switch {
		case !e.Continues():
			whole := &strict.Var{Name: "product", Type: strict.Nat}
			total := strict.NewPrim(prim.NatMul, product, strict.NewRef(factors))
			if e.Var == v {
				return total
			}
			return strict.NewLet([]*strict.Var{whole}, total, e.Substitute([]*strict.Var{v}, []*strict.Expr{strict.NewRef(whole)}))
		case e.Op == strict.If:
			return e.With(e.Args[0], rewrite(e.Args[1]), rewrite(e.Args[2]))
		case e.IsBinding():
			return e.With(e.Args[0], rewrite(e.Args[1]))
		}
		// The other arguments are named first, since both ways on have them.
		args, body := slices.Clone(e.Args), strict.NewIf(nil, e, e)
		args[i] = strict.NewPrim(prim.NatMul, strict.NewRef(factors), factor(e.Args[i], v))
		named := body
		for j, arg := range args {
			if !arg.IsAtom() {
				vars := strict.NewVars("next", arg.Types)
				args[j], named = strict.NewRef(vars[0]), strict.NewLet(vars, arg, named)
			}
		}
		with := func(product, factors *strict.Expr) *strict.Expr {
			return e.With(append(slices.Replace(slices.Clone(args), i, i+1, product), factors)...)
		}
		body.Args = []*strict.Expr{
			strict.NewPrim(prim.NatLt, args[i], strict.NewNumber(strict.Nat, gatherBelow)),
			with(product, args[i]),
			with(strict.NewPrim(prim.NatMul, product, args[i]), one),
		}
		return named
	}
	return newLoop(append(slices.Clone(loop.Vars), factors), append(slices.Clone(loop.Args[1:]), one), rewrite(loop.Args[0]))
}
