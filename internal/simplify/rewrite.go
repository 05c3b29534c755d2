package simplify

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// rewriter simplifies one function in one pass. It floats lets outward as it
// goes, so that closures and tuples come into view; Sink puts them back.
type rewriter struct {
	*simplifier
	in    *flat.Func
	block flat.Block

	uses    map[*flat.Var]int
	atoms   map[*flat.Var]*flat.Expr // variables that stand for an atom
	pending map[*flat.Var]*flat.Expr // values that wait for their only use
	known   map[*flat.Var]*flat.Expr // the lets of the output, by variable
	depth   int                      // of inlining
}

func newRewriter(s *simplifier, in *flat.Func) *rewriter {
	return &rewriter{
		simplifier: s,
		in:         in,
		uses:       map[*flat.Var]int{},
		atoms:      map[*flat.Var]*flat.Expr{},
		pending:    map[*flat.Var]*flat.Expr{},
		known:      map[*flat.Var]*flat.Expr{},
	}
}

func (r *rewriter) body(e *flat.Expr) *flat.Expr {
	r.count(e)
	return dropDeadLets(r.scoped(e))
}

func (r *rewriter) count(e *flat.Expr) {
	e.Walk(func(e *flat.Expr) {
		if e.Op == flat.Ref {
			r.uses[e.Var]++
		}
	})
}

func (r *rewriter) scoped(e *flat.Expr) *flat.Expr {
	return r.block.Scoped(func() *flat.Expr { return r.expr(e) })
}

func (r *rewriter) exprs(es []*flat.Expr) []*flat.Expr {
	done := make([]*flat.Expr, len(es))
	for i, e := range es {
		done[i] = r.expr(e)
	}
	return done
}

func (r *rewriter) expr(e *flat.Expr) *flat.Expr {
	switch e.Op {
	case flat.Ref:
		if atom := r.atoms[e.Var]; atom != nil {
			return atom.With()
		}
		if value := r.pending[e.Var]; value != nil {
			return r.expr(value)
		}
	case flat.Prim:
		return r.prim(e.Prim, r.exprs(e.Args)...)
	case flat.If:
		return r.conditional(r.expr(e.Args[0]), e.Args[1], e.Args[2])
	case flat.Let:
		r.let(e.Vars, e.Args[0])
		return r.expr(e.Args[1])
	case flat.Rec:
		if e.Args[0].Mentions(e.Vars) {
			r.block.BindRec(e.Vars, r.scoped(e.Args[0]))
		} else {
			r.let(e.Vars, e.Args[0])
		}
		return r.expr(e.Args[1])
	case flat.Call:
		return r.call(e.Func, r.exprs(e.Args))
	case flat.Closure, flat.GoFunc:
		return r.closure(e.With(r.atomise(r.exprs(e.Args), e.Func.Params)...))
	case flat.Apply:
		return r.apply(e.With(r.exprs(e.Args)...))
	case flat.Foreign:
		return r.foreign(e.With(r.exprs(e.Args)...))
	}
	return e.With(r.exprs(e.Args)...)
}

// let binds vars to a value that is still to be simplified.
func (r *rewriter) let(vars []*flat.Var, value *flat.Expr) {
	switch {
	case !slices.ContainsFunc(vars, func(v *flat.Var) bool { return r.uses[v] > 0 }):
	case len(vars) == 1 && r.uses[vars[0]] == 1 && value.Op != flat.Closure:
		r.pending[vars[0]] = value
	case value.Op == flat.Tuple:
		for i, part := range value.Args {
			r.let(vars[i:i+1], part)
		}
	case value.Op == flat.Closure:
		r.bind(vars, r.closure(value.With(r.atomise(r.exprs(value.Args), value.Func.Params)...)))
	default:
		r.bind(vars, r.expr(value))
	}
}

// bind binds vars to a simplified value.
func (r *rewriter) bind(vars []*flat.Var, value *flat.Expr) {
	switch {
	case value.IsAtom():
		r.atoms[vars[0]] = value
		if value.Op == flat.Ref && value.Var.Name == flat.Unnamed {
			value.Var.Name = vars[0].Name
		}
	case value.Op == flat.Tuple:
		for i, part := range value.Args {
			r.bind(vars[i:i+1], part)
		}
	default:
		r.block.Bind(vars, value)
		for _, v := range vars {
			r.known[v] = flat.NewLet(vars, value, nil)
		}
		// The next round moves a value with one use to that use.
		r.changed = r.changed || len(vars) == 1 && r.uses[vars[0]] == 1 && value.Op != flat.Closure
	}
}

