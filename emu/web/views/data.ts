// The data cards, as lines of text and on the keypunch. The keypunch has the card that the cursor is on.
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { basics, followText, goTo, underline } from "../editor/basics";
import { columns } from "../editor/columns";
import { diagnosticIn } from "../editor/outline";
import { dataFile } from "../src/work";
import type { App } from "./app";
import { byId, setText } from "./dom";
import { Keypunch } from "./keypunch";
import { showTab } from "./layout";

export class DataEditor {
  private readonly view = new EditorView({ parent: byId("data-text") });
  private readonly keypunch: Keypunch;

  constructor(private readonly app: App) {
    const { workspace, machine, core } = app;
    this.keypunch = new Keypunch(core, {
      punched: (line) => this.replaceCard(line),
      feed: () => this.feed(),
    });
    workspace.switched.listen(() => this.startAfresh());
    workspace.changed.listen(() => {
      queueMicrotask(() => followText(this.view, workspace.work.data));
      const { data } = workspace.work;
      const cards = data === "" ? 0 : data.replace(/\n$/, "").split("\n").length;
      setText(byId("data-count"), cards > 0 ? String(cards) : "");
    });
    machine.opened.listen(() => {
      const fault = diagnosticIn(machine.state.failure, dataFile(workspace.work));
      underline(this.view, fault === null ? [] : [fault]);
    });
  }

  goTo(line: number, column: number): void {
    showTab("data");
    goTo(this.view, line, column);
  }

  private startAfresh(): void {
    const { workspace } = this.app;
    const extensions = [
      lineNumbers(),
      columns,
      placeholder("Each line is a card. They go in the reader behind the program."),
      basics("Data cards, one to a line", ({ doc }) => workspace.edit({ data: doc.toString() })),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged || selectionSet) this.showCard();
      }),
    ];
    this.view.setState(EditorState.create({ doc: workspace.work.data, extensions }));
    this.showCard();
  }

  private showCard(): void {
    const { doc, selection } = this.view.state;
    const line = doc.lineAt(selection.main.head);
    const column = this.view.hasFocus ? selection.main.head - line.from : undefined;
    this.keypunch.show(line.text, line.number, column);
  }

  private replaceCard(insert: string): void {
    const { from, to } = this.view.state.doc.lineAt(this.view.state.selection.main.head);
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from } });
  }

  private feed(): void {
    const { doc, selection } = this.view.state;
    const { to } = doc.lineAt(selection.main.head);
    const changes = to === doc.length ? { from: to, insert: "\n" } : [];
    this.view.dispatch({ changes, selection: { anchor: to + 1 }, scrollIntoView: true });
  }
}
