// Package scores is the program of the tutorial.
package scores

//go:generate go tool lplus build scores.lp
