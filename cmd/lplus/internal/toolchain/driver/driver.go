// Package driver is the main program of "lplus run" and "lplus compare". Its source
// is built into each temporary program, so it needs the standard library only.
package driver

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// Call is a generated function with its arguments. It returns the results if told to keep them.
type Call func(keep bool) []any

var (
	calls  []func() Call
	hidden []any
)

// Offer takes, for each call, what computes its arguments.
func Offer(all ...func() Call) { calls = all }

// Hide takes the address of an argument, after which no compiler can know its value.
func Hide(pointer any) { hidden = append(hidden, pointer) }

// Request is what the program reads from its standard input.
type Request struct {
	Call int
	// Forms says how to print each result.
	Forms []Form
	// Time asks for the call to be repeated and measured.
	Time bool
	// ReportFile is where to write, since externs may print.
	ReportFile string
}

// Form is how to print a value: as so many levels of slices or arrays around a float, a string, or anything else.
type Form struct {
	Brackets      int
	Float, Quoted bool
}

func (f Form) print(value reflect.Value) string {
	if f.Brackets > 0 {
		f.Brackets--
		texts := make([]string, value.Len())
		for i := range texts {
			texts[i] = f.print(value.Index(i))
		}
		return "[" + strings.Join(texts, ", ") + "]"
	}
	if !value.IsValid() {
		return fmt.Sprint(nil)
	}
	text := fmt.Sprint(value.Interface())
	switch {
	case f.Quoted:
		return strconv.Quote(text)
	case f.Float && strings.Trim(text, "-0123456789") == "":
		return text + ".0"
	}
	return text
}

// Report is the outcome of a request. Each line of the report file is a better one.
type Report struct {
	Results []string
	Panic   string
	// These are for one call.
	Nanoseconds, Allocations, Bytes float64
}

// Main serves one request and exits.
func Main() {
	var request Request
	check(json.NewDecoder(os.Stdin).Decode(&request))
	go func() {
		io.Copy(io.Discard, os.Stdin) // it closes if lplus is killed
		os.Exit(1)
	}()
	file, err := os.Create(request.ReportFile)
	check(err)
	serve(request, json.NewEncoder(file))
	os.Exit(0)
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// Timing takes the best of a few samples, each long enough for the clock.
const (
	sampleTime = 100 * time.Millisecond
	totalTime  = 600 * time.Millisecond
)

func serve(request Request, out *json.Encoder) {
	defer func() {
		if fault := recover(); fault != nil {
			check(out.Encode(Report{Panic: fmt.Sprint(fault)}))
		}
	}()
	call := calls[request.Call]()
	start := time.Now()
	var results []any
	best := sample(1, func(bool) []any { results = call(true); return nil })
	for i, result := range results {
		best.Results = append(best.Results, request.Forms[i].print(reflect.ValueOf(result)))
	}
	check(out.Encode(best))
	for count := 1; request.Time && time.Since(start) < totalTime; {
		next := sample(count, call)
		if next.Nanoseconds*float64(count) < float64(sampleTime)/2 {
			count *= 2
		}
		if next.Results = best.Results; next.Nanoseconds > best.Nanoseconds && best.Nanoseconds > 0 {
			next.Nanoseconds = best.Nanoseconds
		}
		best = next
		check(out.Encode(best))
	}
}

func sample(count int, run func(bool) []any) Report {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	for i := 0; i < count; i++ {
		run(false)
	}
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return Report{
		Nanoseconds: float64(elapsed) / float64(count),
		Allocations: float64((after.Mallocs - before.Mallocs) / uint64(count)),
		Bytes:       float64((after.TotalAlloc - before.TotalAlloc) / uint64(count)),
	}
}
