// Package terminal tells what an output can show.
package terminal

import (
	"os"

	"golang.org/x/term"
)

// Is reports whether file is a terminal.
func Is(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// CanRedraw reports whether file is a terminal that knows escape codes.
func CanRedraw(file *os.File) bool { return Is(file) && os.Getenv("TERM") != "dumb" }

// HasColour reports whether colour is welcome on file.
func HasColour(file *os.File) bool { return CanRedraw(file) && os.Getenv("NO_COLOR") == "" }
