// Section 2: examples 2.1 to 2.6. Externs stand for the paper's atoms and its assumed terms.

extern type R
extern type S
extern type T
extern def r : R
extern def r2 : R
extern def s : S
extern def t : T

def example1 = π[S ⇒ R] ((λx: R ∧ S. x) r) s

def example2 = (λx: R. λy: S. x) (r & s)
def example2Tie = (λx: R. λy: R. x) (r & r2)

def tf = λx: R. λy: S. x & y
def example3 = π[R ⇒ S ⇒ R] tf r s

def yes = λx: R. λy: S. x
def no = λx: R. λy: S. y
def example4 = π[(R ⇒ S ⇒ R) ∧ (R ⇒ S ⇒ S)] (yes & no & tf)

// In example 2.5 the body is any term of type T. This one shows what became of x and y.
extern def body : {x: R ∧ S ⇒ R, y: R ∧ S ⇒ S} ⇒ T
def example5 = (λx: R ∧ S ⇒ R. λy: R ∧ S ⇒ S. t) (λz: R ∧ S. z)
def example5Shown = (λx: R ∧ S ⇒ R. λy: R ∧ S ⇒ S. body {x} {y}) (λz: R ∧ S. z)

def example6 = π[(R ∧ S ⇒ R) ∧ T] ((λx: R ∧ S. x) & t)

// reduce: example1 => r
// reduce: example2 => r
// reduce: example2Tie => r
// all: example2Tie => r | r2
// reduce: example3 => r
// reduce: example4 => (\x: R. \y: S. x) & (\x: R. \y: S. y)
// all: example4 r s => r & s
// reduce: example5 => t
// reduce: example5Shown => body {x = \z: R & S. proj[R] z} {y = \z: R & S. proj[S] z}
// reduce: example6 => (\x: R & S. proj[R] x) & t
