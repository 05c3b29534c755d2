package layout

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

func (p *printer) optional(term syntax.Term) *doc {
	if term == nil {
		return nil
	}
	return p.term(term)
}

func (p *printer) unary(t *syntax.Unary) *doc {
	sign := p.token(t.Operator)
	if inner, ok := t.Operand.(*syntax.Unary); ok && t.Operator == "-" && inner.Operator == "-" {
		sign = concat(sign, space) // "--" is no operator
	}
	return concat(sign, p.term(t.Operand))
}

// slice fills its lines if the elements are single words, as those of a table are.
func (p *printer) slice(t *syntax.List) *doc {
	opener := p.token("[")
	if len(t.Parts) == 0 {
		return concat(opener, p.token("]"))
	}
	list := p.items(opener, "]", len(t.Parts), func(i int) *doc { return p.term(t.Parts[i]) })
	if !slices.ContainsFunc(t.Parts, func(part syntax.Term) bool { return !isWord(part) }) {
		for _, part := range list.parts {
			if part.kind == indentDoc {
				part.fills = true
			}
		}
	}
	return list
}

func (p *printer) update(t *syntax.Update) *doc {
	opener := p.token("{")
	return p.items(opener, "}", len(t.Parts), func(i int) *doc {
		var of *doc
		if i == 0 {
			of = concat(p.token(t.Of.Text), space, p.token("with"), space)
		}
		return concat(of, p.token(t.Labels[i].Text), space, p.definition(t.Parts[i]))
	})
}

// loop puts its items on lines of their own if there are several.
func (p *printer) loop(t *syntax.Loop) *doc {
	var head []*doc
	if t.Range != nil {
		head = append(head, p.token("for"), space, p.token(t.Names[0].Text))
		if len(t.Names) > 1 {
			head = append(head, p.token(","), space, p.token(t.Names[1].Text))
		}
		head = append(head, space, p.token(":="), space, p.token("range"), space, align(p.term(t.Range)), space)
	}
	head = append(head, p.token("with"), space)
	items := p.items(p.token("{"), "}", len(t.Items), func(i int) *doc { return p.item(t.Items[i]) })
	items.mustBreak = items.mustBreak || len(t.Items) > 1 && !p.oneLine
	if head = append(head, items); t.While != nil {
		head = append(head, space, p.token("while"), space, p.term(t.While))
	}
	return concat(head...)
}

func (p *printer) item(item *syntax.Item) *doc {
	var head *doc
	if item.Name == nil {
		head = concat(p.token("let"), space, p.pattern(item.Pattern))
	} else {
		head = p.token(item.Name.Text)
	}
	if item.Type != nil {
		head = concat(head, p.token(":"), space, p.typ(item.Type))
	}
	switch {
	case item.Name == nil:
		return concat(head, space, p.definition(item.Value))
	case item.Start != nil:
		start := concat(head, space, p.token("="), space, align(p.term(item.Start)), space)
		return concat(start, p.hanging(p.token("then"), item.Value))
	}
	element := concat(head, space, p.token("="), space, p.hanging(p.token("each"), item.Value))
	if item.Filter == nil {
		return element
	}
	return group(element, indent(line, p.token("if"), space, p.term(item.Filter)))
}
