package lp

// Own returns a copy of a that shares no memory with it, for [AddTo] and [MulTo].
func Own(a Nat) Nat {
	if a.large == nil {
		return a
	}
	return adopt(a.Big())
}

// AddTo returns owned + b in the memory of owned, which is then spent. Generated
// loops use it on numbers that nothing else refers to.
func AddTo(owned, b Nat) Nat {
	if sum := owned.word + b.word; sum+1 > owned.word {
		return Nat{word: sum}
	}
	return addLarge(owned.large, owned, b)
}

// MulTo is to multiplication what [AddTo] is to addition.
func MulTo(owned, b Nat) Nat { return mul(owned.large, owned, b) }
