package ranges

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// ReduceProducts takes the remainder of a product that may not fit in a word, without ever making that product.
//
//	lp.Add(lp.Mul(a, b), c) % m   →   lp.MulMod(a, b, c, m)
func ReduceProducts(f *strict.Func) (changed bool) {
	var visit func(*strict.Expr) *strict.Expr
	visit = func(e *strict.Expr) *strict.Expr {
		if e = e.Map(visit); e.Prim != prim.NatMod || !hasCheckedProduct(e.Left()) {
			return e
		}
		// On exact numbers it is a call, which Go cannot specialise for a small modulus.
		modulus := e.Right()
		if modulus.IsNumber(0) || e.Type() == strict.Nat && modulus.Op == strict.Number && (modulus.Value.BitLen() <= 32 || !modulus.Value.IsUint64()) {
			return e
		}
		changed = true
		return strict.Bind("modulus", modulus, func(m []*strict.Expr) *strict.Expr {
			if e.Type() == strict.Nat || e.Mode == strict.Plain || modulus.Op == strict.Number {
				return reduced(e.Left(), m[0])
			}
			return strict.Unless(strict.NewPrim(prim.NatEq, m[0], strict.Whole(strict.Word, 0)), reduced(e.Left(), m[0]))
		})
	}
	f.Body = visit(f.Body)
	return changed
}

func isCheckedProduct(e *strict.Expr) bool { return e.Prim == prim.NatMul && e.Mode == strict.Checked }

func hasCheckedProduct(e *strict.Expr) bool {
	return isCheckedProduct(e) || e.Prim == prim.NatAdd && e.Mode == strict.Checked && slices.ContainsFunc(e.Args, isCheckedProduct)
}

// reduced returns e modulo m if it has such a product, and else e itself.
func reduced(e, m *strict.Expr) *strict.Expr {
	if !hasCheckedProduct(e) {
		return e
	}
	product, term := e, strict.Whole(e.Type(), 0)
	if e.Prim == prim.NatAdd {
		side := slices.IndexFunc(e.Args, isCheckedProduct)
		product, term = e.Args[side], reduced(e.Args[1-side], m)
	}
	return strict.Make(strict.MulMod, e.Type(), reduced(product.Left(), m), reduced(product.Right(), m), term, m)
}

// withoutDivision returns the remainder e by subtraction, if its operand is at most a few times its modulus, and else nil.
//
//	(a + b) % m   →   sum := a + b; if sum >= m { sum -= m }
func withoutDivision(e *strict.Expr, operand interval) *strict.Expr {
	if e.Prim != prim.NatMod || e.Right().Op != strict.Number || operand.large {
		return nil
	}
	m := e.Right().Value.Uint64()
	if m&(m-1) == 0 || m >= 1<<62 || operand.high < m || operand.high >= 4*m {
		return nil
	}
	less := func(e *strict.Expr, by uint64) *strict.Expr {
		return strict.Bind("sum", e, func(sum []*strict.Expr) *strict.Expr {
			amount := strict.NewNumber(strict.Word, new(big.Int).SetUint64(by))
			rest := strict.NewPrim(prim.NatSub, sum[0], amount)
			rest.Mode = strict.Plain
			return strict.NewIf(strict.NewPrim(prim.NatGe, sum[0], amount), rest, sum[0])
		})
	}
	if operand.high >= 2*m {
		return less(less(e.Left(), 2*m), m)
	}
	return less(e.Left(), m)
}
