package weblog_test

import (
	"bufio"
	"fmt"
	"iter"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/examples/weblog"
)

func Example() {
	stream := func() iter.Seq[string] {
		return weblog.Lines(bufio.NewScanner(strings.NewReader("200 35ms /\n500 1.2s /report\n200 soon /news\n404 2ms /old\n")))
	}
	fmt.Println(weblog.FailureRate(stream()))
	fmt.Println(weblog.Slowest(stream()))
	// Output:
	// 0.25
	// /report 1.2s
}
