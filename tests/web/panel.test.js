// The front panel, on its canvas. Places are in the units of panel/layout.h.
import assert from "node:assert/strict";
import { browserTest } from "./harness.js";
import { SUM, endless } from "./programs.js";
import { linkTo } from "./support.js";

const KEYS = {
  START: [55, 622],
  STOP: [220, 622],
  LOAD: [298, 622],
  POWER: [480, 622],
  SENSE_C: [288, 580],
};

async function openPanel(open, source) {
  const tab = await open(linkTo({ source }));
  await tab.press("Front panel");
  const canvas = tab.page.locator("#panel");
  const { width, height } = await canvas.boundingBox();
  const scale = Math.min(width / 1280, height / 720);
  const touch = (name) =>
    canvas.click({ position: { x: KEYS[name][0] * scale, y: KEYS[name][1] * scale } });
  const status = () => tab.page.textContent("#status");
  return { tab, canvas, touch, status };
}

browserTest("its keys and switches work the workbench's machine", async (open) => {
  const { tab, touch, status } = await openPanel(open, SUM);
  await touch("START");
  await tab.until(status, /^Halt/);
  await touch("SENSE_C");
  await touch("LOAD");
  await touch("POWER");
  await tab.sees("#paper", "    42");
  await tab.sees("#status", /^Halt/);
  assert.ok(await tab.page.getByLabel("Sense switch C").isChecked());
});

browserTest("STOP stops it, and its lamps and core are drawn again as it steps", async (open) => {
  const { tab, canvas, touch, status } = await openPanel(open, endless());
  await touch("START");
  await tab.until(status, /^Running/);
  await touch("STOP");
  await tab.until(status, /^Interrupted/);
  const before = await canvas.screenshot();
  await tab.page.keyboard.press("ArrowDown");
  await tab.until(status, /^Stopped/);
  assert.ok(!before.equals(await canvas.screenshot()));
});

browserTest(
  "its keyboard chooses a sample, which opens in the editor, and sets the speed",
  async (open) => {
    const { tab, status } = await openPanel(open, SUM);
    await tab.page.keyboard.press("h");
    await tab.page.keyboard.press("1");
    await tab.until(status, /^Halt at 0030/);
    await tab.page.keyboard.press("-");
    await tab.press("Workbench");
    assert.match(await tab.lines(), /A whole program on one card/);
    assert.equal(await tab.page.inputValue("#speed"), "100");
  },
);

browserTest(
  "it has a pixel for each of a dense screen's",
  async (open) => {
    const { tab, canvas, touch, status } = await openPanel(open, SUM);
    assert.equal(await canvas.evaluate(({ width }) => width), 2 * 1366);
    await touch("START");
    await tab.until(status, /^Halt/);
  },
  { deviceScaleFactor: 2 },
);
