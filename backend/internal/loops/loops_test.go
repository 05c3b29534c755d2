package loops_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

func TestMake(t *testing.T) {
	for _, c := range []struct {
		name, body string
		role       strict.Role
		want       string
	}{
		{"a tail call", "ifZ n a (f (n - 1) (a * 3))", strict.WordRole,
			"loop n, a = n, a: if (n == 0) then a else next((n - 1), (a * 3))"},
		{"a call under +", "ifZ n a (n + f (n / 2) a)", strict.WordRole,
			"loop n, a, sum = n, a, 0: if (n == 0) then (sum + a) else next((n / 2), a, (sum + n))"},
		{"an exact sum grows in place", "ifZ n a (n + f (n / 2) a)", strict.ExactRole,
			"loop n, a, sum = n, a, 0: if (n == 0) then (sum +=. a) else next((n / 2), a, (sum += n))"},
		{"a call under *", "ifZ n a (n * f (n / 2) a)", strict.WordRole,
			"loop n, a, product = n, a, 1: if (n == 0) then (product * a) else next((n / 2), a, (product * n))"},
		{"but not on exact numbers", "ifZ n a (n * f (n / 2) a)", strict.ExactRole, "if (n == 0) then a else (n * f((n / 2), a))"},
		{"nor under -", "ifZ n a (n - f (n / 2) a)", strict.WordRole,
			"if (n == 0) then a else (n - let n = (n / 2) in if (n == 0) then a else f(n, a))"},
		{"upward", "ifZ n a (f (n - 1) a % n)", strict.WordRole,
			"loop i, result = 0, a: if (i < n) then i := (i + 1); next(i, (result % i)) else result"},
		{"downward, from one past the limit", "if n > a then 1 else f (n + 1) a % n", strict.WordRole,
			"let start = if (n <= a) then (a + 1) else n in loop i, result = start, 1: if (i > n) then i := (i - 1); next(i, (result % i)) else result"},
		{"a base case that has to be searched for", "if n < 2 then a else f (n - 2) a % n", strict.WordRole,
			"loop base = n: if (base >= 2) then next((base - 2)) else loop i, result = base, a: if (i < n) then i := (i + 2); next(i, (result % i)) else result"},
		{"a base case that may be missed", "if n == a then 1 else f (n - 1) a % n", strict.WordRole,
			"if (n < a) then diverge() else loop i, result = a, 1: if (i < n) then i := (i + 1); next(i, (result % i)) else result"},
	} {
		roots := stricttest.Looped(t, "export def f (n a: Nat) : Nat = "+c.body)
		assert.Equal(t, c.want, stricttest.Show(stricttest.Find(t, roots, c.role).Body), c.name)
	}
}

func TestMutualTailCallsBecomeOneLoop(t *testing.T) {
	roots := stricttest.Looped(t, `
		export def f (n: Nat) : Nat = ifZ n 0 (ifZ (n % 3) (g (n - 1)) (f (n - 1)))
		def g (n: Nat) : Nat = ifZ n 1 (ifZ (n % 5) (f (n - 1)) (g (n - 1)))`)
	group := stricttest.Find(t, roots, strict.WordRole).Body.Func
	assert.True(t, group.Body.HasLoop())
	assert.Empty(t, group.Callees())
}

func TestATestThatCallsGoIsNotMadeTwice(t *testing.T) {
	for test, isLoop := range map[string]bool{"n % 7 == 0": true, "stop n": false} {
		roots := stricttest.Looped(t, "export def f (stop: Nat -> Bool) (g: Nat -> Nat) (n: Nat) : Nat = ifZ n 1 (if "+test+" then 2 else f stop g (n - 1) % g n)")
		assert.Equal(t, isLoop, stricttest.Find(t, roots, strict.BarredRole).Body.HasLoop(), test)
	}
}

func TestSkipAhead(t *testing.T) {
	stricttest.CheckPass(t, "skip ahead", "export def f (n a k: Nat) : Nat = ", []stricttest.Case{
		fires("a count", "if n < 2 then a else f (n - 2) (a + k) k"),
		fires("a sum of the counter", "ifZ n a (f (n - 1) (a + n) k)"),
		spares("a product", "ifZ n a (f (n - 1) (a * 3) k)"),
		spares("a test of two moving numbers", "if n < a then n else f (n - 1) (a + 1) k"),
		spares("a stride that moves", "if n < 2 then a else f (n - k) a (k + 1)"),
	})
}

func TestAnExtremeOfCallsIsALoop(t *testing.T) {
	stricttest.CheckPass(t, "accumulator", "export def f (n: Nat) : Nat = ifZ n 7 (let r = f (n / 2) in let x = n % 9 in ", []stricttest.Case{
		fires("the greater", "if x > r then x else r)"),
		fires("the lesser", "if r <= x then r else x)"),
		spares("another choice", "if x > r then x else n)"),
	})
}
