package lp

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Nat is a natural number with no upper bound. It is immutable, its zero value
// is 0, and it allocates nothing while it fits in 64 bits.
// Compare with [Nat.Equal] or [Nat.Cmp]: == tells equal large numbers apart.
type Nat struct {
	// word is the value, or all ones when large holds it. That lets the fast
	// paths test the word alone.
	word  uint64
	large *big.Int
}

// N returns n as a Nat.
func N(n uint64) Nat { return Nat{word: n} }

// FromBig returns a copy of n as a Nat. It panics if n is negative.
func FromBig(n *big.Int) Nat {
	if n.Sign() < 0 {
		panic("lp.FromBig: a Nat cannot be negative")
	}
	if n.IsUint64() {
		return N(n.Uint64())
	}
	return adopt(new(big.Int).Set(n))
}

// adopt wraps n, which nothing else may refer to.
func adopt(n *big.Int) Nat {
	if n.IsUint64() {
		return N(n.Uint64())
	}
	return Nat{word: math.MaxUint64, large: n}
}

// Uint64 returns a and true if a fits in 64 bits, else the largest uint64 and false.
func (a Nat) Uint64() (uint64, bool) { return a.word, a.large == nil }

// IsUint64 reports whether a fits in 64 bits.
func (a Nat) IsUint64() bool { return a.large == nil }

// Big returns a as a new big.Int.
func (a Nat) Big() *big.Int {
	if a.large == nil {
		return new(big.Int).SetUint64(a.word)
	}
	return new(big.Int).Set(a.large)
}

// view returns a for reading. It is small enough to inline, which keeps a small number on the stack.
func (a Nat) view() *big.Int {
	if a.large != nil {
		return a.large
	}
	// The second digit is for 32-bit machines; SetBits drops it if it is 0.
	return new(big.Int).SetBits([]big.Word{big.Word(a.word), big.Word(a.word >> (bits.UintSize - 1) >> 1)})
}

// IsZero reports whether a is 0.
func (a Nat) IsZero() bool { return a.word == 0 }

// Cmp returns -1, 0 or +1 as a is less than, equal to or greater than b.
func (a Nat) Cmp(b Nat) int {
	switch {
	case a.large == nil && b.large == nil:
		return cmp.Compare(a.word, b.word)
	case a.large == nil:
		return -1
	case b.large == nil:
		return +1
	}
	return a.large.Cmp(b.large)
}

// Equal reports whether a and b are the same number.
func (a Nat) Equal(b Nat) bool {
	if a.word != math.MaxUint64 {
		return a.word == b.word
	}
	return a.Cmp(b) == 0
}

// Less reports whether a is less than b.
func (a Nat) Less(b Nat) bool {
	if a.word != math.MaxUint64 {
		return a.word < b.word
	}
	return a.Cmp(b) < 0
}

// Add returns a + b.
func (a Nat) Add(b Nat) Nat {
	// The test fails on a carry and on all ones, so on every large operand.
	if sum := a.word + b.word; sum+1 > a.word {
		return Nat{word: sum}
	}
	return addLarge(nil, a, b)
}

// Sub returns a - b, or 0 if b is the greater.
func (a Nat) Sub(b Nat) Nat {
	if a.large == nil {
		return Nat{word: Sub(a.word, b.word)}
	}
	if !b.Less(a) {
		return Nat{}
	}
	return adopt(new(big.Int).Sub(a.large, b.view()))
}

// Mul returns a × b.
func (a Nat) Mul(b Nat) Nat { return mul(nil, a, b) }

// Div returns a / b rounded down, or 0 if b is 0.
func (a Nat) Div(b Nat) Nat {
	switch {
	case b.IsZero() || a.Less(b):
		return Nat{}
	case a.large == nil:
		return Nat{word: a.word / b.word}
	}
	return adopt(new(big.Int).Quo(a.large, b.view()))
}

// Mod returns the remainder of a / b, or a if b is 0.
func (a Nat) Mod(b Nat) Nat {
	switch {
	case b.IsZero() || a.Less(b):
		return a
	case a.large == nil:
		return Nat{word: a.word % b.word}
	}
	return adopt(new(big.Int).Rem(a.large, b.view()))
}

// addLarge and mul write a large result to into, or to new memory if into is nil.

func addLarge(into *big.Int, a, b Nat) Nat {
	if into == nil {
		into = new(big.Int)
	}
	return adopt(into.Add(a.view(), b.view()))
}

func mul(into *big.Int, a, b Nat) Nat {
	if high, low := bits.Mul64(a.word, b.word); high == 0 && low != math.MaxUint64 {
		return Nat{word: low}
	}
	return mulLarge(into, a, b)
}

func mulLarge(into *big.Int, a, b Nat) Nat {
	if into == nil {
		into = new(big.Int)
	}
	return adopt(into.Mul(a.view(), b.view()))
}
