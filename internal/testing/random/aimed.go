package random

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"pgregory.net/rapid"
)

// Aimed draws programs that make the passes of the backend fire, at the edges of their
// conditions. Programs that use the whole language seldom do: one literal past a word, or
// one call of Go, keeps a recursion off machine words altogether.
//
//	entry (n a b: Nat) (c: Bool) (tick: Nat -> Nat) : (Nat, Nat)
//
// N is a count of turns, and a and b are small, at an edge of the word, or very long.
func Aimed() *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		d := dice{T: t}
		a := &aimer{arithmetic: arithmetic{dice: d, callsGo: d.oneIn(3), pastWord: d.oneIn(8)}}
		fmt.Fprintln(&a.text, lookExtern)
		first, second := pick(d, a.recursion, a.recursion, a.recursion, a.recursion, a.recursion, a.formula)(), a.recursion()
		fmt.Fprintf(&a.text, "export def entry (n a b: Nat) (c: Bool) (tick: Nat -> Nat) : (Nat, Nat) =\n  (%s, %s)\n", first, second)
		p := Program{Source: a.text.String(), Leaves: []string{".1", ".2"}}
		small := func() string { return fmt.Sprint(d.below(12)) }
		edge := func() string { return pick(d, wordEdges...) }
		for _, args := range [][]string{
			{small(), small(), small()}, {small(), edge(), small()}, {small(), edge(), edge()}, {pick(d, "0", "1", "2"), edge(), edge()},
			{small(), pick(d, edges...), pick(d, edges...)}, {"30", long, pick(d, "0", "1", long)}, {"30", pick(d, "0", "1"), long},
		} {
			p.Args = append(p.Args, append(args, pick(d, "false", "true")))
		}
		return p
	})
}

// long is a number whose every copy shows in the bytes that a call allocates.
var long = new(big.Int).Lsh(big.NewInt(3), 8000).String()

type aimer struct {
	arithmetic
	text  strings.Builder
	count int
}

// A pattern is the body of a recursion F over i, x and y, which passes on the arguments of entry.
// Each capital word is drawn anew wherever it stands:
//
//	DONE   the test for the base case     OTHER  the partner of F on the next i
//	E      a number, from i, x and y      R      the same with the results p and q too
//	TEST   a truth value                  K      a factor that does not grow
//	GO     F on the next i                END    a number that is looked at closely
//	STEP   a number that stays the same   READ   a call of Go, the same throughout
//	MODULUS  the same, and not 0          EXTREME  the greater or the lesser of p and q
type pattern struct {
	result, body string
	// isTree says that the calls multiply, so that there may be only a few levels.
	isTree bool
}

