package plan

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// isRun reports whether one run of all of a loop computes nothing that the wanted results do not need.
// Only such a loop can be built. Any other has to be split first.
func isRun(loop *flat.Expr, wanted bitset.Set) bool {
	return surelyRun(loop, wanted) == bitset.Below(len(loop.Slots()))
}

// surelyRun returns the variables of a loop that are computed if the wanted results are, or else some result.
func surelyRun(loop *flat.Expr, wanted bitset.Set) bitset.Set {
	if !wanted.IsEmpty() {
		return loop.NeededBy(wanted)
	}
	slots := bitset.Below(len(loop.Slots()))
	for _, slot := range loop.Shape.Outputs {
		slots = slots.Intersect(loop.Shape.Needs[slot])
	}
	return slots
}

// loopFacts is what the demands of one variant say of one of its loops.
type loopFacts struct {
	wanted bitset.Set
	// eachTurn holds the variables from outside that every turn is sure to need.
	eachTurn []*flat.Var
}

func (d *demands) loop(e *flat.Expr, wanted bitset.Set) need {
	outside, slots := len(d.vars), surelyRun(e, wanted)
	total := d.arguments(e.Starts(), need{vars: slots})
	if e.Range() != nil {
		total = total.and(d.expr(e.Range(), only))
	}
	d.declare(e.Vars)
	turn := d.expr(e.Turn(), slots)
	d.in.loops[e] = loopFacts{wanted, types.At(d.vars, turn.vars.Intersect(bitset.Below(outside)).Indices())}
	if e.Shape.Entered {
		return total.and(turn)
	}
	return total
}

// loop returns the results of e that would be thunks once it was split.
func (l *layout) loop(e *flat.Expr, wanted bitset.Set) bitset.Set {
	for _, input := range e.Args[1:] {
		l.expr(input, only)
	}
	slots := surelyRun(e, wanted)
	l.expr(e.Turn(), slots)
	return bitset.Where(len(e.Types), func(j int) bool { return !slots.Has(e.Shape.Outputs[j]) })
}

func (b *builder) loop(e *flat.Expr, to []*strict.Type) *strict.Expr {
	if !isRun(e, b.loops[e].wanted) {
		panic("a loop was left whole that had to be split")
	}
	carried, named := b.declare(e.Slots()), b.declare(e.Names())
	turn := b.build(e.Turn(), strict.TypesOf(carried))
	var over *strict.Expr
	given := slices.Clone(named)
	switch {
	case e.Range() == nil:
	case b.tuned && e.Range().Results()[0].Atom.Is(types.Array) && !e.Turn().Mentions(e.Names()[1:]):
		length := e.Range().Results()[0].Atom.Go.Len
		over, given = strict.NewLiteral(named[0].Type, constant.MakeInt64(int64(length))), named[:1]
	default:
		over = b.argument(e.Range(), b.exact.typeOf(e.Range().Results()[0], false))
		// Go counts in words, and keeps exact numbers in its data.
		held := strict.Nat
		if e.Range().Results()[0] == flat.Nat {
			held = strict.Word
		}
		for i, v := range named {
			if e.Names()[i].Type == flat.Nat && v.Type != held {
				given[i] = &strict.Var{Name: v.Name, Type: held}
				turn = strict.NewLet(named[i:i+1], b.coerce(strict.NewRef(given[i]), v.Type), turn)
			}
		}
	}
	loop := strict.NewFor(carried, given, b.arguments(e.Starts(), strict.TypesOf(carried)), over, turn)
	loop.At = e.At
	if slices.Equal(e.Shape.Outputs, bitset.Below(len(carried)).Indices()) {
		return b.coerceAll(loop, to)
	}
	return strict.Bind(flat.Unnamed, loop, func(last []*strict.Expr) *strict.Expr {
		return strict.NewTuple(b.coerceEach(types.At(last, e.Shape.Outputs), to)...)
	})
}
