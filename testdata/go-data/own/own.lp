// The user's own package, and one beside it. A test gives them a module, example.com/app.

import "."
import "encoding/binary"
import "errors"
import "fmt"
import "iter"
import "math"
import "os"
import "sort"
import "strings"
import "time"
import "example.com/app/shapes"
import geo "example.com/app/shapes"

def measure (t: *Tree) : {size: int, height: int, total: int} =
  if t == nil then {size = 0, height = 0, total = 0}
  else
    let l = measure t.Left in
    let r = measure t.Right in
    {size = l.size + r.size + 1, height = max l.height r.height + 1, total = l.total + r.total + t.Value}

export def size : *Tree -> int = measure.size
export def height : *Tree -> int = measure.height

def nodes (t: *Tree) : int = (for child := range t.Children() with {n = 1 then n + nodes child}).n

// test: measure (grow 3) => {height = 3, size = 7, total = 11}
// test: Describe (grow 2) => "3 2"
// test: (size nil, height (chain 300000), nodes (chain 300000)) => (0, 300000, 300000)
// test: (Tree {Value = 3}).Left == nil => true
// test: fst (1, (nil : *Tree).Value) => 1
// panic: (grow 1).Left.Value

def warm (c: Celsius) = c > 20 && c < Boiling
def tau = 2 * math.Pi
def most = limit + lowest

// test: (warm 21.5, Boiling / 8, Celsius (Nat 3), float64 Boiling) => (true, 12.5, 3.0, 100.0)
// test: (Red, Green, Red + 1 == Green, int Green, [Red, Green]) => (red, green, true, 1, [red, green])
// test: (Name "a" + "b", string (Name greeting), len (Name 'é'), (Name "abc")[1:]) => ("ab", "hi", 2, "bc")
// test: (limit, uint16 limit, float32 limit, (limit : Nat) - 301, ratio, initial, debug, lowest) => (300, 300, 300.0, 0, 2.5, 120, false, -7)
// test: (limit - 301, tau, most, limit / 7, 1 << (limit / 100)) => (-1, 6.283185307179586, 293, 42, 8)
// test: (!Yes, Yes && Yes, if Yes then 1 else 2, Yes == false, true == Yes, Flag (1 < 2), bool Yes) => (false, true, 1, false, true, true, true)
// test: (5 * time.Second, time.Hour * time.Hour * time.Hour == 0, time.Minute / time.Second, -time.Second) => (5s, false, 60ns, -1s)
// test: ((time.Duration 90 * time.Minute).Hours(), (Row [4, 5]).First, time.January.String) => (1.5, 4, "January")
// test: (Row [1, 2, 3])[1:] => [2, 3]
// test: (for _, x := range Row [1, 2] with {s = 0 then s + x}).s => 3
// test: (Grid [[1], [2, 3]])[1][0] => 2
// test: (len (Forest [[], [[]]])[1], (sort.IntSlice [2, 1]).Less 0 1) => (1, false)

def book (all: []Order) =
  for _, o := range all with {
    gross = 0.0 then gross + o.Gross,
    paid = each o.ID if o.Paid,
    fresh = 0 then if has o.Tags "new" then fresh + o.min + o.len else fresh,
    net = 0.0 then net + o.Discount o.Price,
    last = Order {} then o,
    before = (nil : *Order) then last.Self,
  }

export def gross : []Order -> float64 = book.gross

// test: let b = book orders in (b.gross, b.paid, b.fresh, b.net, b.last.ID, b.before.ID) => (9.0, [1], 5, 3.0, 2, 1)
// test: let {ID, Price} = orders[1] in (ID, Price, (Order {Price = 2}).Gross()) => (2, 4.0, 3.0)
// test: (Order {Discount = \x: float64. x - 1, Paid = true}).Discount 3 => 2.0
// test: (Order {Count = 18446744073709551616}).Count + twice 2 => 18446744073709551620
// test: let fields = {Y = 2.0, X = 1.0} in geo.Point fields => {1 2}
// test: ((geo.Point {X = 1}).Add (geo.Point {Y = 2}) == geo.Point {X = 1, Y = 2}, geo.Point {}) => (true, {0 0})
// test: let b = geometry.Box {Point = geo.Point {X = 3}} in ((b.Add b.Point).X, b.Corner == nil) => (6.0, true)
// test: (geo.Metres 3 * geo.Sides, geo.Default.Twice, geo.Default.Size) => (12, 42, 21)
// test: binary.BigEndian.Uint16 [1, 2] => 258
// test: (settings.Rate, settings.Hook 1, settings.Inner == nil) => (7, 2, true)
// panic: settings.Inner.Value
// panic: (geo.Box {}).Corner.X

// test: let (o, err) = find 3 in (o == nil, errors.Is err errGone, err.Error(), err == errGone) => (true, true, "order 3: gone", false)
// test: ((find 2).1.Price, (find 1).2) => (4.0, <nil>)
// test: (sum 1 [2, 3], sum [] 1, sum 1 nil, fmt.Sprintf "%v-%q-%T" [any 1.5, any "a", any Green]) => (6, 1, 1, "1.5-\"a\"-app.Colour")
// test: (adder 1 2, let f = adder 3 in f 4 + f 5, curried (\(a b: int). a * 10 + b)) => (12, 69, 12)
// test: (orElse false "late", both (\(n: int) (s: string). (s + s, n + 1))) => ("late", "aa2")
// test: (odd 3, odd() 4, keeps 3 odd, keeps (Filter (\n: int. n > 5)) 3) => (true, false, true, false)
// test: ((Shape (Square {side = 3})).Area, (fmt.Stringer Green).String()) => (9.0, "green")
// test: strings.NewReplacer ["a", "b"] == nil => false
// test: (os.FileMode 0o755).Perm => -rwxr-xr-x
// test: changes (\n: int. tick + n) => true

def summary (numbers: iter.Seq[int]) =
  for n := range numbers with {
    count = 0 then count + 1,
    peak = 0 then max peak n,
    product: Nat = 1 then product * Nat n,
    evens = each n if n % 2 == 0,
  }

def choose (numbers: iter.Seq[int]) (c: Bool) =
  let s = summary numbers in if s.count > 2 then (if c then s.peak else len s.evens) else 0

def sumUpTo (n: Nat) : Nat = ifZ n 0 (sumUpTo (n - 1) + (summary (once (int n))).product)

export def count : iter.Seq[int] -> int = summary.count

// test: summary (once 4) => {count = 4, evens = [2, 4], peak = 4, product = 24}
// test: (summary (once 25)).product => 15511210043330985984000000
// test: (choose (once 5) true, choose (once 5) false, choose (once 1) true, sumUpTo 22) => (5, 2, 0, 1177652997443428940313)
// test: let numbers = once 30 in (for i := range (1 : Nat) with {p: Nat = 1 then p * (summary numbers).product}).p % 1000003 => 90317
// test: for p, s := range powers 3 with {total: Nat = 0 then total + p, text = "" then text + s} => {text = "123", total = 79228162532711081671548469248}
// test: (for p := range powers 9 with {n = 0 then n + 1} while p < 18446744073709551617).n => 2
// test: (for line := range strings.Lines "a\nbc" with {sizes = each len line}).sizes => [2, 2]
// panic: (for n := range (nil : iter.Seq[int]) with {s = 0 then s + n}).s
