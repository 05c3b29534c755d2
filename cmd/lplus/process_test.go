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

func TestAnIgnoredHangUpStaysIgnored(t *testing.T) {
	t.Parallel()
	cmd := exec.Command("sh", "-c", `trap "" HUP; exec lplus repl`)
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	require.NoError(t, cmd.Start())
	answers := bufio.NewReader(out)
	for i := range 20 {
		fmt.Fprintln(in, i)
		answer, _ := answers.ReadString('\n')
		require.Equal(t, fmt.Sprintln(i), answer)
		require.NoError(t, cmd.Process.Signal(syscall.SIGHUP))
	}
	in.Close()
	assert.NoError(t, cmd.Wait())
}

// Ctrl-Z goes to a group of processes.
func TestTheProgramThatRunsIsInTheCommandsGroup(t *testing.T) {
	gotest.SkipIfShort(t, "builds a program")
	t.Parallel()
	path := write(t, filepath.Join(t.TempDir(), "group.lp"), `import "syscall"`)
	stdout, stderr, _ := lplus("run", path, "-e", "syscall.Getpgrp")
	assert.Equal(t, fmt.Sprintln(syscall.Getpgrp()), stdout, stderr)
}

func TestPathsAndCommentsThatAreNotUTF8(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(t.TempDir(), "caf\xe9")
	require.NoError(t, os.Mkdir(folder, 0o777))
	path := write(t, filepath.Join(folder, "a.lp"), "// один\nexport def one : int = 1\n// два, caf\xe9\nexport def two : int = 2\n// \xe9 is no doc\n\ndef three = 3")
	output := filepath.Join(folder, "\xe9.go")
	_, stderr, status := lplus("build", path, "--package", "p", "-o", output)
	assert.Zero(t, status)
	assert.Contains(t, stderr, "a.lp:3:12: warning: this doc comment is not UTF-8")
	assert.Equal(t, 1, strings.Count(stderr, "warning"))
	assert.Regexp(t, "(?s)// один\n.*// два, café\n", readText(t, output))
}

func TestLoadForgetsWhatIsGone(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write(t, filepath.Join(folder, "a.lp"), "def a = 1\ndef b = 2")
	write(t, filepath.Join(folder, "c.lp"), "def c = 3")
	link := filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(folder, link))
	cmd := exec.Command("lplus", "repl", "a.lp", "c.lp")
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	cmd.Dir, cmd.Stderr = folder, cmd.Stdout
	require.NoError(t, cmd.Start())
	answers := bufio.NewReader(out)
	ask := func(entries string) (answer string) {
		fmt.Fprint(in, entries+"\n404\n")
		for line := ""; line != "404\n"; answer += line {
			var err error
			line, err = answers.ReadString('\n')
			require.NoError(t, err)
		}
		return answer
	}
	assert.Equal(t, "6\n404\n", ask("a + b + c"))
	write(t, filepath.Join(folder, "a.lp"), "def a = 5")
	assert.Contains(t, ask(":load "+link+"/./a.lp\nb"), `unknown name "b"`)
	assert.Equal(t, "8\n404\n", ask("a + c"))
	require.NoError(t, os.Remove(filepath.Join(folder, "c.lp")))
	assert.Contains(t, ask(":load "+link+"/\nc"), `unknown name "c"`)
	in.Close()
	assert.NoError(t, cmd.Wait())
}
