// Package gopkg reads Go packages as the go command sees them: the one in a folder, and those that it imports.
//
// It checks types from source, without function bodies, and only as far as they are asked for. So it works
// with any Go toolchain's library, and on a package that does not compile yet. It never changes a go.mod.
package gopkg

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
)

// ErrNoGo reports that there is no go command.
var ErrNoGo = errors.New(`this needs the Go toolchain, but there is no "go" command on the PATH`)

// Env is the settings of the go command in one folder.
type Env struct {
	GOOS, GOARCH, GOFLAGS, GOMOD, GOMODCACHE, GOROOT, GOVERSION, GOWORK string

	CGO string `json:"CGO_ENABLED"`
	// Dir is the folder, or the nearest above it that exists.
	Dir string `json:"-"`
	// Vars is the environment for the go command. HasGo says that there is one.
	Vars  []string `json:"-"`
	HasGo bool     `json:"-"`
}

// Machine is what code is built for.
type Machine uint8

const (
	// Target is the machine that GOOS and GOARCH name.
	Target Machine = iota
	// ThisMachine is for code that is about to run.
	ThisMachine
)

// ReadEnv asks the go command. If there is none, or it fails, the environment decides.
func ReadEnv(ctx context.Context, dir string, machine Machine) *Env {
	for !files.IsFolder(dir) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	env := &Env{Dir: dir, Vars: append(os.Environ(), "PWD="+dir), GOOS: build.Default.GOOS, GOARCH: build.Default.GOARCH, GOFLAGS: os.Getenv("GOFLAGS")}
	if machine == ThisMachine {
		env.GOOS, env.GOARCH = runtime.GOOS, runtime.GOARCH
		env.Vars = append(env.Vars, "GOOS="+env.GOOS, "GOARCH="+env.GOARCH)
	}
	cmd := exec.CommandContext(ctx, "go", "env", "-json", "GOOS", "GOARCH", "GOFLAGS", "GOMOD", "GOMODCACHE", "GOROOT", "GOVERSION", "GOWORK", "CGO_ENABLED")
	cmd.Dir, cmd.Env, env.HasGo = dir, env.Vars, cmd.Err == nil
	if out, err := cmd.Output(); err == nil {
		json.Unmarshal(out, env) // what it does not give keeps its default
	}
	return env
}

// flag returns the last value that GOFLAGS gives to a flag, which is "true" for one that has none.
func (e *Env) flag(name string) (value string) {
	for _, word := range flagWords.FindAllString(e.GOFLAGS, -1) {
		if key, own, hasValue := strings.Cut(strings.TrimLeft(strings.Trim(word, `"'`), "-"), "="); key == name && hasValue {
			value = own
		} else if key == name {
			value = "true"
		}
	}
	return value
}

var flagWords = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)

func (e *Env) tags() []string {
	return strings.FieldsFunc(e.flag("tags"), func(r rune) bool { return r == ',' || r == ' ' })
}

// context says which files are built.
func (e *Env) context() *build.Context {
	context := build.Default
	context.GOOS, context.GOARCH, context.BuildTags = e.GOOS, e.GOARCH, e.tags()
	if e.CGO != "" {
		context.CgoEnabled = e.CGO == "1"
	}
	for _, mode := range []string{"race", "msan", "asan"} {
		if e.flag(mode) == "true" {
			context.BuildTags = append(context.BuildTags, mode)
		}
	}
	if minor := e.Minor(); minor > 0 {
		context.ReleaseTags = nil
		for i := 1; i <= minor; i++ {
			context.ReleaseTags = append(context.ReleaseTags, "go1."+strconv.Itoa(i))
		}
	}
	return &context
}

// Minor takes "go1.26.8" to 26, and anything unusual to 0.
func (e *Env) Minor() (minor int) {
	fmt.Sscanf(strings.TrimPrefix(e.GOVERSION, "devel "), "go1.%d", &minor)
	return minor
}

// Detached returns the environment for a go command that is to know nothing of the user's module. It keeps the build tags.
func (e *Env) Detached() []string {
	return append(slices.Clip(e.Vars), "GOFLAGS=-buildvcs=false -tags="+strings.Join(e.tags(), ","), "GOWORK=off", "GOPROXY=off", "GOTOOLCHAIN=local")
}

// SpareModule returns the flags that keep the go command from changing go.mod. Where GOFLAGS allows it to, it gets a copy in temp.
func (e *Env) SpareModule(temp string) ([]string, error) {
	if !e.editsModule() {
		return nil, nil
	}
	original := e.GOMOD
	if other := e.flag("modfile"); other != "" {
		if original = other; !filepath.IsAbs(other) {
			original = filepath.Join(e.Dir, other)
		}
	}
	text, err := os.ReadFile(original)
	sums, _ := os.ReadFile(strings.TrimSuffix(original, ".mod") + ".sum") // a module need not have any
	spare := filepath.Join(temp, "spare")
	return []string{"-modfile=" + spare + ".mod"}, errors.Join(err, os.WriteFile(spare+".mod", text, 0o600), os.WriteFile(spare+".sum", sums, 0o600))
}

func (e *Env) editsModule() bool {
	return e.flag("mod") == "mod" && e.GOMOD != "" && e.GOMOD != os.DevNull && !e.InWorkspace()
}

// InWorkspace reports whether a go.work is in force.
func (e *Env) InWorkspace() bool { return e.GOWORK != "" && e.GOWORK != "off" }

// IsStandard reports whether path is that of a package of the standard library.
func (e *Env) IsStandard(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	if strings.Contains(first, ".") || e.GOROOT == "" {
		return !strings.Contains(first, ".")
	}
	entries, _ := os.ReadDir(filepath.Join(e.GOROOT, "src", path))
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return strings.HasSuffix(entry.Name(), ".go") })
}
