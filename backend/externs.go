package backend

import (
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// calledExterns returns the names of the externs that the code of roots mentions.
func calledExterns(roots []*flat.Func) map[string]bool {
	called := map[string]bool{}
	for _, f := range flat.Reachable(roots) {
		f.Body.Walk(func(e *flat.Expr) {
			if e.Op == flat.Foreign && e.Foreign.Extern != nil && e.Foreign.Extern.Member() == nil {
				called[e.Foreign.Extern.Name] = true
			}
		})
	}
	return called
}

// neededExterns returns the externs that an answer may need. It is the same for every build,
// so it does not count a result that the source ignores, though a build may have kept it.
func neededExterns(b *boundary.Boundary) map[string]bool {
	roots := lowerExports(b)
	for _, f := range flat.Reachable(roots) {
		f.Body.Walk(func(e *flat.Expr) {
			for _, v := range e.Vars {
				v.Ignored = false
			}
		})
	}
	simplify.New(roots, nil).Run()
	return calledExterns(roots)
}

// refuseUnbound reports the externs that a build calls and needs, though they have no binding.
func refuseUnbound(b *boundary.Boundary, called map[string]bool) error {
	needed := sync.OnceValue(func() map[string]bool { return neededExterns(b) })
	var faults source.Diagnostics
	for _, extern := range b.Externs {
		if def := extern.Def; !def.Extern.Bound && called[def.Name] && needed()[def.Name] {
			faults.Add(def.At, `the extern %q has no Go binding, but Go needs its value; bind it, as in: = "%s"`, def.Name, generated.Identifier(def.Name))
		}
	}
	return faults.Err()
}
