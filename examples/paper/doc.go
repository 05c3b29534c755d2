// Package paper has the examples of "Isomorphisms considered as equalities" as .lp
// files, and tests of what they reduce to. To watch one:
//
//	lplus reduce examples/paper -e even --trace
package paper
