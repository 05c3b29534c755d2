// Command bench times every kernel as optimised, naive and hand-written Go, and in
// Haskell and OCaml where those are installed. It checks each answer.
//
//	go run ./examples/bench -svg docs/performance.svg
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
)

var (
	svgPath   = flag.String("svg", "", "also draw the first table as a chart, in this `file`")
	only      = flag.String("only", "", "run just the kernels that match this `regexp`")
	withPeers = flag.Bool("peers", true, "run Haskell and OCaml too")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	chosen, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	temp, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	var peers []peer
	if *withPeers {
		if peers, err = buildPeers(temp); err != nil {
			return err
		}
	}
	fmt.Printf("Times are multiples of the hand-written Go's. %s %s/%s\n", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	rows, err := report("kernels.lp", kernelsOf(mainSource), chosen, peers)
	if err != nil {
		return err
	}
	if *svgPath != "" {
		if err := os.WriteFile(*svgPath, chart(rows, columns(peers)), 0o666); err != nil {
			return err
		}
	}
	_, err = report("more.lp", kernelsOf(moreSource), chosen, nil)
	return err
}

func report(title string, kernels []kernel, chosen *regexp.Regexp, peers []peer) ([]row, error) {
	var rows []row
	for _, k := range kernels {
		if chosen.MatchString(k.name) {
			r, err := measure(k, peers)
			if err != nil {
				return nil, err
			}
			rows = append(rows, r)
		}
	}
	if len(rows) > 0 {
		fmt.Printf("\n%s\n\n", title)
		printTable(rows, columns(peers))
	}
	return rows, nil
}
