import { Compiler } from "./compiler";
import { byId, element } from "./dom";
import { SourceEditor } from "./editor";
import { type Example, examples } from "./examples";
import { decode, encode, type Shared } from "./link";
import { Result } from "./result";
import { run } from "./run";

const pauseMilliseconds = 200;

const menu = byId("examples", HTMLSelectElement);
const expression = byId("expression", HTMLInputElement);
const status = byId("status", HTMLElement);
const allExamples = Object.values(examples).flat();
const exampleWith = (source: string) => allExamples.find((example) => example.source === source);

const compiler = new Compiler(15);
const editor = new SourceEditor(byId("source", HTMLElement), { edit: noteEdit, run: () => runAs("evaluate") });
const result = new Result(editor, saveInLink);

let pause: number | undefined;
let isExplaining = false;

function runAs(action: Example["action"]): void {
  void run(action, editor.text, expression.value);
}

function noteEdit(): void {
  document.body.ariaBusy = "true";
  status.textContent = "";
  menu.value = exampleWith(editor.text)?.title ?? "";
  clearTimeout(pause);
  pause = setTimeout(() => {
    void saveInLink();
    void explain();
  }, pauseMilliseconds);
}

/** Edits that come meanwhile wait for the reply, since a new worker would take longer to start. */
async function explain(): Promise<void> {
  if (isExplaining) return;
  isExplaining = true;
  const source = editor.text;
  const reply = await compiler.ask({ action: "explain", source });
  isExplaining = false;
  if (source !== editor.text) return explain();
  if (reply) result.show(source, reply);
  document.body.ariaBusy = "false";
}

/** The address always has the program, so a reload loses nothing. */
async function saveInLink(): Promise<void> {
  history.replaceState(null, "", "#" + (await encode({ source: editor.text, expression: expression.value, picked: result.picked })));
}

function open(shared: Shared, action: Example["action"]): void {
  [editor.text, expression.value, result.picked] = [shared.source, shared.expression, shared.picked];
  noteEdit(); // also when an empty text stays empty
  runAs(action);
}

async function openLink(): Promise<void> {
  try {
    const shared = location.hash.length > 1 ? await decode(location.hash.slice(1)) : allExamples[0];
    open(shared, exampleWith(shared.source)?.action ?? "evaluate");
  } catch {
    if (editor.text === "") open(allExamples[0], "evaluate");
    status.textContent = "That link is damaged or cut short, so its program could not be read.";
  }
}

for (const [label, group] of Object.entries(examples)) {
  menu.append(element("optgroup", { label }, ...group.map((example) => element("option", {}, example.title))));
}
menu.onchange = () => {
  const example = allExamples.find(({ title }) => title === menu.value);
  if (example) open(example, example.action);
};
expression.onchange = saveInLink;
byId("run", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  runAs("evaluate");
};
byId("trace", HTMLButtonElement).onclick = () => runAs("trace");
byId("share", HTMLButtonElement).onclick = async () => {
  await saveInLink();
  try {
    await navigator.clipboard.writeText(location.href);
    status.textContent = "The link is copied.";
  } catch {
    status.textContent = "The link is in the address bar.";
  }
};
onhashchange = openLink;
void openLink();
