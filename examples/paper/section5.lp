// Section 5: why order needs labels, and the paper's own encoding of them.

def subtraction = λx: Nat. λy: Nat. x - y
def subtraction' = λx: Nat × Nat. fst x - snd x

extern type Iota
type One = Iota ⇒ Iota
type Two = Iota ∧ Iota ⇒ Iota

def star1 = λx: Iota. π[Iota] x
def star2 = λx: Iota ∧ Iota. π[Iota] x

def pair (a: Nat) (b: Nat) = (λw: One. a) & (λw: Two. b)
def first (p: (One ⇒ Nat) ∧ (Two ⇒ Nat)) = π[One ⇒ Nat] p star1
def second (p: (One ⇒ Nat) ∧ (Two ⇒ Nat)) = π[Two ⇒ Nat] p star2

// The encoding cannot nest: position 2 of the first pair has the type of position 1 of the second.
def clash = π[One ⇒ Two ⇒ Nat] ((λw: One. λv: Two. 12) & (λw: Two. λv: One. 21)) star1 star2

// Built-in labels keep their order, so they can.
def nested = ((11, 12), (21, 22))

// all: subtraction 3 2 => 1 | 0
// all: subtraction' (3, 2) => 1
// reduce: first (pair 4 9) => 4
// reduce: second (pair 4 9) => 9
// all: clash => 12 | 21
// all: nested.1.2 => 12
// test: second (pair 4 9) => 9
