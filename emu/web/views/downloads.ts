// Hands the user whatever the page has, in the formats that the desktop's wordmark reads.
import { type Bytes, SCRATCH } from "../src/disk";
import type { OutputName, Volume } from "../src/replies";
import { dataFile, stemOf } from "../src/work";
import type { App } from "./app";
import { button, byId, el, onPress } from "./dom";
import { complain } from "./notices";
import type { SourceEditor } from "./source";

const KEEP_URL_MS = 60_000;

export function download(name: string, content: Bytes | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

/** `write` makes the file, and returns the problem if it cannot. */
function downloadMade({ core }: App, name: string, write: (path: string) => string): void {
  const path = `${SCRATCH}/${name}`;
  const problem = write(path);
  if (problem === "") download(name, core.disk.read(path));
  else complain(`${name} could not be made. ${problem}`);
  core.disk.remove(path);
}

export function downloadVolume(app: App, { slot, path }: Volume): void {
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/\.gz$/i, "");
  downloadMade(app, name, (copy) => app.core.ask("save_volume", slot, copy));
}

type Choice = [what: string, name: string, action: (name: string) => void];

function choices(app: App, source: SourceEditor): Choice[] {
  const { core, machine } = app;
  const { work } = app.workspace;
  const stem = stemOf(work.name);
  const output = (which: OutputName) => (name: string) =>
    downloadMade(app, name, (path) => core.ask("save_output", which, path));
  const assembled = (option: string) => (name: string) =>
    downloadMade(app, name, (path) => {
      const { status, said } = core.tool(
        "asm",
        "--output=/dev/null",
        `${option}=${path}`,
        work.name,
      );
      return status === 0 ? "" : (said.split("\n")[0] ?? "");
    });
  const snapshot = (name: string): void =>
    downloadMade(app, name, (path) => core.ask("save_snapshot", path));
  const when = (is: boolean, ...offered: Choice[]): Choice[] => (is ? offered : []);
  const { rows, volumes, failure } = machine.state;
  return [
    ...when(work.source !== "", ["The program", work.name, (name) => download(name, work.source)]),
    ...when(
      source.language === "Autocoder",
      ["Its object deck", `${stem}.cd`, assembled("--output")],
      ["Its listing", `${stem}.lst`, assembled("--listing")],
      ["Its boot tape", `${stem}.tap`, assembled("--tape")],
    ),
    ...when(work.data !== "", [
      "The data cards",
      dataFile(work),
      (name) => download(name, work.data),
    ]),
    ...when(rows.print > 0, ["The printout", `${stem}.print`, output("print")]),
    ...when(rows.punch > 0, ["The punched cards", `${stem}.punch`, output("punch")]),
    ...when(rows.typed > 0, ["The 1407's paper", `${stem}.typed`, output("typed")]),
    ...volumes.map((volume): Choice => [
      `What is on ${volume.drive}`,
      volume.path,
      () => downloadVolume(app, volume),
    ]),
    ...when(failure === "", ["A snapshot of the machine", `${stem}.snapshot`, snapshot]),
  ];
}

export function wireDownloads(app: App, source: SourceEditor): void {
  const dialog = byId("download-dialog", HTMLDialogElement);
  onPress("download", () => {
    const items = choices(app, source).map(([what, name, action]) => {
      const choice = button(
        what,
        () => {
          dialog.close();
          action(name);
        },
        { class: "choice" },
      );
      choice.append(" ", el("span", { class: "quiet" }, name));
      return el("li", {}, choice);
    });
    byId("download-list").replaceChildren(...items);
    dialog.showModal();
  });
}
