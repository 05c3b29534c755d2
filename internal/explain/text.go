package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// WordsRemark is said of an export that tries words.
const WordsRemark = "Its numbers are machine words. If one passes 64 bits, exact numbers take over, which allocate and may take thunks."

// WriteText writes the report for a terminal. With colour, what is cut is dim, and without, it has marks.
func (r *Report) WriteText(out io.Writer, colour bool) error {
	var text strings.Builder
	for i, export := range r.Exports {
		if i > 0 {
			text.WriteString("\n")
		}
		fmt.Fprintf(&text, "%s → %s, at %s:%d\n", export.Name, export.GoName, source.Printable(export.File), export.Line)
		for _, file := range r.Files {
			writeSource(&text, file, export, colour, len(r.Files) > 1)
		}
		fmt.Fprintf(&text, "\nrules   %s\npasses  %s\n", listed(export.Rules), listed(export.Passes))
		heading := "costs   "
		for _, cost := range export.Costs {
			fmt.Fprintf(&text, "%s%s:%d:%d: %s: %s\n", heading, source.Printable(cost.File), cost.Line, cost.Column, cost.Kind, source.Printable(cost.Cause))
			heading = "        "
		}
		if len(export.Costs) == 0 {
			text.WriteString(heading + "none\n")
		}
		if export.TriesWords {
			text.WriteString("        " + WordsRemark + "\n")
		}
	}
	_, err := io.WriteString(out, text.String())
	return err
}

func listed(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return strings.Join(names, ", ")
}

// line is one of a file, and what an export makes of it.
type line struct {
	text string
	// cut has the start and the end of each part that is cut.
	cut      [][2]int
	isUnused bool // it is in a declaration that is cut whole
}

func linesOf(file File, export Export) []line {
	var lines []line
	cuts, start := slices.DeleteFunc(slices.Clone(export.Cut), func(cut Cut) bool { return cut.File != file.Name }), 0
	for text := range strings.Lines(file.Text) {
		l := line{text: strings.TrimRight(text, " \t\n")}
		for len(cuts) > 0 && cuts[0].EndOffset <= start {
			cuts = cuts[1:]
		}
		indent := len(l.text) - len(strings.TrimLeft(l.text, " \t"))
		for _, cut := range cuts {
			if cut.Offset >= start+len(text) {
				break
			}
			l.cut = append(l.cut, [2]int{max(cut.Offset-start, indent), min(cut.EndOffset-start, len(l.text))})
			l.isUnused = cut.IsDeclaration && l.isAllCut()
		}
		lines, start = append(lines, l), start+len(text)
	}
	return lines
}

// isAllCut reports whether no code is left of a line that has a cut.
func (l line) isAllCut() bool {
	left, from := "", 0
	for _, cut := range l.cut {
		left, from = left+l.text[from:cut[0]], cut[1]
	}
	left = strings.TrimSpace(left + l.text[from:])
	return l.cut != nil && (left == "" || strings.HasPrefix(left, "//"))
}

func (l line) marked(before, after string) string {
	var text strings.Builder
	from := 0
	for _, cut := range l.cut {
		text.WriteString(source.Printable(l.text[from:cut[0]]) + before + source.Printable(l.text[cut[0]:cut[1]]) + after)
		from = cut[1]
	}
	return text.String() + source.Printable(l.text[from:])
}

// writeSource puts one line in place of each run of declarations that the export does not use.
func writeSource(out *strings.Builder, file File, export Export, colour, withName bool) {
	lines, dim, plain := linesOf(file, export), "", ""
	if colour {
		dim, plain = "\x1b[2m", "\x1b[0m"
	}
	if out.WriteString("\n"); withName {
		fmt.Fprintf(out, "%s\n", source.Printable(file.Name))
	}
	width := len(fmt.Sprint(len(lines)))
	for i := 0; i < len(lines); i++ {
		l, mark := lines[i], " "
		if slices.ContainsFunc(export.Costs, func(cost Cost) bool { return cost.File == file.Name && cost.Line == i+1 }) {
			mark = "!"
		}
		var text string
		switch {
		case l.isUnused:
			last := i
			for next := i; next < len(lines) && (lines[next].isUnused || lines[next].text == ""); next++ {
				if lines[next].isUnused {
					last = next
				}
			}
			extent := ""
			if last > i {
				extent = fmt.Sprint(", to line ", last+1)
			}
			fmt.Fprintf(out, "%s%*d - … not used%s%s\n", dim, width+1, i+1, extent, plain)
			i = last
			continue
		case l.isAllCut():
			mark, text = "-", dim+source.Printable(l.text)+plain
		case colour:
			text = l.marked(dim, plain)
		default:
			text = l.marked("[-", "-]")
		}
		out.WriteString(strings.TrimRight(fmt.Sprintf("%*d %s %s", width+1, i+1, mark, text), " ") + "\n")
	}
}
