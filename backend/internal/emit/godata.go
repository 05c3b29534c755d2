package emit

import (
	"cmp"
	"go/constant"
	"go/token"
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// onGoData writes an operation that is not on Nat alone.
func (fn *function) onGoData(e *strict.Expr) (jen.Code, int) {
	e = fn.hideLiterals(e)
	var code jen.Code
	switch op := e.Prim; op.Form {
	case prim.Operator:
		if fn.mayFuse(e) {
			exact, _ := fn.operator(e)
			return jen.Add(fn.typ(e.Type())).Call(exact), token.HighestPrec
		}
		return fn.operator(e)
	case prim.NilTest:
		return fn.receiver(e.Operand()).Op("==").Nil(), token.EQL.Precedence()
	case prim.Function:
		code = fn.builtin(e)
	case prim.Conversion:
		if same := unconverted(e); same != nil {
			return fn.expr(fn.bindings(same))
		}
		code = fn.conversion(e)
	case prim.Indexing:
		code = fn.index(e)
	case prim.Cutting:
		code = fn.cut(e)
	case prim.Listing:
		return fn.composite(e.Type(), each(e.Args, fn.value))
	case prim.Composing:
		return fn.composite(e.Type(), keyed(op.Fields, each(e.Args, fn.value)))
	case prim.Selecting:
		code = fn.receiver(e.Operand()).Dot(op.Fields[0])
	case prim.Naming:
		code = fn.goName(op.Member)
	case prim.NilValue:
		code = fn.convertTo(e.Type(), jen.Nil())
	}
	if code == nil {
		panic("no Go for " + e.Prim.Name)
	}
	return code, token.HighestPrec
}

func (fn *function) operator(e *strict.Expr) (jen.Code, int) {
	op, precedence := e.Prim, e.Prim.Go.Precedence()
	switch {
	case len(e.Args) == 1:
		return jen.Op(op.Go.String()).Add(fn.operand(e.Operand(), token.UnaryPrec+1)), token.UnaryPrec
	case isShift(op) && isLiteral(e.Left()):
		return jen.Add(fn.giveType(e.Left())).Op(op.Go.String()).Add(fn.whole(e.Right(), precedence+1)), precedence
	case isShift(op):
		return fn.operand(e.Left(), precedence).Op(op.Go.String()).Add(fn.whole(e.Right(), precedence+1)), precedence
	}
	side := func(operand *strict.Expr, least int) *jen.Statement {
		if op.IsComparison() && fn.isCharacter(operand) {
			return jen.LitRune(rune(prim.Big(operand.Constant).Int64()))
		}
		if operand = fn.bindings(operand); operand.Op == strict.Prim && operand.Prim.Fuses && (op.Fuses || op.IsComparison()) {
			return parenthesised(least)(fn.operator(fn.hideLiterals(operand))) // only a sum can be fused with it
		}
		if operand.Op == strict.Prim && operand.Prim.Form == prim.Listing { // its brace would open the block of an if
			return jen.Parens(fn.value(operand))
		}
		return fn.operand(operand, least)
	}
	return side(e.Left(), precedence).Op(op.Go.String()).Add(side(e.Right(), precedence+1)), precedence
}

func isShift(op *prim.Op) bool { return op.Go == token.SHL || op.Go == token.SHR }

// mayFuse reports whether Go might skip the rounding of e. It does so only for a product,
// and it makes one of a quotient only where the divisor is a constant power of two.
func (fn *function) mayFuse(e *strict.Expr) bool {
	if !e.Prim.Fuses || e.Prim.Go != token.QUO {
		return e.Prim.Fuses
	}
	divisor := e.Right()
	if divisor.Op == strict.Literal {
		x, _ := constant.Float64Val(divisor.Constant)
		fraction, _ := math.Frexp(math.Abs(x))
		return fraction == 0.5
	}
	// With two integers, such a product would be exact.
	return !isFromInteger(divisor) || !fn.counters[divisor.Operand().Var] && !isFromInteger(e.Left())
}

func isFromInteger(e *strict.Expr) bool {
	return e.Op == strict.Prim && e.Prim.Form == prim.Conversion && e.Prim.Takes(0).IsInteger()
}

// whole returns an index, a bound or a count. A Nat past a word is out of range, or shifts all out, just as the largest word does.
func (fn *function) whole(e *strict.Expr, precedence int) *jen.Statement {
	switch e = fn.bindings(e); {
	case e.Type() != strict.Nat:
		return fn.operand(e, precedence)
	case asWord(e) != nil:
		return fn.operand(asWord(e), precedence)
	}
	return fn.receiver(e).Dot("Capped").Call()
}

// asWord returns the word that the exact number e is made from, or nil.
func asWord(e *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.ToNat:
		return e.Operand()
	case e.Op == strict.Number && e.Value.IsUint64():
		return strict.NewNumber(strict.Word, e.Value)
	}
	return nil
}

