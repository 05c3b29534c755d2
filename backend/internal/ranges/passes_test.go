package ranges_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/ranges"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

func TestDropChecks(t *testing.T) {
	for _, c := range []struct{ name, exit, next, want string }{
		{"a test shows that a step is safe", "a", "a / 3",
			"loop n, a = n, a: if (n == 0) then a else next((n -! 1), (a /! 3))"},
		{"an exact fact decides a test", "if a % 8 < 8 then 2 + 3 else a", "a",
			"loop n, a = n, a: if (n == 0) then 5 else next((n -! 1), a)"},
		{"a fact that rests on a check decides none", "if a * a <= 18446744073709551615 then 1 else 0", "a",
			"if (a >= 4294967296) then fWide(n, a) else loop n, a = n, a: if (n == 0) then if ((a *! a) <= 18446744073709551615) then 1 else 0 else next((n -! 1), a)"},
		{"nor does it give a value", "a * a / 4294967296 / 4294967296", "a",
			"loop n, a = n, a: if (n == 0) then (((a * a) /! 4294967296) /! 4294967296) else next((n -! 1), a)"},
		{"but it spares an operation that stays its check", "a * a / 4 + 1", "a",
			"loop n, a = n, a: if (n == 0) then (((a * a) /! 4) +! 1) else next((n -! 1), a)"},
		{"one limit stands for a check on every turn", "a", "a + 1",
			"if (a >= 4611686018427387904) then fWide(n, a) else loop n, a = n, a: if (n == 0) then a else next((n -! 1), (a +! 1))"},
		{"and for those of a choice", "a", "ifZ (a % 2) (a / 2) (3 * a + 1)",
			"loop n, a = n, a: if (n == 0) then a else next((n -! 1), if (a >= 4611686018427387904) then overflow() else if ((a %! 2) == 0) then (a /! 2) else ((3 *! a) +! 1))"},
	} {
		roots := stricttest.Looped(t, fmt.Sprintf("export def f (n a: Nat) : Nat = ifZ n (%s) (f (n - 1) (%s))", c.exit, c.next))
		f := stricttest.Find(t, roots, strict.WordRole)
		ranges.DropChecks(f)
		assert.NoError(t, strict.Verify(roots))
		assert.Equal(t, c.want, stricttest.Show(f.Body), c.name)
	}
}

func TestNarrow(t *testing.T) {
	for _, c := range []struct{ name, step, want string }{
		{"a sum is tested, and goes on exactly if it is too large", "f g (n - 1) (a + g n)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else let term = go(g, exact(n)) in if if (a < 9223372036854775808) then (clamp(term) < 9223372036854775808) else false then next((n -! 1), (a +! word(term)), g) else f(exact((n -! 1)), (exact(a) + term), g)"},
		{"what Go gives stays exact", "f g (n - 1) ((a * 3 + g n) % 7)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else next((n -! 1), word(((exact((a *! 3)) + go(g, exact(n))) % 7)), g)"},
		{"a counter needs no test", "f g (n - 1) (if g n > 0 then a + 1 else a)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else next((n -! 1), if (clamp(go(g, exact(n))) > 0) then (a +! 1) else a, g)"},
		{"but one that takes longer steps does", "f g (n / 1 - 1) (if g n > 0 then a + 9 else a)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else let term = if (clamp(go(g, exact(n))) > 0) then (a +! 9) else a in if (term < 9223372036854775808) then next((n -! 1), term, g) else f(exact((n -! 1)), exact(term), g)"},
		{"a sum that may not be needed takes no thunk", "let x = g n in if x > 9 then 0 else f g (n - 1) (a + x)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else let x = go(g, exact(n)) in if (clamp(x) > 9) then 0 else if (a < 9223372036854775808) then next((n -! 1), (a +! word(x)), g) else f(exact((n -! 1)), later(exact((a +! word(x)))), g)"},
	} {
		roots := stricttest.Looped(t, "export def f (g: Nat -> Nat) (n a: Nat) : Nat = ifZ n a ("+c.step+")")
		require.True(t, ranges.Narrow(stricttest.Find(t, roots, strict.BarredRole)), c.name)
		assert.Equal(t, c.want, stricttest.Show(stricttest.Find(t, roots, strict.MixedRole).Body), c.name)
	}
}

var fires, spares = stricttest.Fires, stricttest.Spares

func TestNarrowFormula(t *testing.T) {
	stricttest.CheckPass(t, "narrow formula", "export def f (a b: Nat) : Nat = ", []stricttest.Case{
		fires("a few steps", "a * b * 15 / 100"),
		spares("too few", "a * b + 1"),
		spares("a power that everyday numbers overflow", "a * a * a * a * b"),
		spares("a literal past a word", "a / 3 + b / 5 + 18446744073709551616"),
	})
}

func TestReduceProducts(t *testing.T) {
	stricttest.CheckPass(t, "reduce products", "export def f (n a m: Nat) : Nat = ifZ n a (f (n - 1) ", []stricttest.Case{
		fires("a wide modulus", "((a * a + 1) % m) m)"),
		spares("a product that fits", "(a % 1000 * 7 % 1009) m)"),
		spares("a modulus of 0, which keeps all", "(a * a % 0) m)"),
		spares("a difference", "((a * a - 1) % m) m)"),
	})
}

func TestSpareLastProduct(t *testing.T) {
	stricttest.CheckPass(t, "spare last product", "export def f (n a b: Nat) : Nat = ", []stricttest.Case{
		fires("a square for the next turn", "ifZ n a (f (n / 2) (a + b) (b * b))"),
		spares("a square that is the result", "ifZ n b (f (n / 2) a (b * b))"),
	})
}
