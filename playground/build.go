package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

var wasmEnv = []string{"GOOS=js", "GOARCH=wasm"}

// build makes the site in the folder dist, and returns its path. A failure leaves an older site as it was.
func build() (string, error) {
	if _, err := exec.LookPath("npm"); err != nil {
		return "", errors.New("the page is bundled with npm, which is not on the PATH; install Node.js 20 or later")
	}
	home, err := output("go", "list", "-f", "{{.Dir}}", generated.ModulePath+"/playground")
	if err != nil {
		return "", err
	}
	scratch, err := os.MkdirTemp(home, ".build")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	site, dist := filepath.Join(scratch, "site"), filepath.Join(home, "dist")
	if err := bundlePage(home, site); err != nil {
		return "", err
	}
	if err := buildCompiler(home, scratch, site); err != nil {
		return "", err
	}
	if err := os.RemoveAll(dist); err != nil {
		return "", err
	}
	return dist, os.Rename(site, dist)
}

func bundlePage(home, site string) error {
	// npm writes the first file when it has installed all of the second.
	installed, err := os.Stat(filepath.Join(home, "node_modules", ".package-lock.json"))
	if lock, _ := os.Stat(filepath.Join(home, "package-lock.json")); err != nil || lock != nil && lock.ModTime().After(installed.ModTime()) {
		if err := run(home, nil, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"); err != nil {
			return err
		}
	}
	return run(home, nil, "npm", "run", "--silent", "bundle", "--", "--outdir="+site)
}

func buildCompiler(home, scratch, site string) error {
	loaded, err := loadLibrary()
	if err != nil {
		return err
	}
	source, err := librarySource(loaded)
	if err != nil {
		return err
	}
	goRoot, err := output("go", "env", "GOROOT")
	if err != nil {
		return err
	}
	support, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	added, overlayPath := filepath.Join(scratch, "library.go"), filepath.Join(scratch, "overlay.json")
	overlay, _ := json.Marshal(struct{ Replace map[string]string }{map[string]string{filepath.Join(home, "compiler", "library.go"): added}})
	for path, text := range map[string][]byte{added: source, overlayPath: overlay, filepath.Join(site, "wasm_exec.js"): support} {
		if err := os.WriteFile(path, text, 0o666); err != nil {
			return err
		}
	}
	return run(home, wasmEnv, "go", "build", "-overlay", overlayPath, "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(site, "lplus.wasm"), "./compiler")
}

func run(dir string, env []string, name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return nil
}

func output(name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return strings.TrimSpace(string(text)), nil
}
