// The course, as build/course.ts makes it from docs/, cards/ and tapes/.
import type { Work } from "./work";

export interface Page {
  title: string;
  /** This comes from the project's own Markdown, and is the only markup that the page inserts. */
  html: string;
}

export interface Example {
  work: Partial<Work>;
  /** The work's files, in base64. */
  contents: Record<string, string>;
}

export interface Course {
  pages: Record<string, Page>;
  examples: Record<string, Example>;
}

export const HOME_PAGE = "home";
export const FIRST_EXAMPLE = "docs/tutorial/hello.s";
export const REFERENCE_PAGE = "docs/instructions.md";

/** A heading's anchor, as GitHub makes it. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Looks up a key that came from outside, and so may be "constructor". */
export function lookUp<Value>(table: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
