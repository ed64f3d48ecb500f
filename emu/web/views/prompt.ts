// The debugger's prompt. A line that starts with `wordmark` runs one of the tools for files instead.
import { WORK } from "../src/disk";
import { Signal } from "../src/signal";
import { splitWords } from "../src/work";
import type { App } from "./app";
import { byId, el } from "./dom";
import { showTab, showView } from "./layout";

const PROMPT = "(1401) ";
const HISTORY_MAX = 200;
const LOG_PIECES_MAX = 400;
const PIECE_LENGTH_MAX = 40_000;
const FLUSH_MS = 100;

function commonStart(words: string[]): string {
  return words.reduce((start, word) => {
    while (!word.toLowerCase().startsWith(start.toLowerCase())) start = start.slice(0, -1);
    return start;
  });
}

export class Prompt {
  readonly jobAsked = new Signal<[subcommand: string, words: string[]]>();
  private readonly input = byId("prompt-line", HTMLInputElement);
  private readonly log = byId("prompt-log");
  private readonly history: string[];
  private place: number;
  private unfinished = "";
  private pending = "";
  private flushedAt = 0;

  constructor(private readonly app: App) {
    this.history = app.storage.setting("history")?.split("\n") ?? [];
    this.place = this.history.length;
    app.machine.said.listen((text) => this.hear(text));
    app.machine.changed.listen(() => this.flush());
    this.input.addEventListener("keydown", (event) => {
      if (this.press(event)) event.preventDefault();
    });
    byId("prompt-form").addEventListener("submit", (event) => {
      event.preventDefault();
      const line = this.input.value;
      this.input.value = "";
      void this.enter(line);
    });
  }

  async enter(line: string): Promise<void> {
    const { machine, core, workspace } = this.app;
    const [first, ...words] = splitWords(line);
    showView("workbench");
    showTab("prompt");
    this.remember(line);
    this.write(first === "wordmark" ? `$ ${line}\n` : `${PROMPT}${line}\n`, "typed");
    if (first === "wordmark" && (words[0] === "run" || words[0] === "debug")) {
      this.jobAsked.send(words[0], words.slice(1));
    } else if (first === "wordmark") {
      this.write(core.tool(...words).said);
      workspace.keepFiles();
    } else {
      await machine.command(line);
      this.flush();
    }
  }

  write(text: string, kind = ""): void {
    this.flush();
    const isLong = text.length > PIECE_LENGTH_MAX;
    const shown = isLong
      ? `…\n${text.slice(text.indexOf("\n", text.length - PIECE_LENGTH_MAX) + 1)}`
      : text;
    this.log.append(el("div", { class: kind }, shown));
    while (
      this.log.childElementCount > LOG_PIECES_MAX ||
      this.log.textContent.length > 3 * PIECE_LENGTH_MAX
    ) {
      this.log.firstElementChild?.remove();
    }
    this.log.scrollTop = this.log.scrollHeight;
  }

  // A trace can say more in a second than the page could lay out, so only its end is shown.
  private hear(text: string): void {
    this.pending = (this.pending + text).slice(-2 * PIECE_LENGTH_MAX);
  }

  private flush(): void {
    const isEarly = this.app.machine.isBusy && performance.now() - this.flushedAt < FLUSH_MS;
    if (this.pending === "" || isEarly) return;
    const text = this.pending;
    this.pending = "";
    this.write(text);
    this.flushedAt = performance.now();
  }

  private remember(line: string): void {
    if (line.trim() !== "" && line !== this.history.at(-1)) this.history.push(line);
    this.history.splice(0, this.history.length - HISTORY_MAX);
    this.place = this.history.length;
    this.app.storage.saveSetting("history", this.history.join("\n"));
  }

  private recall(way: number): void {
    if (this.place === this.history.length) this.unfinished = this.input.value;
    this.place = Math.min(Math.max(this.place + way, 0), this.history.length);
    this.input.value = this.history[this.place] ?? this.unfinished;
  }

  private complete(): void {
    const { core } = this.app;
    const end = this.input.selectionStart ?? 0;
    const typed = this.input.value.slice(0, end);
    const start = typed.search(/[^\s,+]*$/);
    const word = typed.slice(start);
    const { words, takesFiles } = core.ask("complete", typed.slice(0, start), word);
    const files = takesFiles ? core.disk.list(WORK).map(({ name }) => name) : [];
    const all = [...words, ...files.filter((name) => name.startsWith(word))];
    if (all.length === 0) return;
    const whole = (only: string): string => (only.includes(" ") ? `"${only}" ` : `${only} `);
    const insert = all.length === 1 ? whole(commonStart(all)) : commonStart(all);
    if (insert.length > word.length) this.input.setRangeText(insert, start, end, "end");
    else this.write(`${all.join("  ")}\n`, "choices");
  }

  // On an empty line Tab moves the focus, as it does elsewhere.
  private press({ key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
    const { value, selectionStart, selectionEnd } = this.input;
    if (key === "ArrowUp" || key === "ArrowDown") this.recall(key === "ArrowUp" ? -1 : 1);
    else if (key === "Tab" && !shiftKey && value !== "") this.complete();
    else if (key === "Escape") this.input.value = "";
    else if (key === "c" && ctrlKey && selectionStart === selectionEnd)
      this.app.machine.press("stop");
    else return false;
    return true;
  }
}
