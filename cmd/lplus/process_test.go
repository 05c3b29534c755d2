//go:build linux

package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

const endless = "def count (n: Nat) : Nat = ifZ n 0 (count (n - 1))\ndef tree (n: Nat) : Nat = ifZ n 1 (tree (n - 1) + tree (n - 2))\n"

// running returns the processes whose command lines mention text.
func running(text string) (found []string) {
	paths, _ := filepath.Glob("/proc/[0-9]*/cmdline")
	for _, path := range paths {
		if line, _ := os.ReadFile(path); strings.Contains(string(line), text) {
			found = append(found, string(line))
		}
	}
	return found
}

func TestInterruptLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	path := write(t, filepath.Join(t.TempDir(), "endless.lp"), endless)
	for _, stage := range []string{"-overlay", "program.exe\x00"} {
		temp := t.TempDir()
		cmd := exec.Command("lplus", "run", path, "-e", "tree 99")
		cmd.Env = append(os.Environ(), "TMPDIR="+temp)
		require.NoError(t, cmd.Start())
		require.Eventually(t, func() bool {
			all := running(temp)
			return strings.Contains(strings.Join(all, ""), stage) && strings.Contains(all[0], "-overlay") == (stage == "-overlay")
		}, 2*time.Minute, 10*time.Millisecond)
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
		assert.EqualError(t, cmd.Wait(), "exit status 130")
		left, _ := os.ReadDir(temp)
		assert.Empty(t, left)
		assert.Eventually(t, func() bool { return running(temp) == nil }, time.Minute, 10*time.Millisecond)
	}
}

func TestInterruptKeepsTheReplsDefinitions(t *testing.T) {
	t.Parallel()
	cmd := exec.Command("lplus", "repl")
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	errs, _ := cmd.StderrPipe()
	require.NoError(t, cmd.Start())
	answers, stopped := bufio.NewReader(out), make(chan string)
	fmt.Fprint(in, endless+"tree 1\ntree 99\n")
	first, _ := answers.ReadString('\n')
	go func() {
		line, _ := bufio.NewReader(errs).ReadString('\n')
		stopped <- line
	}()
	// One that comes before the evaluation starts is ignored, so send until one is heard.
	for message := ""; message == ""; {
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
		select {
		case message = <-stopped:
			assert.Equal(t, "interrupted\n", message)
		case <-time.After(time.Second):
		}
	}
	fmt.Fprint(in, "count 3\n")
	second, _ := answers.ReadString('\n')
	in.Close()
	assert.Equal(t, "2\n0\n", first+second)
	assert.NoError(t, cmd.Wait())
}

func TestUnchangedOutputIsNotRewritten(t *testing.T) {
	folder := t.TempDir()
	path, output := write(t, filepath.Join(folder, "a.lp"), "export def a : Nat = 1"), filepath.Join(folder, "a_lp.go")
	lplus("build", path)
	before, err := os.Stat(output)
	require.NoError(t, err)
	lplus("build", path)
	after, _ := os.Stat(output)
	assert.True(t, os.SameFile(before, after) && before.ModTime().Equal(after.ModTime()))
}

func TestFailedWriteLeavesTheOldOutput(t *testing.T) {
	folder := t.TempDir()
	path, output := write(t, filepath.Join(folder, "a.lp"), "export def a : Nat = 1"), filepath.Join(folder, "a_lp.go")
	lplus("build", path)
	old := readText(t, output)
	write(t, path, readText(t, "../../examples/bench/kernels.lp"))
	// The limit on the size of a file stands in for a full disk.
	out, err := exec.Command("sh", "-c", `ulimit -f 2; exec lplus build "$0"`, path).CombinedOutput()
	assert.Error(t, err)
	assert.Contains(t, string(out), "cannot write")
	assert.Equal(t, old, readText(t, output))
	left, _ := os.ReadDir(folder)
	assert.Len(t, left, 2)
}

func TestEvalDepth(t *testing.T) {
	gotest.SkipIfShort(t, "fills GiB of stack")
	t.Parallel()
	path := write(t, filepath.Join(t.TempDir(), "deep.lp"),
		"def sum (n acc: Nat) : Nat = ifZ n acc (1 + sum (n - 1) (acc + 1))\ndef spin (n: Nat) : Nat = spin (n + 1)")
	cmd := exec.Command("lplus", "eval", path, "-e", "sum 1000000 0", "-e", "spin 0")
	out, err := cmd.CombinedOutput()
	assert.EqualError(t, err, "exit status 1")
	assert.Equal(t, "2000000\nlplus: recursion is past the depth limit\n", string(out))
	assert.Less(t, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss), int64(4<<20))
}

func TestLimitsComeWithinTwoGibibytes(t *testing.T) {
	gotest.SkipIfShort(t, "checks files of many MiB")
	t.Parallel()
	folder := t.TempDir()
	for text, want := range map[string]string{
		strings.Repeat("// a comment\n", 1<<20) + "def f = " + strings.Repeat("(", 5000) + "1" + strings.Repeat(")", 5000): "1\n",
		"def f = " + strings.Repeat("(", 24_000) + "1" + strings.Repeat(")", 24_000):                                       "1\n",
		"def f = " + strings.Repeat("(", 10<<20):                                                                           "limit",
		strings.Repeat(" ", 40<<20):                                                                                        "limit",
	} {
		out, _ := exec.Command("sh", "-c", `ulimit -d 2097152; exec lplus eval "$0" -e f`, write(t, filepath.Join(folder, "big.lp"), text)).CombinedOutput()
		assert.Contains(t, string(out), want)
		assert.Less(t, len(out), 1000)
	}
}
