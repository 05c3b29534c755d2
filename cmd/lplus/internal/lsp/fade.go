package lsp

import (
	"fmt"
	gotypes "go/types"
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/explain"
)

// fading shows what the export at the cursor cuts, as hints that an editor draws faint.
// To find that out takes half a build, so it is done beside the messages, and keeps no edit waiting.
type fading struct {
	// export is "" unless the cursor is on one, in the program focus.
	export string
	focus  *program
	// cuts is for the program cutsOf. It is nil if that does not compile.
	cuts      *explain.Cuts
	cutsOf    *program
	isWorking bool
	working   sync.WaitGroup
}

// follow takes note of where the cursor is.
func (c cursor) follow() {
	export := ""
	if decl := c.declarationAt(c.at); decl != nil && decl.Export && !c.hasFaults {
		export = decl.Name.Text
	}
	if export == c.export && (export == "" || c.focus == c.program) {
		return
	}
	c.export, c.focus = export, c.program
	c.showCuts()
}

func (s *server) showCuts() {
	switch p := s.focus; {
	case s.export == "" || s.cutsOf == p:
		s.publish()
	case !s.isWorking:
		s.isWorking = true
		s.working.Go(func() {
			cuts, _ := explain.FindCuts(frontend.Options{Importer: loaded(p.Program.Imports)}, p.sources) // a build reports the fault
			s.locked(func() {
				s.cuts, s.cutsOf, s.isWorking = cuts, p, false
				if s.refresh(); !s.isShutDown {
					s.showCuts()
				}
			})
		})
	}
}

func (s *server) faded(p *program, path string) (hints []diagnostic) {
	if s.export == "" || s.focus != p || s.cutsOf != p || s.cuts == nil {
		return nil
	}
	for _, cut := range s.cuts.Of(s.export) {
		if cut.File.Name == path {
			hints = append(hints, diagnostic{spanOf(cut.File, cut.Start, cut.End), hintSeverity, "lplus", s.export + " does not need this", []int{unnecessaryTag}})
		}
	}
	return hints
}

// loaded is an importer of what a program has imported already. Unlike the loader, it can be shared.
type loaded []*core.Import

func (imports loaded) Import(path string) (*gotypes.Package, error) {
	for _, imported := range imports {
		if imported.Path == path {
			return imported.Package, nil
		}
	}
	return nil, fmt.Errorf("%s was not loaded", path)
}
