//go:build unix

package main

import (
	"fmt"
	"strings"
)

// unit is a small program with the usual kinds of definition. In each copy of it, #
// is its number, and ^ that of the copy before, whose results it uses.
const unit = `type Stats# = {count: Nat, total: Nat, peak: Nat, cost: Nat}

def mix# (a b: Nat) : Nat = if a % 2 == 0 then (a * # + b) % 1009 else (a + b * 3 + step^ a) % 1013

def step# (n: Nat) : Nat = if n < # then n + 1 else n / 2

def stats# (n: Nat) : Stats# =
  ifZ n
    {count = 0, total = #, peak = 0, cost = 0}
    (let rest = stats# (n - 1) in
     let x = mix# n # in
     {count = rest.count + 1, total = rest.total + x, peak = max rest.peak x, cost = rest.cost + tree# (x % 7)})

def tree# (n: Nat) : Nat = if n < 2 then n + # else tree# (n - 1) * 3 % 1021 + tree# (n - 2)

def pair# (n: Nat) : (Nat, Nat) = ifZ n (#, 1) (let (a, b) = pair# (n - 1) in (b, mix# a b))

export def mean# (n: Nat) : Nat = let s = stats# n in s.total / s.count
export def cost# : Nat -> Nat = stats#.cost
export def sum# : Nat -> Nat = fold (\(acc i: Nat). acc + fst pair# (i % 5) + step^ i) 0
`

const prelude = `def max (a b: Nat) = if a < b then b else a
def fold (step: Nat -> Nat -> Nat) (acc n: Nat) : Nat = ifZ n acc (fold step (step acc n) (n - 1))
def step0 (n: Nat) = n
`

// longProgram returns a program of about so many lines.
func longProgram(lines int) string {
	var text strings.Builder
	text.WriteString(prelude)
	for i := 1; i <= lines/strings.Count(unit, "\n"); i++ {
		strings.NewReplacer("#", fmt.Sprint(i), "^", fmt.Sprint(i-1)).WriteString(&text, unit)
	}
	return text.String()
}

// wideProgram returns a recursion over so many results, each of which needs two others.
func wideProgram(width int) string {
	list := func(format func(i int) string) string {
		parts := make([]string, width)
		for i := range parts {
			parts[i] = format(i + 1)
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return fmt.Sprintf("def wide (n: Nat) : %s =\n  ifZ n %s (let r = wide (n - 1) in %s)\nexport def first : Nat -> Nat = fst wide\n",
		list(func(int) string { return "Nat" }),
		list(func(i int) string { return fmt.Sprint(i) }),
		list(func(i int) string { return fmt.Sprintf("(r.%d + r.%d) %% 1009", i%width+1, 3*i%width+1) }))
}
