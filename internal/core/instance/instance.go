// Package instance takes the type parameters out of the uses of generic definitions. Each use becomes a definition
// of its own at those types, so that no later stage knows of an Inst.
//
//	def total[T: Number] (xs: []T) : T = …;  total[int] ks   →   def totalInt (xs: []int) : int = …;  totalInt ks
//
// A plain substitution would not do: components sort by their atoms, and an argument finds its parameter
// by type. So world.go keeps every tie as it was settled on the generic type.
package instance

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// maxInstances bounds a tower of definitions, each of which uses the next at two types.
const maxInstances = 10_000

// Set makes each instance once.
type Set struct {
	// Defs has those that were made.
	Defs  []*core.Def
	made  map[key]*core.Def
	names *names.Scope
	// use is the place in the source that led to what is being made.
	use source.Pos
}

type key struct {
	def *core.Def
	// args is a tuple of the type arguments, as the parameters of a component.
	args *types.Component
}

// NewSet returns an empty set, whose definitions take their names from scope. That may be nil.
func NewSet(scope *names.Scope) *Set {
	return &Set{made: map[key]*core.Def{}, names: cmp.Or(scope, names.NewScope(nil))}
}

// Fault is an instance that cannot be made.
type Fault struct {
	At      source.Pos
	Message string
}

func (f *Fault) Error() string { return f.Message }

// Check returns the first instance of program that cannot be made, or nil.
func Check(program *core.Program) (fault *Fault) {
	s := NewSet(nil)
	defer func() {
		if problem := recover(); problem != nil {
			var isFault bool
			if fault, isFault = problem.(*Fault); !isFault {
				panic(problem)
			}
			fault.At = cmp.Or(fault.At, s.use)
		}
	}()
	for _, def := range program.Defs {
		if def.Body != nil && core.HasInstances(def.Body) {
			s.Resolve(def.Body)
		}
	}
	return nil
}

// Trace is told of each instance that takes the place of an Inst in a definition.
type Trace func(in *core.Def, before, after core.Term)

// Program returns program, or a copy of it with no Inst. Its generic definitions stay. Trace may be nil.
func Program(program *core.Program, trace Trace) *core.Program {
	if !slices.ContainsFunc(program.Defs, func(def *core.Def) bool { return def.Body != nil && core.HasInstances(def.Body) }) {
		return program
	}
	program = program.Copy()
	s, bodies := NewSet(program.Names()), make([]core.Term, len(program.Defs))
	for i, def := range program.Defs {
		if def.Body != nil {
			bodies[i] = s.resolve(def.Body, func(before, after core.Term) {
				if trace != nil {
					trace(def, before, after)
				}
			})
		}
	}
	for i, def := range program.Defs {
		def.Body = bodies[i]
	}
	program.Defs = append(program.Defs, s.Defs...)
	return program
}

// Resolve returns t with no Inst.
func (s *Set) Resolve(t core.Term) core.Term { return s.resolve(t, func(_, _ core.Term) {}) }

func (s *Set) resolve(term core.Term, told func(before, after core.Term)) core.Term {
	t, isInst := term.(*core.Inst)
	if !isInst {
		return core.Map(term, func(child core.Term) core.Term { return s.resolve(child, told) })
	}
	outer := s.use
	s.use = cmp.Or(outer, t.At)
	var resolved core.Term
	if global, ok := t.Of.(*core.Global); ok && t.Shape == global.Def.Shape {
		resolved = &core.Global{Def: s.def(global.Def, t.With.On(global.Def.TypeParams), t.At)}
	} else {
		resolved = s.Resolve(Expand(t))
	}
	s.use = outer
	told(t, resolved)
	return resolved
}

// def returns the instance of a generic definition. Its type is the written one with the substitution made.
func (s *Set) def(generic *core.Def, with bridge.Substitution, at source.Pos) *core.Def {
	if with.IsIdentity() {
		return generic
	}
	k, name := key{generic, tupleOf(with.Args)}, generic.Name
	if s.made[k] != nil {
		return s.made[k]
	}
	var free types.Variables
	for _, arg := range with.Args {
		if free.Add(arg); strings.Count(arg.Name, "[")+strings.Count(arg.Name, "*") > types.MaxGoDepth {
			panic(&Fault{at, fmt.Sprintf("%s is used at ever larger types here, past the limit of %d levels; a recursion must come back to the same types", generic.Name, types.MaxGoDepth)})
		}
		if word := wordFor(arg); word != "" {
			name = names.Join(name, word)
		}
	}
	if len(s.Defs) >= maxInstances {
		panic(&Fault{Message: fmt.Sprintf("this needs more than the limit of %d instances of generic definitions", maxInstances)})
	}
	def := &core.Def{Shape: generic.Shape.Map(with.Atom), TypeParams: free}
	s.made[k], s.Defs = def, append(s.Defs, def)
	if generic.Extern != nil {
		s.member(def, generic, with)
		return def
	}
	def.Name = s.names.Claim(source.Clip(name, 1000))
	def.Body = s.Resolve(Expand(core.NewInst(generic.Body, generic.Shape, with, at)))
	return def
}

// member makes def the instance of some Go code.
func (s *Set) member(def, generic *core.Def, with bridge.Substitution) {
	extern, member := *generic.Extern, *generic.Member()
	def.Decl, extern.Member, member.TypeArgs = generic.Decl, &member, slices.Clone(member.TypeArgs)
	def.Extern = &extern
	for _, param := range generic.Params {
		def.Params = append(def.Params, core.NewShapedVar(param.Name, param.Shape.Map(with.Atom)))
	}
	for i, arg := range member.TypeArgs {
		member.TypeArgs[i] = with.Atom(arg)
	}
	own := bridge.Substitution{Bridge: with.Bridge, Params: member.TypeParams, Args: member.TypeArgs}
	for i, param := range member.TypeParams {
		if !own.Meets(param, member.TypeArgs[i]) {
			panic(&Fault{Message: fmt.Sprintf("this gives %s to Go's %s, but it does not meet %s there", member.TypeArgs[i].Name, generic.Name, param.ConstraintName())})
		}
	}
}

func tupleOf(atoms []types.Atom) *types.Component {
	parts := make([]types.Type, len(atoms))
	for i, atom := range atoms {
		parts[i] = types.Labelled(types.Position(i+1), types.Of(atom))
	}
	return types.Arrow(types.And(parts...), types.Bool)[0]
}

var notInWord = regexp.MustCompile(`.*\.|[^\pL\pN]`)

// wordFor returns a part of the name of an instance, or "".
func wordFor(arg types.Atom) string {
	if arg.IsComposite() || arg.IsGeneric() {
		return ""
	}
	return notInWord.ReplaceAllString(arg.Name, "")
}
