package main

import (
	"fmt"
	"runtime"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/timing"
)

// row is what was measured for one kernel. Times are nanoseconds for a call.
type row struct {
	kernel
	byHandTime, optimisedTime, naiveTime float64
	optimisedAllocs, naiveAllocs         float64
	peerTimes                            []float64 // 0 where a peer sat out
}

const samples, naiveSamples = 15, 3

func measure(k kernel, peers []peer) (row, error) {
	optimised, naive := onWords(k.optimised), onWords(k.naive)
	for name, f := range map[string]func(uint64) uint64{"hand-written": k.byHand, "optimised": optimised, "naive": naive} {
		if answer := f(k.size); answer != k.answer {
			return row{}, fmt.Errorf("%s %d: the %s code gives %d, not %d", k.name, k.size, name, answer, k.answer)
		}
	}
	byHand, fast, slow := timing.Repeat(k.byHand, k.size), timing.Repeat(optimised, k.size), timing.Repeat(naive, k.size)
	runtime.GC()
	times := timing.Best(samples, byHand, fast)
	r := row{kernel: k, byHandTime: times[0], optimisedTime: times[1], optimisedAllocs: fast.Allocations()}
	r.naiveTime, r.naiveAllocs = timing.Best(naiveSamples, slow)[0], slow.Allocations()
	runtime.GC()
	for _, p := range peers {
		nanoseconds, err := p.time(k)
		if err != nil {
			return row{}, err
		}
		r.peerTimes = append(r.peerTimes, nanoseconds)
	}
	return r, nil
}

// column is one implementation, as a multiple of the hand-written time.
type column struct {
	name  string
	ratio func(row) float64 // 0 where it sat out
}

func columns(peers []peer) []column {
	all := []column{
		{"optimised", func(r row) float64 { return r.optimisedTime / r.byHandTime }},
		{"naive", func(r row) float64 { return r.naiveTime / r.byHandTime }},
	}
	for i, p := range peers {
		all = append(all, column{p.name, func(r row) float64 { return r.peerTimes[i] / r.byHandTime }})
	}
	return all
}

func (c column) geometricMean(rows []row) float64 {
	var ratios []float64
	for _, r := range rows {
		ratios = append(ratios, c.ratio(r))
	}
	return timing.Mean(ratios)
}
