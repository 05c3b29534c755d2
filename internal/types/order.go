package types

import (
	"slices"
)

// WrittenOrder returns the indices of the components of s, in the order in which s has them.
func (s *Shape) WrittenOrder() (order []int) {
	switch s = s.Meaning(); s.Kind {
	case AtomShape:
		return []int{0}
	case ArrowShape:
		return s.Parts[1].WrittenOrder()
	}
	for p, places := range s.Places() {
		order = append(order, At(places, s.Parts[p].WrittenOrder())...)
	}
	return order
}

// Places returns, for each part of an &, a tuple or a record, the index that each of its components has in the whole.
func (s *Shape) Places() [][]int {
	places := make([][]int, len(s.Parts))
	for i, origin := range Origins(s.PartTypes()...) {
		places[origin.Part] = append(places[origin.Part], i)
	}
	return places
}

// Pick returns s with only the components at the ascending indices picks.
func (s *Shape) Pick(picks []int) *Shape {
	if len(picks) == len(s.Type) {
		return s
	}
	if s = s.Meaning(); s.Kind == ArrowShape {
		arrow := ArrowOf(s.Parts[0], s.Parts[1].Pick(picks))
		arrow.Unordered = s.Unordered
		return arrow
	}
	var parts []*Shape
	var labels []Label
	for p, places := range s.Places() {
		own := slices.DeleteFunc(s.Parts[p].Type.All(), func(i int) bool {
			_, isPicked := slices.BinarySearch(picks, places[i])
			return !isPicked
		})
		if len(own) > 0 {
			if parts = append(parts, s.Parts[p].Pick(own)); s.Labels != nil {
				labels = append(labels, s.Labels[p])
			}
		}
	}
	if labels == nil {
		return AndOf(parts...)
	}
	return RecordOf(labels, parts)
}
