// Command latency summarises a file of latencies, one number on each line.
//
//	go run ./examples/latency/cmd/latency -slow 1000 examples/latency/sample.txt
package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/examples/latency"
)

func main() {
	limit := flag.Float64("slow", 1000, "a latency over this is slow")
	if flag.Parse(); flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: latency [-slow N] FILE")
		os.Exit(2)
	}
	xs, err := read(flag.Arg(0))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	slow, longestRun := latency.Slowness(xs, *limit)
	fmt.Printf("requests   %d\nmean       %.6g\ndeviation  %.6g\npeak       %.6g\nslow       %d, at most %d in a row\n",
		len(xs), latency.Mean(xs), math.Sqrt(latency.Variance(xs)), latency.Peak(xs), slow, longestRun)
}

func read(path string) ([]float64, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var xs []float64
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\uFEFF"), "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		x, err := strconv.ParseFloat(line, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("%s:%d: %.40q is not a number such as 120 or 0.5", path, i+1, line)
		}
		xs = append(xs, x)
	}
	if xs == nil {
		return nil, fmt.Errorf("%s has no latencies", path)
	}
	return xs, nil
}
