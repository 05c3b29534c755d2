//go:build !unix

package repl

// saveMode leaves the mode to liner.
func saveMode() (restore func()) { return func() {} }
