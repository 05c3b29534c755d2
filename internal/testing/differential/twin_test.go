package differential

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/twin"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

var thoroughEvery = flag.Int("thorough", 1000, "lint a batch of twins, and try it as on other machines, once in so many programs")

const (
	twinRows = 24 // as in testdata/twins/main.go
	// interpretedRows is how many of those the interpreter is given too.
	interpretedRows = 3
)

func TestTwinsInPlainGo(t *testing.T) {
	var answers, panics atomic.Int64
	var failed atomic.Bool
	end := *first + count()
	t.Run("from", func(t *testing.T) {
		for start := *first; start < end; start += 2 * batchSize {
			t.Run(fmt.Sprint(start), func(t *testing.T) {
				if t.Parallel(); failed.Load() && !*keepGoing {
					t.Skip("an earlier batch failed")
				}
				defer func() { failed.CompareAndSwap(false, t.Failed()) }()
				var batch []twin.Program
				for seed := start; seed < min(start+2*batchSize, end); seed++ {
					batch = append(batch, drawTwin(t, seed))
				}
				module := twinModule(t, batch)
				lines := runTwins(t, *module, batch)
				for i, p := range batch {
					wanted := lines[twinRows*(i+1):][:twinRows]
					interpretTwin(t, p, lines[:twinRows], wanted, start+i)
					for _, line := range wanted {
						if strings.HasPrefix(line, "panic\t") {
							panics.Add(1)
						} else {
							answers.Add(1)
						}
					}
				}
				if (start-*first)%*thoroughEvery != 0 || testing.Short() {
					return
				}
				module.Lint("./naive", "./optimised")
				for _, setting := range otherMachines() {
					runTwins(t, *module, batch, setting)
				}
			})
		}
	})
	t.Logf("%d programs, %d calls with an answer and %d that panic", count(), answers.Load(), panics.Load())
	assert.Greater(t, answers.Load(), panics.Load(), "most of the calls panic")
	assert.Positive(t, panics.Load())
}

// drawTwin gives one program in three a type parameter, if it is well typed with one.
func drawTwin(t *testing.T, seed int) twin.Program {
	p := twin.Draw(seed)
	if seed%3 != 0 && !*onlyGeneric {
		return p
	}
	for _, way := range p.Generalised() {
		if try(t, func(t gotest.T) { gotest.Check(t, twin.Prelude+way.Source) }) == "" {
			return way
		}
	}
	return p
}

func TestTheTwinsHaveEachConstraint(t *testing.T) {
	t.Parallel()
	drawn := map[string]int{}
	for seed := 0; seed < 900; seed += 3 {
		drawn[drawTwin(t, seed).Constraint]++
	}
	for _, constraint := range []string{"Number", "Integer", "Float", "lib.Signed"} {
		assert.GreaterOrEqual(t, drawn[constraint], 3, constraint)
	}
	t.Log(drawn)
}

// otherMachines are those that this one can stand in for: one with a narrow int, and one that can fuse floats.
func otherMachines() []string {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		return nil
	}
	if processor, _ := os.ReadFile("/proc/cpuinfo"); !bytes.Contains(processor, []byte(" avx2 ")) {
		return []string{"GOARCH=386"}
	}
	return []string{"GOARCH=386", "GOAMD64=v3"}
}

func twinModule(t *testing.T, batch []twin.Program) *gotest.Module {
	// Some programs test for nil a slice that they just made, or overwrite a start unread. Those slips are not the compiler's.
	files := map[string]string{"staticcheck.conf": `checks = ["inherit", "-SA4031", "-SA4006", "-SA4017"]`}
	files[strings.TrimPrefix(twin.LibPath, generated.ModulePath+"/")+"/lib.go"] = twin.Lib
	for _, name := range []string{"main.go", "judge/judge.go"} {
		text, err := os.ReadFile("testdata/twins/" + name)
		require.NoError(t, err)
		files[name] = string(text)
	}
	twins, table := "package judge\n\nimport (\n\"slices\"\n\"sync\"\n)\n\nvar _, _ = slices.Clip[[]int], sync.OnceFunc\n", ""
	for _, p := range batch {
		if failure := try(t, func(t gotest.T) {
			program := gotest.Check(t, twin.Prelude+p.Source)
			files["naive/"+p.Name+".go"] = gotest.Compile(t, program, backend.Options{Package: "naive", Naive: true})
			if strings.Contains(p.Source, "lib.") && len(p.Source)%2 == 0 { // the interpreter cannot judge what the optimiser prints for these
				program = gotest.Check(t, gotest.Optimise(t, program, optimize.Options{KeepAll: true}).String())
			}
			files["optimised/"+p.Name+".go"] = gotest.Compile(t, program, backend.Options{Package: "optimised"})
		}); failure != "" {
			require.Fail(t, p.Source, failure)
		}
		twins, table = twins+p.Go, table+fmt.Sprintf("{judge.%s, naive.%[1]s%[2]s, optimised.%[1]s%[2]s},\n", p.Name, p.TypeArgs)
	}
	files["judge/twins.go"] = twins
	files["programs.go"] = fmt.Sprintf("package main\n\nimport (\n\"%s/judge\"\n\"%[1]s/naive\"\n\"%[1]s/optimised\"\n)\n\nvar programs = [][3]any{\n%s}\n", generated.ModulePath, table)
	return gotest.NewModule(t, files)
}

