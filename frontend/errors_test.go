package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func faultsOf(t *testing.T, text string) frontend.Diagnostics {
	t.Helper()
	_, err := frontend.Check(gotest.Source(text))
	var faults frontend.Diagnostics
	require.ErrorAs(t, err, &faults, "%.200s", text)
	return faults
}

func TestMessages(t *testing.T) {
	for text, want := range map[string]string{
		"def f = (1 + 2":                     `1:15: expected ")" for the "(" on line 1 after "2"`,
		"def f = if true then 1":             `1:23: expected "else" for the "if" on line 1 after "1"`,
		"def f = let x = 1\ndef g = 2":       `1:18: expected "in" for the "let" on line 1 after "1"`,
		"def f = 1 +":                        `1:12: expected an expression after "+"`,
		"def f = 1)":                         `1:10: unexpected ")"`,
		"def f = (1,, 2)":                    `1:12: unexpected second ","`,
		"def f = ()":                         `1:10: expected an expression, found ")"`,
		"def f x = x":                        `1:7: expected "=", found "x"; a parameter needs brackets and a type, as in (x: Nat)`,
		"def f (x) = x":                      `1:9: expected ":" and a type, found ")"`,
		"def f (x: ) = x":                    `1:11: expected a type, found ")"`,
		"def f (type: Nat) = 1":              `1:8: "type" is a reserved word, so it cannot be a name`,
		"def f = {in = 1}":                   `1:10: "in" is a reserved word, so it cannot be a name`,
		"f = 1":                              `1:1: expected a declaration ("def", "export def", "type", "import" or "extern"), found "f"`,
		"export f = 1":                       `1:8: expected "def" or "type", found "f"`,
		"export type T = Nat":                `1:1: only a "def" can be exported`,
		"def f = succ if true then 1 else 2": `1:14: an argument that starts with "if" must stand in parentheses`,
		"def f = ifZ 1 2":                    `1:9: ifZ takes three operands, as in: ifZ n zero other`,
		"def f = let rec x : Nat = x in x":   `1:17: "let rec" defines a function, so it needs a parameter; for a recursive value use mu`,

		"def f = {1}":                `1:10: a position needs "=" and a value, as in {1 = x}`,
		"extern def f = \"g\"":       `1:12: an extern must declare its type, as in: extern def f : Nat`,
		"extern type T = int":        `1:17: expected a string, found "int"`,
		"def é = 1 + \xe9":           `1:13: byte 0xE9 is not UTF-8: the file seems to be in a legacy code page; save it as UTF-8`,
		"def f = _":                  `1:9: _ binds nothing, so it has no value`,
		"def f = Nat":                `1:9: "Nat" is a type, not a value`,
		"def f (count: Nat) = cuont": `1:22: unknown name "cuont"; did you mean "count"?`,
		"def f (a a: Nat) = a":       `1:10: the name "a" is bound twice here`,
		"def f {from: Nat} = 1\ndef g = f {form = 1}": `2:11: an argument of type {form: Nat} does not fit the function, of type {from: Nat} -> Nat; did you mean "from"?`,
		"def f = {a = 1, b = 2}.size":                 `1:24: there is no field "size" in {a: Nat, b: Nat}; it has a, b`,
		"type Age = Nat\ndef f (a: Age) = a && true":  `2:18: an operand of && must have type Bool, but it has type Age; compare it, as in: n != 0`,
		"def f : Nat = g\ndef g = f":                  `2:5: "g" is recursive, so it must declare its result type`,
	} {
		faults := faultsOf(t, text)
		if assert.Len(t, faults, 1, text) {
			assert.Equal(t, want, fmt.Sprintf("%d:%d: %s", faults[0].Line, faults[0].Column, faults[0].Message), text)
		}
	}
}

func TestIndependentFaultsComeTogetherAndOnlyOnce(t *testing.T) {
	var lines []int
	for _, fault := range faultsOf(t, "def a = (1 +\ndef b = a + nope\ndef c = b 1 2\ndef d = (1 + true,\n  false + 1)\ntype T = U\ndef e (x: T) = x.y") {
		lines = append(lines, fault.Line)
	}
	assert.Equal(t, []int{1, 2, 4, 5, 6}, lines)
}

