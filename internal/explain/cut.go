package explain

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Range is a part of a file.
type Range struct {
	File       *source.File
	Start, End int
	// IsDeclaration marks a whole one, with its comment.
	IsDeclaration bool
}

// Cuts knows what each export of a program does without.
//
// The program goes through the rules and the simplifier with a tag around each value. A term is cut if its tags are
// gone. Plain places would not do: a fold drops the place of the 2 in 2 * 3, which the Go still depends on.
type Cuts struct {
	decls   []*syntax.Decl
	texts   map[*source.File]syntax.Text
	binders map[source.Pos]source.Pos

	tagged []syntax.Term
	hasTag map[syntax.Term]bool
	roots  []*flat.Func
}

// FindCuts compiles sources as far as it takes.
func FindCuts(options frontend.Options, sources []frontend.Source) (_ *Cuts, err error) {
	defer opaque.Guard(&err)
	n := &notes.Notes{WantsTags: true}
	options.Notes = n
	program, err := frontend.CheckWith(options, sources...)
	if err == nil {
		program, err = optimize.Program(program, optimize.Options{RulesOnly: true})
	}
	if err != nil {
		return nil, err
	}
	c := &Cuts{
		decls: n.Decls, texts: map[*source.File]syntax.Text{}, binders: syntax.Binders(n.Decls),
		tagged: n.Tagged, hasTag: map[syntax.Term]bool{},
	}
	for _, file := range n.Files {
		c.texts[file] = syntax.Tokens(file)
	}
	for _, def := range n.Program.Defs {
		if def.Body != nil && def.Constant == nil { // each use checks a constant anew, so its own tags tell nothing
			core.Walk(def.Body, c.noteTag)
		}
	}
	c.roots = lower.Roots(instance.Program(opaque.Core(program), nil).Exports())
	simplify.New(c.roots, nil).Run()
	return c, nil
}

func (c *Cuts) noteTag(term core.Term) {
	if operation, ok := term.(*core.Prim); ok {
		if number, isTag := operation.Op.TagNumber(); isTag {
			c.hasTag[c.tagged[number]] = true
		}
	}
}

// Of returns the parts of the source that an export does not need, in order. They do not overlap.
func (c *Cuts) Of(export string) []Range {
	w := &walker{Cuts: c, survives: map[syntax.Term]bool{}, waiting: map[source.Pos]*binding{}}
	for _, f := range flat.Reachable(slices.DeleteFunc(slices.Clone(c.roots), func(f *flat.Func) bool { return f.Home.Def.Name != export })) {
		f.Body.Walk(func(e *flat.Expr) {
			if number, isTag := e.Prim.TagNumber(); isTag {
				w.survives[c.tagged[number]] = true
			}
		})
	}
	var own source.Pos
	for _, decl := range c.decls {
		if decl.IsType || decl.IsImport {
			continue
		}
		if w.await([]*syntax.Name{decl.Name}, decl.Body, func() { w.cutDeclaration(decl) }); decl.Name.Text == export {
			own = decl.Name.At
		}
	}
	for w.use(own); len(w.queue) > 0; {
		next := w.queue[len(w.queue)-1]
		w.queue = w.queue[:len(w.queue)-1]
		w.visit(next)
	}
	for _, b := range w.bindings {
		if !b.isUsed {
			b.cut()
		}
	}
	slices.SortFunc(w.cut, func(a, b Range) int { return cmp.Or(cmp.Compare(a.File.Name, b.File.Name), a.Start-b.Start) })
	return w.cut
}

// walker goes over what one export needs, from its own definition on.
type walker struct {
	*Cuts
	survives map[syntax.Term]bool
	// waiting has the definitions and lets by the places of their names. One is needed only once a needed term uses it.
	waiting  map[source.Pos]*binding
	bindings []*binding
	queue    []syntax.Term
	cut      []Range
}

type binding struct {
	value  syntax.Term
	cut    func()
	isUsed bool
}

func (w *walker) await(names []*syntax.Name, value syntax.Term, cut func()) {
	b := &binding{value: value, cut: cut}
	for _, name := range names {
		w.waiting[name.At] = b
	}
	w.bindings = append(w.bindings, b)
}

