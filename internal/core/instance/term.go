package instance

import (
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Expand returns an instance as an ordinary term. The generic definitions that it names become instances in turn.
func Expand(t *core.Inst) core.Term {
	w := &substituter{world: world{t.With}, vars: map[*core.Var]*core.Var{}}
	return convert(w.term(t.Of), side{w.world, t.Shape}, side{shape: t.Written()})
}

// substituter takes a generic term into a world.
type substituter struct {
	world
	vars map[*core.Var]*core.Var
}

func (w *substituter) bind(v *core.Var) *core.Var {
	if v == nil {
		return nil
	}
	own := core.NewVar(v.Name, w.typ(v.Type()))
	own.Fields, own.Shape, w.vars[v] = v.Fields, v.Shape.Map(w.Atom), own
	return own
}

func (w *substituter) terms(ts []core.Term) []core.Term {
	mapped := make([]core.Term, len(ts))
	for i, t := range ts {
		mapped[i] = w.term(t)
	}
	return mapped
}

func (w *substituter) value(t core.Term) value { return value{w.term(t), t.Type()} }

func (w *substituter) term(t core.Term) core.Term { return core.Placed(w.byForm(t), core.PlaceOf(t)) }

func (w *substituter) byForm(term core.Term) core.Term {
	switch t := term.(type) {
	case nil, *core.Number, *core.Bool:
		return t
	case *core.Var:
		return w.vars[t]
	case *core.Global:
		if own := w.On(t.Def.TypeParams); !own.IsIdentity() {
			return w.inst(core.NewInst(t, t.Def.Shape, own, source.Pos{}), t.Def.Shape)
		}
		return &core.Global{Def: t.Def}
	case *core.Inst:
		return w.inst(core.NewInst(t.Of, t.Shape, t.With.Then(w.Substitution), t.At), t.Written())
	case *core.Literal:
		atom := w.Atom(t.Type()[0].Atom)
		return core.NewLiteral(atom, prim.LiteralAt(t.Value, atom))
	case *core.Lam:
		param := w.bind(t.Param)
		return w.lam(param, t.Param.Type(), w.value(t.Body)).Term
	case *core.App:
		return w.app(w.value(t.Func), w.value(t.Arg)).Term
	case *core.Sum:
		parts := make([]value, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = w.value(part)
		}
		return w.sum(parts...).Term
	case *core.Proj:
		return w.proj(w.value(t.Of), t.Picks).Term
	case *core.Label:
		return core.NewLabel(t.Label, w.term(t.Of))
	case *core.Unlabel:
		return core.NewUnlabel(t.Label, w.term(t.Of))
	case *core.Let:
		return core.NewLet(w.bind(t.Var), w.term(t.Value), w.term(t.Body))
	case *core.Mu:
		return core.NewMu(w.bind(t.Var), w.term(t.Body))
	case *core.If:
		return core.NewIf(t.Kind, w.terms(t.Tests), w.term(t.Then), w.term(t.Else))
	case *core.Prim:
		return w.operation(t.Op, w.terms(t.Args))
	case *core.Loop:
		return w.loop(t)
	}
	panic(fmt.Sprintf("no instance of %T", term))
}

// inst returns an instance in this world, given how its type was written before the substitution.
func (w *substituter) inst(t *core.Inst, generic *types.Shape) core.Term {
	return convert(t, side{shape: t.Written()}, side{w.world, generic})
}

func (w *substituter) operation(generic *prim.Op, args []core.Term) core.Term {
	switch op := generic.At(w.Atom); {
	case op != nil:
		return core.NewPrim(op, args...)
	case generic.Form == prim.Conversion: // to the type that it has
		return args[0]
	case generic.Name == "min" || generic.Name == "max":
		return core.ExtremeOfNats(generic.Name, args[0], args[1])
	}
	panic(&Fault{Message: fmt.Sprintf("this needs Go's == on the values in a %s, but that cannot compare a Nat", w.Atom(generic.Takes(0)).Name)})
}

func (w *substituter) loop(t *core.Loop) core.Term {
	head, items := core.Head{Range: w.term(t.Range)}, slices.Clone(t.Items)
	for _, name := range t.Names {
		head.Names = append(head.Names, w.bind(name))
	}
	for i := range items {
		items[i].Var, items[i].Next = w.bind(items[i].Var), w.bind(items[i].Next)
	}
	for i, item := range items {
		items[i].Start, items[i].Value, items[i].Filter = w.term(item.Start), w.term(item.Value), w.term(item.Filter)
	}
	head.While = w.term(t.While)
	return core.NewLoop(head, items)
}
