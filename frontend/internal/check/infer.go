package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// solution is what the steps of a scheme have told of its type arguments. It is never changed, so a search can go back.
type solution struct {
	*inference
	// args has the zero Atom for each that is unknown. Kinds has what constants have said of those.
	args  []types.Atom
	kinds []*kind
	// rest is the generic type after the steps that are taken, and written is how it was written, or nil.
	rest    types.Type
	written *types.Shape
	taken   int
	// params has the generic type at which each step's argument is given, or for a tuple whose parts go one by one, that of each part.
	params [][]types.Type
	// later has the arguments that are generic themselves, and wait for the others.
	later []waiting
}

type waiting struct {
	arg   *scheme
	param types.Type
}

// inference is one search.
type inference struct {
	*Checker
	*scheme
	// isLax says that constraints are left for the end, where they get a better message.
	isLax bool
	// unknown has the variables of another scheme, which match anything.
	unknown []types.Atom
	// stuck is the furthest that the search has come.
	stuck *solution
	tries int
}

const maxTries = 100_000

// solve places the arguments of s. Each takes the first parameter in written order that
// it can instantiate, and that leaves room for the others. After a fault it returns nil.
func (c *Checker) solve(s *scheme) *solution {
	var search *inference
	for _, isLax := range []bool{false, true} {
		search = &inference{Checker: c, scheme: s, isLax: isLax}
		count := len(s.def.TypeParams)
		start := &solution{inference: search, args: make([]types.Atom, count), kinds: make([]*kind, count), rest: s.def.Shape.Type, written: s.def.Shape}
		copy(start.args, s.written)
		for i := range s.written {
			start = cmp.Or(start.underneath(i), start)
		}
		if found := start.next(); found != nil {
			return found
		}
	}
	stuck := search.stuck
	if arg, _ := c.generalised(s.steps[stuck.taken].arg.value); !arg.bad() {
		why := stuck.soFar()
		if _, isAtom := arg.Type().Atom(); !isAtom && why == "" {
			why = "; " + whatParamsStandFor
		}
		c.Faults.Add(s.steps[stuck.taken].arg.syntax.Pos(), "an argument of type %s does not fit %s, of type %s%s", arg.describe(), s.name.Text, s.describe(), why)
	}
	return nil
}

func (s *solution) soFar() string {
	var known []string
	for i, param := range s.def.TypeParams {
		if arg := s.completed(nil).args[i]; arg != (types.Atom{}) && arg != param {
			known = append(known, param.Name+" is "+arg.Name)
		}
	}
	if known == nil {
		return ""
	}
	return ", where " + strings.Join(known, " and ")
}

func (s *solution) clone() *solution {
	twin := *s
	twin.args, twin.kinds, twin.params, twin.later = slices.Clone(s.args), slices.Clone(s.kinds), slices.Clip(s.params), slices.Clip(s.later)
	return &twin
}

// onward goes on with a search, and returns nil if that fails.
type onward func(*solution) *solution

// next takes the steps that are left, as far as the generic type goes.
func (s *solution) next() *solution {
	if s.taken == len(s.steps) {
		return s
	}
	step, after := s.steps[s.taken], s.clone()
	after.taken, after.params = s.taken+1, append(after.params, nil)
	if step.label != nil {
		label := types.Label(step.label.Text)
		if after.rest = fieldOf(s.rest, label); after.rest == nil {
			return s
		}
		after.written = writtenField(s.written, label)
		return after.next()
	}
	if len(s.rest.CommonParams()) == 0 {
		return s
	}
	if s.stuck == nil || s.taken > s.stuck.taken {
		s.stuck = s
	}
	if found := after.place(step.arg.value, (*solution).next); found != nil || step.arg.parts == nil {
		return found
	}
	return after.placeEach(step.arg.parts)
}

func (s *solution) placeEach(parts []operand) *solution {
	if len(parts) == 0 {
		return s.next()
	}
	return s.place(parts[0].value, func(s *solution) *solution { return s.placeEach(parts[1:]) })
}

