package types

import "slices"

// Type is a canonical type: components in the order of Compare. It is never modified.
type Type []*Component

// Of returns the type that is just atom.
func Of(atom Atom) Type { return Type{internComponent(componentKey{params: noParams, atom: atom})} }

// Equal reports whether t and u are isomorphic.
func (t Type) Equal(u Type) bool { return slices.Equal(t, u) }

// And returns the conjunction of parts.
func And(parts ...Type) Type {
	all := slices.Concat(parts...)
	slices.SortStableFunc(all, Compare)
	return all
}

// Origin says which component of which part a component of a conjunction is.
type Origin struct{ Part, Index int }

// Origins returns the origin of each component of And(parts...). Among ties,
// earlier parts come first.
func Origins(parts ...Type) []Origin {
	var origins []Origin
	for p, part := range parts {
		for i := range part {
			origins = append(origins, Origin{p, i})
		}
	}
	slices.SortStableFunc(origins, func(a, b Origin) int {
		return Compare(parts[a.Part][a.Index], parts[b.Part][b.Index])
	})
	return origins
}

// Arrow returns param -> result.
func Arrow(param, result Type) Type {
	t, _ := result.mapParams(func(own Type) (Type, bool) { return And(param, own), true })
	return t
}

// Apply returns what is left of t after an argument of type arg, if arg fits.
func (t Type) Apply(arg Type) (Type, bool) {
	return t.mapParams(func(own Type) (Type, bool) {
		picks, ok := own.Find(arg)
		if !ok {
			return nil, false
		}
		return own.Pick(own.Others(picks)), true
	})
}

func (t Type) mapParams(change func(Type) (Type, bool)) (Type, bool) {
	mapped := make(Type, len(t))
	var list *paramList
	for i, c := range t {
		if i == 0 || c.paramList != t[i-1].paramList {
			params, ok := change(c.Params)
			if !ok {
				return nil, false
			}
			list = internParams(params)
		}
		mapped[i] = c.withParams(list)
	}
	return mapped, true
}

// Labelled returns {label: t}.
func Labelled(label Label, t Type) Type {
	labelled := make(Type, len(t))
	for i, c := range t {
		labelled[i] = c.withLabel(label)
	}
	return labelled
}

// Unlabelled returns t without the first label of each component.
func (t Type) Unlabelled() Type {
	inner := make(Type, len(t))
	for i, c := range t {
		inner[i] = c.Inner
	}
	return inner
}

// Under returns the indices of the components whose path starts with label.
func (t Type) Under(label Label) []int {
	var picks []int
	for i, c := range t {
		if c.Label == label {
			picks = append(picks, i)
		}
	}
	return picks
}

// Labels returns the distinct first labels of t, sorted.
func (t Type) Labels() []Label {
	var labels []Label
	for _, c := range t {
		if c.Label != "" {
			labels = append(labels, c.Label)
		}
	}
	slices.SortFunc(labels, Label.Compare)
	return slices.Compact(labels)
}

// Find returns the indices of the first components of t that make up part.
func (t Type) Find(part Type) ([]int, bool) {
	picks := make([]int, 0, len(part))
	for i, c := range t {
		if len(picks) < len(part) && c == part[len(picks)] {
			picks = append(picks, i)
		}
	}
	return picks, len(picks) == len(part)
}

// Common returns the components that t and u both have, counting repeats.
func (t Type) Common(u Type) Type {
	var common Type
	for len(t) > 0 && len(u) > 0 {
		switch order := Compare(t[0], u[0]); {
		case order < 0:
			t = t[1:]
		case order > 0:
			u = u[1:]
		default:
			common, t, u = append(common, t[0]), t[1:], u[1:]
		}
	}
	return common
}

// Pick returns the components at the ascending indices picks.
func (t Type) Pick(picks []int) Type { return At(t, picks) }

// At returns the items at the given indices.
func At[T any](items []T, picks []int) []T {
	picked := make([]T, len(picks))
	for i, pick := range picks {
		picked[i] = items[pick]
	}
	return picked
}

// Others returns the indices of t that are not among the ascending picks.
func (t Type) Others(picks []int) []int {
	others := make([]int, 0, len(t)-len(picks))
	for i := range t {
		if len(picks) > 0 && picks[0] == i {
			picks = picks[1:]
		} else {
			others = append(others, i)
		}
	}
	return others
}

// All returns every index of t.
func (t Type) All() []int { return t.Others(nil) }

// Groups returns the indices of t in runs that have the same parameters.
// The components of a run are the results of one full call.
func (t Type) Groups() [][]int {
	var groups [][]int
	for i, c := range t {
		if i == 0 || c.paramList != t[i-1].paramList {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

// Scalars returns how many components have no parameters. They come first.
func (t Type) Scalars() int {
	if first := slices.IndexFunc(t, (*Component).IsFunction); first >= 0 {
		return first
	}
	return len(t)
}

// CommonParams returns the parameters that every component of t has.
func (t Type) CommonParams() Type {
	common := t[0].Params
	for _, group := range t.Groups()[1:] {
		common = common.Common(t[group[0]].Params)
	}
	return common
}
