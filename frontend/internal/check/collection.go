package check

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c *Checker) list(t *syntax.List) value {
	k, parts, allConstant := kind{traits: list, length: len(t.Parts)}, make([]operand, len(t.Parts)), true
	c.loopDepth++
	for i, part := range t.Parts {
		parts[i] = c.operand(part)
	}
	c.loopDepth--
	for _, part := range parts {
		if part.bad() || !c.joinElement(&k, part) {
			return value{}
		}
		allConstant = allConstant && constantOf(part.value) != nil
	}
	if k.depth() > types.MaxGoDepth {
		c.Faults.Add(t.At, "this is past the limit of %d slices, one inside the other", types.MaxGoDepth)
		return value{}
	}
	build := func(at source.Pos, of types.Atom) value {
		if of.Is(types.Array) && of.Go.Len != len(parts) {
			c.Faults.Add(at, "this has %d elements, but an array of type %s has %d", len(parts), of.Name, of.Go.Len)
			return value{}
		}
		elements, shape := make([]value, len(parts)), types.AtomOf(of.Go.Elem)
		for i, part := range parts {
			if k := constantOf(part.value); k != nil && k.kind.accepts(of.Go.Elem) && at != t.At {
				elements[i] = c.constantAs(at, k, of.Go.Elem) // a fault is that of the use, and not of the definition
			} else {
				elements[i] = c.expect(part.syntax.Pos(), part.value, shape, "an element")
			}
			if elements[i].bad() {
				return value{}
			}
		}
		return value{Term: core.NewPrim(prim.List(of, len(parts)), termsOf(elements)...)}
	}
	if allConstant {
		return c.use(t.At, &constantTerm{kind: k, asList: build})
	}
	return c.openAtom(t.At, k, func(of types.Atom) value { return build(t.At, of) })
}

// joinElement adds what is known of one more element to the kind of a list.
func (c *Checker) joinElement(k *kind, element operand) bool {
	own, isAtom := kindOf(element.value)
	if !isAtom {
		if v := settle(element.value, nil); !v.bad() {
			c.Faults.Add(element.syntax.Pos(), "an element is one plain value, and not a record or a function, but this has type %s%s",
				v.describe(), cmp.Or(missingArguments(v), "; use a record of slices"))
		}
		return false
	}
	if k.elem != nil {
		joined, agree := k.elem.join(own)
		if !agree {
			c.Faults.Add(element.syntax.Pos(), "the elements must have one type, but this is %s and an earlier one is %s", own.describe(), k.elem.describe())
			return false
		}
		own = joined
	}
	k.elem = &own
	return true
}

func (c *Checker) index(t *syntax.Index) value {
	o := c.operand(t.Of)
	if written := asType(t.By); o.scheme != nil && written != nil && (o.isGenericFunction() || c.namesType(t.By)) {
		return c.withArguments(t.At, o.value, []syntax.Type{written})
	} else if o.isGenericFunction() {
		c.Faults.Add(t.By.Pos(), "this is no type argument; %s", whatParamsStandFor)
		return value{}
	}
	of, atom := plain(o)
	var by value
	if atom.Is(types.Map) {
		by = c.typed(t.By, types.AtomOf(atom.Go.Key), "the key")
	} else if !of.bad() && !atom.Is(types.String, types.Slice, types.Array) {
		return c.refuseBracket(t.At, of)
	} else {
		by = c.place(t.By, "an index", atom, -1)
	}
	if anyBad(of, by) || !c.canTakeApart(t.At, atom) {
		return value{}
	}
	element := value{Term: core.NewPrim(prim.Index(atom, by.Type()[0].Atom), of.Term, by.Term)}
	if shape := of.shape().Meaning(); len(shape.Parts) > 0 {
		element.written = shape.Parts[len(shape.Parts)-1]
	}
	return element
}

// canTakeApart reports a fault if the elements of a type from Go have a type that is of no use here.
func (c *Checker) canTakeApart(at source.Pos, t types.Atom) bool {
	return !c.refuseGo(&syntax.Name{Node: syntax.Node{At: at}, Text: "an element of " + t.Name}, c.bridge.CheckParts(t))
}

// place checks an index or a bound. In an array a constant one may be at most the length and extra more.
func (c *Checker) place(term syntax.Term, what string, of types.Atom, extra int) value {
	o := c.operand(term)
	v := c.wholeNumber(o, what)
	if !v.bad() && of.Is(types.Array) && constantOf(o.value) != nil {
		if _, ok := prim.Place(valueOf(v), of.Go.Len+extra); !ok {
			c.Faults.Add(term.Pos(), "this is past the end of an array of type %s", of.Name)
			return value{}
		}
	}
	return v
}

func (c *Checker) refuseBracket(at source.Pos, of value) value {
	hint := ""
	if t, _ := of.Type().Atom(); t.Variable() != nil {
		hint = "; a slice of it has the type []" + t.Name
	} else if of.Type().Scalars() == 0 {
		hint = "; a slice that is an argument has a space before it, as in: sum [1, 2]"
	} else if types.IsTuple(of.Type().Labels()) {
		hint = "; the parts of a tuple are p.1, p.2 and so on"
	}
	c.Faults.Add(at, "a value of type %s takes no such brackets%s", of.describe(), hint)
	return value{}
}

func (c *Checker) cut(t *syntax.Cut) value {
	of, atom := plain(c.operand(t.Of))
	if !of.bad() && !atom.Is(types.String, types.Slice, types.Array) {
		return c.refuseBracket(t.At, of)
	}
	name, bounds := prim.Between, []syntax.Term{t.Low, t.High}
	switch {
	case t.High == nil:
		name, bounds = prim.From, []syntax.Term{cmp.Or(t.Low, syntax.Term(&syntax.Number{Node: t.Node, Value: new(big.Int)}))}
	case t.Low == nil:
		name, bounds = prim.UpTo, bounds[1:]
	}
	operands := []value{of}
	for _, bound := range bounds {
		operands = append(operands, c.place(bound, "a bound", atom, 0))
	}
	if anyBad(operands...) {
		return value{}
	}
	var atoms []types.Atom
	for _, bound := range operands[1:] {
		atoms = append(atoms, bound.Type()[0].Atom)
	}
	return value{Term: core.NewPrim(prim.Cut(name, atom, atoms...), termsOf(operands)...)}
}

func (c *Checker) update(t *syntax.Update) value {
	record, labels := c.term(t.Of), c.labels(t.Labels)
	if _, atom := plain(operand{value: record}); atom.Kind == types.GoAtom {
		c.Faults.Add(t.At, "with is for a record, but this is a Go value of type %s; make a new struct, as in: Point {X = 1, Y = p.Y}", record.describe())
		return value{}
	}
	fields := make([]value, len(t.Parts))
	for i, part := range t.Parts {
		if old := c.field(record, t.Labels[i]); old.bad() {
			c.draft(part)
		} else {
			fields[i] = c.typed(part, old.shape(), "the field "+strconv.Quote(t.Labels[i].Text))
		}
	}
	if anyBad(fields...) || labels == nil {
		return value{}
	}
	parts := []core.Term{core.NewRecord(labels, termsOf(fields))}
	kept := slices.DeleteFunc(record.Type().All(), func(i int) bool { return slices.Contains(labels, record.Type()[i].Label) })
	if len(kept) > 0 {
		parts = append(parts, core.NewProj(record.Term, kept))
	}
	return value{Term: core.NewSum(parts...), written: record.written}
}
