// An argument finds its parameter by its type or its label, so any of them can come first.

def clamp {low: Nat, high: Nat} (n: Nat) : Nat =
  if n < low then low else if n > high then high else n

def repeat (times: Nat) (step: Nat -> Nat) {from: Nat} : Nat =
  ifZ times from (repeat (times - 1) step {from = step from})

// percent clamps a number to 100 at most.
export def percent : Nat -> Nat = clamp {high = 100} {low = 0}

// atMost is clamp with only its lower end given, and the other two in a new order.
export def atMost : Nat -> {high: Nat} -> Nat = clamp {low = 0}

// powerOfTwo gives repeat its last parameter first, then its second.
export def powerOfTwo : Nat -> Nat = repeat {from = 1} (\n: Nat. n * 2)

// thrice leaves the step to Go.
export def thrice : (Nat -> Nat) -> {from: Nat} -> Nat = repeat 3
