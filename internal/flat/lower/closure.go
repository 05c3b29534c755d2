package lower

import (
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// The results of one function share a call only if they come from one closure. They may
// be parted, and meet again at run time:
//
//	(f.1 & (if c then f.2 else g)) x
//
// So a function with several results gets one closure for all its uses, bound where it is
// defined. A definition of the program gets one for each call of the definition that uses
// it, and a recursion gets one of itself for each of its own calls.

// site is a place at which closures are bound.
type site struct {
	block    *flat.Block
	closures map[*flat.Func][]*flat.Var
}

func (l *lowerer) newSite() *site {
	return &site{l.block.Reserve(), map[*flat.Func][]*flat.Var{}}
}

// activation builds the body of a function or of a constant, with a site at its top.
func (l *lowerer) activation(build func() *flat.Expr) *flat.Expr {
	return l.scoped(func() *flat.Expr {
		l.activations = append(l.activations, l.newSite())
		defer func() { l.activations = l.activations[:len(l.activations)-1] }()
		return build()
	})
}

// declared notes that the bodies from here on in can refer to the functions of value.
func (l *lowerer) declared(value []operand) {
	for _, o := range value {
		if o.function != nil {
			l.depths[o.function] = len(l.activations)
		}
	}
}

// defined notes that the functions of value are complete, so that their closures can be bound from here on.
func (l *lowerer) defined(value []operand) {
	l.declared(value)
	for _, o := range value {
		if o.isOneOfSeveral() && o.result == 0 && len(l.activations) > 0 {
			l.sites[o.function] = l.newSite()
		}
	}
}

// isOneOfSeveral reports whether o is a result of a known function that has others.
func (o operand) isOneOfSeveral() bool { return o.function != nil && len(o.function.Results) > 1 }

// siteOf returns where the closure of f belongs, or nil if anywhere will do.
func (l *lowerer) siteOf(f *flat.Func) *site {
	switch {
	case len(f.Results) == 1:
		return nil
	case l.sites[f] != nil:
		return l.sites[f]
	case l.depths[f] < len(l.activations):
		return l.activations[l.depths[f]]
	}
	return nil
}

// atoms returns an atom for each operand. Known functions become closures of the types in t.
func (l *lowerer) atoms(operands []operand, t types.Type) []*flat.Expr {
	atoms := make([]*flat.Expr, len(operands))
	here := sync.OnceValue(l.newSite)
	for i, o := range operands {
		switch {
		case o.variable != nil:
			atoms[i] = flat.NewRef(o.variable)
		case o.literal != nil:
			atoms[i] = o.literal.With()
		default:
			at := l.siteOf(o.function)
			if at == nil {
				at = here()
			}
			atoms[i] = flat.NewRef(at.closure(o.function, t[i].Params)[o.result])
		}
	}
	return atoms
}

func (s *site) closure(f *flat.Func, params types.Type) []*flat.Var {
	if s.closures[f] == nil {
		closure := &flat.Expr{Op: flat.Closure, Func: f, Types: types.Arrow(params, f.Results)}
		s.closures[f] = flat.NewVars(f.Name, closure.Types)
		s.block.Bind(s.closures[f], closure)
	}
	return s.closures[f]
}
