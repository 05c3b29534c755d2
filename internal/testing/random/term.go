package random

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// entry is something in scope: a name, or a recursive call that is sure to be on a smaller number.
type entry struct {
	text string
	typ  types.Type
}

type scope []entry

func (s scope) with(entries ...entry) scope { return append(slices.Clip(s), entries...) }

// writer writes terms, each as an atom or in parentheses.
type writer struct {
	dice
	Features
	names int
	// fuel is how many more compound terms the definition may have.
	fuel int
}

func (w *writer) name() string {
	w.names++
	return fmt.Sprint(pick(w.dice, "x", "y", "v", "range", "é"), w.names)
}

func (w *writer) spell(t types.Type) string { return w.respell(t).String() }

var edges = []string{
	"4611686018427387903", "4611686018427387904", "9223372036854775807", "9223372036854775808", "4294967295", "4294967296",
	"18446744073709551614", "18446744073709551615", "18446744073709551616", "18446744073709551617",
}

func (w *writer) number() string {
	if w.Large && w.oneIn(12) {
		return pick(w.dice, edges...)
	}
	if w.Generic { // a bare one could be given for an integer of Go
		return fmt.Sprintf("(Nat %d)", w.below(8))
	}
	return fmt.Sprint(w.below(8))
}

func (w *writer) nat(s scope) string { return w.term(s, types.Nat) }

// spare writes a term that is likely not needed, and so may be one that never ends.
func (w *writer) spare(s scope, t types.Type) string {
	if w.Endless && w.oneIn(3) {
		return fmt.Sprintf("(if spin 0 == 0 then %s else %s)", w.simple(nil, t), w.simple(nil, t))
	}
	return w.term(s, t)
}

func (w *writer) term(s scope, t types.Type) string {
	if w.fuel--; w.fuel <= 0 {
		return w.simple(s, t)
	}
	switch w.below(24) {
	case 0, 1, 2, 3, 4, 5:
		if used := w.use(s, t, w.term); used != "" {
			return used
		}
	case 6, 7:
		return w.conditional(s, t)
	case 8, 9, 10:
		return w.let(s, t)
	case 11:
		arg := w.shape(2).Type
		return w.apply(s, w.term(s, types.Arrow(arg, t)), arg, w.spare)
	case 12:
		return fmt.Sprintf("(proj[%s] (%s & %s))", w.spell(t), w.term(s, t), w.spare(s, pick(w.dice, t, w.shape(1).Type)))
	case 13:
		return w.term(s, types.And(types.Labelled("1", t), types.Labelled("2", w.shape(1).Type))) + ".1"
	case 14:
		return w.localRecursion(s, t)
	case 15:
		return fmt.Sprintf("(%s : %s)", w.term(s, t), w.spell(t))
	case 16: // a tie within one parameter, which is given in two halves
		both := w.name()
		return fmt.Sprintf(`((\(%s: %s). proj[%s] %[1]s) %[4]s %s)`, both, w.spell(types.And(t, t)), w.spell(t), w.term(s, t), w.spare(s, t))
	}
	return w.introduce(s, t, w.term)
}

// simple writes a term of about the size of its type.
func (w *writer) simple(s scope, t types.Type) string {
	if w.fuel--; w.fuel < -2*w.Size {
		s = slices.DeleteFunc(slices.Clone(s), func(e entry) bool { return e.typ.Scalars() == 0 && !e.typ.Equal(t) })
	}
	if !w.oneIn(5) {
		if used := w.use(s, t, func(s scope, t types.Type) string { return w.simple(s[:len(s)/2], t) }); used != "" {
			return used
		}
	}
	switch {
	case t.Equal(types.Nat):
		return w.number()
	case t.Equal(types.Bool):
		return pick(w.dice, "false", "true")
	case len(t) == 1 && t[0] == types.Of(t[0].Atom)[0]:
		return fmt.Sprintf("(%s %d)", t[0].Atom.Name, w.below(41))
	}
	return w.introduce(s, t, w.simple)
}

type part func(scope, types.Type) string

// introduce writes a term by the form of its type.
func (w *writer) introduce(s scope, t types.Type, part part) string {
	switch shape := w.respell(t); shape.Kind {
	case types.ArrowShape:
		param, bound := w.param(shape.Parts[0])
		return fmt.Sprintf(`(\%s. %s)`, param, part(s.with(bound...), shape.Parts[1].Type))
	case types.AndShape:
		return fmt.Sprintf("(%s & %s)", part(s, shape.Parts[0].Type), part(s, shape.Parts[1].Type))
	case types.TupleShape, types.RecordShape:
		fields := make([]string, len(shape.Parts))
		for i, field := range shape.Parts {
			fields[i] = part(s, field.Type)
		}
		return gather(shape, fields)
	}
	if t.Equal(types.Bool) {
		if w.oneIn(3) {
			return fmt.Sprintf("(%s%s %s %s)", pick(w.dice, "", "not "), part(s, t), pick(w.dice, "&&", "||"), w.spare(s, t))
		}
		return fmt.Sprintf("(%s %s %s)", w.nat(s), pick(w.dice, "==", "<", "<=", "!=", ">", ">="), w.nat(s))
	}
	if !t.Equal(types.Nat) {
		return w.integer(s, t, part)
	} else if w.integers != nil && !w.oneIn(3) {
		return fmt.Sprintf("(Nat (int %s))", part(s, types.Of(pick(w.dice, w.integers...))))
	}
	switch op := pick(w.dice, "+", "+", "+", "-", "-", "*", "/", "%", "succ", "pred"); op {
	case "succ", "pred":
		return fmt.Sprintf("(%s %s)", op, w.nat(s))
	case "*": // one factor is bounded, or a recursion could square its way past all memory
		return fmt.Sprintf("(%s * (%s %% %s))", w.nat(s), w.nat(s), pick(w.dice, "7", "4294967311"))
	default:
		return fmt.Sprintf("(%s %s %s)", w.nat(s), op, w.nat(s))
	}
}

