package large

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// gatherBelow leaves room in a word for one more small factor.
var gatherBelow = big.NewInt(1 << 48)

// GatherFactors speeds up the loops of f that build a product and do not look at it until
// the end. The long number is then gone over once for several small factors.
//
//	product *= n   →   factors *= n; if factors >= 1<<48 { product *= factors; factors = 1 }
func GatherFactors(f *strict.Func) (changed bool) {
	f.Body = f.Body.MapLoops(func(loop *strict.Expr) *strict.Expr {
		for i, v := range loop.Vars {
			g := &gatherer{index: i, product: v, factors: &strict.Var{Name: "factors", Type: strict.Nat}}
			if v.Type == strict.Nat && loop.Turn().Continues() && g.onlyMultiplies(loop.Turn()) {
				changed = true
				return g.loop(loop)
			}
		}
		return loop
	})
	return changed
}

type gatherer struct {
	index            int // of product among the variables of the loop
	product, factors *strict.Var
}

// factor returns x if e is product * x.
func (g *gatherer) factor(e *strict.Expr) *strict.Expr {
	for side := 0; e.Prim == prim.NatMul && side < 2; side++ {
		if other := e.Args[1-side]; e.Args[side].Var == g.product && !other.Mentions(g.product) {
			return other
		}
	}
	return nil
}

// onlyMultiplies reports whether every turn multiplies the product, and only the ways out read it.
func (g *gatherer) onlyMultiplies(e *strict.Expr) bool {
	switch {
	case !e.Continues():
		return !e.HasLoop()
	case e.Op == strict.Continue:
		others := e.With(slices.Delete(slices.Clone(e.Args), g.index, g.index+1)...)
		return g.factor(e.Args[g.index]) != nil && !others.Mentions(g.product)
	case e.Op == strict.If:
		return !e.Test().Mentions(g.product) && g.onlyMultiplies(e.Then()) && g.onlyMultiplies(e.Else())
	}
	return !e.Bound().Mentions(g.product) && g.onlyMultiplies(e.Body())
}

func number(n int64) *strict.Expr { return strict.NewNumber(strict.Nat, big.NewInt(n)) }

func (g *gatherer) loop(loop *strict.Expr) *strict.Expr {
	starts := slices.Clone(loop.Starts())
	return strict.Bind(g.product.Name, starts[g.index], func(start []*strict.Expr) *strict.Expr {
		// A product of 0 takes no time to multiply, however long the factor. Nor do factors of 0.
		first := strict.NewIf(strict.NewPrim(prim.NatEq, start[0], number(0)), number(0), number(1))
		if start[0].Op == strict.Number {
			first = number(int64(start[0].Value.Sign()))
		}
		starts[g.index] = start[0]
		return strict.NewLoop(append(slices.Clone(loop.Vars), g.factors), append(starts, first), g.turn(loop.Turn()))
	})
}

func (g *gatherer) turn(e *strict.Expr) *strict.Expr {
	switch {
	case !e.Continues():
		return g.exit(e)
	case e.Op == strict.If:
		return e.With(e.Test(), g.turn(e.Then()), g.turn(e.Else()))
	case e.IsBinding():
		return e.With(e.Bound(), g.turn(e.Body()))
	}
	next := e.With(slices.Clone(e.Args)...)
	next.Args[g.index] = strict.NewPrim(prim.NatMul, strict.NewRef(g.factors), g.factor(e.Args[g.index]))
	// There will be two Continues, so their arguments get names.
	return strict.BindEach(next.Args, func(int) string { return "next" }, func(args []*strict.Expr) *strict.Expr {
		product, gathered := strict.NewRef(g.product), args[g.index]
		with := func(product, factors *strict.Expr) *strict.Expr {
			return e.With(append(slices.Replace(slices.Clone(args), g.index, g.index+1, product), factors)...)
		}
		hasRoom := strict.NewPrim(prim.NatLt, gathered, strict.NewNumber(strict.Nat, gatherBelow))
		return strict.NewIf(hasRoom, with(product, gathered), with(strict.NewPrim(prim.NatMul, product, gathered), number(1)))
	})
}

// exit multiplies the last factors in. Where there are none, it makes no copy of the product.
func (g *gatherer) exit(e *strict.Expr) *strict.Expr {
	product, factors := strict.NewRef(g.product), strict.NewRef(g.factors)
	whole := strict.NewIf(strict.NewPrim(prim.NatEq, factors, number(1)), product, strict.NewPrim(prim.NatMul, product, factors))
	if e.Var == g.product {
		return whole
	}
	return strict.Bind("product", whole, func(named []*strict.Expr) *strict.Expr { return e.Substitute([]*strict.Var{g.product}, named) })
}
