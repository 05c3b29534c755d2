package syntax

import (
	"slices"
	"sort"
)

// Text is the tokens of a whole file, which tell where its terms start and end.
type Text []Token

// End returns the offset after the token.
func (t Token) End() int { return t.At.Offset + len(t.Spelling) }

// Index returns that of the token which has the offset, or else of the next one.
func (t Text) Index(offset int) int {
	return min(sort.Search(len(t), func(i int) bool { return t[i].End() > offset }), len(t)-1)
}

// Extent returns the indices of the first and the last token of term.
func (t Text) Extent(term Term) (first, last int) {
	first, last = t.reach(term)
	return first, t.closed(first, last)
}

// closed returns last, or else the token after it which closes all the brackets that open from first on.
func (t Text) closed(first, last int) int {
	depth := 0
	for i := first; i < len(t) && (i <= last || depth > 0); i++ {
		if last = max(last, i); t[i].Is("(", "[", "{") {
			depth++
		} else if t[i].Is(")", "]", "}") {
			depth--
		}
	}
	return last
}

// reach is Extent without the brackets that close.
func (t Text) reach(term Term) (first, last int) {
	first = t.Index(term.Pos().Offset)
	last = first
	for _, scope := range Scopes(term) {
		for _, inner := range scope.Terms {
			if inner != nil {
				from, to := t.reach(inner)
				first, last = min(first, from), max(last, to)
			}
		}
	}
	switch term := term.(type) {
	case *Select:
		last = max(last, t.Index(term.Label.At.Offset))
	case *Call, *Instance, *Cut: // their brackets may hold no term
		if Scopes(term)[0].hasOneTerm() {
			last = t.closed(first, last) + 1
		}
	}
	return first, last
}

func (s Scope) hasOneTerm() bool {
	return !slices.ContainsFunc(s.Terms[1:], func(term Term) bool { return term != nil })
}

// Declaration returns the indices of the first and the last token of the declaration that has the ith.
func (t Text) Declaration(i int) (first, last int) {
	startsOne := func(i int) bool { return i == 0 || i+1 < len(t) && endsRun(t[i-1], t[i], t[i+1]) }
	for first = i; !startsOne(first); {
		first--
	}
	for last = i; last+2 < len(t) && !startsOne(last+1); {
		last++
	}
	return first, last
}

// DocStart returns the offset of the comments that touch the token from above, or else its own.
func (t Token) DocStart() int {
	start := t.At.Offset
	if t.AfterBlank {
		return start
	}
	for _, comment := range slices.Backward(t.Above) {
		if start = comment.Offset; comment.AfterBlank {
			break
		}
	}
	return start
}
