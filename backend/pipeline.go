package backend

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/loops"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/plan"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
)

// maxMoves bounds how often lets move into branches, since each move means a new plan.
const maxMoves = 3

// compile is the whole way from the exports to the functions that emit writes.
// It also returns the names of the externs that those call.
func compile(b *boundary.Boundary, options Options) ([]*strict.Func, map[string]bool) {
	roots := lowerExports(b)
	var functions []*strict.Func
	if options.Naive {
		functions = plan.Analyse(roots, false).Functions()
	} else {
		functions = optimisedPlan(roots).Functions()
	}
	strict.VerifyAfter("plan", functions)
	if !options.Naive {
		loops.Optimise(functions, func(pass string, in *strict.Func) {
			if options.Trace != nil {
				options.Trace(pass, in.Name)
			}
		})
	}
	loops.Guard(functions, b.IsSmall)
	return functions, calledExterns(roots)
}

func lowerExports(b *boundary.Boundary) []*flat.Func {
	entries := make([]*core.Def, len(b.Exports))
	for i, export := range b.Exports {
		entries[i] = export.Entry
	}
	return lower.Roots(entries)
}

// optimisedPlan simplifies roots, and plans them. Where the plan has a thunk that moving a let would save, it goes round again.
func optimisedPlan(roots []*flat.Func) *plan.Plan {
	simplifier := simplify.New(roots, nil)
	for moves := 0; ; moves++ {
		simplifier.Run()
		if p := plan.Analyse(roots, true); moves == maxMoves || !p.MoveIntoBranches(simplifier.Room()) {
			return p
		}
	}
}
