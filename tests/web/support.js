// Drives the built page as a user would.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

export const TOP = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD = process.env.WORDMARK_BUILD ?? join(TOP, "build");
export const PAGE = join(BUILD, "wordmark.html");
export const ADDRESS = pathToFileURL(PAGE).href;
export const LAPTOP = { width: 1366, height: 768 };
export const PROJECTOR = { width: 1920, height: 1080 };
export const PHONE = { width: 390, height: 780 };

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export function findProgram(...names) {
  const script = names.map((name) => `command -v ${name}`).join(" || ");
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).trim();
}

export function launch() {
  return chromium.launch({ executablePath: findProgram("chromium", "chromium-browser") });
}

export function fileOf(path, name = basename(path)) {
  return { name, buffer: readFileSync(resolve(TOP, path)) };
}

export function textOf(path) {
  return readFileSync(resolve(TOP, path), "utf8");
}

/** This follows docs/browser.md, and shares no code with the page. */
export function linkTo(work) {
  return `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;
}

/** Runs the desktop's wordmark. */
export function wordmark(folder, words, options = {}) {
  const settings = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, ...options };
  return spawnSync(join(BUILD, "wordmark"), words, settings);
}

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "wordmark-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

export class Tab {
  constructor(page) {
    this.page = page;
  }

  static async open(context, fragment = "") {
    const tab = new Tab(await context.newPage());
    await tab.page.goto(ADDRESS + fragment);
    await tab.ready();
    return tab;
  }

  async ready() {
    await this.page.waitForSelector("body:not([aria-busy])");
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** Follows a link in the tab that is open. */
  async follow(fragment) {
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
    await this.page.waitForFunction(() => location.hash === "");
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async click(selector) {
    await this.page.click(selector);
  }

  async show(pane) {
    await this.click(`#${pane}-tab`);
  }

  text(selector) {
    return this.page.locator(selector).first().innerText();
  }

  /** Waits until `read` gives what is wanted: a match for a pattern, or else an equal value. */
  async until(read, wanted, seconds = 20) {
    const check = wanted instanceof RegExp ? assert.match : assert.deepEqual;
    for (const deadline = Date.now() + seconds * 1000; ;) {
      try {
        return check(await read(), wanted);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
      await new Promise((done) => setTimeout(done, 20));
    }
  }

  sees(selector, wanted, seconds) {
    return this.until(() => this.text(selector), wanted, seconds);
  }

  async run(ending = /^Halt/) {
    await this.click("#run");
    await this.sees("#status", ending, 120);
  }

  async write(text, pane = "source") {
    await this.show(pane);
    await this.page.locator(`#${pane} .cm-content`).focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async lines(pane = "source") {
    return (await this.page.locator(`#${pane} .cm-line`).allTextContents()).join("\n");
  }

  async command(line) {
    await this.show("prompt");
    await this.page.fill("#prompt-line", line);
    await this.page.keyboard.press("Enter");
  }

  async openFiles(...files) {
    const typed = files.map((file) => ({ mimeType: "application/octet-stream", ...file }));
    await this.page.setInputFiles("#open-picker", typed);
    await this.page.waitForFunction(() => document.getElementById("open-picker").value === "");
  }

  async download(what) {
    await this.press("Download");
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.locator("#download-list button", { hasText: what }).click(),
    ]);
    return readFileSync(await download.path());
  }

  async printout() {
    return (await this.download("The printout")).toString();
  }

  async shareLink() {
    await this.press("Share");
    const link = await this.page.inputValue("#share-link");
    await this.page.keyboard.press("Escape");
    return link.slice(link.indexOf("#"));
  }

  async assertAccessible() {
    await this.page.evaluate(AXE);
    const { violations } = await this.page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const found = serious.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
    assert.deepEqual(found, []);
  }
}
