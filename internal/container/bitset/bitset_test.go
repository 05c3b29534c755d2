package bitset

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestSetsAgreeWithSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		indices := rapid.SliceOf(rapid.IntRange(0, 200))
		a, b := indices.Draw(t, "a"), indices.Draw(t, "b")
		require.Equal(t, Of(slices.Concat(a, b)...), Of(a...).Union(Of(b...)))
		require.Equal(t, Where(201, func(i int) bool { return slices.Contains(a, i) && slices.Contains(b, i) }), Of(a...).Intersect(Of(b...)))
		require.Equal(t, slices.Compact(slices.Sorted(slices.Values(a))), Of(a...).Indices())
	})
}
