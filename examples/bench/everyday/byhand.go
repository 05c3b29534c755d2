package main

import (
	"math/big"
	"strings"
)

// These are the programs as a Go programmer would write them: loops, on words with no checks.

func palindromes(n uint64) (count uint64) {
	for i := range n {
		reversed := uint64(0)
		for rest := i; rest != 0; rest /= 10 {
			reversed = reversed*10 + rest%10
		}
		if reversed == i {
			count++
		}
	}
	return count
}

func divisorSum(n uint64) (total uint64) {
	for d := uint64(1); d <= n; d++ {
		if n%d == 0 {
			total += d
		}
	}
	return total
}

func gcd(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func lcmUpTo(n uint64) uint64 {
	lcm := uint64(1)
	for i := uint64(1); i <= n; i++ {
		lcm = lcm / gcd(lcm, i) * i
	}
	return lcm
}

func centralBinomial(n uint64) uint64 {
	c := uint64(1)
	for k := uint64(1); k <= n; k++ {
		c = c * (n + k) / k
	}
	return c
}

func onesUpTo(n uint64) (total uint64) {
	for ; n != 0; n-- {
		for rest := n; rest != 0; rest /= 2 {
			total += rest % 2
		}
	}
	return total
}

func flightScore(n uint64) uint64 {
	steps, peak := uint64(0), n
	for ; n > 1; steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
		peak = max(peak, n)
	}
	return steps + peak
}

func totient(n uint64) (count uint64) {
	for k := uint64(1); k <= n; k++ {
		if gcd(n, k) == 1 {
			count++
		}
	}
	return count
}

func cubeRoot(n uint64) uint64 {
	low, high := uint64(0), uint64(2_000_000)
	for low+1 < high {
		if middle := (low + high) / 2; middle*middle*middle <= n {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

var coins = [...]uint64{1, 5, 10, 25}

func ways(amount uint64, kinds int) uint64 {
	switch {
	case amount == 0:
		return 1
	case kinds == 0:
		return 0
	case coins[kinds-1] > amount:
		return ways(amount, kinds-1)
	}
	return ways(amount, kinds-1) + ways(amount-coins[kinds-1], kinds)
}

func change(amount uint64) uint64 { return ways(amount, len(coins)) }

func hanoi(n uint64) (moves uint64) {
	for range n {
		moves = 2*moves + 1
	}
	return moves
}

func catalan(n uint64) uint64 {
	c := uint64(1)
	for i := range n {
		c = c * (4*i + 2) / (i + 2)
	}
	return c
}

func squares(n uint64) (total uint64) {
	for i := range n {
		total += i * i
	}
	return total
}

func largestFactor(n uint64) uint64 {
	for d := uint64(2); d*d <= n; {
		if n%d == 0 {
			n /= d
		} else {
			d++
		}
	}
	return n
}

func longFactorial(n uint64) uint64 {
	product, factor := big.NewInt(1), new(big.Int)
	for i := range n {
		product.Mul(product, factor.SetUint64(i+1))
	}
	return product.Mod(product, big.NewInt(1_000_000_007)).Uint64()
}

func savings(years uint64) (balance uint64) {
	for range years {
		balance = balance*103/100 + 1200
	}
	return balance
}

func place(xs []int, wanted int) int {
	low, high := 0, len(xs)
	for low < high {
		if middle := (low + high) / 2; xs[middle] < wanted {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func dot(xs, ys []float64) (sum float64) {
	for i, x := range xs {
		sum += x * ys[i]
	}
	return sum
}

func sum[T int | float64](xs []T) (sum T) {
	for _, x := range xs {
		sum += x
	}
	return sum
}

func argMax(xs []int) (best int) {
	for i, x := range xs {
		if x > xs[best] {
			best = i
		}
	}
	return best
}

func prefixSums(xs []int) []int {
	sums, sum := make([]int, len(xs)), 0
	for i, x := range xs {
		sum += x
		sums[i] = sum
	}
	return sums
}

func evenSquares(xs []int) (sum int) {
	for _, x := range xs {
		if x%2 == 0 {
			sum += x * x
		}
	}
	return sum
}

func allSmall(xs []int) bool {
	for _, x := range xs {
		if x >= 1000 {
			return false
		}
	}
	return true
}

func shares(xs []float64) []float64 {
	all, total := make([]float64, len(xs)), sum(xs)
	for i, x := range xs {
		all[i] = x / total
	}
	return all
}

func smoothed(xs []float64) []float64 {
	all := make([]float64, len(xs)-4)
	for i := range all {
		all[i] = sum(xs[i:i+5]) / 5
	}
	return all
}

func longestRise(xs []int) (best int) {
	last, run := 0, 0
	for _, x := range xs {
		if run++; x <= last {
			run = 1
		}
		last, best = x, max(best, run)
	}
	return best
}

func bestStretch(xs []int) (best int) {
	here := 0
	for _, x := range xs {
		here = max(0, here+x-500)
		best = max(best, here)
	}
	return best
}

func inversions(xs []int) (count int) {
	for i, x := range xs {
		for _, y := range xs[i+1:] {
			if y < x {
				count++
			}
		}
	}
	return count
}

func vowels(s string) (n int) {
	for _, c := range s {
		switch c {
		case 'a', 'e', 'i', 'o', 'u':
			n++
		}
	}
	return n
}

func isPalindrome(s string) bool {
	for i, j := 0, len(s)-1; i < j; i, j = i+1, j-1 {
		if s[i] != s[j] {
			return false
		}
	}
	return true
}

func joined(words []string) string {
	var text strings.Builder
	for i, word := range words {
		if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(word)
	}
	return text.String()
}

func shouted(s string) string {
	var text strings.Builder
	for _, c := range s {
		if c >= 'a' && c <= 'z' {
			c -= 32
		}
		text.WriteRune(c)
	}
	return text.String()
}

func score(words []string, points map[string]int) (sum int) {
	for _, word := range words {
		if p, ok := points[word]; ok {
			sum += p
		} else {
			sum--
		}
	}
	return sum
}

func isBalanced(s string) bool {
	depth := 0
	for i := range len(s) {
		if s[i] == '(' {
			depth++
		} else if s[i] == ')' {
			if depth--; depth < 0 {
				return false
			}
		}
	}
	return depth == 0
}

func spread(xs []int) int {
	least, most := xs[0], xs[0]
	for _, x := range xs {
		least, most = min(least, x), max(most, x)
	}
	return most - least
}

func polynomial(cs []float64) (value float64) {
	for i := len(cs) - 1; i >= 0; i-- {
		value = cs[i] + 0.5*value
	}
	return value
}
