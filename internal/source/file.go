// Package source decodes source files, and reports faults at places in them.
package source

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxBytes is the limit on the size of one file.
const MaxBytes = 16 << 20

// File is decoded source text: UTF-8 with \n for every line end. Bytes that are
// not UTF-8 stay as they were, since they do no harm in a comment.
type File struct {
	Name       string
	Text       string
	lineStarts []int
}

// Pos is a byte offset in a file.
type Pos struct {
	File   *File
	Offset int
}

// Decode reads data in whichever Unicode encoding it marks or plainly has.
func Decode(name string, data []byte) (*File, *Diagnostic) {
	failure := func(message string) (*File, *Diagnostic) {
		return nil, &Diagnostic{File: name, Line: 1, Column: 1, Message: message}
	}
	if len(data) > MaxBytes {
		return failure(fmt.Sprintf("the file is past the size limit of %d MiB; split it", MaxBytes>>20))
	}
	if wide, unit := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil || len(data)%unit != 0 {
			return failure(fmt.Sprintf("the file looks like UTF-%d but is damaged or cut short; save it as UTF-8", 8*unit))
		}
		data = decoded
	}
	text := strings.TrimPrefix(string(data), "\uFEFF")
	text = strings.TrimSuffix(text, "\x1a") // the end mark of DOS editors
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	file := &File{Name: name, Text: text, lineStarts: []int{0}}
	for i := range len(text) {
		if text[i] == '\n' {
			file.lineStarts = append(file.lineStarts, i+1)
		}
	}
	return file, nil
}

// wideEncoding returns the UTF-16 or UTF-32 form of data and the bytes in its unit, or nil.
func wideEncoding(data []byte) (encoding.Encoding, int) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// With no mark, the zero bytes of ASCII characters give the byte order away.
	var zeros [2]int
	for i, b := range data[:min(len(data), 512)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	many := max(min(len(data), 512)/8, 1)
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case starts("\xff\xfe"), zeros[1] > many && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case starts("\xfe\xff"), zeros[0] > many && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

// Line returns the number of p's line, counting from 1.
func (p Pos) Line() int {
	line, _ := slices.BinarySearch(p.File.lineStarts, p.Offset+1)
	return line
}

// Column returns the number of p's character in its line, counting from 1.
func (p Pos) Column() int {
	before, _ := p.split()
	return utf8.RuneCountInString(before) + 1
}

// split returns p's line in two: before p, and from p on.
func (p Pos) split() (before, after string) {
	after, _, _ = strings.Cut(p.File.Text[p.Offset:], "\n")
	return p.File.Text[p.File.lineStarts[p.Line()-1]:p.Offset], after
}

// String returns file:line:column.
func (p Pos) String() string {
	d := p.Errorf("")
	return fmt.Sprintf("%s:%d:%d", d.File, d.Line, d.Column)
}
