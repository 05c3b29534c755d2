package lp

import (
	"math"
	"math/big"
)

// Low returns a modulo 2^64.
func (a Nat) Low() uint64 {
	if a.large == nil {
		return a.word
	}
	return new(big.Int).And(a.large, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

// Capped returns a, or the largest uint64 if a is larger still.
func (a Nat) Capped() uint64 { return a.word }

// Float64 returns the float64 nearest to a, which may be +Inf.
func (a Nat) Float64() float64 {
	if a.large == nil {
		return float64(a.word)
	}
	x, _ := new(big.Float).SetInt(a.large).Float64()
	return x
}

// Float32 returns the float32 nearest to a, which may be +Inf.
func (a Nat) Float32() float32 {
	if a.large == nil {
		return float32(a.word)
	}
	x, _ := new(big.Float).SetInt(a.large).Float32()
	return x
}

// Natural returns n as a word. It panics if n is negative.
func Natural(n int64) uint64 {
	if n < 0 {
		panic("a Nat cannot be negative")
	}
	return uint64(n)
}
