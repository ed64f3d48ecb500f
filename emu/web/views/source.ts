// The editor of the program.
import { EditorState } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { type Reference, assistance } from "../editor/assistance";
import { basics, followText, goTo, underline } from "../editor/basics";
import { columns } from "../editor/columns";
import { breakpointsOf, debugging, setBreakpoints, setProgress } from "../editor/debugging";
import { diagnosticsOf, outlineField, positionOf, setOutline } from "../editor/outline";
import type { Diagnostic, Outline, State } from "../src/replies";
import { Signal, debounced } from "../src/signal";
import type { App } from "./app";
import { byId, sentence } from "./dom";
import { showTab, showView } from "./layout";
import { announce, tell } from "./notices";

// Autocoder up to this length is assembled at every key. Anything else waits for a pause.
const INSTANT_LINES_MAX = 1500;
const PAUSE_MS = 400;

export class SourceEditor {
  readonly checked = new Signal();
  diagnostics: Diagnostic[] = [];

  private readonly view = new EditorView({ parent: byId("source") });
  private outline: Outline = { problem: "" };
  private outlinedAs = "";
  private progressShown = "";
  private readonly checkSoon = debounced(() => this.check());

  constructor(
    private readonly app: App,
    private readonly reference: Reference,
  ) {
    app.workspace.switched.listen(() => this.startAfresh());
    app.workspace.changed.listen(() => this.followWork());
    app.machine.changed.listen((state) => this.showProgress(state));
    app.machine.opened.listen(() => this.check());
  }

  get language(): Outline["language"] {
    return this.outline.language;
  }

  goTo(line: number, column: number): void {
    showView("workbench");
    showTab("source");
    goTo(this.view, line, column);
  }

  private startAfresh(): void {
    const { workspace } = this.app;
    const label = "Source. Tab moves to the next field; press Escape and then Tab to leave.";
    const extensions = [
      outlineField,
      assistance(this.reference),
      columns,
      debugging((line) => this.toggleBreakpoint(line)),
      placeholder("Write a program here, or drop one on the page."),
      basics(label, (state) =>
        workspace.edit({ source: state.doc.toString(), breakpoints: breakpointsOf(state) }),
      ),
    ];
    this.view.setState(EditorState.create({ doc: workspace.work.source, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
    this.outlinedAs = this.progressShown = "";
    this.check();
  }

  private followWork(): void {
    const { source, breakpoints } = this.app.workspace.work;
    // An update of the editor's own may be what changed the work, and it must finish first.
    queueMicrotask(() => {
      if (source !== this.app.workspace.work.source) return;
      followText(this.view, source);
      if (breakpointsOf(this.view.state).join() !== breakpoints.join()) {
        this.view.dispatch({ effects: setBreakpoints.of(breakpoints) });
      }
      if (this.language === "Autocoder" && this.view.state.doc.lines <= INSTANT_LINES_MAX) {
        this.makeOutline();
      }
      this.checkSoon(PAUSE_MS);
    });
  }

  private makeOutline(): void {
    const { work, revision } = this.app.workspace;
    const described = JSON.stringify([revision, work.name, work.options]) + work.source;
    if (described === this.outlinedAs) return;
    this.outlinedAs = described;
    const isBlank = work.source.trim() === "";
    this.outline = isBlank ? { problem: "" } : this.app.core.ask("outline", work.name);
    this.view.dispatch({ effects: setOutline.of(this.outline) });
  }

  private check(): void {
    this.makeOutline();
    this.diagnostics = diagnosticsOf(this.outline, this.app.workspace.work.name);
    underline(this.view, this.diagnostics);
    this.checked.send();
  }

  private toggleBreakpoint(line: number): void {
    const { machine, workspace } = this.app;
    const before = workspace.work.breakpoints;
    if (this.language !== "Autocoder") {
      tell("Only Autocoder has breakpoints on lines. At the prompt, break takes an address.");
    } else if (machine.toggleBreakpoint(line)) {
      const isRefused = workspace.work.breakpoints.join() === before.join();
      (isRefused ? tell : announce)(sentence(machine.state.notice));
    } else {
      const others = before.filter((other) => other !== line);
      const isNew = others.length === before.length;
      workspace.edit({ breakpoints: isNew ? [...others, line].sort((a, b) => a - b) : others });
      announce(`Breakpoint ${isNew ? "set" : "deleted"} at line ${line}.`);
    }
  }

  // After an edit, the marks stay where the edit has carried them.
  private showProgress({ line, warnings, steps, phase, speed, failure }: State): void {
    if (!this.app.machine.hasSource && failure === "") return;
    const isBlur = phase === "running" && (speed === 0 || speed > 0.01);
    const progress = { line: isBlur ? 0 : line, warnings };
    const key = JSON.stringify([progress, isBlur ? 0 : steps]);
    if (key === this.progressShown) return;
    this.progressShown = key;
    queueMicrotask(() => {
      const place = positionOf(this.view.state.doc, progress.line, 0);
      const follows =
        progress.line > 0 && (phase === "paused" || phase === "fault" || phase === "running");
      const scroll = follows ? [EditorView.scrollIntoView(place, { yMargin: 48 })] : [];
      this.view.dispatch({ effects: [setProgress.of(progress), ...scroll] });
    });
  }
}
