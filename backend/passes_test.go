package backend_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// In each case F is the function under test. Wants has what must be in its word
// version or among the passes that fire, and, after a "!", what must not.
var transformations = []struct {
	name, source string
	wants        []string
}{
	{"tail call", "def F (n a: Nat) : Nat = ifZ n a (F (n - 1) (a * 3 % 7))", []string{"tail loop", "!depth", "n--"}},
	{"no way out", "def F (n a: Nat) : Nat = if a > 1000 then 0 else G n\ndef G (n: Nat) : Nat = 1 + G (n + 1)", []string{"!accumulator"}},
	{"sum", "def F (n a: Nat) : Nat = ifZ n a (n % 3 + F (n / 2) a + 1)", []string{"accumulator", "!depth"}},
	{"product", "def F (n a: Nat) : Nat = ifZ n a ((n + a) * F (n / 2) a)", []string{"accumulator", "!depth"}},
	{"difference is no sum", "def F (n a: Nat) : Nat = ifZ n a (n - F (n / 2) a)", []string{"!accumulator", "depth"}},
	{"two sums", "def F (n a: Nat) : (Nat, Nat) = ifZ n (a, 1) (let (x, y) = F (n / 2) a in (x + n, 1 + y))", []string{"accumulator", "!depth"}},
	{"crossed sums", "def F (n a: Nat) : (Nat, Nat) = ifZ n (a, 1) (let (x, y) = F (n / 2) a in (y + n, 1 + x))", []string{"!accumulator"}},
	{"mutual", "def F (n a: Nat) : Nat = ifZ n a (ifZ (n % 3) (G (n - 1) a true) (F (n - 1) (a + 1)))\n" +
		"def G (n a: Nat) (b: Bool) : Nat = ifZ n 7 (if b then 1 + G (n - 1) a false else F (n - 1) (a + 2))", []string{"mutual loop", "!depth"}},
	{"upward", "def F (n a: Nat) : Nat = ifZ n a ((F (n - 1) a * 3 + n) % 1009)", []string{"run upward", "!depth"}},
	{"upward by two", "def F (n a: Nat) : Nat = if n < 2 then n + a else (F (n - 2) a * 3 + n) % 1009", []string{"run upward", "!depth"}},
	{"downward", "def F (n a: Nat) : Nat = if n >= a % 50 then 5 else (F (n + 1) a * 3 + n) % 1009", []string{"run upward", "!depth"}},
	{"upward in both branches", "def F (n a: Nat) : Nat = ifZ n 1 (if n % 2 == a then F (n - 1) a / 2 else F (n - 1) a * 5 % 99)", []string{"run upward", "!depth"}},
	{"a step that may stop at 0", "def F (n a: Nat) : Nat = ifZ n a ((F (n - 2) a * 3 + n) % 1009)", []string{"!run upward"}},
	{"another argument changes", "def F (n a: Nat) : Nat = ifZ n a ((F (n - 1) (a + 1) * 3 + n) % 1009)", []string{"!run upward"}},
	{"a call that may not be needed", "def F (n a: Nat) : Nat = ifZ n a (let r = F (n - 1) a in if n % 4 == 0 then n else if a > 3 then r * r % 91 else r / 2)", []string{"!lp.Lazy"}},
	{"base case", "def F (n a: Nat) : Nat = if n < 2 then a else F (n - 1) a * F (n - 2) a % 1009", []string{"base case first"}},
	{"a costly base case", "def F (n a: Nat) : Nat = if n < 2 then G a else F (n - 1) a * F (n - 2) a % 1009\ndef G (n: Nat) : Nat = ifZ n 0 (1 + G (n / 2))", []string{"!base case first"}},
	{"cheap and maybe needed", "def F (n a: Nat) : Nat = G n a 1\ndef G (n a x: Nat) : Nat = ifZ n (ifZ a 0 x) (G (n - 1) a (x * x % 1009 + 1))", []string{"!lp.Lazy"}},
	{"costly and maybe needed", "def F (n a: Nat) : Nat = ifZ n 0 (if n == 3 then a else F (n - 1) (G a))\ndef G (n: Nat) : Nat = ifZ n 0 (1 + G (n / 2))", []string{"lp.Lazy"}},
	{"needed past a test of another result", "def F (n a: Nat) : Nat = let (count, total) = G n in ifZ count a (total / count)\n" +
		"def G (n: Nat) : (Nat, Nat) = ifZ n (0, 0) (let (c, t) = G (n - 1) in (c + 1, t + H n))\ndef H (n: Nat) : Nat = ifZ n 0 (1 + H (n / 2))", []string{"!lp.Lazy", "!depth"}},
	{"one early limit", "def F (n a: Nat) : Nat = ifZ n 0 (n * 7919 % 1009 + F (n - 1) a)", []string{"n >= 1<<48", "sum += n * 7919 % 1009"}},
	{"no limit can help", "def F (n a: Nat) : Nat = ifZ n a (F (n - 1) (a * a % 18446744073709551557))", []string{"lp.MulMod(a, a, 0, 18446744073709551557)"}},
	{"in place", "def F (n a: Nat) : Nat = ifZ n a (F (n - 1) (a * (n + 4000000000)))", []string{"in place", "gather factors"}},
	{"a product that is looked at", "def F (n a: Nat) : Nat = if n == 0 || a % 5 == 4 then a else F (n - 1) (a * (n + 4000000000))", []string{"!gather factors"}},
	{"a number that is kept", "def F (n a: Nat) : (Nat, Nat) = G n a a\ndef G (n a b: Nat) : (Nat, Nat) = ifZ n (a, b) (G (n - 1) (a + n) a)", []string{"!in place"}},
	{"a choice between a pair of functions and a lazy one", "def F (n a: Nat) : Nat = G n (\\x: Nat. (x, a))\n" +
		"def G (n: Nat) (k: Nat -> (Nat, Nat)) : Nat = ifZ n (let (p, q) = k 1 in p + q) (G (n - 1) (ifZ (n % 3) (\\x: Nat. (n, x)) k))", []string{"tail loop"}},
	{"a constant that holds a function", "def F (n a: Nat) : Nat = ifZ n a (F (n - 1) (G.1 a + H n))\ndef H (n: Nat) : Nat = ifZ n 0 (1 + H (n / 2))\n" +
		"def G = mu r: (Nat -> Nat, Nat -> Nat). if H 9 > 2 then (r.2, succ) else (pred, pred)", []string{"accumulator"}},
	{"a test that is made twice", "def F (n a: Nat) : Nat = G n (a > 3)\ndef G (n: Nat) (b: Bool) : Nat = if n > 0 && b && n > 2 && b then G (n - 1) b else n", []string{"tail loop"}},
}

