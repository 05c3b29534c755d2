package repl

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"

	"github.com/peterh/liner"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
)

// liner takes every tab for a request to complete, so those in pasted text become spaces before it sees them.

// A terminal that is asked to puts these around a paste.
const pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

// newLiner returns an editor that reads the terminal through dropPastedTabs. On Windows it reads the console in its own way.
func newLiner() *liner.State {
	filtered, sink, err := os.Pipe()
	if err != nil || runtime.GOOS == "windows" {
		return liner.NewLiner()
	}
	keyboard := os.Stdin
	os.Stdin = filtered
	defer func() { os.Stdin = keyboard }()
	go func() {
		defer sink.Close()
		dropPastedTabs(sink, keyboard)
	}()
	markPastes(true)
	return liner.NewLiner()
}

func markPastes(on bool) {
	if runtime.GOOS != "windows" && terminal.CanRedraw(os.Stdout) {
		fmt.Print(map[bool]string{true: "\x1b[?2004h", false: "\x1b[?2004l"}[on])
	}
}

// hastyTabs are those that come with more text straight after them, which no one can have typed.
var hastyTabs = regexp.MustCompile(`\t+([^\s\x00-\x1f])`)

func dropPastedTabs(to io.Writer, from io.Reader) {
	buffer, inPaste := make([]byte, 1<<16), false
	for {
		n, err := from.Read(buffer)
		for rest, found := buffer[:n], true; found; inPaste = inPaste != found {
			var text []byte
			if inPaste {
				text, rest, found = bytes.Cut(rest, []byte(pasteEnd))
				text = bytes.ReplaceAll(text, []byte("\t"), []byte(" "))
			} else {
				text, rest, found = bytes.Cut(rest, []byte(pasteStart))
				text = hastyTabs.ReplaceAll(text, []byte(" $1"))
			}
			to.Write(text) // if the editor has gone, so will the process
		}
		if err != nil {
			return
		}
	}
}
