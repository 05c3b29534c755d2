// Package byhand has the kernels as a Go programmer would write them: the same
// algorithms, already projected, on uint64 with no checks. Tail calls and linear
// recursions are loops, and a tree of calls stays a recursion.
package byhand

import "math/big"

const prime = 1_000_000_007

func Div(n uint64) (quotient uint64) {
	m := n%5 + 7
	// With the else, Go keeps a branch, which predicts well and beats a conditional move.
	for k := uint64(0); n != 0; n-- {
		if k+1 == m {
			k = 0
			quotient++
		} else {
			k++
		}
	}
	return quotient
}

func Even(n uint64) uint64 {
	for n > 1 {
		n -= 2
	}
	return n
}

func collatz(n uint64) (steps uint64) {
	for ; n > 1; steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return steps
}

func Mean(n uint64) uint64 {
	var total uint64
	for i := n; i != 0; i-- {
		total += i * 7919 % 10007
	}
	return total / max(n, 1)
}

func Longest(n uint64) (longest uint64) {
	for i := uint64(1); i <= n; i++ {
		longest = max(longest, collatz(i*7919%10007))
	}
	return longest
}

func FibMod(n uint64) uint64 {
	a, b := uint64(0), uint64(1)
	for range n {
		a, b = b, (a+b)%prime
	}
	return a
}

func monus(a, b uint64) uint64 { return a - min(a, b) }

func takeuchi(x, y, z uint64) uint64 {
	for y < x {
		x, y, z = takeuchi(x-1, y, z), takeuchi(monus(y, 1), z, x), takeuchi(monus(z, 1), x, y)
	}
	return z
}

func Tak(n uint64) uint64 { return takeuchi(n, n/2+1, n/4+1) }

func ackermann(m, n uint64) uint64 {
	for ; m != 0; m-- {
		if n == 0 {
			n = 1
		} else {
			n = ackermann(m, n-1)
		}
	}
	return n + 1
}

func Ack(n uint64) uint64 { return ackermann(3, n) }

func Fib(n uint64) uint64 {
	if n < 2 {
		return n
	}
	return Fib(n-1) + Fib(n-2)
}

func isPrime(n uint64) bool {
	for d := uint64(2); d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return n >= 2
}

func Primes(n uint64) (count uint64) {
	for ; n != 0; n-- {
		if isPrime(n) {
			count++
		}
	}
	return count
}

func Pipeline(n uint64) (total uint64) {
	for ; n != 0; n-- {
		total += (n*31 + 7) % 1000
	}
	return total
}

func place(size, row uint64, free func(r, c uint64) bool) (ways uint64) {
	if row == 0 {
		return 1
	}
	for i := range size {
		if col := size - i; free(row, col) {
			ways += place(size, row-1, func(r, c uint64) bool {
				return c != col && c+r != col+row && c+row != col+r && free(r, c)
			})
		}
	}
	return ways
}

func Queens(n uint64) uint64 { return place(n, n, func(r, c uint64) bool { return true }) }

func BigFactorial(n uint64) uint64 {
	product, factor := big.NewInt(1), new(big.Int)
	for i := uint64(2); i <= n; i++ {
		product.Mul(product, factor.SetUint64(i))
	}
	return product.Mod(product, big.NewInt(prime)).Uint64()
}
