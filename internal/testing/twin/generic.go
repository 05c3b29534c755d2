package twin

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// constraints has those that each type meets, the widest first. The last allows all its literals.
var constraints = map[Type][]string{
	Int8:    {"Number", "Integer", "lib.Signed"},
	Int64:   {"Number", "Integer", "lib.Signed", "lib.Long"},
	Byte:    {"Number", "Integer", "lib.Unsigned"},
	Uint32:  {"Number", "Integer", "lib.Unsigned", "lib.Wide"},
	Uint64:  {"Number", "Integer", "lib.Unsigned", "lib.Huge"},
	Float32: {"Number", "Float"},
	Float64: {"Number", "Float"},
}

// Generalised returns p with a type parameter in place of one of its types, in several ways, the boldest first.
// Each that is well typed must agree with the same twin.
func (p Program) Generalised() (ways []Program) {
	name := func(t Type) *regexp.Regexp { return regexp.MustCompile(`\b` + string(t) + `\b`) }
	uses := func(t Type) int { return len(name(t).FindAllString(p.Source, -1)) }
	types := []Type{Float64, Float32, Int8, Int64, Byte, Uint32, Uint64}
	slices.SortStableFunc(types, func(a, b Type) int { return cmp.Compare(uses(b), uses(a)) })
	definition := regexp.MustCompile(`\b` + strings.ToLower(p.Name) + `\d*\b`)
	for _, t := range types {
		for _, constraint := range constraints[t] {
			way := p
			way.TypeArgs, way.Constraint = "["+string(t)+"]", constraint
			way.Source = definition.ReplaceAllString(name(t).ReplaceAllString(p.Source, "T"), "$0[T]")
			way.Source = regexp.MustCompile(`def \w+\[T`).ReplaceAllString(way.Source, "$0: "+constraint)
			ways = append(ways, way)
		}
	}
	return ways
}
