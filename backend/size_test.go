package backend_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func repeat(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i))
	}
	return text.String()
}

// wide is the body of a recursion with many statements.
func wide(call string) string {
	return repeat(30, func(i int) string { return fmt.Sprintf("if n %% 97 == %d then %s + %[1]d else ", i, call) }) + "0"
}

// Each of these tempts one pass to copy without end.
var greedy = map[string]string{
	"a tower of twice": "def d0 (f: Nat -> Nat) (x: Nat) = f (f x)\n" +
		repeat(5, func(i int) string {
			return fmt.Sprintf("def d%d (f: Nat -> Nat) (x: Nat) = d%d (d%[2]d f) x\n", i+1, i)
		}) +
		"export def f (x: Nat) : Nat = d5 succ x",
	"a tower of calls": "def d0 (x: Nat) = if x < 5 then x * x else x / 3\n" +
		repeat(30, func(i int) string { return fmt.Sprintf("def d%d (x: Nat) = d%d (d%[2]d x)\n", i+1, i) }) +
		"export def f (n x: Nat) : Nat = ifZ n x (f (n - 1) (d30 x))",
	"a tower of pairs": "def d0 (x y: Nat) = (if x < y then y else 1, if x < 9 then x else y)\n" +
		repeat(20, func(i int) string {
			return fmt.Sprintf("def d%d (x y: Nat) = let (a, b) = d%d x y in d%[2]d b a\n", i+1, i)
		}) +
		"export def f (n x: Nat) : Nat = ifZ n x (f (n - 1) (fst d20 x n))",
	"many small calls": "def pick (x: Nat) = if x < 3 then 1 else if x < 9 then 2 else if x < 27 then 3 else 4\n" +
		"export def f (n x: Nat) : Nat = ifZ n (0" + strings.Repeat(" + pick x", 200) + ") (f (n - 1) (x + 1))",
	"many known functions": "def go (g: Nat -> Nat) (n: Nat) : Nat = ifZ n 0 (" + wide("go g (n - 1) / g n") + ")\n" +
		"export def f (n: Nat) : Nat = 0" + repeat(100, func(i int) string { return fmt.Sprintf(` + go (\x: Nat. x + %d) n`, i) }),
	"many divisors": "def go (m n: Nat) : Nat = ifZ n 0 (" + wide("go m (n - 1) % m") + ")\n" +
		"export def f (n: Nat) : Nat = 0" + repeat(100, func(i int) string { return fmt.Sprintf(" + go %d n", i+2) }),
	"many projections": "type R = {" + repeat(40, func(i int) string { return fmt.Sprintf("r%d: Nat, ", i) }) + "}\n" +
		"def go (n: Nat) : R = ifZ n {" + repeat(40, func(i int) string { return fmt.Sprintf("r%d = 0, ", i) }) + "} (let r = go (n - 1) in let x = " + wide("n") +
		" in {" + repeat(40, func(i int) string { return fmt.Sprintf("r%d = r.r%[1]d / 2 + x, ", i) }) + "})\n" +
		repeat(40, func(i int) string { return fmt.Sprintf("export def f%d : Nat -> Nat = go.r%[1]d\n", i) }),
}

func TestOptimisedGoIsAtMostFiveTimesAsLong(t *testing.T) {
	t.Parallel()
	for name, source := range greedy {
		optimised := strings.Count(gotest.Generate(t, source, backend.Options{}), "\n")
		naive := strings.Count(gotest.Generate(t, source, backend.Options{Naive: true}), "\n")
		t.Logf("%s: %d lines against %d", name, optimised, naive)
		assert.LessOrEqual(t, optimised, 5*naive, name)
	}
}

func TestAGreedyFunctionStarvesNoOther(t *testing.T) {
	code := gotest.Generate(t, greedy["a tower of twice"]+`
		def fold (step: Nat -> Nat -> Nat) (acc n: Nat) : Nat = ifZ n acc (fold step (step acc n) (n - 1))
		export def squares : Nat -> Nat = fold (\(acc i: Nat). acc + i * i) 0`, backend.Options{})
	assert.Contains(t, code, "bits.Mul64(n, n)")
}

// Go's parser gives up at 1000 scopes, one inside the other.
func TestLongChainsOfTestsStayShallow(t *testing.T) {
	gotest.SkipIfShort(t, "compiles long programs")
	t.Parallel()
	const links = 1100
	for name, body := range map[string]string{
		"else ifs in a loop": "ifZ n x (" + repeat(links, func(i int) string { return fmt.Sprintf("if x == %d then f (n - 1) %d else ", i, i*7%links) }) + "f (n - 1) 0)",
		"ifs in the thens":   repeat(links, func(i int) string { return fmt.Sprintf("if x != %d then ", i) }) + "n" + strings.Repeat(" else (if n < x then 1 else n)", links),
		"a value":            "1 + (" + repeat(links, func(i int) string { return fmt.Sprintf("if x == %d then n else ", i) }) + "0)",
		"lets under ||": "if g n x && g x n then 1 else 0\ndef g (n x: Nat) : Bool = " +
			repeat(links, func(i int) string { return fmt.Sprintf("let x = x * x %% %d in x == n || ", i+9) }) + "false",
	} {
		for _, naive := range []bool{false, true} {
			code := gotest.Generate(t, "export def f (n x: Nat) : Nat = "+body, backend.Options{Naive: naive})
			_, err := parser.ParseFile(token.NewFileSet(), "", code, 0)
			assert.NoError(t, err, name)
		}
	}
}
