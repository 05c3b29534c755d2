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

// IsShort reports whether a has so few digits that arithmetic on it takes next to no time.
func (a Nat) IsShort() bool { return a.large == nil || a.large.BitLen() <= shortBits }

const shortBits = 1024

// Add returns a + b.
func (a Nat) Add(b Nat) Nat { return addWords(a, b, addLarge) }

// Sub returns a - b, or 0 if b is the greater.
func (a Nat) Sub(b Nat) Nat { return subWords(a, b, subLarge) }

// Mul returns a × b.
func (a Nat) Mul(b Nat) Nat { return mulWords(a, b, mulLarge) }

// Div returns a / b rounded down, or 0 if b is 0.
func (a Nat) Div(b Nat) Nat { return divWords(a, b, divLarge) }

// Mod returns the remainder of a / b, or a if b is 0.
func (a Nat) Mod(b Nat) Nat { return modWords(a, b, modLarge) }

// Each operation is a fast path, which is handed its slow one. Go counts a call of
// a parameter as cheap, and only so does it inline the fast path into a loop.
type slowPath func(a, b Nat) Nat

func addWords(a, b Nat, slow slowPath) Nat {
	// The test fails on a carry and on all ones, so on every large operand.
	if sum := a.word + b.word; sum+1 > a.word {
		return Nat{word: sum}
	}
	return slow(a, b)
}

func subWords(a, b Nat, slow slowPath) Nat {
	if a.large == nil {
		return Nat{word: Sub(a.word, b.word)}
	}
	return slow(a, b)
}

func mulWords(a, b Nat, slow slowPath) Nat {
	if high, low := bits.Mul64(a.word, b.word); high == 0 && low != math.MaxUint64 {
		return Nat{word: low}
	}
	return slow(a, b)
}

func divWords(a, b Nat, slow slowPath) Nat {
	if a.word != math.MaxUint64 && b.word != 0 {
		return Nat{word: a.word / b.word}
	}
	return slow(a, b)
}

func modWords(a, b Nat, slow slowPath) Nat {
	if a.word != math.MaxUint64 && b.word != 0 {
		return Nat{word: a.word % b.word}
	}
	return slow(a, b)
}

func addLarge(a, b Nat) Nat { return adopt(new(big.Int).Add(a.view(), b.view())) }

func subLarge(a, b Nat) Nat {
	if !b.Less(a) {
		return Nat{}
	}
	return adopt(new(big.Int).Sub(a.large, b.view()))
}

func mulLarge(a, b Nat) Nat { return adopt(new(big.Int).Mul(a.view(), b.view())) }

func divLarge(a, b Nat) Nat {
	switch {
	case b.IsZero() || a.Less(b):
		return Nat{}
	case a.large == nil:
		return Nat{word: a.word / b.word}
	}
	return adopt(new(big.Int).Quo(a.large, b.view()))
}

func modLarge(a, b Nat) Nat {
	switch {
	case b.IsZero() || a.Less(b):
		return a
	case a.large == nil:
		return Nat{word: a.word % b.word}
	}
	return adopt(new(big.Int).Rem(a.large, b.view()))
}
