// What the machine has put out: green-bar paper, punched cards, and the 1407's typing.
import type { OutputName, Row, State } from "../src/replies";
import type { App } from "./app";
import { byId, el, isShown, render, sentence, setText } from "./dom";
import { drawCard } from "./keypunch";
import { revealed, showTab } from "./layout";
import { RowList } from "./rows";

const BAR_LINES = 3;
const TYPED_ROWS_SHOWN = 300;

// The paper is never narrower than this, and widens with the longest line that has been seen.
const LEAST_COLUMNS = 48;

function paperRow({ text, line }: Row): HTMLElement {
  const bar = Math.floor(line / BAR_LINES) % 2 === 0 ? "bar" : "";
  const strikes = text.split("\r").map((strike) => el("span", {}, strike));
  return el("div", { class: `paper-row ${bar} ${line === 0 ? "top" : ""}` }, ...strikes);
}

function wirePaper({ core, machine }: App): void {
  const paper = byId("paper");
  let columns = LEAST_COLUMNS;
  let rowsShown = 0;
  const list = new RowList(paper, (first, count) => {
    const rows = core.ask("rows", "print", first, count);
    const widest = Math.max(
      ...rows.flatMap(({ text }) => text.split("\r").map(({ length }) => length)),
    );
    if (widest > columns) {
      columns = widest;
      paper.style.setProperty("--columns", String(columns));
      requestAnimationFrame(() => show(machine.state));
    }
    return rows.map(paperRow);
  });
  // The paper follows the printer, unless the user has scrolled back from where it was left.
  let leftAt = 0;
  const show = ({ rows }: State): void => {
    if (!isShown(paper)) return;
    const follows = rows.print < rowsShown || paper.scrollTop >= leftAt - 1 || list.isAtEnd;
    rowsShown = rows.print;
    paper.classList.toggle("blank", rows.print === 0);
    list.setCount(rows.print);
    if (follows) {
      paper.scrollTop = paper.scrollHeight;
      list.draw();
      leftAt = paper.scrollTop;
    }
  };
  machine.opened.listen(() => {
    columns = LEAST_COLUMNS;
    paper.style.setProperty("--columns", String(columns));
    show(machine.state);
  });
  machine.changed.listen(show);
  revealed.listen(() => show(machine.state));
}

function wirePunched({ core, machine }: App): void {
  const canvas = byId("punched-card", HTMLCanvasElement);
  let chosen = Infinity;
  const current = (): number => Math.min(chosen, machine.state.rows.punch - 1);
  const list = new RowList(byId("punched-rows"), (first, count) =>
    core.ask("rows", "punch", first, count).map(({ text }, i) => {
      const attributes = {
        class: first + i === current() ? "chosen" : "",
        "data-card": String(first + i),
      };
      return el(
        "div",
        attributes,
        el("span", { class: "address" }, String(first + i + 1).padStart(4)),
        text,
      );
    }),
  );
  const show = (): void => {
    const count = machine.state.rows.punch;
    byId("no-cards").hidden = count > 0;
    byId("punched-cards").hidden = count === 0;
    if (count === 0 || !isShown(canvas)) return;
    const line = core.ask("rows", "punch", current(), 1)[0]?.text ?? "";
    list.setCount(count);
    list.reveal(current());
    drawCard(core, canvas, line);
    canvas.setAttribute("aria-label", `Card ${current() + 1}: ${line}`);
  };
  const choose = (card: number): void => {
    chosen = Math.max(card, 0);
    show();
  };
  list.scroller.addEventListener("pointerup", ({ target }) => {
    const card = target instanceof Element ? target.closest<HTMLElement>("[data-card]") : null;
    if (card !== null) choose(Number(card.dataset.card));
  });
  list.scroller.addEventListener("keydown", (event) => {
    const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (way === undefined) return;
    event.preventDefault();
    choose(current() + way);
  });
  new ResizeObserver(show).observe(canvas);
  machine.opened.listen(() => choose(Infinity));
  machine.changed.listen(show);
  revealed.listen(show);
}

function wireInquiry({ core, machine }: App): void {
  const paper = byId("typed-paper");
  const input = byId("typed-line", HTMLInputElement);
  const show = (): void => {
    if (!isShown(paper)) return;
    const first = Math.max(machine.state.rows.typed - TYPED_ROWS_SHOWN, 0);
    const rows = core.ask("rows", "typed", first, TYPED_ROWS_SHOWN);
    render(paper, rows, () => {
      queueMicrotask(() => (paper.scrollTop = paper.scrollHeight));
      return rows.map(({ text }) => el("div", {}, text || " "));
    });
  };
  byId("typed-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const problem = core.ask("type", input.value);
    setText(byId("typed-problem"), sentence(problem));
    if (problem === "") input.value = "";
    machine.wake();
  });
  machine.changed.listen(show);
  revealed.listen(show);
  machine.stopped.listen(({ phase }) => {
    if (phase !== "typing") return;
    showTab("typed");
    if (document.activeElement?.id !== "prompt-line") input.focus();
  });
}

export function wireOutputs(app: App): void {
  wirePaper(app);
  wirePunched(app);
  wireInquiry(app);
  const panes: Record<OutputName, string> = { print: "paper", punch: "punched", typed: "typed" };
  const names = Object.keys(panes) as OutputName[];
  // The first thing that a run puts out brings its pane to the front.
  let hasOutput = false;
  app.machine.changed.listen(({ rows }) => {
    for (const name of names) {
      setText(byId(`${panes[name]}-count`), rows[name] > 0 ? rows[name].toLocaleString("en") : "");
    }
    const first = names.find((name) => rows[name] > 0);
    const isWatched =
      isShown(byId("tapes")) || names.some((name) => rows[name] > 0 && isShown(byId(panes[name])));
    const isNew = !hasOutput;
    hasOutput = first !== undefined;
    if (first !== undefined && isNew && !isWatched) showTab(panes[first]);
  });
}
