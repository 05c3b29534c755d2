package reduce

import (
	"go/constant"
	"go/token"
	"iter"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// runLoop is (μ) for a loop, with all its turns in one step. It substitutes each turn's values and
// reduces. It returns nil if the range, the while or a filter is not decided, or if that takes too long.
func (r *reducer) runLoop(loop *core.Loop) core.Term {
	run := &loopRun{reducer: r, loop: loop, state: make([]core.Term, len(loop.Items)), elements: make([][]core.Term, len(loop.Origins))}
	for i, item := range loop.Items {
		if item.Kind == core.VariableItem {
			run.state[i] = run.normal(item.Start, nil)
		}
	}
	for names := range run.turns() {
		if r.turnsLeft--; r.turnsLeft < 0 || !run.turn(names) || run.stuck {
			break
		}
	}
	if run.stuck || r.turnsLeft < 0 {
		return nil
	}
	return run.result()
}

type loopRun struct {
	*reducer
	loop     *core.Loop
	state    []core.Term   // of each variable
	elements [][]core.Term // of each result that is a slice
	stuck    bool
}

// normal returns the normal form of t with values for its variables.
func (l *loopRun) normal(t core.Term, values map[core.Term]core.Term) core.Term {
	t = core.Copy(t, func(leaf core.Term) core.Term {
		if value := values[leaf]; value != nil {
			return core.Copy(value, nil)
		}
		return nil
	})
	for found := l.find(t); found != nil && !l.stuck; found = l.find(t) {
		t, l.turnsLeft = found.plug(found.result), l.turnsLeft-1
		l.stuck = l.turnsLeft < 0 || l.room < 0 || core.Exceeds(t, maxSize)
	}
	return t
}

func (l *loopRun) holds(test core.Term, values map[core.Term]core.Term) bool {
	if test == nil {
		return true
	}
	truth, decided := l.normal(test, values).(*core.Bool)
	l.stuck = l.stuck || !decided
	return decided && truth.Value
}

// turn reports whether the while let it happen.
func (l *loopRun) turn(names []core.Term) bool {
	values, next := map[core.Term]core.Term{}, slices.Clone(l.state)
	for i, v := range l.loop.Names {
		values[v] = names[i]
	}
	for i, item := range l.loop.Items {
		if item.Kind == core.VariableItem {
			values[item.Var] = l.state[i]
		}
	}
	for i, item := range l.loop.Items {
		if item.Kind == core.VariableItem {
			next[i] = l.normal(item.Value, values)
			values[item.Next] = next[i]
		} else if item.Kind == core.LetItem {
			values[item.Var] = l.normal(item.Value, values)
		}
	}
	if !l.holds(l.loop.While, values) {
		return false
	}
	for i, origin := range l.loop.Origins {
		if item := l.loop.Items[origin.Part]; item.Kind == core.SliceItem && l.holds(item.Filter, values) {
			l.elements[i] = append(l.elements[i], l.normal(core.Component(item.Value, origin.Index), values))
		}
	}
	l.state = next
	return true
}

func (l *loopRun) turns() iter.Seq[[]core.Term] {
	whole := func(t types.Atom, n int) core.Term { return core.NewLiteral(t, constant.MakeInt64(int64(n))) }
	return func(yield func([]core.Term) bool) {
		if l.loop.Range == nil {
			for yield(nil) {
			}
			return
		}
		over := l.normal(l.loop.Range, nil)
		elements, isList := rules.Elements(over)
		switch literal := core.LiteralOf(over); {
		case isList:
			for i := 0; i < len(elements) && yield([]core.Term{whole(types.IntType, i), elements[i]}); i++ {
			}
		case literal == nil:
			l.stuck = true
		case literal.Kind() == constant.String:
			for i, r := range constant.StringVal(literal) {
				if !yield([]core.Term{whole(types.IntType, i), whole(types.RuneType, int(r))}) {
					return
				}
			}
		default:
			for i := 0; constant.Compare(constant.MakeInt64(int64(i)), token.LSS, literal) && yield([]core.Term{whole(over.Type()[0].Atom, i)}); i++ {
			}
		}
	}
}

func (l *loopRun) result() core.Term {
	var parts []core.Term
	for i, item := range l.loop.Items {
		if item.Kind == core.VariableItem {
			parts = append(parts, core.NewLabel(item.Label, l.state[i]))
		}
	}
	for i, c := range l.loop.Type() {
		if l.loop.Items[l.loop.Origins[i].Part].Kind == core.SliceItem {
			var slice core.Term = core.NewPrim(prim.List(c.Atom, len(l.elements[i])), l.elements[i]...)
			for _, label := range slices.Backward(c.Path()) {
				slice = core.NewLabel(label, slice)
			}
			parts = append(parts, slice)
		}
	}
	return core.NewSum(parts...)
}
