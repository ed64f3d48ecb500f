// The program's name, the machine's options, and the files that go with it.
import type { Bytes } from "../src/disk";
import { type Attachment, USES, freshName, isVolume } from "../src/work";
import type { App } from "./app";
import { button, byId, el, onPress, render } from "./dom";
import { download } from "./downloads";
import { complain, tell } from "./notices";

function fileRow({ workspace, core }: App, file: Attachment, i: number): Node {
  const { name } = file;
  const options = [...USES].map(([value, title]) => el("option", { value }, title));
  const use = el("select", { id: `use-${i}`, "aria-label": `Use of ${name}` }, ...options);
  use.value = file.use;
  use.addEventListener("change", () => workspace.useFile(name, { use: use.value }));
  const ring = el("input", {
    id: `ring-${i}`,
    type: "checkbox",
    "aria-label": `${name} is writable`,
  });
  ring.checked = file.writable;
  ring.addEventListener("change", () => workspace.useFile(name, { writable: ring.checked }));
  const bytes = (): Bytes => (core.disk.has(name) ? core.disk.read(name) : new Uint8Array());
  const remove = (): void => {
    const [id, held] = [workspace.id, bytes()];
    workspace.detach(name);
    byId("attach").focus();
    const action = (): unknown => id === workspace.id && workspace.attach(file, held);
    tell(`${name} is removed.`, { label: "Undo", action });
  };
  return el(
    "li",
    {},
    el("span", { class: "grow mono" }, name),
    use,
    isVolume(file.use) ? el("label", {}, ring, "writable") : "",
    button("Download", () => download(name, bytes()), { "aria-label": `Download ${name}` }),
    button("Remove", remove, { "aria-label": `Remove ${name}` }),
  );
}

export function freeUse({ workspace }: App, kind: "tape" | "disk"): string | undefined {
  const taken = workspace.work.files.map(({ use }) => use);
  return [...USES.keys()].find((use) => use.startsWith(kind) && !taken.includes(use));
}

function mountBlank(app: App, kind: "tape" | "disk", name: string): void {
  const use = freeUse(app, kind);
  const taken = app.workspace.work.files.map((file) => file.name);
  if (use === undefined) complain(`Every ${kind} drive is in use.`);
  else
    app.workspace.attach({ name: freshName(name, taken), use, writable: true }, new Uint8Array());
}

export function wireSetup(app: App): void {
  const { workspace, machine, storage } = app;
  const name = byId("name", HTMLInputElement);
  const options = byId("options", HTMLInputElement);
  const tapeLoad = byId("tape-load", HTMLInputElement);
  const warnings = byId("warnings", HTMLSelectElement);
  const picker = byId("attach-picker", HTMLInputElement);
  name.addEventListener("change", () => {
    workspace.rename(name.value);
    name.value = workspace.work.name;
  });
  options.addEventListener("change", () => workspace.edit({ options: options.value }));
  tapeLoad.addEventListener("change", () => workspace.edit({ tapeLoad: tapeLoad.checked }));
  warnings.value = storage.setting("warnings") ?? "on";
  warnings.value ||= "on";
  machine.warnings = warnings.value;
  warnings.addEventListener("change", () => {
    machine.setWarnings(warnings.value);
    storage.saveSetting("warnings", warnings.value);
  });
  onPress("blank-tape", () => mountBlank(app, "tape", "scratch.tap"));
  onPress("blank-pack", () => mountBlank(app, "disk", "scratch.dsk"));
  onPress("attach", () => picker.click());
  const attach = async (files: File[]): Promise<void> => {
    for (const file of files) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      workspace.attach({ name: file.name, use: "none", writable: false }, bytes);
    }
    picker.value = "";
  };
  picker.addEventListener("change", () => void attach([...(picker.files ?? [])]));
  workspace.changed.listen(() => {
    const { work } = workspace;
    byId("program-name").textContent = work.name;
    document.title = `${work.name} – Wordmark`;
    if (document.activeElement !== name) name.value = work.name;
    if (document.activeElement !== options) options.value = work.options;
    tapeLoad.checked = work.tapeLoad;
    render(byId("files"), work.files, () => work.files.map((file, i) => fileRow(app, file, i)));
  });
}
