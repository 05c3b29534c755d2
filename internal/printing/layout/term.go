package layout

import (
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

func (p *printer) term(term syntax.Term) *doc {
	if term == p.marked {
		p.marked = nil
		return concat(text(p.marks[0]), p.term(term), text(p.marks[1]))
	}
	switch t := term.(type) {
	case *syntax.Number:
		if t.Spelling != "" {
			return p.token(t.Spelling)
		}
		return p.token(t.Value.String())
	case *syntax.Bool:
		return p.token(strconv.FormatBool(t.Value))
	case *syntax.Literal:
		return p.token(t.Spelling)
	case *syntax.Unary:
		return p.unary(t)
	case *syntax.Index:
		return concat(p.term(t.Of), p.token("["), align(p.term(t.By)), p.token("]"))
	case *syntax.Instance:
		return concat(p.term(t.Of), p.list("[", "]", len(t.Args), func(i int) *doc { return p.typ(t.Args[i]) }))
	case *syntax.Cut:
		return concat(p.term(t.Of), p.token("["), p.optional(t.Low), p.token(":"), p.optional(t.High), p.token("]"))
	case *syntax.Call:
		return concat(p.term(t.Of), p.token("("), p.token(")"))
	case *syntax.List:
		return p.slice(t)
	case *syntax.Update:
		return p.update(t)
	case *syntax.Loop:
		return p.loop(t)
	case *syntax.Lambda, *syntax.Mu:
		return p.binders(t)
	case *syntax.Let:
		return group(p.lets(t)...)
	case *syntax.If:
		return group(p.branches(t)...)
	case *syntax.Form:
		return p.form(t)
	case *syntax.Apply:
		return p.call(p.term(t.Func), t.Args)
	case *syntax.Select:
		return concat(p.term(t.Of), p.token("."), p.token(t.Label.Text))
	case *syntax.Chain:
		first := p.term(t.Operands[0])
		var rest []*doc
		for i, operator := range t.Operators {
			rest = append(rest, line, p.token(operator.Text), space, p.term(t.Operands[i+1]))
		}
		return group(first, indent(rest...))
	case *syntax.Tuple:
		return p.list("(", ")", len(t.Parts), func(i int) *doc { return p.term(t.Parts[i]) })
	case *syntax.Annotated:
		return concat(p.term(t.Term), space, p.token(":"), space, p.typ(t.Type))
	case *syntax.Record:
		return p.list("{", "}", len(t.Parts), func(i int) *doc {
			if t.Parts[i] == nil {
				return p.token(t.Labels[i].Text)
			}
			return concat(p.token(t.Labels[i].Text), space, p.definition(t.Parts[i]))
		})
	}
	return p.token(term.(*syntax.Name).Text)
}

// binders prints a run of λs and μs together, with the body under them.
func (p *printer) binders(term syntax.Term) *doc {
	var heads []*doc
	for term != p.marked {
		var head []*doc
		switch t := term.(type) {
		case *syntax.Lambda:
			head, term = []*doc{p.token(`\`)}, t.Body
			for i, param := range t.Params {
				if i > 0 {
					head = append(head, space)
				}
				head = append(head, p.param(param))
			}
		case *syntax.Mu:
			keyword := p.token("mu")
			if keyword.width > 1 {
				keyword = concat(keyword, space) // μ needs none
			}
			head, term = []*doc{keyword, p.token(t.Name.Text), p.token(":"), space, p.typ(t.Type)}, t.Body
		}
		if head == nil {
			break
		}
		heads = append(heads, line, concat(head...), p.token("."))
	}
	return p.hanging(group(heads[1:]...), term)
}

// lets prints a run of lets, which break together.
func (p *printer) lets(t *syntax.Let) []*doc {
	var docs []*doc
	for {
		keyword := p.token("let")
		if t.Rec {
			keyword = concat(keyword, space, p.token("rec"))
		}
		head := concat(keyword, space, p.pattern(t.Pattern), p.signature(t.Params, t.Type), space)
		docs = append(docs, group(head, p.definition(t.Value), line, p.token("in")), line)
		next, ok := t.Body.(*syntax.Let)
		if !ok || t.Body == p.marked {
			return append(docs, p.term(t.Body))
		}
		t = next
	}
}

// branches prints a run of if and else if, which break together.
func (p *printer) branches(t *syntax.If) []*doc {
	var docs []*doc
	for {
		test := concat(p.token("if"), space, align(p.term(t.Test)), space)
		docs = append(docs, p.hanging(concat(test, p.token("then")), t.Then), line)
		next, ok := t.Else.(*syntax.If)
		if !ok || t.Else == p.marked {
			return append(docs, p.hanging(p.token("else"), t.Else))
		}
		docs, t = append(docs, p.token("else"), space), next
	}
}

func (p *printer) form(t *syntax.Form) *doc {
	head := p.token(t.Keyword)
	if t.Type != nil {
		head = concat(head, p.token("["), p.typ(t.Type), p.token("]"))
	}
	// Only the branches of a conditional go on lines of their own.
	inline := max(len(t.Operands)-2, 1)
	for _, operand := range t.Operands[:inline] {
		head = concat(head, space, p.term(operand))
	}
	return p.call(head, t.Operands[inline:])
}

func (p *printer) call(head *doc, args []syntax.Term) *doc {
	if len(args) > 0 && p.tokens != nil && startsTouching(args[0]) {
		head, args = concat(head, p.term(args[0])), args[1:] // a call in Go's style stays one
	}
	// The first few arguments stay by the head if they are single words.
	for len(args) > 0 && isWord(args[0]) && head.width < pageWidth/3 {
		head, args = concat(head, space, p.term(args[0])), args[1:]
	}
	var rest []*doc
	for _, arg := range args {
		rest = append(rest, line, p.term(arg))
	}
	return group(head, indent(rest...))
}

// startsTouching reports whether term starts with a parenthesis that touches the function before it.
func startsTouching(term syntax.Term) bool {
	tuple := syntax.LeadingTuple(term)
	return tuple != nil && tuple.Touches
}

func isWord(term syntax.Term) bool {
	switch term.(type) {
	case *syntax.Name, *syntax.Number, *syntax.Bool, *syntax.Literal:
		return true
	}
	return false
}
