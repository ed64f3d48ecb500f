// The program's named fields, and core itself. A position in either can be asked what last changed it.
import type { Field, State } from "../src/replies";
import { CELL_CHANGED } from "../src/replies";
import type { App } from "./app";
import {
  addressText,
  addressUnder,
  button,
  byId,
  cellsOf,
  el,
  isShown,
  onPress,
  render,
  setText,
} from "./dom";
import { revealed } from "./layout";
import { tell } from "./notices";
import { RowList } from "./rows";

const ROW_LENGTHS = [100, 50, 40, 20, 10];
const STARS = ["star-i", "star-a", "star-b"];

/** Says what a position holds and what last changed it, and offers to go there. */
class Inspector {
  selected: number | undefined;
  private back = 0;
  private steps = 0;

  constructor(private readonly app: App) {
    onPress("go-there", () => void this.goThere());
    onPress("inspector-close", () => this.close());
    app.machine.changed.listen(({ steps, phase }) => {
      if (steps !== this.steps && phase !== "running") this.close();
    });
    app.machine.opened.listen(() => this.close());
  }

  describe(address: number): void {
    this.selected = address;
    this.steps = this.app.machine.state.steps;
    byId("inspector").hidden = false;
    byId("go-there").hidden = true;
    setText(byId("position"), this.app.core.ask("position", address));
    setText(byId("writer"), "");
  }

  async ask(address: number): Promise<void> {
    const { machine } = this.app;
    if (machine.isBusy) {
      tell("Stop the machine first, to ask what changed a position.");
      return;
    }
    let answer = "";
    this.describe(address);
    await machine.command(`who ${address}`, (text) => (answer += text));
    machine.refresh();
    this.describe(address);
    this.back = machine.state.backToWriter;
    setText(byId("writer"), answer.split("\n")[0] ?? "");
    byId("go-there").hidden = this.back === 0;
    byId("memory")
      .querySelector(`[role=tabpanel]:not([hidden]) [data-address="${address}"]`)
      ?.scrollIntoView({ block: "nearest" });
  }

  private close(): void {
    if (byId("inspector").contains(document.activeElement)) byId("step").focus();
    byId("inspector").hidden = true;
    this.selected = undefined;
  }

  private async goThere(): Promise<void> {
    await this.app.machine.command(`back ${this.back}`, () => undefined);
  }
}

function fieldRow(field: Field, inspector: Inspector): Node {
  const last = field.first + field.text.length - 1;
  const isChanged = Array.from(field.flags).some((flag) => Number(flag) & CELL_CHANGED);
  const name = button(field.name, () => inspector.ask(last), {
    class: "link",
    id: `field-${field.name}`,
  });
  const operand =
    field.operand === ""
      ? ""
      : el(
          "span",
          {
            class: `operand star-${field.operand.toLowerCase()}`,
            title: `The instruction's ${field.operand} field`,
          },
          field.operand,
        );
  return el(
    "tr",
    { class: isChanged ? "has-changed" : "" },
    el(
      "th",
      { scope: "row" },
      name,
      operand,
      el("span", { class: "unseen" }, isChanged ? " changed" : ""),
    ),
    el("td", { class: "address" }, addressText(last)),
    el("td", { class: "number" }, field.number),
    el("td", { class: "cells" }, field.length > field.text.length ? "…" : "", ...cellsOf(field)),
  );
}

function showFields({ fields, phase }: State, inspector: Inspector): void {
  if (!isShown(byId("fields"))) return;
  byId("no-fields").hidden = fields.length > 0;
  byId("field-table").hidden = fields.length === 0;
  render(byId("field-rows"), fields, () => fields.map((field) => fieldRow(field, inspector)));
  const changed = byId("field-rows").querySelector<HTMLElement>(".has-changed");
  const { scrollTop, clientHeight } = byId("fields");
  if (phase === "paused" && changed !== null && inspector.selected === undefined) {
    const top = changed.offsetTop;
    if (top < scrollTop || top > scrollTop + clientHeight - 30)
      byId("fields").scrollTop = top - clientHeight / 2;
  }
}

class CoreView {
  private readonly list = new RowList(byId("core-rows"), (first, count) =>
    this.build(first, count),
  );
  private rowLength = 50;
  private stepsShown = -1;

  constructor(
    private readonly app: App,
    private readonly inspector: Inspector,
  ) {
    const { scroller } = this.list;
    new ResizeObserver(() => this.show()).observe(scroller);
    scroller.addEventListener("keydown", (event) => {
      if (this.press(event.key)) event.preventDefault();
    });
  }

  show(): void {
    const { scroller } = this.list;
    if (!isShown(scroller)) return;
    const { coreSize, stars, steps, phase, instruction } = this.app.machine.state;
    const cells =
      scroller.clientWidth / (0.66 * parseFloat(getComputedStyle(scroller).fontSize)) - 7;
    this.rowLength = ROW_LENGTHS.find((length) => length <= cells) ?? 10;
    this.list.setCount(Math.ceil(coreSize / this.rowLength));
    if (steps !== this.stepsShown && phase !== "running") {
      this.stepsShown = steps;
      this.list.reveal(Math.floor((instruction?.first ?? stars[0] ?? 0) / this.rowLength));
    }
  }

  private build(first: number, count: number): Node[] {
    const { core, machine } = this.app;
    return Array.from({ length: count }, (_, i) => {
      const start = (first + i) * this.rowLength;
      const cells = cellsOf(core.ask("core", start, this.rowLength));
      machine.state.stars.forEach((at, star) =>
        cells[at - start]?.classList.add(STARS[star] ?? ""),
      );
      cells[(this.inspector.selected ?? -1) - start]?.classList.add("selected");
      return el(
        "div",
        { class: "cells" },
        el("span", { class: "address" }, addressText(start).padStart(5)),
        ...cells,
      );
    });
  }

  private press(key: string): boolean {
    const { state } = this.app.machine;
    const at = this.inspector.selected ?? state.instruction?.first ?? 0;
    const row = this.rowLength;
    const by = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -row,
      ArrowDown: row,
      PageUp: -1000,
      PageDown: 1000,
    }[key];
    if (key === "Enter") void this.inspector.ask(at);
    if (by === undefined) return key === "Enter";
    const next = Math.min(Math.max(at + by, 0), state.coreSize - 1);
    this.inspector.describe(next);
    this.list.reveal(Math.floor(next / row));
    this.list.draw();
    return true;
  }
}

export function wireMemory(app: App): void {
  const inspector = new Inspector(app);
  const core = new CoreView(app, inspector);
  const show = (): void => {
    showFields(app.machine.state, inspector);
    core.show();
  };
  app.machine.changed.listen(show);
  revealed.listen(show);
  // Rows are rebuilt as they scroll, which would lose a click between its press and its release.
  byId("machine").addEventListener("pointerup", (event) => {
    const address = addressUnder(event);
    if (address !== undefined && event.button === 0) void inspector.ask(address);
  });
}
