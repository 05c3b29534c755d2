package check

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// loopChecker checks one loop: first what sees only the outside, and then the items, each after those that it mentions.
type loopChecker struct {
	*Checker
	syntax *syntax.Loop
	head   core.Head
	// variables has the start and the two names of each variable.
	variables map[*syntax.Item]core.Item
	items     []core.Item
	bad       bool
}

func (c *Checker) loop(t *syntax.Loop) value {
	l := &loopChecker{Checker: c, syntax: t, variables: map[*syntax.Item]core.Item{}}
	c.loopDepth++
	defer func() { c.loopDepth-- }()
	faults := len(c.Faults)
	if c.refuseRepeats(t.Bound(true)); !slices.ContainsFunc(t.Items, func(item *syntax.Item) bool { return item.Name != nil }) {
		c.Faults.Add(t.At, "this loop has no result: give it a variable, as in {n = 0 then n + 1}, or a slice, as in {ys = each x}")
	}
	l.bad = len(c.Faults) > faults
	var bindings []binding
	c.explaining(t.Bound(false), "a start and a range see only what is outside the loop", func() {
		bindings = l.rangeNames()
		for _, item := range t.Items {
			if item.Start != nil {
				bindings = append(bindings, l.variable(item)...)
			}
		}
	})
	c.explaining(sliceNames(t), "a loop cannot read its own slices; keep what it needs in a variable", func() {
		c.within(bindings, func() value { return l.turn(l.ordered()) })
	})
	if l.bad {
		return value{}
	}
	return l.result()
}

// explaining runs check, in which a use of one of names, if nothing else has that name, is refused with a reason.
func (c *Checker) explaining(names []*syntax.Name, reason string, check func()) {
	outer := c.unseen
	c.unseen = func(name string) string {
		if slices.ContainsFunc(names, func(own *syntax.Name) bool { return own.Text == name }) {
			return reason
		}
		return outer(name)
	}
	check()
	c.unseen = outer
}

func sliceNames(t *syntax.Loop) (names []*syntax.Name) {
	for _, item := range t.Items {
		if item.Name != nil && item.Start == nil {
			names = append(names, item.Name)
		}
	}
	return names
}

// need returns the term of v, and notes if it has a fault.
func (l *loopChecker) need(v value) core.Term {
	l.bad = l.bad || v.bad()
	return v.Term
}

func (l *loopChecker) rangeNames() (bindings []binding) {
	t := l.syntax
	if t.Range == nil {
		return nil
	}
	over, atom := plain(l.operand(t.Range))
	ranged := atom.Ranged()
	switch {
	case over.bad():
	case atom.Is(types.Map):
		l.Faults.Add(t.Range.Pos(), "a loop cannot go over a map, as its order is random; go over a slice of its keys")
	case ranged == nil:
		l.Faults.Add(t.Range.Pos(), "a loop goes over an integer, a Nat, a slice, an array, a string or an iterator, but this has type %s%s", over.describe(), missingArguments(over))
	case !l.canTakeApart(t.Range.Pos(), atom):
	case len(t.Names) > len(ranged) && atom.IsIterator():
		l.Faults.Add(t.Names[1].At, "this iterator gives one value on each turn, so the loop has one name, as in: for x := range xs")
	case len(t.Names) > len(ranged):
		l.Faults.Add(t.Names[1].At, "a loop over a number has one name, as in: for i := range n")
	default:
		l.head.Range = over.Term
		for _, atom := range ranged {
			l.head.Names = append(l.head.Names, core.NewVar(syntax.Blank, types.Of(atom)))
		}
	}
	l.bad = l.bad || l.head.Range == nil
	for i, name := range t.Names {
		bindings = append(bindings, binding{name: name.Text})
		if l.head.Range != nil {
			l.head.Names[i].Name, bindings[i].value.Term = name.Text, l.head.Names[i]
			bindings[i].isIndex = len(t.Names) == 1 && len(ranged) == 2 && !atom.IsIterator()
		}
	}
	return bindings
}

func (l *loopChecker) variable(item *syntax.Item) []binding {
	name, first := item.Name.Text, l.operand(item.Start)
	start := l.declared(item.Start.Pos(), first.value, item.Type, "the start of "+name)
	if !start.bad() && !l.isData(item.Name, start) {
		start = value{}
	}
	before, after := binding{name: name}, binding{name: name + "'"}
	if l.need(start) != nil {
		own := core.Item{Label: types.Label(name), Start: start.Term, Var: core.NewVar(name, start.Type()), Next: core.NewVar(name+"'", start.Type())}
		l.variables[item] = own
		before.value, after.value = value{Term: own.Var, written: start.written}, value{Term: own.Next, written: start.written}
		before.byDefault = item.Type == nil && constantOf(first.value) != nil
	}
	return []binding{before, after}
}

// declared settles v at the written type, if there is one, and else by default.
func (l *loopChecker) declared(at source.Pos, v value, t syntax.Type, what string) value {
	if t == nil {
		return settle(v, nil)
	}
	return l.expect(at, v, l.shape(t), what)
}

func (l *loopChecker) isData(name *syntax.Name, v value) bool {
	switch t := v.Type(); {
	case name.Text == syntax.Blank:
		l.Faults.Add(name.At, "_ binds nothing, so it cannot name a result of a loop")
	case t.Scalars() < len(t):
		l.Faults.Add(name.At, "%q would have type %s, but a loop's results hold no functions%s", name.Text, v.describe(), missingArguments(v))
	default:
		return true
	}
	return false
}

