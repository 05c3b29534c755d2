package optimize

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/unparse"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/project"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// Step is one rule firing, or one act of a later pass.
type Step struct {
	// Name is that of the rule or the pass.
	Name string
	// Rule tells a rewrite rule from a later pass.
	Rule bool
	// In names the definition that it concerns.
	In string
	// Before and After are the redex and its result as source text, if this is
	// a rule and they are short enough to read.
	Before, After string
}

// maxShown is the largest redex that a Step shows, in nodes.
const maxShown = 40

func traces(program *core.Program, report func(Step)) (project.Trace, simplify.Trace) {
	if report == nil {
		return nil, nil
	}
	printer := unparse.NewPrinter(program)
	show := func(t core.Term) string {
		term, _ := printer.Term(t, nil)
		return layout.Line(term)
	}
	ruleTrace := func(rule rules.Name, in *core.Def, before, after core.Term) {
		step := Step{Name: string(rule), Rule: true, In: in.Name}
		if !core.Exceeds(before, maxShown) && !core.Exceeds(after, 2*maxShown) {
			step.Before, step.After = show(before), show(after)
		}
		report(step)
	}
	return ruleTrace, func(pass simplify.Pass, f *flat.Func) { report(Step{Name: string(pass), In: f.Name}) }
}

// projectWithNotes notes for each export the rules that fire in it, and in all that it then uses.
func projectWithNotes(program *core.Program, keep func(*core.Def) bool, n *notes.Notes) *core.Program {
	fired := map[*core.Def]notes.Names{}
	projected := project.Program(program, keep, func(rule rules.Name, in *core.Def, _, _ core.Term) {
		names := fired[in]
		names.Add(string(rule))
		fired[in] = names
	})
	for _, export := range projected.Exports() {
		for _, def := range graph.Reachable([]*core.Def{export}, (*core.Def).Uses) {
			if n.Export(export.Name).Rules.Add(fired[def]...); def.Body != nil && core.HasInstances(def.Body) {
				n.Export(export.Name).Rules.Add(string(rules.Instantiate))
			}
		}
	}
	return projected
}