var patterns = []pattern{
	{result: "Nat", body: "if DONE then END else GO (E) (E)"},
	{result: "Nat", body: "if DONE then END else if TEST then GO (E) y else GO x (E)"},
	{result: "Nat", body: "if DONE then END else GO (x + E) (y + 1)"},
	{result: "Nat", body: "if DONE then (if c then x else 0) else GO (x + 1) (if x < y then x else y)"},
	{result: "Nat", body: "if DONE then (if c then END else 1) else GO (E) (y - 1)"},
	{result: "Nat", body: "if DONE then (if c then x + y else 1) else GO (y + a) (x + b)"},
	{result: "Nat", body: "if DONE then (if c then x else i) else GO (a + b - x) y"},
	{result: "Nat", body: "if DONE then x else GO y (x + y)"},
	{result: "Nat", body: "if DONE then x else GO (x * K) y"},
	{result: "Nat", body: "if DONE then END else GO (K * x) (E)"},
	{result: "Nat", body: "if DONE then END else GO (if x % 2 == 0 then x / 2 else 3 * x + 1) y"},
	{result: "Nat", body: "if DONE || TEST then END else GO (E) (E)"},
	{result: "Nat", body: "if DONE then END else E + GO (E) y"},
	{result: "Nat", body: "if DONE then END else if TEST then E + GO 0 y else 1 + GO x y"},
	{result: "Nat", body: "if DONE then END else 1 + (if TEST then GO x y + E else GO y x)"},
	{result: "Nat", body: "if DONE then END else K * GO x (E)"},
	{result: "Nat", body: "if DONE then END else (if TEST then 1 else 0) + GO x y"},
	{result: "Nat", body: "if DONE then END else let p = GO x y in let q = i in R"},
	{result: "Nat", body: "if DONE then END else if TEST then END else let p = GO x y in let q = E in R"},
	{result: "Nat", body: "let q = E in if DONE then q else let p = GO x y in if TEST then R else R"},
	{result: "Nat", body: "if DONE then END else let p = GO (E) y in let q = x in R"},
	{result: "Nat", body: "if DONE then END else GO (x + STEP) (y - STEP)"},
	{result: "Nat", body: "if DONE || i > STEP then x + y else GO (x + i) y"},
	{result: "Nat", body: "if DONE then x else GO (x + i) y"},
	{result: "Nat", body: "if DONE then END else STEP + GO x y"},
	{result: "Nat", body: "if DONE then END else GO ((x * K + E) % MODULUS) y"},
	{result: "Nat", body: "if DONE then END else GO ((x * K + E) % b) y"},
	{result: "Nat", body: "if DONE then x + y else GO ((x * y) % MODULUS) ((y * y + x * K) % MODULUS)"},
	{result: "Nat", body: "if DONE then x else let m = 1009 in GO (y % m) ((x % m + y % m + (if c then y % m else 0)) % m)"},
	{result: "Nat", body: "if DONE then x % 7 else GO (if i % 2 == 1 then x + y else x) (y * K)"},
	{result: "Nat", body: "if DONE then END else let p = GO x y in let q = E in EXTREME"},
	{result: "Nat", body: "if DONE then END else (if READ > x then READ - x else 0) + GO x y"},
	{result: "Nat", body: "if DONE then x else if READ > y then i else GO (x + READ) (y - READ)"},
	{result: "Nat", body: "if DONE then x else let q = tick i in GO (if q % 3 == 0 then 0 else x + q) y"},
	{result: "Nat", body: "if DONE then y else let q = look (i + a) in GO (if q < x then q else x) (if q < x then i else y)"},
	{result: "Nat", body: "if DONE then END else GO (x * K + READ) (if READ < y then y else READ)"},
	{result: "Nat", body: "if DONE then END else GO (E) y + GO x (E)", isTree: true},
	{result: "Nat", body: "if DONE then x else let p = GO (E) y in let q = GO y x in R", isTree: true},
	{result: "Nat", body: "if DONE then END else OTHER (E) (E)"},
	{result: "Nat", body: "if DONE then END else if TEST then E + OTHER x y else GO (E) y"},
	{result: "(Nat, Nat)", body: "if DONE then (END, END) else let (p, q) = GO x y in (p + 1, q + E)"},
	{result: "(Nat, Nat)", body: "if DONE then (END, END) else let (p, q) = GO (E) y in (p + E, E + q)"},
	{result: "(Nat, Nat)", body: "if DONE then (END, END) else let (p, r) = GO x y in let q = E in (EXTREME, if TEST then r + q else r)"},
	{result: "(Nat, Nat)", body: "if DONE then (x, y) else let (p, q) = GO x y in (q, R)"},
	{result: "(Nat, Nat)", body: "if DONE then (END, END) else let (p, q) = GO x y in (R, R)"},
	{result: "(Nat, Nat)", body: "if DONE then (x, END) else GO (E) (E)"},
	{result: "(Nat, Nat)", body: "if DONE then (END, 1) else let (p, q) = JOINED in (q, (p + q) % 1009)"},
}

// joins part the results of the function f and bring them together again, so that one call must serve both.
var joins = []string{
	"({1 = f.1} & {2 = if TEST then f.2 else succ})",
	"({1 = if c then f.1 else pred} & {2 = if TEST then succ else f.2})",
	"(let g = if c then f.2 else succ in {1 = f.1} & {2 = g})",
	"(\\(g h: Nat -> Nat) (z: Nat). ({1 = g} & {2 = h}) z) f.1 (if c then f.2 else succ)",
	"(\\z: Nat. let rec on (g h: Nat -> Nat) (k: Nat) : (Nat, Nat) = ifZ k (({1 = g} & {2 = h}) z) (on g h (k - 1)) in on f.1 (if c then f.2 else succ) 2)",
}

// course is a way for i to get from its first value to the base case in about N turns. B is some number.
type course struct{ first, done, next string }

var courses = []course{
	{"N", "i == 0", "i - 1"}, {"N", "i == 0", "i - 1"}, {"N", "i < 2", "i - 1"}, {"N", "i <= 1", "i - 2"}, {"N", "i == 0", "i - 2"},
	{"B % 4096", "i == 0", "i / 4"}, {"B + N", "i <= B", "i - 1"}, {"B + N", "i == B", "i - 1"}, {"B", "i <= B - N", "i - 1"},
	{"0", "i >= N", "i + 1"}, {"B - N", "i >= B", "i + 1"}, {"B - N", "i > B", "i + 1"}, {"B - N", "i == B", "i + 1"}, {"B - N", "i > B", "i + 2"},
}

const passedOn = "n a b c tick"

var placeholder = regexp.MustCompile(`\b[A-Z]+\b`)

