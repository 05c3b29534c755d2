// Package latency summarises request latencies. Mean, Peak and Report are all
// projected from the one function in latency.lp.
package latency

import lp "github.com/lambdaplus-lang/lambdaplus/runtime"

//go:generate go tool lplus build latency.lp

func size(samples []uint64) lp.Nat { return lp.N(uint64(len(samples))) }

func at(samples []uint64, i lp.Nat) lp.Nat {
	index, _ := i.Uint64()
	return lp.N(samples[index])
}
