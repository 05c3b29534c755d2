// Package weblog summarises a server's log as it streams by. It shows a loop over an iterator that can be read only once.
package weblog

import (
	"bufio"
	"iter"
)

//go:generate go tool lplus build weblog.lp

// Lines returns the lines that are left in a scanner. Ask the scanner for its Err afterwards.
func Lines(scanner *bufio.Scanner) iter.Seq[string] {
	return func(yield func(string) bool) {
		for scanner.Scan() && yield(scanner.Text()) {
		}
	}
}