func (fn *function) builtin(e *strict.Expr) jen.Code {
	switch name := e.Prim.Name; {
	case name == "min" || name == "max":
		return fn.extreme(name, e.Prim.Gives()).Call(each(e.Args, fn.value)...)
	case e.Prim.Member.Path != "":
		return fn.goName(e.Prim.Member).Call(each(e.Args, fn.value)...)
	case name == "append text":
		return jen.Append(fn.value(e.Left()), fn.receiver(e.Right()).Op("..."))
	case name == "one":
		return fn.indicator(e.Prim.Gives()).Call(fn.value(e.Operand()))
	case name != "has":
		return jen.Id(name).Call(each(e.Args, fn.value)...)
	}
	element := fn.index(e)
	name := fn.claim("ok")
	fn.add(jen.List(jen.Id("_"), jen.Id(name)).Op(":=").Add(element))
	return jen.Id(name)
}

func (fn *function) index(e *strict.Expr) jen.Code {
	return fn.receiver(e.Left()).Index(fn.whole(e.Right(), token.LowestPrec))
}

func (fn *function) convertTo(t *strict.Type, value jen.Code) jen.Code {
	if _, isNamed := t.Atom.Declared(); t.Atom.Is(types.Pointer, types.Func, types.Channel) && !isNamed {
		return jen.Parens(fn.typ(t)).Call(value)
	}
	return jen.Add(fn.typ(t)).Call(value)
}

// unconverted returns the operand of a conversion between a word and Go's uint64, which are one type there. It returns nil for any other.
func unconverted(e *strict.Expr) *strict.Expr {
	switch word := types.Predeclared["uint64"]; {
	case e.Prim.Takes(0) == word && e.Type() == strict.Word:
		return e.Operand()
	case e.Prim.Gives() == word && e.Prim.Takes(0) == types.NatType:
		return asWord(e.Operand())
	}
	return nil
}

func (fn *function) conversion(e *strict.Expr) jen.Code {
	from, to, operand := e.Prim.Takes(0), e.Prim.Gives(), fn.bindings(e.Operand())
	asGiven, word := operand, types.Predeclared["uint64"]
	operand = cmp.Or(asWord(operand), operand)
	as := func(t types.Atom) jen.Code {
		if t == from {
			return fn.value(operand)
		}
		return fn.convertTo(strict.TypeOf(t), fn.value(operand))
	}
	if to.Is(types.Array) && from.Is(types.Slice) {
		fn.needsGo("go1.20")
	}
	switch {
	case to.Is(types.Interface):
		return fn.convertTo(e.Type(), fn.typedValue(asGiven))
	case operand.Type() == strict.Nat && to.Is(types.Float):
		nearest := fn.receiver(operand).Dot(names.Capital(to.Basic().Name)).Call()
		if to != to.Basic() {
			return fn.convertTo(e.Type(), nearest)
		}
		return nearest
	case operand.Type() == strict.Nat:
		return fn.convertTo(e.Type(), fn.receiver(operand).Dot("Low").Call())
	case to == types.NatType && from.Is(types.Signed):
		return fn.lp("Natural").Call(as(types.Predeclared["int64"]))
	case to == types.NatType:
		return as(word)
	case !to.Is(types.String) || !from.IsInteger() || from == types.RuneType:
		return as(to)
	case from.Go.Bits > 0 && from.Go.Bits <= 32:
		return fn.convertTo(e.Type(), as(types.RuneType))
	}
	// Cut to 32 bits, a number that is no character might become one.
	return fn.convertTo(e.Type(), jen.Add(fn.atom(types.RuneType)).Call(fn.extreme("min", word).Call(as(word), jen.Id("0x110000"))))
}

func (fn *function) cut(e *strict.Expr) jen.Code {
	of := fn.bindings(e.Left())
	low, high := prim.Bounds(e.Prim.Name, e.Args)
	// An array is copied, since its variable may change. A slice loses its spare capacity, so that a bound past len panics.
	capped := of.Type().Atom.Is(types.Slice) && high != nil && !(*high).IsWhole(0)
	if of.Type().Atom.Is(types.Array) || capped && of.Op != strict.Ref {
		of = fn.named("whole", of)
	}
	code := fn.receiver(of)
	if capped {
		code.Index(jen.Empty(), jen.Len(fn.value(of)), jen.Len(fn.value(of)))
	}
	return code.Index(each([]**strict.Expr{low, high}, func(bound **strict.Expr) jen.Code {
		if bound == nil {
			return jen.Empty()
		}
		return fn.whole(*bound, token.LowestPrec)
	})...)
}

// named returns a use of a new variable that holds e.
func (fn *function) named(name string, e *strict.Expr) *strict.Expr {
	v := &strict.Var{Name: name, Type: e.Type()}
	fn.used[v] = true
	fn.define([]*strict.Var{v}, e)
	return strict.NewRef(v)
}
