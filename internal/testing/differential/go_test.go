package differential

import (
	_ "embed"
	"fmt"
	"go/format"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
)

//go:embed testdata/main.go
var mainProgram string

// batchSize programs share one go build.
const batchSize = 50

func TestAllFourWaysAgree(t *testing.T) {
	var calls atomic.Int64
	var failed atomic.Bool
	end := *first + count()
	t.Run("from", func(t *testing.T) {
		for start := *first; start < end; start += batchSize {
			t.Run(fmt.Sprint(start), func(t *testing.T) {
				if t.Parallel(); failed.Load() && !*keepGoing {
					t.Skip("an earlier batch failed")
				}
				defer func() { failed.CompareAndSwap(false, t.Failed()) }()
				var batch []random.Program
				for seed := start; seed < min(start+batchSize, end); seed++ {
					batch = append(batch, generator(seed).Example(seed))
				}
				// One batch in twenty is built as users build, and linted. The others are built faster.
				thorough := (start-*first)%1000 == 0 && !testing.Short()
				failure := try(t, func(t gotest.T) { calls.Add(int64(compare(t, batch, thorough))) })
				for i := range batch {
					if strings.Contains(failure, fmt.Sprintf("P%dx", i)) {
						checkOrShrink(t, start+i, func(t gotest.T, p random.Program) { compare(t, []random.Program{p}, thorough) })
					}
				}
				require.Empty(t, failure)
			})
		}
	})
	t.Logf("%d programs, %d calls with an answer", count(), calls.Load())
	require.Greater(t, int(calls.Load()), 2*count(), "too few of the calls end")
}

// outcome is what one call of one build did.
type outcome struct {
	answer              string
	ticks, looks, bytes int
}

func parseOutcome(line string) (o outcome) {
	counts, answer, _ := strings.Cut(line, ": ")
	fmt.Sscan(counts, &o.ticks, &o.looks, &o.bytes)
	o.answer = answer
	return o
}

// spareBytes is what any optimised call may allocate, for its attempts and its guesses.
const spareBytes = 12_000

// compare builds each program both ways, and returns how many calls it checked against the interpreter.
func compare(t gotest.T, batch []random.Program, thorough bool) int {
	type call struct{ program, wanted string }
	var calls []call
	var input strings.Builder
	files := map[string]string{"main.go": mainProgram}
	for i, p := range batch {
		name := fmt.Sprintf("P%dx", i)
		if failure := try(t, func(t gotest.T) {
			for j, wanted := range answers(t, p) {
				if wanted != "" {
					calls = append(calls, call{fmt.Sprintf("%s:\n%s%.25s", name, p.Source, p.Args[j]), wanted})
					fmt.Fprintf(&input, "%[1]sNaive %[2]s\n%[1]s %[2]s\n", name, strings.Join(p.Args[j], " "))
				}
			}
			files[name+".go"], files[name+"Naive.go"] = bothBuilds(t, p, name, thorough)
			files["main.go"] += fmt.Sprintf("\nfunc init() { entries[%q], entries[\"%[1]sNaive\"] = %[1]sEntry%[2]s, %[1]sNaiveEntry%[2]s }\n", name, p.TypeArgs)
		}); failure != "" {
			require.Fail(t, name, failure)
		}
	}
	lines := strings.Split(buildAndRun(t, files, input.String(), thorough), "\n")
	for i, c := range calls {
		naive := parseOutcome(lines[2*i])
		require.True(t, c.wanted == naive.answer, "wrong answer from the naive build: %.200s for %.200s in %s", naive.answer, c.wanted, c.program)
		optimised := parseOutcome(lines[2*i+1])
		require.True(t, c.wanted == optimised.answer, "wrong answer from the optimised build: %.200s for %.200s in %s", optimised.answer, c.wanted, c.program)
		if !*answersOnly {
			require.LessOrEqual(t, optimised.ticks, naive.ticks, "too many calls of a Go func in %s", c.program)
			require.LessOrEqual(t, optimised.looks, naive.looks, "too many calls of an extern in %s", c.program)
			require.LessOrEqual(t, optimised.bytes, 4*naive.bytes+spareBytes, "too much memory in %s", c.program)
		}
	}
	return len(calls)
}

func bothBuilds(t gotest.T, p random.Program, prefix string, thorough bool) (optimised, naive string) {
	program := gotest.Check(t, p.Source)
	optimised = gotest.Compile(t, program, backend.Options{Prefix: prefix})
	_, err := backend.Generate(program, backend.Options{})
	require.NoError(t, err, "with no projection:\n%s", p.Source)
	naive = gotest.Compile(t, program, backend.Options{Prefix: prefix + "Naive", Naive: true})
	require.LessOrEqual(t, strings.Count(optimised, "\n"), 5*strings.Count(naive, "\n"), "too much code for\n%s", p.Source)
	for _, code := range []string{optimised, naive} {
		if thorough {
			formatted, err := format.Source([]byte(code))
			require.NoError(t, err)
			require.Equal(t, string(formatted), code)
		}
	}
	return optimised, naive
}

func buildAndRun(t gotest.T, files map[string]string, input string, thorough bool) string {
	module := gotest.NewModule(t, files)
	if thorough {
		module.Go("build", "-o", "program", ".")
		module.Lint()
	} else {
		module.Go("build", "-gcflags=-N -l -dwarf=false", "-ldflags=-s -w", "-o", "program", ".")
	}
	cmd := module.Command("./program")
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%.3000s", out)
	return string(out)
}

// A pass that the programs never reach is not tested by them.
func TestTheProgramsReachEveryPass(t *testing.T) {
	t.Parallel()
	fired := map[string]int{}
	for seed := range 300 {
		gotest.Generate(t, random.Aimed().Example(seed).Source, backend.Options{Trace: func(pass, _ string) { fired[pass]++ }})
	}
	for _, pass := range []string{
		"tail loop", "accumulator", "run upward", "mutual loop", "base case first", "drop checks", "narrow", "guess", "gather factors", "in place",
		"wrap around", "share work", "unfold first step", "reverse accumulators", "skip ahead", "narrow formula", "reduce products", "spare last product", "report overflow",
	} {
		assert.GreaterOrEqual(t, fired[pass], 3, pass)
	}
	t.Log(fired)
}
