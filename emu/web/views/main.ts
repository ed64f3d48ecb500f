// Starts the machine, and gives each view its part of page.html.
import { Core } from "../src/core";
import { Machine } from "../src/machine";
import { Storage } from "../src/storage";
import { Workspace } from "../src/workspace";
import type { App } from "./app";
import { DataEditor } from "./data";
import { byId } from "./dom";
import { wireDownloads } from "./downloads";
import { revealed, wireLayout } from "./layout";
import { Learn } from "./learn";
import { wireMemory } from "./memory";
import { wireMessages } from "./messages";
import { causeOf, complain } from "./notices";
import { wireOpening } from "./opening";
import { wireOutputs } from "./outputs";
import { wirePanel } from "./panel";
import { wireProcessor } from "./processor";
import { wirePrograms } from "./programs";
import { Prompt } from "./prompt";
import { wireSetup } from "./setup";
import { followLink, wireSharing } from "./sharing";
import { SourceEditor } from "./source";
import { wireTests } from "./tests";
import { wireToolbar } from "./toolbar";
import { wireVolumes } from "./volumes";

function watchStorage(storage: Storage): void {
  storage.failed.listen((isFull) => {
    const cause = isFull ? "storage is full" : "is refusing storage to this page";
    byId("unsaved").hidden = false;
    byId("unsaved").textContent =
      `This browser${isFull ? "'s" : ""} ${cause}, so your work is not being saved. ` +
      "Everything still runs. Use Download or Share before you leave.";
  });
  window.addEventListener("beforeunload", (event) => {
    if (storage.hasUnsaved) event.preventDefault();
  });
}

async function start(): Promise<void> {
  const storage = new Storage();
  watchStorage(storage);
  wireLayout(storage);
  const core = await Core.start();
  const workspace = new Workspace(storage, core.disk);
  const machine = new Machine(core, workspace);
  const app: App = { core, storage, workspace, machine };
  workspace.noted.listen(complain);
  machine.noted.listen(complain);

  const learn = new Learn(app, new Prompt(app));
  const source = new SourceEditor(app, learn);
  wireMessages(app, source, new DataEditor(app));
  wireDownloads(app, source);
  wirePanel(app, (key) => learn.openExample(key));
  wireSharing(app, learn);
  for (const wire of [wireToolbar, wireProcessor, wireMemory, wireOutputs, wireVolumes]) wire(app);
  for (const wire of [wireSetup, wireTests, wirePrograms, wireOpening]) wire(app);
  // This is the last to hear of a switch, so the editors have the new text by then.
  workspace.switched.listen(() => machine.open({}, false));
  revealed.listen(() => machine.refresh());

  await workspace.resume();
  await followLink(app, learn);
  document.body.removeAttribute("aria-busy");
}

window.addEventListener("error", ({ error }) => {
  if (error instanceof WebAssembly.RuntimeError) {
    complain(`The machine has failed: ${causeOf(error)}. Your work is saved; reload the page.`);
  }
});

start().catch((error: unknown) => {
  complain(`Wordmark cannot start: ${causeOf(error)}. It needs a browser from 2024 or later.`);
});
