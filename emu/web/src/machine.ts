// Drives the C's session. It opens the job that the workspace describes, advances it in slices
// between the browser's own work, and tells the views what there is to show.
import { type Core, type Key, SLICE_DONE, SLICE_WAIT, wordsOf } from "./core";
import { WORK } from "./disk";
import type { State } from "./replies";
import { Signal, debounced } from "./signal";
import { SENSE_LETTERS, argumentsFor, fileName, isVolume } from "./work";
import { KEPT_BYTES_MAX, type Workspace } from "./workspace";

const SLICE_MS = 8;
const NAP_MS = 4;

// Flat out, the machine has most of the time, and the views a little.
const FLAT_OUT_FRAME_MS = 50;

// A tape or a trace that grows without end would otherwise take the tab with it.
const BYTES_IN_USE_MAX = 60_000_000;

export interface Opening {
  /** If this is false, the cards wait in the hopper, as they do for `wordmark debug`. */
  load?: boolean;
  /** These options hold until the job is next opened. */
  extra?: readonly string[];
}

export class Machine {
  readonly changed = new Signal<[state: State]>();
  /** A run, a step or a command is over. */
  readonly stopped = new Signal<[state: State]>();
  readonly opened = new Signal();
  readonly said = new Signal<[text: string]>();
  readonly noted = new Signal<[text: string]>();

  state!: State;
  warnings = "on";
  private speed = 0;
  private openedAs = "";
  private openedSource = "";
  private pumping = false;
  private frameIsDue = false;
  private shownAt = 0;
  private listener: ((text: string) => void) | null = null;
  private readonly whenDone: (() => void)[] = [];
  private readonly channel = new MessageChannel();

  constructor(
    readonly core: Core,
    private readonly workspace: Workspace,
  ) {
    this.channel.port1.onmessage = () => this.pump();
    core.call("open", wordsOf(["run"]), false);
    this.refresh();
    const catchUp = debounced(() => {
      if (this.isStale && this.state.pristine) this.open();
    });
    workspace.changed.listen(() => {
      this.changed.send(this.state);
      catchUp(500);
    });
  }

  /** Whether the program, its cards or its setup has changed since the machine got them. */
  get isStale(): boolean {
    return this.description() !== this.openedAs;
  }

  /** Whether the machine's line numbers are those of the editor. */
  get hasSource(): boolean {
    return this.workspace.work.source === this.openedSource && this.state.failure === "";
  }

  get isBusy(): boolean {
    return this.state.phase === "running";
  }

  get isOver(): boolean {
    return ["halted", "ended", "fault", "failed", "empty"].includes(this.state.phase);
  }

  open({ load = true, extra = [] }: Opening = {}, sameProgram = true): void {
    const { core } = this;
    const { work } = this.workspace;
    const snapshot = work.files.find((file) => file.use === "snapshot");
    for (const { name, size } of core.disk.list(WORK)) {
      const isRunaway = work.files.some((file) => file.name === name && file.writable);
      if (isRunaway && size > KEPT_BYTES_MAX) core.disk.write(name, "");
    }
    const sense = `--sense=${work.sense || "none"}`;
    core.call("open", wordsOf(["run", sense, ...extra, ...argumentsFor(work)]), sameProgram);
    core.call("set_breakpoints", work.breakpoints.join(" "));
    core.call("set_speed", this.speed);
    if (snapshot !== undefined) core.call("restore", snapshot.name);
    core.call("set_warnings", this.warnings);
    if (snapshot === undefined && load) core.call("load");
    this.openedAs = this.description();
    this.openedSource = work.source;
    this.passOnWords();
    for (const done of this.whenDone.splice(0)) done();
    this.refresh();
    this.opened.send();
  }

  /** Starts again if the program has ended or been changed, and otherwise goes on. */
  run(): void {
    if (this.isBusy) return;
    if (this.isStale || this.isOver) {
      this.open();
      if (this.isOver || this.state.breakpoints.includes(this.state.line)) {
        this.stopped.send(this.state);
        return;
      }
    }
    this.press("run");
  }

  step(key: "step" | "cycle"): void {
    if (this.isStale) this.open();
    if (this.state.phase !== "failed" && this.state.phase !== "empty") this.press(key);
  }

  press(key: Key): void {
    this.core.call("press", key);
    this.wake();
  }

  throwSense(letter: number): void {
    this.core.call("throw_sense", letter);
    this.wake();
    this.refresh();
    this.noteSettings();
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.core.call("set_speed", speed);
  }

