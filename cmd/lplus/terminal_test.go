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
	"golang.org/x/sys/unix"
)

// session is a repl on a terminal of its own.
type session struct {
	*exec.Cmd
	t                *testing.T
	keyboard, device *os.File
	screen           *bufio.Reader
}

func startRepl(t *testing.T, cache string) *session {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skip("there is no terminal to be had: ", err)
	}
	t.Cleanup(func() { keyboard.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0))
	require.NoError(t, unix.IoctlSetWinsize(int(keyboard.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	number, err := unix.IoctlGetInt(int(keyboard.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	device, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	s := &session{Cmd: exec.Command("lplus", "repl"), t: t, keyboard: keyboard, device: device, screen: bufio.NewReader(keyboard)}
	s.Stdin, s.Stdout, s.Stderr, s.Env = device, device, device, append(os.Environ(), "TERM=xterm", "XDG_CACHE_HOME="+cache)
	require.NoError(t, s.Start())
	hangUp := time.AfterFunc(time.Minute, func() { s.Process.Kill(); device.Close() })
	t.Cleanup(func() { hangUp.Stop(); device.Close() })
	s.await("λ+> ")
	return s
}

func (s *session) await(text string) {
	for shown := ""; !strings.HasSuffix(shown, text); {
		r, _, err := s.screen.ReadRune()
		require.NoError(s.t, err, "waiting for %q after %q", text, shown)
		shown += string(r)
	}
}

func TestAPastedTabIsASpaceAndATypedOneCompletes(t *testing.T) {
	t.Parallel()
	s := startRepl(t, t.TempDir())
	for _, step := range [][2]string{
		{"def product (a b: Nat) = a * b\r", "\nλ+> "},
		{"product 6\t7\r", "\n42\r"},
		{"\x1b[200~product\t 6 8\t\x1b[201~\r", "\n48\r"},
		{"produ\t", "product"},
		{" 6 9\r", "\n54\r"},
	} {
		s.keyboard.WriteString(step[0])
		s.await(step[1])
	}
	s.keyboard.WriteString("exit\r")
	assert.NoError(t, s.Wait())
}

func TestAReplThatIsEndedRestoresTheTerminalAndKeepsItsHistory(t *testing.T) {
	t.Parallel()
	cache := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(cache, "lplus"), 0o777))
	old := "1 + 1\n" + strings.Repeat("1", 5000) + "\n\xff\n3 + 3\n"
	history := write(t, filepath.Join(cache, "lplus", "history"), old)
	s := startRepl(t, cache)
	s.keyboard.WriteString("4 + 4\r")
	s.await("\n8\r")
	require.NoError(t, s.Process.Signal(syscall.SIGTERM))
	assert.EqualError(t, s.Wait(), "exit status 130")
	mode, err := unix.IoctlGetTermios(int(s.device.Fd()), unix.TCGETS)
	require.NoError(t, err)
	assert.EqualValues(t, unix.ECHO|unix.ICANON|unix.ISIG, mode.Lflag&(unix.ECHO|unix.ICANON|unix.ISIG))
	assert.Equal(t, old+"4 + 4\n", readText(t, history))
}
