package plan_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/plan"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

const costly = "def slow (n: Nat) : Nat = ifZ n 0 (slow (n / 2) - 1)\n"

// arguments returns how the recursion go passes its arguments to itself, on words and on exact numbers.
func arguments(t *testing.T, text string) (calls []string) {
	for _, f := range strict.Reachable(stricttest.Plan(t, costly+text)) {
		f.Body.Walk(func(e *strict.Expr) {
			if e.Func == f && f.Name == "go" {
				calls = append(calls, stricttest.Show(e))
			}
		})
	}
	return calls
}

func TestWhatIsComputedWhen(t *testing.T) {
	for _, c := range []struct{ name, exit, next, start, words, exact string }{
		{"what is sure to be needed is computed at once", "if c then x else x + 1", "slow x", "a", "slow(x)", "slow(x)"},
		{"what is costly and may not be needed waits", "if c then x else 0", "slow x", "a", "later(slow(force(x)))", "later(slow(force(x)))"},
		{"a step is cheap on words only", "if c then x else 0", "x + 1", "a", "(x + 1)", "later((force(x) + 1))"},
		{"unless the number is sure to be short", "if c then x else 0", "x + 1", "5", "(x + 1)", "(x + 1)"},
		{"which one that doubles is not", "if c then x else 0", "x + x", "5", "(x + x)", "later((force(x) + force(x)))"},
	} {
		calls := arguments(t, fmt.Sprintf("def go (n x: Nat) (c: Bool) : Nat = ifZ n (%s) (go (n - 1) (%s) c)\n"+
			"export def f (n a: Nat) (c: Bool) : Nat = go n %s c", c.exit, c.next, c.start))
		assert.ElementsMatch(t, []string{"go((n - 1), " + c.words + ", c)", "go((n - 1), " + c.exact + ", c)"}, calls, c.name)
	}
}

func TestNoAttemptCoversACallOfGo(t *testing.T) {
	roots := stricttest.Plan(t, costly+"export def f (g: Nat -> Nat) (n: Nat) : Nat = ifZ n 0 (slow (g n) + f g (n - 1))")
	assert.Equal(t, "slow", stricttest.Find(t, roots, strict.WordRole).Name, "the part that calls no Go is still tried on words")
	for _, f := range strict.Reachable(roots) {
		assert.False(t, f.Role == strict.WordRole && f.Body.Contains((*strict.Expr).CallsGo), f.Name)
	}
}

func TestMoveIntoBranches(t *testing.T) {
	const text = costly + "export def f (n: Nat) (a b: Bool) : Nat = let x = slow n in if a then x else if b then x + 1 else 0"
	for room, want := range map[flat.Weight]string{
		100: "f(n, a, b) = if a then slow(n) else if b then (slow(n) + 1) else 0",
		0:   "f(n, a, b) = let x = slow(n) in if a then x else if b then (x + 1) else 0",
	} {
		roots := gotest.Lower(t, text)
		simplifier := simplify.New(roots, nil)
		simplifier.Run()
		assert.Equal(t, room > 0, plan.Analyse(roots, true).MoveIntoBranches(room))
		simplifier.Run()
		assert.Equal(t, want, gotest.ShowFlat(roots)[:len(want)])
	}
}

var fires, spares = stricttest.Fires, stricttest.Spares

const takesGo = "export def f (g: Nat -> Nat) (n: Nat) : Nat = "

func TestUnfoldCalls(t *testing.T) {
	stricttest.CheckPass(t, "unfold first step", takesGo+"go g (g 0) n\ndef go (g: Nat -> Nat) (first n: Nat) : Nat = ", []stricttest.Case{
		fires("every step needs it", "ifZ n 0 (go g first (n - 1) + (g n - first))"),
		spares("only some steps do", "ifZ n 0 (go g first (n - 1) + ifZ (g n) first 1)"),
		spares("the base case does too", "ifZ n first (go g first (n - 1) + (g n - first))"),
	})
}

func TestReverseAccumulators(t *testing.T) {
	stricttest.CheckPass(t, "reverse accumulators", takesGo+"go g n 0 0\ndef go (g: Nat -> Nat) (n i a: Nat) : Nat = ", []stricttest.Case{
		fires("a sum that may start again", "if i >= n then a else go g n (i + 1) (let x = g i in ifZ x 0 (a + x))"),
		spares("a sum that is sure to be needed", "if i >= n then a else go g n (i + 1) (a + g i)"),
		spares("a counter with a longer step", "if i >= n then a else go g n (i + 2) (let x = g i in ifZ x 0 (a + x))"),
	})
}

func TestKeepThunksLocal(t *testing.T) {
	stricttest.CheckPass(t, "keep thunks local", "export def f (g: int -> int) (xs: []int) : ", []stricttest.Case{
		fires("a value that some turns need", "int = let k = g 0 in (for _, x := range xs with {a = 0 then if x > 0 then a + k else a}).a"),
		spares("one that a closure keeps", "{a: int, b: int -> int} = let k = g 0 in {a = 1, b = \\x: int. if x > 0 then k else x}"),
	})
}

func TestReportOverflows(t *testing.T) {
	stricttest.CheckPass(t, "report overflow", "export def f (n a: Nat) : Nat = ", []stricttest.Case{
		fires("a loop", "ifZ n a (f (n - 1) (a * 3))"),
		spares("a recursion", "ifZ n a (n - f (n / 2) (a * 3))"),
	})
}
