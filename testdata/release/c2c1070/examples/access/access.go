// Package access decides who may read and write documents. It shows partial
// application in any order, over Go values.
package access

import (
	"slices"
	"time"
)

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

func guest() User { return User{} }

func isAdmin(user User) bool { return user.Admin }

func owns(user User, document *Document) bool { return user.Name != "" && user.Name == document.Owner }

func isPublished(document *Document, now time.Time) bool {
	return !document.Published.IsZero() && !now.Before(document.Published)
}

func keep(folder []*Document, wanted func(*Document) bool) []*Document {
	return slices.DeleteFunc(slices.Clone(folder), func(document *Document) bool { return !wanted(document) })
}
