package lsp

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

// workspace is what the editor has open, and what is known of it.
type workspace struct {
	documents map[string]*document // by path
	folders   map[string]*folder
	// published has the files whose diagnostics the editor is showing.
	published map[string]bool
	isStale   bool
}

func newWorkspace() workspace {
	return workspace{documents: map[string]*document{}, folders: map[string]*folder{}, published: map[string]bool{}}
}

type document struct {
	uri, text string
	version   int
	program   *program
}

// folder keeps what comes of its Go files, for as long as those stay the same.
type folder struct {
	stamp string
	// built has the sources that each go:generate line names.
	built [][]string
	// loaders has one for each program, by its first file.
	loaders map[string]*gopkg.Loader
}

func (s *server) open(p params) {
	if uri := p.TextDocument.URI; uri != "" {
		s.documents[pathOf(uri)], s.isStale = &document{uri: uri, text: p.TextDocument.Text, version: p.TextDocument.Version}, true
	}
}

func (s *server) change(p params) {
	if d := s.documents[pathOf(p.TextDocument.URI)]; d != nil {
		for _, change := range p.ContentChanges {
			d.text = change.apply(d.text)
		}
		d.version, s.isStale = p.TextDocument.Version, true
	}
}

func (s *server) close(p params) {
	delete(s.documents, pathOf(p.TextDocument.URI))
	s.isStale = true
}

// reread forgets all Go packages, since one in another folder may have changed.
func (s *server) reread(params) {
	clear(s.folders)
	s.isStale = true
}

func (w *workspace) uriOf(path string) string {
	if d := w.documents[path]; d != nil {
		return d.uri
	}
	return fileURI(path)
}

// refresh checks each program that has changed, and publishes what comes of it.
func (s *server) refresh() {
	if !s.isStale {
		return
	}
	s.isStale = false
	var done []*program
	inUse := map[string]bool{}
	for _, path := range slices.Sorted(maps.Keys(s.documents)) {
		d, f := s.documents[path], s.folderOf(path)
		sources := s.sourcesOf(path, f)
		loader := f.loaderFor(s.ctx, sources)
		isCurrent := func(p *program) bool { return p != nil && p.loader == loader && p.hasSources(sources) }
		if i := slices.IndexFunc(done, isCurrent); i >= 0 {
			d.program = done[i]
		} else if !isCurrent(d.program) {
			d.program = check(sources, loader)
		}
		done, inUse[filepath.Dir(path)] = append(done, d.program), true
	}
	maps.DeleteFunc(s.folders, func(dir string, _ *folder) bool { return !inUse[dir] })
	s.publish()
}

var buildLine = regexp.MustCompile(`(?m)^//go:generate .*lplus\S* build (.*)`)

func (w *workspace) folderOf(path string) *folder {
	dir := filepath.Dir(path)
	var entries []os.DirEntry
	if filepath.IsAbs(path) {
		entries, _ = os.ReadDir(dir) // a folder that is gone has no Go
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return filepath.Ext(entry.Name()) != ".go" && entry.Name() != "go.mod" })
	stamp := ""
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			stamp += fmt.Sprintln(entry.Name(), info.Size(), info.ModTime())
		}
	}
	if f := w.folders[dir]; f != nil && f.stamp == stamp {
		return f
	}
	f := &folder{stamp: stamp, loaders: map[string]*gopkg.Loader{}}
	for _, entry := range entries {
		text, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		for _, line := range buildLine.FindAllSubmatch(text, -1) {
			var paths []string
			for word := range strings.FieldsSeq(string(line[1])) {
				if files.IsSource(word) {
					paths = append(paths, filepath.Join(dir, word))
				}
			}
			f.built = append(f.built, paths)
		}
	}
	w.folders[dir] = f
	return f
}

// sourcesOf returns the program that a file is in: the files that a go:generate line names with it, or else those of its folder.
func (w *workspace) sourcesOf(path string, f *folder) (sources []frontend.Source) {
	paths := []string{path}
	if i := slices.IndexFunc(f.built, func(paths []string) bool { return slices.Contains(paths, path) }); i >= 0 {
		paths = f.built[i]
	} else if filepath.IsAbs(path) {
		saved, _ := files.InFolder(filepath.Dir(path))
		for _, other := range slices.AppendSeq(saved, maps.Keys(w.documents)) {
			if filepath.Dir(other) == filepath.Dir(path) && files.IsSource(other) {
				paths = append(paths, other)
			}
		}
		paths = slices.Compact(slices.Sorted(slices.Values(paths)))
	}
	for _, path := range paths {
		if d := w.documents[path]; d != nil {
			sources = append(sources, frontend.Source{Name: path, Text: []byte(d.text)})
		} else if saved, err := files.Load([]string{path}); err == nil {
			sources = append(sources, saved...)
		}
	}
	return sources
}

func (f *folder) loaderFor(ctx context.Context, sources []frontend.Source) *gopkg.Loader {
	if f.loaders[sources[0].Name] == nil {
		f.loaders[sources[0].Name] = gopkg.ForSources(ctx, sources, "", gopkg.Target)
	}
	return f.loaders[sources[0].Name]
}

// programs returns those of the open documents, each once.
func (w *workspace) programs() (all []*program) {
	for _, path := range slices.Sorted(maps.Keys(w.documents)) {
		if p := w.documents[path].program; p != nil && !slices.Contains(all, p) {
			all = append(all, p)
		}
	}
	return all
}

// publish sends the diagnostics of each open document, and of each other file that has or had any.
func (s *server) publish() {
	found := map[string][]diagnostic{}
	for _, p := range s.programs() {
		for _, source := range p.sources {
			if d := s.documents[source.Name]; d == nil || d.program == p {
				found[source.Name] = slices.Concat(p.diagnostics[source.Name], s.faded(p, source.Name))
			}
		}
	}
	for path := range s.published {
		found[path] = slices.Clip(found[path]) // so that it is among the keys
	}
	for _, path := range slices.Sorted(maps.Keys(found)) {
		message := publishedDiagnostics{URI: s.uriOf(path), Diagnostics: append([]diagnostic{}, found[path]...)}
		if d := s.documents[path]; d != nil {
			message.Version = &d.version
		} else if len(found[path]) == 0 && !s.published[path] {
			continue
		}
		if delete(s.published, path); len(found[path]) > 0 {
			s.published[path] = true
		}
		_ = s.conn.Notify(s.ctx, "textDocument/publishDiagnostics", message) // if the editor has gone, the next read ends the server
	}
}
