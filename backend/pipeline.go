package backend

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/blocks"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/depth"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/large"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/loops"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/motion"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/plan"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/ranges"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
)

// These bound how often lets move into branches, how often a first step is unfolded, and how many plans are made in all.
const (
	maxMoves   = 3
	maxUnfolds = 1
	maxPlans   = 16
)

// compile is the whole way from the exports to the functions that emit writes.
// It also returns the names of the externs that those call.
func compile(b *boundary.Boundary, naive bool, log *log) ([]*strict.Func, map[string]bool) {
	roots := lowerExports(b)
	var functions []*strict.Func
	if naive {
		functions = plan.Analyse(roots, false).Functions()
		strict.VerifyAfter("plan", functions)
	} else {
		functions = optimisedPlan(roots, log).Functions()
		strict.VerifyAfter("plan", functions)
		optimise(functions, log)
		log.finish(functions)
	}
	depth.Guard(functions, b.IsSmall)
	strict.VerifyAfter("depth", functions)
	return functions, calledExterns(roots)
}

type pass struct {
	name  string
	roles []strict.Role
	run   func(*strict.Func) (changed bool)
}

// These are what is done to each function once the loops are made, in this order. The first decide how often the data is gone over.
var fusingPasses = []pass{
	{"fuse", allRoles, loops.Fuse},
	{"build strings", allRoles, loops.BuildStrings},
	{"count turns", allRoles, loops.CountTurns},
}

var passes = []pass{
	{"leave early", allRoles, loops.LeaveEarly},
	{"guard extremes", allRoles, loops.GuardExtremes},
	{"count by library", allRoles, blocks.CountByLibrary},
	{"check bounds once", allRoles, blocks.CheckBoundsOnce},
	{"tabulate", allRoles, blocks.Tabulate},
	{"count without branches", allRoles, blocks.CountWithoutBranches},
	{"unroll", allRoles, blocks.Unroll},
	{"share tests", allRoles, loops.ShareTests},
	{"drop settled extremes", allRoles, loops.DropSettledExtremes},
	{"skip ahead", allRoles, loops.SkipAhead},
	{"drop checks", []strict.Role{strict.WordRole}, ranges.DropChecks},
	{"narrow", []strict.Role{strict.BarredRole}, ranges.Narrow},
	{"narrow formula", []strict.Role{strict.OnlyRole}, ranges.NarrowFormula},
	{"guess", exactRoles, large.Guess},
	{"gather factors", exactRoles, large.GatherFactors},
	{"in place", exactRoles, large.UpdateInPlace},
	{"reduce products", allRoles, ranges.ReduceProducts},
	{"spare last product", []strict.Role{strict.WordRole}, ranges.SpareLastProduct},
	{"keep thunks local", allRoles, plan.KeepThunksLocal},
}

var (
	exactRoles = []strict.Role{strict.OnlyRole, strict.ExactRole, strict.BarredRole, strict.MixedRole}
	allRoles   = append([]strict.Role{strict.WordRole}, exactRoles...)
)

func optimise(roots []*strict.Func, log *log) {
	log.seeStrict(roots)
	loops.Make(roots, log.onStrict)
	strict.VerifyAfter("loops", roots)
	run(fusingPasses, roots, log)
	log.countPasses(roots)
	run(passes, roots, log)
	plan.ReportOverflows(roots, log.onStrict)
	strict.VerifyAfter("report overflow", roots)
}

func run(passes []pass, roots []*strict.Func, log *log) {
	for _, pass := range passes {
		for _, f := range strict.Reachable(roots) {
			if slices.Contains(pass.roles, f.Role) && pass.run(f) {
				log.onStrict(pass.name, f)
			}
		}
		strict.VerifyAfter(pass.name, roots)
	}
}

func lowerExports(b *boundary.Boundary) []*flat.Func {
	entries := make([]*core.Def, len(b.Exports))
	for i, export := range b.Exports {
		entries[i] = export.Entry
	}
	return lower.Roots(entries)
}

// optimisedPlan simplifies roots, and plans them. Where moving a let or
// splitting a loop would make a better plan, it goes round again.
func optimisedPlan(roots []*flat.Func, log *log) *plan.Plan {
	log.seeFlat(roots)
	simplifier, trace := simplify.New(roots, log.simplified), log.onFlat
	for moves, unfolds, plans := 0, 0, 1; ; plans++ {
		if simplifier.Run(); plans == 1 && motion.Run(roots, trace) {
			simplifier.Run()
		}
		switch p := plan.Analyse(roots, true); {
		case plans == maxPlans:
			return p
		case p.AddRiders():
		case p.ReverseAccumulators(simplifier.Room(), trace):
		case unfolds < maxUnfolds && p.UnfoldCalls(simplifier.Room(), trace):
			unfolds++
		case moves < maxMoves && p.MoveIntoBranches(simplifier.Room()):
			moves++
		case !p.ShapeLoops(simplifier.Room()):
			return p
		}
	}
}
