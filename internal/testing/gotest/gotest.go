// Package gotest helps tests to compile λ+, and to build and run the Go that comes of it.
package gotest

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Every test that compiles has the result of each pass verified.
func init() { flat.Verifying = true }

// T is a *testing.T or a *rapid.T.
type T interface {
	require.TestingT
	Helper()
	Cleanup(func())
}

// Root returns the folder of this module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// SkipIfShort leaves a slow test out of go test -short, and says what makes it slow.
func SkipIfShort(t *testing.T, because string) {
	t.Helper()
	if testing.Short() {
		t.Skip("it " + because)
	}
}

// Source returns text as the file test.lp.
func Source(text string) frontend.Source { return frontend.Source{Name: "test.lp", Text: []byte(text)} }

// Check checks text, which must be a correct program.
func Check(t T, text string) *frontend.Program {
	t.Helper()
	program, err := frontend.CheckWith(frontend.Options{Importer: Importer{}}, Source(text))
	require.NoError(t, err, "%.5000s", text)
	return program
}

// Optimise runs the optimiser, which must not fail.
func Optimise(t T, program *frontend.Program, options optimize.Options) *frontend.Program {
	t.Helper()
	optimised, err := optimize.Program(program, options)
	require.NoError(t, err)
	return optimised
}

// Generate compiles text to Go, through the optimiser unless options say naive.
func Generate(t T, text string, options backend.Options) string {
	t.Helper()
	return Compile(t, Check(t, text), options)
}

// Compile is Generate for a program that is checked already.
func Compile(t T, program *frontend.Program, options backend.Options) string {
	t.Helper()
	if !options.Naive {
		program = Optimise(t, program, optimize.Options{})
	}
	code, err := backend.Generate(program, options)
	require.NoError(t, err)
	return string(code)
}

// Eval returns the value of expression, as the interpreter finds it.
func Eval(t T, program *frontend.Program, expression string) string {
	t.Helper()
	asked, err := frontend.Expressions(program, Source(expression))
	require.NoError(t, err)
	answer, err := interp.New(context.Background()).Print(opaque.Core(asked).Exports()[0].Body)
	require.NoError(t, err)
	return answer
}

// Cases returns the two sides of each line of text that is "// KIND: LEFT => RIGHT".
func Cases(text, kind string) (cases [][2]string) {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "// "+kind+": "); ok {
			left, right, _ := strings.Cut(rest, " => ")
			cases = append(cases, [2]string{left, right})
		}
	}
	return cases
}

// Module is a temporary Go module that has the runtime in it.
type Module struct {
	Folder string
	// Env is added to the environment of each command.
	Env []string
	t   T
}

// NewModule returns a module with the given files, by name.
func NewModule(t T, files map[string]string) *Module {
	t.Helper()
	folder, err := os.MkdirTemp("", "gotest-")
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(folder) })
	m := &Module{Folder: folder, Env: []string{"GOFLAGS=-buildvcs=false -ldflags=-w", "GOWORK=off", "GOPROXY=off"}, t: t}
	m.Write("go.mod", "module "+generated.ModulePath+"\n\ngo 1.25\n")
	for name, text := range lambdaplus.RuntimeSource() {
		m.Write("runtime/"+name, string(text))
	}
	for name, text := range files {
		m.Write(name, text)
	}
	return m
}

// Write adds a file.
func (m *Module) Write(name, text string) {
	path := filepath.Join(m.Folder, name)
	require.NoError(m.t, os.MkdirAll(filepath.Dir(path), 0o777))
	require.NoError(m.t, os.WriteFile(path, []byte(text), 0o666))
}

// Command returns a command that runs in the module, and is killed if it hangs.
func (m *Module) Command(name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), 4*time.Minute)
	m.t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Env = m.Folder, append(os.Environ(), m.Env...)
	return cmd
}

// Run runs a program, which must succeed, and returns its output. One for 386 may need an emulator.
// If there is none, Run reports that it did not run.
func (m *Module) Run(program string) (output string, ran bool) {
	m.t.Helper()
	out, err := m.Command(program).CombinedOutput()
	if slices.Contains(m.Env, "GOARCH=386") && (errors.Is(err, syscall.ENOEXEC) || runtime.GOOS != "linux") {
		if _, err := exec.LookPath("qemu-i386"); err != nil {
			return "", false
		}
		cmd := m.Command("qemu-i386", program)
		cmd.Env = append(cmd.Env, "GODEBUG=asyncpreemptoff=1") // the emulator mishandles those signals
		out, err = cmd.CombinedOutput()
	}
	require.NoError(m.t, err, "%.3000s", out)
	return string(out), true
}

// Lint requires the packages, or else the whole module, to pass go vet, and staticcheck too if that is installed.
func (m *Module) Lint(packages ...string) {
	m.t.Helper()
	if packages == nil {
		packages = []string{"./..."}
	}
	m.Go(append([]string{"vet"}, packages...)...)
	if _, err := exec.LookPath("staticcheck"); err == nil {
		out, err := m.Command("staticcheck", packages...).CombinedOutput()
		require.NoError(m.t, err, "%.6000s", out)
	}
}

// Go runs the go command, which must succeed, and returns its output.
func (m *Module) Go(args ...string) string {
	m.t.Helper()
	out, err := m.Command("go", args...).CombinedOutput()
	require.NoError(m.t, err, "go %s:\n%.6000s", strings.Join(args, " "), out)
	return string(out)
}
