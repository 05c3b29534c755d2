package unparse

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// variable returns the name of a type parameter, which hides no type that the text may need.
func (p *Printer) variable(v types.Atom) *syntax.Name {
	text := v.Name
	for p.declaredTypes.Has(text) {
		text += "'"
	}
	return name(text)
}

func (p *Printer) constraint(v types.Atom) syntax.Type {
	switch own := v.Variable(); {
	case own.Constraint == types.AnyConstraint:
		return nil
	case own.Constraint == "":
		return p.shape(types.AtomOf(own.Interface))
	default:
		return name(own.Constraint)
	}
}

func (p *Printer) atoms(atoms []types.Atom) (written []syntax.Type) {
	for _, atom := range atoms {
		written = append(written, p.shape(types.AtomOf(atom)))
	}
	return written
}

// instance returns a name with its type arguments, if it has any. They are always written, so that nothing is left to inference.
func (p *Printer) instance(of syntax.Term, args []types.Atom) syntax.Term {
	if len(args) == 0 || p.inInstance {
		return of
	}
	return &syntax.Instance{Of: of, Args: p.atoms(args)}
}

// inst prints the type arguments after a generic term. Only a name can be read back so, and a program spells any other out.
func (p *Printer) inst(t *core.Inst) syntax.Term {
	global, isGlobal := t.Of.(*core.Global)
	if p.isProgram && (!isGlobal || t.Shape != global.Def.Shape) {
		return p.term(instance.Expand(t), postfixLevel)
	}
	outer, args := p.inInstance, t.With.Args
	if p.inInstance = core.IsNamed(t.Of) && !core.HasInstances(t.Of); isGlobal {
		args = t.With.On(global.Def.TypeParams).Args
	}
	of := p.term(t.Of, postfixLevel)
	p.inInstance = outer
	if call, ok := of.(*syntax.Call); ok {
		return &syntax.Call{Of: &syntax.Instance{Of: call.Of, Args: p.atoms(args)}}
	}
	return &syntax.Instance{Of: of, Args: p.atoms(args)}
}
