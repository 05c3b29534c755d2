import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { explainPage, launch, root, scrollsSideways, watchedPage } from "./browser.js";

const browser = await launch();
const folder = mkdtempSync(path.join(tmpdir(), "explain"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function open(source, options) {
  const file = path.join(folder, "page.html");
  writeFileSync(file, explainPage(source));
  const watched = await watchedPage(browser, pathToFileURL(file).href, options);
  await watched.page.goto(pathToFileURL(file).href);
  return watched;
}

const isCut = (page, text) => page.locator(".line", { hasText: text }).first().locator("span").first().evaluate((word) => word.classList.contains("cut"));

test("picking an export changes what is grey, the costs and the Go", async () => {
  const { page, troubles } = await open("examples/latency");
  const lines = await page.locator(".line").allTextContents();
  assert.equal(lines.join("\n") + "\n", readFileSync(path.join(root, "examples/latency/latency.lp"), "utf8"));
  assert.deepEqual([await isCut(page, "peak = xs[0]"), await isCut(page, "trend = each")], [false, true]);
  assert.equal(await page.locator(".cost:visible").count(), 0);
  assert.match(await page.locator("pre:visible").innerText(), /func Peak\(/);

  await page.locator(".picker").getByText("trend").click();
  assert.deepEqual([await isCut(page, "peak = xs[0]"), await isCut(page, "trend = each")], [true, false]);
  assert.match(await page.locator(".cost:visible").innerText(), /^allocation/);
  assert.match(await page.locator("pre:visible").innerText(), /func Trend\(/);

  await page.keyboard.press("ArrowLeft");
  assert.match(await page.locator("pre:visible").innerText(), /func Mean\(/);
  assert.deepEqual(troubles, []);
});

test("source text stays text, and fits a phone", async () => {
  const markup = "</code></script><script>alert(1)</script><img src=x onerror=alert(2)>&amp;";
  const source = path.join(folder, "<b>&.lp");
  writeFileSync(source, `// ${markup}\nexport def text : string = "${markup}"\n`);
  const { page, troubles } = await open(source, { viewport: { width: 360, height: 700 } });
  assert.equal(await page.locator(".line").first().textContent(), `// ${markup}`);
  assert.ok((await page.locator("pre").textContent()).includes(markup));
  assert.match(await page.locator("h1").textContent(), /<b>&\.lp$/);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await scrollsSideways(page), false);
  assert.deepEqual(troubles, []);
});

test("without scripts it shows the first export", async () => {
  const { page } = await open("examples/latency", { javaScriptEnabled: false });
  assert.match(await page.locator("pre:visible").innerText(), /func Peak\(/);
  assert.ok((await page.locator(".cut").allTextContents()).includes("spread"));
});
