package types_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// normal applies the laws to a written type, on plain strings and with none of the package's machinery.
func normal(s *types.Shape, params []string, path string) []string {
	var components []string
	switch s.Kind {
	case types.AtomShape:
		return []string{"[" + strings.Join(slices.Sorted(slices.Values(params)), " ") + "]" + path + "/" + s.Name}
	case types.ArrowShape:
		return normal(s.Parts[1], slices.Concat(params, normal(s.Parts[0], nil, "")), path)
	}
	for i, part := range s.Parts {
		if s.Labels == nil {
			components = append(components, normal(part, params, path)...)
		} else {
			components = append(components, normal(part, params, path+"."+string(s.Labels[i]))...)
		}
	}
	slices.Sort(components)
	return components
}

func TestEqualExactlyWhenIsomorphic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := random.Shape(t, 3)
		others := []*types.Shape{random.Respell(t, a.Type), types.Readable(a.Type), types.Canonical(a.Type)}
		for _, b := range others {
			require.Equal(t, normal(a, nil, ""), normal(b, nil, ""), "%s respelled as %s", a, b)
		}
		for range 20 {
			others = append(others, random.Shape(t, 2))
		}
		for _, b := range others {
			for _, c := range append(others, a) {
				isomorphic := slices.Equal(normal(b, nil, ""), normal(c, nil, ""))
				require.Equal(t, isomorphic, b.Type.Equal(c.Type), "%s and %s", b, c)
				require.Equal(t, isomorphic, types.Canonical(b.Type).String() == types.Canonical(c.Type).String())
			}
		}
	})
}

func TestIndicesSurviveArrowsAndLabels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		param, result := random.Shape(t, 2).Type, random.Shape(t, 3).Type
		function := types.Arrow(param, result)
		require.True(t, slices.IsSortedFunc(function, types.Compare))
		require.True(t, slices.IsSortedFunc(types.Labelled("a", result), types.Compare))
		applied, fits := function.Apply(param)
		require.True(t, fits && applied.Equal(result))
	})
}

func TestLabelsKeepTheirOrder(t *testing.T) {
	assert.False(t, types.Labelled("1", types.Labelled("2", types.Nat)).Equal(types.Labelled("2", types.Labelled("1", types.Nat))))
}
