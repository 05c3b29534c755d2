// Package access decides who may read and write documents. It shows partial
// application in any order, over Go values.
package access

import "time"

//go:generate go tool lplus build access.lp

// User is someone who asks for access.
type User struct {
	Name  string
	Admin bool
}

// Document is a draft until its time of publication. With none, it stays one.
type Document struct {
	Title, Owner string
	Published    time.Time
}