func TestExcerpt(t *testing.T) {
	assert.Equal(t, "test.lp:1:14: unknown name \"x\"\n  def 名前 =\t1 + x\n            \t    ^", faultsOf(t, "def 名前 =\t1 + x").Error())
	long := faultsOf(t, "def f = "+strings.Repeat("1 + ", 5000)+"nope"+strings.Repeat(" + 1", 5000)).Error()
	assert.Less(t, len(long), 400)
	assert.Contains(t, long, "1 + nope + 1")
}

func TestFilesFormOneProgram(t *testing.T) {
	program, err := frontend.Check(
		frontend.Source{Name: "a.lp", Text: []byte("def even (n: N) : Bool = n == 0 || odd (n - 1)")},
		frontend.Source{Name: "b.lp", Text: []byte("def odd (n: N) : Bool = n != 0 && even (n - 1)\ntype N = Nat")},
	)
	require.NoError(t, err)
	assert.Equal(t, "true", gotest.Eval(t, program, "odd 7"))
}

func TestOnlyAChoiceIsWarnedOf(t *testing.T) {
	warnings := gotest.Check(t, "def a = proj[Nat] (1 & true)\ndef b = proj[Nat] (1 & 2)\ndef c = proj[Nat & Nat] (1 & 2)").Warnings()
	require.Len(t, warnings, 1)
	assert.Equal(t, 2, warnings[0].Line)
}

func TestLimits(t *testing.T) {
	doubling := func(form string) string {
		text := "type T0 = Nat\n"
		for i := 1; i <= 60; i++ {
			text += fmt.Sprintf("type T%d = %s\n", i, strings.ReplaceAll(form, "T", fmt.Sprint("T", i-1)))
		}
		return text + "def f (x: T60) = x"
	}
	values := "def v0 = 1\n"
	for i := 1; i <= 60; i++ {
		values += fmt.Sprintf("def v%d = (v%d, v%[2]d)\n", i, i-1)
	}
	texts := "def s0 = \"ab\"\n"
	for i := 1; i <= 60; i++ {
		texts += fmt.Sprintf("def s%d = s%d + s%[2]d\n", i, i-1)
	}
	for name, text := range map[string]string{
		"size":        strings.Repeat(" ", 16<<20+1),
		"brackets":    "def f = " + strings.Repeat("(", 100_000),
		"lets":        "def f = " + strings.Repeat("let x = 1 in ", 30_000) + "x",
		"operators":   "def f = 1" + strings.Repeat(" + 1", 30_000),
		"left sums":   "def f = " + strings.Repeat("(", 200) + "1" + strings.Repeat(strings.Repeat("+1", 200)+")", 200),
		"lambdas":     "def f = " + strings.Repeat(`\x: Nat. `, 30_000) + "x",
		"arrows":      "type T = " + strings.Repeat("Nat -> ", 30_000) + "Nat",
		"declaration": "def f = (" + strings.Repeat("1, ", 300_000) + ")",
		"tuples":      doubling("(T, T)"),
		"sums":        doubling("T & T"),
		"functions":   doubling("T -> T"),
		"values":      values,
		"shift":       "def f = 1 << 1_000_000_000",
		"constant":    "def f : int = (1 << 4000) * (1 << 4000) >> 8000",
		"exponent":    "def f = 1e999999999",
		"array":       "def f (a: [2000][2000]int) = 1",
		"slices":      "def f (a: " + strings.Repeat("[]", 101) + "int) = 1",
		"text":        texts + "def f = len s60",
		"loops":       "def f = " + strings.Repeat("with {a = 0 then ", 30_000),
	} {
		faults := faultsOf(t, text)
		assert.Len(t, faults, 1, name)
		assert.Contains(t, faults[0].Message, "limit", name)
	}
}
