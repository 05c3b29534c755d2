package lsp

import (
	"net/url"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf16"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// The protocol counts lines from 0, and characters in UTF-16 code units.

func unitsIn(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// offsetOf returns the offset of a position in text, which may have any line ends. One past the end of its line is that end.
func offsetOf(text string, p position) (offset int) {
	for range p.Line {
		end := strings.IndexAny(text[offset:], "\r\n")
		if end < 0 {
			return len(text)
		}
		if offset += end + 1; strings.HasPrefix(text[offset-1:], "\r\n") {
			offset++
		}
	}
	units := 0
	for i, r := range text[offset:] {
		if units += utf16.RuneLen(r); units > p.Character || r == '\r' || r == '\n' {
			return offset + i
		}
	}
	return len(text)
}

func positionOf(file *source.File, offset int) position {
	start := strings.LastIndexByte(file.Text[:offset], '\n') + 1
	return position{source.Pos{File: file, Offset: offset}.Line() - 1, unitsIn(file.Text[start:offset])}
}

func spanOf(file *source.File, start, end int) span {
	return span{positionOf(file, start), positionOf(file, end)}
}

func (c contentChange) apply(text string) string {
	if c.Range == nil {
		return c.Text
	}
	start, end := offsetOf(text, c.Range.Start), offsetOf(text, c.Range.End)
	return text[:min(start, end)] + c.Text + text[max(start, end):]
}

// pathOf returns the file that a URI names. For a text that is in no file, it returns the URI.
func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return uri
	}
	path := parsed.Path
	if runtime.GOOS == "windows" && parsed.Host != "" {
		path = "//" + parsed.Host + path
	} else if runtime.GOOS == "windows" {
		path = strings.TrimPrefix(path, "/")
	}
	return filepath.Clean(filepath.FromSlash(path))
}

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
