package main

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/alecthomas/kong"
)

var longFlags = map[string]string{"-e": "--expr", "-o": "--output", "-w": "--write"}

// asKongReadsThem respells what kong would get wrong: -o=FILE, which Go's own tools take, and an expression that starts with a minus sign.
func asKongReadsThem(args []string) (respelled []string) {
	for i, arg := range args {
		short, value, hasValue := strings.Cut(arg, "=")
		switch {
		case arg == "--":
			return append(respelled, args[i:]...)
		case i > 0 && (args[i-1] == "-e" || args[i-1] == "--expr") && strings.HasPrefix(arg, "-") && !strings.HasPrefix(arg, "--"):
			respelled[len(respelled)-1] = "--expr=" + arg
		case hasValue && longFlags[short] != "":
			respelled = append(respelled, longFlags[short]+"="+value)
		default:
			respelled = append(respelled, arg)
		}
	}
	return respelled
}

// exactString keeps the bytes that are not UTF-8, as those of a path may be. Kong's own way goes through JSON.
func exactString(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err == nil {
		target.SetString(fmt.Sprint(token.Value))
	}
	return err
}
