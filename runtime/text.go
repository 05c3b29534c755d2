package lp

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"sync"
)

// ParseNat reads a decimal number of any length. A _ may follow any digit.
func ParseNat(text string) (Nat, error) {
	if text == "" || text[0] == '_' || strings.Trim(text, "0123456789_") != "" {
		return Nat{}, fmt.Errorf("%.40q is not a natural number in decimal digits", text)
	}
	digits := strings.ReplaceAll(text, "_", "")
	if n, err := strconv.ParseUint(digits, 10, 64); err == nil {
		return N(n), nil
	}
	return adopt(parseDigits(digits)), nil
}

// parseDigits halves long input, on which big.Int.SetString takes quadratic time.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 4000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	n.Mul(n, parseDigits(digits[:half]))
	return n.Add(n, parseDigits(digits[half:]))
}

// String returns a in decimal.
func (a Nat) String() string {
	if a.large == nil {
		return strconv.FormatUint(a.word, 10)
	}
	return a.large.String()
}

// Format lets fmt print a Nat with the verbs and flags of an integer.
func (a Nat) Format(state fmt.State, verb rune) {
	format := fmt.FormatString(state, verb)
	switch {
	case a.large == nil && verb != 's', verb == 'c', verb == 'q': // no large number is a character
		fmt.Fprintf(state, format, a.Capped())
	case verb == 'U':
		fmt.Fprintf(state, strings.TrimSuffix(format, "U")+"s", "U+"+strings.ToUpper(a.large.Text(16)))
	case verb == 'v': // %+v asks for field names, not for a sign
		fmt.Fprintf(state, strings.ReplaceAll(format, "+", ""), a.large)
	default:
		a.view().Format(state, verb)
	}
}

// MarshalText returns a in decimal.
func (a Nat) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads what [ParseNat] reads. On an error it leaves a as it was.
func (a *Nat) UnmarshalText(text []byte) error {
	n, err := ParseNat(string(text))
	if err == nil {
		*a = n
	}
	return err
}

// MarshalJSON returns a as a JSON number, with all its digits.
func (a Nat) MarshalJSON() ([]byte, error) { return a.MarshalText() }

// UnmarshalJSON reads a JSON number or a string of digits, and ignores null.
func (a *Nat) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	if last := len(text) - 1; last > 0 && text[0] == '"' && text[last] == '"' {
		text = text[1:last]
	}
	return a.UnmarshalText(text)
}

// Literal is a number in generated code that does not fit in 64 bits.
// It is read on first use, so that it costs nothing at package start.
type Literal struct {
	Digits string
	once   sync.Once
	value  Nat
}

// Nat returns the number.
func (l *Literal) Nat() Nat {
	l.once.Do(func() { l.value = adopt(parseDigits(l.Digits)) })
	return l.value
}
