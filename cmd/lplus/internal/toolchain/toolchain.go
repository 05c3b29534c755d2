// Package toolchain runs the Go toolchain on generated code, in a temporary
// folder or beside a user's Go files, which it never changes.
package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/interrupt"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// ErrNoGo reports that there is no go command.
var ErrNoGo = errors.New(`this needs the Go toolchain, but there is no "go" command on the PATH; install Go, or use "lplus eval"`)

// Workspace is one Go package to which files can be added for a while.
type Workspace struct {
	// Package is its name, and ImportPath its path.
	Package, ImportPath string

	ctx     context.Context
	temp    string
	folder  string // of the package
	env     []string
	overlay map[string]string
	release func()
}

// Open returns the package in folder, or an empty one if folder is "".
// Outside a module it works on a copy, in a module that has the runtime in it.
func Open(ctx context.Context, folder, packageName string) (_ *Workspace, err error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, ErrNoGo
	}
	w := &Workspace{Package: packageName, ctx: ctx, overlay: map[string]string{}, release: interrupt.Hold()}
	defer func() {
		if err != nil {
			w.Close()
		}
	}()
	if w.temp, err = os.MkdirTemp("", "lplus-"); err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	if w.temp, err = realPath(w.temp); err != nil {
		return nil, err
	}
	// What is built here is run here, whatever the user's own code is being built for.
	w.env = append(os.Environ(), "GOTMPDIR="+w.temp, "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	if folder != "" {
		if w.folder, err = realPath(folder); err != nil {
			return nil, err
		}
		if w.ImportPath = w.importPath(); w.ImportPath != "" {
			return w, nil
		}
	}
	return w, w.makeModule(folder)
}

func realPath(path string) (string, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(full)
}

// importPath returns "" outside a module.
func (w *Workspace) importPath() string {
	out, _ := w.goCommand("list", "-m", "-f", "{{.Dir}}\t{{.Path}}")
	best := ""
	for line := range strings.Lines(out) { // a go.work has several modules
		root, module, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		if inside, err := filepath.Rel(root, w.folder); err == nil && filepath.IsLocal(inside) && len(root) > len(best) {
			best, w.ImportPath = root, strings.TrimSuffix(module+"/"+filepath.ToSlash(inside), "/.")
		}
	}
	return w.ImportPath
}

func (w *Workspace) makeModule(from string) error {
	root := filepath.Join(w.temp, "module")
	w.folder, w.ImportPath = filepath.Join(root, "program"), generated.ModulePath+"/program"
	w.env = append(w.env, "GOFLAGS=-buildvcs=false", "GOWORK=off", "GOPROXY=off", "GOTOOLCHAIN=local", "GO111MODULE=on")
	if err := os.MkdirAll(w.folder, 0o700); err != nil {
		return err
	}
	version, err := w.goCommand("env", "GOVERSION")
	if err != nil {
		return fmt.Errorf("the go command does not work: %s", version)
	}
	tree := map[string][]byte{"go.mod": fmt.Appendf(nil, "module %s\n\ngo %s\n", generated.ModulePath, languageVersion(version))}
	for name, text := range lambdaplus.RuntimeSource() {
		tree["runtime/"+name] = text
	}
	if from != "" {
		for _, file := range files.GoFiles(from) {
			tree["program/"+filepath.Base(file.Path)] = file.Text
		}
	}
	for name, text := range tree {
		path := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, text, 0o600)); err != nil {
			return err
		}
	}
	return nil
}

// languageVersion takes "go1.26.8" to "1.26", and anything unusual to the least that the runtime needs.
func languageVersion(goVersion string) string {
	var minor int
	fmt.Sscanf(goVersion, "go1.%d", &minor)
	return "1." + strconv.Itoa(max(minor, 22))
}

// Close removes all that the workspace made.
func (w *Workspace) Close() {
	if w.temp != "" {
		os.RemoveAll(w.temp)
	}
	w.release()
}

// Add makes the toolchain see text at name, relative to the package. Nil text hides a file.
func (w *Workspace) Add(name string, text []byte) error {
	path := filepath.Join(w.folder, name)
	if text == nil {
		w.overlay[path] = ""
		return nil
	}
	// The toolchain's messages may name the stand-in, so it keeps the name.
	w.overlay[path] = filepath.Join(w.temp, "overlay", name)
	return errors.Join(os.MkdirAll(filepath.Dir(w.overlay[path]), 0o700), os.WriteFile(w.overlay[path], text, 0o600))
}

// AddRuntime adds the copy of the runtime that standalone output needs.
func (w *Workspace) AddRuntime() error {
	text, err := backend.RuntimeFile(w.Package)
	if err != nil {
		return err
	}
	return w.Add(generated.RuntimeFile, text)
}

// CanImport reports whether the package could import path.
func (w *Workspace) CanImport(path string) bool {
	_, err := w.goCommand("list", path)
	return err == nil
}

// build compiles a package, relative to this one, and returns the toolchain's messages.
func (w *Workspace) build(target string, flags ...string) (string, error) {
	overlay := filepath.Join(w.temp, "overlay.json")
	text, err := json.Marshal(map[string]map[string]string{"Replace": w.overlay})
	if err = errors.Join(err, os.WriteFile(overlay, text, 0o600)); err != nil {
		return "", err
	}
	return w.goCommand(append(append([]string{"build", "-buildvcs=false", "-overlay", overlay}, flags...), target)...)
}

func (w *Workspace) goCommand(args ...string) (string, error) {
	var out bytes.Buffer
	cmd := command(w.ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = w.folder, append(w.env, "PWD="+w.folder), &out, &out
	err := cmd.Run()
	return out.String(), cmp.Or(w.ctx.Err(), err)
}
