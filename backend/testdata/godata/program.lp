extern type Order = "order"
extern def price (order: Order) : float64 = "price"
extern def fields : string -> []string = "strings.Fields"
extern def sqrt : float64 -> float64 = "math.Sqrt"
extern def atoi (text: string) : (int, error) = "strconv.Atoi"
extern def seen (x: int) : int = "seen"

export def spent (orders: []Order) : float64 =
  (for _, o := range orders with {total = 0.0 then total + price o}).total

export def norm (xs: [3]float64) : float64 =
  sqrt (for _, x := range xs with {squares = 0.0 then squares + x * x}).squares

export def numbers (text: string) : []int =
  (for _, word := range fields text with {let (n, fault) = atoi word, ns = each n if fault == nil}).ns

def sums (xs: []int) =
  for _, x := range xs with {
    let y = seen x,
    plain = 0 then plain + y,
    squares = 0 then squares + y * y,
    first = xs[0] then first,
  }

export def together (xs: []int) : int = let s = sums xs in s.plain + s.squares
export def guarded (xs: []int) : int = let s = sums xs in if len xs > 0 then s.first + s.plain else -1
export def kept (keep: int -> Bool) (xs: []int) : []int = (for _, x := range xs with {ys = each x if keep x}).ys
export def prefix (xs: []int) (n: Nat) : []int = xs[:n]

def table = [2, 3, 5]
export def primes : []int = table
export def prime (i: int) : int = table[i]

export def long (turns: int) : {total: int64, steps: Nat} =
  for i := range turns with {total: int64 = 0 then total + int64 (i % 7), steps: Nat = 0 then steps + 1}

export def later (xs: []int) : {total: int, plus: int -> int} =
  let s = for _, x := range xs with {total = 0 then total + x} in {total = s.total * 10, plus = \y: int. y + s.total}

export def either (xs: []int) (c: Bool) : Bool = (if xs[0] > 0 then true else true) || (if c then true else true)

export def shadows (len append float64: int) (xs: []int) : []int =
  (for _, make := range xs with {ys = each make + len if append < float64}).ys
