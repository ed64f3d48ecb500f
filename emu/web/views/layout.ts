// Tabs, the splitters between panes, and the choice of view and theme.
import { Signal } from "../src/signal";
import type { Storage } from "../src/storage";
import { byId, onPress } from "./dom";

export type View = "workbench" | "panel";

/** Something has come into sight, and may need drawing. */
export const revealed = new Signal();

/** Brings the pane with this id to the front of its group. */
export function showTab(id: string): void {
  const chosen = byId(`${id}-tab`);
  for (const tab of chosen.parentElement?.querySelectorAll<HTMLElement>("[role=tab]") ?? []) {
    tab.setAttribute("aria-selected", String(tab === chosen));
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.id.replace(/-tab$/, "")).hidden = tab !== chosen;
  }
  revealed.send();
}

export function showView(view: View): void {
  document.body.dataset.view = view;
  byId("view-workbench").setAttribute("aria-pressed", String(view === "workbench"));
  byId("view-panel").setAttribute("aria-pressed", String(view === "panel"));
  revealed.send();
}

function wireTabs(list: Element): void {
  const tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
  const paneOf = (tab: HTMLElement): string => tab.id.replace(/-tab$/, "");
  tabs.forEach((tab, i) => {
    tab.setAttribute("aria-controls", paneOf(tab));
    byId(paneOf(tab)).setAttribute("role", "tabpanel");
    byId(paneOf(tab)).setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("click", () => showTab(paneOf(tab)));
    tab.addEventListener("keydown", (event) => {
      const place = { ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1 }[event.key];
      const next = place === undefined ? undefined : tabs.at(place % tabs.length);
      if (next === undefined) return;
      event.preventDefault();
      next.focus();
      showTab(paneOf(next));
    });
  });
  if (tabs[0] !== undefined) showTab(paneOf(tabs[0]));
}

// A splitter sizes one neighbour, as a percentage of what they share.
function wireSplitter(splitter: HTMLElement, storage: Storage): void {
  const pane = byId(splitter.getAttribute("aria-controls") ?? "");
  const isRow = splitter.getAttribute("aria-orientation") === "vertical";
  const sign = splitter.previousElementSibling === pane ? 1 : -1;
  let share = Number(storage.setting(`size-${pane.id}`) ?? splitter.getAttribute("aria-valuenow"));
  const resize = (wanted: number): void => {
    share = Math.round(Math.min(Math.max(wanted || 30, 12), 80));
    pane.style.setProperty("--share", `${share}%`);
    splitter.setAttribute("aria-valuenow", String(share));
  };
  const keep = (): void => storage.saveSetting(`size-${pane.id}`, String(share));
  resize(share);
  splitter.addEventListener("pointerdown", (event) => splitter.setPointerCapture(event.pointerId));
  splitter.addEventListener("pointerup", keep);
  splitter.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const whole = splitter.parentElement?.getBoundingClientRect();
    if (whole === undefined || !splitter.hasPointerCapture(pointerId)) return;
    const before = isRow ? (clientX - whole.x) / whole.width : (clientY - whole.y) / whole.height;
    resize(100 * (sign > 0 ? before : 1 - before));
  });
  splitter.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (way === undefined) return;
    event.preventDefault();
    resize(share + 3 * way * sign);
    keep();
  });
}

function wireTheme(storage: Storage): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean =>
    (storage.setting("theme") ?? (system.matches ? "dark" : "")) === "dark";
  const apply = (dark: boolean): void => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    byId("theme").setAttribute("aria-pressed", String(dark));
  };
  apply(isDark());
  system.addEventListener("change", () => apply(isDark()));
  onPress("theme", () => {
    apply(document.documentElement.dataset.theme !== "dark");
    storage.saveSetting("theme", document.documentElement.dataset.theme ?? "");
  });
}

export function wireLayout(storage: Storage): void {
  document.querySelectorAll("[role=tablist]").forEach(wireTabs);
  for (const splitter of document.querySelectorAll<HTMLElement>("[role=separator]")) {
    wireSplitter(splitter, storage);
  }
  wireTheme(storage);
  onPress("view-workbench", () => showView("workbench"));
  onPress("view-panel", () => showView("panel"));
  onPress("enlarge", () => {
    byId("enlarge").setAttribute(
      "aria-pressed",
      String(byId("outputs").classList.toggle("enlarged")),
    );
  });
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
}
