package source

import (
	"iter"
	"strings"
)

// Suggest returns `; did you mean "x"?` for the candidate nearest to name, or ""
// if none is near.
func Suggest(name string, candidates iter.Seq[string]) string {
	wanted := []rune(strings.ToLower(name))
	if len(wanted) > 100 {
		return ""
	}
	best, bestDistance := "", min((len(wanted)+1)/3, 3)
	for candidate := range candidates {
		runes := []rune(strings.ToLower(candidate))
		if max(len(runes)-len(wanted), len(wanted)-len(runes)) > bestDistance {
			continue
		}
		d := editDistance(wanted, runes)
		if d < bestDistance || d == bestDistance && (best == "" || candidate < best) {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return `; did you mean "` + best + `"?`
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
