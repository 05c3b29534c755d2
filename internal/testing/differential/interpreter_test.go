package differential

import (
	"cmp"
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// A call that takes more steps than this is taken to need a part that never ends.
const maxSteps = 15_000

// allowed is how much work the optimised program may do where the naive one does so much.
func allowed(naive int) int { return 4*naive + 100 }

func evaluate(t gotest.T, program *frontend.Program, call string, limit int) (answer string, steps int) {
	asked, err := frontend.Expressions(program, gotest.Source(call))
	require.NoError(t, err)
	machine := interp.New(context.Background())
	machine.MaxSteps = limit
	answer, err = machine.Print(opaque.Core(asked).Exports()[0].Body)
	if !errors.Is(err, interp.ErrSteps) {
		require.NoError(t, err)
	}
	return answer, machine.Steps
}

// answers returns what the interpreter gives for each of p.Args, or "" where it does not end.
// It requires the same from the printed output of the optimiser, for no more work.
func answers(t gotest.T, p random.Program) []string {
	program := gotest.Check(t, p.Pure())
	var optimised []*frontend.Program
	for _, options := range []optimize.Options{{KeepAll: true, RulesOnly: true}, {KeepAll: true}} {
		optimised = append(optimised, gotest.Check(t, gotest.Optimise(t, program, options).String()))
	}
	wanted := make([]string, len(p.Args))
	for i, args := range p.Args {
		var naiveSteps int
		if wanted[i], naiveSteps = evaluate(t, program, p.Call(args), maxSteps); wanted[i] == "" {
			continue
		}
		if plain := p; p.AtEachType != "" {
			plain.TypeArgs = ""
			answer, _ := evaluate(t, gotest.Check(t, p.AtEachType), plain.Call(args), 100*maxSteps)
			require.True(t, wanted[i] == answer, "wrong answer for %.25s:\n%s\nat each type:\n%s", args, p.Source, p.AtEachType)
		}
		for _, other := range optimised {
			answer, steps := evaluate(t, other, p.Call(args), 100*maxSteps)
			require.True(t, wanted[i] == answer, "wrong answer for %.25s:\n%s\noptimised:\n%s", args, p.Source, other)
			require.LessOrEqual(t, steps, allowed(naiveSteps), "too much work for %.25s:\n%s\noptimised:\n%s", args, p.Source, other)
		}
	}
	return wanted
}

// This is a part of TestAllFourWaysAgree that needs no Go build, for a quick search.
func TestOptimiserKeepsAnswersAndWork(t *testing.T) {
	for seed := *first; seed < *first+cmp.Or(*programs, 10); seed++ {
		checkOrShrink(t, seed, func(t gotest.T, p random.Program) { answers(t, p) })
	}
}
