package unparse

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (p *Printer) loop(t *core.Loop) (syntax.Term, int) {
	loop := &syntax.Loop{}
	if t.Range != nil {
		loop.Range = p.term(t.Range, syntax.SumLevel)
	}
	for _, item := range t.Items {
		own := &syntax.Item{}
		if loop.Items = append(loop.Items, own); item.Kind == core.VariableItem {
			own.Type, own.Start = p.shape(types.Readable(item.Var.Type())), p.expected(item.Start, syntax.SumLevel)
			if strings.HasPrefix(layout.Line(own.Start)+" ", "each ") {
				own.Start = &syntax.Tuple{Parts: []syntax.Term{own.Start}}
			}
		}
	}
	outer := p.scope
	p.scope = names.NewScope(outer)
	defer func() { p.scope = outer }()
	renamed := p.nameResults(t, loop)
	for i, v := range t.Names {
		if i == 0 || p.whole[v] {
			loop.Names = append(loop.Names, p.bindName(v))
		}
	}
	for i, item := range t.Items {
		switch own := loop.Items[i]; item.Kind {
		case core.VariableItem:
			own.Value = p.expected(item.Value, loosest)
		case core.SliceItem:
			if own.Value = p.term(item.Value, syntax.SumLevel); item.Filter != nil {
				own.Filter = p.term(item.Filter, loosest)
			}
		case core.LetItem:
			own.Value, own.Pattern = p.bound(item.Value), p.pattern(item.Var)
		}
	}
	if t.While != nil {
		loop.While = p.term(t.While, loosest)
	}
	if renamed == nil {
		return loop, loosest
	}
	return &syntax.Let{Pattern: name("last"), Value: loop, Body: renamed}, loosest
}

// nameResults names the variables and slices of a loop. A variable has its label for its name, unless
// that would hide something that the turn uses. Then it returns the record that gives the labels back.
func (p *Printer) nameResults(t *core.Loop, loop *syntax.Loop) syntax.Term {
	taken := names.NewScope(nil)
	taken.Reserve(syntax.Keywords...)
	for _, part := range t.Turn() {
		taken.Reserve(p.predeclaredIn(part)...)
		core.Walk(part, func(t core.Term) {
			switch t := t.(type) {
			case *core.Global:
				taken.Reserve(t.Def.Name)
			case *core.Var:
				taken.Reserve(p.vars[t])
				taken.Reserve(slices.Collect(maps.Values(p.fields[t]))...)
			}
		})
	}
	record, renames := &syntax.Record{}, false
	for i, item := range t.Items {
		if item.Kind == core.LetItem {
			continue
		}
		own := string(item.Label)
		for n := 2; taken.Has(own) || taken.Has(own+"'"); n++ {
			own, renames = names.Extend(string(item.Label), strconv.Itoa(n)), true
		}
		taken.Reserve(own, own+"'")
		p.scope.Reserve(own, own+"'")
		if loop.Items[i].Name = name(own); item.Kind == core.VariableItem {
			p.vars[item.Var], p.vars[item.Next] = own, own+"'"
		}
		record.Labels, record.Parts = append(record.Labels, name(string(item.Label))), append(record.Parts, &syntax.Select{Of: name("last"), Label: name(own)})
	}
	if !renames {
		return nil
	}
	return record
}
