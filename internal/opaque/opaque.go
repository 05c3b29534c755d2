// Package opaque is how the public stages hand a program on without exposing its trees.
package opaque

import (
	"fmt"
	"runtime/debug"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/unparse"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Program is a checked λ+ program. It is immutable.
type Program struct {
	core *core.Program
	info Info
}

// Info is what a program keeps from its source, whatever is done to it.
type Info struct {
	Files    []string
	Warnings source.Diagnostics
}

// Wrap makes a program opaque.
func Wrap(program *core.Program, info Info) *Program { return &Program{program, info} }

// Unwrap undoes Wrap.
func Unwrap(p *Program) (*core.Program, Info) { return p.core, p.info }

// Core returns the trees of a program.
func Core(p *Program) *core.Program { return p.core }

// Warnings returns the doubts that the checker had.
func (p *Program) Warnings() source.Diagnostics { return p.info.Warnings }

// String returns the program as .lp source.
func (p *Program) String() string { return layout.Decls(unparse.Program(p.core)) }

// InternalError is a fault of the compiler itself.
type InternalError struct {
	Cause string
	// Stack is where it happened, for a report. Error leaves it out.
	Stack string
}

func (e *InternalError) Error() string {
	return "internal error: " + e.Cause + "\nThis is a fault in lambdaplus, not in your program. Please report it, with the source that shows it."
}

// Guard, when deferred, turns a panic into an InternalError.
func Guard(err *error) {
	if fault := recover(); fault != nil {
		*err = &InternalError{source.Clip(fmt.Sprint(fault), 300), string(debug.Stack())}
	}
}