// recursion writes one recursion, and returns a number that comes from it.
func (a *aimer) recursion() string {
	a.count++
	name, s, way := fmt.Sprint("f", a.count), pick(a.dice, patterns...), pick(a.dice, courses...)
	turns := "n"
	if s.isTree {
		turns, way = "n % 6", pick(a.dice, courses[:5]...)
	}
	fill := strings.NewReplacer("B", pick(a.dice, "a", "b", "7", a.literal()), "N", turns).Replace
	way = course{fill(way.first), fill(way.done), fill(way.next)}
	a.define(name, name+"Other", s.result, s.body, way)
	if strings.Contains(s.body, "OTHER") {
		a.define(name+"Other", name, s.result, pick(a.dice, "if DONE then END else OTHER (E) y", "if DONE then END else if TEST then GO y x else OTHER y x + E", "if DONE then END else if TEST then OTHER x 1 else GO (E) y"), way)
	}
	start := func() string { return pick(a.dice, "a", "b", "0", "1", a.literal(), "(look a)") }
	if !strings.Contains(s.body, "READ") && !a.callsGo {
		start = func() string { return pick(a.dice, "a", "b", "0", "1", a.literal()) }
	}
	call := fmt.Sprintf("(%s %s (%s) %s %s)", name, passedOn, way.first, start(), start())
	if s.result != "Nat" {
		call = fmt.Sprintf(pick(a.dice, "%s.1", "%s.2", "(let (p, q) = %s in p + q)", "(let (p, q) = %s in ifZ p 7 (q / p))", "(let (p, q) = %s in if c then p else q)"), call)
	}
	if !a.oneIn(4) {
		return call
	}
	// Many short runs show what it costs to enter the loop and to leave it.
	fmt.Fprintf(&a.text, "def %sOften (k a b: Nat) (c: Bool) (tick: Nat -> Nat) : Nat =\n  ifZ k 0 ((let n = k %% 8 / 7 in if %s > 5 then 1 else 0) + %[1]sOften (k - 1) a b c tick)\n", name, call)
	return fmt.Sprintf("%sOften n a b c tick", name)
}

// formula writes a function of mere arithmetic, too large to be inlined, and returns a number that comes from it.
func (a *aimer) formula() string {
	plain, own := arithmetic{dice: a.dice}, []string{"a", "b", "(a % 1000)", "(a * b)"}
	fmt.Fprintf(&a.text, "def formula (a b: Nat) (c: Bool) : Nat =\n  let i = b in %s / 4 + %s / 4 + %s / 4\n", plain.number(own, 3), plain.probe(own), plain.number(own, 3))
	return "formula a b c + formula (look b) n c + formula (a / 65536) (b / 2) c"
}

func (a *aimer) define(name, other, result, body string, way course) {
	own := []string{"i", "x", "y", "x", "y", "a", "b"}
	read := fmt.Sprintf("(%s %s)", pick(a.dice, "tick", "look"), pick(a.dice, "i", "(i + a)", "b"))
	modulus := pick(a.dice, "(b + 1)", "2147483648", "281474976710656", "18446744073709551616", "18446744073709551557", pick(a.dice, wordEdges...))
	var expand func(string) string
	expand = func(word string) string {
		switch word {
		case "DONE":
			if a.callsGo && a.oneIn(6) {
				return strings.Replace(way.done, "i ", "look (i + i) ", 1)
			}
			return way.done
		case "GO":
			return fmt.Sprintf("%s %s (%s)", name, passedOn, way.next)
		case "OTHER":
			return fmt.Sprintf("%s %s (%s)", other, passedOn, way.next)
		case "JOINED":
			join := placeholder.ReplaceAllStringFunc(pick(a.dice, joins...), expand)
			return fmt.Sprintf("(\\f: Nat -> (Nat, Nat). %s y) (%s x)", join, expand("GO"))
		case "E":
			return a.number(own, 2)
		case "R":
			return fmt.Sprintf("(%s %s %s)", a.number([]string{"p"}, 1), pick(a.dice, "+", "+", "-", "%"), a.number(append(own, "p", "q", "q"), 2))
		case "K":
			return a.factor()
		case "STEP":
			return pick(a.dice, "a", "b", "1", "3", a.literal())
		case "READ":
			return read
		case "MODULUS":
			return modulus
		case "EXTREME":
			return fmt.Sprintf("(if p %s q then p else q)", pick(a.dice, "<", "<=", ">", ">="))
		case "TEST":
			return a.test(own, 1)
		case "END":
			return a.probe(own)
		}
		panic("unknown placeholder " + word)
	}
	fmt.Fprintf(&a.text, "def %s (n a b: Nat) (c: Bool) (tick: Nat -> Nat) (i x y: Nat) : %s =\n  %s\n",
		name, result, placeholder.ReplaceAllStringFunc(body, expand))
}
