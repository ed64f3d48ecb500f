// Messages to the user that belong to no pane, and what a screen reader is told.
import { button, byId, el } from "./dom";

const NOTICES_MAX = 3;
const PASSING_MS = 9000;

export interface Offer {
  label: string;
  action: () => unknown;
}

function add(kind: string, text: string, offer?: Offer): HTMLElement {
  const list = byId("notices");
  const notice = el("div", { class: `notice ${kind}` }, el("p", {}, text));
  if (offer !== undefined) {
    notice.append(
      button(offer.label, () => {
        notice.remove();
        offer.action();
      }),
    );
  }
  notice.append(button("×", () => notice.remove(), { class: "plain", "aria-label": "Dismiss" }));
  const others = [...list.children];
  const superseded = others.filter(
    (other) => other.matches(".passing") || other.firstChild?.textContent === text,
  );
  for (const other of [...superseded, ...others.slice(0, 1 - NOTICES_MAX)]) other.remove();
  list.append(notice);
  return notice;
}

/** This goes by itself. */
export function tell(text: string, offer?: Offer): void {
  const notice = add("passing", text, offer);
  window.setTimeout(() => notice.remove(), offer === undefined ? PASSING_MS : 3 * PASSING_MS);
}

/** This stays until it is dismissed. */
export function complain(text: string): void {
  add("problem", text);
}

/** What was said about one program or run does not hold for the next. */
export function clearProblems(): void {
  for (const notice of byId("notices").querySelectorAll(".problem")) notice.remove();
}

export function announce(text: string): void {
  byId("announcer").replaceChildren(el("p", {}, text));
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
