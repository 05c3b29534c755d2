// The introduction: partial application, in any order and grouping.
// Each "reduce:" line gives a term and its normal form, and each "test:" line a term and its value.

def addition = λx: Nat. λy: Nat. x + y
def successor = addition 1

def addition' = λx: Nat × Nat. fst x + snd x
def successor' = addition' 1

extern type Colour
extern type Colours
extern def elem : Colour ⇒ Colours ⇒ Bool
extern def primaryColours : Colours
extern def green : Colour

def isPrimary = elem primaryColours

// reduce: successor => \y: Nat. 1 + y
// reduce: successor' => \x: {2: Nat}. 1 + x.2
// reduce: isPrimary green => elem primaryColours green
// test: successor 41 => 42
// test: successor' 41 => 42
