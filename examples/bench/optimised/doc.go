// Package optimised is the default build of the kernels.
package optimised

//go:generate go tool lplus build ../kernels.lp ../more.lp -o kernels_lp.go
