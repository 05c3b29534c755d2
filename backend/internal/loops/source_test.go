package loops_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/loops"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

func TestWorkIsTakenOutOfTheLoopsOfTheSource(t *testing.T) {
	for _, c := range []struct {
		name   string
		pass   func(*strict.Func) bool
		items  string
		suffix string
		fires  bool
	}{
		{"a count", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + x", "", true},
		{"a count that is read", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + a", "", false},
		{"a count from 1", loops.CountTurns, "a = 1 then a + 1, b = 0 then b + x", "", false},
		{"a count that may stop", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + x", "while x > 0", false},
		{"one test", loops.ShareTests, "a = 0 then if x > 0 then a + x else 0, b = 0 then if x > 0 then b + a else b", "", true},
		{"two tests", loops.ShareTests, "a = 0 then if x > 0 then a + x else 0, b = 0 then if x > 1 then b + a else b", "", false},
		{"a maximum that is settled", loops.DropSettledExtremes, "a = 5 then max a 5, b = 0 then b + a", "", true},
		{"one that is not", loops.DropSettledExtremes, "a = 5 then max a 6, b = 0 then b + a", "", false},
		{"a minimum that is not", loops.DropSettledExtremes, "a = 5 then min a 4, b = 0 then b + a", "", false},
	} {
		roots := stricttest.Plan(t, "export def f (xs: []int) : {a: int, b: int} = for _, x := range xs with {"+c.items+"} "+c.suffix)
		assert.Equal(t, c.fires, c.pass(roots[0]), c.name)
		assert.NoError(t, strict.Verify(roots), c.name)
	}
}
