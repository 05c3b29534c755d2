package byhand

import "math/big"

func GcdSum(n uint64) (total uint64) {
	for i := n; i != 0; i-- {
		a, b := n, i
		for b != 0 {
			a, b = b, a%b
		}
		total += a
	}
	return total
}

func Digits(n uint64) (total uint64) {
	for ; n != 0; n-- {
		for rest := n; rest != 0; rest /= 10 {
			total += rest % 10
		}
	}
	return total
}

func Fermat(n uint64) (total uint64) {
	const modulus = 65_521
	for ; n != 0; n-- {
		power := uint64(1)
		for base, exponent := n, modulus-1; exponent != 0; base, exponent = base*base%modulus, exponent/2 {
			if exponent%2 == 1 {
				power = power * base % modulus
			}
		}
		total += power
	}
	return total
}

func Machine(n uint64) (found uint64) {
	const idle, armed, firing = 0, 1, 2
	for state, seed := idle, uint64(1); n != 0; n-- {
		switch seed = (seed*75 + 74) % 65_537; {
		case state == idle && seed%3 == 0:
			state = armed
		case state == armed && seed%5 == 0:
			state = firing
		case state == firing && seed%2 == 0:
			state = idle
			found++
		}
	}
	return found
}

func Female(n uint64) uint64 {
	if n == 0 {
		return 1
	}
	return n - male(Female(n-1))
}

func male(n uint64) uint64 {
	if n == 0 {
		return 0
	}
	return n - Female(male(n-1))
}

func Streak(n uint64) (best uint64) {
	var current uint64
	for i := uint64(1); i <= n; i++ {
		if current++; i*i%1009 <= 200 {
			current = 0
		}
		best = max(best, current)
	}
	return best
}

func Cubes(n uint64) (total uint64) {
	for ; n != 0; n-- {
		x := n * n % 4093
		total += x * x * x
	}
	return total
}

func Josephus(n uint64) (survivor uint64) {
	for i := uint64(2); i <= n; i++ {
		survivor = (survivor + 3) % i
	}
	return survivor
}

func Tribonacci(n uint64) uint64 {
	a, b, c := uint64(0), uint64(0), uint64(1)
	for range n {
		a, b, c = b, c, (a+b+c)%998_244_353
	}
	return a
}

func choose(n, k uint64) uint64 {
	if k == 0 || k == n {
		return 1
	}
	return choose(n-1, k-1) + choose(n-1, k)
}

func Binomial(n uint64) uint64 { return choose(n, n/2) }

func BigFib(n uint64) uint64 {
	a, b := big.NewInt(0), big.NewInt(1)
	for range n {
		a, b = b, a.Add(a, b)
	}
	return a.Mod(a, big.NewInt(prime)).Uint64()
}
