// Takes the files that the user opens or drops. The C says what each one is. A program or a snapshot
// starts a new work, and anything else joins the one that is open, so nothing is ever replaced.
import { type Bytes, SCRATCH } from "../src/disk";
import type { Inspection } from "../src/replies";
import { type Test, USES, fileName, freshName, stemOf, workFrom } from "../src/work";
import type { App } from "./app";
import { byId, counted, onPress } from "./dom";
import { showTab } from "./layout";
import { causeOf, complain, tell } from "./notices";
import { freeUse } from "./setup";

const FILE_BYTES_MAX = 32 << 20;

// A deck that is longer than this goes in the reader as a file, and not in an editor.
const EDITED_LENGTH_MAX = 1 << 20;

const USE_BY_SUFFIX: Record<string, string> = {
  mac: "none",
  script: "script",
  inquiry: "inquiry",
  chain: "chain",
  carriage: "carriage",
};

interface Brought extends Inspection {
  given: string;
  name: string;
  suffix: string;
  bytes: Bytes;
}

async function inspect({ core }: App, file: File): Promise<Brought> {
  const name = fileName(file.name);
  if (file.size > FILE_BYTES_MAX)
    throw new Error(`${name}: is larger than the 32 MB that the page can take`);
  const bytes = new Uint8Array(
    await file.arrayBuffer().catch(() => {
      throw new Error(`${name}: cannot be read; if it is a folder, drop the files in it`);
    }),
  );
  core.disk.write(`${SCRATCH}/${name}`, bytes);
  const inspection = core.disk.within(SCRATCH, () => core.ask("inspect", name));
  core.disk.remove(`${SCRATCH}/${name}`);
  if (inspection.problem !== "") throw new Error(inspection.problem);
  const suffix = /\.([^.]*)(\.gz)?$/i.exec(name.toLowerCase())?.[1] ?? "";
  return { ...inspection, given: file.name, name, suffix, bytes };
}

/** Takes out each NAME.print, with its NAME.cd and NAME.punch. These make a test, as for `grade`. */
function takeTests(files: Set<Brought>): Test[] {
  const take = (stem: string, suffix: string): string | null => {
    const file = [...files].find(
      (each) => stemOf(each.name) === stem && each.suffix === suffix && !each.loadsItself,
    );
    if (file !== undefined) files.delete(file);
    return file?.text ?? null;
  };
  return [...files]
    .filter(({ suffix }) => suffix === "print")
    .map(({ name }) => stemOf(name))
    .map((name) => ({
      name,
      printout: take(name, "print") ?? "",
      cards: take(name, "cd"),
      punch: take(name, "punch"),
    }));
}

function beginWork(app: App, files: Set<Brought>): string[] {
  const all = [...files].filter(({ suffix }) => !Object.hasOwn(USE_BY_SUFFIX, suffix));
  const sources = all.filter(({ kind }) => kind === "source");
  const deck = all.find(({ kind, loadsItself }) => kind === "deck" && loadsItself);
  const snapshot = all.find(({ kind }) => kind === "snapshot");
  const programs =
    sources.length > 0 ? sources.reverse() : [deck ?? snapshot].flatMap((file) => file ?? []);
  for (const file of programs) {
    const isText =
      file.text !== undefined && (file.kind === "source" || file.text.length <= EDITED_LENGTH_MAX);
    const plainName = file.name.replace(/\.gz$/i, "").replace(/\.(bin|cbn|h80)$/i, ".cd");
    const name = isText ? plainName : freshName(`${stemOf(file.name)}.s`, [file.name]);
    app.workspace.create({
      work: workFrom({ name, source: isText ? file.text : "" }),
      contents: new Map(),
    });
    if (isText) files.delete(file);
    showTab("source");
  }
  return sources.length > 1
    ? [`${counted(sources.length, "program")} are now under Programs.`]
    : [];
}

function useFor(app: App, { kind, suffix, text = "" }: Brought): string {
  const { data, files } = app.workspace.work;
  if (kind === "tape") return freeUse(app, "tape") ?? "none";
  if (kind === "pack") return freeUse(app, "disk") ?? "none";
  if (kind === "snapshot") return "snapshot";
  if (Object.hasOwn(USE_BY_SUFFIX, suffix)) return USE_BY_SUFFIX[suffix] ?? "none";
  if (kind === "text") return "none";
  const isFirst = data === "" && !files.some(({ use }) => use === "reader");
  return isFirst && text.length <= EDITED_LENGTH_MAX ? "data" : "reader";
}

function join(app: App, file: Brought): string {
  const { workspace } = app;
  const use = useFor(app, file);
  if (use === "data") {
    workspace.edit({ data: file.text ?? "" });
    return `${file.given} is now the data cards.`;
  }
  // Nobody has said that it may be written, so an image with anything on it is protected.
  const name = workspace.attach(
    { name: file.name, use, writable: file.bytes.length === 0 },
    file.bytes,
  );
  const hasProgram =
    workspace.work.source.trim() !== "" ||
    workspace.work.files.some((each) => ["reader", "snapshot"].includes(each.use));
  if (use === "tape-1" && !hasProgram) workspace.edit({ tapeLoad: true });
  return use === "none"
    ? `${name} is with the program's files.`
    : `${name}: ${USES.get(use)?.toLowerCase() ?? ""}.`;
}

export async function takeFiles(app: App, chosen: File[]): Promise<void> {
  const { workspace, machine } = app;
  const files = new Set<Brought>();
  const problems: string[] = [];
  for (const file of chosen) {
    await inspect(app, file).then(
      (brought) => files.add(brought),
      (error: unknown) => problems.push(causeOf(error)),
    );
  }
  const software = new Set([...files].flatMap((file) => file.software));
  const notes =
    software.size > 0
      ? [`This browser now keeps this software of IBM's: ${[...software].join("; ")}.`]
      : [];
  if (software.size > 0) workspace.keepSoftware();
  for (const file of files) if (file.isOnlyCompiler) files.delete(file);
  const tests = takeTests(files);
  notes.push(...beginWork(app, files));
  const joined = [...files].map((file) => join(app, file));
  if (workspace.work.files.length > 0 && joined.length > 0) joined.push("Setup can change that.");
  if (tests.length > 0) {
    const others = workspace.work.tests.filter(
      ({ name }) => !tests.some((test) => test.name === name),
    );
    workspace.edit({ tests: [...others, ...tests] });
    notes.push(`Check now has ${counted(workspace.work.tests.length, "test")}.`);
  }
  if (machine.isStale && !machine.isBusy && (machine.state.pristine || machine.isOver))
    machine.open();
  if (notes.length + joined.length > 0) tell([...notes, ...joined].join(" "));
  if (problems.length > 0) complain(problems.join("\n"));
}

export function wireOpening(app: App): void {
  const picker = byId("open-picker", HTMLInputElement);
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  onPress("open", () => picker.click());
  picker.addEventListener("change", () => {
    void takeFiles(app, [...(picker.files ?? [])]).then(() => (picker.value = ""));
  });
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  window.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  window.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    void takeFiles(app, [...(event.dataTransfer?.files ?? [])]);
  });
}
