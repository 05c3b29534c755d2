package core

// ForeignOp is what a Foreign term does. Its operands and results are all Go values.
type ForeignOp struct {
	Kind ForeignKind
	// Extern is the definition that CallExtern calls.
	Extern *Def
	// Index is the field that GetField reads.
	Index int
}

// IsCall reports whether op runs Go code, which may take any time and may call back.
func (op *ForeignOp) IsCall() bool { return op.Kind == CallExtern || op.Kind == CallFunc }

// ForeignKind is the form of a ForeignOp.
type ForeignKind uint8

const (
	CallExtern ForeignKind = iota
	CallFunc               // the first operand is a Go func
	MakeStruct
	GetField
	MakeFunc // the only operand is a function from Go values to Go values
)
