package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
)

type object = map[string]any

type message struct {
	ID     json.RawMessage
	Method string
	Params publishedDiagnostics
	Result json.RawMessage
	Error  *struct{ Code int }
}

// client is an editor on a folder of its own.
type client struct {
	t           testing.TB
	dir         string
	in          io.WriteCloser
	messages    chan message
	ended       chan error
	texts       map[string]string
	diagnostics map[string][]diagnostic
	count       int
}

func newClient(t testing.TB, files map[string]string) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{t: t, dir: filepath.Join(t.TempDir(), "my äpp"), in: in, messages: make(chan message, 100), ended: make(chan error, 1),
		texts: map[string]string{}, diagnostics: map[string][]diagnostic{}}
	require.NoError(t, os.Mkdir(c.dir, 0o777))
	for name, text := range files {
		c.save(name, text)
	}
	go func() { c.ended <- Serve(context.Background(), serverIn, serverOut); serverOut.Close() }()
	go func() {
		for s := (&stream{in: bufio.NewReader(out)}); ; {
			var m message
			if s.ReadObject(&m) != nil {
				return
			}
			c.messages <- m
		}
	}()
	t.Cleanup(func() { in.Close() })
	c.call("initialize", object{"capabilities": object{}}, new(object))
	return c
}

func (c *client) save(name, text string) {
	c.texts[name] = text
	require.NoError(c.t, os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o666))
}

func (c *client) document(name string) object {
	return object{"uri": fileURI(filepath.Join(c.dir, name)), "text": c.texts[name], "version": c.count}
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	_, err := io.WriteString(c.in, framed(string(body)))
	require.NoError(c.t, err)
}

// await reads messages up to one that passes test.
func (c *client) await(test func(message) bool) message {
	for {
		select {
		case m := <-c.messages:
			if m.Method == "textDocument/publishDiagnostics" {
				c.diagnostics[filepath.Base(pathOf(m.Params.URI))] = m.Params.Diagnostics
			}
			if test(m) {
				return m
			}
		case <-time.After(2 * time.Minute):
			c.t.Fatal("the server is silent")
		}
	}
}

func (c *client) call(method string, params, result any) {
	c.count++
	c.send(object{"id": c.count, "method": method, "params": params})
	m := c.await(func(m message) bool { return string(m.ID) == fmt.Sprint(c.count) })
	require.Nil(c.t, m.Error, method)
	require.NoError(c.t, json.Unmarshal(m.Result, result))
}

// settle waits until the server has published all that it has to.
func (c *client) settle() { c.call("workspace/symbol", object{"query": "?"}, new(any)) }

func (c *client) open(name string) {
	c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": c.document(name)}})
	c.settle()
}

// place returns that of the ‸ in a piece of a file.
func (c *client) place(name, piece string) position {
	at := strings.Index(c.texts[name], strings.Replace(piece, "‸", "", 1))
	require.GreaterOrEqual(c.t, at, 0, piece)
	lines := strings.Split(c.texts[name][:at+max(strings.Index(piece, "‸"), 0)], "\n")
	return position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func (c *client) edit(name, old, new string) {
	change := object{"range": span{c.place(name, old), c.place(name, old+"‸")}, "text": new}
	c.texts[name] = strings.Replace(c.texts[name], old, new, 1)
	c.count++
	c.send(object{"method": "textDocument/didChange", "params": object{"textDocument": object{"uri": c.document(name)["uri"], "version": c.count}, "contentChanges": []any{change}}})
}

func (c *client) ask(method, name, piece string, result any) {
	c.call("textDocument/"+method, object{"textDocument": c.document(name), "position": c.place(name, piece), "context": object{"includeDeclaration": true}}, result)
}

// shown returns the file and the line of a location, with « » around its range.
func (c *client) shown(l location) string {
	name := filepath.Base(pathOf(l.URI))
	text, ok := c.texts[name]
	if !ok {
		saved, _ := os.ReadFile(pathOf(l.URI))
		text = string(saved)
	}
	start, end := offsetOf(text, l.Range.Start), offsetOf(text, l.Range.End)
	rest, _, _ := strings.Cut(text[end:], "\n")
	return name + ": " + strings.TrimSpace(text[strings.LastIndex(text[:start], "\n")+1:start]+"«"+text[start:end]+"»"+rest)
}

func (c *client) shownDiagnostics(name string) (all []string) {
	for _, d := range c.diagnostics[name] {
		all = append(all, fmt.Sprint(d.Severity, " ", c.shown(location{c.document(name)["uri"].(string), d.Range})))
	}
	return all
}
