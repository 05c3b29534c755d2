package lsp

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var shop = map[string]string{
	"go.mod": "module example.com/shop\n\ngo 1.25\n",
	"shop.go": `package shop

type Order struct {
	// Price is in cents.
	Price int
	note  string
}

// IsFree says so.
func (o Order) IsFree() bool { return o.Price == 0 }
`,
	"review.lp": `import "."
import "math"

type Orders = []Order

// review goes over the orders.
def review (orders: Orders) =
  for _, order := range orders with {
    // total is what they come to.
    total = 0 then total + order.Price,
    free = 0 then if order.IsFree() then free + 1 else free, // how many cost nothing
    root = each math.Sqrt (float64 total'),
  }

def larger[T: Ordered] (a b: T) = max a b
`,
	"exports.lp": `def smile = ("😀😀", larger 1 2)

export def total : Orders -> int = review.total
`,
}

func openShop(t *testing.T) *client {
	t.Parallel()
	c := newClient(t, shop)
	c.open("review.lp")
	c.open("exports.lp")
	require.Empty(t, c.diagnostics["review.lp"])
	return c
}

func TestDiagnosticsFollowEditsAcrossFiles(t *testing.T) {
	c := openShop(t)
	c.edit("exports.lp", "larger 1", "lager 010")
	c.settle()
	assert.Equal(t, []string{`1 exports.lp: def smile = ("😀😀", «lager» 010 2)`, `2 exports.lp: def smile = ("😀😀", lager «010» 2)`}, c.shownDiagnostics("exports.lp"))
	c.edit("review.lp", "def larger", "def lager")
	c.settle()
	assert.Equal(t, []string{`2 exports.lp: def smile = ("😀😀", lager «010» 2)`}, c.shownDiagnostics("exports.lp"))
	c.edit("exports.lp", "010", "10")
	c.settle()
	assert.Empty(t, c.diagnostics["exports.lp"])

	c.save("shop.go", strings.ReplaceAll(shop["shop.go"], "Price", "Cost"))
	c.send(object{"method": "workspace/didChangeWatchedFiles", "params": object{}})
	c.settle()
	assert.Equal(t, []string{"1 review.lp: total = 0 then total + order.«Price»,"}, c.shownDiagnostics("review.lp"))
	for _, name := range []string{"review.lp", "exports.lp"} {
		c.send(object{"method": "textDocument/didClose", "params": object{"textDocument": c.document(name)}})
	}
	c.settle()
	assert.Empty(t, c.diagnostics["review.lp"])
}

func TestAGenerateLineSaysWhatAProgramIs(t *testing.T) {
	c := newClient(t, map[string]string{
		"a.lp": "def step = 1\r\ndef a = b\r\n", "b.lp": "def step = 2\ndef b = 3",
		"all.go": "package all\n\n//go:generate go tool lplus build a.lp\n//go:generate go tool lplus build b.lp --naive\n",
	})
	c.open("a.lp")
	assert.Equal(t, []string{"1 a.lp: def a = «b»"}, c.shownDiagnostics("a.lp"))
}

func TestHoverAndDefinition(t *testing.T) {
	c := openShop(t)
	c.edit("review.lp", "def larger", "def broken = (1 +\ndef wrong = true + 1\ndef larger")
	for _, want := range [][4]string{
		{"exports.lp", "rev‸iew.", "lp\nreview : Orders -> {total: int, free: int, root: []float64}\n```\n\nreview goes over the orders.", "review.lp: def «review» (orders: Orders) ="},
		{"exports.lp", "review.total‸", "total : Orders -> int\n```\n\ntotal is what they come to.", "review.lp: «total» = 0 then total + order.Price,"},
		{"exports.lp", "‸larger", "larger : [T: Ordered] T -> T -> T", "review.lp: def «larger»[T: Ordered] (a b: T) = max a b"},
		{"exports.lp", "‸Orders", "type Orders = []Order", "review.lp: type «Orders» = []Order"},
		{"review.lp", "float64 ‸total'", "total' : int", "review.lp: «total» = 0 then total + order.Price,"},
		{"review.lp", "else ‸free", "free : int\n```\n\nhow many cost nothing", "review.lp: «free» = 0"},
		{"review.lp", "_, ‸order", "order : Order", "review.lp: for _, «order» :="},
		{"review.lp", "b: ‸T", "type T", "review.lp: def larger[«T»"},
		{"review.lp", ".‸Price", "go\nfield Price int\n```\n\nPrice is in cents.", "shop.go: «Price» int"},
		{"review.lp", ".‸IsFree", "func (Order).IsFree() bool", "shop.go: func (o Order) «IsFree»()"},
		{"review.lp", "[]‸Order", "type Order struct", "shop.go: type «Order» struct"},
		{"review.lp", ".‸Sqrt", "func Sqrt(x float64) float64\n```\n\nSqrt returns", "sqrt.go: func «Sqrt»("},
	} {
		var got hover
		var found []location
		c.ask("hover", want[0], want[1], &got)
		assert.Contains(t, got.Contents.Value, want[2], want[1])
		if c.ask("definition", want[0], want[1], &found); assert.Len(t, found, 1, want[1]) {
			assert.Contains(t, c.shown(found[0]), want[3])
		}
	}
}

