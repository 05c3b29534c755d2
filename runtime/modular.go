package lp

import "math/bits"

// MulMod returns (a × b + c) % m, though the product may not fit in a word. M is not 0.
func MulMod(a, b, c, m uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	if high+carry == 0 {
		return low % m
	}
	return bits.Rem64(high+carry, low, m)
}

// MulMod returns (a × b + c) % m. It allocates nothing if all four fit in words.
func (a Nat) MulMod(b, c, m Nat) Nat {
	if a.large == nil && b.large == nil && c.large == nil && m.large == nil && m.word != 0 {
		return N(MulMod(a.word, b.word, c.word, m.word))
	}
	return a.Mul(b).Add(c).Mod(m)
}
