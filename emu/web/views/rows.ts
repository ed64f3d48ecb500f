// A scrolling list that has only its visible rows in the document, however many there are.
import { el, isShown } from "./dom";
import { revealed } from "./layout";

// The rows start at a multiple of this, which keeps the pattern on the paper in step.
const SPARE_ROWS = 6;

export class RowList {
  private readonly rows = el("div", { class: "rows" });
  private readonly extent = el("div", { class: "extent" }, this.rows);
  private count = 0;

  constructor(
    readonly scroller: HTMLElement,
    private readonly build: (first: number, count: number) => Node[],
  ) {
    scroller.append(this.extent);
    scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(scroller);
    revealed.listen(() => this.draw());
  }

  get rowHeight(): number {
    return parseFloat(getComputedStyle(this.rows).lineHeight);
  }

  get isAtEnd(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    return scrollTop + clientHeight >= scrollHeight - 2 * this.rowHeight;
  }

  setCount(count: number): void {
    this.count = count;
    this.draw();
  }

  /** Scrolls only if the row is out of sight. */
  reveal(row: number): void {
    const { scrollTop, clientHeight } = this.scroller;
    const top = row * this.rowHeight;
    if (top < scrollTop || top + this.rowHeight > scrollTop + clientHeight) {
      this.scroller.scrollTop = top - clientHeight / 3;
      this.draw();
    }
  }

  draw(): void {
    if (!isShown(this.scroller)) return;
    const height = this.rowHeight;
    this.extent.style.height = `${this.count * height}px`;
    const first =
      Math.max(Math.floor(this.scroller.scrollTop / height / SPARE_ROWS) - 1, 0) * SPARE_ROWS;
    const room = Math.ceil(this.scroller.clientHeight / height) + 3 * SPARE_ROWS;
    this.rows.style.transform = `translateY(${first * height}px)`;
    this.rows.replaceChildren(
      ...this.build(first, Math.max(Math.min(room, this.count - first), 0)),
    );
  }
}
