// Opening, dropping and downloading files.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { browserTest } from "./harness.js";
import { COPY, SUM } from "./programs.js";
import { TOP, fileOf, linkTo, scratchFolder, textOf, wordmark } from "./support.js";

const file = (name, content) => ({ name, buffer: Buffer.from(content) });

browserTest("a source is the same however it was saved", async (open) => {
  const tab = await open();
  const crlf = SUM.replaceAll("\n", "\r\n");
  const savings = [
    file("bom.s", `\ufeff${crlf}\x1a`),
    file("mac.s", SUM.replaceAll("\n", "\r")),
    file("wide.s", Buffer.from(`\ufeff${crlf}`, "utf16le")),
    file("packed.s.gz", gzipSync(SUM)),
    file("no name to speak of", SUM),
    file("--help.s", SUM),
  ];
  for (const saving of savings) {
    await tab.openFiles(saving);
    await tab.sees("#status", "Ready.");
    assert.equal(await tab.lines(), SUM, saving.name);
    await tab.run();
    await tab.sees("#paper", "    42");
  }
});

browserTest(
  "a program and its data can be dropped together, in any format",
  async (open, { t }) => {
    const tab = await open();
    const folder = scratchFolder(t);
    writeFileSync(join(folder, "data.cd"), "ONE\nTWO\n");
    writeFileSync(join(folder, "copy.s"), COPY);
    wordmark(folder, ["asm", "copy.s"]);
    for (const suffix of ["cbt", "bin", "cbn", "h80"]) {
      const names = ["data", "copy"].map((stem) => `${stem}.${suffix}`);
      for (const name of names)
        wordmark(folder, ["cards", "convert", name.replace(suffix, "cd"), name]);
      const dropped = names.map((name) => [name, [...readFileSync(join(folder, name))]]);
      await tab.page.locator("#source .cm-content").evaluate((target, files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of files)
          dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        target.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
        );
      }, dropped);
      await tab.sees("#notices", new RegExp(`data.${suffix} is now the data cards`));
      await tab.run();
      await tab.sees("#paper", "ONE\nTWO");
    }
  },
);

browserTest(
  "a boot tape loads, and a tape that it writes can be downloaded",
  async (open, { t }) => {
    const tab = await open(linkTo({}));
    await tab.openFiles(
      fileOf("tapes/sort.tap"),
      file("elements.tap.gz", gzipSync(fileOf("tapes/elements.tap").buffer)),
    );
    await tab.show("setup");
    for (let i = 0; i < 3; i++) await tab.press("Mount a blank tape");
    await tab.run();
    assert.equal(await tab.printout(), textOf("tapes/sort.print"));
    const folder = scratchFolder(t);
    writeFileSync(join(folder, "sorted.tap"), await tab.download("tape 5"));
    assert.match(wordmark(folder, ["tape", "dump", "sorted.tap"]).stdout, /ARGON[^]*BORON/);
  },
);

browserTest("a macro, and a folder's tests, join the program", async (open) => {
  const tab = await open();
  await tab.openFiles(
    file("main.s", COPY.replace("START:  CS   332", "START:  WIPE")),
    file("wipe.mac", "               CS   332\n"),
    file("one.cd", "A CARD\n"),
    file("one.print", "A CARD\n"),
  );
  await tab.press("Check");
  await tab.sees("#feedback", /passed 1 of 1 test/);
});

browserTest("what is downloaded is what the desktop makes", async (open, { t }) => {
  const tab = await open(linkTo({ name: "copy.s", source: COPY, data: "ONE\n" }));
  const folder = scratchFolder(t);
  await tab.run();
  writeFileSync(join(folder, "copy.s"), await tab.download("The program"));
  writeFileSync(join(folder, "data.cd"), await tab.download("The data cards"));
  wordmark(folder, ["asm", "-o", "deck", "-l", "listing", "-t", "boot", "copy.s"]);
  wordmark(folder, ["run", "--print=printout", "--punch=punched", "copy.s", "data.cd"]);
  for (const what of ["deck", "listing", "boot", "printout", "punched"]) {
    assert.deepEqual(await tab.download(what), readFileSync(join(folder, what)), what);
  }
});

browserTest("snapshots pass both ways, in the middle of an instruction", async (open, { t }) => {
  const folder = scratchFolder(t);
  const source = join(TOP, "cards/primes.s");
  const whole = textOf("cards/primes.print");
  wordmark(folder, ["debug", source], { input: "start\nstep 20\ncycle 3\nsave there\n" });
  const tab = await open();
  await tab.openFiles(fileOf(join(folder, "there")));
  await tab.run();
  assert.equal(await tab.printout(), whole);

  await tab.follow("example=cards/primes.s");
  await tab.press("Step");
  await tab.press("Step one cycle");
  writeFileSync(join(folder, "back"), await tab.download("snapshot"));
  wordmark(folder, ["debug", "--print=print"], { input: "restore back\ncontinue\n" });
  assert.equal(readFileSync(join(folder, "print"), "utf8"), whole);
});

browserTest("a damaged file gets a message and costs no work", async (open) => {
  const tab = await open();
  await tab.write(SUM);
  const packed = gzipSync(COPY);
  const cases = [
    [fileOf("docs/panel.png"), /panel.png: is a PNG picture/],
    [file("cut.s.gz", packed.subarray(0, 60)), /cut.s.gz: .*cut short/],
    [
      file("spoiled.s.gz", Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)])),
      /spoiled.s.gz: .*damaged/,
    ],
    [file("noise", [1, 2, 3, 0xfe, 0, 0x80, 5]), /noise: /],
    [file("cut.snapshot", (await tab.download("snapshot")).subarray(0, 900)), /cut.snapshot: /],
  ];
  for (const [damaged, message] of cases) {
    await tab.openFiles(damaged);
    await tab.sees("#notices .problem", message);
    await tab.press("Dismiss");
    assert.equal(await tab.lines(), SUM);
    await tab.run();
  }
});
