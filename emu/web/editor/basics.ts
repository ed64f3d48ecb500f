// What the editors of the source and of the data cards have in common.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, drawSelection, highlightSpecialChars, keymap } from "@codemirror/view";
import type { Diagnostic } from "../src/replies";
import { positionOf } from "./outline";

const fromOutside = Annotation.define<boolean>();

export function basics(label: string, edited: (state: EditorState) => void): Extension {
  return [
    history(),
    drawSelection(),
    highlightSpecialChars(),
    search(),
    EditorState.tabSize.of(8),
    // Ctrl-Enter is the page's, for Run.
    Prec.low(
      keymap.of([
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        ...searchKeymap,
      ]),
    ),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // A file that is dropped here is opened, as it is anywhere else.
    EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromOutside)))
        edited(state);
    }),
  ];
}

/** Takes a change from another tab or from a file, and leaves the cursor where it can. */
export function followText(view: EditorView, text: string): boolean {
  const old = view.state.doc.toString();
  const wanted = view.state.toText(text).toString();
  if (old === wanted) return false;
  let from = 0;
  while (old[from] === wanted[from]) from++;
  let tail = 0;
  const room = Math.min(old.length, wanted.length) - from;
  while (tail < room && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: wanted.slice(from, wanted.length - tail) };
  view.dispatch({ changes, annotations: fromOutside.of(true) });
  return true;
}

export function underline(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const { doc } = view.state;
  const marks = diagnostics
    .filter(({ line }) => line > 0)
    .map(({ line, column, isError, message }) => {
      const from = positionOf(doc, line, column);
      const word = /^\s*[^\s,]*/.exec(doc.sliceString(from, doc.lineAt(from).to))?.[0] ?? "";
      return {
        from,
        to: from + word.length,
        severity: isError ? "error" : "warning",
        message,
      } as const;
    });
  view.dispatch(setDiagnostics(view.state, marks));
}

export function goTo(view: EditorView, line: number, column: number): void {
  const anchor = positionOf(view.state.doc, line, column);
  view.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { y: "center" }),
  });
  view.focus();
}
