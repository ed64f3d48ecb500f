// A card that can be punched by typing, or hole by hole. The C says what the holes mean.
import type { Core } from "../src/core";
import type { PunchedCard } from "../src/replies";
import { byId, fitToScreen, isShown, onPress, sentence, setText } from "./dom";

const LAST_COLUMN = 79;
const ROWS = ["12", "11", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

export interface Hopper {
  punched(line: string): void;
  feed(): void;
}

export function drawCard(
  core: Core,
  canvas: HTMLCanvasElement,
  line: string,
  column = -1,
  row = 0,
): void {
  if (!isShown(canvas)) return;
  fitToScreen(canvas);
  canvas.getContext("2d")?.clearRect(0, 0, canvas.width, canvas.height);
  core.painter.paint(canvas, () => core.call("card_draw", line, canvas.width, column, row));
}

export class Keypunch {
  private readonly canvas = byId("keypunch-card", HTMLCanvasElement);
  // The keys go to a text box, so that a phone offers its keyboard and any layout works.
  private readonly keys = byId("keypunch-keys", HTMLInputElement);
  private line = "";
  private number = 1;
  private column = 0;
  private row = 0;

  constructor(
    private readonly core: Core,
    private readonly hopper: Hopper,
  ) {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    this.canvas.addEventListener("click", (event) => this.click(event));
    this.keys.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && this.press(event)) event.preventDefault();
    });
    this.keys.addEventListener("input", () => {
      for (const character of this.keys.value) this.type(character);
      this.keys.value = "";
    });
    onPress("keypunch-feed", () => this.feed());
  }

  show(line: string, number: number, column = this.column): void {
    this.line = line;
    this.number = number;
    this.moveTo(column, this.row);
  }

  private draw(): void {
    drawCard(this.core, this.canvas, this.line, this.column, this.row);
  }

  private say(text: string): void {
    setText(byId("keypunch-says"), text);
  }

  private moveTo(column: number, row: number, about = column): void {
    this.column = Math.min(Math.max(column, 0), LAST_COLUMN);
    this.row = Math.min(Math.max(row, 0), ROWS.length - 1);
    const meaning = this.core.ask(
      "card_column",
      this.line,
      Math.min(Math.max(about, 0), LAST_COLUMN),
    );
    this.say(sentence(meaning));
    setText(
      byId("keypunch-place"),
      `Card ${this.number}, column ${this.column + 1}, row ${ROWS[this.row] ?? ""}`,
    );
    this.draw();
  }

  private punch({ line, problem }: PunchedCard, advance: number): void {
    if (problem !== "") {
      this.say(sentence(problem));
      return;
    }
    const column = this.column;
    this.hopper.punched(line);
    this.moveTo(column + advance, this.row, column);
  }

  private type(character: string, advance = 1): void {
    this.punch(this.core.ask("card_type", this.line, this.column, character), advance);
  }

  private toggle(): void {
    this.punch(this.core.ask("card_toggle", this.line, this.column, this.row), 0);
  }

  private feed(): void {
    this.column = 0;
    this.hopper.feed();
  }

  private click({ offsetX, offsetY }: MouseEvent): void {
    const width = this.canvas.clientWidth;
    const hole = this.core.ask("card_hole_at", offsetX / width, offsetY / width);
    this.keys.focus({ preventScroll: true });
    if (hole === null) return;
    this.moveTo(hole.column, hole.row ?? this.row);
    if (hole.row !== undefined) this.toggle();
  }

  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const { column, row } = this;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => this.moveTo(column - 1, row),
      ArrowRight: () => this.moveTo(column + 1, row),
      ArrowUp: () => this.moveTo(column, row - 1),
      ArrowDown: () => this.moveTo(column, row + 1),
      Home: () => this.moveTo(0, row),
      End: () => this.moveTo(LAST_COLUMN, row),
      Enter: () => (shiftKey ? this.toggle() : this.feed()),
      Delete: () => this.type(" ", 0),
      Backspace: () => {
        this.moveTo(column - 1, row);
        this.type(" ", 0);
      },
    };
    actions[key]?.();
    return key in actions;
  }
}
