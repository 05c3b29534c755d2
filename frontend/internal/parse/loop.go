package parse

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// loop takes a nil header for a loop that has no "for".
func (b *builder) loop(at syntax.Node, rule *loopRule, header *headerRule) syntax.Term {
	loop := &syntax.Loop{Node: at}
	if header != nil {
		loop.Names = each(header.Names, func(name *nameRule) *syntax.Name { return b.name(name.Token) })
		loop.Range = b.term(header.Range)
	}
	loop.Items, loop.While = each(rule.Items, b.item), b.term(rule.While)
	if loop.Range == nil && loop.While == nil {
		b.fail(at.At, `this loop would never end: put "for … := range …" before it, or "while" and a condition after it`)
	}
	return loop
}

func (b *builder) item(rule *itemRule) *syntax.Item {
	item := &syntax.Item{Type: b.typ(rule.Type), Value: b.term(rule.Value), Filter: b.term(rule.Filter)}
	if rule.Pattern != nil {
		if item.Pattern = b.pattern(rule.Pattern); rule.Each || rule.Step != nil || rule.Filter != nil {
			b.fail(item.Pattern.Pos(), `a let in a loop is one value for one turn; for a variable or a slice, leave out the "let"`)
		}
		return item
	}
	switch item.Name = b.name(rule.Name); {
	case rule.Each && rule.Step != nil:
		b.fail(item.Name.At, `a slice has no step: write %s = each VALUE, or %[1]s = each VALUE if CONDITION`, item.Name.Text)
	case !rule.Each && rule.Step == nil:
		b.fail(item.Name.At, `a variable has a start and a step, as in: %s = 0 then %[1]s + 1; a slice is: %[1]s = each VALUE`, item.Name.Text)
	case !rule.Each:
		item.Start, item.Value = item.Value, b.term(rule.Step)
	}
	return item
}
