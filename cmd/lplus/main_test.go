package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lplus": main}) }

func TestScripts(t *testing.T) {
	t.Parallel()
	settings, err := exec.Command("go", "env", "GOCACHE", "GOMODCACHE").Output()
	require.NoError(t, err)
	caches := strings.Split(string(settings), "\n")
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+caches[0], "GOMODCACHE="+caches[1], "GOPROXY=off", "GOTOOLCHAIN=local",
				"GOFLAGS=-buildvcs=false", "CHECKOUT="+gotest.Root(), "CONFORMANCE="+filepath.Join(gotest.Root(), "testdata", "conformance"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N COMMAND... requires an exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
					ts.Fatalf("want exit status %s, got %v", args[0], err)
				}
			},
			// module [PATH] writes a go.mod.
			"module": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.WriteFile(ts.MkAbs("go.mod"), []byte(goMod(append(args, "example.com/app")[0])), 0o666))
			},
		},
	})
}

// goMod takes lambdaplus from this checkout.
func goMod(path string) string {
	return fmt.Sprintf("module %s\n\ngo 1.25.0\n\nrequire %s v0.0.0\n\nreplace %[2]s => %[3]q\n", path, generated.ModulePath, gotest.Root())
}

// lplus runs the command, and returns what it printed and its exit status.
func lplus(args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	cmd := exec.Command("lplus", args...)
	cmd.Stdout, cmd.Stderr = &out, &errs
	cmd.Run()
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

func write(t *testing.T, path, text string) string {
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func readText(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}
