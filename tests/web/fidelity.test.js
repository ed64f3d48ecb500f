// WebAssembly gives the printout, cards, cycles and machine time that the desktop does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { browserTest } from "./harness.js";
import { TOP, fileOf, linkTo, scratchFolder, textOf, wordmark } from "./support.js";

const PROGRAMS = join(TOP, "tests/historical/programs");
const STORE = join(process.env.XDG_DATA_HOME ?? join(homedir(), ".local/share"), "wordmark");
const TO_JSON = "import json, sys, tomllib; json.dump(tomllib.load(sys.stdin.buffer), sys.stdout)";
const CASES = JSON.parse(
  execFileSync("python3", ["-c", TO_JSON], { input: textOf("tests/historical/cases.toml") }),
);

function found(name) {
  return join(existsSync(join(PROGRAMS, name)) ? PROGRAMS : STORE, name);
}

// CI has IBM's software, and so asks that nothing is skipped.
function skipWithout(names) {
  const missing = names.filter((name) => !existsSync(found(name)));
  return missing.length > 0 && process.env.HISTORICAL !== "--no-skips" && `needs ${missing[0]}`;
}

/** Each of the `files` has a name, a use and, unless it is a blank tape, a buffer. */
async function compare(open, t, files, options = []) {
  const folder = scratchFolder(t);
  const words = files.map(({ name, use, buffer }) => {
    if (buffer !== undefined) writeFileSync(join(folder, name), buffer);
    if (use.startsWith("tape")) return `--tape=${use.at(-1)}=${name}${buffer ? ",ro" : ""}`;
    return use === "reader" ? name : `--${use}=${name}`;
  });
  const outputs = ["--print=print", "--punch=punch", "--report=report"];
  wordmark(folder, ["run", ...outputs, ...options, ...words]);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const report = JSON.parse(read("report"));

  const contents = files.flatMap(({ name, buffer }) =>
    buffer ? [[name, buffer.toString("base64url")]] : [],
  );
  const tab = await open(
    linkTo({
      options: options.join(" "),
      files: files.map(({ name, use, buffer }) => ({ name, use, writable: buffer === undefined })),
      contents: Object.fromEntries(contents),
    }),
  );
  await tab.run(/^(Halt|Reader|Breakpoint|.* check)/);
  const numbers = (text) =>
    text.match(/[\d,]+(?= (instr|cycle|micro))/g).map((n) => Number(n.replaceAll(",", "")));
  const counts = `${await tab.text("#counts")} ${await tab.page.getAttribute("#counts", "title")}`;
  assert.deepEqual(numbers(counts), [report.instructions, report.cycles, report.machine_us]);
  for (const [name, what] of [
    ["print", "The printout"],
    ["punch", "punched"],
  ]) {
    if (read(name) !== "") assert.ok((await tab.download(what)).toString() === read(name), name);
  }
}

for (const name of readdirSync(join(TOP, "cards")).filter((each) => each.endsWith(".s"))) {
  browserTest(`the sample ${name}`, (open, { t }) => {
    const typing = name.replace(/s$/, "inquiry");
    const typed = existsSync(join(TOP, "cards", typing))
      ? [{ ...fileOf(`cards/${typing}`), use: "inquiry" }]
      : [];
    return compare(open, t, [{ ...fileOf(`cards/${name}`), use: "reader" }, ...typed]);
  });
}

for (const [name, { decks = [], tapes = {}, options = [], script }] of Object.entries(CASES)) {
  const skip = skipWithout([
    ...decks,
    ...Object.values(tapes).filter((tape) => tape !== "scratch"),
  ]);
  const job = (open, { t }) => {
    const files = [
      ...decks.map((deck, i) => ({ ...fileOf(found(deck), `${i}-${deck}`), use: "reader" })),
      ...Object.entries(tapes).map(([unit, tape]) => ({
        ...(tape === "scratch" ? { name: `${unit}.tap` } : fileOf(found(tape))),
        use: `tape-${unit}`,
      })),
      ...(script
        ? [{ name: "script", buffer: Buffer.from(`${script.join("\n")}\n`), use: "script" }]
        : []),
      { ...fileOf(found("plain.carriage")), use: "carriage" },
    ];
    return compare(open, t, files, ["--chain=full", ...options]);
  };
  browserTest(`the historical case ${name}`, job, { skip });
}

const COMPILER = ["fortran-v3m0-part1.cd", "fortran-v3m0-part2.cd"];

browserTest(
  "IBM's FORTRAN is dropped in once, and FORTRAN can then be written in the editor",
  async (open) => {
    const tab = await open();
    await tab.press("Programs");
    await tab.press("New FORTRAN");
    await tab.sees("#messages", /needs IBM's FORTRAN.*drop/);
    await tab.openFiles(...COMPILER.map((name) => fileOf(found(name), basename(name, ".cd"))));
    await tab.sees("#messages", "No errors and no warnings.");
    await tab.reload();
    await tab.run();
    assert.match(await tab.printout(), /10 +3\.16228/);
    await tab.write("C\n      X=1.\n      FOO BAR\n      END\n");
    await tab.sees("#messages", /Error line 3 ERROR 1/);
    await tab.write(textOf(found("loan.f")));
    await tab.run();
    assert.equal(await tab.printout(), wordmark(TOP, ["run", found("loan.f")]).stdout);
  },
  { skip: skipWithout(COMPILER) },
);
