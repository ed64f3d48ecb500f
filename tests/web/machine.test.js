// Running, stepping and looking at the machine.
import assert from "node:assert/strict";
import { browserTest } from "./harness.js";
import { COPY, SUM } from "./programs.js";
import { linkTo, textOf } from "./support.js";

const total = (tab) => tab.text("tr:has(#field-TOTAL) .number");
const cycles = async (tab) =>
  Number(/([\d,]+) cycles/.exec(await tab.text("#counts"))[1].replaceAll(",", ""));

browserTest(
  "steps go both ways, by instruction and by cycle, and changes are marked",
  async (open) => {
    const tab = await open(linkTo({ source: SUM }));
    assert.equal(await tab.page.getAttribute("#back", "aria-disabled"), "true");
    for (let i = 0; i < 3; i++) await tab.press("Step");
    await tab.sees("#narration", /Added 25 .*APPLES.* now 25/);
    assert.equal(await total(tab), "25");
    assert.deepEqual(await tab.page.locator("#field-rows .changed").allTextContents(), ["2", "5"]);
    await tab.sees("#registers .changed", "0348");
    const before = await cycles(tab);
    await tab.press("Step one cycle");
    await tab.sees("#narration", /^I-Op cycle: reads 'A' at 0348/);
    assert.equal(await cycles(tab), before + 1);
    await tab.press("Back one cycle");
    assert.equal(await cycles(tab), before);
    await tab.run();
    await tab.sees("#paper", "    42");
    for (let i = 0; i < 4; i++) await tab.press("Back");
    assert.equal(await total(tab), "25");
    await tab.sees("#paper", "");
    await tab.press("Restart");
    assert.equal(await total(tab), "0");
  },
);

browserTest("a slow speed narrates each cycle, and the speed can change in a run", async (open) => {
  const tab = await open("#example=cards/pi.s");
  await tab.page.selectOption("#speed", { label: "4 cycles/s" });
  await tab.click("#run");
  await tab.sees("#narration", /^I-\d cycle/);
  await tab.page.selectOption("#speed", { label: "true speed" });
  await tab.sees("#status", "Running…");
  await tab.page.selectOption("#speed", { label: "flat out" });
  await tab.sees("#status", /^Halt/);
});

browserTest("a warning is at its line from the start, and Setup can turn it off", async (open) => {
  const tab = await open("#example=docs/tutorial/no-mark.s");
  await tab.run();
  await tab.sees(".cm-line:has-text('PEARS,TOTAL') + .line-warning", /It has no word mark/);
  await tab.sees("#messages", /Warning line 5 PEARS/);
  await tab.show("setup");
  await tab.page.selectOption("#warnings", "off");
  await tab.run();
  await tab.sees("#messages", "No errors and no warnings.");
});

browserTest("a check is explained", async (open) => {
  const tab = await open("#example=docs/tutorial/no-sbr.s");
  await tab.run(/^Op check at 0000/);
  await tab.sees("#messages", /no SBR has stored[^]*Likely cause/);
});

browserTest(
  "core shows its word marks, and a position says what changed it and goes there",
  async (open) => {
    const tab = await open(linkTo({ source: SUM }));
    await tab.run();
    await tab.show("core");
    const marked = await tab.page
      .locator("#core i.marked")
      .evaluateAll((cells) => cells.map((cell) => cell.dataset.address));
    assert.deepEqual(marked.map(Number), [333, 337, 341, 348, 355, 362, 363, 367, 369, 371]);
    await tab.click('#core [data-address="376"]');
    await tab.sees("#inspector", /0376 \(TOTAL\) holds '2'.*PEARS,TOTAL at 0348 changed/);
    await tab.press("Go there");
    await tab.sees(".current-line", /A +PEARS,TOTAL/);
    await tab.show("fields");
    assert.equal(await total(tab), "25");
  },
);

browserTest("sense switches and indicators reach the program", async (open) => {
  const source = SUM.replace("START:  CS   332", "START:  BSS  DONE,C");
  const tab = await open(linkTo({ source }));
  await tab.page.getByLabel("Sense switch C").check();
  await tab.run();
  await tab.sees("#paper", "");
  await tab.page.getByLabel("Sense switch C").uncheck();
  await tab.run();
  await tab.sees("#paper", "    42");
  await tab.sees("#indicators .on", /last card/);
});

browserTest("data cards are read, and punched cards are shown", async (open) => {
  const tab = await open(linkTo({ source: COPY }));
  await tab.write("first card\nSECOND", "data");
  await tab.run();
  await tab.sees("#paper", "FIRST CARD\nSECOND");
  await tab.show("punched");
  await tab.click("#punched-rows >> text=FIRST");
  assert.equal(await tab.page.getAttribute("#punched-card", "aria-label"), "Card 1: FIRST CARD");
  await tab.write("FINE\nCAFÉ", "data");
  await tab.run(/cannot be loaded/);
  await tab.sees("#messages", /Error card 2 .*É/);
});

