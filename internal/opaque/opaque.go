// Package opaque is how the public stages hand a program on without exposing its trees.
package opaque

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/unparse"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Program is a checked λ+ program. It is immutable.
type Program struct {
	info Info
	// core gives the program as it prints. For an optimised one that is more work than a build needs.
	core func() *core.Program
	// toLower is the same program as the backend wants it: before the passes that it runs itself.
	toLower *core.Program
	// needed has the names of the externs that an answer may need, once a build has found them.
	needed atomic.Pointer[map[string]bool]
}

// Info is what a program keeps from its source, whatever is done to it.
type Info struct {
	Files    []string
	Warnings source.Diagnostics
	// Notes, if it is not nil, is where each stage writes down what it does.
	Notes *notes.Notes
}

// Wrap makes a program opaque.
func Wrap(program *core.Program, info Info) *Program {
	return Unfinished(program, func() *core.Program { return program }, info)
}

// Unfinished is Wrap for a program that finish takes further. That is done only if someone looks at it.
func Unfinished(program *core.Program, finish func() *core.Program, info Info) *Program {
	return &Program{info: info, core: sync.OnceValue(finish), toLower: program}
}

// Unwrap undoes Wrap.
func Unwrap(p *Program) (*core.Program, Info) { return p.core(), p.info }

// Core returns the trees of a program.
func Core(p *Program) *core.Program { return p.core() }

// ToLower is Unwrap for a stage that will simplify the program itself. The declarations
// that the source keeps are the same either way.
func ToLower(p *Program) (*core.Program, Info) { return p.toLower, p.info }

// Notes returns where the stages write down what they do to p, or nil.
func Notes(p *Program) *notes.Notes { return p.info.Notes }

// NeededExterns returns what find returns, which it calls only if no earlier call did.
func NeededExterns(p *Program, find func() map[string]bool) map[string]bool {
	if p.needed.Load() == nil {
		found := find()
		p.needed.Store(&found)
	}
	return *p.needed.Load()
}

// Warnings returns the doubts that the checker had.
func (p *Program) Warnings() source.Diagnostics { return p.info.Warnings }

// String returns the program as .lp source.
func (p *Program) String() string { return layout.Decls(unparse.Program(p.core())) }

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
