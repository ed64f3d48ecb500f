// Measures the page in Chromium, for docs/performance.md. Each time is taken inside the page.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { endless } from "./programs.js";
import { LAPTOP, PAGE, PROJECTOR, Tab, launch, linkTo, textOf } from "./support.js";

const RUNS = 5;

async function inFreshBrowser(fragment, measure, settings = { viewport: LAPTOP }) {
  const browser = await launch();
  try {
    const context = await browser.newContext(settings);
    await context.addInitScript(() => {
      const note = () =>
        (window.readyAt ??= document.body?.matches(":not([aria-busy])")
          ? performance.now()
          : undefined);
      new MutationObserver(note).observe(document, {
        subtree: true,
        attributeFilter: ["aria-busy"],
      });
    });
    return await measure(await Tab.open(context, fragment), browser);
  } finally {
    await browser.close();
  }
}

async function median(measure) {
  const values = [];
  for (let i = 0; i < RUNS; i++) values.push(await measure());
  return values.sort((a, b) => a - b)[RUNS >> 1];
}

/** Clicks a button, and returns the milliseconds until the machine has stopped. */
function timeUntilStopped(tab, id) {
  return tab.page.evaluate(async (id) => {
    const status = document.getElementById("status");
    const start = performance.now();
    document.getElementById(id).click();
    while (status.dataset.phase === "running") {
      await new Promise((done) => new MutationObserver(done).observe(status, { attributes: true }));
    }
    return performance.now() - start;
  }, id);
}

async function instructionsASecond(tab) {
  const milliseconds = await timeUntilStopped(tab, "run");
  return (1000 * parseInt((await tab.text("#counts")).replaceAll(",", ""))) / milliseconds;
}

// A frame counts only if the panel was drawn for it.
async function framesASecond(tab) {
  await tab.page.selectOption("#speed", { label: "true speed" });
  await tab.click("#run");
  await tab.press("Front panel");
  return tab.page.evaluate(async () => {
    const context = document.getElementById("panel").getContext("2d");
    let [frames, isDrawn] = [0, false];
    context.clip = () => {
      isDrawn = true;
      CanvasRenderingContext2D.prototype.clip.call(context);
    };
    await new Promise((done) => setTimeout(done, 1000));
    const start = performance.now();
    while (performance.now() - start < 4000) {
      await new Promise(requestAnimationFrame);
      frames += isDrawn;
      isDrawn = false;
    }
    return (1000 * frames) / (performance.now() - start);
  });
}

// This runs from the moment that the browser got the click, to the frame that shows the stop.
async function slowestStop(tab) {
  await tab.page.evaluate(() => {
    window.waits = [];
    const status = document.getElementById("status");
    document.getElementById("stop").addEventListener("click", ({ timeStamp }) => {
      const look = () =>
        status.dataset.phase === "running"
          ? requestAnimationFrame(look)
          : window.waits.push(performance.now() - timeStamp);
      requestAnimationFrame(look);
    });
  });
  for (let i = 0; i < 10; i++) {
    await tab.click("#run");
    await tab.page.waitForTimeout(150);
    await tab.click("#stop");
    await tab.page.waitForFunction((count) => window.waits.length > count, i);
  }
  return Math.max(...(await tab.page.evaluate(() => window.waits)));
}

async function peakMegabytes(tab, browser) {
  await tab.click("#run");
  await tab.sees("#status", /limit|Interrupted/, 30).catch(() => undefined);
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`);
  const peaks = execFileSync("grep", ["-h", "VmHWM", ...ids], { encoding: "utf8" }).match(/\d+/g);
  return Math.max(...peaks.map(Number)) / 1000;
}

const report = (what, value, unit) =>
  console.log(`| ${what} | ${value.toFixed(value < 100 ? 1 : 0)} ${unit} |`);
const sorting = linkTo({ name: "sorting.s", source: textOf("tests/bench/sorting.s") });
const looping = linkTo({ source: endless() });
const printing = linkTo({ source: endless("W") });
const mandelbrot = "#example=cards/mandelbrot.s";

console.log("| What | Measured |\n|---|---|");
report("The file", statSync(PAGE).size / 1e6, "MB");
report(
  "From opening the file to a machine that is ready",
  await median(() => inFreshBrowser("", (tab) => tab.page.evaluate("readyAt"))),
  "ms",
);
report(
  "`sorting`, flat out, from Run to the halt",
  (await median(() => inFreshBrowser(sorting, instructionsASecond))) / 1e6,
  "million instructions a second",
);
for (const viewport of [LAPTOP, PROJECTOR]) {
  report(
    `The panel at true speed, ${viewport.width}×${viewport.height}`,
    await inFreshBrowser(mandelbrot, framesASecond, { viewport }),
    "frames a second",
  );
}
report(
  "Stop in an endless loop, the slowest of ten",
  await inFreshBrowser(looping, slowestStop),
  "ms",
);
report(
  "The tab after 30 s of that loop",
  await inFreshBrowser(looping, peakMegabytes),
  "MB at most",
);
report(
  "The tab at the end of an endless printout",
  await inFreshBrowser(printing, peakMegabytes),
  "MB at most",
);
