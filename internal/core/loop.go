package core

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Loop is a μ over a record. Its value is the record of its variables and slices after the last turn.
type Loop struct {
	typed
	Head
	// Items is in an order in which each comes after the lets and steps that it mentions.
	Items []Item
	// Origins says which component of which item's Value each component comes from.
	Origins []types.Origin
}

// Head is what decides the turns of a loop. It has a Range, a While or both.
type Head struct {
	At    source.Pos
	Range Term
	// Names has a variable for each of Range's Ranged types.
	Names []*Var
	While Term
}

// Item is one item of a loop.
type Item struct {
	Kind  ItemKind
	At    source.Pos  // of a slice
	Label types.Label // of a variable or a slice
	// Var is a let's variable, or a variable as it was before this turn. Next is that variable after it.
	Var, Next *Var
	Start     Term
	// Value is the step of a variable, the element of a slice, or the value of a let.
	Value Term
	// Filter, if it is not nil, says on which turns a slice takes its element.
	Filter Term
}

// ItemKind is the form of an Item.
type ItemKind uint8

const (
	VariableItem ItemKind = iota // label = Start then Value
	SliceItem                    // label = each Value if Filter
	LetItem                      // let Var = Value
)

// NewLoop returns a loop, which has at least one item that is not a let.
func NewLoop(head Head, items []Item) *Loop {
	loop := &Loop{Head: head, Items: items}
	mustHold(head.While == nil && head.Range != nil || head.While.Type().Equal(types.Bool), "loop")
	var parts []types.Type
	var places []types.Origin
	for i, item := range items {
		mustHold(item.Filter == nil || item.Filter.Type().Equal(types.Bool), "filter")
		mustHold(item.Var == nil || item.Var.typ.Equal(item.Value.Type()), "item")
		mustHold(item.Start == nil || item.Start.Type().Equal(item.Value.Type()), "start")
		for j, c := range item.Value.Type() {
			if item.Kind == LetItem {
				break
			}
			if mustHold(!c.IsFunction(), "result of a loop"); item.Kind == SliceItem {
				c = c.WithAtom(types.SliceOf(c.Atom))
			}
			parts, places = append(parts, types.Labelled(item.Label, types.Type{c})), append(places, types.Origin{Part: i, Index: j})
		}
	}
	for _, origin := range types.Origins(parts...) {
		loop.typ, loop.Origins = append(loop.typ, parts[origin.Part][0]), append(loop.Origins, places[origin.Part])
	}
	mustHold(len(loop.typ) > 0, "loop")
	return loop
}

// slots returns where each child of the loop lies. Those that see only what is outside it come first.
func (l *Loop) slots() (outside, inside []*Term) {
	add := func(to *[]*Term, slot *Term) {
		if *slot != nil {
			*to = append(*to, slot)
		}
	}
	add(&outside, &l.Range)
	for i := range l.Items {
		add(&outside, &l.Items[i].Start)
		add(&inside, &l.Items[i].Value)
		add(&inside, &l.Items[i].Filter)
	}
	add(&inside, &l.While)
	return outside, inside
}

func termsAt(slots []*Term) []Term {
	terms := make([]Term, len(slots))
	for i, slot := range slots {
		terms[i] = *slot
	}
	return terms
}

// Inputs returns the children of the loop that see only what is outside it.
func (l *Loop) Inputs() []Term { outside, _ := l.slots(); return termsAt(outside) }

// Turn returns the other children, which are computed anew on each turn.
func (l *Loop) Turn() []Term { _, inside := l.slots(); return termsAt(inside) }

func (l *Loop) binders() (slots []**Var) {
	for i := range l.Names {
		slots = append(slots, &l.Names[i])
	}
	for i := range l.Items {
		for _, slot := range []**Var{&l.Items[i].Var, &l.Items[i].Next} {
			if *slot != nil {
				slots = append(slots, slot)
			}
		}
	}
	return slots
}

func (l *Loop) rebuild(binders []*Var, children []Term) *Loop {
	twin := *l
	twin.Names, twin.Items = slices.Clone(l.Names), slices.Clone(l.Items)
	for i, slot := range twin.binders() {
		*slot = binders[i]
	}
	outside, inside := twin.slots()
	for i, slot := range append(outside, inside...) {
		*slot = children[i]
	}
	return &twin
}

// Needs returns a function that gives the items that some items need: themselves, those
// that they or the while mention, and so on. Both lists are ascending indices.
func (l *Loop) Needs() func(items ...int) []int {
	owners := map[Term]int{}
	for i, item := range l.Items {
		if item.Var != nil {
			owners[item.Var] = i
		}
		if item.Next != nil {
			owners[item.Next] = i
		}
	}
	mentions := func(terms ...Term) (items []int) {
		for _, term := range terms {
			if term != nil {
				Walk(term, func(t Term) {
					if i, ok := owners[t]; ok {
						items = append(items, i)
					}
				})
			}
		}
		return items
	}
	always, own := mentions(l.While), make([][]int, len(l.Items))
	for i, item := range l.Items {
		own[i] = mentions(item.Value, item.Filter)
	}
	return func(items ...int) []int {
		needed := graph.Reachable(slices.Concat(items, always), func(i int) []int { return own[i] })
		slices.Sort(needed)
		return needed
	}
}
