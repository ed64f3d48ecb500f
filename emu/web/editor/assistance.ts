// Completion, and the reference on hover. The words and their meanings come from the C.
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  acceptCompletion,
  autocompletion,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { type Tooltip, hoverTooltip, keymap } from "@codemirror/view";
import type { Facts } from "../src/replies";
import { button, el } from "../views/dom";
import { toNextField } from "./columns";
import { outlineAt, outlineField } from "./outline";

export interface Reference {
  operations: Facts["operations"];
  /** The opening of the entry with this title. */
  excerpt(title: string): Node;
  show(title: string): void;
}

interface Word {
  from: number;
  to: number;
  text: string;
  part: "operation" | "operands" | "other";
}

function wordAt(state: EditorState, position: number): Word {
  const { from, to } = state.wordAt(position) ?? { from: position, to: position };
  const line = outlineAt(state, position);
  const start = state.doc.lineAt(position).from;
  const within = ([first, end]: [number, number]): boolean =>
    from - start >= first && from - start < end;
  // An odd number of @ before it puts the word in a constant.
  const isQuoted = state.sliceDoc(start, from).split("@").length % 2 === 0;
  let part: Word["part"] = "other";
  if (line !== undefined && within(line.operation)) part = "operation";
  else if (line !== undefined && within(line.operands) && !isQuoted) part = "operands";
  return { from, to, text: state.sliceDoc(from, to).toUpperCase(), part };
}

function complete(reference: Reference, context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const word = wordAt(state, pos);
  const { labels = [], language } = state.field(outlineField).outline;
  const operations: Completion[] = reference.operations.map(({ name, summary }) => ({
    label: name,
    detail: summary,
  }));
  const names: Completion[] = labels.map(({ name, value }) => ({ label: name, detail: value }));
  const hasOperation = (outlineAt(state, pos)?.operation[1] ?? 0) > 0;
  const asked = hasOperation ? names : operations;
  const options = { operation: operations, operands: names, other: explicit ? asked : [] }[
    word.part
  ];
  const matching = options.filter(({ label }) => label.startsWith(word.text));
  // Return must start a new line after W, though WR and WT begin the same way.
  const isWhole = !explicit && matching.some(({ label }) => label === word.text);
  // One letter in the operation's column is as likely to be a label.
  const isEarly = !explicit && word.text.length < (word.part === "operation" ? 2 : 1);
  if (language !== "Autocoder" || isWhole || isEarly) return null;
  return { from: word.from, to: word.to, options: matching, filter: false };
}

function titleAt(reference: Reference, word: Word): string | undefined {
  const known = reference.operations.find(({ name }) => name === word.text);
  return word.part === "operation" ? known?.title : undefined;
}

function explain(reference: Reference, state: EditorState, position: number): Tooltip | null {
  const word = wordAt(state, position);
  const title = titleAt(reference, word);
  const label = state.field(outlineField).outline.labels?.find(({ name }) => name === word.text);
  const dom = el("div", { class: "hover prose" });
  if (title !== undefined) {
    const more = button(`All about ${title} (F1)`, () => reference.show(title), { class: "link" });
    dom.append(reference.excerpt(title), more);
  } else if (label !== undefined && word.part === "operands") {
    dom.append(`${label.name} is ${label.value}, from line ${label.line}.`);
  } else {
    return null;
  }
  return { pos: word.from, end: word.to, create: () => ({ dom }) };
}

export function assistance(reference: Reference): Extension {
  return [
    autocompletion({ override: [(context) => complete(reference, context)], icons: false }),
    hoverTooltip((view, position) => explain(reference, view.state, position)),
    Prec.high(
      keymap.of([
        {
          key: "Tab",
          run(view) {
            const { part } = wordAt(view.state, view.state.selection.main.head);
            return acceptCompletion(view) && (part !== "operation" || toNextField(view));
          },
        },
        {
          key: "F1",
          run({ state }) {
            const { head } = state.selection.main;
            const operation =
              state.doc.lineAt(head).from + (outlineAt(state, head)?.operation[0] ?? 0);
            reference.show(titleAt(reference, wordAt(state, operation)) ?? "Instructions");
            return true;
          },
        },
      ]),
    ),
  ];
}
