// Package optimize rewrites a checked program into one that has the same answers
// and does less work. It is the second of three stages, between frontend and backend.
package optimize

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/project"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/raise"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// Options adjusts Program. The zero Options is what "lplus build" uses.
type Options struct {
	// KeepAll keeps every definition under its name. Otherwise only the exports are sure to remain.
	KeepAll bool
	// RulesOnly stops after the paper's rules.
	RulesOnly bool
	// Trace, if it is not nil, is called for each step.
	Trace func(Step)
}

// Program returns the optimised form of program, which it leaves unchanged.
// Its only error is a *frontend.InternalError.
func Program(program *frontend.Program, options Options) (_ *frontend.Program, err error) {
	defer opaque.Guard(&err)
	source, info := opaque.Unwrap(program)
	// Externs stay even if unused, since the backend checks every binding.
	keep := func(def *core.Def) bool {
		return def.At.File != nil && (options.KeepAll || def.Export || def.Extern != nil)
	}
	ruleTrace, passTrace := traces(source, options.Trace)

	var projected *core.Program
	if info.Notes != nil {
		projected = projectWithNotes(source, keep, info.Notes)
	} else {
		projected = project.Program(source, keep, ruleTrace)
	}
	if options.RulesOnly {
		return opaque.Wrap(projected, info), nil
	}
	// A build runs the later passes on its own way to Go, so here they wait until the program is looked at.
	optimised := opaque.Unfinished(projected, func() *core.Program { return laterPasses(projected, keep, ruleTrace, passTrace) }, info)
	if options.KeepAll || options.Trace != nil {
		opaque.Core(optimised)
	}
	return optimised, nil
}

// laterPasses simplifies the flat form of program, and turns that back into terms.
func laterPasses(program *core.Program, keep func(*core.Def) bool, ruleTrace project.Trace, trace simplify.Trace) *core.Program {
	program = instance.Program(program, func(in *core.Def, before, after core.Term) {
		if ruleTrace != nil {
			ruleTrace(rules.Instantiate, in, before, after)
		}
	})
	kept := program.WithDefs(slices.DeleteFunc(slices.Clone(program.Defs), func(def *core.Def) bool { return !keep(def) }))
	roots := lower.Roots(slices.DeleteFunc(slices.Clone(kept.Defs), func(def *core.Def) bool { return def.Extern != nil }))
	simplify.New(roots, trace).Run()
	raised := raise.Program(kept, roots, kept.Names())
	raised.Generalise()
	return raised
}
