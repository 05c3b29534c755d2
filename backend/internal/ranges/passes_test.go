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
			"loop n, a = n, a: if (n == 0) then if ((a * a) <= 18446744073709551615) then 1 else 0 else next((n -! 1), a)"},
		{"nor does it give a value", "a * a / 4294967296 / 4294967296", "a",
			"loop n, a = n, a: if (n == 0) then (((a * a) /! 4294967296) /! 4294967296) else next((n -! 1), a)"},
		{"but it spares an operation that stays its check", "a * a / 4 + 1", "a",
			"loop n, a = n, a: if (n == 0) then (((a * a) /! 4) +! 1) else next((n -! 1), a)"},
		{"one limit stands for a check on every turn", "a", "a + 1",
			"if (a >= 4611686018427387904) then overflow() else loop n, a = n, a: if (n == 0) then a else next((n -! 1), (a +! 1))"},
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
		{"what Go gives stays exact", "f g (n - 1) (a + g n)",
			"loop n, a, g = n, a, g: if (n == 0) then a else next((n -! 1), (a + go(g, exact(n))), g)"},
		{"until it is reduced", "f g (n - 1) ((a * 3 + g n) % 7)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else next((n -! 1), word(((exact((a *! 3)) + go(g, exact(n))) % 7)), g)"},
		{"a counter fits", "f g (n - 1) (if g n > 0 then a + 1 else a)",
			"loop n, a, g = n, a, g: if (n == 0) then exact(a) else next((n -! 1), if (go(g, exact(n)) > 0) then (a +! 1) else a, g)"},
		{"but not one that takes longer steps", "f g (n / 1 - 1) (if g n > 0 then a + 9 else a)",
			"loop n, a, g = n, a, g: if (n == 0) then a else next((n -! 1), if (go(g, exact(n)) > 0) then (a + 9) else a, g)"},
	} {
		roots := stricttest.Looped(t, "export def f (g: Nat -> Nat) (n a: Nat) : Nat = ifZ n a ("+c.step+")")
		require.True(t, ranges.Narrow(stricttest.Find(t, roots, strict.BarredRole)), c.name)
		assert.Equal(t, c.want, stricttest.Show(stricttest.Find(t, roots, strict.MixedRole).Body), c.name)
	}
}