  setWarnings(mode: string): void {
    this.warnings = mode;
    this.core.call("set_warnings", mode);
  }

  /** Returns false if the machine has another version of the source, and so cannot say. */
  toggleBreakpoint(line: number): boolean {
    if (!this.hasSource) return false;
    this.core.call("toggle_breakpoint", line);
    this.refresh();
    this.noteSettings();
    return true;
  }

  /** Does one of the debugger's commands. Its answer goes to `listener`, if there is one. */
  async command(line: string, listener: ((text: string) => void) | null = null): Promise<void> {
    while (this.whenDone.length > 0) {
      await new Promise<void>((resolve) => this.whenDone.push(resolve));
    }
    const name = this.core.ask("command_name", line);
    const presses = name === "load" || name === "tape-load";
    if (presses && this.state.pristine) {
      if (this.state.steps > 0 || this.isStale) this.open({ load: false });
    } else if (this.isStale && (this.state.pristine || name === "start" || name === "run")) {
      this.open();
    }
    this.listener = listener;
    this.core.call("command", line);
    await new Promise<void>((resolve) => {
      this.whenDone.push(resolve);
      this.wake();
    });
    if (name === "mount" || name === "unmount") this.noteMounts();
  }

  /** Call this after anything that may have started the machine or changed it. */
  wake(): void {
    if (!this.pumping) this.pump();
  }

  refresh(): void {
    const state = this.core.ask("state");
    this.shownAt = performance.now();
    // A search has the machine in the past, so the views stay as they were.
    this.state = state ?? { ...this.state, phase: "running" };
    this.speed = this.state.speed;
    this.changed.send(this.state);
  }

  private description(): string {
    const { work, revision } = this.workspace;
    const snapshots = work.files.filter((file) => file.use === "snapshot");
    return JSON.stringify([revision, argumentsFor(work), snapshots]) + work.data + work.source;
  }

  private passOnWords(): void {
    const text = this.core.takeSaid();
    if (text === "") return;
    if (this.listener === null) this.said.send(text);
    else this.listener(text);
  }

  // The panel and the prompt can change these too, and the work keeps them for the next run.
  private noteSettings(): void {
    const { sense, compiling, breakpoints, phase } = this.state;
    const letters = Array.from(SENSE_LETTERS).filter((_, bit) => (sense >> bit) & 1);
    if (!compiling && phase !== "failed") this.workspace.edit({ sense: letters.join("") });
    if (this.hasSource) this.workspace.edit({ breakpoints });
  }

  // What the prompt has mounted stays mounted when the job is opened again.
  private noteMounts(): void {
    const { workspace } = this;
    const wasStale = this.isStale;
    this.refresh();
    const mounted = this.state.volumes
      .filter(({ path }) => path === fileName(path) && path !== workspace.work.name)
      .map(({ path, drive, writable }) => ({ name: path, use: drive.replace(" ", "-"), writable }));
    const others = workspace.work.files
      .filter(({ name }) => !mounted.some((file) => file.name === name))
      .map((file) => (isVolume(file.use) ? { ...file, use: "none" } : file));
    workspace.edit({
      files: [
        ...others,
        ...mounted.filter((file, i) => mounted.findIndex(({ name }) => name === file.name) === i),
      ],
    });
    if (!wasStale) this.openedAs = this.description();
    this.refresh();
  }

  private pump(): void {
    const slice = this.core.call("advance", SLICE_MS);
    this.passOnWords();
    this.pumping = slice !== SLICE_DONE;
    if (!this.core.call("is_commanded")) {
      this.listener = null;
      for (const done of this.whenDone.splice(0)) done();
    }
    if (!this.pumping) {
      this.refresh();
      this.noteSettings();
      this.workspace.keepFiles();
      this.stopped.send(this.state);
      return;
    }
    if (this.core.disk.bytesInUse() > BYTES_IN_USE_MAX) {
      this.core.call("press", "stop");
      this.noted.send(
        "The machine was stopped: its tapes and files have filled the page's memory.",
      );
    }
    if (!this.isBusy) this.refresh();
    this.requestFrame();
    if (slice === SLICE_WAIT) window.setTimeout(() => this.pump(), NAP_MS);
    else this.channel.port2.postMessage(null);
  }

  private requestFrame(): void {
    const isEarly = this.speed === 0 && performance.now() - this.shownAt < FLAT_OUT_FRAME_MS;
    if (this.frameIsDue || isEarly) return;
    this.frameIsDue = true;
    requestAnimationFrame(() => {
      this.frameIsDue = false;
      if (this.pumping) this.refresh();
    });
  }
}
