package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
)

// moveAttemptsUp puts the attempt on words into an export that would only call it, if nothing else does.
func moveAttemptsUp(roots []*strict.Func) {
	uses := map[*strict.Func]int{}
	for _, f := range strict.Reachable(roots) {
		for _, callee := range f.Callees() {
			uses[callee]++
		}
	}
	for _, root := range roots {
		call := root.Body
		if call.Op != strict.Call || call.Func.Body.Op != strict.Attempt || uses[call.Func] > 1 {
			continue
		}
		root.Body = strict.BindArguments(call, func(atoms []*strict.Expr) *strict.Expr {
			return wordLiterals(call.Func.Body.Substitute(call.Func.Params, atoms))
		})
	}
}

// wordLiterals spares small literals the test and the conversion, and tests nothing twice.
func wordLiterals(e *strict.Expr) *strict.Expr {
	switch e = e.Map(wordLiterals); {
	case e.Op == strict.ToWord && e.Operand().IsSmallLiteral():
		return strict.NewNumber(strict.Word, e.Operand().Value)
	case e.Op == strict.Attempt:
		var tested []*strict.Expr
		for _, arg := range e.MustFit() {
			if !arg.IsSmallLiteral() && !slices.ContainsFunc(tested, func(other *strict.Expr) bool { return strict.Same(arg, other) }) {
				tested = append(tested, arg)
			}
		}
		e.Args = append(e.Args[:2], tested...)
	}
	return e
}
