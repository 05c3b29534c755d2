// Section 6: projecting recursive functions. The paper's [r]³ is {3 = r}, and its r ⋆³ is r.3.

def succFst = λx: Nat × Nat. (succ (fst x), snd x)

def divModRec =
  μx: {3: Nat, 4: Nat} ∧ Nat ⇒ Nat × Nat. λn: {3: Nat}. λm: {4: Nat}. λk: Nat.
    ifZ n.3
      (0, k)
      (ifEq m.4 (succ k) (succFst (x {3 = pred n.3} m 0)) (x {3 = pred n.3} m (succ k)))

def divMod = λx: Nat × Nat. divModRec {3 = fst x} {4 = snd x} 0

def div = fst divMod

def swap = λx: Nat × Nat. (snd x, fst x)

def evenOdd = μx: Nat ⇒ Nat × Nat. λn: Nat. ifZ n (0, succ 0) (swap (x (pred n)))

def even = fst evenOdd

// reduce: div => \x: (Nat, Nat). ((mu x1: Nat -> {3: Nat, 4: Nat} -> {1: Nat}. \n: {3: Nat}. \m: {4: Nat}. \k: Nat. ifZ n.3 {1 = 0} (ifEq m.4 (succ k) {1 = succ (x1 {3 = pred n.3} m 0).1} (x1 {3 = pred n.3} m (succ k)))) {3 = x.1} {4 = x.2} 0).1
// reduce: even => (mu x1: Nat -> {1: Nat}. \n: Nat. ifZ n {1 = 0} {1 = (ifZ (pred n) {2 = 1} {2 = (x1 (pred (pred n))).1}).2}).1
// reduce: div (17, 5) => 3
// reduce: divMod (17, 5) => (3, 2)
// reduce: even 7 => 1
// test: div (17, 5) => 3
// test: even 10 => 0
