// Package divmod projects a function before it is applied: Div is the first result of DivMod.
package divmod

//go:generate go tool lplus build divmod.lp
