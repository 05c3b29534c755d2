package main

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/byhand"
	"github.com/lambdaplus-lang/lambdaplus/examples/bench/naive"
	"github.com/lambdaplus-lang/lambdaplus/examples/bench/optimised"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

//go:embed kernels.lp
var mainSource string

//go:embed more.lp
var moreSource string

// kernel is one benchmark: a call, its answer, and the ways to compute it in Go.
type kernel struct {
	name         string
	size, answer uint64
	builds
}

type builds struct {
	byHand           func(uint64) uint64
	optimised, naive func(lp.Nat) lp.Nat
}

var buildsOf = map[string]builds{
	"div":          {byhand.Div, optimised.Div, naive.Div},
	"even":         {byhand.Even, optimised.Even, naive.Even},
	"mean":         {byhand.Mean, optimised.Mean, naive.Mean},
	"longest":      {byhand.Longest, optimised.Longest, naive.Longest},
	"fibMod":       {byhand.FibMod, optimised.FibMod, naive.FibMod},
	"tak":          {byhand.Tak, optimised.Tak, naive.Tak},
	"ack":          {byhand.Ack, optimised.Ack, naive.Ack},
	"fib":          {byhand.Fib, optimised.Fib, naive.Fib},
	"primes":       {byhand.Primes, optimised.Primes, naive.Primes},
	"pipeline":     {byhand.Pipeline, optimised.Pipeline, naive.Pipeline},
	"queens":       {byhand.Queens, optimised.Queens, naive.Queens},
	"bigFactorial": {byhand.BigFactorial, optimised.BigFactorial, naive.BigFactorial},
	"gcdSum":       {byhand.GcdSum, optimised.GcdSum, naive.GcdSum},
	"digits":       {byhand.Digits, optimised.Digits, naive.Digits},
	"fermat":       {byhand.Fermat, optimised.Fermat, naive.Fermat},
	"machine":      {byhand.Machine, optimised.Machine, naive.Machine},
	"female":       {byhand.Female, optimised.Female, naive.Female},
	"streak":       {byhand.Streak, optimised.Streak, naive.Streak},
	"cubes":        {byhand.Cubes, optimised.Cubes, naive.Cubes},
	"josephus":     {byhand.Josephus, optimised.Josephus, naive.Josephus},
	"tribonacci":   {byhand.Tribonacci, optimised.Tribonacci, naive.Tribonacci},
	"binomial":     {byhand.Binomial, optimised.Binomial, naive.Binomial},
	"bigFib":       {byhand.BigFib, optimised.BigFib, naive.BigFib},
}

// kernelsOf reads the lines "// bench: NAME SIZE => ANSWER" of a source file.
func kernelsOf(source string) []kernel {
	var kernels []kernel
	for line := range strings.Lines(source) {
		var k kernel
		if _, err := fmt.Sscanf(line, "// bench: %s %d => %d", &k.name, &k.size, &k.answer); err == nil {
			k.builds = buildsOf[k.name]
			kernels = append(kernels, k)
		}
	}
	return kernels
}

// needsBigNumbers reports whether a peer that has only machine words must sit this one out.
func (k kernel) needsBigNumbers() bool { return strings.HasPrefix(k.name, "big") }

func onWords(f func(lp.Nat) lp.Nat) func(uint64) uint64 {
	return func(n uint64) uint64 {
		answer, _ := f(lp.N(n)).Uint64()
		return answer
	}
}
