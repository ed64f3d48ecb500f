// Work is never lost: not to a reload, another tab, a link, or storage that fails.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { browserTest } from "./harness.js";
import { COPY, SUM } from "./programs.js";
import { fileOf, linkTo, textOf } from "./support.js";

async function programs(tab) {
  await tab.press("Programs");
  const names = await tab.page
    .locator("#program-list .choice")
    .evaluateAll((all) => all.map((each) => each.firstChild.textContent));
  await tab.page.keyboard.press("Escape");
  return names.sort();
}

browserTest("typing survives a reload at once, with its cards and tapes", async (open) => {
  const tab = await open();
  await tab.openFiles(fileOf("tapes/elements.tap"));
  await tab.write("A CARD", "data");
  await tab.write(COPY);
  await tab.page.keyboard.type("B");
  await tab.reload();
  await tab.run();
  await tab.sees("#paper", "B\nA CARD");
  assert.deepEqual(await tab.download("tape 1"), fileOf("tapes/elements.tap").buffer);
});

browserTest("a second tab has the work, and each follows the other", async (open) => {
  const first = await open();
  await first.write(SUM);
  const second = await open();
  assert.equal(await second.lines(), SUM);
  await second.write(COPY);
  await first.until(() => first.lines(), COPY);
  await second.follow("example=cards/pi.s");
  await first.reload();
  assert.equal(await first.lines(), COPY);
});

browserTest(
  "if two tabs change a program unknown to each other, both versions are kept",
  async (open, { context }) => {
    await context.addInitScript(() =>
      addEventListener("storage", (event) => event.stopImmediatePropagation()),
    );
    const first = await open();
    await first.write("* the start");
    const second = await open();
    await first.write(SUM);
    await second.write(COPY);
    await second.sees("#notices", /both versions/);
    await first.reload();
    await second.reload();
    assert.deepEqual([await first.lines(), await second.lines()], [SUM, COPY]);
  },
);

browserTest("a link or an example is a program beside the user's own", async (open) => {
  const tab = await open();
  await tab.write(SUM);
  await tab.follow(linkTo({ name: "theirs.s", source: COPY }));
  await tab.until(() => tab.lines(), COPY);
  await tab.follow("example=cards/pi.s");
  await tab.follow("example=docs/tutorial/hello.s");
  await tab.until(() => tab.lines(), SUM);
  assert.deepEqual(await programs(tab), ["hello.s", "theirs.s"]);
  await tab.press("Programs");
  await tab.press("Delete theirs.s");
  await tab.press("Undo");
  await tab.until(() => tab.lines(), COPY);
});

browserTest("a damaged link gets a message and costs no work", async (open) => {
  const tab = await open();
  await tab.write(SUM);
  const link = linkTo({ source: COPY });
  const packed = (text) => `#v1=${deflateSync(text).toString("base64url")}`;
  const cases = [
    [link.slice(0, -3), /cut short/],
    [link.slice(0, 40) + link.slice(44), /cut short or altered/],
    ["#v1=", /cut short/],
    [link.slice(9), /not one of Wordmark's/],
    [link.replace("v1", "v2"), /newer Wordmark/],
    [packed("not JSON"), /altered/],
    [packed("[]"), /not of the right kind/],
    [linkTo({ source: 5 }), /its source is not of the right kind/],
    [linkTo({ tests: [7] }), /not of the right kind/],
    [linkTo({ name: "a", files: [{ name: "a" }] }), /same name/],
    [linkTo({ source: " ".repeat(20 << 20) }), /more than 16 MB/],
    ["#example=constructor", /no example called constructor/],
    ["#page=%E0", /cannot be opened/],
  ];
  for (const [fragment, message] of cases) {
    await tab.follow(fragment);
    await tab.sees("#notices", message);
    await tab.press("Dismiss");
    assert.equal(await tab.lines(), SUM);
  }
  await tab.follow(`${link.slice(0, 70)}%0D%0A${link.slice(70)}.`);
  await tab.until(() => tab.lines(), COPY);
});

const FAILURES = {
  refusing: () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { get });
  },
  full: () => {
    for (let size = 1 << 22, n = 0; size > 0;) {
      try {
        localStorage.setItem(`filler ${n++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
};

for (const [cause, script] of Object.entries(FAILURES)) {
  browserTest(
    `with storage ${cause}, the page says so and still works`,
    async (open, { context }) => {
      await context.addInitScript(script);
      const tab = await open();
      await tab.write(SUM);
      await tab.sees("#unsaved", new RegExp(`${cause}.*not being saved`));
      await tab.follow("example=tapes/sort.s");
      await tab.run();
      await tab.follow("example=docs/tutorial/hello.s");
      await tab.run();
      await tab.sees("#paper", "    42");
    },
  );
}

// These were made by the first release that had the page, and must never change.
browserTest("a link of version 1 opens whole", async (open) => {
  const tab = await open(textOf("tests/web/version-1.link").trim());
  await assertWhole(tab);
});

browserTest("what version 1 kept in a browser opens whole", async (open) => {
  const tab = await open();
  await tab.page.evaluate(
    async ({ local, files }) => {
      sessionStorage.clear();
      for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value);
      const request = indexedDB.open("wordmark", 1);
      await new Promise((resolve) => (request.onsuccess = resolve));
      const change = request.result.transaction("files", "readwrite");
      for (const [key, bytes] of Object.entries(files))
        change.objectStore("files").put(Uint8Array.from(bytes), key);
      await new Promise((resolve) => (change.oncomplete = resolve));
    },
    JSON.parse(textOf("tests/web/version-1.json")),
  );
  await tab.reload();
  await assertWhole(tab);
});

async function assertWhole(tab) {
  assert.equal(await tab.page.title(), "copy.s – Wordmark");
  assert.ok(await tab.page.getByLabel("Sense switch D").isChecked());
  assert.equal(await tab.page.inputValue("#options"), "--core 4000");
  await tab.run(/^Breakpoint/);
  await tab.sees("#paper", "ONE\nTWO");
  await tab.press("Check");
  await tab.sees("#tests", /Copy the cards\.[^]*passed 1 of 1/);
}
