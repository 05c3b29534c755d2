package differential

import (
	_ "embed"
	"fmt"
	"go/format"
	"strconv"
	"strings"
	"testing"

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
	t.Parallel()
	calls := 0
	for start := *first; start < *first+*programs; start += batchSize {
		var batch []random.Program
		for seed := start; seed < min(start+batchSize, *first+*programs); seed++ {
			batch = append(batch, random.Programs().Example(seed))
		}
		t.Run(fmt.Sprint(start), func(t *testing.T) {
			// One batch in twenty is built as users build, and linted. The others are built faster.
			failure := try(t, func(t gotest.T) { calls += compare(t, batch, (start-*first)%1000 == 0) })
			for i := 0; failure != "" && i < len(batch); i++ {
				if strings.Contains(failure, fmt.Sprintf("P%dx", i)) {
					checkOrShrink(t, start+i, func(t gotest.T, p random.Program) { compare(t, []random.Program{p}, true) })
				}
			}
			require.Empty(t, failure)
		})
	}
	t.Logf("%d programs, %d calls with an answer", *programs, calls)
	require.Greater(t, calls, 2**programs, "too few of the calls end")
}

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
					calls = append(calls, call{name + ":\n" + p.Source + fmt.Sprint(p.Args[j]), wanted})
					fmt.Fprintf(&input, "%[1]sNaive %[2]s\n%[1]s %[2]s\n", name, strings.Join(p.Args[j][:], " "))
				}
			}
			for _, prefix := range []string{name, name + "Naive"} {
				code := gotest.Generate(t, p.Source, backend.Options{Prefix: prefix, Naive: prefix != name})
				formatted, err := format.Source([]byte(code))
				require.NoError(t, err)
				require.Equal(t, string(formatted), code)
				files[prefix+".go"] = code
				files["main.go"] += fmt.Sprintf("\nfunc init() { entries[%q] = %[1]sEntry }\n", prefix)
			}
		}); failure != "" {
			require.Fail(t, name, failure)
		}
	}
	module := gotest.NewModule(t, files)
	if thorough {
		module.Go("build", "-o", "program", ".")
		module.Lint()
	} else {
		module.Go("build", "-gcflags=-N -l -dwarf=false", "-ldflags=-s -w", "-o", "program", ".")
	}
	cmd := module.Command("./program")
	cmd.Stdin = strings.NewReader(input.String())
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%.3000s", out)
	lines := strings.Split(string(out), "\n")
	for i, c := range calls {
		var ticks [2]int
		for side, build := range []string{"naive", "optimised"} {
			count, answer, _ := strings.Cut(lines[2*i+side], " ")
			require.Equal(t, c.wanted, answer, "wrong answer from the %s build of %s", build, c.program)
			ticks[side], _ = strconv.Atoi(count)
		}
		require.LessOrEqual(t, ticks[1], 4*ticks[0], "too much work in %s", c.program)
	}
	return len(calls)
}
