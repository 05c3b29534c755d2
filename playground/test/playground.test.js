import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { launch, root, scrollsSideways, watchedPage } from "./browser.js";

// `go run` would leave its child running when it is killed.
const folder = mkdtempSync(path.join(tmpdir(), "playground"));
execFileSync("go", ["build", "-o", folder, "./playground"], { cwd: root });
const server = spawn(path.join(folder, "playground"), ["-port", "0"], { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
const [address] = await Promise.race([once(createInterface(server.stdout), "line"), once(server, "exit")]);
after(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});
assert.match(String(address), /^http:\/\/127\.0\.0\.1:\d+\/$/);

const browser = await launch();
after(() => browser.close());
const { page, troubles } = await watchedPage(browser, address, { permissions: ["clipboard-read", "clipboard-write"] });
page.setDefaultTimeout(60_000);
await page.goto(address);

const settled = (on = page) => on.waitForSelector('body[aria-busy="false"] #output[aria-busy="false"]');
const textOf = (selector, on = page) => on.locator(selector).innerText();
const grey = async () => (await page.locator("#source .cut").allTextContents()).join("");
const press = (name) => page.getByRole("button", { name }).click();

async function type(source) {
  await page.getByLabel("Source").press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  await settled();
}

async function answerTo(expression, button = "Evaluate") {
  await page.getByLabel("Expression").fill(expression);
  await press(button);
  await settled();
  return textOf("#output");
}

test("it opens on an example, explained and evaluated", async () => {
  await settled();
  assert.match(await textOf("#go"), /func Peak\(/);
  assert.match(await grey(), /trend = each/);
  assert.doesNotMatch(await grey(), /max peak x/);
  assert.match(await textOf("#output"), /peak = 950\.0/);
  await page.locator("#picker").getByText("trend").click();
  assert.match(await grey(), /max peak x/);
  assert.match(await textOf("#source .cost"), /^allocation/);
  await page.locator("#picker").getByText("whole file").click();
  assert.equal(await grey(), "");
  assert.match(await textOf("#go"), /package play/);
});

test("every example checks and runs", async () => {
  const titles = await page.locator("#examples optgroup option").allTextContents();
  assert.ok(titles.length > 10);
  for (const title of titles.reverse()) {
    await page.getByLabel("Example").selectOption(title);
    await settled();
    assert.deepEqual(await page.locator(".error").allTextContents(), [], title);
    assert.notEqual(await textOf("#output"), "", title);
  }
});

test("an error is marked as it is typed, at its place", async () => {
  await type('export def size : int = len "😀😀" + lenght "x"');
  assert.equal(await textOf(".cm-lintRange-error"), "lenght");
  assert.match(await textOf("#messages"), /line 1 .*"lenght"/);
  await type('export def size : int = len "😀😀" + len "<b>"');
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  assert.equal(await answerTo("size"), "11");
  assert.match(await answerTo("size +"), /^expression:1:7: /);
});

test("math is imported, compiled and evaluated", async () => {
  await type('import "math"\nexport def side (a b: float64) : float64 = math.Sqrt (a * a + b * b)');
  assert.match(await textOf("#go"), /math\.Sqrt\(/);
  assert.equal(await answerTo("(side 3 4, math.Frexp 8, math.Pi)"), "(5.0, (0.5, 4), 3.141592653589793)");
  await type('import "os"');
  assert.match(await textOf("#messages"), /the playground has only .*math/);
});

test("a trace shows each rule and its redex", async () => {
  await type("def first (b: Bool) (n: Nat) = n");
  await answerTo("(\\b: Bool. \\n: Nat. n) 7 true", "Trace");
  assert.deepEqual(await page.locator(".step b").allTextContents(), ["dβ", "β", "β", "="]);
  assert.equal(await page.locator(".step mark").last().textContent(), "(\\n: Nat. n) 7");
  await type("def grow (n: Nat) : Nat = 1 + grow n");
  await answerTo("grow 1", "Trace");
  assert.match(await textOf("#output .error"), /500 steps/);
  assert.equal(await page.locator(".step").count(), 501);
});

test("a deep recursion ends, and a runaway is stopped while the page lives on", async () => {
  await type("def sum (n: Nat) : Nat = ifZ n 0 (n + sum (n - 1))\ndef spin = (with {n = 0 then n + 1} while true).n");
  assert.equal(await answerTo("sum 50000"), "1250025000");
  assert.match(await answerTo("spin"), /^Stopped after 5 seconds/);
  assert.match(await answerTo("let rec up (n: Nat) : Nat = 1 + up (n + 1) in up 0"), /^Stopped|depth limit/);
  await page.getByLabel("Expression").fill("spin");
  await press("Evaluate");
  await press("Stop");
  assert.equal(await textOf("#output"), "Stopped.");
  assert.equal(await answerTo("sum 4"), "10");
});

test("a link carries the program, and a damaged one says so", async () => {
  await type("// λ <b>😀\nexport def one : Nat = 1\nexport def two : Nat = 2");
  await page.locator("#picker").getByText("two").click();
  await answerTo("one + two");
  await press("Copy link");
  await page.getByText("The link is copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const { page: other } = await watchedPage(browser, address, { viewport: { width: 360, height: 700 } });
  await other.goto(link);
  await settled(other);
  assert.match(await textOf("#source", other), /\/\/ λ <b>😀/);
  assert.deepEqual([await textOf("#output", other), await textOf("#go-name", other)], ["3", "Two"]);
  assert.equal(await scrollsSideways(other), false);
  await other.goto(link.slice(0, -9));
  await other.getByText("damaged").waitFor();
  assert.match(await textOf("#source", other), /def two/);
});

test("the page had no error, and asked no other host", () => assert.deepEqual(troubles, []));
