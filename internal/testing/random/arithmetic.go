package random

import "fmt"

// wordEdges are the numbers that fit in a word, and lie beside a limit of the compiler or of the machine.
var wordEdges = func() (numbers []string) {
	for _, bits := range []int{16, 31, 32, 40, 48, 56, 62, 63} {
		numbers = append(numbers, fmt.Sprint(uint64(1)<<bits-1), fmt.Sprint(uint64(1)<<bits), fmt.Sprint(uint64(1)<<bits+1))
	}
	return append(numbers, "1000000000000", "6148914691236517205", "18446744073709551614", "18446744073709551615", "18446744073709551615")
}()

// arithmetic draws expressions over given variables, each as an atom or in parentheses.
type arithmetic struct {
	dice
	callsGo bool // they may call tick and look
	// pastWord allows literals that do not fit in a word.
	pastWord bool
}

func (a arithmetic) literal() string {
	switch {
	case a.pastWord && a.oneIn(4):
		return pick(a.dice, edges...)
	case a.oneIn(2):
		return pick(a.dice, wordEdges...)
	}
	return fmt.Sprint(a.below(8))
}

// factor draws what a recursion may multiply by on every turn, without squaring its way past all memory.
func (a arithmetic) factor() string { return pick(a.dice, "a", "b", "(i % 65536)", "3", a.literal()) }

func (a arithmetic) number(vars []string, depth int) string {
	if depth == 0 {
		return pick(a.dice, vars...)
	}
	part := func() string { return a.number(vars, a.below(depth)) }
	switch a.below(12) {
	case 0:
		return part()
	case 1, 2:
		return fmt.Sprintf("(%s * %s)", part(), a.factor())
	case 3, 4, 5:
		return fmt.Sprintf("(%s %s %s)", part(), pick(a.dice, "+", "+", "-", "/", "%"), part())
	case 6:
		return fmt.Sprintf("(if %s then %s else %s)", a.test(vars, depth-1), part(), pick(a.dice, part(), a.literal()))
	case 7:
		return fmt.Sprintf("(%s %s %s)", a.literal(), pick(a.dice, "+", "-", "/", "%"), part())
	case 8, 9:
		if a.callsGo {
			return fmt.Sprintf("(%s %s)", pick(a.dice, "tick", "look"), part())
		}
	}
	return fmt.Sprintf("(%s %s %s)", part(), pick(a.dice, "+", "-", "/", "%"), a.literal())
}

func (a arithmetic) test(vars []string, depth int) string {
	compare := func() string {
		return fmt.Sprint(a.number(vars, depth), pick(a.dice, " < ", " <= ", " > ", " >= ", " == ", " != "), pick(a.dice, a.literal(), a.number(vars, 0)))
	}
	if a.oneIn(4) {
		return fmt.Sprintf("(%s %s %s)", compare(), pick(a.dice, "&&", "||"), pick(a.dice, "c", compare()))
	}
	return "(" + compare() + ")"
}

// probe draws a number, and often asks of it what would be known if it fitted in a word.
func (a arithmetic) probe(vars []string) string {
	e, by := a.number(vars, a.below(3)), pick(a.dice, wordEdges...)
	switch a.below(6) {
	case 1:
		return fmt.Sprintf("(if %s %s 18446744073709551615 then 1 else 2)", e, pick(a.dice, "<=", ">"))
	case 2:
		return fmt.Sprintf("(%s / %s / %s)", e, by, pick(a.dice, wordEdges...))
	case 3:
		return fmt.Sprintf("(if %s / %s < %s then 1 else 2)", e, by, pick(a.dice, wordEdges...))
	}
	return e
}
