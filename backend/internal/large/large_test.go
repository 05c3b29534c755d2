package large_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/large"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

func TestPasses(t *testing.T) {
	for _, c := range []struct {
		name string
		pass func(*strict.Func) bool
		body string
		// want is "" where the pass must not fire.
		want string
	}{
		{"a step waits for a look at its operand", large.Guess, "ifZ n (ifZ b 0 a) (f (n - 1) (a + 1) b)",
			"loop n, a, b = n, a, b: if (n > 18446744073709551616) then force(a) else if (n == 0) then if (b == 0) then 0 else force(a) else next((n - 1), if if not pending(a) then short(peek(a)) else false then now((peek(a) + 1)) else later((force(a) + 1)), b)"},
		{"a call is no guess", large.Guess, "ifZ n (ifZ b 0 a) (f (n - 1) (f (n / 2) a 1) b)", ""},
		{"nor are many products", large.Guess, "ifZ n (ifZ b 0 a) (f (n - 1) (a * a * a * a * a * a) b)", ""},
		{"factors are gathered", large.GatherFactors, "ifZ n a (f (n - 1) (a * b) b)",
			"loop n, a, b, factors = n, a, b, if (a == 0) then 0 else 1: if (n > 18446744073709551616) then if (factors == 1) then a else (a * factors) else if (n == 0) then if (factors == 1) then a else (a * factors) else let next = (n - 1) in let next = (factors * b) in if (next < 281474976710656) then next(next, a, b, next) else next(next, (a * next), b, 1)"},
		{"unless the product is looked at", large.GatherFactors, "if n == a then a else f (n - 1) (a * b) b", ""},
		{"a number that is handed on grows in place", large.UpdateInPlace, "ifZ n (a + b) (f (n - 1) (a + n) b)",
			"loop n, a, b = n, own(a), b: if (n > 18446744073709551616) then a else if (n == 0) then (a + b) else next((n - 1), (a += n), b)"},
		{"but not one that is kept", large.UpdateInPlace, "ifZ n (a + b) (f (n - 1) (a + n) a)", ""},
	} {
		// The large literal keeps it off words.
		roots := stricttest.Looped(t, "def f (n a b: Nat) : Nat = if n > 18446744073709551616 then a else "+c.body+"\nexport def g : Nat -> Nat -> Nat -> Nat = f")
		f := stricttest.Find(t, roots, strict.BarredRole)
		before := stricttest.Show(f.Body)
		require.Contains(t, before, "loop ", c.name)
		assert.Equal(t, c.want != "", c.pass(f), c.name)
		assert.NoError(t, strict.Verify(roots))
		if c.want == "" {
			assert.Equal(t, before, stricttest.Show(f.Body), c.name)
		} else {
			assert.Equal(t, c.want, stricttest.Show(f.Body), c.name)
		}
	}
}
