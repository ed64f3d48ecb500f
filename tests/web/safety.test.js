// Programs that never end, and text that looks like markup. The benchmark measures time and memory.
import assert from "node:assert/strict";
import { browserTest } from "./harness.js";
import { COPY, endless } from "./programs.js";
import { linkTo } from "./support.js";

browserTest("Stop ends an endless loop, from a button, the prompt or a script", async (open) => {
  const tab = await open(linkTo({ source: endless() }));
  for (const start of [
    () => tab.click("#run"),
    () => tab.command("continue"),
    () => tab.command("step 99999999999"),
  ]) {
    await start();
    await tab.sees("#status", "Running…");
    await tab.press("Stop");
    await tab.sees("#status", /^Interrupted/);
  }
});

browserTest("an endless printout ends with the paper, and all of it can be read", async (open) => {
  const tab = await open(linkTo({ source: endless("W") }));
  await tab.page.locator("#paper .rows").evaluate((rows) => {
    window.mostRows = 0;
    const note = () => (window.mostRows = Math.max(window.mostRows, rows.childElementCount));
    new MutationObserver(note).observe(rows, { childList: true });
  });
  await tab.run(/^Line limit/);
  await tab.sees("#messages", /loop that never ends/);
  await tab.sees("#paper", /400000$/);
  assert.ok((await tab.page.evaluate(() => window.mostRows)) < 100);
  await tab.page.locator("#paper").evaluate((paper) => (paper.scrollTop = 0));
  await tab.sees("#paper", /^ +1\n +2\n/);
});

browserTest("an endless tape is stopped before it fills the tab", async (open) => {
  const files = [{ name: "t.tap", use: "tape-1", writable: true }];
  const tab = await open(
    linkTo({
      source: endless("LCA  MARK,15000", "WT   1,1000").replace("ONE: ", "MARK:   DCW  @}@\nONE: "),
      files,
    }),
  );
  await tab.run(/^Interrupted/);
  await tab.sees("#notices", /filled the page's memory/);
  await tab.press("Restart");
  await tab.sees("#status", "Ready.");
});

browserTest("a test that never ends gets its verdict", async (open) => {
  const tab = await open(linkTo({ source: endless(), tests: [{ name: "one", printout: "1\n" }] }));
  await tab.press("Check");
  await tab.sees("#feedback", /one: did not finish/);
});

browserTest("text from a link, a card or a file's name is never markup", async (open) => {
  const markup = "<IMG SRC=X><B ID=MADE>";
  const tab = await open(
    linkTo({
      name: `${markup}.s`,
      source: `* ${markup}\n${COPY}`,
      data: `${markup}\n`,
      question: markup,
      page: markup,
      files: [{ name: `${markup}.tap`, use: "tape-2", writable: true }],
      tests: [{ name: markup, cards: "A\n", printout: `${markup}\n` }],
    }),
  );
  await tab.run();
  await tab.sees("#paper", markup);
  await tab.press("Check");
  await tab.sees("#feedback", new RegExp(`expected +${markup}`));
  await tab.command(markup);
  await tab.openFiles({ name: markup, buffer: Buffer.from([1, 2, 3, 0xfe, 0, 0x80, 5]) });
  await tab.sees("#notices .problem:last-child", new RegExp(`${markup}: `));
  for (const pane of ["punched", "tapes", "setup", "data", "messages"]) await tab.show(pane);
  await tab.write(`  ${markup}\n`);
  await tab.sees("#messages", /Error/);
  for (const dialog of ["Programs", "Download"]) {
    await tab.press(dialog);
    await tab.sees("dialog[open]", new RegExp(markup));
    await tab.page.keyboard.press("Escape");
  }
  assert.equal(await tab.page.locator("#MADE, img:not(.cm-widgetBuffer)").count(), 0);
});
