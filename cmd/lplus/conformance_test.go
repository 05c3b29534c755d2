package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestConformance(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../../testdata/conformance/*.lp")
	require.NotEmpty(t, paths)
	for i, path := range append(paths, "../../testdata/go-data/scalars.lp", "../../testdata/go-data/loops.lp", "../../examples/bench/kernels.lp") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			optimised := writeOptimised(t, path, t.TempDir())
			ways := [][]string{{"eval", path}, {"eval", optimised}}
			if !testing.Short() || i == 0 { // each of these is a go build
				ways = append(ways, []string{"run", path}, []string{"run", "--naive", path})
			}
			requireAnswers(t, path, ways)
		})
	}
}

func TestProgramsWithImports(t *testing.T) {
	t.Parallel()
	for i, name := range []string{"own/own.lp", "own/generic.lp", "imports.lp", "generics.lp", "workloads.lp"} {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); i > 0 {
				gotest.SkipIfShort(t, "builds many programs")
			}
			folder := t.TempDir()
			require.NoError(t, os.CopyFS(folder, os.DirFS("../../testdata/go-data")))
			write(t, filepath.Join(folder, "workloads.lp"), readText(t, "../../examples/bench/workloads/workloads.lp"))
			path := filepath.Join(folder, name)
			write(t, filepath.Join(filepath.Dir(path), "go.mod"), goMod("example.com/app"))
			if name == "own/generic.lp" { // its package's Go calls the exports of own.lp
				_, stderr, _ := lplus("build", filepath.Join(folder, "own/own.lp"))
				require.Empty(t, stderr)
			}
			if testing.Short() {
				requireAnswers(t, write(t, path, strings.ReplaceAll(readText(t, path), "// panic: ", "// ")), [][]string{{"run", path}})
				return
			}
			requireAnswers(t, path, [][]string{{"run", path}, {"run", "--naive", path}, {"run", writeOptimised(t, path, filepath.Dir(path))}})
		})
	}
}

func writeOptimised(t *testing.T, path, folder string) string {
	text, _, _ := lplus("opt", path, "--trace")
	return write(t, filepath.Join(folder, "optimised.lp"), text)
}

// requireAnswers tries the test and panic lines of a file with each of some commands.
func requireAnswers(t *testing.T, path string, ways [][]string) {
	var expressions []string
	var want string
	for _, c := range gotest.Cases(readText(t, path), "test") {
		expressions, want = append(expressions, "-e", c[0]), want+c[1]+"\n"
	}
	require.NotEmpty(t, expressions)
	for _, way := range ways {
		stdout, stderr, _ := lplus(append(way, expressions...)...)
		assert.Equal(t, want, stdout, "%v: %s", way, stderr)
		for _, c := range gotest.Cases(readText(t, path), "panic") {
			stdout, stderr, status := lplus(append(way, "-e", c[0])...)
			assert.Equal(t, []any{"", 1}, []any{stdout, status}, "%v: %s", way, c[0])
			assert.Contains(t, stderr, "lplus: panic: ", "%v: %s", way, c[0])
		}
	}
}

func TestRefusedPrograms(t *testing.T) {
	t.Parallel()
	var programs []string
	for _, name := range []string{"conformance/errors.txt", "go-data/errors.txt", "go-data/messages.txt", "go-data/habits.txt", "go-data/imports-errors.txt", "go-data/own/errors.txt", "go-data/generics-errors.txt", "go-data/own/generic-errors.txt"} {
		programs = append(programs, strings.Split(readText(t, "../../testdata/"+name), "---\n")[1:]...)
	}
	require.NotEmpty(t, programs)
	old := "// " + generated.Header(nil) + "\n\npackage old\n"
	for i, program := range programs {
		if testing.Short() && i%8 != 0 {
			continue
		}
		folder := t.TempDir()
		if strings.Contains(program, `import "."`) || strings.Contains(program, "example.com/app") {
			require.NoError(t, os.CopyFS(folder, os.DirFS("../../testdata/go-data/own")))
			write(t, filepath.Join(folder, "go.mod"), goMod("example.com/app"))
		}
		path, output := write(t, filepath.Join(folder, "bad.lp"), program), write(t, filepath.Join(folder, "bad_lp.go"), old)
		before, rest, refused := strings.Cut(program, "// error: ")
		if !refused {
			before, rest, _ = strings.Cut(program, "// warning: ")
		}
		want, _, _ := strings.Cut(rest, "\n")
		stdout, stderr, status := lplus("build", path)
		first, _, _ := strings.Cut(stderr, "\n")
		place, message, _ := strings.Cut(first, ": ")
		assert.Contains(t, place, fmt.Sprintf("bad.lp:%d:", 1+strings.Count(before, "\n")), program)
		assert.Contains(t, message, want, program)
		if refused {
			assert.Equal(t, []any{"", 1, old}, []any{stdout, status, readText(t, output)}, program)
			continue
		}
		_, checked, _ := lplus("check", path)
		assert.Equal(t, []any{0, stderr}, []any{status, checked}, program)
	}
}

func TestEachCommandsHelpHasAnExample(t *testing.T) {
	for _, command := range strings.Fields("build check eval run opt explain compare reduce type fmt repl lsp version") {
		stdout, _, status := lplus(command, "--help")
		assert.Regexp(t, `Example:\s+lplus `+command, stdout)
		assert.Zero(t, status)
	}
}
