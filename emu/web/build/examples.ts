// Makes the programs of the course into works that the page can open. Each is known by its path.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import type { Example } from "../src/course";
import type { Test } from "../src/work";

export const ASSIGNMENTS = "docs/assignments";

export function read(path: string): string {
  return readFileSync(path, "utf8");
}

export function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names.sort().map((name) => `${folder}/${name}`);
}

export function assignmentFolders(): string[] {
  return filesIn(ASSIGNMENTS, /^\d/);
}

function plainExample(path: string): Example {
  return { work: { name: posix.basename(path), source: read(path) }, contents: {} };
}

function testsIn(folder: string): Test[] {
  return filesIn(folder, /\.print$/).map((path) => {
    const stem = path.replace(/\.print$/, "");
    const beside = (suffix: string): string | null =>
      existsSync(stem + suffix) ? read(stem + suffix) : null;
    return {
      name: posix.basename(stem),
      printout: read(path),
      cards: beside(".cd"),
      punch: beside(".punch"),
    };
  });
}

function assignment(folder: string): Example {
  const name = `${posix.basename(folder).replace(/^\d+-/, "")}.s`;
  const source = read(`${folder}/starter.s`);
  const work = { name, source, tests: testsIn(`${folder}/tests`), page: `${folder}/README.md` };
  return { work, contents: {} };
}

// This is the job that cards/remake runs.
function tapeSort(): Example {
  const scratch = [3, 4, 5].map((n) => ({
    name: `scratch-${n}.tap`,
    use: `tape-${n}`,
    writable: true,
  }));
  const files = [{ name: "elements.tap", use: "tape-2", writable: false }, ...scratch];
  return {
    work: { ...plainExample("tapes/sort.s").work, files },
    contents: { "elements.tap": readFileSync("tapes/elements.tap").toString("base64url") },
  };
}

export function gatherExamples(): Record<string, Example> {
  const paths = [
    ...filesIn("cards", /\.s$|^hello\.cd$|^powers\.cd$|^missing-mark\.cd$/),
    ...filesIn("docs/tutorial", /\.s$/),
    ...filesIn("docs/lessons", /\.s$/),
  ];
  return Object.fromEntries([
    ...paths.map((path) => [path, plainExample(path)] as const),
    ...assignmentFolders().map((folder) => [`${folder}/starter.s`, assignment(folder)] as const),
    ["tapes/sort.s", tapeSort()],
  ]);
}
