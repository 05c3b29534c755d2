package check

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// open is a checked term that has constants in it whose types its use has still to settle.
// Its names are resolved once, and its core term is built when that type is known:
//
//	(if c then 1 else 2) + x      the left operand waits for the type of x
type open struct {
	// fixed has the components whose types are known, and holes the others.
	fixed types.Type
	holes []hole
	// build returns the term, as near to the type wanted as it can come. Wanted may be nil.
	build func(wanted types.Type) value
	// constant is nil unless the whole term is one.
	constant *constantTerm
}

// hole is a component whose atom is still to settle. No two of a term have the same frame.
type hole struct {
	frame *types.Component // its parameters and labels, around Nat
	kind  kind
}

func frameOf(c *types.Component) *types.Component { return c.WithAtom(types.NatType) }

// settle builds v if it is open. The caller still has to compare its type with wanted.
func settle(v value, wanted types.Type) value {
	if v.open == nil {
		return asNamedTruth(v, wanted)
	}
	return v.open.build(wanted)
}

// openAtom returns an open term of one atom.
func (c *Checker) openAtom(at source.Pos, k kind, build func(types.Atom) value) value {
	return value{open: &open{holes: []hole{{types.Nat[0], k}}, build: func(wanted types.Type) value {
		t, ok := k.choose(wanted)
		switch {
		case !ok && wanted != nil:
			c.Faults.Add(at, "this is %s, but its place needs type %s", k.describe(), types.Readable(wanted).Brief())
		case !ok && k.has(anything):
			c.Faults.Add(at, "nothing here says what type this has; give the generic function its type arguments, as in: f[int]")
		case !ok && k.has(list):
			c.Faults.Add(at, "nothing here says what type this slice has; say it, as in: ([] : []int)")
		case !ok:
			c.Faults.Add(at, "nothing here says what type this nil has; say it, as in: (nil : error)")
		default:
			return build(t)
		}
		return value{}
	}}}
}

// kindOf returns what is known of v, if it is one atom.
func kindOf(v value) (kind, bool) {
	if v.open == nil {
		t, ok := v.Type().Atom()
		return kind{traits: known, atom: t}, ok
	}
	if len(v.open.fixed) > 0 || len(v.open.holes) > 1 || v.open.holes[0].frame != types.Nat[0] {
		return kind{}, false
	}
	return v.open.holes[0].kind, true
}

// outline returns the components of v, open or not.
func outline(v value) (fixed types.Type, holes []hole) {
	if v.open == nil {
		return v.Type(), nil
	}
	return v.open.fixed, v.open.holes
}

// around returns the outline of v with change applied to its type.
func around(v value, change func(types.Type) types.Type) (fixed types.Type, holes []hole) {
	fixed, inner := outline(v)
	for _, h := range inner {
		holes = append(holes, hole{change(types.Type{h.frame})[0], h.kind})
	}
	return change(fixed), holes
}

// then returns finish of v, at once if v is settled and else when it is. Finish keeps the type.
func then(v value, finish func(value) value) value {
	if v.open == nil {
		return finish(v)
	}
	return value{open: &open{fixed: v.open.fixed, holes: v.open.holes, build: func(wanted types.Type) value {
		return finish(settle(v, wanted))
	}}}
}

// either returns finish of two terms that must have one type. What one knows settles the other.
func either(a, b value, finish func(a, b value) value) value {
	switch {
	case a.open == nil:
		return finish(a, settle(b, a.Type()))
	case b.open == nil:
		return finish(settle(a, b.Type()), b)
	}
	both := merge(a.open, b.open)
	both.build = func(wanted types.Type) value {
		t := both.resolve(wanted)
		return finish(settle(a, t), settle(b, t))
	}
	if len(both.holes) == 0 {
		return both.build(nil)
	}
	return value{open: both}
}

func merge(a, b *open) *open {
	merged, fixed, kinds := &open{}, byFrame(b.fixed), map[*types.Component]kind{}
	for _, h := range b.holes {
		kinds[h.frame] = h.kind
	}
	parts := []types.Type{a.fixed}
	for _, h := range a.holes {
		if other, ok := kinds[h.frame]; ok {
			h.kind, _ = h.kind.join(other) // if they clash, the branches will differ
		} else if len(fixed[h.frame]) > 0 {
			parts = append(parts, fixed[h.frame][:1])
			continue
		}
		merged.holes = append(merged.holes, h)
	}
	merged.fixed = types.And(parts...)
	return merged
}

func byFrame(components []*types.Component) map[*types.Component]types.Type {
	found := map[*types.Component]types.Type{}
	for _, c := range components {
		found[frameOf(c)] = append(found[frameOf(c)], c)
	}
	return found
}

// resolve returns the type of o where wanted is expected. It leaves out a hole that has none.
func (o *open) resolve(wanted types.Type) types.Type {
	parts, expected := []types.Type{o.fixed}, byFrame(wanted)
	for _, h := range o.holes {
		var own types.Type
		if found := expected[h.frame]; len(found) > 0 {
			own = types.Of(found[0].Atom)
		}
		if t, ok := h.kind.choose(own); ok {
			parts = append(parts, types.Type{h.frame.WithAtom(t)})
		}
	}
	return types.And(parts...)
}

// fieldOf returns the part of wanted under label, or nil.
func fieldOf(wanted types.Type, label types.Label) types.Type {
	if picks := wanted.Under(label); len(picks) > 0 {
		return wanted.Pick(picks).Unlabelled()
	}
	return nil
}
