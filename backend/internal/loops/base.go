package loops

import "github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"

// baseCase is a cheap test at the top of a function, and the cheap result that it leads to.
type baseCase struct{ test, result *strict.Expr }

// A base case has at most so many nodes, and one function gets at most so many copies.
const (
	maxBaseCase = 10
	maxCopies   = 8
)

func findBaseCases(group []*strict.Func) map[*strict.Func]baseCase {
	isCheap := func(e *strict.Expr) bool {
		return e.Size() <= maxBaseCase && e.IsArithmetic(strict.If, strict.Tuple)
	}
	bases := map[*strict.Func]baseCase{}
	isExact := func(e *strict.Expr) bool { return e.IsOnNat() && e.Left().Type() == strict.Nat }
	for _, f := range group {
		switch body := f.Body; {
		case body.Op != strict.If || !isCheap(body.Test()) || body.Contains(isExact):
		case isCheap(body.Then()):
			bases[f] = baseCase{body.Test(), body.Then()}
		case isCheap(body.Else()):
			bases[f] = baseCase{strict.Not(body.Test()), body.Else()}
		}
	}
	return bases
}

// testBaseCases makes the recursive calls that are left in f test for the base
// case first. In a tree of calls about half are leaves, and those then cost no call.
//
//	fib(n - 1)   →   let m = n - 1 in if m < 2 then m else fib(m)
func testBaseCases(f *strict.Func, bases map[*strict.Func]baseCase) (changed bool) {
	copies := 0
	var visit func(*strict.Expr) *strict.Expr
	visit = func(e *strict.Expr) *strict.Expr {
		if e.IsSuspension() {
			return e
		}
		e = e.Map(visit)
		base, ok := bases[e.Func]
		if !ok || copies == maxCopies {
			return e
		}
		copies++
		params := e.Func.Params
		return strict.BindArguments(e, func(atoms []*strict.Expr) *strict.Expr {
			return strict.NewIf(base.test.Substitute(params, atoms), base.result.Substitute(params, atoms), e.With(atoms...))
		})
	}
	f.Body = visit(f.Body)
	return copies > 0
}
