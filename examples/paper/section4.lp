// Sections 3 and 4: isomorphic types are equal, and an argument may have to wait.

extern type Tau
extern def tau : Tau

def respelled (f: Tau ⇒ Bool ⇒ Tau ∧ Nat) : (Bool ∧ Tau ⇒ Nat) ∧ (Bool ⇒ Tau ⇒ Tau) = f

def delayed = λx: (Tau ⇒ Tau) ∧ Tau ⇒ Tau. x (λy: Tau. y)

// reduce: delayed tau => \x: (Tau -> Tau) & Tau -> Tau. x (\y: Tau. y) tau