// ordered returns the items, each after the lets and the steps that it mentions.
func (l *loopChecker) ordered() (items []*syntax.Item) {
	owners := map[string]*syntax.Item{}
	spelled := map[*syntax.Item]*syntax.Name{}
	for _, item := range l.syntax.Items {
		var given []*syntax.Name
		if item.Start != nil {
			given = []*syntax.Name{item.Name.Primed()}
		} else if item.Name == nil {
			given = syntax.PatternNames(item.Pattern)
		}
		for _, name := range given {
			if name.Text != syntax.Blank {
				owners[name.Text], spelled[item] = item, name
			}
		}
	}
	mentions := func(item *syntax.Item) []*syntax.Item {
		return lookUp(owners, freeNames(syntax.Scope{Terms: []syntax.Term{item.Value, item.Filter}}))
	}
	for _, group := range graph.Groups(l.syntax.Items, mentions) {
		if first := spelled[group.Nodes[0]]; group.Cyclic {
			l.Faults.Add(first.At, "%s needs its own value; a name without a prime is the value before this turn", first.Text)
			l.bad = true
			return nil
		}
		items = append(items, group.Nodes...)
	}
	return items
}

// turn checks items and then the while. Each let is in scope for what follows it.
func (l *loopChecker) turn(items []*syntax.Item) value {
	for i, item := range items {
		switch {
		case item.Start != nil:
			l.step(item)
		case item.Name != nil:
			l.slice(item)
		default:
			return l.within(l.let(item), func() value { return l.turn(items[i+1:]) })
		}
	}
	if l.syntax.While != nil && !l.bad {
		l.head.While = l.need(l.condition(l.syntax.While))
	}
	return value{}
}

func (l *loopChecker) step(item *syntax.Item) {
	own, ok := l.variables[item]
	if !ok {
		l.draft(item.Value)
		return
	}
	before := l.locals[item.Name.Text][len(l.locals[item.Name.Text])-1]
	step := settle(l.draft(item.Value), own.Var.Type())
	if !step.bad() && !step.Type().Equal(own.Var.Type()) && before.byDefault {
		l.Faults.Add(item.Value.Pos(), "the step of %s has type %s, but its start has %s%s", item.Name.Text, step.describe(), before.value.describe(), declareIt(item.Name.Text, step))
		step = value{}
	}
	own.Value = l.need(l.expect(item.Value.Pos(), step, before.value.shape(), "the step of "+item.Name.Text))
	l.items = append(l.items, own)
}

func (l *loopChecker) slice(item *syntax.Item) {
	own, element := core.Item{Kind: core.SliceItem, At: item.Name.At, Label: types.Label(item.Name.Text)}, l.draft(item.Value)
	if item.Type == nil {
		element = settle(element, nil)
	} else {
		element = l.expect(item.Value.Pos(), element, l.elementOf(item.Type), "an element of "+item.Name.Text)
	}
	if !element.bad() && (!l.isData(item.Name, element) || !l.canNest(item.Name.At, element.Type())) {
		element = value{}
	}
	if own.Value = l.need(element); item.Filter != nil {
		own.Filter = l.need(l.condition(item.Filter))
	}
	l.items = append(l.items, own)
}

// elementOf returns what each turn gives to a slice, or a record of slices, of the written type.
func (l *loopChecker) elementOf(written syntax.Type) *types.Shape {
	shape := l.shape(written)
	if shape == nil {
		return nil
	}
	var parts []types.Type
	for _, c := range shape.Type {
		if c.Atom.Is(types.Slice) && !c.Atom.IsComposite() {
			l.Faults.Add(written.Pos(), "an each makes a plain slice; convert it to %s after the loop", c.Atom.Name)
			return nil
		} else if !c.Atom.Is(types.Slice) {
			l.Faults.Add(written.Pos(), "the type of an each is that of the whole slice, as in []%s", types.AtomOf(c.Atom).Brief())
			return nil
		}
		parts = append(parts, types.Type{c.WithAtom(c.Atom.Go.Elem)})
	}
	return types.Readable(types.And(parts...))
}

func (l *loopChecker) let(item *syntax.Item) []binding {
	v := l.draft(item.Value)
	if name, ok := item.Pattern.(*syntax.Name); ok && item.Type == nil && constantOf(v) != nil {
		return []binding{l.localConstant(name, v, func(variable *core.Var, instance core.Term) {
			l.items = append(l.items, core.Item{Kind: core.LetItem, Var: variable, Value: instance})
		})}
	}
	v = l.declared(item.Value.Pos(), v, item.Type, "this")
	variable, bindings := l.bindPattern(item.Pattern, v)
	l.items = append(l.items, core.Item{Kind: core.LetItem, Var: variable, Value: l.need(v)})
	return bindings
}

func (l *loopChecker) result() value {
	width := 0
	for _, item := range l.items {
		width += len(item.Value.Type())
	}
	if width > types.MaxComponents {
		l.tooLarge(l.syntax.At)
		return value{}
	}
	loop := core.NewLoop(l.head, l.items)
	var labels []types.Label
	var fields []*types.Shape
	for _, item := range l.syntax.Items {
		if item.Name != nil {
			labels = append(labels, types.Label(item.Name.Text))
			fields = append(fields, types.Readable(fieldOf(loop.Type(), labels[len(labels)-1])))
			l.noteType(item.Name, value{Term: loop, written: fields[len(fields)-1]})
		}
	}
	if shape := l.bounded(l.syntax.At, types.RecordOf(labels, fields)); shape != nil {
		return value{Term: loop, written: shape}
	}
	return value{}
}
