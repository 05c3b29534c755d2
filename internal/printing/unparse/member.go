package unparse

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// member prints Go code and the arguments that it has been given. It reports whether term is that.
// What Go writes around its operands, as x.Method, becomes a λ if those are not at hand.
func (p *Printer) member(term core.Term) (printed syntax.Term, level int, ok bool) {
	var args []core.Term
	for app, isApp := term.(*core.App); isApp; app, isApp = term.(*core.App) {
		term, args = app.Func, append(args, app.Arg)
	}
	global, isGlobal := term.(*core.Global)
	if !isGlobal || global.Def.Member() == nil {
		return nil, 0, false
	}
	slices.Reverse(args)
	params := global.Def.Params[:operandsOf(global.Def)]
	operands, rest := placeOperands(params, args)
	switch {
	case operands == nil && len(args) > 0:
		return nil, 0, false
	case operands == nil:
		var fresh []*core.Var
		for _, param := range params {
			fresh = append(fresh, core.NewShapedVar("x", param.Shape))
			term = core.NewApp(term, fresh[len(fresh)-1])
		}
		printed, level = p.bare(core.Abstract(fresh, term), false)
		return printed, level, true
	}
	if printed, level = p.spell(global.Def, operands); len(rest) > 0 {
		printed, level = &syntax.Apply{Func: printed, Args: p.terms(rest, postfixLevel, false)}, applyLevel
	}
	return printed, level, true
}

// operandsOf returns how many of the parameters of Go code are a part of its spelling.
func operandsOf(def *core.Def) int {
	switch member := def.Member(); {
	case member.Kind == core.GoLiteral:
		return len(def.Params)
	case member.Kind == core.GoFunction && !member.Niladic:
		return 0
	}
	return 1
}

// placeOperands returns the argument for each of params, and the others. It returns nil unless each has one to itself.
func placeOperands(params []*core.Var, args []core.Term) (operands, rest []core.Term) {
	operands = make([]core.Term, len(params))
	for _, arg := range args {
		place := -1
		for i, param := range params {
			if place < 0 && operands[i] == nil && len(param.Type().Common(arg.Type())) > 0 {
				place = i
			}
		}
		switch {
		case place < 0:
			rest = append(rest, arg)
		case !params[place].Type().Equal(arg.Type()):
			return nil, nil
		default:
			operands[place] = arg
		}
	}
	if slices.Contains(operands, nil) {
		return nil, nil
	}
	return operands, rest
}

func (p *Printer) spell(def *core.Def, operands []core.Term) (term syntax.Term, level int) {
	switch member := def.Member(); member.Kind {
	case core.GoFunction:
		term = p.instance(p.goName(member.Name), member.TypeArgs)
	case core.GoMethod:
		term = &syntax.Select{Of: p.term(operands[0], postfixLevel), Label: name(member.Name.Name)}
	case core.GoValue:
		term = p.term(operands[0], postfixLevel)
	case core.GoConversion:
		return p.converted(def.Result().Type[0].Atom, p.term(operands[0], postfixLevel))
	case core.GoLiteral:
		return p.composed(def.Result().Type[0].Atom, member.Fields, operands)
	}
	if def.Member().Niladic {
		term = &syntax.Call{Of: term}
	}
	return term, postfixLevel
}

func (p *Printer) converted(to types.Atom, operand syntax.Term) (syntax.Term, int) {
	return &syntax.Apply{Func: p.converter(to), Args: []syntax.Term{operand}}, applyLevel
}

func (p *Printer) composed(t types.Atom, fields []string, values []core.Term) (syntax.Term, int) {
	record := &syntax.Record{Parts: p.terms(values, loosest, true)}
	for _, field := range fields {
		record.Labels = append(record.Labels, name(field))
	}
	return p.converted(t, record)
}

// converter returns a name for a type that no definition hides. If there is none, it declares one.
func (p *Printer) converter(to types.Atom) syntax.Term {
	if to.Variable() != nil {
		return p.variable(to)
	}
	if declared, ok := to.Declared(); ok && to.IsGeneric() {
		return &syntax.Instance{Of: p.goName(declared), Args: p.atoms(to.Go.Imported.Args)}
	}
	if declared, ok := to.Declared(); ok && to.Go.Imported.Args == nil && !p.shadowed[firstName(p.goName(declared))] {
		return p.goName(declared)
	}
	for _, candidate := range p.typesOf[to] {
		if !p.shadowed[candidate] {
			return name(candidate)
		}
	}
	alias := "As"
	for alias = p.globals.Claim(alias); p.declaredTypes.Has(alias); {
		alias = p.globals.Claim(alias)
	}
	p.typesOf[to] = append(p.typesOf[to], alias)
	p.aliases = append(p.aliases, &syntax.Decl{IsType: true, Name: name(alias), Type: p.shape(types.AtomOf(to))})
	return name(alias)
}

// predeclaredIn returns the names that the operations and the Go code in t are printed with, which no variable may hide.
func (p *Printer) predeclaredIn(t core.Term) (used []string) {
	core.Walk(t, func(t core.Term) {
		switch t := t.(type) {
		case *core.Prim:
			used = append(used, p.nameIn(t.Op))
		case *core.Global:
			switch member := t.Def.Member(); {
			case member == nil:
			case member.Kind == core.GoFunction:
				used = append(used, firstName(p.goName(member.Name)))
			case member.Kind == core.GoConversion || member.Kind == core.GoLiteral:
				used = append(used, firstName(p.converter(t.Def.Result().Type[0].Atom)))
			}
		}
	})
	return used
}

func (p *Printer) nameIn(op *prim.Op) string {
	switch op.Form {
	case prim.Conversion, prim.Composing:
		return firstName(p.converter(op.Gives()))
	case prim.Naming:
		return firstName(p.goName(op.Member))
	case prim.NilTest:
		return "nil"
	}
	return op.Name
}
