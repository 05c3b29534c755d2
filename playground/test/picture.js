// Makes the README's picture.
import path from "node:path";
import { explainPage, launch, root } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1370, height: 433 }, deviceScaleFactor: 1.5 });
await page.setContent(explainPage("examples/latency/latency.lp"));
await page.screenshot({ path: path.join(root, "docs", "explain.png") });
await browser.close();
