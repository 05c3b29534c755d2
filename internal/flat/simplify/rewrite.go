package simplify

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// rewriter simplifies one function in one pass. It floats lets outward as it
// goes, so that closures and tuples come into view; Sink puts them back.
type rewriter struct {
	*Simplifier
	in    *flat.Func
	block flat.Block

	uses    map[*flat.Var]int
	atoms   map[*flat.Var]*flat.Expr // variables that stand for an atom
	pending map[*flat.Var]*flat.Expr // values that wait for their only use
	known   map[*flat.Var]*flat.Expr // the lets of the output, by variable
	depth   int                      // of inlining
	at      source.Pos               // of the innermost expression that has one
}

func newRewriter(s *Simplifier, in *flat.Func) *rewriter {
	return &rewriter{
		Simplifier: s,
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

// count counts the uses of each variable in e. One in a turn of a loop that is inside its scope is as good as many.
func (r *rewriter) count(e *flat.Expr) {
	var loops int
	boundUnder := map[*flat.Var]int{}
	var visit func(*flat.Expr)
	visit = func(e *flat.Expr) {
		if e.Op == flat.Ref {
			r.uses[e.Var] += 1 + loops - boundUnder[e.Var]
		}
		for _, v := range e.Vars {
			if loops > 0 {
				boundUnder[v] = loops
			}
		}
		for i, arg := range e.Args {
			if e.Op == flat.Loop && i == 0 {
				loops++
				visit(arg)
				loops--
			} else {
				visit(arg)
			}
		}
	}
	visit(e)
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

// expr returns e simplified. What takes its place keeps its place in the source.
func (r *rewriter) expr(e *flat.Expr) *flat.Expr {
	outer := r.at
	r.at = cmp.Or(e.At, outer)
	e = r.byForm(e).Placed(r.at)
	r.at = outer
	return e
}

func (r *rewriter) byForm(e *flat.Expr) *flat.Expr {
	switch e.Op {
	case flat.Ref:
		if atom := r.atoms[e.Var]; atom != nil {
			return atom.With()
		}
		if value := r.pending[e.Var]; value != nil {
			return r.expr(value)
		}
		return e.With()
	case flat.Prim:
		return r.operation(e.Prim, r.exprs(e.Args)...)
	case flat.If:
		return r.conditional(r.expr(e.Test()), e.Then(), e.Else())
	case flat.Let:
		r.let(e.Vars, e.Bound())
		return r.expr(e.Body())
	case flat.Rec:
		if e.Bound().Mentions(e.Vars) {
			r.block.BindRec(e.Vars, r.scoped(e.Bound()))
		} else {
			r.let(e.Vars, e.Bound())
		}
		return r.expr(e.Body())
	case flat.Call:
		return r.call(e.Func, r.exprs(e.Args))
	case flat.Closure, flat.GoFunc:
		return r.closure(e.With(r.atomise(r.exprs(e.Args), e.Func.Params)...))
	case flat.Apply:
		return r.apply(e.With(r.exprs(e.Args)...))
	case flat.Foreign:
		return r.foreign(e.With(r.exprs(e.Args)...))
	case flat.Loop:
		inputs := r.exprs(e.Args[1:])
		return e.With(append([]*flat.Expr{r.scoped(e.Turn())}, inputs...)...)
	case flat.Number, flat.Truth, flat.Literal, flat.Tuple, flat.Next, flat.Stop:
		return e.With(r.exprs(e.Args)...)
	}
	panic(e.Unknown())
}

// let binds vars to a value that is still to be simplified.
func (r *rewriter) let(vars []*flat.Var, value *flat.Expr) {
	switch {
	case !slices.ContainsFunc(vars, func(v *flat.Var) bool { return r.uses[v] > 0 }):
		passOnIgnored(vars[0], value)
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
	if len(vars) == 1 {
		passOnIgnored(vars[0], value)
	}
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

// passOnIgnored marks what only an ignored value may use, so that inlining does no projecting.
func passOnIgnored(v *flat.Var, value *flat.Expr) {
	if v.Ignored {
		for _, used := range value.FreeVars() {
			used.Ignored = !used.Type.IsFunction()
		}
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
	return let.Bound(), slices.Index(let.Vars, e.Var)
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
			if i == 0 && e.IsBinding() && !slices.ContainsFunc(e.Vars, func(v *flat.Var) bool { return live[v] }) {
				return e.Body()
			}
			e.Args[i] = visit(e.Args[i])
		}
		return e
	}
	return visit(e)
}
