package simplify

import (
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// Specialising builds known functions and divisors into a copy of the function that takes them:
//
//	fold (\a i. a + k) 0 n   →   foldPlus 0 n k    where foldPlus adds k itself

// specialisation identifies a copy of a function with some arguments built in.
type specialisation struct {
	function *flat.Func
	fixed    string
}

// maxGeneration bounds the specialisations of specialisations.
const maxGeneration = 8

// specialise returns a copy of f for the known functions and divisors among args,
// and the arguments that it takes: the others, then what those functions captured.
// It returns nil if there are none.
func (r *rewriter) specialise(f *flat.Func, args []*flat.Expr) (*flat.Func, []*flat.Expr) {
	closures, fixed := r.fixable(f, args)
	if !slices.Contains(fixed, true) {
		return nil, nil
	}
	key, generation := specialisation{function: f}, r.generation[f]
	var captured, rest []*flat.Expr
	for _, closure := range closures {
		key.fixed += fmt.Sprintf("%p/%d %p,", closure.Func, len(closure.Args), closure.Types[0])
		captured, generation = append(captured, copyAtoms(closure.Args)...), max(generation, r.generation[closure.Func])
	}
	for i, arg := range args {
		if value, result := r.definition(arg); fixed[i] {
			key.fixed += fmt.Sprintf("%d=%d.%d %v,", i, slices.Index(closures, value), result, spell(arg))
		} else {
			rest = append(rest, arg)
		}
	}
	if r.specialised[key] == nil {
		if generation >= maxGeneration || !r.afford(f.Weight()) {
			return nil, nil
		}
		special := r.copyWith(f, args, closures, fixed)
		r.trace(Specialise, f)
		r.specialised[key], r.generation[special] = special, generation+1
		r.waiting = append(r.waiting, special)
	}
	r.changed = true
	return r.specialised[key], append(rest, captured...)
}

func spell(arg *flat.Expr) string {
	if !arg.IsLiteral() {
		return ""
	}
	return arg.Literal().ExactString()
}

// fixable returns the distinct closures among the arguments that may be built in, and which those are.
func (r *rewriter) fixable(f *flat.Func, args []*flat.Expr) (closures []*flat.Expr, fixed []bool) {
	facts := r.facts[f]
	if facts == nil || f.Body == nil {
		return nil, nil
	}
	// The results of one closure stay together, or one call would become two.
	refused := map[*flat.Expr]bool{}
	for i, arg := range args {
		if value, _ := r.definition(arg); facts.varies[i] || r.mayMeetItself(value, args) {
			refused[value] = true
		}
	}
	fixed = make([]bool, len(args))
	for i, arg := range args {
		value, _ := r.definition(arg)
		fixed[i] = !refused[value] && (value.Op == flat.Closure || arg.IsLiteral() && facts.divides[i])
		if fixed[i] && value.Op == flat.Closure && !slices.Contains(closures, value) {
			closures = append(closures, value)
		}
	}
	return closures, fixed
}

// mayMeetItself reports whether value is a closure with several results, one of which may
// also be hidden in args. A specialised function makes its closures anew, and the new one
// would share no call with the old.
func (r *rewriter) mayMeetItself(value *flat.Expr, args []*flat.Expr) bool {
	hides := func(arg *flat.Expr) bool {
		other, _ := r.definition(arg)
		return other != value && arg.Results()[0].IsFunction() && (other.Op != flat.Closure || holdsFunction(other))
	}
	return value.Op == flat.Closure && len(value.Types) > 1 && slices.ContainsFunc(args, hides)
}

func holdsFunction(closure *flat.Expr) bool {
	return slices.ContainsFunc(closure.Args, func(arg *flat.Expr) bool { return arg.Results()[0].IsFunction() })
}

func (r *rewriter) copyWith(f *flat.Func, args, closures []*flat.Expr, fixed []bool) *flat.Func {
	special := &flat.Func{Name: f.Name, At: f.At, Results: f.Results}
	if len(closures) > 0 && closures[0].Func.Name != flat.Anonymous && len(f.Name)+len(closures[0].Func.Name) < 32 {
		special.Name = names.Join(f.Name, closures[0].Func.Name)
	}
	var block flat.Block
	var held []*flat.Var
	params := flat.Fresh(f.Params)
	special.Body = block.Scoped(func() *flat.Expr {
		rebuilt := make([][]*flat.Var, len(closures))
		for i, closure := range closures {
			captured := flat.Fresh(closure.Func.Params[:len(closure.Args)])
			held = append(held, captured...)
			rebuilt[i] = flat.NewVars(closure.Func.Name, closure.Types)
			block.Bind(rebuilt[i], closure.With(flat.Refs(captured)...))
		}
		for i, arg := range args {
			switch value, result := r.definition(arg); {
			case !fixed[i]:
				special.Params = append(special.Params, params[i])
			case arg.IsLiteral():
				block.Bind(params[i:i+1], arg.With())
			default:
				params[i] = rebuilt[slices.Index(closures, value)][result]
			}
		}
		return f.Body.Clone(f.Params, params)
	})
	special.Params = slices.Concat(special.Params, held, params[len(args):])
	return special
}
