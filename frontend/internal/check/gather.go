package check

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// gather checks the parts of a tuple or a record. Labels is nil if they have a fault.
func (c *Checker) gather(at source.Pos, kind types.ShapeKind, labels []types.Label, terms []syntax.Term) value {
	parts, record, width := make([]operand, len(terms)), &open{}, 0
	var fixed []types.Type
	for i, term := range terms {
		if parts[i] = c.operand(term); parts[i].bad() || labels == nil {
			labels = nil
			continue
		}
		own, holes := around(parts[i].value, func(t types.Type) types.Type { return types.Labelled(labels[i], t) })
		fixed, record.holes = append(fixed, own), append(record.holes, holes...)
		if width += len(own) + len(holes); width > types.MaxComponents {
			c.tooLarge(at)
			return value{}
		}
	}
	if labels == nil {
		return value{}
	}
	record.fixed = types.And(fixed...)
	record.build = func(wanted types.Type) value {
		fields := map[types.Label]types.Type{}
		for _, component := range wanted {
			fields[component.Label] = append(fields[component.Label], component.Inner)
		}
		values := make([]value, len(parts))
		for i, part := range parts {
			values[i] = settle(part.value, fields[labels[i]])
		}
		return c.assemble(at, kind, labels, values)
	}
	v := value{open: record}
	if len(record.holes) == 0 {
		v = record.build(nil)
	}
	if kind == types.TupleShape && !v.bad() {
		v.parts = parts
	}
	return v
}

// sum checks a & b, whose parts take their defaults.
func (c *Checker) sum(t *syntax.Chain) value {
	values, width := make([]value, len(t.Operands)), 0
	for i, part := range t.Operands {
		if values[i] = c.term(part); !values[i].bad() {
			if width += len(values[i].Type()); width > types.MaxComponents {
				c.tooLarge(t.At)
				return value{}
			}
		}
	}
	if !anyBad(values...) {
		c.warnOfSum(t, values)
	}
	return c.assemble(t.At, types.AndShape, nil, values)
}

// assemble takes settled parts.
func (c *Checker) assemble(at source.Pos, kind types.ShapeKind, labels []types.Label, values []value) value {
	if anyBad(values...) {
		return value{}
	}
	shape := &types.Shape{Kind: kind, Labels: labels}
	for _, v := range values {
		shape.Parts = append(shape.Parts, v.shape())
	}
	var term core.Term
	if kind == types.AndShape {
		term = core.NewSum(termsOf(values)...)
	} else {
		term = core.NewRecord(labels, termsOf(values))
	}
	if shape.Type = term.Type(); c.bounded(at, shape) == nil {
		return value{}
	}
	return value{Term: term, written: shape}
}
