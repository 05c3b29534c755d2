package backend

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/cost"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// log tells what the passes do to Options.Trace, and to the notes of the program. Either may be missing.
type log struct {
	trace func(pass, function string)
	// exports has the notes of each root, and uses the functions that it has reached at any time.
	exports []*notes.Export
	uses    []map[function]bool
	acts    []act
}

// function is the same for all the copies that passes make of one.
type function struct {
	name string
	at   source.Pos
}

type act struct {
	pass string
	on   function
}

func newLog(b *boundary.Boundary, trace func(pass, function string), n *notes.Notes) *log {
	l := &log{trace: trace}
	for i := 0; n != nil && i < len(b.Exports); i++ {
		export := n.Export(b.Exports[i].Def.Name)
		export.GoName, l.exports, l.uses = b.Exports[i].GoName, append(l.exports, export), append(l.uses, map[function]bool{})
	}
	return l
}

func (l *log) simplified(pass simplify.Pass, f *flat.Func) {
	l.note(string(pass), function{f.Name, f.At})
}
func (l *log) onFlat(pass string, f *flat.Func)     { l.tell(pass, function{f.Name, f.At}) }
func (l *log) onStrict(pass string, f *strict.Func) { l.tell(pass, function{f.Name, f.At}) }

func (l *log) tell(pass string, f function) {
	if l.note(pass, f); l.trace != nil {
		l.trace(pass, f.name)
	}
}

func (l *log) note(pass string, f function) {
	if l.exports != nil {
		l.acts = append(l.acts, act{pass, f})
	}
}

// seeFlat notes which functions each root has come to use, and seeStrict does so too.
func (l *log) seeFlat(roots []*flat.Func) {
	for i, uses := range l.uses {
		for _, f := range flat.Reachable(roots[i : i+1]) {
			uses[function{f.Name, f.At}] = true
		}
	}
}

func (l *log) seeStrict(roots []*strict.Func) {
	for i, uses := range l.uses {
		for _, f := range strict.Reachable(roots[i : i+1]) {
			uses[function{f.Name, f.At}] = true
		}
	}
}

func (l *log) countPasses(roots []*strict.Func) {
	for i, export := range l.exports {
		cost.NoteSecondPasses(roots[i], export)
	}
}

func (l *log) finish(roots []*strict.Func) {
	l.seeStrict(roots)
	l.acts = slices.Compact(l.acts)
	for i, export := range l.exports {
		cost.Note(roots[i], export)
		for _, act := range l.acts {
			if l.uses[i][act.on] {
				export.Passes.Add(act.pass)
			}
		}
	}
}
