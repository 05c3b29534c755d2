// Package naive is the direct translation of the kernels.
package naive

//go:generate go tool lplus build ../kernels.lp ../more.lp -o kernels_lp.go --naive
