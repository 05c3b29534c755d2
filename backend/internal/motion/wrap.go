package motion

import (
	"go/constant"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// wrapAround computes sums and products in Go's uint64 where only their low bits are kept. They then cannot overflow.
//
//	(x * a + c) % 2^48   →   Nat (bitAnd (uint64 x * a + c) (2^48 - 1))
func wrapAround(body *flat.Expr) *flat.Expr {
	found := false
	var visit func(*flat.Expr) *flat.Expr
	visit = func(e *flat.Expr) *flat.Expr {
		if e = e.Map(visit); e.Prim != prim.NatMod || e.Right().Op != flat.Number {
			return e
		}
		modulus := e.Right().Value
		bits := modulus.BitLen() - 1
		// A small modulus is left to the intervals, which can then tell more of what follows.
		if bits < leastWrapped || bits > 64 || modulus.TrailingZeroBits() != uint(bits) || bits < 64 && !hasProduct(e.Left()) {
			return e
		}
		found = true
		low := wrapped(e.Left())
		if bits < 64 {
			low = flat.NewPrim(prim.Binary("bitAnd", word, word), low, flat.NewLiteral(word, constant.Make(new(big.Int).Sub(modulus, big.NewInt(1)))))
		}
		return flat.NewPrim(prim.Convert(types.NatType, word), low)
	}
	if body = visit(body); found {
		return body
	}
	return nil
}

const leastWrapped = 31

var word = types.Predeclared["uint64"]

func hasProduct(e *flat.Expr) bool {
	return e.Prim == prim.NatMul || e.Prim == prim.NatAdd && slices.ContainsFunc(e.Args, hasProduct)
}

// wrapped returns the Nat e modulo 2^64.
func wrapped(e *flat.Expr) *flat.Expr {
	convert := prim.Convert(word, types.NatType)
	switch {
	case e.Prim == prim.NatAdd || e.Prim == prim.NatMul:
		return flat.NewPrim(prim.Binary(e.Prim.Name, word, word), wrapped(e.Left()), wrapped(e.Right()))
	case e.Prim == prim.Convert(types.NatType, word):
		return e.Operand()
	case e.IsLiteral():
		return flat.NewLiteral(word, convert.Fold(e.Literal()))
	}
	return flat.NewPrim(convert, e)
}
