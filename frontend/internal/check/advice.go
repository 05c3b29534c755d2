package check

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file has the ends of messages that say what to write instead, and the warnings.
// Each function returns "" where it has nothing to add.

// goNames are words of Go that a newcomer may try, with what takes their place.
var goNames = map[string]string{
	"return":   "there is no return, as the body of a function is its value",
	"func":     `a function starts with "def", or as a value is written \x: int. x + 1`,
	"var":      "name a value with: let x = VALUE in BODY",
	"const":    "name a value with: let x = VALUE in BODY",
	"for":      "a loop is written: for _, x := range xs with {total = 0 then total + x}",
	"while":    "a loop is written: with {n = 1 then n * 2} while n < 100",
	"each":     "it makes a slice only as an item of a loop, as in: for _, x := range xs with {doubled = each x * 2}",
	"append":   "a loop makes a slice, as in: for _, x := range xs with {doubled = each x * 2}",
	"make":     "a loop makes a slice, as in: for i := range n with {zeros = each 0}",
	"break":    `a loop ends when its "while" fails, as in: for … with {…} while total < 100`,
	"continue": "to leave a variable as it is, write: n = 0 then if skip then n else n + 1",
	"switch":   "write: if a then x else if b then y else z",
	"panic":    "there is no panic of your own; give back a Bool, or let a Go function panic",
	"and":      `write "&&"`,
	"or":       `write "||"`,
	"cap":      "a slice has only its len here",
	"struct":   "a record type is written: {x: int, y: int}",
	"float":    "the float types are float64 and float32",
	"double":   "the float types are float64 and float32",
}

func (c *Checker) whyUnknown(name *syntax.Name) string {
	if reason := cmp.Or(c.unseen(name.Text), goNames[name.Text]); reason != "" {
		return "; " + reason
	}
	return cmp.Or(c.howToImport(name.Text), source.Suggest(name.Text, slices.Values(c.valueNames(name.At))), c.howToSeeGo(name))
}

// howToSeeGo is for a name that looks like one of the user's own Go.
func (c *Checker) howToSeeGo(name *syntax.Name) string {
	if token.IsExported(name.Text) && len(name.Text) > 1 && c.importNamed("", name.At) == nil {
		return `; for the names of the Go files in this folder, put import "." at the top of this file`
	}
	return ""
}

// missingArguments names the parameters that v still lacks.
func missingArguments(v value) string {
	params := v.Type().CommonParams()
	if len(params) == 0 {
		return ""
	}
	var texts []string
	for _, param := range core.NameParams(v.Term, params[:min(len(params), 8)]) {
		text := types.Readable(types.Type{param.Component}).Brief()
		if param.Name != "" && param.Component.Label != types.Label(param.Name) {
			text = fmt.Sprintf("(%s: %s)", param.Name, types.Readable(types.Type{param.Component.Bare()}).Brief())
		}
		texts = append(texts, text)
	}
	return "; it is missing the " + plural(len(texts), "argument ") + strings.Join(texts, " and ")
}

func plural(count int, word string) string {
	if count == 1 {
		return word
	}
	return strings.Replace(word, " ", "s ", 1)
}

// whyDifferent explains how the type of v falls short of wanted.
func whyDifferent(v value, wanted types.Type) string {
	t := v.Type()
	if len(t.CommonParams()) > len(wanted.CommonParams()) {
		return missingArguments(v)
	}
	if to, ok := wanted.Atom(); ok {
		if from, ok := t.Atom(); ok {
			return convertIt(to, from)
		}
		if to.IsWhole() && len(t) == 2 && len(t.Labels()) == 0 {
			return `; "&" joins two values, and Go's a & b is: bitAnd a b`
		}
	}
	if len(t.Labels()) == 0 || len(wanted.Labels()) == 0 {
		return ""
	}
	advice := listFields(wanted, t, "missing") + listFields(t, wanted, "extra")
	for _, label := range t.Labels() {
		if own, other := fieldOf(t, label), fieldOf(wanted, label); advice == "" && !own.Equal(other) {
			advice = fmt.Sprintf("; the field %s has type %s, and not %s", label, types.Readable(own).Brief(), types.Readable(other).Brief())
		}
	}
	return advice
}

// listFields names the fields that t has and other lacks.
func listFields(t, other types.Type, what string) string {
	has := other.Labels()
	fields := slices.DeleteFunc(labelNames(t), func(name string) bool {
		_, found := slices.BinarySearchFunc(has, types.Label(name), types.Label.Compare)
		return found
	})
	if len(fields) == 0 {
		return ""
	}
	return "; " + what + " " + plural(len(fields), "field ") + source.Clip(strings.Join(fields, ", "), 200)
}

func convertIt(to, from types.Atom) string {
	sameBelow := to.Basic() == from.Basic() || to.Is(types.Slice) && from.Is(types.Slice) && to.Go.Elem == from.Go.Elem && !to.IsComposite()
	if to.IsNumber() && from.IsNumber() && prim.Convert(to, from) != nil || to.Is(types.Interface) || sameBelow && to != from {
		return fmt.Sprintf("; convert it, as in: %s x", to.Name)
	}
	return howToConvert(to, from)
}

func isCharacter(t types.Atom) bool { return t == types.ByteType || t == types.RuneType }

func howToConvert(to, from types.Atom) string {
	switch {
	case to == types.NatType && from.Is(types.Float):
		return "; go by way of an integer, as in: Nat (int64 x)"
	case to.IsNumber() && from == types.BoolType:
		return "; write: if b then 1 else 0"
	case to == types.BoolType && from.IsNumber():
		return "; compare it, as in: n != 0"
	case to.Is(types.String) && isCharacter(from), isCharacter(to) && from.Is(types.String):
		return `; 'a' is a character and "a" a string, and string c makes a string of a character`
	case to.Is(types.String) && from.IsNumber(), to.IsNumber() && from.Is(types.String):
		return `; import "strconv" has Itoa and Atoi, to spell a number and to read one`
	}
	return ""
}

