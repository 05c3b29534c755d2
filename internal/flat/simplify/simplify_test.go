package simplify_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func simplified(t *testing.T, text string) string {
	roots := gotest.Lower(t, text)
	simplify.New(roots, nil).Run()
	return gotest.ShowFlat(roots)
}

func TestLaws(t *testing.T) {
	for before, after := range map[string]string{
		"2 * 3 + x":                        "(6 + x)",
		"(x + 0) * 1":                      "x",
		"0 - x + x * 0 + x / 0 + x % 1":    "0",
		"1 - x":                            "(1 - x)",
		"x % 0":                            "x",
		"x * y - x * y":                    "0",
		"x + 2 + 3":                        "(x + 5)",
		"x - 2 - 3":                        "(x - 5)",
		"x + 3 - 2":                        "(x + 1)",
		"x + 2 - 3":                        "((x + 2) - 3)",
		"x - 2 + 3":                        "((x - 2) + 3)",
		"if x < 0 then 1 else y":           "y",
		"if 1 < x then 1 else y":           "if (x > 1) then 1 else y",
		"ifZ (x + 1) 1 y":                  "y",
		"ifZ (x - 2) 1 y":                  "if (x <= 2) then 1 else y",
		"if not (x < y) then 1 else 2":     "if (x >= y) then 1 else 2",
		"if x < y then y else y":           "y",
		"let z = x * y in ifZ x 0 (z + z)": "if (x == 0) then 0 else let z = (x * y) in (z + z)",
		`(\(z: Nat). z + z) (x * y)`:       "let z = (x * y) in (z + z)",
		`(\(g: Nat -> Nat). g (g x)) succ`: "(x + 2)",
	} {
		assert.Equal(t, "f(x, y) = "+after, simplified(t, "export def f (x y: Nat) : Nat = "+before), before)
	}
}

func TestPasses(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"a known function is built in",
			"def go (step: Nat -> Nat) (n: Nat) : Nat = ifZ n 0 (step (go step (n - 1)))\nexport def f (k: Nat) : Nat = go (\\a: Nat. a * k) 9",
			"f(k) = go(9, k)\ngo(n, k) = if (n == 0) then 0 else (go((n - 1), k) * k)"},
		{"a dead parameter goes",
			"def go (n junk: Nat) : Nat = ifZ n 0 (go (n - 1) (junk * junk) + 2)\nexport def f (n: Nat) : Nat = go n 3",
			"f(n) = go(n)\ngo(n) = if (n == 0) then 0 else (go((n - 1)) + 2)"},
		{"and so does the result that only it needed",
			"def two (n: Nat) : (Nat, Nat) = ifZ n (1, 2) (two (n - 1))\ndef go (n junk: Nat) : Nat = ifZ n 0 (go (n - 1) junk)\n" +
				"export def f (n: Nat) : Nat = let (a, b) = two n in go a b",
			"f(n) = go(two(n))\ngo(n) = if (n == 0) then 0 else go((n - 1))\ntwo(n) = if (n == 0) then 1 else two((n - 1))"},
		{"a parameter that only an ignored result needs stays with it",
			"def two (n k: Nat) : (Nat, Nat) = ifZ n (1, k) (two (n - 1) k)\ndef go (n k: Nat) : Nat = ifZ n (fst two n k) (go (n - 1) k)\n" +
				"export def f (n: Nat) : Nat = go n n",
			"f(n) = go(n, n)\ngo(n, k) = if (n == 0) then let v, v = two(n, k) in v else go((n - 1), k)\ntwo(n, k) = if (n == 0) then (1, k) else two((n - 1), k)"},
		{"but a result that the source ignores is for the rules to cut",
			"def two (n: Nat) : (Nat, Nat) = ifZ n (1, 2) (two (n - 1))\ndef wrap (n: Nat) = let (a, b) = two n in (a + 1, b + 1)\n" +
				"export def f (n: Nat) : Nat = fst (wrap n)",
			"f(n) = let a, b = two(n) in (a + 1)\ntwo(n) = if (n == 0) then (1, 2) else two((n - 1))"},
	} {
		assert.Equal(t, c.want, simplified(t, c.source), c.name)
	}
}
