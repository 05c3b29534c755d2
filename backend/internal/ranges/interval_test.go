package ranges

import (
	"go/constant"
	"go/token"
	"math/big"
	"strings"
	"testing"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

func (a interval) has(n *big.Int) bool {
	if !n.IsUint64() {
		return a.large
	}
	return a.low <= n.Uint64() && n.Uint64() <= a.high
}

// Every interval between two of these points is tried, with every one of them that it holds.
func TestIntervalsHoldEveryValue(t *testing.T) {
	var points []*big.Int
	for _, digits := range strings.Fields("0 1 2 4294967296 9223372036854775808 18446744073709551614 18446744073709551615 18446744073709551616 55340232221128654848") {
		n, _ := new(big.Int).SetString(digits, 10)
		points = append(points, n)
	}
	type sample struct {
		interval
		value *big.Int
	}
	var samples []sample
	for i, low := range points {
		for j := i; j < len(points); j++ {
			for _, value := range points[i : j+1] {
				samples = append(samples, sample{exactly(low).hull(exactly(points[j])), value})
			}
		}
	}
	for _, a := range samples {
		for _, b := range samples {
			x, y := constant.Make(a.value), constant.Make(b.value)
			for _, op := range []*prim.Op{prim.NatAdd, prim.NatSub, prim.NatMul, prim.NatDiv, prim.NatMod} {
				exact := op.Fold(x, y)
				result, plain := arithmetic(op, a.interval, b.interval)
				if !result.has(prim.Big(exact)) || plain && !goAgrees(op, x, y, exact) {
					t.Fatalf("%v %s %v gives %v, plain %v", a, op, b, result, plain)
				}
			}
			for _, op := range []*prim.Op{prim.NatEq, prim.NatNe, prim.NatLt, prim.NatLe, prim.NatGt, prim.NatGe} {
				truth := constant.BoolVal(op.Fold(x, y))
				if holds, known := decide(op, a.interval, b.interval); known && holds != truth || !known && truth && !a.given(op, b.interval).has(a.value) {
					t.Fatalf("%v %s %v is %v", a, op, b, truth)
				}
			}
		}
	}
}

func goAgrees(op *prim.Op, x, y, exact constant.Value) bool {
	operator := op.Go
	if operator == token.QUO {
		operator = token.QUO_ASSIGN // which go/constant takes for a division of integers
	}
	return prim.Big(exact).IsUint64() && prim.Equal(exact, constant.BinaryOp(x, operator, y))
}
