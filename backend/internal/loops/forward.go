package loops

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
		root.Body = bindArguments(call, func(atoms []*strict.Expr) *strict.Expr {
			return wordLiterals(call.Func.Body.Substitute(call.Func.Params, atoms))
		})
	}
}

// bindArguments returns use of an atom for each argument of call.
func bindArguments(call *strict.Expr, use func([]*strict.Expr) *strict.Expr) *strict.Expr {
	var bind func(atoms []*strict.Expr) *strict.Expr
	bind = func(atoms []*strict.Expr) *strict.Expr {
		if i := len(atoms); i < len(call.Args) {
			return strict.Bind(call.Func.Params[i].Name, call.Args[i], func(arg []*strict.Expr) *strict.Expr { return bind(append(atoms, arg...)) })
		}
		return use(atoms)
	}
	return bind(nil)
}

// wordLiterals spares small literals the test and the conversion, and tests nothing twice.
func wordLiterals(e *strict.Expr) *strict.Expr {
	switch e = e.Map(wordLiterals); {
	case e.Op == strict.ToWord && isSmallLiteral(e.Operand()):
		return strict.NewNumber(strict.Word, e.Operand().Value)
	case e.Op == strict.Attempt:
		var tested []*strict.Expr
		for _, arg := range e.MustFit() {
			if !isSmallLiteral(arg) && !slices.ContainsFunc(tested, func(other *strict.Expr) bool { return strict.Same(arg, other) }) {
				tested = append(tested, arg)
			}
		}
		e.Args = append(e.Args[:2], tested...)
	}
	return e
}
