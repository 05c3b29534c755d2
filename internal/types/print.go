package types

import "strings"

// String returns s as source text.
func (s *Shape) String() string {
	p := shapePrinter{room: int(^uint(0) >> 1)}
	p.shape(s)
	return p.String()
}

// Brief returns s as source text, cut short if it would swamp a message.
func (s *Shape) Brief() string {
	p := shapePrinter{room: 200}
	p.shape(s)
	if p.Len() > p.room {
		p.WriteString(" …")
	}
	return p.String()
}

// String returns t in readable form.
func (t Type) String() string { return Readable(t).String() }

// NeedsParens reports whether the ith part of s must stand in parentheses.
func (s *Shape) NeedsParens(i int) bool {
	kind := s.Parts[i].Kind
	return s.Kind == ArrowShape && (i == 0 || s.ReturnsFunc) && kind == ArrowShape ||
		s.Kind == AndShape && (kind == ArrowShape || kind == AndShape)
}

type shapePrinter struct {
	strings.Builder
	room int
}

func (p *shapePrinter) write(text string) {
	if p.Len() <= p.room {
		p.WriteString(text)
	}
}

func (p *shapePrinter) shape(s *Shape) {
	switch s.Kind {
	case AtomShape, AliasShape:
		p.write(s.Name)
	case ArrowShape:
		p.parts(s, "", " -> ", "")
	case AndShape:
		p.parts(s, "", " & ", "")
	case TupleShape:
		p.parts(s, "(", ", ", ")")
	case RecordShape:
		p.parts(s, "{", ", ", "}")
	}
}

func (p *shapePrinter) parts(s *Shape, open, separator, closing string) {
	p.write(open)
	for i, part := range s.Parts {
		if p.Len() > p.room {
			return
		}
		if i > 0 {
			p.write(separator)
		}
		if s.Kind == RecordShape {
			p.write(string(s.Labels[i]) + ": ")
		}
		if s.NeedsParens(i) {
			p.write("(")
			p.shape(part)
			p.write(")")
		} else {
			p.shape(part)
		}
	}
	p.write(closing)
}

// FormatValue prints a value of type t, given the text of each component that is not a function.
func FormatValue(t Type, scalars []string) string {
	texts := make([]string, len(t))
	copy(texts, scalars)
	return formatValue(t, texts)
}

func formatValue(t Type, texts []string) string {
	if len(t.CommonParams()) > 0 {
		return "<function>"
	}
	var parts, fields []string
	for _, i := range t.Under("") {
		parts = append(parts, texts[i])
		if t[i].IsFunction() {
			parts[len(parts)-1] = "<function>"
		}
	}
	labels := t.Labels()
	isTuple := IsTuple(labels)
	for _, label := range labels {
		picks := t.Under(label)
		field := formatValue(t.Pick(picks).Unlabelled(), At(texts, picks))
		if !isTuple {
			field = string(label) + " = " + field
		}
		fields = append(fields, field)
	}
	if isTuple {
		parts = append(parts, "("+strings.Join(fields, ", ")+")")
	} else if len(fields) > 0 {
		parts = append(parts, "{"+strings.Join(fields, ", ")+"}")
	}
	return strings.Join(parts, " & ")
}
