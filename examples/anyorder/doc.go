// Package anyorder shows partial application in any order.
package anyorder

//go:generate go tool lplus build anyorder.lp
