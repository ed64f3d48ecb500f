// Run, stop, step and speed, and the line that says what the machine is doing.
import type { State } from "../src/replies";
import type { App } from "./app";
import { byId, counted, el, onPress, sentence, setEnabled, setText } from "./dom";
import { announce, clearProblems } from "./notices";

function statusOf(state: State): string {
  switch (state.phase) {
    case "empty":
      return "There is no program yet.";
    case "failed":
      return "The program cannot be loaded. See Messages.";
    case "ready":
      return "Ready.";
    case "running":
      return "Running…";
    case "typing":
      return "Waiting for you to type at the 1407.";
    default:
      return sentence(state.stop);
  }
}

const SHORTCUTS: Record<string, string> = { F7: "back", F10: "step" };

function wireShortcuts({ machine }: App): void {
  document.addEventListener("keydown", (event) => {
    const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
    const id = isRun ? (machine.isBusy ? "stop" : "run") : SHORTCUTS[event.key];
    if (id === undefined || event.defaultPrevented || document.querySelector("dialog[open]"))
      return;
    event.preventDefault();
    byId(id).click();
  });
}

export function wireToolbar(app: App): void {
  const { machine, core } = app;
  const speeds = byId("speed", HTMLSelectElement);
  const option = (speed: number, name: string): Node =>
    el("option", { value: String(speed) }, name);
  speeds.append(...core.facts.speeds.map(({ speed, name }) => option(speed, name)));
  speeds.addEventListener("change", () => machine.setSpeed(Number(speeds.value)));
  onPress("run", () => {
    clearProblems();
    machine.run();
  });
  app.workspace.switched.listen(clearProblems);
  onPress("stop", () => machine.press("stop"));
  onPress("carry-on", () => {
    byId("run").focus();
    machine.press("run");
  });
  onPress("restart", () => {
    machine.open();
    announce(statusOf(machine.state));
  });
  for (const key of ["step", "cycle"] as const) onPress(key, () => machine.step(key));
  for (const key of ["back", "back-cycle"] as const) onPress(key, () => machine.press(key));
  wireShortcuts(app);

  machine.changed.listen((state) => {
    const isStuck = ["failed", "empty", "fault"].includes(state.phase) && !machine.isStale;
    const goesOn = ["paused", "typing"].includes(state.phase) && !machine.isStale;
    setText(byId("run-label"), goesOn ? "Continue" : "Run");
    setEnabled("run", !machine.isBusy);
    setEnabled("stop", machine.isBusy);
    for (const id of ["step", "cycle"]) setEnabled(id, !isStuck);
    for (const id of ["back", "back-cycle"]) setEnabled(id, state.canGoBack);
    byId("carry-on").hidden = state.phase !== "halted" || machine.isStale;
    byId("status").dataset.phase = state.phase;
    const isOutdated = machine.isStale && ["running", "paused", "typing"].includes(state.phase);
    setText(byId("status"), statusOf(state) + (isOutdated ? " Restart to use your changes." : ""));
    const counts = [counted(state.instructions, "instruction"), counted(state.cycles, "cycle")];
    setText(byId("counts"), `${counts.join(" · ")} · ${state.time} on a real 1401`);
    byId("counts").title = counted(state.microseconds, "microsecond");
    // The prompt can set a speed that is none of the notches.
    if (![...speeds.options].some(({ value }) => Number(value) === state.speed)) {
      speeds.append(option(state.speed, state.speedName));
    }
    if (speeds.value !== String(state.speed)) speeds.value = String(state.speed);
  });

  machine.stopped.listen((state) => {
    const { instruction, line, warnings, rows } = state;
    const where = line > 0 ? `Line ${line}.` : "";
    const next = machine.isOver ? `${counted(rows.print, "line")} printed.` : instruction?.headline;
    const warned =
      warnings.length > 0 ? `${counted(warnings.length, "warning")} under Messages.` : "";
    announce([statusOf(state), instruction?.narration, where, next, warned].join(" "));
  });
}
