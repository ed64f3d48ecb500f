// The modules that build/build.ts supplies, and the parts of pako that have no published types.

declare module "built:wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module "built:course" {
  const course: import("./course").Course;
  export default course;
}

declare module "built:core" {
  type Runtime = import("./emscripten").Runtime;
  export default function start(settings: import("./emscripten").Settings): Promise<Runtime>;
}

declare module "pako/lib/zlib/zstream.js" {
  export default class ZStream {
    input: Uint8Array;
    next_in: number;
    avail_in: number;
    output: Uint8Array;
    next_out: number;
    avail_out: number;
  }
}

declare module "pako/lib/zlib/inflate.js" {
  import type ZStream from "pako/lib/zlib/zstream.js";
  export function inflateInit2(stream: ZStream, windowBits: number): number;
  export function inflate(stream: ZStream, flush: number): number;
  export function inflateReset(stream: ZStream): number;
  export function inflateEnd(stream: ZStream): number;
}

declare module "pako/lib/zlib/crc32.js" {
  export default function crc32(crc: number, bytes: Uint8Array, count: number, at: number): number;
}