func TestReferences(t *testing.T) {
	c := openShop(t)
	var found []location
	var shown []string
	c.ask("references", "review.lp", "then ‸total", &found)
	for _, l := range found {
		shown = append(shown, c.shown(l))
	}
	assert.Equal(t, []string{
		"review.lp: «total» = 0 then total + order.Price,", "exports.lp: export def total : Orders -> int = review.«total»",
		"review.lp: total = 0 then «total» + order.Price,", "review.lp: root = each math.Sqrt (float64 «total'»),",
	}, shown)
}

func TestCompletion(t *testing.T) {
	c := openShop(t)
	for typed, want := range map[string]string{
		"def f (o: Order) = o.‸":                                         "=IsFree Price note",
		"def f (o: Order) = (if o.Pr‸":                                   "=IsFree Price note",
		"def f (o: Order) = let p = max 1 (o.‸":                          "=IsFree Price note",
		"def f (os: Orders) = for _, o := range os with {n = 0 then o.‸": "=IsFree Price note",
		"def f = review.‸":                                               "=free root total",
		"def f (p: (int, {a: int})) = p.2.‸ + 1":                         "=a",
		"def f = math.‸":                                                 "Sqrt Pi !review !sqrt !def",
		"def f (count: int) = let twice = 2 * count in tw‸":              "twice count review smile len math Order float64 if !order",
		"def f (o: Or‸":                                                  "Order Orders int math !review",
		"def f (first: int) (second: int) : int -> = = first + s‸":       "second first review",
		"// a comment‸":                                                  "=",
		"def f = \"a string‸\"":                                          "=",
	} {
		text := strings.Replace(typed, "‸", "", 1) + "\ndef larger"
		c.edit("review.lp", "def larger", text)
		var items []completionItem
		var labels []string
		c.ask("completion", "review.lp", typed, &items)
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		if all, isExact := strings.CutPrefix(want, "="); isExact {
			assert.Equal(t, all, strings.Join(labels, " "), typed)
		} else {
			for _, label := range strings.Fields(want) {
				name, isAbsent := strings.CutPrefix(label, "!")
				assert.Equal(t, !isAbsent, slices.Contains(labels, name), "%s in %s", name, typed)
			}
		}
		c.edit("review.lp", text, "def larger")
	}
}

func TestSymbolsAndFormatting(t *testing.T) {
	c := openShop(t)
	var symbols []documentSymbol
	var edits []textEdit
	c.ask("documentSymbol", "review.lp", "", &symbols)
	require.Len(t, symbols, 3)
	assert.Equal(t, documentSymbol{"larger", "[T: Ordered] T -> T -> T", functionSymbol, span{position{14, 0}, position{14, 41}}, span{position{14, 4}, position{14, 10}}}, symbols[2])
	c.edit("exports.lp", "smile =", "smile   =")
	c.ask("formatting", "exports.lp", "", &edits)
	assert.Equal(t, []textEdit{{span{End: position{3, 0}}, shop["exports.lp"]}}, edits)
	c.edit("exports.lp", "2)", "2")
	c.ask("formatting", "exports.lp", "", &edits)
	assert.Empty(t, edits)
}

