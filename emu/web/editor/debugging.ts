// What the machine shows in the editor: breakpoints, the current line, warnings under their lines,
// and each line's address and machine code. All of them move with the text as it is edited.
import {
  type EditorState,
  type Extension,
  type Range,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  type BlockInfo,
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  WidgetType,
  gutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Warning } from "../src/replies";
import { el } from "../views/dom";
import { outlineAt, outlineField } from "./outline";

export interface Progress {
  /** This is 0 for none. */
  line: number;
  warnings: Warning[];
}

export const setBreakpoints = StateEffect.define<readonly number[]>();
export const setProgress = StateEffect.define<Progress>();

function isLine(state: EditorState, number: number): boolean {
  return number >= 1 && number <= state.doc.lines;
}

// Each is kept as the end of its line, where typing at either end leaves it on that line.
const breakpointField = StateField.define<readonly number[]>({
  create: () => [],
  update(places, change) {
    const lines = change.effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (lines !== undefined) {
      return lines.filter((n) => isLine(change.state, n)).map((n) => change.newDoc.line(n).to);
    }
    if (!change.docChanged) return places;
    const survives = (place: number): boolean =>
      change.changes.touchesRange(change.startState.doc.lineAt(place).from + 1, place - 1) !==
      "cover";
    return places
      .filter((place) => place === 0 || survives(place))
      .map((place) => change.newDoc.lineAt(change.changes.mapPos(place, -1)).to);
  },
});

export function breakpointsOf(state: EditorState): number[] {
  const lines = state.field(breakpointField).map((place) => state.doc.lineAt(place).number);
  return [...new Set(lines)].sort((a, b) => a - b);
}

class WarningWidget extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: WarningWidget): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return el("div", { class: "line-warning" }, el("p", {}, this.text));
  }
}

function decorate(state: EditorState, { line, warnings }: Progress): DecorationSet {
  const ranges: Range<Decoration>[] = warnings
    .filter((warning) => isLine(state, warning.line))
    .map((warning) => {
      const widget = new WarningWidget(warning.text);
      return Decoration.widget({ widget, block: true, side: 1 }).range(
        state.doc.line(warning.line).to,
      );
    });
  if (isLine(state, line)) {
    ranges.push(Decoration.line({ class: "current-line" }).range(state.doc.line(line).from));
  }
  return Decoration.set(ranges, true);
}

const progressField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, change) {
    const progress = change.effects.find((effect) => effect.is(setProgress))?.value;
    return progress === undefined ? shown.map(change.changes) : decorate(change.state, progress);
  },
  provide: (field) => EditorView.decorations.from(field),
});

class TextMarker extends GutterMarker {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: TextMarker): boolean {
    return other.text === this.text;
  }

  override toDOM(): Node {
    return document.createTextNode(this.text);
  }
}

export function debugging(toggleBreakpoint: (line: number) => void): Extension {
  const toggleAt = (view: EditorView, position: number): boolean => {
    toggleBreakpoint(view.state.doc.lineAt(position).number);
    return true;
  };
  const domEventHandlers = {
    click: (view: EditorView, line: BlockInfo) => toggleAt(view, line.from),
  };
  const listing = (part: "place" | "code"): Extension =>
    gutter({
      class: `gutter-${part}`,
      lineMarker: ({ state }, { from }) => new TextMarker(outlineAt(state, from)?.[part] ?? ""),
      lineMarkerChange: ({ startState, state }) =>
        startState.field(outlineField) !== state.field(outlineField),
      domEventHandlers,
    });
  return [
    breakpointField,
    progressField,
    gutter({
      class: "gutter-breakpoint",
      renderEmptyElements: true,
      lineMarker: ({ state }, { from }) =>
        state.field(breakpointField).includes(state.doc.lineAt(from).to)
          ? new TextMarker("●")
          : null,
      lineMarkerChange: ({ startState, state }) =>
        startState.field(breakpointField) !== state.field(breakpointField),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    listing("place"),
    listing("code"),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
