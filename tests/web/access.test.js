// The keyboard alone, a screen reader, small screens, and Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";
import { firefox } from "playwright-core";
import { browserTest } from "./harness.js";
import { COPY, SUM } from "./programs.js";
import { LAPTOP, PHONE, PROJECTOR, Tab, findProgram, linkTo, textOf } from "./support.js";

const PANES = [
  ["data", "prompt", "core", "punched"],
  ["setup", "tests", "fields", "tapes"],
  ["source", "messages", "typed"],
];

for (const [name, viewport, colorScheme] of [
  ["a laptop", LAPTOP, "light"],
  ["a projector", PROJECTOR, "dark"],
  ["a phone", PHONE, "light"],
]) {
  browserTest(
    `axe finds nothing serious in any view on ${name}`,
    async (open) => {
      const files = [{ name: "t.tap", use: "tape-2", writable: true }];
      const tests = [{ name: "one", cards: "A\n", printout: "B\n" }];
      const source = COPY.replace("WP", "WP\n        A    80,DONE");
      const tab = await open(linkTo({ source, data: "ONE\n", question: "Why?", files, tests }));
      assert.equal(await tab.page.getAttribute("html", "data-theme"), colorScheme);
      await tab.run(/Halt|check/);
      await tab.assertAccessible();
      await tab.press("Check");
      await tab.command("help");
      for (const panes of PANES) {
        for (const pane of panes) await tab.show(pane);
        await tab.assertAccessible();
      }
      for (const dialog of ["Programs", "Download", "Share"]) {
        await tab.press(dialog);
        await tab.assertAccessible();
        await tab.page.keyboard.press("Escape");
      }
      await tab.follow("page=docs/tutorial.md");
      await tab.assertAccessible();
      await tab.press("Front panel");
      await tab.assertAccessible();
    },
    { viewport, colorScheme },
  );
}

browserTest(
  "a phone runs a program and reads the course, with nothing off its side",
  async (open) => {
    const tab = await open();
    const width = () => tab.page.evaluate(() => document.documentElement.scrollWidth);
    await tab.page.tap("#run");
    await tab.sees("#paper", "HELLO, WORLD");
    assert.equal(await width(), PHONE.width);
    await tab.page.tap("#learn-toggle");
    await tab.page.tap("text=Start the tutorial");
    assert.equal(await width(), PHONE.width);
    await tab.page.getByRole("button", { name: "Open in the editor" }).nth(2).tap();
    await tab.page.tap("#run");
    await tab.sees("#paper", /RYE LOAF/);
  },
  { viewport: PHONE, isMobile: true, hasTouch: true },
);

browserTest(
  "the keyboard alone writes, debugs and punches, and each result is spoken",
  async (open) => {
    const tab = await open();
    const { keyboard } = tab.page;
    const tabTo = async (selector) => {
      for (
        let presses = 0;
        (await tab.page.locator(`${selector}:focus`).count()) === 0;
        presses++
      ) {
        assert.ok(presses < 150, `Tab never reaches ${selector}`);
        await keyboard.press("Escape");
        await keyboard.press("Tab");
      }
    };
    const press = async (...keys) => {
      for (const key of keys) await keyboard.press(key);
    };
    const spoken = (wanted) => tab.until(() => tab.page.textContent("#announcer"), wanted);
    await tabTo("#source .cm-content");
    await press("Control+a");
    await keyboard.insertText(SUM);
    await press("Control+Home", "ArrowDown", "ArrowDown", "ArrowDown", "F9");
    await spoken(/Breakpoint.* line 4/);
    await press("Control+Enter");
    await spoken(/Breakpoint.*Added 25.*Line 4/);
    await press("F10");
    await spoken(/Added 17.*Line 5/);
    await press("F7");
    await spoken(/Line 4/);
    await tabTo("#field-TOTAL");
    await press("Enter");
    await tab.sees("#inspector [role=status]", /APPLES,TOTAL at 0341 changed/);
    await tabTo("#fields-tab");
    await press("ArrowRight");
    await tabTo("#core-rows");
    await press("ArrowLeft");
    await tab.sees("#position", /^0375, in TOTAL, holds '2'/);
    await tabTo("#source-tab");
    await press("ArrowRight");
    await tabTo("#keypunch-keys");
    await press("Shift+Enter", "ArrowDown", "ArrowDown", "ArrowDown", "Shift+Enter");
    assert.equal(await tab.lines("data"), "A");
    await tabTo("#learn-splitter");
    await press("ArrowRight");
    assert.equal(await tab.page.getAttribute("#learn-splitter", "aria-valuenow"), "29");
  },
);

test("Firefox loads the page, runs a program and draws the panel", async (t) => {
  const executablePath = findProgram("firefox-esr", "firefox");
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath });
  t.after(() => browser.close());
  const context = await browser.newContext({ viewport: LAPTOP });
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  const tab = await Tab.open(context, "#example=cards/mandelbrot.s");
  await tab.run();
  await tab.sees("#paper-count", String(textOf("cards/mandelbrot.print").split("\n").length - 1));
  await tab.sees("#paper", /-O\*XMMMM/);
  await tab.click("#view-panel");
  const colours = await tab.page.evaluate(() => {
    const { data } = document.getElementById("panel").getContext("2d").getImageData(0, 0, 500, 700);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.ok(colours > 200);
  assert.deepEqual(faults, []);
});
