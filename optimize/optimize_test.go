package optimize_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

func conformance(t *testing.T, name string) string {
	text, err := os.ReadFile("../testdata/conformance/" + name)
	require.NoError(t, err)
	return string(text)
}

// optimised returns the output on one line, and how often each rule and pass fired.
func optimised(t *testing.T, text string, options optimize.Options) (string, map[string]int) {
	fired := map[string]int{}
	options.Trace = func(step optimize.Step) { fired[step.Name]++ }
	return strings.Join(strings.Fields(gotest.Optimise(t, gotest.Check(t, text), options).String()), " "), fired
}

func TestDivIsOneRecursionOnNat(t *testing.T) {
	out, _ := optimised(t, conformance(t, "div.lp"), optimize.Options{KeepAll: true})
	assert.Contains(t, out, "def divModRec1 (n m k: Nat) : Nat = "+
		"ifZ n 0 (if m == k + 1 then divModRec1 (n - 1) m 0 + 1 else divModRec1 (n - 1) m (k + 1)) "+
		`export def div : (Nat, Nat) -> Nat = \v: (Nat, Nat). divModRec1 v.1 v.2 0`)
}

func TestEvenStepsByTwo(t *testing.T) {
	out, _ := optimised(t, conformance(t, "even.lp"), optimize.Options{KeepAll: true})
	assert.Contains(t, out, `export def even : Nat -> Nat = \n: Nat. ifZ n 0 (if n <= 1 then 1 else even (n - 2))`)
}

func TestThePapersRulesDoTheProjecting(t *testing.T) {
	out, fired := optimised(t, strings.ReplaceAll(conformance(t, "div.lp"), "export def divMod ", "def divMod "), optimize.Options{RulesOnly: true})
	assert.NotContains(t, out, "-> (Nat, Nat)", "no recursion returns a pair")
	assert.Positive(t, fired["comm_μ"])
}

func TestAPatternsVariableCanBecomeAParameter(t *testing.T) {
	program := gotest.Check(t, `export def f (n: Nat) : Nat =
		let {b = x, a = y} = ifZ n {a = 1, b = 2} {a = 3, b = 4} in
		let rec go (i: Nat) : (Nat, Nat) = ifZ i (x - y + x, y) (go (i - 1)) in fst go n`)
	printed := gotest.Optimise(t, program, optimize.Options{RulesOnly: true}).String()
	assert.Equal(t, "5", gotest.Eval(t, gotest.Check(t, printed), "f 2"))
}

func TestEachRuleFires(t *testing.T) {
	for rule, body := range map[string]string{
		"β":         `(\x: Nat. x + x) n`,
		"pβ":        `(\x: Nat & Bool. proj[Nat] x) n true`,
		"dβ":        `(\b: Bool. \x: Nat. x) n true`,
		"curry":     `(\x: Nat. \y: Nat. y) (n & 1)`,
		"δ":         `(\x: Nat. \y: Nat. y) (ifZ n (1 & 2) (2 & 1))`,
		"dist_i":    `let (a, b) = (succ, pred) n in a + b`,
		"comm_ei":   `fst (\x: Nat. (x, x)) n`,
		"comm_ee":   `fst ((\x: Nat. (x, x)) n)`,
		"proj":      `proj[Nat] n`,
		"simp":      `fst (n, 1)`,
		"dist_e":    `(\(x: Nat) (b: Bool). if b then x else 0) (proj[Nat & Bool] (ifZ n (1 & 2) (2 & 1) & true))`,
		"pred":      `pred (succ n)`,
		"ifZ_0":     `ifZ 0 n 1`,
		"ifZ_n":     `ifZ (succ n) n 1`,
		"ifEq_0":    `ifEq 0 n 1 2`,
		"comm_ifZ":  `fst (ifZ n (1, 2) (3, 4))`,
		"comm_ifEq": `fst (ifEq n 5 (1, 2) (3, 4))`,
		"comm_μ":    `fst (mu f: Nat -> (Nat, Nat). \i: Nat. ifZ i (n, 0) (f (i - 1))) n`,
		"tμ":        `mu x: Nat. n`,
	} {
		_, fired := optimised(t, "export def f (n: Nat) : Nat = "+body, optimize.Options{})
		assert.Positive(t, fired[rule], "%s in %s", rule, body)
	}
}

const fold = "def fold (step: Nat -> Nat -> Nat) (acc n: Nat) : Nat = ifZ n acc (fold step (step acc n) (n - 1))\n"

