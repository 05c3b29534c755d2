// Package names hands out names that do not clash.
package names

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Scope is a set of names in use.
type Scope struct {
	outer *Scope
	taken map[string]bool
	tried map[string]int // the last number put after each wanted name
}

// NewScope returns an empty scope inside outer, which may be nil.
func NewScope(outer *Scope) *Scope {
	return &Scope{outer: outer, taken: map[string]bool{}, tried: map[string]int{}}
}

// Reserve marks names as in use.
func (s *Scope) Reserve(names ...string) {
	for _, name := range names {
		s.taken[name] = true
	}
}

// Has reports whether name is in use here or further out.
func (s *Scope) Has(name string) bool { return s != nil && (s.taken[name] || s.outer.Has(name)) }

// Claim reserves and returns wanted, with a number from 2 up if it is in use.
func (s *Scope) Claim(wanted string) string {
	name := wanted
	for s.Has(name) {
		s.tried[wanted] = max(s.tried[wanted], 1) + 1
		name = Extend(wanted, strconv.Itoa(s.tried[wanted]))
	}
	s.taken[name] = true
	return name
}

// Release makes a claimed name free again.
func (s *Scope) Release(name string) {
	delete(s.taken, name)
	clear(s.tried)
}

// Extend adds suffix to name, before its primes, and apart from a number that it ends in.
func Extend(name, suffix string) string {
	stem := strings.TrimRight(name, "'")
	if isDigit(stem[len(stem)-1]) && isDigit(suffix[0]) {
		suffix = "_" + suffix
	}
	return stem + suffix + name[len(stem):]
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// Capital returns name with its first letter in upper case, if it has such a form.
func Capital(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

// Join returns one camel-case name made of two.
func Join(first, second string) string { return Extend(first, Capital(strings.TrimRight(second, "'"))) }

// Uncapital returns name with its first letter in lower case.
func Uncapital(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToLower(first)) + name[size:]
}
