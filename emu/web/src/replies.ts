// The shapes of what the C replies. The file that writes each one is named beside it.

/** Positions of core. Each has a letter in `text`, and a digit in `flags`. See state.c. */
export interface Cells {
  first: number;
  text: string;
  flags: string;
}

export const CELL_MARKED = 1;
export const CELL_CHANGED = 2;
export const CELL_BAD_PARITY = 4;

export interface Field extends Cells {
  name: string;
  length: number;
  number: string;
  operand: string;
}

export interface Volume {
  slot: number;
  isTape: boolean;
  writable: boolean;
  drive: string;
  path: string;
  status: string;
  records: number;
}

export interface Warning {
  line: number;
  kind: string;
  text: string;
}

export type OutputName = "print" | "punch" | "typed";

export type Phase =
  "empty" | "failed" | "ready" | "running" | "paused" | "typing" | "halted" | "ended" | "fault";

export interface State {
  phase: Phase;
  pristine: boolean;
  canGoBack: boolean;
  stop: string;
  explanation: string;
  failure: string;
  notice: string;
  steps: number;
  instructions: number;
  cycles: number;
  microseconds: number;
  time: string;
  speed: number;
  speedName: string;
  coreSize: number;
  sense: number;
  compiling: boolean;
  backToWriter: number;
  instruction?: Cells & { headline: string; narration: string; cycle: string };
  registers: { name: string; value: string; hint: string }[];
  stars: number[];
  indicators: Record<string, boolean>;
  fields: Field[];
  line: number;
  breakpoints: number[];
  wentUnwatched: boolean;
  warnings: Warning[];
  cardsRead: number;
  cardsLeft: number;
  rows: Record<OutputName, number>;
  volumes: Volume[];
}

/** See outputs.c. */
export interface Row {
  text: string;
  line: number;
}

/** See editing.c. */
export interface Facts {
  speeds: { speed: number; name: string }[];
  samples: string[];
  operations: { name: string; title: string; summary: string }[];
}

export type TextRange = [from: number, to: number];

export interface OutlineLine {
  number: number;
  kind: "comment" | "instruction" | "directive" | "macro" | "data";
  label: TextRange;
  operation: TextRange;
  operands: TextRange;
  remark: TextRange;
  place: string;
  code: string;
}

export interface Diagnostic {
  isError: boolean;
  line: number;
  column: number;
  message: string;
}

export interface Outline {
  language?: "Autocoder" | "FORTRAN" | "SPS" | "cards";
  lines?: OutlineLine[];
  labels?: { name: string; line: number; value: string }[];
  diagnostics?: Diagnostic[];
  messages?: string;
  problem: string;
}

/** See files.c. */
export interface Inspection {
  software: string[];
  kind?: "source" | "deck" | "tape" | "pack" | "snapshot" | "text";
  isOnlyCompiler?: boolean;
  loadsItself?: boolean;
  text?: string;
  problem: string;
}

/** See keypunch.c. */
export interface PunchedCard {
  line: string;
  problem: string;
}

/** See check.c. */
export interface Grades {
  problem: string;
  feedback: string;
  verdicts: { passed: boolean; verdict: string }[];
}
