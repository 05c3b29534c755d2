package check

import (
	"go/constant"
	"go/token"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// constantTerm is a literal, or operators or [ ] on constants alone, or the name of such a term.
type constantTerm struct {
	kind kind
	// asNat returns it with Nat's own operators. It is nil for a kind that no Nat has.
	asNat func() core.Term
	// exact computes it as Go does. It is nil for a list and for nil.
	exact func() exactValue
	// asList builds a list or nil.
	asList func(at source.Pos, t types.Atom) value
	isNil  bool
	// byName, if it is not nil, returns it under the name that a Go package has for it.
	byName func(literal constant.Value, t types.Atom) core.Term
}

// use returns the constant k, which stands at a place.
func (c *Checker) use(at source.Pos, k *constantTerm) value {
	own := *k
	if c.loopDepth > 0 {
		own.kind = own.kind.with(inLoop)
	}
	v := c.openAtom(at, own.kind, func(t types.Atom) value { return c.constantAs(at, &own, t) })
	v.open.constant = &own
	return v
}

func constantOf(v value) *constantTerm {
	if v.open == nil {
		return nil
	}
	return v.open.constant
}

func (c *Checker) constantAs(at source.Pos, k *constantTerm, t types.Atom) value {
	switch {
	case k.exact == nil:
		return k.asList(at, t)
	case t == types.NatType && k.kind.accepts(t):
		return value{Term: k.asNat(), written: natShape}
	}
	literal, problem := k.exact().as(t, k.kind)
	if problem != "" {
		c.Faults.Add(at, "%s", problem)
		return value{}
	}
	if k.byName != nil {
		return value{Term: k.byName(literal, t)}
	}
	return value{Term: core.NewLiteral(t, literal)}
}

// valueOf returns that of a constant which is settled as a number.
func valueOf(v value) constant.Value {
	if named, ok := untagged(v.Term).(*core.Prim); ok {
		return named.Op.Value
	}
	return core.LiteralOf(untagged(v.Term))
}

func (c *Checker) number(t *syntax.Number) value {
	if digits := strings.ReplaceAll(t.Spelling, "_", ""); len(digits) > 1 && digits[0] == '0' && unicode.IsDigit(rune(digits[1])) && t.Value.BitLen() > 3 {
		c.Warnings.Add(t.At, "warning: %s is decimal here, and not octal as in Go; write %s, or 0o%[2]s", source.Clip(t.Spelling, 40), source.Clip(t.Value.String(), 40))
	}
	return c.use(t.At, wholeConstant(t.Value, numeric))
}

func wholeConstant(n *big.Int, has traits) *constantTerm {
	return &constantTerm{
		kind:  kind{traits: has},
		asNat: func() core.Term { return &core.Number{Value: n} },
		exact: func() exactValue { return exactValue{Value: constant.Make(n)} },
	}
}

func (c *Checker) literal(t *syntax.Literal) value {
	exact := exactValue{Value: t.Value()}
	switch t.Kind {
	case token.CHAR:
		return c.use(t.At, wholeConstant(prim.Big(exact.Value), numeric|character))
	case token.FLOAT:
		return c.use(t.At, &constantTerm{kind: kind{traits: numeric | fractional}, exact: func() exactValue { return exact }})
	case token.STRING:
		exact.length = len(constant.StringVal(exact.Value))
		return c.use(t.At, &constantTerm{kind: kind{traits: text}, exact: func() exactValue { return exact }})
	}
	panic("unknown literal " + t.Spelling)
}

func (c *Checker) nilConstant(at source.Pos) value {
	return c.use(at, &constantTerm{kind: kind{traits: nillable}, isNil: true, asList: func(_ source.Pos, t types.Atom) value {
		return value{Term: core.NewPrim(prim.Nil(t))}
	}})
}

// combined returns operator on constants. One that cannot be a Nat is computed now, since its faults are then the same for every type.
func (c *Checker) combined(at source.Pos, operator string, k kind, operands ...*constantTerm) value {
	result := &constantTerm{kind: k}
	result.exact = sync.OnceValue(func() exactValue {
		if len(operands) == 1 {
			return operands[0].exact().unary(operator)
		}
		return operands[0].exact().binary(operator, operands[1].exact())
	})
	if k.accepts(types.NatType) {
		result.asNat = func() core.Term {
			return core.NewPrim(prim.Find(operator, types.Nat), operands[0].asNat(), operands[1].asNat())
		}
	} else if problem := result.exact().problem; problem != "" {
		c.Faults.Add(at, "%s", problem)
		return value{}
	}
	return c.use(at, result)
}

// named returns the constant for a name that stands for k. As a Nat or a list it is
// computed once for each type: keep gives that value a home, and returns its name.
func (c *Checker) named(k *constantTerm, keep func(value) core.Term) *constantTerm {
	kept, named := map[types.Atom]core.Term{}, *k
	if k.asNat != nil {
		named.asNat = sync.OnceValue(func() core.Term { return keep(value{Term: k.asNat()}) })
	}
	if k.asList != nil && !k.isNil {
		named.asList = func(at source.Pos, t types.Atom) value {
			if kept[t] == nil {
				v := k.asList(at, t)
				if v.bad() {
					return v
				}
				kept[t] = keep(v)
			}
			return value{Term: kept[t]}
		}
	}
	return &named
}

// quietly returns what check returns, and forgets its faults and warnings.
func (c *Checker) quietly(check func() value) value {
	faults, warnings := c.Faults, c.Warnings
	c.Faults, c.Warnings = nil, nil
	defer func() { c.Faults, c.Warnings = faults, warnings }()
	return check()
}

// declareConstant makes def stand for the constant v. At its default type it is def itself.
func (c *Checker) declareConstant(def *core.Def, v value) {
	c.constants[def] = c.named(constantOf(v), func(instance value) core.Term {
		if t, ok := constantOf(v).kind.fallback(); ok && instance.Type().Equal(types.Of(t)) {
			return &core.Global{Def: def}
		}
		own := &core.Def{Decl: core.Decl{Name: c.instanceName(def.Name)}, TypeParams: instance.Type().Variables(), Shape: instance.shape(), Body: instance.Term}
		c.Instances = append(c.Instances, own)
		return &core.Global{Def: own}
	})
}

func (c *Checker) instanceName(name string) string {
	for i := 2; ; i++ {
		other := names.Extend(name, strconv.Itoa(i))
		taken := func(def *core.Def) bool { return def.Name == other }
		if _, isType := c.types[other]; !isType && c.defs[other] == nil && !slices.ContainsFunc(c.Instances, taken) {
			return other
		}
	}
}

// globalConstant returns what def stands for, or nil if it is no constant. One that an earlier check left is read again.
func (c *Checker) globalConstant(def *core.Def) *constantTerm {
	if def.Constant != nil && c.constants[def] == nil {
		locals, depth := c.locals, c.loopDepth
		c.locals, c.loopDepth = map[string][]binding{}, 0
		c.declareConstant(def, c.quietly(func() value { return c.draft(def.Constant) }))
		c.locals, c.loopDepth = locals, depth
	}
	return c.constants[def]
}
