package unparse

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// selection recognises of.label.
func selection(t *core.Unlabel) core.Term {
	if proj, ok := t.Of.(*core.Proj); ok && slices.Equal(proj.Picks, proj.Of.Type().Under(t.Label)) && len(proj.Picks) < len(proj.Of.Type()) {
		return proj.Of
	}
	return t.Of
}

// findWholeUses notes the variables that a pattern could not stand for.
func (p *Printer) findWholeUses(t core.Term) {
	switch t := t.(type) {
	case *core.Var:
		p.whole[t] = true
	case *core.Unlabel:
		v, ok := selection(t).(*core.Var)
		if ok && slices.ContainsFunc(v.Fields, func(f core.Field) bool { return f.Label == t.Label && f.Name != syntax.Blank }) {
			return
		}
	}
	for _, child := range core.Children(t) {
		p.findWholeUses(child)
	}
}

func (p *Printer) claim(wanted string) string {
	if wanted == syntax.Blank {
		return wanted
	}
	return p.scope.Claim(wanted)
}

func (p *Printer) bindName(v *core.Var) *syntax.Name {
	wanted := v.Name
	if wanted == syntax.Blank && p.whole[v] {
		wanted = "x"
	}
	p.vars[v] = p.claim(wanted)
	return name(p.vars[v])
}

func (p *Printer) bindFields(v *core.Var) (labels []types.Label, bound []*syntax.Name) {
	p.fields[v] = map[types.Label]string{}
	for _, field := range v.Fields {
		p.fields[v][field.Label] = p.claim(field.Name)
		labels, bound = append(labels, field.Label), append(bound, name(p.fields[v][field.Label]))
	}
	return labels, bound
}

// release frees the names of v at the end of its scope.
func (p *Printer) release(v *core.Var) {
	p.scope.Release(p.vars[v])
	for _, bound := range p.fields[v] {
		p.scope.Release(bound)
	}
}

func shapeOf(v *core.Var) *types.Shape {
	if v.Shape != nil {
		return v.Shape
	}
	return types.Readable(v.Type())
}

func (p *Printer) param(v *core.Var) *syntax.Param {
	shape := shapeOf(v)
	isRecord := shape.Kind == types.RecordShape
	// The names in a record parameter are its labels, so they cannot be anything else.
	spellable := slices.EqualFunc(v.Fields, shape.Labels, func(f core.Field, label types.Label) bool {
		return f.Label == label && (!isRecord || f.Name == string(label) && !p.scope.Has(f.Name))
	})
	if v.Fields == nil || !spellable || p.whole[v] {
		return &syntax.Param{Fields: []syntax.ParamField{{Names: []*syntax.Name{p.bindName(v)}, Type: p.shape(shape)}}}
	}
	param := &syntax.Param{Kind: syntax.TupleParam}
	if isRecord {
		param.Kind = syntax.RecordParam
	}
	_, bound := p.bindFields(v)
	for i, part := range shape.Parts {
		param.Fields = append(param.Fields, syntax.ParamField{Names: bound[i : i+1], Type: p.shape(part)})
	}
	return param
}

func (p *Printer) pattern(v *core.Var) syntax.Pattern {
	if v.Fields == nil || p.whole[v] {
		return p.bindName(v)
	}
	labels, bound := p.bindFields(v)
	parts := make([]syntax.Pattern, len(bound))
	for i, part := range bound {
		parts[i] = part
	}
	if types.IsTuple(labels) && slices.Equal(labels, v.Type().Labels()) {
		return &syntax.TuplePattern{Parts: parts}
	}
	return &syntax.RecordPattern{Labels: labelNames(labels), Parts: parts}
}
