// The card's columns: a ruler above the text, lines where the fields start, and a Tab that moves to
// the next field. A source may have any layout, so the fields are wherever most of its lines put them.
import { type EditorState, type Extension, countColumn } from "@codemirror/state";
import { type Command, EditorView, ViewPlugin, keymap, showPanel } from "@codemirror/view";
import { el } from "../views/dom";
import { outlineField } from "./outline";

const CARD_COLUMNS = 80;
const TAB_SIZE = 8;
const NEW_SOURCE_STOPS = [8, 13, 32];
const FORTRAN_STOPS = [6];

function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The columns, from 0, at which the operation, the operands and the remark start. */
function stopsOf(state: EditorState): number[] {
  const outlined = state.field(outlineField, false);
  if (outlined === undefined || outlined.outline.language === "cards") return [];
  if (outlined.outline.language === "FORTRAN") return FORTRAN_STOPS;
  const lines = [...outlined.lines.values()].slice(0, 200);
  const stops: number[] = [];
  (["operation", "operands", "remark"] as const).forEach((part, i) => {
    const starts = lines
      .filter((line) => line[part][1] > 0 && line.number <= state.doc.lines)
      .map((line) => countColumn(state.doc.line(line.number).text, TAB_SIZE, line[part][0]));
    const usual = (stops[i - 1] ?? 0) + (NEW_SOURCE_STOPS[i] ?? 0) - (NEW_SOURCE_STOPS[i - 1] ?? 0);
    stops.push(commonest(starts) ?? usual);
  });
  return stops;
}

function columnAt(state: EditorState, position: number): number {
  const line = state.doc.lineAt(position);
  return countColumn(line.text, TAB_SIZE, position - line.from);
}

// Past the last field, Tab is left to move the focus.
export const toNextField: Command = (view) => {
  const { head, empty } = view.state.selection.main;
  const column = columnAt(view.state, head);
  const stop = stopsOf(view.state).find((each) => each > column);
  if (stop === undefined || !empty) return false;
  const following = view.state.sliceDoc(
    head,
    Math.min(head + stop - column, view.state.doc.lineAt(head).to),
  );
  const isBlank = following.trim() === "";
  const [from, to] = isBlank ? [head, head + following.length] : [head, head];
  if (!isBlank && view.state.doc.lineAt(head).text.slice(0, column).trim() !== "") {
    view.dispatch({ selection: { anchor: head + following.length } });
    return true;
  }
  const insert = " ".repeat(stop - column);
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: head + insert.length } });
  return true;
};

// A new statement starts in the operation's column, but a card of data starts in column 1.
const newStatement: Command = (view) => {
  const { state } = view;
  const { head, empty } = state.selection.main;
  const line = state.doc.lineAt(head);
  const lines = state.field(outlineField, false)?.lines;
  const here = lines?.get(line.number);
  const isLast = /^END$/i.test(line.text.slice(...(here?.operation ?? [0, 0])));
  const before = line.text.slice(0, head - line.from);
  const isSplit = head < line.to || !empty;
  let indent = " ".repeat(stopsOf(state)[0] ?? 0);
  if (here?.kind === "data" || (isSplit ? here?.kind === "comment" : isLast)) indent = "";
  else if (before.trim() === "") indent = before;
  const insert = `\n${indent}`;
  view.dispatch(state.replaceSelection(insert), { scrollIntoView: true, userEvent: "input" });
  return true;
};

// A label or a comment that is typed in the operation's column belongs further left, and a blank
// after a label goes on to that column.
const align = EditorView.inputHandler.of((view, from, to, text) => {
  const line = view.state.doc.lineAt(from);
  const before = view.state.sliceDoc(line.from, from);
  const isAutocoder = view.state.field(outlineField, false)?.outline.language === "Autocoder";
  if (!isAutocoder || to !== line.to || !":* ".includes(text)) return false;
  const [stop = 0] = stopsOf(view.state);
  const word = before.startsWith(" ".repeat(stop)) ? before.slice(stop) : undefined;
  let insert: string;
  if (text === ":" && /^\w+$/.test(word ?? "")) insert = `${word ?? ""}:`;
  else if (text === "*" && word === "") insert = text;
  else if (text === " " && /^\w+:$/.test(before)) insert = `${before} `.padEnd(stop);
  else return false;
  view.dispatch({
    changes: { from: line.from, to, insert },
    selection: { anchor: line.from + insert.length },
    userEvent: "input",
  });
  return true;
});

const guides = ViewPlugin.define((view) => {
  const draw = (): void => {
    const stops = [...stopsOf(view.state).slice(0, 2), CARD_COLUMNS];
    const lines = stops.map((stop) => `var(--guide) calc(${stop}ch + 5px) 0 / 1px 100% no-repeat`);
    view.dom.style.setProperty("--guides", lines.join(","));
  };
  draw();
  return {
    update(update) {
      if (update.transactions.some((change) => change.effects.length > 0)) draw();
    },
  };
});

const ruler = showPanel.of((view) => {
  const tens = Array.from({ length: CARD_COLUMNS / 10 }, (_, i) => `····:···${i + 1}0`).join("");
  const scale = el("span", { class: "scale" }, tens);
  const cursor = el("span", { class: "column" });
  const dom = el("div", { class: "ruler", "aria-hidden": "true" }, el("div", {}, scale), cursor);
  const place = (): void =>
    view.requestMeasure({
      key: dom,
      read: () => [view.contentDOM.offsetLeft, view.scrollDOM.scrollLeft] as const,
      write([gutters, scrolled]) {
        dom.style.paddingLeft = `${gutters}px`;
        scale.style.marginLeft = `${6 - scrolled}px`;
      },
    });
  view.scrollDOM.addEventListener("scroll", place);
  return {
    dom,
    top: true,
    mount: place,
    update({ state, geometryChanged }) {
      cursor.textContent = `col ${columnAt(state, state.selection.main.head) + 1}`;
      if (geometryChanged) place();
    },
  };
});

export const columns: Extension = [
  guides,
  ruler,
  align,
  keymap.of([
    { key: "Tab", run: toNextField },
    { key: "Enter", run: newStatement },
  ]),
];
