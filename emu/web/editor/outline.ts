// Keeps the assembler's outline of the source in the editor's state, and colours the text from it.
// Nothing here parses Autocoder.
import {
  type EditorState,
  type Range,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Diagnostic, Outline, OutlineLine, TextRange } from "../src/replies";

export const setOutline = StateEffect.define<Outline>();

export interface Outlined {
  outline: Outline;
  lines: Map<number, OutlineLine>;
  colours: DecorationSet;
}

/** The C counts characters, where JavaScript counts an emoji as two. */
export function positionOf(doc: Text, number: number, column: number): number {
  const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
  return line.from + Array.from(line.text).slice(0, column).join("").length;
}

function colourLine(doc: Text, line: OutlineLine, into: Range<Decoration>[]): void {
  const mark = (name: string, [first, end]: TextRange): void => {
    const from = positionOf(doc, line.number, first);
    const to = positionOf(doc, line.number, end);
    if (from < to) into.push(Decoration.mark({ class: `ac-${name}` }).range(from, to));
  };
  if (line.kind === "comment" || line.kind === "data") {
    mark(line.kind, [0, Infinity]);
    return;
  }
  mark("label", line.label);
  mark(line.kind, line.operation);
  mark("comment", line.remark);
  const [first, end] = line.operands;
  const operands = doc.line(line.number).text.slice(first, end);
  for (const { 0: text, index } of operands.matchAll(/@.*?@(?=[,+&-]|\s*$)|'.*'/g)) {
    mark("text", [first + index, first + index + text.length]);
  }
}

// IBM's compilers give no outline, so FORTRAN has only what its card layout shows.
function fortranLines(doc: Text): OutlineLine[] {
  const none: TextRange = [0, 0];
  return Array.from(doc.iterLines(), (text, i) => ({
    number: i + 1,
    kind: /^[Cc*!]/.test(text) ? "comment" : "instruction",
    label: [0, /^[ \d]{0,5}/.exec(text)?.[0].length ?? 0],
    ...{ operation: none, operands: none, remark: none, place: "", code: "" },
  }));
}

function outlined(doc: Text, outline: Outline): Outlined {
  const all = outline.language === "FORTRAN" ? fortranLines(doc) : (outline.lines ?? []);
  const lines = all.filter((line) => line.number <= doc.lines);
  const ranges: Range<Decoration>[] = [];
  for (const line of lines) colourLine(doc, line, ranges);
  return {
    outline,
    lines: new Map(lines.map((line) => [line.number, line])),
    colours: Decoration.set(ranges, true),
  };
}

export const outlineField = StateField.define<Outlined>({
  create: (state) => outlined(state.doc, { problem: "" }),
  update(value, change) {
    const fresh = change.effects.find((effect) => effect.is(setOutline));
    if (fresh !== undefined) return outlined(change.newDoc, fresh.value);
    return change.docChanged ? { ...value, colours: value.colours.map(change.changes) } : value;
  },
  provide: (field) => EditorView.decorations.from(field, (value) => value.colours),
});

export function outlineAt(state: EditorState, position: number): OutlineLine | undefined {
  return state.field(outlineField).lines.get(state.doc.lineAt(position).number);
}

/** Reads the place out of "NAME:4: error: ..." or "NAME: card 4, column 7: ...". */
export function diagnosticIn(message: string, name: string): Diagnostic | null {
  if (!message.startsWith(`${name}:`)) return null;
  const place =
    /^(?:(\d+)(?::(\d+))?| (?:card|line) (\d+)(?:, column (\d+))?): (error: |warning: )?/;
  const rest = message.slice(name.length + 1);
  const found = place.exec(rest);
  if (found === null) return null;
  return {
    isError: found[5] !== "warning: ",
    line: Number(found[1] ?? found[3]),
    column: Number(found[2] ?? found[4] ?? 1) - 1,
    message: rest.slice(found[0].length),
  };
}

/** One that has no place has line 0. */
export function diagnosticsOf(outline: Outline, name: string): Diagnostic[] {
  const said = (outline.messages ?? "")
    .split("\n")
    .flatMap((line) => diagnosticIn(line, name) ?? []);
  const all = [...(outline.diagnostics ?? []), ...said];
  if (outline.problem !== "" && !all.some((diagnostic) => diagnostic.isError)) {
    const placeless = { isError: true, line: 0, column: 0, message: outline.problem };
    all.push(diagnosticIn(outline.problem, name) ?? placeless);
  }
  return all.sort((a, b) => a.line - b.line);
}
