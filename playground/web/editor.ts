import { go } from "@codemirror/lang-go";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, Prec, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import { element } from "./dom";
import { colours, lambdaplus } from "./language";
import type { Cost, Export, Fault } from "./protocol";

/** The compiler counts characters, and CodeMirror counts UTF-16 units. */
function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  return from + [...text].slice(0, column - 1).join("").length;
}

class CostNote extends WidgetType {
  constructor(private readonly cost: Cost) {
    super();
  }

  toDOM(): HTMLElement {
    // The outer element holds the margins, which CodeMirror would not measure.
    return element("div", { className: "note" }, element("p", { className: "cost" }, element("b", {}, this.cost.kind), " ", this.cost.cause));
  }
}

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setMarks))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The source, with its faults and what an export cuts. */
export class SourceEditor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, on: { edit(): void; run(): void }) {
    this.view = new EditorView({
      parent,
      extensions: [
        Prec.high(keymap.of([{ key: "Mod-Enter", run: () => (on.run(), true) }])),
        minimalSetup, lineNumbers(), lintGutter(), bracketMatching(), EditorView.lineWrapping, lambdaplus, colours, marks,
        EditorView.contentAttributes.of({ "aria-label": "Source" }),
        EditorView.updateListener.of((update) => update.docChanged && on.edit()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      effects: setMarks.of(Decoration.none),
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: offsetOf(this.view.state.doc, line, column) }, scrollIntoView: true });
    this.view.focus();
  }

  /** Scrolls to the first line of code that is not cut. */
  revealKept(): void {
    const { state } = this.view;
    for (let number = 1; number <= state.doc.lines; number++) {
      const { from, text } = state.doc.line(number);
      let isKept = !/^\s*(\/\/|$)/.test(text);
      state.field(marks).between(from, from, () => void (isKept = false));
      if (isKept) return this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: "start", yMargin: 80 }) });
    }
  }

  showFaults(faults: Fault[]): void {
    const { state } = this.view;
    const diagnostics = faults.map(({ line, column, severity, message }) => {
      const from = offsetOf(state.doc, line, column);
      return { from, to: Math.max(state.wordAt(from)?.to ?? 0, offsetOf(state.doc, line, column + 1)), severity, message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  showExport(shown?: Export): void {
    const { doc } = this.view.state;
    const cuts = (shown?.cut ?? []).map((cut) => {
      const end = offsetOf(doc, cut.endLine, cut.endColumn);
      // A comment fades with the code that it follows.
      const comment = /^\s*\/\/.*/.exec(doc.sliceString(end, doc.lineAt(end).to))?.[0] ?? "";
      return Decoration.mark({ class: "cut" }).range(offsetOf(doc, cut.line, cut.column), end + comment.length);
    });
    const costs = (shown?.costs ?? []).map((cost) => Decoration.widget({ widget: new CostNote(cost), block: true, side: 1 }).range(doc.line(cost.line).to));
    this.view.dispatch({ effects: setMarks.of(Decoration.set([...cuts, ...costs], true)) });
  }
}

/** Returns the function that sets the text of a new, read-only view. */
export function goView(parent: HTMLElement): (text: string) => void {
  const view = new EditorView({
    parent,
    extensions: [go(), colours, EditorState.readOnly.of(true), EditorView.contentAttributes.of({ "aria-label": "Generated Go" })],
  });
  return (insert) => {
    if (insert !== view.state.doc.toString()) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
  };
}