func TestLaterPasses(t *testing.T) {
	for _, c := range []struct{ name, source, has, lacks string }{
		{"a known function is built in", fold + `export def f : Nat -> Nat = fold (\(a i: Nat). a + i) 0`, "(acc + n)", "step"},
		{"with what it captured", fold + `export def f (k: Nat) : Nat = fold (\(a i: Nat). a + k) 0 k`, "(acc + k)", "step"},
		{"but not one that grows at each level",
			`def go (k: Nat -> Nat) (n: Nat) : Nat = ifZ n (k 0) (go (\r: Nat. k (r + n)) (n - 1))
			export def f : Nat -> Nat = go succ`, "(k: Nat -> Nat)", "go2"},
		{"a literal divisor is built in", "def go (m n: Nat) : Nat = ifZ n 1 (go m (n - 1) * 3 % m)\nexport def f : Nat -> Nat = go 97", "% 97", "% m"},
		{"but not one that changes", "def go (m n: Nat) : Nat = ifZ n 1 (go (m + 1) (n - 1) % m)\nexport def f : Nat -> Nat = go 97", "% m", "% 97"},
		{"a small function is inlined", "def twice (x: Nat) = x + x\nexport def f (n: Nat) : Nat = twice (n * n)", "let x = n * n in x + x", "twice"},
		{"but not a constant that has work in it", fold + "def table = fold (\\(a i: Nat). a + i) 0 1000\nexport def f (n: Nat) : Nat = n + table", "n + table", "n + fold"},
		{"a parameter that only feeds itself goes", "def go (n junk: Nat) : Nat = ifZ n 0 (go (n - 1) (junk * junk) + 2)\nexport def f (n: Nat) : Nat = go n 3", "+ 2", "junk"},
		{"but not one that moves into a live one", "def go (n a b: Nat) : Nat = ifZ n a (go (n - 1) b (a * 7))\nexport def f (n: Nat) : Nat = go n 1 2", "* 7", "ifZ n 0"},
		{"an accumulator's other fields go",
			`def go (n: Nat) (s: {a: Nat, b: Nat}) : {a: Nat, b: Nat} = ifZ n s (go (n - 1) {a = s.a + 1, b = s.b * 77})
			export def f (n: Nat) : Nat = go.a n {a = 0, b = 1}`, "+ 1", "77"},
		{"two results of one call stay one call",
			`def go (n: Nat) : (Nat, Nat, Nat) = ifZ n (0, 1, 2) (let r = go (n - 1) in (r.1 + r.2, r.1, r.3 * 77))
			export def f (n: Nat) : Nat = let r = go n in r.1 + r.2`, ": (Nat, Nat) =", "77"},
		{"a huge product is left for run time", "def sq (x: Nat) = x * x\nexport def f : Nat = " + strings.Repeat("sq (", 60) + "3" + strings.Repeat(")", 60), "x * x", "sq ("},
	} {
		out, _ := optimised(t, c.source, optimize.Options{})
		assert.Contains(t, out, c.has, c.name)
		assert.NotContains(t, out, c.lacks, c.name)
	}
}

func TestPassesEndOnTowers(t *testing.T) {
	text := "def t0 (f: Nat -> Nat) (x: Nat) = f (f x)\n"
	for i := 'a'; i < 'z'; i++ {
		text += strings.NewReplacer("#", string(i+1), "^", string(i)).Replace("def t# (f: Nat -> Nat) = t^ (t^ f)\n")
	}
	out, _ := optimised(t, text+"def ta = t0\nexport def f : (Nat -> Nat) -> Nat -> Nat = tz\nexport def g : Nat -> Nat = tz (\\x: Nat. x * x % 7)", optimize.Options{})
	assert.Less(t, len(out), 500_000)
}

func TestInputIsLeftAlone(t *testing.T) {
	program := gotest.Check(t, conformance(t, "sharing.lp"))
	before := program.String()
	first := gotest.Optimise(t, program, optimize.Options{KeepAll: true}).String()
	assert.Equal(t, before, program.String())
	assert.Equal(t, first, gotest.Optimise(t, program, optimize.Options{KeepAll: true}).String())
}

func TestALoopIsProjectedByTheRuleForMu(t *testing.T) {
	const loop = "def all (xs: []int) = for _, x := range xs with {let d = x - a, a = 0 then a + 1, b = 0 then b + d, c = xs[0] then c, ys = each c} while x > 0\n"
	for result, want := range map[string]string{
		"a": "{a: int = 0 then a + 1} while x > 0",
		"b": "{ let d = x - a, a: int = 0 then a + 1, b: int = 0 then b + d, } while x > 0",
	} {
		out, fired := optimised(t, loop+"export def f : []int -> int = all."+result, optimize.Options{RulesOnly: true})
		assert.Contains(t, out, want)
		assert.NotContains(t, out, "xs[0]")
		assert.Equal(t, 1, fired["comm_μ"])
	}
}