// atomise gives a name to each of args that is not an atom. Names may suggest one.
func (r *rewriter) atomise(args []*flat.Expr, names []*flat.Var) []*flat.Expr {
	for i, arg := range args {
		if !arg.IsAtom() {
			vars := flat.NewVars(flat.Unnamed, arg.Results())
			if i < len(names) {
				vars[0].Name = names[i].Name
			}
			r.bind(vars, arg)
			args[i] = flat.NewRef(vars[0])
		}
	}
	return args
}

// definition returns the value that e is a result of, if e is a variable of a let, and which result.
func (r *rewriter) definition(e *flat.Expr) (*flat.Expr, int) {
	let := r.known[e.Var]
	if let == nil {
		return e, 0
	}
	return let.Args[0], slices.Index(let.Vars, e.Var)
}

// closure skips a function that only passes its arguments on, as a partial application does.
// A func for Go is specialised here, since no call of it will ever be seen.
func (r *rewriter) closure(e *flat.Expr) *flat.Expr {
	f := e.Func
	if e.Op == flat.GoFunc {
		if special, args := r.specialise(f, e.Args); special != nil {
			e.Func, e.Args = special, args
		}
		return e
	}
	if f.Body == nil || f.Body.Op != flat.Call || f.Body.Func == f {
		return e
	}
	call, late := f.Body, f.Params[len(e.Args):]
	early := len(call.Args) - len(late)
	if early < 0 || !slices.EqualFunc(call.Args[early:], late, func(arg *flat.Expr, v *flat.Var) bool { return arg.Var == v }) {
		return e
	}
	direct := e.With(slices.Clone(call.Args[:early])...)
	direct.Func = call.Func
	for i, arg := range direct.Args {
		if at := slices.Index(f.Params[:len(e.Args)], arg.Var); at >= 0 {
			arg = e.Args[at]
		} else if !arg.IsAtom() || arg.Op == flat.Ref {
			return e
		}
		direct.Args[i] = arg.With()
	}
	return direct
}

// apply calls directly the functions that are known closures.
func (r *rewriter) apply(e *flat.Expr) *flat.Expr {
	heads, args := e.Split()
	isKnown := func(head *flat.Expr) bool { value, _ := r.definition(head); return value.Op == flat.Closure }
	if !slices.ContainsFunc(heads, isKnown) {
		return e
	}
	r.changed = true
	args = r.atomise(args, nil)
	results := make([]*flat.Expr, len(heads))
	calls := map[*flat.Expr][]*flat.Expr{}
	var unknown []*flat.Expr
	for i, head := range heads {
		closure, index := r.definition(head)
		if closure.Op != flat.Closure {
			unknown = append(unknown, head)
			continue
		}
		if calls[closure] == nil {
			calls[closure] = r.results(r.call(closure.Func, copyAtoms(closure.Args, args)))
		}
		results[i] = calls[closure][index].With()
	}
	if unknown != nil {
		others := r.results(flat.NewApply(unknown, copyAtoms(args)))
		for i := range results {
			if results[i] == nil {
				results[i], others = others[0], others[1:]
			}
		}
	}
	return flat.NewTuple(results...)
}

func copyAtoms(lists ...[]*flat.Expr) []*flat.Expr {
	atoms := slices.Concat(lists...)
	for i, atom := range atoms {
		atoms[i] = atom.With()
	}
	return atoms
}

// results returns an atom for each result of a simplified expression.
func (r *rewriter) results(e *flat.Expr) []*flat.Expr {
	vars := flat.NewVars(flat.Unnamed, e.Results())
	r.bind(vars, e)
	return r.exprs(flat.Refs(vars))
}

// dropDeadLets removes the lets that simplification left without a use.
func dropDeadLets(e *flat.Expr) *flat.Expr {
	live := map[*flat.Var]bool{}
	var visit func(*flat.Expr) *flat.Expr
	visit = func(e *flat.Expr) *flat.Expr {
		if e.Op == flat.Ref {
			live[e.Var] = true
		}
		for i := len(e.Args) - 1; i >= 0; i-- {
			if i == 0 && len(e.Vars) > 0 && !slices.ContainsFunc(e.Vars, func(v *flat.Var) bool { return live[v] }) {
				return e.Args[1]
			}
			e.Args[i] = visit(e.Args[i])
		}
		return e
	}
	return visit(e)
}
