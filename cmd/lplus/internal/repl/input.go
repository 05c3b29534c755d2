package repl

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/peterh/liner"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
)

// lineReader is a terminal or a pipe.
type lineReader interface {
	// line returns errAborted for Ctrl-C, and io.EOF at the end.
	line(prompt string) (string, error)
	// continues reports that an indented line is already waiting.
	continues() bool
	close()
}

var errAborted = liner.ErrPromptAborted

type pipe struct{ *bufio.Reader }

func newPipe(in io.Reader) pipe { return pipe{bufio.NewReaderSize(in, 1<<20)} }

func (p pipe) line(string) (string, error) {
	line, err := p.ReadString('\n')
	if err != nil && line == "" {
		return "", io.EOF
	}
	return strings.TrimRight(line, "\r\n"), nil
}

func (p pipe) continues() bool {
	next, _ := p.Peek(min(p.Buffered(), 1))
	return string(next) == " " || string(next) == "\t"
}

func (pipe) close() {}

type editor struct {
	*liner.State
	history string // the file, or "" if there is no place for one
	closing sync.Once
	restore func()
}

func newEditor(complete liner.WordCompleter) *editor {
	e := &editor{restore: saveMode(), State: newLiner()}
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(complete)
	if folder, err := os.UserCacheDir(); err == nil {
		e.readHistory(filepath.Join(folder, "lplus", "history"))
	}
	return e
}

// readHistory does not leave it to liner, which gives up at a long line.
func (e *editor) readHistory(path string) {
	text, err := os.ReadFile(path)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		e.history = path
	}
	for line := range strings.Lines(string(text)) {
		e.AppendHistory(strings.TrimRight(line, "\r\n"))
	}
}

func (e *editor) line(prompt string) (string, error) {
	line, err := e.Prompt(prompt)
	switch {
	case err == nil && strings.TrimSpace(line) != "":
		e.AppendHistory(line)
	case err != nil && !errors.Is(err, errAborted):
		fmt.Println()
		return "", io.EOF
	}
	return line, err
}

func (*editor) continues() bool { return false }

func (e *editor) close() {
	e.closing.Do(func() {
		e.Close()
		e.restore()
		markPastes(false)
		var text bytes.Buffer
		if e.WriteHistory(&text); e.history != "" {
			files.Write(files.File{Path: e.history, Text: text.Bytes()}) // history is not worth an error
		}
	})
}
