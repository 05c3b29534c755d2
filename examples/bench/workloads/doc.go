// Package workloads has the jobs that ../libraries times against loops by hand and against Go's libraries.
package workloads

//go:generate go tool lplus build workloads.lp
