package core

import "github.com/lambdaplus-lang/lambdaplus/internal/types"

// Op is a primitive operation, by its name in the source.
type Op string

const (
	Succ Op = "succ"
	Pred Op = "pred"
	Not  Op = "not"
	Add  Op = "+"
	Sub  Op = "-"
	Mul  Op = "*"
	Div  Op = "/"
	Mod  Op = "%"
	Eq   Op = "=="
	Ne   Op = "!="
	Lt   Op = "<"
	Le   Op = "<="
	Gt   Op = ">"
	Ge   Op = ">="
)

// Operand returns the type of each operand.
func (op Op) Operand() types.Type {
	if op == Not {
		return types.Bool
	}
	return types.Nat
}

// Result returns the type of the result.
func (op Op) Result() types.Type {
	if op == Not || op.IsComparison() {
		return types.Bool
	}
	return types.Nat
}

// IsComparison reports whether op takes two numbers to a truth value.
func (op Op) IsComparison() bool { return op.Negated() != "" }

// Negated returns the comparison that holds exactly when op does not.
func (op Op) Negated() Op { return negations[op] }

// Mirrored returns the comparison that means the same with the operands swapped.
func (op Op) Mirrored() Op { return mirrors[op] }

var (
	negations = map[Op]Op{Eq: Ne, Ne: Eq, Lt: Ge, Ge: Lt, Gt: Le, Le: Gt}
	mirrors   = map[Op]Op{Eq: Eq, Ne: Ne, Lt: Gt, Gt: Lt, Le: Ge, Ge: Le}
)

// ForeignOp is what a Foreign term does. Its operands and results are all Go values.
type ForeignOp struct {
	Kind ForeignKind
	// Extern is the definition that CallExtern calls.
	Extern *Def
	// Index is the field that GetField reads.
	Index int
}

// ForeignKind is the form of a ForeignOp.
type ForeignKind uint8

const (
	CallExtern ForeignKind = iota
	CallFunc               // the first operand is a Go func
	MakeStruct
	GetField
	MakeFunc // the only operand is a function from Go values to Go values
)