func (w *walker) use(binder source.Pos) {
	if b := w.waiting[binder]; b != nil && !b.isUsed && !w.isGone(b.value) {
		b.isUsed, w.queue = true, append(w.queue, b.value)
	}
}

// isGone reports whether the passes have left nothing of term. In doubt, it is still there.
func (w *walker) isGone(term syntax.Term) bool {
	if w.hasTag[term] {
		return !w.survives[term]
	}
	allGone := func(terms []syntax.Term) bool {
		return !slices.ContainsFunc(terms, func(t syntax.Term) bool { return !w.isGone(t) })
	}
	switch t := term.(type) {
	case *syntax.Tuple:
		return allGone(t.Parts)
	case *syntax.Record:
		return len(t.Parts) > 0 && allGone(t.Values())
	case *syntax.Chain:
		return t.Operators[0].Text == "&" && allGone(t.Operands)
	case *syntax.Annotated:
		return w.isGone(t.Term)
	case *syntax.Let:
		return w.isGone(t.Body)
	case *syntax.Lambda:
		return w.isGone(t.Body)
	case *syntax.Mu:
		return w.isGone(t.Body)
	case *syntax.If:
		return allGone([]syntax.Term{t.Test, t.Then, t.Else})
	case *syntax.Loop:
		return !slices.ContainsFunc(t.Items, func(item *syntax.Item) bool { return item.Name != nil && !w.isItemGone(item) })
	}
	return false
}

func (w *walker) isItemGone(item *syntax.Item) bool {
	return w.isGone(item.Value) && (item.Start == nil || w.isGone(item.Start)) && (item.Filter == nil || w.isGone(item.Filter))
}

func (w *walker) visit(term syntax.Term) {
	if w.isGone(term) {
		w.cutFrom(term, term, 0, "")
		return
	}
	switch t := term.(type) {
	case *syntax.Name:
		w.use(w.binders[t.At])
	case *syntax.Let:
		w.await(syntax.PatternNames(t.Pattern), t.Value, func() { w.cutFrom(&syntax.Name{Node: t.Node}, t.Value, 0, "in") })
		w.visit(t.Body)
	case *syntax.Record:
		for i, value := range t.Values() {
			if w.isGone(value) {
				w.cutFrom(t.Labels[i], value, 0, ",")
			} else {
				w.visit(value)
			}
		}
	case *syntax.Loop:
		w.loop(t)
	default:
		for _, scope := range syntax.Scopes(term) {
			for _, inner := range scope.Terms {
				w.visit(inner)
			}
		}
	}
}

func (w *walker) loop(t *syntax.Loop) {
	needed := []syntax.Term{t.Range, t.While}
	for _, item := range t.Items {
		switch {
		case item.Name == nil:
			w.await(syntax.PatternNames(item.Pattern), item.Value, func() { w.cutFrom(&syntax.Name{Node: syntax.Node{At: item.Pattern.Pos()}}, item.Value, 1, ",") })
		case w.isItemGone(item):
			w.cutFrom(item.Name, cmp.Or(item.Filter, item.Value), 0, ",")
		default:
			needed = append(needed, item.Start, item.Value, item.Filter)
		}
	}
	for _, term := range needed {
		w.visit(term)
	}
}

// cutFrom cuts from one term to another, with so many tokens before them, and with the symbol after them if that is there.
func (w *walker) cutFrom(from, to syntax.Term, before int, after string) {
	file := to.Pos().File
	text := w.texts[file]
	first, last := text.Extent(to)
	if from != to {
		first, _ = text.Extent(from)
	}
	if text[last+1].Is(after) {
		last++
	}
	w.cut = append(w.cut, Range{File: file, Start: text[first-before].At.Offset, End: text[last].End()})
}

func (w *walker) cutDeclaration(decl *syntax.Decl) {
	text := w.texts[decl.Name.At.File]
	first, last := text.Declaration(text.Index(decl.Name.At.Offset))
	w.cut = append(w.cut, Range{decl.Name.At.File, text[first].DocStart(), text[last].End(), true})
}
