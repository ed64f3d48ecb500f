// Turns a page of the manual into a page of the course. Examples and transcripts become buttons,
// which views/learn.ts obeys.
//
// A page can have words for one medium only. What is between <!-- shell --> and <!-- /shell --> is
// left out, and what follows "page:" in a comment is put in.
import { posix } from "node:path";
import { Marked, type Tokens } from "marked";
import { type Example, type Page, anchorOf } from "../src/course";
import { splitWords } from "../src/work";

export interface Targets {
  pages: ReadonlySet<string>;
  /** A program that is only in a block of the page is added here. */
  examples: Record<string, Example>;
}

const PROMPT = "(1401) ";
const TOOLS = ["bcd", "help", "cards"];

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

function control(label: string, data: Record<string, string | undefined>, kind: string): string {
  const attributes = Object.entries(data).flatMap(([name, value]) =>
    value === undefined ? [] : ` data-${name}="${escaped(value)}"`,
  );
  return `<button type="button" class="${kind}"${attributes.join("")}>${escaped(label)}</button>`;
}

function block(lines: string[], kind = ""): string {
  return `<pre class="${kind}" tabindex="0"><code>${lines.join("\n")}</code></pre>`;
}

function diffLine(line: string): string {
  const tag = { "+": "ins", "-": "del" }[line.charAt(0)];
  return tag === undefined ? escaped(line) : `<${tag}>${escaped(line)}</${tag}>`;
}

class PageMaker {
  /** The program that the transcript in progress is debugging. */
  private debugged: string | undefined;
  private blocks = 0;
  private readonly anchors = new Map<string, number>();

  constructor(
    private readonly path: string,
    private readonly targets: Targets,
  ) {}

  // The page has a heading of its own above these. An anchor that recurs is numbered, as on GitHub.
  heading(html: string, { depth, text }: Tokens.Heading): string {
    const anchor = anchorOf(text);
    const earlier = this.anchors.get(anchor) ?? 0;
    this.anchors.set(anchor, earlier + 1);
    const id = `doc-${anchor}${earlier > 0 ? `-${earlier}` : ""}`;
    return `<h${depth + 1} id="${id}" tabindex="-1">${html}</h${depth + 1}>`;
  }

  link(html: string, { href, title }: Tokens.Link): string {
    if (/^https?:/.test(href))
      return `<a href="${escaped(href)}" target="_blank" rel="noopener">${html}</a>`;
    const [file = "", anchor] = href.split("#");
    const resolved = file === "" ? this.path : posix.join(posix.dirname(this.path), file);
    const path = this.targets.pages.has(file) && !file.includes(".") ? file : resolved;
    const kind = title === "button" ? ' class="button primary"' : "";
    const to = (name: string, key: string): string =>
      `<a href="#${name}=${escaped(encodeURIComponent(key))}" data-${name}="${escaped(key)}"${kind}>${html}</a>`;
    if (path in this.targets.examples) return to("example", path);
    if (!this.targets.pages.has(path)) return html;
    return to("page", anchor === undefined ? path : `${path}#${anchor}`);
  }

  code({ text, lang }: Tokens.Code): string {
    const lines = text.split("\n");
    if (lang === "diff") return block(lines.map(diffLine));
    if (lang === "console")
      return block(
        lines.map((line) => this.transcriptLine(line)),
        "transcript",
      );
    const shown = block(lines.map(escaped));
    if (lang !== "autocoder" || !/^\s+END\s/m.test(text)) return shown;
    const example = this.exampleWith(`${text}\n`);
    const open = control("Open in the editor", { example }, "");
    return `<figure>${shown}<figcaption class="group">${open}</figcaption></figure>`;
  }

  private exampleWith(source: string): string {
    const { examples } = this.targets;
    const known = Object.keys(examples).find((key) => examples[key]?.work.source === source);
    const key = known ?? `${this.path}/${++this.blocks}`;
    examples[key] ??= { work: { name: "example.s", source }, contents: {} };
    return key;
  }

  private transcriptLine(line: string): string {
    const typed = (prompt: string, data: Record<string, string | undefined>): string =>
      prompt + control(line.slice(prompt.length), data, "typed");
    if (line.startsWith(PROMPT) && this.debugged !== undefined) {
      return typed(PROMPT, { command: line.slice(PROMPT.length), example: this.debugged });
    }
    if (!line.startsWith("$ ")) return escaped(line);
    const [, program, command = "", ...words] = splitWords(line.replace(/ (2>&1|\|) .*/, ""));
    const { examples } = this.targets;
    const file = words.at(-1) ?? "";
    const example = [file, `${this.path.replace(/\.md$/, "")}/${file}`].find(
      (key) => key in examples,
    );
    this.debugged = command === "debug" && words.length === 1 ? example : undefined;
    if (program !== "wordmark") return escaped(line);
    if (this.debugged !== undefined || (command === "run" && example !== undefined)) {
      return typed("$ ", { start: command, example, options: words.slice(0, -1).join(" ") });
    }
    const needsFiles = words.some((word) => /\.[a-z]+$/.test(word));
    return TOOLS.includes(command) && !needsFiles
      ? typed("$ ", { command: line.slice(2) })
      : escaped(line);
  }
}

export function titleOf(markdown: string): string {
  return /^# (.*)/m.exec(markdown)?.[1] ?? "";
}

export function makePage(path: string, markdown: string, targets: Targets): Page {
  const maker = new PageMaker(path, targets);
  const marked = new Marked({
    renderer: {
      heading(token) {
        return maker.heading(this.parser.parseInline(token.tokens), token);
      },
      link(token) {
        return maker.link(this.parser.parseInline(token.tokens), token);
      },
      code: (token) => maker.code(token),
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      image: () => "",
    },
  });
  const wording = markdown
    .replace(/<!-- shell -->.*?<!-- \/shell -->/gs, "")
    .replace(/<!-- page:\s(.*?)\s-->/gs, "$1");
  const html = marked
    .parse(wording, { async: false })
    .replaceAll("<table>", '<div class="table" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>")
    .replaceAll("<th></th>", "<td></td>");
  return { title: titleOf(markdown), html };
}
