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
	"slices"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/interrupt"
)

// Workspace is one Go package to which files can be added for a while.
type Workspace struct {
	// Package is its name.
	Package string

	ctx  context.Context
	temp string
	// folder is that of the package, and need not exist. The go command runs in dir, which does.
	folder, dir, importPath string
	files                   []*gopkg.File // of the package
	env, flags              []string
	overlay                 map[string]string
	release                 func()
}

func open(ctx context.Context, env *gopkg.Env, place func(*Workspace) error) (*Workspace, error) {
	if !env.HasGo {
		return nil, fmt.Errorf(`%w; install Go, or use "lplus eval"`, gopkg.ErrNoGo)
	}
	w := &Workspace{Package: "main", ctx: ctx, overlay: map[string]string{}, release: interrupt.Hold()}
	temp, err := os.MkdirTemp("", "lplus-")
	if err != nil {
		w.Close()
		return nil, fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	if w.temp, err = filepath.Abs(temp); err == nil {
		err = place(w)
	}
	if err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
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
	return writeFile(w.overlay[path], text)
}

func writeFile(path string, text []byte) error {
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, text, 0o600))
}

// CanImport reports whether the package could import path.
func (w *Workspace) CanImport(path string) bool {
	_, err := w.goCommand("list", path)
	return err == nil
}

// build compiles the package in a folder below this one, and returns the toolchain's messages.
func (w *Workspace) build(below string, flags ...string) (string, error) {
	overlay := filepath.Join(w.temp, "overlay.json")
	text, err := json.Marshal(map[string]map[string]string{"Replace": w.overlay})
	if err = errors.Join(err, os.WriteFile(overlay, text, 0o600)); err != nil {
		return "", err
	}
	target, err := filepath.Rel(w.dir, filepath.Join(w.folder, below))
	if err != nil {
		return "", err
	}
	return w.goCommand("build", append(flags, "-buildvcs=false", "-overlay", overlay, "./"+filepath.ToSlash(target))...)
}

// patience is how long an interrupted go command has, to wait for its compilers.
const patience = 5 * time.Second

// goCommand leaves the command in this process's group, so that Ctrl-Z reaches it too.
func (w *Workspace) goCommand(verb string, args ...string) (string, error) {
	var out bytes.Buffer
	cmd := exec.CommandContext(w.ctx, "go", slices.Concat([]string{verb}, w.flags, args)...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = w.dir, append(slices.Clip(w.env), "PWD="+w.dir, "GOTMPDIR="+w.temp), &out, &out
	cmd.WaitDelay, cmd.Cancel = patience, func() error {
		if cmd.Process.Signal(os.Interrupt) == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	err := cmd.Run()
	return out.String(), cmp.Or(w.ctx.Err(), err)
}