// runTwins requires each build to give what the twin does. Only the optimised one may leave out a panic.
// It returns a line with the arguments of each row, and then one for each call.
func runTwins(t *testing.T, module gotest.Module, batch []twin.Program, settings ...string) []string {
	module.Env = slices.Concat(module.Env, settings)
	module.Go("build", "-gcflags=./...=-N -l -dwarf=false", "-gcflags=./optimised=-dwarf=false", "-ldflags=-s -w", "-o", "program", ".")
	out, ran := module.Run("./program")
	if !ran {
		t.Logf("with %v it builds, but running it needs qemu-i386", settings)
		return nil
	}
	lines := strings.Split(out, "\n")
	for i, p := range batch {
		for row, line := range lines[twinRows*(i+1):][:twinRows] {
			got := strings.Split(line, "\t")
			if got[1] != got[0] || got[2] != got[0] && got[0] != "panic" {
				t.Errorf("with %v, on row %d, Go and the naive and optimised builds give %q for\n%s", settings, row, got, p.Source)
				break
			}
		}
	}
	return lines
}

// interpretTwin requires the same of the interpreter, on the source and on what the optimiser prints.
func interpretTwin(t *testing.T, p twin.Program, args, wanted []string, seed int) {
	program := gotest.Check(t, twin.Prelude+p.Source)
	programs := []*frontend.Program{program}
	for _, options := range []optimize.Options{{KeepAll: true, RulesOnly: true}, {KeepAll: true}} {
		text := gotest.Optimise(t, program, options).String()
		programs = append(programs, gotest.Check(t, text))
	}
	for tried, row := 0, seed%twinRows; tried < interpretedRows; row = (row + 7) % twinRows {
		if args[row] == "" {
			continue
		}
		tried++
		want, _, _ := strings.Cut(wanted[row], "\t")
		for _, other := range programs {
			asked, err := frontend.Expressions(other, gotest.Source(strings.ToLower(p.Name)+p.TypeArgs+" "+args[row]))
			require.NoError(t, err)
			got, err := interp.New(context.Background()).Print(opaque.Core(asked).Exports()[0].Body)
			if errors.As(err, new(*interp.Panic)) {
				got = "panic"
			} else if errors.As(err, new(*interp.NeedsGo)) {
				continue
			}
			if got != want && (other == program || want != "panic") {
				t.Errorf("on row %d Go gives %s and the interpreter %s (%v) for\n%s\nas\n%s", row, want, got, err, p.Source, other)
				return
			}
		}
	}
}

func TestTheTwinsReachEveryPassOnLoops(t *testing.T) {
	t.Parallel()
	fired := map[string]int{}
	for seed := range 600 {
		gotest.Generate(t, twin.Prelude+twin.Draw(seed).Source, backend.Options{Trace: func(pass, _ string) { fired[pass]++ }})
	}
	for _, pass := range []string{
		"count turns", "share tests", "drop settled extremes", "tail loop", "accumulator", "drop checks", "hoist", "share work", "fuse", "leave early",
		"guard extremes", "count by library", "check bounds once", "tabulate", "count without branches", "unroll", "keep thunks local",
		"build strings", "run upward", "in place",
	} {
		assert.GreaterOrEqual(t, fired[pass], 3, pass)
	}
	t.Log(fired)
}
