import { Compiler } from "./compiler";
import { byId, element } from "./dom";
import type { Example } from "./examples";

const output = byId("output", HTMLElement);
const stopButton = byId("stop", HTMLButtonElement);

// It has a worker to itself, so that the source is still checked while a program runs away.
const compiler = new Compiler(5);

/** A step is a rule, then a term with its redex between « and ». The last line is the normal form. */
function traceLine(line: string): HTMLElement {
  const [, rule, before, redex, after] = /^(\S+) +(.*?)«(.*)»(.*)$/.exec(line) ?? [];
  if (!rule) return element("div", { className: "step" }, element("b", {}, "="), element("span", {}, line));
  return element("div", { className: "step" }, element("b", {}, rule), element("span", {}, before, element("mark", {}, redex), after));
}

function show(isRunning: boolean, ...parts: (HTMLElement | string)[]): void {
  stopButton.hidden = !isRunning;
  output.setAttribute("aria-busy", String(isRunning));
  output.replaceChildren(...parts);
}

export async function run(action: Example["action"], source: string, expression: string): Promise<void> {
  if (expression.trim() === "") {
    compiler.stop();
    return show(false, element("span", { className: "comment" }, "Write an expression above."));
  }
  show(true, element("span", { className: "comment" }, "Running…"));
  const reply = await compiler.ask({ action, source, expression });
  if (!reply) return;
  const lines = reply.output?.trimEnd().split("\n") ?? [];
  const error = reply.error ? [element("div", { className: "error" }, reply.error)] : [];
  show(false, ...error, ...(action === "trace" ? lines.map(traceLine) : lines));
}

stopButton.onclick = () => {
  compiler.stop();
  show(false, element("div", { className: "error" }, "Stopped."));
};
