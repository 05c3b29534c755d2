// Command latency summarises a file of latencies, one whole number on each line.
//
//	go run ./examples/latency/cmd/latency -slow 1000 examples/latency/sample.txt
package main

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/examples/latency"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func main() {
	threshold := flag.Uint64("slow", 1000, "a latency over this is slow")
	if flag.Parse(); flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: latency [-slow N] FILE")
		os.Exit(2)
	}
	samples, err := read(flag.Arg(0))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	count, total, squares, least, peak, slow, _, longestRun := latency.Report(samples, lp.N(*threshold))
	variance := count.Mul(squares).Sub(total.Mul(total)).Div(count.Mul(count))
	fmt.Printf("requests  %v\nmean      %v\nvariance  %v\nleast     %v\npeak      %v\nslow      %v, at most %v in a row\n",
		count, latency.Mean(samples), variance, least, peak, slow, longestRun)
}

func read(path string) ([]uint64, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var samples []uint64
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\uFEFF"), "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		sample, err := strconv.ParseUint(line, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %.40q is not a whole number that fits in 64 bits", path, i+1, line)
		}
		samples = append(samples, sample)
	}
	return samples, nil
}
