package toolchain

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// This file finds where a package can be built.

// Empty returns a main package with no files, in a module that has only the runtime.
func Empty(ctx context.Context, env *gopkg.Env) (*Workspace, error) {
	return open(ctx, env, func(w *Workspace) error { return w.makeModule(env) })
}

// Below returns a main package with no files, which can import all that folder can.
func Below(ctx context.Context, env *gopkg.Env, folder *gopkg.Folder) (*Workspace, error) {
	return open(ctx, env, func(w *Workspace) error {
		err := w.enter(env, folder)
		w.folder, w.importPath = filepath.Join(w.folder, "lplus_program"), w.importPath+"/lplus_program"
		return err
	})
}

// Beside returns the package in folder.
func Beside(ctx context.Context, env *gopkg.Env, folder *gopkg.Folder) (*Workspace, error) {
	return open(ctx, env, func(w *Workspace) error {
		w.Package = folder.PackageName()
		w.files = slices.DeleteFunc(slices.Clone(folder.Files), func(file *gopkg.File) bool { return !file.IsBuilt || file.IsTest })
		return w.enter(env, folder)
	})
}

// enter takes folder where it is, if the go command can build there. Otherwise it takes the Go files to where it can.
func (w *Workspace) enter(env *gopkg.Env, folder *gopkg.Folder) (err error) {
	if w.env, w.dir, w.folder, w.importPath = env.Vars, env.Dir, folder.Dir, folder.Path; folder.Module == nil {
		return cmp.Or(w.makeModule(env), w.addFiles())
	}
	if w.flags, err = env.SpareModule(w.temp); err != nil {
		return err
	}
	inside, _ := filepath.Rel(folder.Module.Root, folder.Dir)
	root := folder.Module.Root
	// An overlay may not touch the module cache, and names its files in JSON.
	if cached, err := filepath.Rel(env.GOMODCACHE, root); err == nil && filepath.IsLocal(cached) || !utf8.ValidString(root) {
		root = filepath.Join(w.temp, "module")
		if err := os.CopyFS(root, os.DirFS(folder.Module.Root)); err != nil {
			return fmt.Errorf("cannot copy the module in %s: %w", folder.Module.Root, err)
		}
		w.env, w.dir, w.folder = append(slices.Clip(w.env), "GOWORK=off"), root, filepath.Join(root, inside)
	} else if env.InWorkspace() && !w.isInWorkspace(root) {
		w.env = append(slices.Clip(w.env), "GOWORK=off")
	}
	if canBeImported(w.importPath) && !env.IsStandard(w.importPath) {
		return nil
	}
	for w.folder != root && !canBeImported(w.importPath) {
		w.folder, w.importPath = filepath.Dir(w.folder), path.Dir(w.importPath)
	}
	w.dir, w.folder, w.importPath = root, filepath.Join(w.folder, "lplus_package"), w.importPath+"/lplus_package"
	return w.addFiles()
}

func canBeImported(path string) bool {
	return gopkg.IsImportable(path) && !slices.Contains(strings.Split(path, "/"), "vendor")
}

func (w *Workspace) isInWorkspace(root string) bool {
	out, _ := w.goCommand("list", "-m", "-f", "{{.Dir}}")
	return slices.ContainsFunc(strings.Split(out, "\n"), func(dir string) bool { return files.Same(strings.TrimSpace(dir), root) })
}

func (w *Workspace) addFiles() error {
	for _, file := range w.files {
		if err := w.Add(file.Name, file.Text); err != nil {
			return err
		}
	}
	return nil
}

// leastMinor is the version of Go to take for one that does not say.
const leastMinor = 22

func (w *Workspace) makeModule(env *gopkg.Env) error {
	w.dir = filepath.Join(w.temp, "module")
	w.folder, w.importPath = filepath.Join(w.dir, "program"), generated.ModulePath+"/program"
	w.env = append(env.Detached(), "GO111MODULE=on")
	// The module may have chosen another toolchain than the local one, which is what builds here.
	local := &gopkg.Env{}
	if err := os.MkdirAll(w.folder, 0o700); err != nil {
		return err
	}
	var err error
	if local.GOVERSION, err = w.goCommand("env", "GOVERSION"); err != nil {
		return fmt.Errorf("the go command does not work: %s", local.GOVERSION)
	}
	err = writeFile(filepath.Join(w.dir, "go.mod"), fmt.Appendf(nil, "module %s\n\ngo 1.%d\n", generated.ModulePath, max(local.Minor(), leastMinor)))
	for name, text := range lambdaplus.RuntimeSource() {
		err = cmp.Or(err, writeFile(filepath.Join(w.dir, "runtime", name), text))
	}
	return err
}
