// This program calls generated functions with the arguments on its standard input.
package main

import (
	"bufio"
	"fmt"
	"os"
	"reflect"
	"strings"
	"time"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

var entries = map[string]any{}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		words := strings.Fields(lines.Text())
		watchdog := time.AfterFunc(10*time.Second, func() {
			fmt.Println("0 no answer in time")
			os.Exit(0)
		})
		fmt.Println(call(reflect.ValueOf(entries[words[0]]), words[1:]))
		watchdog.Stop()
	}
}

// call returns the number of ticks, and then the answer.
func call(entry reflect.Value, words []string) (report string) {
	defer func() {
		if fault := recover(); fault != nil {
			report = fmt.Sprint("0 panic: ", fault)
		}
	}()
	ticks := 0
	tick := func(n lp.Nat) lp.Nat { ticks++; return n.Add(n).Add(lp.N(1)) }
	through := reflect.MakeFunc(entry.Type().In(4), func(args []reflect.Value) []reflect.Value { return args })
	a, _ := lp.ParseNat(words[0])
	b, _ := lp.ParseNat(words[1])
	answer := "(0"
	for _, result := range entry.Call([]reflect.Value{reflect.ValueOf(a), reflect.ValueOf(b), reflect.ValueOf(words[2] == "true"), reflect.ValueOf(tick), through}) {
		answer += leaves(result)
	}
	if a.String() != words[0] || b.String() != words[1] {
		answer = "an argument was changed"
	}
	return fmt.Sprint(ticks, " ", answer, ")")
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
