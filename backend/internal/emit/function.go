package emit

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// function is one Go function in the making.
type function struct {
	*file
	role strict.Role
	// overflow writes what gives up on words.
	overflow func()
	locals   *names.Scope
	names    map[*strict.Var]string
	used     map[*strict.Var]bool
	// read holds the variables of which a use has been written.
	read map[*strict.Var]bool
	// counters holds the variables that count the turns of a loop.
	counters map[*strict.Var]bool
	// freeResults holds the named results that nothing has been assigned to.
	freeResults []*strict.Var
	// changing holds the variables that a loop assigns to, which no closure may capture.
	changing map[*strict.Var]bool
	// reassigned holds all that will ever be among those.
	reassigned map[*strict.Var]bool
	// spent holds the results of a loop whose only use is to start another, which can then take their places.
	spent    map[*strict.Var]bool
	hasDepth bool

	statements []jen.Code
	lastIf     *jen.Statement
	loop       *loop
}

func (f *file) begin(source *strict.Func) (*function, *strict.Expr) {
	fn := &function{
		file:     f,
		role:     source.Role,
		locals:   names.NewScope(f.scope),
		names:    map[*strict.Var]string{},
		used:     map[*strict.Var]bool{},
		read:     map[*strict.Var]bool{},
		counters: map[*strict.Var]bool{},
		changing: map[*strict.Var]bool{},
		hasDepth: source.TakesDepth,

		reassigned: reassignedIn(source.Body),
	}
	fn.overflow = func() { fn.giveUp(source) }
	body := tidy(source.Body, fn.used)
	fn.spent = spentIn(body)
	return fn, body
}

// note writes the comment that a pass has left on e.
func (fn *function) note(e *strict.Expr) {
	if e.Note != "" {
		fn.add(jen.Comment(e.Note))
	}
}

func (fn *function) claim(wanted string) string {
	if wanted == "_" {
		wanted = "v"
	}
	return fn.locals.Claim(generated.Identifier(wanted))
}

// bind names a new variable.
func (fn *function) bind(v *strict.Var) jen.Code {
	fn.names[v] = fn.claim(v.Name)
	return jen.Id(fn.names[v])
}

func (fn *function) id(v *strict.Var) jen.Code { return jen.Id(fn.names[v]) }

func (fn *function) depth() jen.Code {
	if fn.hasDepth {
		return jen.Id("depth")
	}
	return jen.Lit(0)
}

func (fn *function) depthParam() jen.Code { return jen.Id("depth").Add(fn.lp("Depth")) }

// params declares vars, and gives neighbours of one type that type once.
func (fn *function) params(vars []*strict.Var) []jen.Code {
	codes := each(vars, fn.bind)
	for i, v := range vars {
		if i+1 == len(vars) || vars[i+1].Type != v.Type {
			codes[i] = jen.Add(codes[i], fn.typ(v.Type))
		}
	}
	return codes
}

func (fn *function) add(statements ...jen.Code) { fn.statements = append(fn.statements, statements...) }

// block returns the statements that write adds.
func (fn *function) block(write func()) []jen.Code {
	outer := fn.statements
	fn.statements = nil
	write()
	inner := fn.statements
	fn.statements = outer
	return inner
}

func (f *file) export(root *strict.Func, sig boundary.Signature) jen.Code {
	fn, body := f.begin(root)
	for i, param := range root.Params {
		param.Name = cmp.Or(sig.Params[i].Name, string(rune('a'+i%26)))
	}
	params, results := fn.params(root.Params), resultList(each(root.Results, f.typ))
	if slices.ContainsFunc(sig.Results, func(slot boundary.Slot) bool { return slot.Name != "" }) {
		named := strict.NewVars("", root.Results)
		for i, slot := range sig.Results {
			named[i].Name = cmp.Or(slot.Name, "result")
		}
		if results = jen.Params(fn.params(named)...); !body.Contains(mayRunLate) {
			fn.freeResults = named
		}
	}
	return jen.Func().Add(f.withTypeParams(f.funcNames[root], root)).Params(params...).Add(results).Block(fn.block(func() { fn.tail(body) })...)
}

// mayRunLate reports whether a part of e may run after the named results have been set, by an earlier run or by a return.
func mayRunLate(e *strict.Expr) bool {
	return e.Op == strict.Loop || e.Op == strict.Attempt || e.Op == strict.Memo || e.Op == strict.Once || e.IsSuspension()
}

var roleComment = map[strict.Role]string{
	strict.WordRole:  " on machine words.",
	strict.MixedRole: " for small arguments.",
	strict.ExactRole: " on exact numbers.",
}

func (f *file) helper(source *strict.Func) {
	fn, body := f.begin(source)
	name, params := f.funcNames[source], fn.params(source.Params)
	if source.TakesDepth {
		params = slices.Insert(params, 0, fn.depthParam())
	}
	if source.Frame != nil {
		fn.guard(source, params)
	}
	fn.tail(body)
	if role := roleComment[source.Role]; source.Reports {
		f.Comment(name + " is " + generated.Identifier(source.Name) + role + " It reports whether they were enough.")
	} else if role != "" {
		f.Comment(name + " is " + generated.Identifier(source.Name) + role)
	}
	f.Func().Add(f.withTypeParams(name, source)).Params(params...).Add(resultList(each(source.Results, f.typ))).Block(fn.statements...)
}

// guard counts the frame. The move to a new stack has a function of its own, so
// that its closure does not put this one's parameters on the heap.
func (fn *function) guard(source *strict.Func, params []jen.Code) {
	deep := fn.topLevelName(source.Name + roleSuffix[source.Role] + "Deep")
	args := append([]jen.Code{fn.depth()}, each(source.Params, fn.id)...)
	fn.add(jen.If(jen.Id("depth").Op("=").Id("depth").Dot("Push").Call(fn.words(source.Frame)), jen.Id("depth").Dot("Full").Call()).Block(
		jen.Return(fn.withTypes(deep, source).Call(args...)),
	))
	outer := fn.locals
	fn.locals = names.NewScope(outer)
	results := strict.NewVars("result", source.Results)
	fn.declare(jen.Func().Add(fn.withTypeParams(deep, source)).Params(params...).Params(fn.params(results)...).Block(
		jen.Id("depth").Dot("OnNewStack").Call(jen.Func().Params(fn.depthParam()).Block(
			jen.List(each(results, fn.id)...).Op("=").Add(fn.withTypes(fn.funcNames[source], source)).Call(args...),
		)),
		jen.Return(each(results, fn.id)...),
	))
	fn.locals = outer
}
