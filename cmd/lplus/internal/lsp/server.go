// Package lsp is the language server. It takes one message at a time, and checks a whole program again after its edits.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
)

type server struct {
	// The mutex guards all of it, since what an export cuts is worked out beside the messages.
	sync.Mutex
	ctx                       context.Context
	conn                      *jsonrpc2.Conn
	isInitialised, isShutDown bool
	hasExited                 bool
	workspace
	fading
}

// Serve answers a client until that says exit, or closes its end.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	// Each check makes much garbage on a small heap, where the default setting collects all the time.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	s := &server{ctx: ctx, workspace: newWorkspace()}
	// Edits that are waiting are all made before any is checked.
	reader := bufio.NewReaderSize(idleReader{in, func() { s.locked(s.refresh) }}, 1<<16)
	s.Lock()
	s.conn = jsonrpc2.NewConn(ctx, &stream{in: reader, out: out}, jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed())
	s.Unlock()
	<-s.conn.DisconnectNotify()
	s.Lock()
	defer s.Unlock()
	if s.hasExited && !s.isShutDown {
		return errors.New("the editor said exit, with no shutdown before it")
	}
	return ctx.Err()
}

// locked runs work that answers no request, and outlives a fault in it.
func (s *server) locked(work func()) {
	s.Lock()
	defer s.Unlock()
	if err := guarded(work); err != nil {
		fmt.Fprintln(os.Stderr, "lplus:", err)
	}
}

func guarded(work func()) (err error) {
	defer opaque.Guard(&err)
	work()
	return nil
}

func (s *server) handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	if request.Method == "shutdown" {
		s.working.Wait()
	}
	s.Lock()
	defer s.Unlock()
	switch {
	case request.Method == "exit":
		s.hasExited = true
		return nil, s.conn.Close()
	case request.Method == "initialize":
		s.isInitialised = true
		return json.RawMessage(capabilities), nil
	case !s.isInitialised:
		return nil, &jsonrpc2.Error{Code: serverNotInitialized, Message: "initialize comes first"}
	case s.isShutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has been shut down"}
	case methods[request.Method] == nil && request.Notif:
		return nil, nil
	case methods[request.Method] == nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no method " + request.Method}
	}
	var p params
	if request.Params != nil {
		if err := json.Unmarshal(*request.Params, &p); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
	}
	if err := guarded(func() { result = methods[request.Method](s, p) }); err != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()}
	}
	return result, nil
}

// method returns what the library is to write as JSON.
type method func(*server, params) any

var methods = map[string]method{
	"shutdown":                        notification((*server).shutDown),
	"textDocument/didOpen":            notification((*server).open),
	"textDocument/didChange":          notification((*server).change),
	"textDocument/didClose":           notification((*server).close),
	"textDocument/didSave":            notification((*server).reread),
	"workspace/didChangeWatchedFiles": notification((*server).reread),
	"textDocument/hover":              atCursor(cursor.hover),
	"textDocument/definition":         atCursor(cursor.definition),
	"textDocument/references":         atCursor(cursor.references),
	"textDocument/documentHighlight":  atCursor(cursor.highlights),
	"textDocument/codeAction":         atCursor(cursor.actions),
	"textDocument/completion":         atCursor(cursor.completions),
	"textDocument/documentSymbol":     atCursor(cursor.symbols),
	"textDocument/formatting":         atCursor(cursor.formatted),
	"workspace/symbol":                func(s *server, p params) any { return s.allSymbols(p.Query) },
}

func notification(act func(*server, params)) method {
	return func(s *server, p params) any { act(s, p); return nil }
}

// atCursor makes a method that answers null for a document which is not open.
func atCursor[Result any](answer func(cursor) Result) method {
	return func(s *server, p params) any {
		s.refresh()
		if c, ok := s.cursorAt(p); ok {
			return answer(c)
		}
		return nil
	}
}

func (s *server) shutDown(params) {
	s.refresh()
	s.isShutDown = true
}
