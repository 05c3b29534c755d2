// Package files reads .lp sources from disk, and writes outputs so that none is ever lost or half written.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// Load reads the given files, and the .lp files in the given folders, each once.
func Load(paths []string) ([]frontend.Source, error) {
	var sources []frontend.Source
	var seen []fs.FileInfo
	for _, path := range paths {
		names, err := expand(path)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			text, info, err := read(name)
			if err != nil {
				return nil, fmt.Errorf("cannot read %s: %w", name, cause(err))
			}
			if !slices.ContainsFunc(seen, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
				seen, sources = append(seen, info), append(sources, frontend.Source{Name: name, Text: text})
			}
		}
	}
	return sources, nil
}

// IsFolder reports whether path names a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether two paths name one file or folder, which need not exist.
func Same(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	if firstErr == nil || secondErr == nil {
		return firstErr == nil && secondErr == nil && os.SameFile(first, second)
	}
	return filepath.Base(a) == filepath.Base(b) && (filepath.Clean(a) == filepath.Clean(b) || Same(filepath.Dir(a), filepath.Dir(b)))
}

// FolderName returns the last element of the full path of folder.
func FolderName(folder string) string {
	if full, err := filepath.Abs(folder); err == nil {
		folder = full
	}
	return filepath.Base(folder)
}

func expand(path string) ([]string, error) {
	if !IsFolder(path) {
		return []string{path}, nil
	}
	return InFolder(path)
}

// IsSource reports whether path is named as a source is. Editors and macOS leave hidden files that end in .lp too.
func IsSource(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".lp") && !strings.HasPrefix(filepath.Base(path), ".")
}

// InFolder returns the paths of the sources in a folder, which must have some.
func InFolder(path string) ([]string, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, cause(err))
	}
	var names []string
	for _, entry := range entries {
		if name := filepath.Join(path, entry.Name()); IsSource(name) && !IsFolder(name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, fmt.Errorf("there are no .lp files in %s", path)
	}
	return names, nil
}

// read stops just past the size limit, which the front end then reports.
func read(name string) ([]byte, fs.FileInfo, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, nil, err
	}
	text, err := io.ReadAll(io.LimitReader(file, source.MaxBytes+1))
	return text, info, err
}

// cause drops the operation and the path from an error, since our messages give their own.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

// Declarations cuts sources into the tokens of their declarations. It leaves faults for the front end to report.
func Declarations(sources []frontend.Source) iter.Seq[syntax.Run] {
	return func(yield func(syntax.Run) bool) {
		for _, s := range sources {
			file, fault := source.Decode(s.Name, s.Text)
			if fault != nil {
				continue
			}
			for run := range syntax.Runs(file) {
				if !yield(run) {
					return
				}
			}
		}
	}
}
