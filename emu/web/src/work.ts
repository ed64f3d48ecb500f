// A Work is a program with all that it needs to run. It is what the page keeps, and what a link
// holds. docs/browser.md describes it, and its version is promised: a member may be added, with a
// default, but none may go or change its meaning.

export const WORK_VERSION = 1;

/** The typed data cards are one of these files, as far as the machine knows. */
export const DATA_FILES = ["data.cd", "data.cbt"] as const;

/** The keypunch writes a card of odd holes as column binary, and the suffix says to expect that. */
export function dataFile({ data }: Work): string {
  return DATA_FILES[/^.{160}$/m.test(data) ? 1 : 0];
}

export function isDataFile(name: string): boolean {
  return DATA_FILES.some((each) => each === name);
}

export const SENSE_LETTERS = "ABCDEFG";

const drives = (kind: string, numbers: string, title: string): [string, string][] =>
  Array.from(numbers, (n) => [`${kind}-${n}`, `${title} ${n}`]);

/** What a file may be used as, and what the page calls that. */
export const USES = new Map<string, string>([
  ["none", "Spare"],
  ["reader", "In the reader"],
  ["punch-feed", "In the punch"],
  ...drives("tape", "123456", "Tape"),
  ...drives("disk", "01234", "Disk"),
  ["inquiry", "Typed at the 1407"],
  ["script", "Operator's script"],
  ["chain", "Print chain"],
  ["carriage", "Carriage tape"],
  ["snapshot", "Snapshot to start from"],
]);

export interface Attachment {
  name: string;
  use: string;
  writable: boolean;
}

export interface Test {
  name: string;
  cards: string | null;
  printout: string;
  punch: string | null;
}

export interface Work {
  name: string;
  source: string;
  data: string;
  sense: string;
  tapeLoad: boolean;
  options: string;
  breakpoints: number[];
  files: Attachment[];
  question: string;
  /** The page of the course that goes with it. */
  page: string;
  tests: Test[];
}

/** Makes a name that cannot be taken for a folder, an option or the data cards. */
export function fileName(name: string): string {
  const plain = Array.from(name.replace(/[\p{C}/\\]|^[-.]|,(?=r[ow]$)/gu, "_"));
  const short = (plain.length > 60 ? [...plain.slice(0, 48), ...plain.slice(-12)] : plain).join("");
  if (short.trim() === "") return "untitled.s";
  return isDataFile(short) ? short.replace(".", "-1.") : short;
}

export function stemOf(name: string): string {
  return name.replace(/(\.[^.]*)?(\.gz)?$/i, "");
}

/** Adds a number to the name, if it needs one to differ from all that are `taken`. */
export function freshName(name: string, taken: readonly string[]): string {
  const stem = stemOf(name);
  let fresh = name;
  for (let n = 2; taken.includes(fresh); n++) fresh = `${stem}-${n}${name.slice(stem.length)}`;
  return fresh;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function member<Type>(from: unknown, key: string, usual: Type): Type {
  if (!isRecord(from)) throw new Error("a part of it is not of the right kind");
  const value = from[key] ?? usual;
  if (typeof value !== typeof usual || Array.isArray(value) !== Array.isArray(usual)) {
    throw new Error(`its ${key} is not of the right kind`);
  }
  return value as Type;
}

function optionalText(from: unknown, key: string): string | null {
  return isRecord(from) && from[key] != null ? member(from, key, "") : null;
}

/** Makes a whole Work of a value from outside, which may leave members out. Throws if it cannot. */
export function workFrom(value: unknown): Work {
  const list = (key: string): unknown[] => member<unknown[]>(value, key, []);
  const name = fileName(member(value, "name", ""));
  const sense = member(value, "sense", "A");
  const files = list("files").map((file) => ({
    name: fileName(member(file, "name", "")),
    use: USES.has(member(file, "use", "")) ? member(file, "use", "") : "none",
    writable: member(file, "writable", false),
  }));
  if (new Set([name, ...files.map((file) => file.name)]).size <= files.length) {
    throw new Error("two of its files have the same name");
  }
  return {
    name,
    source: member(value, "source", ""),
    data: member(value, "data", ""),
    sense: Array.from(SENSE_LETTERS, (letter) => (sense.includes(letter) ? letter : "")).join(""),
    tapeLoad: member(value, "tapeLoad", false),
    options: member(value, "options", ""),
    breakpoints: list("breakpoints").filter((line): line is number => Number.isInteger(line)),
    files,
    question: member(value, "question", ""),
    page: member(value, "page", ""),
    tests: list("tests").map((test) => ({
      name: fileName(member(test, "name", "test")),
      cards: optionalText(test, "cards"),
      printout: member(test, "printout", ""),
      punch: optionalText(test, "punch"),
    })),
  };
}

/** Splits a line into words as a shell would, but with quotes as its only syntax. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}

export function isVolume(use: string): boolean {
  return /^(tape|disk)-/.test(use);
}

function optionFor({ name, use, writable }: Attachment): string[] {
  if (isVolume(use)) return [`--${use.replace("-", "=")}=${name}${writable ? "" : ",ro"}`];
  // Without the ./ a chain or carriage tape could be taken for a built-in one of the same name.
  return ["none", "reader", "snapshot"].includes(use) ? [] : [`--${use}=./${name}`];
}

/** The arguments with which `wordmark run` would do the same job, but for the sense switches. */
export function argumentsFor(work: Work): string[] {
  return [
    ...(work.tapeLoad ? ["--tape-load"] : []),
    ...work.files.flatMap(optionFor),
    ...splitWords(work.options),
    ...(work.source.trim() === "" ? [] : [work.name]),
    ...(work.data === "" ? [] : [dataFile(work)]),
    ...work.files.filter((file) => file.use === "reader").map((file) => file.name),
  ];
}
