// The tutorial, lessons and assignments, and exercises that are set with a link.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { browserTest } from "./harness.js";
import { COPY } from "./programs.js";
import { PAGE, TOP, linkTo, textOf, wordmark } from "./support.js";

const matching = (folder, pattern) =>
  readdirSync(join(TOP, folder)).filter((name) => pattern.test(name));

browserTest(
  "each of the tutorial's examples opens with a click, and prints what it says",
  async (open) => {
    const tab = await open();
    await tab.click("text=Start the tutorial");
    const names = [...textOf("docs/tutorial.md").matchAll(/```autocoder\n\* (\S+):/g)].map(
      (found) => found[1],
    );
    assert.equal(names.length, matching("docs/tutorial", /\.s$/).length);
    for (const [i, name] of names.entries()) {
      await tab.page.getByRole("button", { name: "Open in the editor" }).nth(i).click();
      await tab.until(() => tab.page.title(), `${name} – Wordmark`);
      await tab.run(/^(Halt|Reader empty|Op check)/);
      const { stdout } = wordmark(TOP, ["run", `docs/tutorial/${name}`]);
      await tab.sees("#paper", stdout.trimEnd().replace("\n\n", "\n"));
    }
  },
);

for (const page of [
  "docs/tutorial.md",
  ...matching("docs/lessons", /^[1-5].*md$/).map((name) => `docs/lessons/${name}`),
]) {
  browserTest(`clicking through the transcripts of ${page} gives their answers`, async (open) => {
    const tab = await open(`#page=${page}`);
    const buttons = await tab.page.locator(".transcript button:not([data-start=run])").all();
    assert.ok(buttons.length > 0);
    for (const button of buttons) {
      await button.click();
      // The page's printout goes on its paper, so a transcript's last line is the one to look for.
      const answer = await button.evaluate((self) => self.nextSibling?.textContent ?? "");
      const last = answer
        .replace(/\n(\(1401\)|\$) $/, "")
        .trimEnd()
        .split("\n")
        .at(-1);
      const said = async () => (await tab.page.locator("#prompt-log").textContent()).includes(last);
      await tab.until(async () => ((await said()) ? last : await tab.text("#prompt-log")), last);
    }
  });
}

browserTest("a lesson's profile is made in the page", async (open) => {
  const tab = await open("#page=docs/lessons/6-time.md");
  await tab.page.locator(".transcript button", { hasText: "--profile" }).first().click();
  const { stderr } = wordmark(TOP, ["run", "--profile", "docs/lessons/time.s"]);
  const line = stderr.split("\n").find((text) => text.includes("%"));
  await tab.until(async () => (await tab.text("#prompt-log")).includes(line), true);
});

browserTest("every link of the course leads to a page, a heading or an example", async (open) => {
  const tab = await open();
  const targets = new Set(["home"]);
  const headings = new Map();
  for (const target of targets) {
    const [page, anchor] = target.split("#");
    if (!headings.has(page)) {
      await tab.follow(`page=${page}`);
      const all = (selector, name) =>
        tab.page
          .locator(`#learn-page ${selector}`)
          .evaluateAll((found, key) => found.map((each) => each.getAttribute(key)), name);
      headings.set(page, await all("[id]", "id"));
      for (const next of await all("[data-page]", "data-page")) targets.add(next);
    }
    assert.ok(anchor === undefined || headings.get(page).includes(`doc-${anchor}`), target);
  }
  assert.ok(headings.size > 30);
  await tab.sees("#notices", "");
});

browserTest("Check gives each assignment the feedback that grade does", async (open) => {
  const tab = await open();
  for (const folder of matching("docs/assignments", /^\d/)) {
    const home = `docs/assignments/${folder}`;
    const answer = textOf(`docs/assignments/answers/${folder}.s`);
    assert.ok(
      !textOf(PAGE).includes(JSON.stringify(answer).slice(1, 80)),
      "the answer is in the page",
    );
    await tab.follow(`page=${home}/README.md`);
    await tab.click("text=Open the starter");
    await tab.press("Check");
    const { stdout } = wordmark(join(TOP, home), ["grade", "--tests", "tests", "starter.s"]);
    const expected = stdout.replaceAll("starter.s", `${folder.slice(2)}.s`);
    await tab.until(() => tab.page.textContent("#feedback"), expected);
    await tab.write(answer);
    await tab.press("Check");
    await tab.sees("#feedback", /passed (\d) of \1 tests/);
  }
});

browserTest("a lecturer sets an exercise, and a student's work on it is kept", async (open) => {
  const lecturer = await open(
    linkTo({ name: "copy.s", source: `${COPY}ONE\n`, data: "TWO\n", sense: "AD" }),
  );
  await lecturer.run();
  await lecturer.show("tests");
  await lecturer.click("text=set an exercise");
  await lecturer.press("Add a test from the last run");
  await lecturer.page.fill("#question", "Copy the cards.");
  await lecturer.write(COPY.replace("WP", "W"));
  const link = await lecturer.shareLink();
  await lecturer.page.evaluate(() => localStorage.clear());
  await lecturer.page.close();

  const student = await open(link);
  await student.sees("#learn-page", /The exercise\s+Copy the cards/);
  await student.sees("#question-shown", "Copy the cards.");
  assert.ok(await student.page.getByLabel("Sense switch D").isChecked());
  await student.press("Check");
  await student.sees("#feedback", /passed 0 of 1 test[^]*wrong cards/);
  await student.write(COPY);
  await student.show("tests");
  await student.sees("#tests", /changed since this check/);
  await student.page.close();

  const again = await open(link);
  await again.press("Check");
  await again.sees("#feedback", /passed 1 of 1 test/);
  await again.press("Open the original too");
  assert.doesNotMatch(await again.lines(), /WP/);
});
