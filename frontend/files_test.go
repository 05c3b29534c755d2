package frontend_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "// área is a café's size.\nexport def área (größe: Nat) : Nat =\n  größe * größe\n"
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		require.NoError(t, err)
		return encoded
	}
	comment, code, _ := strings.Cut(clean, "\n")
	want := gotest.Generate(t, clean, backend.Options{})
	for name, text := range map[string]string{
		"byte-order mark":      "\uFEFF" + clean,
		"UTF-16LE":             encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":             encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16 with no mark":  encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"UTF-32":               encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"CRLF":                 strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":                 strings.ReplaceAll(clean, "  ", "\t"),
		"no final newline":     strings.TrimSpace(clean),
		"non-breaking spaces":  strings.ReplaceAll(clean, " ", "\u00a0"),
		"decomposed accents":   norm.NFD.String(clean),
		"code page in comment": encode(charmap.Windows1252, comment) + "\n" + code,
	} {
		assert.Equal(t, want, gotest.Generate(t, text, backend.Options{}), name)
	}
	assert.Contains(t, faultsOf(t, encode(charmap.Windows1252, clean))[0].Message, "UTF-8")
	assert.Contains(t, faultsOf(t, "\xff\xfed\x00e")[0].Message, "UTF-16")
}

func TestAnEmptyFileIsAnEmptyProgram(t *testing.T) {
	for _, text := range []string{"", "\uFEFF", "\xff\xfe", "// nothing\n"} {
		assert.Equal(t, "2", gotest.Eval(t, gotest.Check(t, text), "1 + 1"))
	}
}
