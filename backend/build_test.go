package backend_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// bothBuilds returns a module with two copies of a folder of testdata, each with one build of its program.lp.
func bothBuilds(t *testing.T, folder, packageName string) *gotest.Module {
	paths, err := filepath.Glob(filepath.Join("testdata", folder, "*"))
	require.NoError(t, err)
	files := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, build := range []string{"optimised", "naive"} {
			if filepath.Ext(path) == ".lp" {
				files[build+"/program_lp.go"] = gotest.Generate(t, string(text), backend.Options{Package: packageName, Naive: build == "naive"})
			} else {
				files[build+"/"+filepath.Base(path)] = string(text)
			}
		}
	}
	return gotest.NewModule(t, files)
}

func TestBoundary(t *testing.T) {
	t.Parallel()
	module := bothBuilds(t, "boundary", "program")
	module.Lint()
	flags := []string{"test", "-vet=off", "-race"}
	if _, err := exec.LookPath(strings.TrimSpace(module.Go("env", "CC"))); err != nil && runtime.GOOS != "darwin" {
		t.Log("running without the race detector, which needs a C compiler")
		flags = flags[:2]
	}
	assert.Equal(t, 2, strings.Count(module.Go(append(flags, "./optimised", "./naive")...), "ok "))
	assert.NotContains(t, module.Go("list", "-f", "{{.Imports}}", "./optimised"), "net/url")
}

func TestThirtyTwoBits(t *testing.T) {
	gotest.SkipIfShort(t, "builds for another machine, and may need an emulator")
	t.Parallel()
	source, calls := "", ""
	var wanted []string
	for _, name := range []string{"numbers", "sharing"} {
		text, err := os.ReadFile("../testdata/conformance/" + name + ".lp")
		require.NoError(t, err)
		source += string(text)
	}
	source += "def nest (n seed: Nat) : Nat = ifZ n seed (nest (n - 1) (seed + 1) / 2 + 1)\n// test: nest 1000000 0 => 2\n"
	for i, c := range gotest.Cases(source, "test") {
		if _, err := lp.ParseNat(c[1]); err == nil {
			source += fmt.Sprintf("export def t%d : Nat = %s\n", i, c[0])
			calls += fmt.Sprintf("\tprintln(T%d().String())\n\tprintln(NaiveT%[1]d().String())\n", i)
			wanted = append(wanted, c[1], c[1])
		}
	}
	module := gotest.NewModule(t, map[string]string{
		"a.go":    gotest.Generate(t, source, backend.Options{}),
		"b.go":    gotest.Generate(t, source, backend.Options{Naive: true, Prefix: "Naive"}),
		"main.go": "package main\n\nfunc main() {\n" + calls + "}\n",
	})
	module.Env = append(module.Env, "GOOS=linux", "GOARCH=386")
	module.Go("build", "-o", "program", ".")
	out, ran := module.Run("./program")
	if !ran {
		t.Skip("it builds, but running it needs a kernel with 32-bit support, or qemu-i386")
	}
	assert.Equal(t, wanted, strings.Fields(out))
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	const source = "//go:build ignore\n// +build ignore\n//go:generate false\n//line x.go:1\n// */ func init() { panic(1) } /*\n// a\u2028b\x00c\uFEFFd\u202e\n" +
		"export def func (range: Nat) (lp: Nat) (depth: Bool) (_: Nat) : {range: Nat, nil: Nat} = {range, nil = if depth then lp else uint64 lp}\n" +
		"def uint64 (panic: Nat) : Nat = ifZ panic init (let new = uint64 (panic / 2) in new * new + main)\ndef init = 1\ndef main = 2\n" +
		"export def x̃ (true' q̃: Nat) : ({map: Nat, Map: Nat, _a: Nat, 名: Nat}, Nat) = ({map = true', Map = q̃, _a = 1, 名 = 2}, 0)\n"
	files := map[string]string{"own.go": "package p\n\nfunc min(a, b string) string { return a + b }\n\nvar _, _, _ = min, Func, OtherFunc\n"}
	for prefix, options := range map[string]backend.Options{"": {}, "Other": {}, "Naive": {Naive: true}, "Alone": {Runtime: backend.Inline}} {
		options.Package, options.Prefix = "p", prefix
		code := gotest.Generate(t, source, options)
		assert.NotRegexp(t, `(?m)^\s*//\s*(go:|\+build)|//line |\x00|\x{202e}`, code)
		files["x"+prefix+".go"] = code
	}
	gotest.NewModule(t, files).Lint()
}

func TestLongProgramsCompileThroughGo(t *testing.T) {
	gotest.SkipIfShort(t, "builds very long Go functions")
	t.Parallel()
	source := "export def lets (x: Nat) : Nat = " + strings.Repeat("let x = (x + x) % 1009 in ", 2000) + "x\n" +
		"export def calls (x: Nat) : Nat = " + strings.Repeat("succ (2 * ", 2500) + "x" + strings.Repeat(")", 2500) + " % 1009\n"
	module := gotest.NewModule(t, map[string]string{
		"a.go": gotest.Generate(t, source, backend.Options{}),
		"b.go": gotest.Generate(t, source, backend.Options{Naive: true, Prefix: "Naive"}),
		"main.go": "package main\n\nimport lp \"github.com/lambdaplus-lang/lambdaplus/runtime\"\n\n" +
			"func main() { n := lp.N(1); print(Lets(n).String(), NaiveLets(n).String(), Calls(n).String(), NaiveCalls(n).String()) }\n",
	})
	program := gotest.Check(t, source)
	lets, calls := gotest.Eval(t, program, "lets 1"), gotest.Eval(t, program, "calls 1")
	assert.Equal(t, lets+lets+calls+calls, module.Go("run", "."))
}