func gather(shape *types.Shape, fields []string) string {
	if shape.Kind == types.TupleShape {
		return "(" + strings.Join(fields, ", ") + ")"
	}
	for i, label := range shape.Labels {
		fields[i] = fmt.Sprintf("%s = %s", label, fields[i])
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

func (w *writer) param(shape *types.Shape) (string, []entry) {
	parts := []*types.Shape{shape}
	if shape.Kind == types.TupleShape && w.oneIn(2) {
		parts = shape.Parts
	}
	var texts []string
	var bound []entry
	for _, part := range parts {
		bound = append(bound, entry{w.name(), part.Type})
		texts = append(texts, fmt.Sprintf("%s: %s", bound[len(bound)-1].text, part))
	}
	return "(" + strings.Join(texts, ", ") + ")", bound
}

func (w *writer) conditional(s scope, t types.Type) string {
	switch w.below(4) {
	case 1:
		return fmt.Sprintf("(ifZ %s %s %s)", w.nat(s), w.term(s, t), w.term(s, t))
	case 2:
		return fmt.Sprintf("(ifEq %s %s %s %s)", w.nat(s), w.nat(s), w.spare(s, t), w.term(s, t))
	}
	return fmt.Sprintf("(if %s then %s else %s)", w.term(s, types.Bool), w.term(s, t), w.term(s, t))
}

// let binds a new term, or something in scope that is partly applied.
func (w *writer) let(s scope, t types.Type) string {
	var value entry
	if len(s) > 0 && w.oneIn(2) {
		value = w.recent(s)
		if common := value.typ.CommonParams(); len(common) > 0 {
			given := pick(w.dice, common, common.Pick(w.some(common)))
			value.text = w.apply(s, value.text, given, w.term)
			value.typ, _ = value.typ.Apply(given)
		}
	} else {
		value.typ = w.shape(2).Type
		value.text = w.spare(s, value.typ)
	}
	pattern, bound := w.pattern(value.typ)
	return fmt.Sprintf("(let %s = %s in %s)", pattern, value.text, w.term(s.with(bound...), t))
}

func (w *writer) pattern(t types.Type) (string, []entry) {
	if !isLabelled(t) || w.oneIn(3) {
		name := w.name()
		return name, []entry{{name, t}}
	}
	shape := &types.Shape{Kind: types.RecordShape, Labels: t.Labels()}
	if types.IsTuple(shape.Labels) {
		shape.Kind = types.TupleShape
	}
	var fields []string
	var bound []entry
	for _, label := range shape.Labels {
		field, inner := w.pattern(fieldOf(t, label))
		fields, bound = append(fields, field), append(bound, inner...)
	}
	return gather(shape, fields), bound
}

// apply gives function all of params, in any order and grouping.
func (w *writer) apply(s scope, function string, params types.Type, arg part) string {
	for len(params) > 0 {
		picks := pick(w.dice, w.some(params), params.All(), []int{0})
		function += " " + arg(s, params.Pick(picks))
		params = params.Pick(params.Others(picks))
	}
	return "(" + function + ")"
}

// recent favours what came into scope last.
func (w *writer) recent(s scope) entry { return s[len(s)-1-min(w.below(len(s)), w.below(len(s)))] }

// use writes a term of type t from something in scope, or returns "".
func (w *writer) use(s scope, t types.Type, arg part) string {
	for range min(len(s), 6) {
		e := w.recent(s)
		if e.typ.Equal(t) {
			return e.text
		}
		if _, ok := e.typ.Find(t); ok {
			return fmt.Sprintf("(proj[%s] %s)", w.spell(t), e.text)
		}
		if common := e.typ.CommonParams(); len(common) > 0 {
			if results, _ := e.typ.Apply(common); results.Equal(t) {
				return w.apply(s, e.text, common, arg)
			}
		}
		if i := w.below(len(e.typ)); len(t) == 1 && e.typ[i].Result() == t[0] {
			return w.extract(s, e, i, arg)
		}
	}
	return ""
}

// extract applies, selects and projects, in any order, until one component of e is an atom.
func (w *writer) extract(s scope, e entry, i int, arg part) string {
	for {
		c, common := e.typ[i], e.typ.CommonParams()
		switch {
		case len(common) > 0 && (c.Label == "" && len(e.typ) == 1 || w.oneIn(2)):
			given := common.Pick(w.some(common))
			e.text = w.apply(s, e.text, given, arg)
			e.typ, _ = e.typ.Apply(given)
		case c.Label != "":
			i = slices.Index(e.typ.Under(c.Label), i)
			e = entry{e.text + "." + string(c.Label), fieldOf(e.typ, c.Label)}
		case len(e.typ) > 1:
			e, i = entry{fmt.Sprintf("(proj[%s] %s)", w.spell(e.typ[i:i+1]), e.text), e.typ[i : i+1]}, 0
		default:
			return e.text
		}
	}
}
