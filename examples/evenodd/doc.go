// Package evenodd splits a recursion whose two results feed each other.
package evenodd

//go:generate go tool lplus build evenodd.lp
