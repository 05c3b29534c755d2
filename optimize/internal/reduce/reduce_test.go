package reduce_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/reduce"
)

func lines(t gotest.T, program *frontend.Program, expression string, display reduce.Display) ([]string, error) {
	asked, err := frontend.Expressions(program, gotest.Source(expression))
	require.NoError(t, err)
	var out strings.Builder
	err = display.Print(context.Background(), &out, opaque.Core(asked))
	return strings.Split(strings.TrimSpace(out.String()), "\n"), err
}

const open = "extern type R\nextern def a : R\nextern def b : R\nextern def c : R\nextern def n : Nat\nextern def pair : R & Nat\n" +
	"def even (k: Nat) : Bool = k == 0 || odd (k - 1)\ndef odd (k: Nat) : Bool = k != 0 && even (k - 1)"

func TestNormalForms(t *testing.T) {
	for expression, want := range map[string]string{
		`\x: Nat. (\y: Nat. y) x`:            `\x: Nat. x`,
		`pair`:                               `proj[Nat] pair & proj[R] pair`,
		`proj[R] pair`:                       `proj[R] pair`,
		`((1, 2), 3)`:                        `((1, 2), 3)`,
		`pred 0`:                             `0`,
		`ifEq 1 n a b`:                       `ifZ n b (ifZ (pred n) a b)`,
		`fst (1, mu x: Nat. succ x)`:         `1`,
		`\k: Nat. mu x: Nat. succ x`:         `\k: Nat. mu x: Nat. succ x`,
		`ifZ n 0 (mu x: Nat. succ x)`:        `ifZ n 0 (mu x: Nat. succ x)`,
		`{l = (mu p: (Nat, Nat). (p.2, 5))}`: `{l = (5, 5)}`,
		`odd 5`:                              `true`,
		`(\x: R. \a: R. x) a`:                `\a2: R. a`,
	} {
		got, err := lines(t, gotest.Check(t, open), expression, reduce.Display{MaxSteps: 1000})
		require.NoError(t, err, expression)
		assert.Equal(t, []string{want}, got, expression)
	}
}

func TestEveryOutcome(t *testing.T) {
	for expression, want := range map[string][]string{
		`(\x: R. \y: R. x) (a & b)`:         {"a", "b"},
		`(\x: R. \y: R. \z: R. z) a b c`:    {"c", "b", "a"},
		`proj[R & R] (a & b & c)`:           {"a & b", "a & c", "b & c"},
		`(\x: R. (x, x)) (proj[R] (a & b))`: {"(a, a)", "(a, b)", "(b, a)", "(b, b)"},
		`(\x: R. \y: R. x & y) (a & b)`:     {"a & b"},
		`fst (a, b)`:                        {"a"},
	} {
		got, err := lines(t, gotest.Check(t, open), expression, reduce.Display{All: true, MaxSteps: 1000})
		require.NoError(t, err, expression)
		assert.ElementsMatch(t, want, got, expression)
	}
}

func TestLimitsLeaveTheTermSoFar(t *testing.T) {
	program := gotest.Check(t, "def d (x: Nat) = x + x\nextern def n : Nat")
	got, err := lines(t, program, "mu x: Nat. succ x", reduce.Display{MaxSteps: 2})
	assert.ErrorContains(t, err, "limit of 2 steps")
	assert.Equal(t, []string{"succ (succ (mu x: Nat. succ x))"}, got)
	_, err = lines(t, program, `(\x: Nat. `+strings.Repeat("x + ", 999)+"x) ("+strings.Repeat("n + ", 999)+"n)", reduce.Display{MaxSteps: 100})
	assert.ErrorContains(t, err, "limit")
}

func TestTraceMarksTheRedex(t *testing.T) {
	got, err := lines(t, gotest.Check(t, ""), `succ ((\x: Nat. x) 1)`, reduce.Display{Trace: true, MaxSteps: 10})
	require.NoError(t, err)
	assert.Equal(t, []string{`β         succ («(\x: Nat. x) 1»)`, `arith     «succ 1»`, `2`}, got)
}

func TestTheDeterministicAnswerIsAmongTheOutcomes(t *testing.T) {
	drawn, compared := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		drawn++
		p := random.Draw(t, random.Features{MaxCount: 1, Size: 3})
		program, call := gotest.Check(t, p.Source), p.Call(p.Args[0])
		one, err := lines(t, program, call, reduce.Display{MaxSteps: 600})
		if errors.As(err, new(*reduce.LimitError)) {
			return
		}
		answer := gotest.Eval(t, program, call)
		require.Equal(t, []string{answer}, one)
		all, _ := lines(t, program, call, reduce.Display{All: true, MaxSteps: 1200})
		require.Contains(t, all, answer)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(all))), len(all))
		compared++
	})
	assert.Greater(t, compared, drawn*3/10)
}
