// Package answer is what the playground's page asks of the compiler. It needs no browser, so that it can be tested without one.
package answer

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"runtime"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/explain"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

const (
	fileName = "play.lp"
	// With more, a page is slow to draw, and a term that keeps growing nests too deep for a browser.
	maxSteps, maxOutput = 500, 1_000_000
)

// Request and Reply have their twins in web/protocol.ts.
type Request struct {
	Action     string `json:"action"`
	Source     string `json:"source"`
	Expression string `json:"expression"`
}

// Reply has whatever came before an error too.
type Reply struct {
	// Faults has the errors and the warnings of the source.
	Faults      []Fault         `json:"faults,omitempty"`
	Report      *explain.Report `json:"report,omitempty"`
	WordsRemark string          `json:"wordsRemark,omitempty"`
	Output      string          `json:"output,omitempty"`
	Error       string          `json:"error,omitempty"`
}

// Fault counts lines and characters from 1.
type Fault struct {
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

// Compiler has the Go that a program may import, and the part of it that can be called.
type Compiler struct {
	Importer  types.Importer
	Functions interp.Functions
}

// Answer never panics.
func (c Compiler) Answer(request Request) (reply Reply) {
	err := c.act(request, &reply)
	if err != nil {
		reply.Error = err.Error()
	}
	if faults := (frontend.Diagnostics{}); errors.As(err, &faults) {
		reply.add("error", faults)
	}
	reply.Output = source.Clip(reply.Output, maxOutput)
	return reply
}

func (r *Reply) add(severity string, faults frontend.Diagnostics) {
	for _, fault := range faults {
		if fault.File == fileName {
			r.Faults = append(r.Faults, Fault{fault.Line, fault.Column, severity, strings.TrimPrefix(fault.Message, "warning: ")})
		}
	}
}

func (c Compiler) act(request Request, reply *Reply) (err error) {
	defer opaque.Guard(&err)
	options, file := frontend.Options{Importer: c.Importer}, frontend.Source{Name: fileName, Text: []byte(request.Source)}
	program, err := frontend.CheckWith(options, file)
	if err != nil {
		return err
	}
	reply.add("warning", program.Warnings())
	if request.Action == "explain" {
		if len(opaque.Core(program).Exports()) > 0 {
			reply.WordsRemark = explain.WordsRemark
			reply.Report, err = explain.Program([]frontend.Source{file}, explain.Options{
				Options: options, Backend: func(*frontend.Program) backend.Options { return backend.Options{Package: "play"} },
			})
		}
		return err
	}
	asked, err := frontend.Expressions(program, frontend.Source{Name: "expression", Text: []byte(request.Expression)})
	if err != nil {
		return err
	}
	switch ctx := (yielding{context.Background()}); request.Action {
	case "evaluate":
		machine := interp.New(ctx)
		machine.Functions = c.Functions
		reply.Output, err = machine.Print(opaque.Core(asked).Exports()[0].Body)
	case "trace":
		var trace strings.Builder
		err = optimize.Reduce(ctx, &trace, asked, optimize.ReduceOptions{Trace: true, MaxSteps: maxSteps})
		reply.Output = trace.String()
	default:
		err = fmt.Errorf("there is no action %q", request.Action)
	}
	return err
}

// yielding lets a recursion go deep. A browser allows some 10,000 nested calls, but Go's WebAssembly
// gives them all back whenever a goroutine yields.
type yielding struct{ context.Context }

func (yielding) Err() error {
	runtime.Gosched()
	return nil
}
