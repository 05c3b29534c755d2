package lsp

// This file has the parts of the protocol that the server uses, under the names that it gives them.

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

// params has those of every method.
type params struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
	Position       position        `json:"position"`
	Range          span            `json:"range"`
	Context        struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
	Query string `json:"query"`
}

// contentChange replaces the whole text if it has no range.
type contentChange struct {
	Range *span  `json:"range"`
	Text  string `json:"text"`
}

const capabilities = `{
	"serverInfo": {"name": "lplus"},
	"capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 2, "save": {}},
		"completionProvider": {"triggerCharacters": ["."]},
		"hoverProvider": true,
		"definitionProvider": true,
		"referencesProvider": true,
		"documentHighlightProvider": true,
		"codeActionProvider": true,
		"documentSymbolProvider": true,
		"workspaceSymbolProvider": true,
		"documentFormattingProvider": true
	}
}`

const serverNotInitialized = -32002

type publishedDiagnostics struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	Range    span   `json:"range"`
	Severity int    `json:"severity"`
	Source   string `json:"source"`
	Message  string `json:"message"`
	Tags     []int  `json:"tags,omitempty"`
}

const (
	errorSeverity   = 1
	warningSeverity = 2
	hintSeverity    = 4
	unnecessaryTag  = 1
)

type hover struct {
	Contents markup `json:"contents"`
	Range    span   `json:"range"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type highlight struct {
	Range span `json:"range"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type completionItem struct {
	Label    string   `json:"label"`
	Kind     int      `json:"kind"`
	Detail   string   `json:"detail,omitempty"`
	TextEdit textEdit `json:"textEdit"`
}

const (
	methodItem   = 2
	functionItem = 3
	fieldItem    = 5
	variableItem = 6
	classItem    = 7
	keywordItem  = 14
	constantItem = 21
)

type documentSymbol struct {
	Name           string `json:"name"`
	Detail         string `json:"detail,omitempty"`
	Kind           int    `json:"kind"`
	Range          span   `json:"range"`
	SelectionRange span   `json:"selectionRange"`
}

type symbolInformation struct {
	Name     string   `json:"name"`
	Kind     int      `json:"kind"`
	Location location `json:"location"`
}

const (
	classSymbol    = 5
	functionSymbol = 12
	constantSymbol = 14
)
