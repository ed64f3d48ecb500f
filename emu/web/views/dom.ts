// Makes and finds elements. Text is only ever added as text, so it cannot become markup.
import { CELL_BAD_PARITY, CELL_CHANGED, CELL_MARKED, type Cells } from "../src/replies";

type Attributes = Record<string, string>;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(label: string, action: () => unknown, more: Attributes = {}): HTMLElement {
  const element = el("button", { type: "button", ...more }, label);
  element.addEventListener("click", action);
  return element;
}

export function byId(id: string): HTMLElement;
export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type;
export function byId(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${id}`);
  return element;
}

/** A button that does not apply stays focusable, so that the keyboard does not lose its place. */
export function onPress(id: string, action: () => unknown): void {
  const element = byId(id);
  element.addEventListener("click", () => {
    if (element.getAttribute("aria-disabled") !== "true") action();
  });
}

export function setEnabled(id: string, enabled: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!enabled));
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function isShown(element: Element): boolean {
  return element.getClientRects().length > 0;
}

const lastShown = new WeakMap<Element, string>();

/** Builds an element's children again, but only if what they show has changed. */
export function render(element: Element, shown: unknown, build: () => (Node | string)[]): void {
  const key = JSON.stringify(shown);
  if (lastShown.get(element) === key) return;
  const focused = element.contains(document.activeElement) ? document.activeElement?.id : "";
  lastShown.set(element, key);
  element.replaceChildren(...build());
  if (focused) document.getElementById(focused)?.focus();
}

export function sentence(text: string): string {
  const capital = text.charAt(0).toUpperCase() + text.slice(1);
  return text === "" || /[.?]$/.test(text) ? capital : `${capital}.`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function addressText(address: number): string {
  return String(address).padStart(4, "0");
}

/** A position is a character, with a bar under it if it has a word mark. */
export function cellsOf({ first, text, flags }: Cells): HTMLElement[] {
  return Array.from(text, (letter, i) => {
    const cell = el("i", { "data-address": String(first + i) }, letter);
    const bits = Number(flags[i]);
    if (bits & CELL_MARKED) cell.classList.add("marked");
    if (bits & CELL_CHANGED) cell.classList.add("changed");
    if (bits & CELL_BAD_PARITY) cell.classList.add("bad");
    return cell;
  });
}

export function addressUnder(event: Event): number | undefined {
  const address = event.target instanceof HTMLElement ? event.target.dataset.address : undefined;
  return address === undefined ? undefined : Number(address);
}

/** Gives the canvas one pixel for each of the screen's. Returns whether that changed its size. */
export function fitToScreen(canvas: HTMLCanvasElement): boolean {
  const box = canvas.getBoundingClientRect();
  const width = Math.round(box.width * devicePixelRatio);
  const height = Math.round(box.height * devicePixelRatio);
  if (canvas.width === width && canvas.height === height) return false;
  Object.assign(canvas, { width, height });
  return true;
}
