package interp

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// loop returns a cell for each result of a loop. Forcing one runs the items that it needs, and no others.
func (m *Machine) loop(t *core.Loop, s *scope) value {
	l := &loop{Machine: m, term: t, outer: s, starts: make([]value, len(t.Items))}
	if t.Range != nil {
		l.over = m.delay(t.Range, s)[0]
	}
	for i, item := range t.Items {
		if item.Kind == core.VariableItem {
			l.starts[i] = m.delay(item.Start, s)
		}
	}
	needs, runs, results := t.Needs(), map[string]*job{}, make(value, len(t.Origins))
	for i, origin := range t.Origins {
		// Variables that need each other share a run. Each component of a slice has its own.
		items, slice := needs(origin.Part), -1
		if t.Items[origin.Part].Kind == core.SliceItem {
			slice = i
		}
		key := fmt.Sprint(items, slice)
		if runs[key] == nil {
			runs[key] = &job{run: func(depth lp.Depth) value { return l.run(depth, items, slice) }}
		}
		results[i] = &cell{pending: runs[key], part: i}
	}
	return results
}

type loop struct {
	*Machine
	term   *core.Loop
	outer  *scope
	over   *cell
	starts []value
}

// run takes the turns with the given items. If slice is not -1, it gathers that result too.
func (l *loop) run(depth lp.Depth, items []int, slice int) value {
	depth = depth.Push(frameWords)
	state, elements := make([]value, len(l.term.Items)), []content{}
	for _, i := range items {
		state[i] = l.whole(depth, l.starts[i])
	}
	for names := range l.turns(depth) {
		l.step()
		s, next := l.turn(names, items, state)
		if l.term.While != nil && !l.scalar(depth, l.term.While, s).truth {
			break
		}
		for _, i := range items {
			state[i] = l.whole(depth, next[i])
		}
		if slice < 0 {
			continue
		}
		origin := l.term.Origins[slice]
		if item := l.term.Items[origin.Part]; item.Filter == nil || l.scalar(depth, item.Filter, s).truth {
			elements = append(elements, l.force(depth, l.delay(item.Value, s)[origin.Index]).content)
		}
	}
	results := make(value, len(l.term.Origins))
	for i, origin := range l.term.Origins {
		if i == slice {
			results[i] = &cell{content: content{datum: elements}}
		} else if state[origin.Part] != nil {
			results[i] = state[origin.Part][origin.Index]
		}
	}
	return results
}

// whole computes every component of v.
func (l *loop) whole(depth lp.Depth, v value) value {
	for _, c := range v {
		l.force(depth, c)
	}
	return v
}

// turn returns the scope of one turn, and the step of each variable. It computes nothing.
func (l *loop) turn(names []content, items []int, state []value) (s *scope, next []value) {
	s, next = l.outer, make([]value, len(state))
	for i, v := range l.term.Names {
		s = &scope{v, value{{content: names[i]}}, s}
	}
	for _, i := range items {
		if item := l.term.Items[i]; item.Kind == core.VariableItem {
			s = &scope{item.Var, state[i], s}
		}
	}
	for _, i := range items {
		switch item := l.term.Items[i]; item.Kind {
		case core.VariableItem:
			next[i] = l.delay(item.Value, s)
			s = &scope{item.Next, next[i], s}
		case core.LetItem:
			s = &scope{item.Var, l.delay(item.Value, s), s}
		case core.SliceItem:
		}
	}
	return s, next
}

// turns gives the values of the range's names for each turn.
func (l *loop) turns(depth lp.Depth) iter.Seq[[]content] {
	return func(yield func([]content) bool) {
		if l.over == nil {
			for yield(nil) {
			}
			return
		}
		over, t := l.force(depth, l.over), l.term.Range.Type()[0].Atom
		if t.IsIterator() {
			needGo("go over an iterator")
		}
		switch data := over.datum.(type) {
		case string:
			for i, r := range data {
				if !yield([]content{{datum: i}, {datum: r}}) {
					return
				}
			}
		case []content:
			for i := 0; i < len(data) && yield([]content{{datum: i}, data[i]}); i++ {
			}
		default:
			end := wholeOf(over.content)
			for i := new(big.Int); i.Cmp(end) < 0 && yield([]content{fromWhole(i, t)}); i = new(big.Int).Add(i, big.NewInt(1)) {
			}
		}
	}
}
