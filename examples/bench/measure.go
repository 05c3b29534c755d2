package main

import (
	"fmt"
	"math"
	"runtime"
	"testing"
	"time"
)

// row is what was measured for one kernel. Times are nanoseconds for a call.
type row struct {
	kernel
	byHandTime, optimisedTime, naiveTime float64
	optimisedAllocs, naiveAllocs         float64
	peerTimes                            []float64 // 0 where a peer sat out
}

// Each time is the best of several samples. The two that matter most take turns,
// so that both meet the same noise.
const (
	rounds      = 15
	naiveRounds = 3
	sampleTime  = 20 * time.Millisecond
)

func measure(k kernel, peers []peer) (row, error) {
	optimised, naive := onWords(k.optimised), onWords(k.naive)
	for name, f := range map[string]func(uint64) uint64{"hand-written": k.byHand, "optimised": optimised, "naive": naive} {
		if answer := f(k.size); answer != k.answer {
			return row{}, fmt.Errorf("%s %d: the %s code gives %d, not %d", k.name, k.size, name, answer, k.answer)
		}
	}
	r := row{kernel: k, byHandTime: math.Inf(1), optimisedTime: math.Inf(1), naiveTime: math.Inf(1)}
	runtime.GC()
	for range rounds {
		r.byHandTime = min(r.byHandTime, sample(k.byHand, k.size))
		r.optimisedTime = min(r.optimisedTime, sample(optimised, k.size))
	}
	r.optimisedAllocs = testing.AllocsPerRun(3, func() { optimised(k.size) })
	for range naiveRounds {
		r.naiveTime = min(r.naiveTime, sample(naive, k.size))
	}
	r.naiveAllocs = testing.AllocsPerRun(1, func() { naive(k.size) })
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

func sample(f func(uint64) uint64, size uint64) float64 {
	calls, start := 0, time.Now()
	for ; time.Since(start) < sampleTime; calls++ {
		f(size)
	}
	return float64(time.Since(start)) / float64(calls)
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
	sum, count := 0.0, 0.0
	for _, r := range rows {
		if ratio := c.ratio(r); ratio > 0 {
			sum, count = sum+math.Log(ratio), count+1
		}
	}
	if count == 0 {
		return 0
	}
	return math.Exp(sum / count)
}
