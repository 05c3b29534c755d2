import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Starts the browser that $CHROMIUM names, or else one on the PATH. */
export function launch() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => process.env.PATH.split(path.delimiter).map((dir) => path.join(dir, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"] });
}

export function explainPage(...args) {
  return execFileSync("go", ["tool", "lplus", "explain", "--html", ...args], { cwd: root, encoding: "utf8" });
}

/** Returns a page, and a list that gathers its errors, dialogs and requests beyond its own origin. */
export async function watchedPage(browser, origin, options) {
  const page = await (await browser.newContext(options)).newPage();
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("dialog", (dialog) => troubles.push(dialog.message()));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("request", (request) => request.url().startsWith(origin) || troubles.push(request.url()));
  return { page, troubles };
}

export const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
