package core

import (
	"fmt"
	"slices"
)

// Children returns the immediate subterms of t, in written order.
func Children(t Term) []Term {
	switch t := t.(type) {
	case *Lam:
		return []Term{t.Body}
	case *App:
		return []Term{t.Func, t.Arg}
	case *Sum:
		return t.Parts
	case *Proj:
		return []Term{t.Of}
	case *Label:
		return []Term{t.Of}
	case *Unlabel:
		return []Term{t.Of}
	case *Inst:
		return []Term{t.Of}
	case *Let:
		return []Term{t.Value, t.Body}
	case *Mu:
		return []Term{t.Body}
	case *If:
		return append(slices.Clip(t.Tests), t.Then, t.Else)
	case *Prim:
		return t.Args
	case *Foreign:
		return t.Args
	case *Loop:
		return append(t.Inputs(), t.Turn()...)
	case *Var, *Global, *Number, *Bool, *Literal:
		return nil
	}
	panic(fmt.Sprintf("unknown term %T", t))
}

// Binders returns the variables that t binds.
func Binders(t Term) (vars []*Var) {
	switch t := t.(type) {
	case *Lam:
		return []*Var{t.Param}
	case *Let:
		return []*Var{t.Var}
	case *Mu:
		return []*Var{t.Var}
	case *Loop:
		for _, slot := range t.binders() {
			vars = append(vars, *slot)
		}
	}
	return vars
}

// Rebuild returns a term like t with other binders and other children of the same types.
func Rebuild(t Term, binders []*Var, children []Term) Term {
	for i, old := range Children(t) {
		mustHold(old.Type().Equal(children[i].Type()), "replacement")
	}
	switch t := t.(type) {
	case *Lam:
		return &Lam{t.typed, binders[0], children[0], t.at}
	case *App:
		return &App{t.typed, children[0], children[1], t.at}
	case *Sum:
		return NewSum(children...)
	case *Proj:
		return &Proj{t.typed, children[0], t.Picks}
	case *Label:
		return &Label{t.typed, t.Label, children[0]}
	case *Unlabel:
		return &Unlabel{t.typed, t.Label, children[0]}
	case *Inst:
		return &Inst{t.typed, children[0], t.Shape, t.With, t.At}
	case *Let:
		return &Let{t.typed, binders[0], children[0], children[1]}
	case *Mu:
		return &Mu{binders[0], children[0]}
	case *If:
		n := len(t.Tests)
		return &If{t.typed, t.Kind, children[:n:n], children[n], children[n+1]}
	case *Prim:
		return &Prim{t.Op, children, t.at}
	case *Foreign:
		return &Foreign{t.typed, t.Op, children}
	case *Loop:
		return t.rebuild(binders, children)
	case *Var, *Global, *Number, *Bool, *Literal:
		return t
	}
	panic(fmt.Sprintf("unknown term %T", t))
}

// Map returns t with change applied to each child.
func Map(t Term, change func(Term) Term) Term { return mapUnder(t, Binders(t), change) }

func mapUnder(t Term, binders []*Var, change func(Term) Term) Term {
	children := slices.Clone(Children(t))
	for i, child := range children {
		children[i] = change(child)
	}
	return Rebuild(t, binders, children)
}

// WithChild returns t with its ith child replaced.
func WithChild(t Term, i int, child Term) Term {
	children := slices.Clone(Children(t))
	children[i] = child
	return Rebuild(t, Binders(t), children)
}

// Walk calls visit on t and every term in it.
func Walk(t Term, visit func(Term)) {
	visit(t)
	for _, child := range Children(t) {
		Walk(child, visit)
	}
}

// Size counts the nodes of t.
func Size(t Term) int {
	size := 0
	Walk(t, func(Term) { size++ })
	return size
}

// Mentions reports whether v occurs in t.
func Mentions(t Term, v *Var) bool {
	return t == Term(v) || slices.ContainsFunc(Children(t), func(child Term) bool { return Mentions(child, v) })
}

// FreeVars returns the variables that t uses and does not bind, in order of first use.
func FreeVars(t Term) []*Var {
	var free []*Var
	seen := map[*Var]bool{}
	Walk(t, func(t Term) {
		if v, ok := t.(*Var); ok && !seen[v] {
			seen[v], free = true, append(free, v)
		}
		for _, binder := range Binders(t) {
			seen[binder] = true
		}
	})
	return free
}

// Fresh returns another variable with the name and type of v.
func (v *Var) Fresh() *Var {
	fresh := *v
	return &fresh
}

// Copy returns t with fresh binders. Where replace, which may be nil, returns a
// term for a free variable or a Global, that term takes its place.
func Copy(t Term, replace func(Term) Term) Term {
	fresh := map[*Var]*Var{}
	var visit func(Term) Term
	visit = func(t Term) Term {
		switch leaf := t.(type) {
		case *Var:
			if fresh[leaf] != nil {
				return fresh[leaf]
			}
		case *Global:
			t = &Global{leaf.Def}
		default:
			binders := Binders(t)
			for i, binder := range binders {
				binders[i] = binder.Fresh()
				fresh[binder] = binders[i]
			}
			return mapUnder(t, binders, visit)
		}
		if replace != nil {
			if other := replace(t); other != nil {
				return other
			}
		}
		return t
	}
	return visit(t)
}

// Substitute returns body with a copy of value for each v.
func Substitute(body Term, v *Var, value Term) Term {
	return Copy(body, func(leaf Term) Term {
		if leaf == Term(v) {
			return Copy(value, nil)
		}
		return nil
	})
}

// Exceeds reports whether t has more than limit nodes, without counting further.
func Exceeds(t Term, limit int) bool {
	var spend func(Term) bool
	spend = func(t Term) bool {
		limit--
		return limit < 0 || slices.ContainsFunc(Children(t), spend)
	}
	return spend(t)
}
