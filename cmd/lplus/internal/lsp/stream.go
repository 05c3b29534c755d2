package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// maxMessage leaves room for the largest source, with every character escaped.
const maxMessage = 8 * source.MaxBytes

// stream frames messages. The library's own framing ends the connection at a malformed one, where this answers it and goes on.
type stream struct {
	in      *bufio.Reader
	out     io.Writer
	writing sync.Mutex
}

// idleReader calls idle each time that it may have to wait.
type idleReader struct {
	io.Reader
	idle func()
}

func (r idleReader) Read(p []byte) (int, error) {
	r.idle()
	return r.Reader.Read(p)
}

// The header is found at the end of any line, so that what is left of a message with too short a length does not hide it.
var lengthHeader = regexp.MustCompile(`(?i)content-length:[ \t]*(\d+)\s*$`)

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		if err != nil {
			return err
		}
		fault := &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: "the message is not JSON"}
		if json.Valid(body) {
			if bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")) && json.Unmarshal(body, message) == nil {
				return nil
			}
			fault = &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the message is no request, notification or response"}
		}
		answer := struct {
			Version string          `json:"jsonrpc"`
			ID      json.RawMessage `json:"id"`
			Error   *jsonrpc2.Error `json:"error"`
		}{}
		_ = json.Unmarshal(body, &answer) // for its id, if it has one
		answer.Version, answer.Error = "2.0", fault
		if err := s.WriteObject(answer); err != nil {
			return err
		}
	}
}

// readBody passes over all that is not a header with a length that could be right.
func (s *stream) readBody() ([]byte, error) {
	for length := -1; ; {
		line, err := s.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		if match := lengthHeader.FindSubmatch(line); match != nil {
			if length, err = strconv.Atoi(string(match[1])); err != nil || length > maxMessage {
				length = -1
			}
		} else if length >= 0 && len(bytes.TrimSpace(line)) == 0 {
			return io.ReadAll(io.LimitReader(s.in, int64(length)))
		}
	}
}

func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

func (s *stream) Close() error { return nil }
