package access_test

import (
	"fmt"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/examples/access"
)

func Example() {
	now := time.Date(2030, time.May, 1, 0, 0, 0, 0, time.UTC)
	news := &access.Document{Title: "news", Owner: "editor", Published: now.AddDate(0, 0, -1)}
	plans := &access.Document{Title: "plans", Owner: "editor", Published: now.AddDate(0, 0, 1)}
	notes := &access.Document{Title: "notes", Owner: "intern"}
	intern := access.User{Name: "intern"}

	fmt.Println(access.IsPublic(now, news), access.IsPublic(now, plans))
	fmt.Println(access.CanWrite(notes, now, intern), access.CanWrite(news, now, intern))
	for _, document := range access.Readable([]*access.Document{news, plans, notes}, intern, now) {
		fmt.Println(document.Title)
	}
	// Output:
	// true false
	// true false
	// news
	// notes
}
