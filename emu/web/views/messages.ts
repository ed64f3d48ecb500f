// Lists what is wrong: the assembler's errors, the warnings of the run, and why the machine stopped.
import { diagnosticIn } from "../editor/outline";
import { dataFile } from "../src/work";
import type { App } from "./app";
import type { DataEditor } from "./data";
import { button, byId, el, isShown, render, sentence, setText } from "./dom";
import { showTab } from "./layout";
import type { SourceEditor } from "./source";

const SHOWN_MAX = 100;

interface Message {
  kind: "error" | "warning" | "note";
  text: string;
  place?: { inData: boolean; line: number; column: number };
}

function fromFailure(failure: string, data: string): Message {
  const card = diagnosticIn(failure, data);
  if (card === null) return { kind: "error", text: failure };
  return { kind: "error", text: card.message, place: { inData: true, ...card } };
}

function gather({ machine, workspace }: App, source: SourceEditor): Message[] {
  const { failure, warnings, wentUnwatched, phase, stop } = machine.state;
  const messages = source.diagnostics.map(({ isError, message, line, column }): Message => {
    const text = message.includes("wordmark software add")
      ? `${message.replace(/To get it: `git clone (\S+)`.*/, "Get both of its decks from $1")}, and drop them on this page.`
      : message;
    const place = line > 0 ? { inData: false, line, column } : undefined;
    return { kind: isError ? "error" : "warning", text, place };
  });
  if (failure !== "" && !machine.isStale && !messages.some(({ kind }) => kind === "error")) {
    messages.push(fromFailure(failure, dataFile(workspace.work)));
  }
  for (const { line, text, kind } of warnings) {
    const place = machine.hasSource ? { inData: false, line, column: 0 } : undefined;
    messages.push({ kind: "warning", text: `${text} [${kind}]`, place });
  }
  if (phase === "fault") messages.push({ kind: "error", text: sentence(stop) });
  if (phase === "fault" && /--tape|--disk/.test(machine.state.explanation)) {
    messages.push({ kind: "note", text: "In this page, Setup mounts tapes and packs." });
  }
  if (phase === "ended" && /^(line|card) limit/.test(stop)) {
    const text = "The run reached its limit of lines or cards. Look for a loop that never ends.";
    messages.push({ kind: "error", text });
  }
  if (wentUnwatched) {
    const text =
      "This run was long, so only its start was watched for warnings. Setup can change that.";
    messages.push({ kind: "note", text });
  }
  return messages;
}

export function wireMessages(app: App, source: SourceEditor, data: DataEditor): void {
  const { machine } = app;
  const item = ({ kind, text, place }: Message, i: number): Node => {
    const row = el("li", { class: kind }, el("b", {}, sentence(kind).slice(0, -1)), " ");
    if (place !== undefined) {
      const label = `${place.inData ? "card" : "line"} ${place.line}`;
      const go = (): void => (place.inData ? data : source).goTo(place.line, place.column);
      row.append(button(label, go, { class: "link", id: `message-${i}` }), " ");
    }
    row.append(text);
    return row;
  };
  const show = (): number => {
    const messages = gather(app, source);
    const explanation = machine.state.phase === "fault" ? machine.state.explanation : "";
    const count = messages.filter(({ kind }) => kind !== "note").length;
    setText(byId("messages-count"), count > 0 ? String(count) : "");
    render(byId("messages"), [messages, explanation], () => {
      if (messages.length === 0) return [el("p", { class: "quiet" }, "No errors and no warnings.")];
      const list = el("ul", {}, ...messages.slice(0, SHOWN_MAX).map(item));
      return explanation === "" ? [list] : [list, el("pre", {}, explanation)];
    });
    return count;
  };
  source.checked.listen(show);
  machine.changed.listen(show);
  machine.stopped.listen(() => {
    // The prompt says the same things itself.
    const isPrompting = isShown(byId("prompt")) && machine.state.phase !== "failed";
    if (show() > 0 && machine.isOver && !isPrompting) showTab("messages");
  });
}
