package bench

import (
	"testing"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/naive"
	"github.com/lambdaplus-lang/lambdaplus/examples/bench/optimised"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func TestKernels(t *testing.T) {
	for _, c := range []struct {
		optimised, naive func(lp.Nat) lp.Nat
		size, answer     uint64
	}{
		{optimised.Div, naive.Div, 1003, 100},
		{optimised.Even, naive.Even, 101, 1},
		{optimised.Mean, naive.Mean, 200, 5056},
		{optimised.Longest, naive.Longest, 20, 140},
		{optimised.FibMod, naive.FibMod, 100, 687995182},
		{optimised.Tak, naive.Tak, 10, 4},
		{optimised.Ack, naive.Ack, 3, 61},
		{optimised.Fib, naive.Fib, 15, 610},
		{optimised.Primes, naive.Primes, 200, 46},
		{optimised.Pipeline, naive.Pipeline, 100, 49250},
		{optimised.Queens, naive.Queens, 6, 4},
		{optimised.BigFactorial, naive.BigFactorial, 50, 318608048},
		{optimised.GcdSum, naive.GcdSum, 60, 360},
		{optimised.Digits, naive.Digits, 120, 1023},
		{optimised.Fermat, naive.Fermat, 20, 20},
		{optimised.Machine, naive.Machine, 200, 24},
		{optimised.Female, naive.Female, 20, 13},
		{optimised.Streak, naive.Streak, 300, 17},
		{optimised.Cubes, naive.Cubes, 100, 1022755191185},
		{optimised.Josephus, naive.Josephus, 41, 30},
		{optimised.Tribonacci, naive.Tribonacci, 60, 953552975},
		{optimised.Binomial, naive.Binomial, 10, 252},
		{optimised.BigFib, naive.BigFib, 200, 349361645},
		// These go deep, and work in place on long numbers.
		{optimised.Div, naive.Div, 1000000, 142857},
		{optimised.BigFactorial, naive.BigFactorial, 20000, 368774859},
	} {
		for _, kernel := range []func(lp.Nat) lp.Nat{c.optimised, c.naive} {
			if answer := kernel(lp.N(c.size)); !answer.Equal(lp.N(c.answer)) {
				t.Errorf("got %v for %d, want %d", answer, c.size, c.answer)
			}
		}
	}
}
