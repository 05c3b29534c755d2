package raise

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// path is the labels that one result stands under.
type path []types.Label

func pathsOf(t types.Type) []path {
	paths := make([]path, len(t))
	for i, c := range t {
		paths[i] = c.Path()
	}
	return paths
}

// tuplePaths is how a helper returns n results.
func tuplePaths(n int) []path {
	paths := make([]path, n)
	for i := range paths {
		if n > 1 {
			paths[i] = path{types.Position(i + 1)}
		}
	}
	return paths
}

func samePaths(a, b []path) bool { return slices.EqualFunc(a, b, slices.Equal) }

// assemble returns the sum of parts, each under its path. Paths are in canonical order.
func assemble(paths []path, parts []core.Term) core.Term {
	var sum []core.Term
	for start := 0; start < len(paths); {
		if len(paths[start]) == 0 {
			sum, start = append(sum, parts[start]), start+1
			continue
		}
		label, end := paths[start][0], start
		var inner []path
		for ; end < len(paths) && len(paths[end]) > 0 && paths[end][0] == label; end++ {
			inner = append(inner, paths[end][1:])
		}
		sum, start = append(sum, core.NewLabel(label, assemble(inner, parts[start:end]))), end
	}
	return core.NewSum(sum...)
}

// arguments labels args as params wants them, and gathers neighbours that have labels into one argument.
func arguments(params types.Type, args []core.Term) []core.Term {
	var grouped []core.Term
	for _, picks := range params.Groups() {
		group, parts := params.Pick(picks), types.At(args, picks)
		plain := len(group.Under(""))
		grouped = append(grouped, parts[:plain]...)
		if plain < len(group) {
			grouped = append(grouped, assemble(pathsOf(group[plain:]), parts[plain:]))
		}
	}
	return grouped
}
