// The first minute, and writing a program.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { browserTest } from "./harness.js";
import { SUM } from "./programs.js";
import { PAGE, linkTo } from "./support.js";

test("the page is one file of under 3 MB", () => {
  assert.ok(statSync(PAGE).size < 3_000_000);
});

browserTest(
  "it opens offline on a program that Run runs",
  async (open) => {
    const tab = await open();
    await tab.sees("#status", "Ready.");
    await tab.run();
    await tab.sees("#paper", "HELLO, WORLD");
  },
  { offline: true },
);

browserTest(
  "the parts of a line are coloured, and its address and code are beside it",
  async (open) => {
    const tab = await open(
      linkTo({ source: `* a note\n${SUM.replace("CS   332", "CS   332  clear")}` }),
    );
    await tab.press("Learn");
    const texts = (selector) => tab.page.locator(selector).allTextContents();
    assert.deepEqual(await texts(".ac-comment"), ["* a note", "clear"]);
    assert.deepEqual(await texts(".ac-label"), ["START", "DONE", "APPLES", "PEARS", "TOTAL"]);
    assert.deepEqual((await texts(".ac-instruction")).slice(1, 4), ["CS", "A", "A"]);
    assert.ok((await texts(".gutter-place .cm-gutterElement")).includes("0341"));
    await tab.sees(".gutter-code", /A 368 376/);
    await tab.sees("#instruction", /0333\s*\/332\s*START +CS +332/);
    await tab.sees(".current-line", /^START:/);
  },
);

browserTest("the assembler's errors come as one types, and go when mended", async (open) => {
  const tab = await open();
  await tab.write(SUM.replace("PEARS,TOTAL", "PAERS,TOTAL"));
  await tab.sees("#messages", /Error line 4 .*PAERS.*did you mean PEARS/);
  await tab.sees(".cm-lintRange-error", "PAERS");
  await tab.run(/cannot be loaded/);
  await tab.press("line 4");
  for (let i = 0; i < 3; i++) await tab.page.keyboard.press("Delete");
  await tab.page.keyboard.type("PEA");
  await tab.sees("#messages", "No errors and no warnings.");
  await tab.run();
  await tab.sees("#paper", "    42");
});

browserTest("Enter, Tab and completion lay a statement out in its columns", async (open) => {
  const tab = await open(linkTo({ source: SUM }));
  const { keyboard } = tab.page;
  await tab.page.locator(".cm-line", { hasText: "CS   299" }).click();
  await keyboard.press("End");
  await keyboard.type("\nMORE:");
  await keyboard.press("Tab");
  await keyboard.type("MC");
  await tab.sees(".cm-tooltip-autocomplete", /MCW.*Move Characters/i);
  await keyboard.type("W");
  await keyboard.press("Tab");
  await keyboard.type("APP");
  await tab.sees(".cm-tooltip-autocomplete", /APPLES/);
  // The list takes no key in its first moment, so as not to catch one that was meant for the text.
  await tab.page.waitForTimeout(150);
  await keyboard.press("Tab");
  await keyboard.type(",TOTAL\nN: W\nNOP");
  assert.match(await tab.lines(), /\nMORE: {3}MCW {2}APPLES,TOTAL\nN: {6}W\n {8}NOP\n/);
  await tab.sees("#source .ruler .column", "col 12");
  await keyboard.press("Home");
  await keyboard.type("CS\n");
  assert.match(await tab.lines(), /\n {8}CS\n {8}NOP\n/);
});

browserTest(
  "an operation has its reference on hover and on F1, and a label its address",
  async (open) => {
    const tab = await open(linkTo({ source: SUM }));
    await tab.page.hover(".ac-instruction >> text=MCS");
    await tab.sees(".hover", /Move Characters and Suppress zeros/);
    await tab.click(".ac-instruction >> text=MCS");
    await tab.page.keyboard.press("F1");
    await tab.sees("#learn-page :focus", "MCS");
    const box = await tab.page.locator(".ac-instruction >> text=MCS").boundingBox();
    await tab.page.mouse.move(box.x + 2 * box.width, box.y + box.height / 2);
    await tab.sees(".hover", "TOTAL is 0376, from line 10.");
  },
);

browserTest(
  "a breakpoint stops the run, follows its line through an edit, and is kept",
  async (open) => {
    const tab = await open(linkTo({ source: SUM }));
    const line = (number) => tab.click(`#source .cm-lineNumbers >> text="${number}"`);
    await line(5);
    await tab.run(/^Breakpoint/);
    await tab.sees(".current-line", /MCS/);
    await tab.command("breakpoints");
    await tab.sees("#prompt-log", /break untitled.s:5/);
    await tab.page.locator("#source .cm-content").focus();
    await tab.page.keyboard.press("Control+Home");
    await tab.page.keyboard.insertText("* one more line\n");
    await tab.reload();
    await tab.run(/^Breakpoint/);
    await tab.sees(".current-line", /MCS/);
    await line(6);
    await tab.press("Restart");
    await tab.run();
  },
);
