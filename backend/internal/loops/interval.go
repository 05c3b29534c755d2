package loops

import (
	"math"
	"math/bits"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// interval is the values that a word may have, both ends included.
type interval struct{ low, high uint64 }

var anyWord = interval{0, math.MaxUint64}

func (a interval) hull(b interval) interval { return interval{min(a.low, b.low), max(a.high, b.high)} }

func cappedAdd(a, b uint64) (sum uint64, exact bool) {
	if sum = a + b; sum < a {
		return math.MaxUint64, false
	}
	return sum, true
}

func cappedMul(a, b uint64) (product uint64, exact bool) {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low, true
	}
	return math.MaxUint64, false
}

func monus(a, b uint64) uint64 { return a - min(a, b) }

// arithmetic returns the interval of a op b, and whether Go's own operator is sure to compute it.
func arithmetic(op *prim.Op, a, b interval) (result interval, plain bool) {
	switch op {
	case prim.NatAdd:
		result.low, _ = cappedAdd(a.low, b.low)
		result.high, plain = cappedAdd(a.high, b.high)
	case prim.NatMul:
		result.low, _ = cappedMul(a.low, b.low)
		result.high, plain = cappedMul(a.high, b.high)
	case prim.NatSub:
		return interval{monus(a.low, b.high), monus(a.high, b.low)}, a.low >= b.high
	case prim.NatDiv:
		if b.low == 0 {
			return interval{0, a.high}, false
		}
		return interval{a.low / b.high, a.high / b.low}, true
	case prim.NatMod:
		switch {
		case b.low == 0:
			return interval{0, a.high}, false
		case a.low == a.high && b.low == b.high:
			return interval{a.low % b.low, a.low % b.low}, true
		}
		return interval{0, min(a.high, b.high-1)}, true
	}
	return result, plain
}

// decide returns whether a op b holds, if it is the same for all their values.
func decide(op *prim.Op, a, b interval) (holds, known bool) {
	switch op {
	case prim.NatLt:
		return a.high < b.low, a.high < b.low || a.low >= b.high
	case prim.NatGt:
		return decide(prim.NatLt, b, a)
	case prim.NatEq:
		same := a == b && a.low == a.high
		return same, same || a.high < b.low || b.high < a.low
	}
	holds, known = decide(op.Negation, a, b)
	return !holds, known
}

// given returns what is left of a where a op b holds. Decide must not know the answer.
func (a interval) given(op *prim.Op, b interval) interval {
	switch op {
	case prim.NatLt:
		a.high = min(a.high, b.high-1)
	case prim.NatLe:
		a.high = min(a.high, b.high)
	case prim.NatGt:
		a.low = max(a.low, b.low+1)
	case prim.NatGe:
		a.low = max(a.low, b.low)
	case prim.NatEq:
		return interval{max(a.low, b.low), min(a.high, b.high)}
	case prim.NatNe:
		if b.low == b.high && a.low == b.low {
			a.low++
		} else if b.low == b.high && a.high == b.low {
			a.high--
		}
	}
	return a
}
