package check

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file matches the parts of a generic type with those of an argument. Each function returns the solution that knows more, or nil.

func asHoles(t types.Type) (holes []hole) {
	for _, c := range t {
		holes = append(holes, hole{frameOf(c), kind{traits: known, atom: c.Atom}})
	}
	return holes
}

// match gives each of parts one of the free patterns, the earliest first. Then learns which were taken.
func (s *solution) match(free []*types.Component, parts []hole, taken types.Type, then func(*solution, types.Type) *solution) *solution {
	if len(parts) == 0 {
		return then(s, types.And(taken))
	}
	for i, pattern := range free {
		if s.tries++; s.tries > maxTries {
			return nil
		}
		if slices.Contains(free[:i], pattern) || !slices.Equal(pattern.Path(), parts[0].frame.Path()) {
			continue
		}
		result := s.matchKind(pattern.Atom, parts[0].kind)
		if result == nil {
			continue
		}
		if found := result.matchAll(pattern.Params, parts[0].frame.Params, func(s *solution) *solution {
			return s.match(slices.Delete(slices.Clone(free), i, i+1), parts[1:], append(slices.Clip(taken), pattern), then)
		}); found != nil {
			return found
		}
	}
	return nil
}

// matchAll is match where no pattern may be left over.
func (s *solution) matchAll(patterns, t types.Type, then onward) *solution {
	if len(patterns) != len(t) {
		return nil
	}
	return s.match(patterns, asHoles(t), nil, func(s *solution, _ types.Type) *solution { return then(s) })
}

func (s *solution) matchKind(pattern types.Atom, k kind) *solution {
	i := slices.Index(s.def.TypeParams, pattern)
	switch {
	case k.has(known):
		return s.matchAtom(pattern, k.atom)
	case k.has(anything):
		return s
	case i >= 0 && s.args[i] == types.Atom{}:
		return s.narrow(i, k)
	case i >= 0:
		return s.onlyIf(s.takes(k, s.args[i]))
	case !pattern.IsGeneric():
		return s.onlyIf(s.takes(k, pattern))
	case k.has(list) && k.elem != nil && (pattern.Is(types.Slice) || pattern.Is(types.Array) && pattern.Go.Len == k.length):
		return s.matchKind(pattern.Go.Elem, k.elem.with(inLoop))
	}
	return s.onlyIf(k.accepts(pattern))
}

func (s *solution) onlyIf(holds bool) *solution {
	if !holds {
		return nil
	}
	return s
}

// takes lets a lax search put any number at any number type, so that the constant itself says why it does not fit.
func (s *solution) takes(k kind, t types.Atom) bool {
	return k.accepts(t) || s.isLax && k.has(numeric) && t.Always(types.Atom.IsNumber)
}

// narrow notes a constant for the ith variable.
func (s *solution) narrow(i int, k kind) *solution {
	v, agree := s.def.TypeParams[i].Variable(), true
	if s.kinds[i] != nil {
		k, agree = s.kinds[i].join(k)
	}
	if !agree || !s.isLax && v.Allows != nil && !slices.ContainsFunc(v.Allows, k.accepts) {
		return nil
	}
	after := s.clone()
	if after.kinds[i] = &k; v.Core.IsComposite() {
		return after.matchKind(v.Core, k)
	}
	return after
}

func (s *solution) matchAtom(pattern, t types.Atom) *solution {
	isUnknown := func(v types.Atom) bool { return slices.Contains(s.unknown, v) }
	switch i := slices.Index(s.def.TypeParams, pattern); {
	case isUnknown(t), i >= 0 && slices.ContainsFunc(types.Of(t).Variables(), isUnknown):
		return s
	case i >= 0 && s.args[i] == types.Atom{}:
		return s.bind(i, t)
	case i >= 0:
		return s.onlyIf(s.args[i] == t)
	case !pattern.IsGeneric():
		return s.onlyIf(pattern == t)
	case pattern.IsComposite():
		if !t.IsComposite() {
			return nil
		}
		return s.matchParts(pattern, t)
	}
	own, _ := pattern.Declared()
	if other, _ := t.Declared(); own != other || !t.Is(pattern.Go.Form) || t.Go.Imported == nil {
		return nil
	}
	for i, arg := range pattern.Go.Imported.Args {
		if s = s.matchAtom(arg, t.Go.Imported.Args[i]); s == nil {
			return nil
		}
	}
	return s
}

// matchParts matches what a slice, an array, a map or a pointer has underneath.
func (s *solution) matchParts(pattern, t types.Atom) *solution {
	if t.Variable() != nil {
		t = t.Variable().Core
	}
	if !t.Is(pattern.Go.Form) || t.Go.Len != pattern.Go.Len {
		return nil
	}
	if pattern.Is(types.Map) {
		if s = s.matchAtom(pattern.Go.Key, t.Go.Key); s == nil {
			return nil
		}
	}
	return s.matchAtom(pattern.Go.Elem, t.Go.Elem)
}

func (s *solution) bind(i int, t types.Atom) *solution {
	if k := s.kinds[i]; k != nil && !s.takes(*k, t) {
		return nil
	}
	after := s.clone()
	after.args[i] = t
	if inner := after.underneath(i); inner != nil || !s.isLax {
		after = inner
	}
	if after == nil || s.isLax {
		return after
	}
	// A constraint that mentions what is still unknown waits for the end.
	with, unknown := after.known()
	return after.onlyIf(with.Meets(s.def.TypeParams[i], t) || len(unknown) > 0 && s.bridge.IsRelative(s.def.TypeParams[i]))
}

// underneath learns from the ith type argument, if its constraint is one such as ~[]E.
func (s *solution) underneath(i int) *solution {
	if core := s.def.TypeParams[i].Variable().Core; core.IsComposite() {
		return s.matchParts(core, s.args[i])
	}
	return s
}
