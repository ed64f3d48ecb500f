// Starts the WebAssembly, and gives types to the functions of ../exports.h.
import start from "built:core";
import wasm from "built:wasm";
import { Painter } from "./canvas";
import { Disk, STORE_HOME } from "./disk";
import type { Runtime } from "./emscripten";
import type * as Reply from "./replies";
import { zlibImports } from "./zlib";

export type Key = "run" | "stop" | "step" | "cycle" | "back" | "back-cycle" | "load" | "tape-load";

export const SLICE_WAIT = 1;
export const SLICE_DONE = 2;

interface Commands {
  open(words: string, sameProgram: boolean): unknown;
  load(): unknown;
  restore(path: string): unknown;
  advance(milliseconds: number): number;
  press(key: Key): unknown;
  throw_sense(letter: number): unknown;
  set_speed(speed: number): unknown;
  set_warnings(mode: string): unknown;
  toggle_breakpoint(line: number): unknown;
  set_breakpoints(lines: string): unknown;
  command(line: string): unknown;
  is_commanded(): number;
  tool(words: string): number;
  card_draw(line: string, width: number, column: number, row: number): unknown;
  check_start(source: string, folder: string, names: string): unknown;
  panel_draw(width: number, height: number, afresh: boolean): unknown;
}

interface Questions {
  type(line: string): string;
  command_name(line: string): string;
  complete(before: string, word: string): { takesFiles: boolean; words: string[] };
  state(): Reply.State | null;
  core(first: number, count: number): Reply.Cells;
  position(address: number): string;
  rows(which: Reply.OutputName, first: number, count: number): Reply.Row[];
  save_output(which: Reply.OutputName, path: string): string;
  save_volume(slot: number, path: string): string;
  save_snapshot(path: string): string;
  facts(): Reply.Facts;
  outline(path: string): Reply.Outline;
  inspect(path: string): Reply.Inspection;
  card_column(line: string, column: number): string;
  card_type(line: string, column: number, character: string): Reply.PunchedCard;
  card_toggle(line: string, column: number, row: number): Reply.PunchedCard;
  card_hole_at(x: number, y: number): { column: number; row?: number } | null;
  check_advance(milliseconds: number): Reply.Grades | null;
  panel_pointer(action: "move" | "down" | "up" | "leave", x: number, y: number): string;
  panel_wheel(notches: number): string;
  panel_key(name: string, repeating: boolean): string | null;
}

// A string is passed on the C stack.
const STRING_MAX = 100_000;

// What is written faster than anyone could read it is cut to its end.
const SAID_MAX = 1 << 18;

/** Each word of a command line ends with a newline. */
export function wordsOf(words: readonly string[]): string {
  return words.map((word) => `${word.replaceAll("\n", " ")}\n`).join("");
}

export class Core {
  readonly disk: Disk;
  readonly facts: Reply.Facts;

  private constructor(
    private readonly runtime: Runtime,
    readonly painter: Painter,
    private readonly said: number[],
  ) {
    this.disk = new Disk(runtime.FS);
    this.facts = this.ask("facts");
  }

  static async start(): Promise<Core> {
    const said: number[] = [];
    const hear = (byte: number): void => {
      if (said.push(byte) > 2 * SAID_MAX) said.splice(0, SAID_MAX);
    };
    const module = await WebAssembly.compile(wasm);
    const painter = new Painter((pointer) => runtime.UTF8ToString(pointer));
    const page = { ...painter.imports, ...zlibImports(() => runtime) };
    const runtime: Runtime = await start({
      preRun: [(early) => (early.ENV.XDG_DATA_HOME = STORE_HOME)],
      stdin: () => null,
      stdout: hear,
      stderr: hear,
      instantiateWasm(imports, done) {
        void WebAssembly.instantiate(module, { ...imports, page }).then(done);
        return {};
      },
    });
    return new Core(runtime, painter, said);
  }

  call<Name extends keyof Commands>(name: Name, ...values: Parameters<Commands[Name]>): number {
    return this.invoke(name, values);
  }

  ask<Name extends keyof Questions>(
    name: Name,
    ...values: Parameters<Questions[Name]>
  ): ReturnType<Questions[Name]> {
    const reply = this.runtime.UTF8ToString(this.invoke(name, values));
    return JSON.parse(reply) as ReturnType<Questions[Name]>;
  }

  /** Takes what has been written to standard output and standard error. */
  takeSaid(): string {
    return new TextDecoder().decode(Uint8Array.from(this.said.splice(0)));
  }

  /** Runs a subcommand that only works on files, such as `asm`. */
  tool(...words: string[]): { status: number; said: string } {
    const status = this.call("tool", wordsOf(["wordmark", ...words]));
    return { status, said: this.takeSaid() };
  }

  private invoke(name: string, values: unknown[]): number {
    const types = values.map((value) => (typeof value === "string" ? "string" : "number"));
    const cut = values.map((value) =>
      typeof value === "string" ? value.slice(0, STRING_MAX) : value,
    );
    return this.runtime.ccall(`page_${name}`, "number", types, cut);
  }
}