browserTest(
  "the keypunch punches what is typed, and reads the holes that are clicked",
  async (open) => {
    const tab = await open(linkTo({ source: COPY }));
    await tab.show("data");
    const card = tab.page.locator("#keypunch-card");
    const { width } = await card.boundingBox();
    // A card is 7.375 inches wide. Its columns are 0.087 apart, and its rows 0.25.
    const place = (column, row) => ({
      x: ((0.164 + 0.087 * column) * width) / 7.375,
      y: (0.25 * (row + 1) * width) / 7.375,
    });
    const isHole = (column, row) =>
      card.evaluate(
        (canvas, { x, y }) => canvas.getContext("2d").getImageData(x, y, 1, 1).data[0] < 80,
        place(column, row),
      );
    await tab.page.fill("#keypunch-keys", "");
    await tab.page.keyboard.type("a");
    await tab.sees("#keypunch-says", /Column 1 is punched 12-1\. It reads as 'A'/);
    assert.deepEqual(
      [await isHole(1, 0), await isHole(1, 1), await isHole(1, 3)],
      [true, false, true],
    );
    await card.click({ position: place(2, 1) });
    await card.click({ position: place(2, 4) });
    assert.equal(await tab.lines("data"), "AK");
    await tab.page.keyboard.type("é");
    await tab.sees("#keypunch-says", /has no 'é'/);
    await tab.run();
    await tab.sees("#paper", "AK");
    await card.click({ position: place(2, 5) });
    await tab.sees("#keypunch-says", /11-2-3, which is no character/);
    await tab.run(/^Reader check/);
    await card.click({ position: place(2, 5) });
    assert.equal(await tab.lines("data"), "AK");
  },
);

browserTest("the 1407 asks, and takes what is typed", async (open) => {
  const tab = await open("#example=cards/nim.s");
  await tab.run(/^Waiting for you to type/);
  for (const answer of textOf("cards/nim.inquiry").trimEnd().split("\n")) {
    await tab.page.keyboard.type(`${answer}\n`);
  }
  await tab.sees("#status", /^Halt/);
  assert.equal((await tab.download("1407")).toString(), textOf("cards/nim.print"));
});

browserTest("tapes are listed, with their records", async (open) => {
  const tab = await open("#example=tapes/sort.s");
  await tab.run();
  assert.equal(await tab.printout(), textOf("tapes/sort.print"));
  await tab.show("tapes");
  await tab.sees("#volumes", /tape 2 elements.tap \(simh, protected\)/);
  await tab.press("Records on tape 5");
  await tab.sees("#tape-records", /ARGON[^]*BORON/);
});

browserTest(
  "the prompt has commands, history and completion, and keeps them over an edit",
  async (open) => {
    const tab = await open(linkTo({ source: SUM }));
    const { keyboard } = tab.page;
    await tab.show("prompt");
    await tab.click("#prompt-line");
    for (const start of ["wat", "TO"]) {
      await keyboard.type(start);
      await keyboard.press("Tab");
    }
    assert.equal(await tab.page.inputValue("#prompt-line"), "watch TOTAL ");
    await keyboard.type("\ncontinue\n");
    await tab.sees("#prompt-log", /Watchpoint 1 \(watch TOTAL/);
    await keyboard.press("ArrowUp");
    await keyboard.press("Enter");
    await tab.until(() => total(tab), "42");
    await keyboard.type("nonsense\n");
    await tab.sees("#prompt-log", /there is no command nonsense/);
    await tab.write(SUM.replace("DCW  25", "DCW  125"));
    await tab.command("run");
    await tab.until(() => total(tab), "125");
    await tab.command("wordmark bcd add 95 70");
    await tab.sees("#prompt-log", /\$ wordmark bcd add 95 70[^]*165/);
  },
);

browserTest(
  "a tape that the prompt mounts stays mounted, and a typed `wordmark run` runs",
  async (open) => {
    const tab = await open(linkTo({ name: "sum.s", source: SUM }));
    await tab.command("mount tape 2 new.tap");
    await tab.press("Restart");
    await tab.show("tapes");
    await tab.sees("#volumes", /tape 2 new.tap/);
    await tab.command("wordmark run --warn sum.s");
    await tab.sees("#status", /^Halt at 0363/);
    await tab.command("wordmark run hello.s");
    await tab.sees("#status", /^Halt at 0349/);
    await tab.sees("#program-name", "hello.s");
  },
);
