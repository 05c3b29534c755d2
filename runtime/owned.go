package lp

import (
	"math/big"
)

// Own returns a as a number that [AddTo] and [MulTo] may spend without harm to a.
// It takes constant time: the digits are copied when they are first written to.
func Own(a Nat) Nat {
	if a.large == nil {
		return a
	}
	digits := a.large.Bits()
	return adopt(new(big.Int).SetBits(digits[:len(digits):len(digits)]))
}

// spare returns the memory of owned, or new memory if it has no room to grow. Digits that Own lent have none.
func spare(owned Nat) *big.Int {
	if owned.large == nil || cap(owned.large.Bits()) == len(owned.large.Bits()) {
		return new(big.Int)
	}
	return owned.large
}

// AddTo returns owned + b in the memory of owned, which is then spent. Generated
// loops use it on numbers that nothing else refers to.
func AddTo(owned, b Nat) Nat { return addWords(owned, b, addLargeTo) }

func addLargeTo(owned, b Nat) Nat { return adopt(spare(owned).Add(owned.view(), b.view())) }

// AddLast is [AddTo] for the last term of a sum. If that is the only one, it is the result, and is not copied.
func AddLast(owned, b Nat) Nat {
	if owned.IsZero() {
		return b
	}
	return AddTo(owned, b)
}

// MulTo is to multiplication what [AddTo] is to addition.
func MulTo(owned, b Nat) Nat { return mulWords(owned, b, mulLargeTo) }

func mulLargeTo(owned, b Nat) Nat { return adopt(spare(owned).Mul(owned.view(), b.view())) }
