// Package judge has what the twins of random programs call.
package judge

import (
	"math"
	"math/big"
	"unicode/utf8"
)

type (
	Bool = bool
	Nat  = *big.Int
)

type integer interface {
	int | int8 | int16 | int32 | int64 | uint | uint8 | uint32 | uint64
}

// is keeps a value from being a constant.
func is[T any](value T) T { return value }

func nat(digits string) Nat {
	n, _ := new(big.Int).SetString(digits, 10)
	return n
}

func onNats(operator string, a, b Nat) Nat {
	switch order := a.Cmp(b); {
	case operator == "+":
		return new(big.Int).Add(a, b)
	case operator == "*":
		return new(big.Int).Mul(a, b)
	case operator == "-" && order > 0:
		return new(big.Int).Sub(a, b)
	case operator == "/" && b.Sign() > 0:
		return new(big.Int).Div(a, b)
	case operator == "%" && b.Sign() > 0:
		return new(big.Int).Mod(a, b)
	case operator == "%", operator == "min" && order < 0, operator == "max" && order > 0:
		return a
	case operator == "min", operator == "max":
		return b
	}
	return new(big.Int)
}

func toNat[T integer](n T) Nat {
	if n < 0 {
		panic("negative")
	}
	return new(big.Int).SetUint64(uint64(n))
}

func low(n Nat) uint64 { return new(big.Int).Mod(n, nat("18446744073709551616")).Uint64() }

func capped(n Nat) uint64 {
	if n.IsUint64() {
		return n.Uint64()
	}
	return math.MaxUint64
}

func float64Of(n Nat) float64 {
	x, _ := new(big.Rat).SetInt(n).Float64()
	return x
}

func float32Of(n Nat) float32 {
	x, _ := new(big.Rat).SetInt(n).Float32()
	return x
}

func inRange[T float32 | float64](x T) T {
	if x >= 0 && x < 128 {
		return x
	}
	return 0
}

func character[T integer](code T) string {
	if code < 0 || uint64(code) > utf8.MaxRune {
		return string(utf8.RuneError)
	}
	return string(rune(code))
}

func has(m map[string]int, key string) bool {
	_, ok := m[key]
	return ok
}

func first[T any](value T, _ int) T { return value }

func onlyIf[T any](value T, ok bool) T {
	if !ok {
		panic("nil")
	}
	return value
}

func sliceOf(array [3]int) []int { return array[:] }