// place tries an argument as it is, and then by position.
func (s *solution) place(arg value, then onward) *solution {
	if len(s.rest.CommonParams()) == 0 {
		return nil
	}
	params, _ := inWrittenOrder(s.written, s.rest.CommonParams())
	if arg.isGenericFunction() {
		return s.placeGeneric(arg.scheme, params, then)
	}
	if arg.isUntold() {
		if found := s.placeGeneric(arg.scheme, params, then); found != nil {
			return found
		}
	}
	for _, position := range append([]types.Label{""}, s.rest.CommonParams().Labels()...) {
		fixed, holes := outline(arg)
		if position.IsPosition() {
			fixed, holes = around(arg, func(t types.Type) types.Type { return types.Labelled(position, t) })
		} else if position != "" {
			break
		}
		if found := s.match(params, append(asHoles(fixed), holes...), nil, func(s *solution, taken types.Type) *solution {
			return then(s.applied(taken, position))
		}); found != nil {
			return found
		}
	}
	return nil
}

// placeGeneric gives a generic argument the first parameter whose type it can have.
func (s *solution) placeGeneric(arg *scheme, free []*types.Component, then onward) *solution {
	own := s.Checker.solve(arg)
	with, unknown := s.known()
	for _, param := range writtenParams(cmp.Or(s.written, types.Readable(s.rest))) {
		if _, isFree := types.And(free).Find(param); isFree && own.expecting(param.Map(with.Atom), unknown) != nil {
			after := s.applied(param, "")
			after.later = append(after.later, waiting{arg, param})
			if found := then(after); found != nil {
				return found
			}
		}
	}
	return nil
}

func (s *solution) applied(params types.Type, position types.Label) *solution {
	after := s.clone()
	after.rest, _ = s.rest.Apply(params)
	if after.written = writtenAfter(s.written, params); position != "" {
		params = params.Unlabelled()
	}
	last := len(s.params) - 1
	after.params = append(slices.Clone(s.params[:last]), append(slices.Clip(s.params[last]), params))
	return after
}

// settled returns the argument of the ith step at the type that it was placed at.
func (s *solution) settled(i int, arg operand, with bridge.Substitution) operand {
	params := s.params[i]
	if len(params) == 1 {
		return arg.as(settle(arg.value, params[0].Map(with.Atom)))
	}
	parts := make([]types.Type, len(params))
	for j, param := range params {
		parts[j] = types.Labelled(types.Position(j+1), param.Map(with.Atom))
	}
	return arg.as(settle(arg.value, types.And(parts...)))
}

// expecting returns s where its type is to be wanted, or nil if it cannot be. The variables in unknown match anything.
func (s *solution) expecting(wanted types.Type, unknown []types.Atom) *solution {
	s.unknown, s.tries = unknown, 0
	defer func() { s.unknown = nil }()
	return s.matchAll(s.rest, wanted, func(s *solution) *solution { return s })
}

// completed returns s with what the expected type tells, which may be nil. Then constants take their defaults.
func (s *solution) completed(wanted types.Type) *solution {
	if wanted != nil {
		s = cmp.Or(s.expecting(wanted, nil), s)
	}
	// The constants that fewest types can hold go first, since a generic argument may tie their variable to another.
	s = s.withGenericArguments((*solution).withCores).withDefaults(func(t types.Atom) bool { return t.Is(types.Float) })
	s = s.withGenericArguments(func(own *solution) *solution { return own.completed(nil) })
	s = s.withDefaults(func(t types.Atom) bool { return t != types.NatType }).withDefaults(func(types.Atom) bool { return true })
	s = s.withCores().clone()
	for i, param := range s.def.TypeParams {
		// In its own body, a definition keeps the type arguments that it has.
		if own := s.types[param.Name]; s.args[i] == (types.Atom{}) && own != nil && own.Type[0].Atom == param {
			s.args[i] = param
		}
	}
	return s
}

// withDefaults gives its default to each variable that only constants have told of, if that is one of some types.
func (s *solution) withDefaults(isNext func(types.Atom) bool) *solution {
	for i := range s.args {
		s = s.withCores()
		if t, ok := s.defaultFor(i); ok && s.args[i] == (types.Atom{}) && isNext(t) {
			s = s.clone()
			s.args[i] = t
			s = cmp.Or(s.underneath(i), s).withGenericArguments((*solution).withCores)
		}
	}
	return s
}

