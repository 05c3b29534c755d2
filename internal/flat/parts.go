package flat

// The parts of each form. They all lie in Args, so that a walk needs no cases.

// Test returns the test of an If.
func (e *Expr) Test() *Expr { return e.Args[0] }

// Then returns what an If gives when its test holds.
func (e *Expr) Then() *Expr { return e.Args[1] }

// Else returns what an If gives otherwise.
func (e *Expr) Else() *Expr { return e.Args[2] }

// Bound returns the value of a Let or a Rec.
func (e *Expr) Bound() *Expr { return e.Args[0] }

// Body returns what a Let or a Rec gives.
func (e *Expr) Body() *Expr { return e.Args[1] }

// Left returns the first operand of a Prim.
func (e *Expr) Left() *Expr { return e.Args[0] }

// Right returns the second operand of a Prim.
func (e *Expr) Right() *Expr { return e.Args[1] }

// Operand returns the only operand of a Prim or a Foreign.
func (e *Expr) Operand() *Expr { return e.Args[0] }

// Split returns the functions of an Apply, and their arguments.
func (e *Expr) Split() (heads, args []*Expr) { return e.Args[:len(e.Types)], e.Args[len(e.Types):] }