func whyNotFit(arg value, params types.Type) string {
	for _, label := range arg.Type().Labels() {
		if len(params.Under(label)) == 0 && !label.IsPosition() {
			return cmp.Or(suggestLabel(label, params), "; extra field "+string(label))
		}
	}
	if len(params) == 1 {
		return whyDifferent(arg, params)
	}
	if i := slices.IndexFunc(params, func(c *types.Component) bool { return c.Atom.Is(types.Interface) && !c.IsFunction() }); i >= 0 {
		return "; a value becomes an interface only by conversion, as in: " + params[i].Atom.Name + " x"
	}
	return ""
}

func notAFunction(function value, arg syntax.Term) string {
	t, _ := function.Type().Atom()
	if _, isList := arg.(*syntax.List); isList && t.Is(types.String, types.Slice, types.Array, types.Map) {
		return "; an index touches what it indexes, as in: xs[0]"
	}
	if _, isName := arg.(*syntax.Name); isName {
		return "; is a comma or an operator missing before it?"
	}
	return ""
}

// insteadOf is for an operator that type t does not have.
func insteadOf(operator string, t types.Atom) string {
	switch {
	case t.Variable() != nil:
		return constraintHint(t)
	case t == types.NatType:
		return "; convert it to an integer type first, as in: int n"
	case t.Is(types.Float) && operator == "%":
		return `; import "math" has math.Mod`
	case t.Is(types.Float) && operator == "^":
		return "; ^ is exclusive or, so write x * x, or math.Pow x y"
	case t.Is(types.Slice, types.Map) && (operator == "==" || operator == "!="):
		return "; as in Go, it can only be compared with nil"
	case t == types.BoolType && (operator == "|" || operator == "bitAnd"):
		return "; write || or &&"
	}
	return ""
}

// howToMatch is for two operands whose types differ.
func (c *Checker) howToMatch(a, b operand) string {
	for _, pair := range [][2]operand{{a, b}, {b, a}} {
		if name, ok := pair[0].syntax.(*syntax.Name); ok && len(c.locals[name.Text]) > 0 {
			switch own := c.locals[name.Text][len(c.locals[name.Text])-1]; {
			case own.value.Term != pair[0].Term:
			case own.isIndex:
				return fmt.Sprintf("; %s is the index, and the element is the second name, as in: for _, %[1]s := range xs", name.Text)
			case own.byDefault && pair[1].Type()[0].Atom.IsNumber() && !c.isIndex(pair[1]):
				return declareIt(name.Text, pair[1].value)
			}
		}
	}
	to, from := a.Type()[0].Atom, b.Type()[0].Atom
	if from.Is(types.Float) || to == types.NatType {
		to, from = from, to
	}
	return strings.Replace(convertIt(to, from), "convert it", "convert one", 1)
}

func (c *Checker) isIndex(o operand) bool {
	name, ok := o.syntax.(*syntax.Name)
	return ok && len(c.locals[name.Text]) > 0 && c.locals[name.Text][len(c.locals[name.Text])-1].isIndex
}

// declareIt is for a variable of a loop that has only the default type of its start.
func declareIt(name string, like value) string {
	return fmt.Sprintf("; give %s its type, as in: %[1]s: %s = 0 then …", name, like.describe())
}

// warnOfSign looks for a test of whether a number that has no sign is negative.
func (c *Checker) warnOfSign(operator *syntax.Name, t types.Atom, a, b operand) {
	isZero := func(o operand) bool {
		n, ok := o.syntax.(*syntax.Number)
		return ok && n.Value.Sign() == 0 && core.LiteralOf(o.Term) != nil
	}
	name := operator.Text
	if (t == types.NatType || t.Is(types.Unsigned)) && ((name == "<" || name == ">=") && isZero(b) || (name == ">" || name == "<=") && isZero(a)) {
		c.Warnings.Add(operator.At, "warning: a value of type %s is never below 0, so this is always %v; compare before you subtract, or use int", t.Name, len(name) == 2)
	}
}

// warnOfSum looks for an & that was meant as Go's operator, or as a way to replace a field.
func (c *Checker) warnOfSum(t *syntax.Chain, values []value) {
	for i, operator := range t.Operators {
		left, _ := values[i].Type().Atom()
		right, _ := values[i+1].Type().Atom()
		_, isLiteral := t.Operands[i+1].(*syntax.Number)
		comparison, isChain := t.Operands[i+1].(*syntax.Chain)
		record, isRecord := t.Operands[i+1].(*syntax.Record)
		switch {
		case left.IsWhole() && isChain && syntax.Level(comparison.Operators[0].Text) == syntax.CompareLevel, left.IsInteger() && (isLiteral || left == right):
			c.Warnings.Add(operator.At, `warning: "&" joins two values, and Go's a & b is: bitAnd a b`)
		case isRecord:
			if j := slices.IndexFunc(record.Labels, func(l *syntax.Name) bool { return len(values[i].Type().Under(types.Label(l.Text))) > 0 }); j >= 0 {
				c.Warnings.Add(operator.At, `warning: this has the field %s twice; to replace it, write: {r with %[1]s = …}`, record.Labels[j].Text)
			}
		}
	}
}

// isLookUp recognises the right side of Go's v, ok := m[key].
func isLookUp(v value) bool {
	lookUp, ok := v.Term.(*core.Prim)
	return ok && lookUp.Op.Form == prim.Indexing && lookUp.Op.Takes(0).Is(types.Map)
}
