// The course beside the workbench: the tutorial, lessons, assignments, samples and reference.
import course from "built:course";
import type { Reference } from "../editor/assistance";
import { HOME_PAGE, REFERENCE_PAGE, anchorOf, lookUp } from "../src/course";
import { splitWords } from "../src/work";
import { exampleParcel } from "../src/workspace";
import type { App } from "./app";
import { byId, el, isShown, onPress } from "./dom";
import { showTab, showView } from "./layout";
import { complain, tell } from "./notices";
import type { Prompt } from "./prompt";

const EXCERPT_PARTS = 2;

function contentOf(key: string): DocumentFragment | undefined {
  const page = lookUp(course.pages, key);
  if (page === undefined) return undefined;
  const template = el("template");
  template.innerHTML = page.html;
  return template.content;
}

/** The course covers the workbench where there is no room for both. */
function isNarrow(): boolean {
  return matchMedia("(max-width: 62rem)").matches;
}

export class Learn implements Reference {
  readonly operations;
  private readonly article = byId("learn-page");
  private readonly trail: { page: string; scrolled: number }[] = [];
  private page = "";
  private reference: DocumentFragment | undefined;

  constructor(
    private readonly app: App,
    private readonly prompt: Prompt,
  ) {
    const { storage } = app;
    this.operations = app.core.facts.operations;
    onPress("learn-toggle", () => this.setOpen(!isShown(byId("learn"))));
    prompt.jobAsked.listen((start, words) => void this.startJob(start, words));
    onPress("learn-home", () => this.go(HOME_PAGE));
    onPress("learn-back", () => {
      const { page, scrolled } = this.trail.pop() ?? { page: HOME_PAGE, scrolled: 0 };
      this.turnTo(page, scrolled);
    });
    this.article.addEventListener("click", (event) => this.click(event));
    const keepPlace = (): void =>
      storage.saveSetting("page", `${this.article.scrollTop} ${this.page}`);
    this.article.addEventListener("scrollend", keepPlace);
    window.addEventListener("pagehide", keepPlace);
    const [scrolled, page = HOME_PAGE] = storage.setting("page")?.split(" ") ?? [];
    this.setOpen(!isNarrow() && storage.setting("learn") !== "false");
    this.turnTo(page in course.pages ? page : HOME_PAGE, Number(scrolled));
  }

  excerpt(title: string): Node {
    this.reference ??= contentOf(REFERENCE_PAGE);
    const excerpt = el("div");
    let part = this.reference?.getElementById(`doc-${anchorOf(title)}`)?.nextElementSibling;
    for (let n = 0; part && !/^H\d$/.test(part.tagName) && n < EXCERPT_PARTS; n++) {
      excerpt.append(part.cloneNode(true));
      part = part.nextElementSibling;
    }
    for (const link of excerpt.querySelectorAll("a")) link.replaceWith(link.text);
    return excerpt;
  }

  show(title: string): void {
    this.go(`${REFERENCE_PAGE}#${anchorOf(title)}`);
  }

  /** The `target` is a page's key, and perhaps # and a heading's anchor. */
  go(target: string, takesFocus = true): void {
    const [page = "", anchor] = target.split("#");
    if (lookUp(course.pages, page) === undefined) {
      complain(`The course has no page called ${page}.`);
      return;
    }
    if (!takesFocus && (isNarrow() || page === this.page)) return;
    this.trail.push({ page: this.page || HOME_PAGE, scrolled: this.article.scrollTop });
    showView("workbench");
    this.setOpen(true);
    this.turnTo(page, 0);
    const heading = document.getElementById(`doc-${anchor ?? ""}`);
    if (heading !== null) this.article.scrollTop = heading.offsetTop - this.article.offsetTop;
    if (takesFocus) (heading ?? this.article).focus({ preventScroll: true });
  }

  async openExample(key: string, isQuiet = false): Promise<void> {
    const { workspace } = this.app;
    const parcel = exampleParcel(key);
    if (parcel === null) {
      complain(`The course has no example called ${key}.`);
      return;
    }
    const wasOpen = workspace.origin === key;
    if ((await workspace.openFrom(key, parcel, false)) && !(wasOpen && isQuiet)) {
      const action = (): void => workspace.create(parcel, key);
      tell(`This is ${workspace.work.name} with your changes.`, {
        label: "Open the original too",
        action,
      });
    }
    showTab("source");
    if (parcel.work.page !== "") this.go(parcel.work.page, false);
    if (isNarrow()) this.setOpen(false);
  }

  /** The question comes from a link, so it is only ever text. */
  showQuestion(question: string): void {
    if (isNarrow()) return;
    this.trail.push({ page: this.page || HOME_PAGE, scrolled: this.article.scrollTop });
    this.page = "";
    this.setOpen(true);
    this.article.replaceChildren(
      el("h2", {}, "The exercise"),
      el("p", { class: "question" }, question),
      el("p", { class: "quiet" }, "Contents has the tutorial and the reference."),
    );
  }

  /** Does `wordmark run` or `wordmark debug`, on the open program or else on an example. */
  private async startJob(start: string, words: string[]): Promise<void> {
    const file = words.at(-1) ?? "";
    const isOpen = file === this.app.workspace.work.name;
    const example = Object.keys(course.examples)
      .sort()
      .reverse()
      .find((key) => `/${key}`.endsWith(`/${file}`));
    if (isOpen || example !== undefined) {
      await this.obey(isOpen ? undefined : example, undefined, start, words.slice(0, -1));
    } else {
      this.prompt.write(
        `The open program is ${this.app.workspace.work.name}. Name that last, or press Run.\n`,
      );
    }
  }

  private setOpen(open: boolean): void {
    document.body.classList.toggle("learning", open);
    byId("learn-toggle").setAttribute("aria-expanded", String(open));
    if (open) showView("workbench");
    if (!isNarrow()) this.app.storage.saveSetting("learn", String(open));
  }

  private turnTo(page: string, scrolled: number): void {
    if (page !== this.page) this.article.replaceChildren(contentOf(page) ?? "");
    this.page = page;
    this.article.scrollTop = scrolled;
  }

  // build/markdown.ts puts these attributes on links, examples and the lines of transcripts.
  private click(event: MouseEvent): void {
    const target =
      event.target instanceof Element ? event.target.closest<HTMLElement>("a, button") : null;
    const { page, example, command, start, options = "" } = target?.dataset ?? {};
    if (event.ctrlKey || event.metaKey || (page ?? example ?? command) === undefined) return;
    event.preventDefault();
    if (page !== undefined) this.go(page);
    else void this.obey(example, command, start, splitWords(options));
  }

  private async obey(
    example?: string,
    command?: string,
    start?: string,
    extra: string[] = [],
  ): Promise<void> {
    const { machine, workspace } = this.app;
    // A command from the middle of a transcript needs that transcript's program.
    const isOpen = workspace.origin === example;
    if (example !== undefined && (command === undefined || !isOpen))
      await this.openExample(example, start !== undefined);
    if (isNarrow()) this.setOpen(false);
    if (start === "debug" || (command !== undefined && example !== undefined && !isOpen)) {
      machine.open({ load: false, extra }, false);
      showTab("prompt");
    }
    if (start === "run") {
      machine.open({ extra });
      if (extra.includes("--profile")) showTab("prompt");
      else showTab("messages");
      if (!machine.isOver) machine.run();
    }
    if (command !== undefined) await this.prompt.enter(command);
  }
}
