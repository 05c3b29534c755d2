// Package stats summarises a sample of any number type. Its functions are projections of one, in stats.lp.
package stats

//go:generate go tool lplus build stats.lp
