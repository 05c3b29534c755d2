package ranges

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// interval is the values that a number may have, both ends included.
type interval struct {
	low, high uint64
	// large says that it may also be any number past a word. High is then the largest word.
	large bool
}

var anyNumber = interval{0, math.MaxUint64, true}

func between(low, high uint64) interval { return interval{low: low, high: high} }

func exactly(n *big.Int) interval {
	if n.IsUint64() {
		return between(n.Uint64(), n.Uint64())
	}
	return interval{math.MaxUint64, math.MaxUint64, true}
}

func (a interval) isPoint() bool { return a.low == a.high && !a.large }

func (a interval) hull(b interval) interval {
	return interval{min(a.low, b.low), max(a.high, b.high), a.large || b.large}
}

// atMost returns a without the values that are past all of b's.
func (a interval) atMost(b interval) interval {
	return interval{a.low, max(a.low, min(a.high, b.high)), a.large && b.large}
}

// below reports whether every value of a is less than every value of b.
func (a interval) below(b interval) bool { return !a.large && a.high < b.low }

// atLeast reports whether no value of a is less than a value of b.
func (a interval) atLeast(b interval) bool { return !b.large && a.low >= b.high }

func (a interval) plus(b interval) interval {
	return monotone(a, b, func(x, y uint64) (high, low uint64) {
		low, high = bits.Add64(x, y, 0)
		return high, low
	})
}

func (a interval) times(b interval) interval {
	if zero := between(0, 0); a == zero || b == zero {
		return zero
	}
	return monotone(a, b, bits.Mul64)
}

// monotone returns the interval of an operation that grows with both operands.
func monotone(a, b interval, operate func(x, y uint64) (high, low uint64)) interval {
	result := interval{math.MaxUint64, math.MaxUint64, true}
	if over, low := operate(a.low, b.low); over == 0 {
		result.low = low
	}
	if over, high := operate(a.high, b.high); over == 0 && !a.large && !b.large {
		result.high, result.large = high, false
	}
	return result
}

func (a interval) minus(b interval) interval {
	result := interval{0, a.high, a.large}
	if !b.large {
		result.low = a.low - min(a.low, b.high)
	}
	if !a.large {
		result.high -= min(a.high, b.low)
	}
	return result
}

func (a interval) over(b interval) interval {
	result := interval{0, a.high, a.large}
	if b.low > 0 && !b.large {
		result.low = a.low / b.high
	}
	if b.low > 0 && !a.large {
		result.high /= b.low
	}
	return result
}

func (a interval) modulo(b interval) interval {
	result := interval{0, a.high, a.large}
	switch {
	case b.low == 0 || b.large:
		return result
	case a.isPoint() && b.isPoint():
		return between(a.low%b.low, a.low%b.low)
	}
	return result.atMost(between(0, b.high-1))
}

// arithmetic returns the interval of a op b, and whether Go's own operator on words is sure to compute it.
func arithmetic(op *prim.Op, a, b interval) (result interval, plain bool) {
	switch op {
	case prim.NatAdd:
		result, plain = a.plus(b), true
	case prim.NatMul:
		result, plain = a.times(b), true
	case prim.NatSub:
		result, plain = a.minus(b), a.atLeast(b)
	case prim.NatDiv:
		result, plain = a.over(b), b.low > 0
	case prim.NatMod:
		result, plain = a.modulo(b), b.low > 0
	default:
		panic("no interval for " + op.Name)
	}
	return result, plain && !a.large && !b.large && !result.large
}

// decide returns whether a op b holds, if it is the same for all their values.
func decide(op *prim.Op, a, b interval) (holds, known bool) {
	switch op {
	case prim.NatLt:
		return a.below(b), a.below(b) || a.atLeast(b)
	case prim.NatGt:
		return decide(op.Mirror, b, a)
	case prim.NatEq:
		same := a == b && a.isPoint()
		return same, same || a.below(b) || b.below(a)
	case prim.NatGe, prim.NatLe, prim.NatNe:
		holds, known = decide(op.Negation, a, b)
		return !holds, known
	}
	panic("no interval for " + op.Name)
}

// given returns what is left of a where a op b holds. Decide must not know the answer.
func (a interval) given(op *prim.Op, b interval) interval {
	one := between(1, 1)
	switch op {
	case prim.NatLt:
		return a.atMost(b.minus(one))
	case prim.NatLe:
		return a.atMost(b)
	case prim.NatGt:
		a.low = max(a.low, b.plus(one).low)
	case prim.NatGe:
		a.low = max(a.low, b.low)
	case prim.NatEq:
		return a.given(prim.NatGe, b).atMost(b)
	case prim.NatNe:
		if b.isPoint() && a.low == b.low {
			return a.given(prim.NatGt, b)
		} else if b.isPoint() && a.high == b.low && !a.large {
			return a.given(prim.NatLt, b)
		}
	default:
		panic("no interval for " + op.Name)
	}
	return a
}
