import { byId, element } from "./dom";
import { goView, type SourceEditor } from "./editor";
import type { Export, Place, Reply } from "./protocol";

const picker = byId("picker", HTMLElement);
const result = byId("result", HTMLElement);
const messages = byId("messages", HTMLElement);
const facts = byId("facts", HTMLElement);
const goName = byId("go-name", HTMLElement);
const setGo = goView(byId("go", HTMLElement));

/** The explain view: the exports to pick from, and for the picked one its cuts, costs and Go. */
export class Result {
  picked = "";
  private reply: Reply = {};
  /** The text that the reply is about. */
  private source = "";

  constructor(private readonly editor: SourceEditor, private readonly onPick: () => void) {}

  show(source: string, reply: Reply): void {
    const faults = reply.faults ?? [];
    this.editor.showFaults(faults);
    messages.replaceChildren(...faults.map((fault) => element("p", { className: fault.severity }, this.linkTo(fault), " ", fault.message)));
    if (reply.error && !faults.some((fault) => fault.severity === "error")) messages.append(element("p", { className: "error" }, reply.error));
    // While there is an error, the last good Go stays in sight.
    result.classList.toggle("stale", !!reply.error);
    if (reply.error) return this.editor.showExport();
    if (!reply.report) messages.append(element("p", {}, "There is no Go, since no definition is an ", element("code", {}, "export def"), "."));
    [this.source, this.reply] = [source, reply];
    const names = reply.report?.exports.map((one) => one.name) ?? [];
    const choices = names.length > 0 ? ["", ...names] : [];
    picker.replaceChildren(...choices.map((name) => this.choice(name, name === (this.shown?.name ?? ""))));
    this.showPicked();
  }

  private get shown(): Export | undefined {
    return this.reply.report?.exports.find((one) => one.name === this.picked);
  }

  private choice(name: string, checked: boolean): HTMLElement {
    const onchange = () => {
      this.picked = name;
      this.showPicked();
      this.editor.revealKept();
      this.onPick();
    };
    return element("label", {}, element("input", { type: "radio", name: "export", value: name, checked, onchange }), element("span", {}, name || "whole file"));
  }

  private linkTo({ line, column }: Place): HTMLElement {
    return element("button", { className: "link", onclick: () => this.editor.goTo(line, column) }, `line ${line}`);
  }

  private showPicked(): void {
    const { shown, reply } = this;
    this.editor.showExport(this.source === this.editor.text ? shown : undefined);
    setGo((shown?.go ?? reply.report?.go ?? "").trimEnd());
    goName.textContent = shown?.goName ?? "";
    facts.hidden = !shown;
    if (!shown) return;
    const costs = shown.costs.map((cost) => element("p", {}, this.linkTo(cost), " ", element("b", {}, cost.kind), " ", cost.cause));
    if (costs.length === 0) costs.push(element("p", {}, "No allocation, thunk, recursion or second pass."));
    if (shown.triesWords) costs.push(element("p", {}, reply.wordsRemark ?? ""));
    const chips = (names: string[]) => (names.length > 0 ? names.flatMap((name) => [element("span", { className: "chip" }, name), " "]) : ["None"]);
    const rows = { Costs: costs, Rules: chips(shown.rules), Passes: chips(shown.passes) };
    facts.replaceChildren(...Object.entries(rows).flatMap(([title, parts]) => [element("dt", {}, title), element("dd", {}, ...parts)]));
  }
}
