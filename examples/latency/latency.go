// Package latency summarises request latencies. Its functions are all projected from the two loops in latency.lp.
package latency

//go:generate go tool lplus build latency.lp
