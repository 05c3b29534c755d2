//go:build unix

// Command compiler times "lplus build" on generated programs, beside "go build" of its output.
//
//	go run ./examples/bench/compiler
package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/figures"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "compiler:", err)
		os.Exit(1)
	}
}

func run() error {
	folder, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	lplus := filepath.Join(folder, "lplus")
	if _, _, err := measure("", "go", "build", "-o", lplus, generated.ModulePath+"/cmd/lplus"); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "go.mod"), []byte("module large\n\ngo 1.25\n"), 0o666); err != nil {
		return err
	}
	fmt.Println("| program | lplus build | memory | lines of Go | go build |\n| --- | --: | --: | --: | --: |")
	for _, p := range []struct {
		name, source string
		buildsGo     bool
	}{
		// Smallest first, since a child's peak memory counts what this process had when it started it.
		{"16 entangled results", wideProgram(16), true},
		{"64 entangled results", wideProgram(64), true},
		{"1,000 lines", longProgram(1000), true},
		{"10,000 lines", longProgram(10_000), true},
		{"100,000 lines", longProgram(100_000), false},
	} {
		if err := os.WriteFile(filepath.Join(folder, "large.lp"), []byte(p.source), 0o666); err != nil {
			return err
		}
		best, memory := time.Duration(1<<62), int64(0)
		for runs, start := 0, time.Now(); runs < 3 && time.Since(start) < 20*time.Second; runs++ {
			elapsed, used, err := measure(folder, lplus, "build", "large.lp", "--package", "large", "--standalone")
			if err != nil {
				return err
			}
			best, memory = min(best, elapsed), max(memory, used)
		}
		goTime := "-"
		if p.buildsGo {
			// The folder is new, so the build cache has the standard library but not this package.
			elapsed, _, err := measure(folder, "go", "build", ".")
			if err != nil {
				return err
			}
			goTime = figures.Time(float64(elapsed))
		}
		output, _ := os.ReadFile(filepath.Join(folder, "large_lp.go"))
		fmt.Printf("| %s | %s | %d MiB | %d | %s |\n", p.name, figures.Time(float64(best)), memory>>20, bytes.Count(output, []byte("\n")), goTime)
	}
	return nil
}

// measure returns the time that a command takes, and its peak memory in bytes.
func measure(folder string, args ...string) (time.Duration, int64, error) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = folder
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return 0, 0, fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, out)
	}
	memory := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		memory *= 1024
	}
	return time.Since(start), memory, nil
}