func numbered(source string, i int) string {
	return strings.NewReplacer("F", fmt.Sprint("f", i), "G", fmt.Sprint("g", i), "H", fmt.Sprint("h", i)).Replace(source) + "\n"
}

// wordVersions returns the functions of code that are on machine words.
func wordVersions(code string) (functions []string) {
	for function := range strings.SplitSeq(code, "\nfunc ") {
		if name, _, _ := strings.Cut(function, "("); strings.Contains(name, "Word") {
			functions = append(functions, function)
		}
	}
	return functions
}

func TestTransformationsFireWhereTheyShould(t *testing.T) {
	for _, c := range transformations {
		var found []string
		code := gotest.Generate(t, "export "+numbered(c.source, 0), backend.Options{Trace: func(pass, _ string) { found = append(found, pass) }})
		onWords := wordVersions(code)
		require.NotEmpty(t, onWords, "%s: there is no code to look in\n%s", c.name, code)
		found = append(found, onWords...)
		for _, want := range c.wants {
			text, refused := strings.CutPrefix(want, "!")
			assert.Equal(t, !refused, slices.ContainsFunc(found, func(f string) bool { return strings.Contains(f, text) }), "%s: %s\n%s", c.name, want, code)
		}
	}
}

func TestTransformationsKeepTheAnswers(t *testing.T) {
	t.Parallel()
	var source string
	for i, c := range transformations {
		source += "export " + numbered(c.source, i)
	}
	program := gotest.Check(t, source)
	var calls, wanted string
	for i := range transformations {
		for _, args := range []string{"0 2000", "1 1001", "13 1024", "14 18446744073709551615", "9 36893488147419103232"} {
			n, a, _ := strings.Cut(args, " ")
			calls += fmt.Sprintf("\tfmt.Println(F%d(nat(%q), nat(%q)))\n\tfmt.Println(NaiveF%[1]d(nat(%q), nat(%q)))\n", i, n, a)
			answer := gotest.Eval(t, program, fmt.Sprintf("f%d %s", i, args))
			wanted += strings.Repeat(strings.NewReplacer("(", "", ",", "", ")", "").Replace(answer)+"\n", 2)
		}
	}
	module := gotest.NewModule(t, map[string]string{
		"a.go": gotest.Generate(t, source, backend.Options{}),
		"b.go": gotest.Generate(t, source, backend.Options{Naive: true, Prefix: "Naive"}),
		"main.go": "package main\n\nimport (\n\t\"fmt\"\n\n\tlp \"github.com/lambdaplus-lang/lambdaplus/runtime\"\n)\n\n" +
			"func nat(text string) lp.Nat { n, _ := lp.ParseNat(text); return n }\n\nfunc main() {\n" + calls + "}\n",
	})
	assert.Equal(t, wanted, module.Go("run", "."))
}
