package main

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/timing"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

//go:generate go tool lplus build numbers.lp data.lp -o everyday_lp.go

// program is one call, made both ways.
type program struct {
	name              string
	byHand, generated timing.Way
	agrees            func() bool
}

func on[In, Out any](name string, input In, byHand, generated func(In) Out) program {
	agrees := func() bool { return timing.Agree(byHand(input), generated(input)) }
	return program{name, timing.Repeat(byHand, input), timing.Repeat(generated, input), agrees}
}

func onTwo[A, B, Out any](name string, a A, b B, byHand, generated func(A, B) Out) program {
	return on(name, a, func(a A) Out { return byHand(a, b) }, func(a A) Out { return generated(a, b) })
}

func onNat(name string, n uint64, byHand func(uint64) uint64, generated func(lp.Nat) lp.Nat) program {
	return on(name, n, func(n uint64) lp.Nat { return lp.N(byHand(n)) }, func(n uint64) lp.Nat { return generated(lp.N(n)) })
}

func programs() []program {
	const size = 10_000
	random := rand.New(rand.NewPCG(1, 2))
	ints, floats, words := make([]int, size), make([]float64, size), make([]string, size)
	for i := range size {
		ints[i], floats[i], words[i] = random.IntN(1000), random.Float64(), []string{"pair", "a", "(of)", "λ", "results"}[random.IntN(5)]
	}
	sorted, text := slices.Sorted(slices.Values(ints)), strings.Join(words, " ")
	return []program{
		onNat("palindromes", size, palindromes, Palindromes),
		onNat("divisorSum", size, divisorSum, DivisorSum),
		onNat("lcmUpTo", 40, lcmUpTo, LcmUpTo),
		onNat("centralBinomial", 28, centralBinomial, CentralBinomial),
		onNat("onesUpTo", size, onesUpTo, OnesUpTo),
		onNat("flightScore", 837_799, flightScore, FlightScore),
		onNat("totient", size, totient, Totient),
		onNat("cubeRoot", 1e18, cubeRoot, CubeRoot),
		onNat("change", 200, change, Change),
		onNat("hanoi", 60, hanoi, Hanoi),
		onNat("catalan", 30, catalan, Catalan),
		onNat("squares", size, squares, Squares),
		onNat("largestFactor", 600_851_475_143, largestFactor, LargestFactor),
		onNat("longFactorial", size, longFactorial, LongFactorial),
		onNat("savings", 100, savings, Savings),
		onTwo("place", sorted, 700, place, Place),
		onTwo("dot", floats, floats, dot, Dot),
		on("sumByIndex", ints, sum, SumByIndex),
		on("greatest", ints, slices.Max, Greatest),
		on("floatSum", floats, sum, FloatSum),
		on("argMax", ints, argMax, ArgMax),
		on("prefixSums", ints, prefixSums, PrefixSums),
		on("evenSquares", ints, evenSquares, EvenSquares),
		on("allSmall", ints, allSmall, AllSmall),
		on("shares", floats, shares, Shares),
		on("smoothed", floats, smoothed, Smoothed),
		on("isSorted", sorted, slices.IsSorted, IsSorted),
		on("longestRise", ints, longestRise, LongestRise),
		on("bestStretch", ints, bestStretch, BestStretch),
		on("inversions", ints[:300], inversions, Inversions),
		on("exactSum", ints, func(xs []int) lp.Nat { return lp.N(uint64(sum(xs))) }, ExactSum),
		on("vowels", text, vowels, Vowels),
		on("isPalindrome", strings.Repeat("abba", size), isPalindrome, IsPalindrome),
		on("joined", words, joined, Joined),
		on("shouted", text, shouted, Shouted),
		onTwo("score", words, map[string]int{"pair": 2, "a": 1, "results": 7}, score, Score),
		on("isBalanced", text, isBalanced, IsBalanced),
		on("spread", ints, spread, Spread),
		on("polynomial", floats, polynomial, Polynomial),
	}
}
