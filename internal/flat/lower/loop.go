package lower

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// loop returns the picks of a loop.
func (l *lowerer) loop(t *core.Loop, picks []int) *flat.Expr {
	var (
		shape        flat.LoopShape
		slots, named []*flat.Var
		starts       []*flat.Expr
		over         *flat.Expr
		slicesAt     []int
	)
	first := make([]int, len(t.Items)+1) // the first slot of each item
	for i, item := range t.Items {
		own := hint{name: string(item.Label)}.vars(item.Value.Type())
		switch item.Kind {
		case core.VariableItem:
			l.locals[item.Var] = operandsOf(own)
			slots, starts = append(slots, own...), append(starts, l.parts(item.Start, item.Var)...)
		case core.SliceItem:
			for _, v := range own {
				v.Type = types.Of(types.SliceOf(v.Type.Atom))[0]
				slicesAt, slots, starts = append(slicesAt, len(slots)), append(slots, v), append(starts, flat.NewPrim(prim.List(v.Type.Atom, 0)))
			}
		case core.LetItem:
		}
		first[i+1] = len(slots)
	}
	if shape.Entered = true; t.Range != nil {
		atom := t.Range.Type()[0].Atom
		over, shape.Entered = l.expr(t.Range), atom.Is(types.Array) && atom.Go.Len > 0
	}
	for _, name := range t.Names {
		own := hint{name: name.Name}.vars(name.Type())
		l.locals[name], named = operandsOf(own), append(named, own...)
	}
	for _, origin := range types.At(t.Origins, picks) {
		shape.Outputs = append(shape.Outputs, first[origin.Part]+origin.Index)
	}
	shape.Needs, shape.Slices = slotNeeds(t, first), bitset.Of(slicesAt...)
	if over != nil && over.Results()[0].Atom.IsIterator() {
		// It may be good for one use, so no result may take a run of its own.
		shape.Needs = slices.Repeat([]bitset.Set{bitset.Below(len(slots))}, len(slots))
	}
	return flat.NewLoop(shape, slots, named, starts, over, l.activation(func() *flat.Expr { return l.turn(t, slots, first) }))
}

// parts returns an expression for each component of term. If there are several, they are named after v.
func (l *lowerer) parts(term core.Term, v *core.Var) []*flat.Expr {
	if len(term.Type()) == 1 {
		return []*flat.Expr{l.expr(term)}
	}
	return l.atoms(l.named(hint{name: v.Name}, func() []operand { return l.value(term) }), nil)
}

// slotNeeds returns what each slot needs. A variable is computed whole, but each part of a slice on its own.
func slotNeeds(t *core.Loop, first []int) (needs []bitset.Set) {
	itemNeeds := t.Needs()
	for i := range t.Items {
		if first[i] == first[i+1] {
			continue
		}
		var variables []int
		for _, j := range itemNeeds(i) {
			for slot := first[j]; slot < first[j+1] && t.Items[j].Kind == core.VariableItem; slot++ {
				variables = append(variables, slot)
			}
		}
		shared := bitset.Of(variables...)
		for slot := first[i]; slot < first[i+1]; slot++ {
			needs = append(needs, shared.Union(bitset.Of(slot)))
		}
	}
	return needs
}

func (l *lowerer) turn(t *core.Loop, slots []*flat.Var, first []int) *flat.Expr {
	next := &flat.Expr{Op: flat.Next, Types: flat.TypesOf(slots)}
	for i, item := range t.Items {
		switch item.Kind {
		case core.VariableItem:
			step := l.named(hint{name: names.Join("next", string(item.Label))}, func() []operand { return l.value(item.Value) })
			l.locals[item.Next], next.Args = step, append(next.Args, l.atoms(step, nil)...)
		case core.SliceItem:
			next.Args = append(next.Args, l.appends(item, slots[first[i]:first[i+1]])...)
		case core.LetItem:
			l.let(&core.Let{Var: item.Var, Value: item.Value})
		}
	}
	if t.While == nil {
		return next
	}
	return flat.NewIf(l.expr(t.While), next, &flat.Expr{Op: flat.Stop, Types: next.Types})
}

// appends returns the step of each of the slots of a slice.
func (l *lowerer) appends(item core.Item, slots []*flat.Var) (steps []*flat.Expr) {
	var keep []operand
	if item.Filter != nil {
		keep = l.named(hint{name: "keep"}, func() []operand { return l.value(item.Filter) })
	}
	elements := l.named(hint{}, func() []operand { return l.value(item.Value) })
	for i, element := range l.atoms(elements, nil) {
		step := flat.NewPrim(prim.Append(slots[i].Type.Atom), flat.NewRef(slots[i]), element).Placed(item.At)
		if keep != nil {
			step = flat.NewIf(l.atoms(keep, nil)[0], step, flat.NewRef(slots[i]))
		}
		steps = append(steps, step)
	}
	return steps
}
