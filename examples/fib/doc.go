// Package fib shows that projection keeps sharing, and that numbers have no upper bound.
package fib

//go:generate go tool lplus build fib.lp
