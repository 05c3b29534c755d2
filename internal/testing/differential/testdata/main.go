// This program calls generated functions with the arguments on its standard input.
package main

import (
	"bufio"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"strings"
	"time"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

var (
	entries      = map[string]any{}
	ticks, looks int
)

func tick(n lp.Nat) lp.Nat { ticks++; return n.Add(n).Add(lp.N(1)) }

func look(n lp.Nat) lp.Nat { looks++; return n.Div(lp.N(2)) }

var _ = look // for the batches that never call it

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		words := strings.Fields(lines.Text())
		watchdog := time.AfterFunc(20*time.Second, func() {
			fmt.Println("0 0 0: no answer in time")
			os.Exit(0)
		})
		fmt.Println(call(reflect.ValueOf(entries[words[0]]), words[1:]))
		watchdog.Stop()
	}
}

// call returns the calls of tick and of look, the bytes allocated, and then the answer.
func call(entry reflect.Value, words []string) (report string) {
	defer func() {
		if fault := recover(); fault != nil {
			report = fmt.Sprint("0 0 0: panic: ", fault)
		}
	}()
	args := arguments(entry.Type(), words)
	ticks, looks = 0, 0
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	results := entry.Call(args)
	runtime.ReadMemStats(&after)
	answer := "(0"
	for _, result := range results {
		answer += leaves(result)
	}
	for i, word := range words {
		if fmt.Sprint(args[i].Interface()) != word {
			answer = "an argument was changed"
		}
	}
	return fmt.Sprint(ticks, looks, after.TotalAlloc-before.TotalAlloc, ": ", answer, ")")
}

func arguments(entry reflect.Type, words []string) (args []reflect.Value) {
	for _, word := range words {
		if n, err := lp.ParseNat(word); err == nil {
			args = append(args, reflect.ValueOf(n))
		} else {
			args = append(args, reflect.ValueOf(word == "true"))
		}
	}
	if args = append(args, reflect.ValueOf(tick)); len(args) < entry.NumIn() {
		args = append(args, reflect.MakeFunc(entry.In(len(args)), func(args []reflect.Value) []reflect.Value { return args }))
	}
	return args
}

func leaves(v reflect.Value) (text string) {
	if v.Kind() == reflect.Bool || v.Type() == reflect.TypeFor[lp.Nat]() {
		return fmt.Sprint(", ", v.Interface())
	}
	for i := range v.NumField() {
		text += leaves(v.Field(i))
	}
	return text
}
