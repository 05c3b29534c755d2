//go:build unix

package repl

import (
	"os"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// saveMode returns what gives the terminal its present mode back, for good. A signal may come while liner
// is changing the mode through standard input, so that is cut off from the terminal first.
func saveMode() (restore func()) {
	mode, err := term.GetState(unix.Stdin)
	return func() {
		keyboard, dupErr := unix.Dup(unix.Stdin)
		if err != nil || dupErr != nil {
			return
		}
		if null, err := os.Open(os.DevNull); err == nil {
			unix.Dup2(int(null.Fd()), unix.Stdin)
			null.Close()
		}
		term.Restore(keyboard, mode)
		unix.Close(keyboard)
	}
}