// known returns the substitution so far, and the variables that it leaves.
func (s *solution) known() (with bridge.Substitution, unknown []types.Atom) {
	with.Bridge = s.bridge
	for i, param := range s.def.TypeParams {
		if s.args[i] == (types.Atom{}) {
			unknown = append(unknown, param)
		} else {
			with.Params, with.Args = append(with.Params, param), append(with.Args, s.args[i])
		}
	}
	return with, unknown
}

// withGenericArguments lets each generic argument tell the others, if finish makes all its own types known.
func (s *solution) withGenericArguments(finish func(*solution) *solution) *solution {
	for _, w := range s.later {
		with, unknown := s.known()
		if own := s.Checker.solve(w.arg).expecting(w.param.Map(with.Atom), unknown); own != nil {
			if inner, left := finish(own).known(); left == nil {
				s = cmp.Or(s.matchAll(w.param, own.rest.Map(inner.Atom), func(s *solution) *solution { return s }), s)
			}
		}
	}
	return s
}

// withCores gives a variable such as S ~[]E the type []E, where that is known and nothing else has told.
func (s *solution) withCores() *solution {
	for i, param := range s.def.TypeParams {
		with, unknown := s.known()
		core := param.Variable().Core
		isOpen := func(v types.Atom) bool { return slices.Contains(unknown, v) }
		if s.args[i] == (types.Atom{}) && core.IsComposite() && !slices.ContainsFunc(types.Of(core).Variables(), isOpen) {
			s = s.clone()
			s.args[i] = with.Atom(core)
		}
	}
	return s
}

// defaultFor returns the type that the constants for the ith variable take with nothing to go by: their own default, if it is allowed.
func (s *solution) defaultFor(i int) (types.Atom, bool) {
	k, param := s.kinds[i], s.def.TypeParams[i]
	if k == nil || param.Variable().Core.IsComposite() {
		return types.Atom{}, false
	}
	own, ok := k.fallback()
	with, _ := s.known()
	for _, t := range []types.Atom{own, types.IntType, types.Float64Type} {
		if ok && k.accepts(t) && with.Meets(param, t) && (t != types.NatType || !param.Variable().IsGo) {
			return t, true
		}
	}
	return own, ok
}

// outline returns the type of s as an open term has it. Nothing can match a hole under a parameter that is unknown.
func (s *solution) outline() *open {
	with, unknown := s.known()
	o := &open{}
	for _, c := range s.rest {
		isOpen := func(v types.Atom) bool { return slices.Contains(unknown, v) }
		if own := c.Map(with.Atom); slices.ContainsFunc(types.Type{c}.Variables(), isOpen) {
			o.holes = append(o.holes, hole{frameOf(own), s.kindAt(c.Atom)})
		} else {
			o.fixed = types.And(o.fixed, types.Type{own})
		}
	}
	if o.holes == nil { // what is unknown has no part in its type
		o.fixed, o.holes = o.fixed[1:], asHoles(o.fixed[:1])
	}
	return o
}

// kindAt returns what is known of a part of the generic type.
func (s *solution) kindAt(t types.Atom) kind {
	with, unknown := s.known()
	switch i := slices.Index(s.def.TypeParams, t); {
	case !slices.ContainsFunc(types.Of(t).Variables(), func(v types.Atom) bool { return slices.Contains(unknown, v) }):
		return kind{traits: known, atom: with.Atom(t)}
	case i >= 0 && s.kinds[i] != nil:
		k := *s.kinds[i]
		if fallback, _ := s.defaultFor(i); k.has(numeric) && fallback != types.NatType {
			k = k.with(map[bool]traits{true: fractional, false: signed}[fallback.Is(types.Float)])
		}
		return k
	case t.Is(types.Slice) && t.IsComposite():
		elem := s.kindAt(t.Go.Elem)
		return kind{traits: list, length: -1, elem: &elem}
	}
	return kind{traits: anything}
}