func TestTheCursorOnAnExportFadesWhatItCuts(t *testing.T) {
	c := openShop(t)
	c.ask("documentHighlight", "exports.lp", "def ‸total", new(any))
	if len(c.diagnostics["review.lp"]) == 0 {
		c.await(func(message) bool { return len(c.diagnostics["review.lp"]) > 0 })
	}
	assert.Equal(t, []string{
		"4 review.lp: «free = 0 then if order.IsFree() then free + 1 else free,» // how many cost nothing",
		"4 review.lp: «root = each math.Sqrt (float64 total'),»",
		"4 review.lp: «def larger[T: Ordered] (a b: T) = max a b»",
	}, c.shownDiagnostics("review.lp"))
	assert.Equal(t, []int{unnecessaryTag}, c.diagnostics["review.lp"][0].Tags)
	c.ask("hover", "exports.lp", "‸smile", new(any))
	assert.NotEmpty(t, c.diagnostics["review.lp"])
	c.ask("documentHighlight", "exports.lp", "‸smile", new(any))
	assert.Empty(t, c.diagnostics["review.lp"])
}

func TestMalformedMessages(t *testing.T) {
	c := newClient(t, map[string]string{"a.lp": "def a = 1"})
	c.open("a.lp")
	uri := c.document("a.lp")["uri"].(string)
	for text, code := range map[string]int{
		framed(`{"id": 1, "meth`): -32700, framed(""): -32700, framed("\xff\xfe"): -32700, "Content-Length: 3\r\n\r\n{\"id\": 1}": -32700,
		framed(`[]`): -32600, framed(`null`): -32600, framed(`{"id": {}, "method": "shutdown"}`): -32600, framed(`{"id": 7, "method": 5}`): -32600,
		framed(`{"id": "x", "method": "dance"}`):                                       -32601,
		framed(`{"id": 7, "method": "textDocument/hover", "params": {"position": 5}}`): -32602,
		"noise\n\n": 0, "Content-Length: -5\r\n\r\n": 0, "Content-Length: 99999999999999999999\r\n\r\n{}": 0, strings.Repeat("x", 200_000) + "\n": 0,
		framed(`{"id": 900, "result": null}`): 0, framed(`{"method": "textDocument/didChange"}`): 0, framed(`{"method": "$/cancelRequest", "params": {"id": 1}}`): 0,
		framed(`{"method": "textDocument/didChange", "params": {"textDocument": {"uri": "` + uri + `"}, "contentChanges": [{"range": {"start": {"line": 9, "character": 9}, "end": {"line": 9, "character": -1}}, "text": " "}]}}`): 0,
	} {
		_, err := io.WriteString(c.in, text)
		require.NoError(t, err)
		if code != 0 {
			assert.Equal(t, code, c.await(func(m message) bool { return m.Error != nil }).Error.Code, text)
		}
		var got hover
		c.ask("hover", "a.lp", "def ‸a", &got)
		assert.Contains(t, got.Contents.Value, "a : Nat", "%.100s", text)
	}
	c.call("shutdown", nil, new(any))
	c.send(object{"method": "exit"})
	assert.NoError(t, <-c.ended)
}

// Every request is made at every place of a file that is being typed.
func TestNoRequestFailsOnAnUnfinishedFile(t *testing.T) {
	t.Parallel()
	const whole = "// é\ntype P = {a: int}\ndef f[T] (p: P) (x: T) = let {a} = p in for i := range a with {n = 0 then n + i}\nexport def g : int = (f {a = 1} \"😀\").n"
	c := newClient(t, map[string]string{"a.lp": ""})
	c.open("a.lp")
	for end := range whole + " " {
		c.edit("a.lp", c.texts["a.lp"], whole[:end])
		for method := range methods {
			if name, ok := strings.CutPrefix(method, "textDocument/"); ok && !strings.HasPrefix(name, "did") {
				c.ask(name, "a.lp", whole[:end]+"‸", new(any))
				c.ask(name, "a.lp", strings.ToValidUTF8(whole[:end*7%(end+1)/2], "")+"‸", new(any))
			}
		}
	}
	assert.Equal(t, 0, len(slices.DeleteFunc(c.diagnostics["a.lp"], func(d diagnostic) bool { return d.Severity == hintSeverity })))
}
