// Package lower takes core terms to flat functions.
//
// A value is one operand for each component of its type. The components of a λ
// that have the same parameters become the results of one function, so one call
// serves them all. A function takes all its arguments at once, which is why work
// between two λs is done again for each full call.
//
//	\x: Nat. \b: Bool. {low = x, high = if b then x + 1 else x}
//
// becomes one function of x and b, with the two results high and low.
package lower

import (
	"cmp"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Roots returns one root function for each group of components of each of defs.
func Roots(defs []*core.Def) []*flat.Func {
	l := &lowerer{
		locals:    map[*core.Var][]operand{},
		globals:   map[*core.Def][]operand{},
		constants: map[*flat.Var]*constant{},
		written:   map[*flat.Var]int{},
		sites:     map[*flat.Func]*site{},
		depths:    map[*flat.Func]int{},
	}
	for _, group := range core.Groups(defs) {
		for _, let := range l.block.Collect(func() { l.definitions(group.Nodes, group.Cyclic) }) {
			l.makeConstant(let, len(group.Nodes[0].TypeParams) == 0)
		}
	}
	var roots []*flat.Func
	for _, def := range defs {
		t := def.Shape.Type
		for _, picks := range t.Groups() {
			value := types.At(l.globals[def], picks)
			root := declare(def.Name, t.Pick(picks))
			root.At, l.at = def.At, def.At
			root.Root, root.Home = true, &flat.Home{Def: def, Picks: picks}
			if callee := value[0].function; callee != nil {
				root.Params = flat.Fresh(callee.Params)
			}
			l.define(root, func(args []operand) *flat.Expr { return l.callOperands(value, args) })
			roots = append(roots, root)
		}
	}
	l.lift(roots)
	for _, f := range flat.Reachable(roots) {
		markIgnored(f)
	}
	flat.VerifyAfter("lower", roots)
	return roots
}

// markIgnored finds the values that f binds together with others, and never uses.
func markIgnored(f *flat.Func) {
	f.Body.Walk(func(e *flat.Expr) {
		for _, v := range e.Vars {
			v.Ignored = e.IsBinding() && len(e.Vars) > 1 && !v.Type.IsFunction()
		}
		if e.Op == flat.Ref {
			e.Var.Ignored = false
		}
	})
}

type lowerer struct {
	block     flat.Block
	locals    map[*core.Var][]operand
	globals   map[*core.Def][]operand
	constants map[*flat.Var]*constant
	written   map[*flat.Var]int // the order in which λs took their parameters

	// activations has the site at the top of each body that is being lowered, outermost first.
	activations []*site
	sites       map[*flat.Func]*site // of the local functions that are complete
	depths      map[*flat.Func]int   // how many activations enclose the definition of each function

	// hint names the variables and functions that are being made.
	hint hint
	// at is the place of the innermost term that has one.
	at source.Pos
}

// operand is one component of a value: a variable, a literal, or a result of a known function.
type operand struct {
	variable *flat.Var
	literal  *flat.Expr
	function *flat.Func
	result   int
}

type hint struct {
	name   string
	fields []core.Field
}

func (h hint) nameOf(c *types.Component, alone bool) string {
	for _, field := range h.fields {
		if field.Label == c.Label {
			return field.Name
		}
	}
	if alone || c.Label == "" || c.Label.IsPosition() {
		return cmp.Or(h.name, flat.Unnamed)
	}
	return string(c.Label)
}

func (h hint) vars(t types.Type) []*flat.Var {
	vars := make([]*flat.Var, len(t))
	for i, c := range t {
		vars[i] = &flat.Var{Name: h.nameOf(c, len(t) == 1 && h.name != ""), Type: c.Bare()}
	}
	return vars
}

func (l *lowerer) named(h hint, build func() []operand) []operand {
	outer := l.hint
	l.hint = h
	defer func() { l.hint = outer }()
	return build()
}

func operandsOf(vars []*flat.Var) []operand {
	operands := make([]operand, len(vars))
	for i, v := range vars {
		operands[i].variable = v
	}
	return operands
}

func resultsOf(f *flat.Func) []operand {
	operands := make([]operand, len(f.Results))
	for i := range operands {
		operands[i] = operand{function: f, result: i}
	}
	return operands
}

// declare returns a function, still without a body, for components with the same parameters.
func declare(name string, group types.Type) *flat.Func {
	f := &flat.Func{Name: cmp.Or(name, flat.Anonymous), Params: hint{}.vars(group[0].Params)}
	for _, c := range group {
		f.Results = append(f.Results, c.Result())
	}
	return f
}

func (l *lowerer) define(f *flat.Func, body func(args []operand) *flat.Expr) {
	f.At = cmp.Or(f.At, l.at)
	f.Body = l.activation(func() *flat.Expr { return body(operandsOf(f.Params)) })
}

// enter makes the place of term the current one, if it has one. It returns the place to go back to.
func (l *lowerer) enter(term core.Term) (outer source.Pos) {
	outer, l.at = l.at, cmp.Or(core.PlaceOf(term), l.at)
	return outer
}

func (l *lowerer) leave(outer source.Pos) { l.at = outer }

// scoped builds an expression with lets of its own, which the current name is not for.
func (l *lowerer) scoped(build func() *flat.Expr) *flat.Expr {
	outer := l.hint
	l.hint = hint{}
	defer func() { l.hint = outer }()
	return l.block.Scoped(build)
}

func (l *lowerer) definitions(defs []*core.Def, recursive bool) {
	l.at = source.Pos{}
	if def := defs[0]; def.Body == nil {
		l.globals[def] = l.extern(def)
		return
	} else if !recursive {
		l.globals[def] = l.named(hint{name: def.Name}, func() []operand { return l.value(def.Body) })
		return
	}
	for _, def := range defs {
		l.globals[def] = promise(hint{name: def.Name}, def.Shape.Type, def.Body)
	}
	for _, def := range defs {
		l.at = core.PlaceOf(def.Body)
		l.keep(l.globals[def], def.Body)
	}
}

func (l *lowerer) extern(def *core.Def) []operand {
	var value []operand
	for _, picks := range def.Shape.Type.Groups() {
		group := def.Shape.Type.Pick(picks)
		f := declare(def.Name, group)
		f.Home = &flat.Home{Def: def, Picks: picks}
		if group[0].IsFunction() {
			value = append(value, resultsOf(f)...)
		} else {
			value = append(value, l.bind(group, flat.NewCall(f, nil))...)
		}
	}
	return value
}

// bind returns variables for the results of e, which have type t.
func (l *lowerer) bind(t types.Type, e *flat.Expr) []operand {
	vars := l.hint.vars(t)
	l.block.Bind(vars, e)
	return operandsOf(vars)
}
