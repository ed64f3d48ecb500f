// Supplies ../zlib/zlib.h from pako, which works on the WebAssembly's memory in place.
import crc32 from "pako/lib/zlib/crc32.js";
import { inflate, inflateEnd, inflateInit2, inflateReset } from "pako/lib/zlib/inflate.js";
import ZStream from "pako/lib/zlib/zstream.js";
import type { Runtime } from "./emscripten";

export function zlibImports(runtime: () => Runtime): WebAssembly.ModuleImports {
  // The C unpacks one file at a time.
  const stream = new ZStream();
  return {
    inflateInit2: (_: number, windowBits: number) => inflateInit2(stream, windowBits),
    inflateReset: () => inflateReset(stream),
    inflateEnd: () => inflateEnd(stream),
    inflate(pointer: number, flush: number): number {
      const { HEAPU8, HEAPU32 } = runtime();
      const members = HEAPU32.subarray(pointer / 4, pointer / 4 + 4);
      const [next_in, avail_in, next_out, avail_out] = members;
      Object.assign(stream, { input: HEAPU8, output: HEAPU8 });
      Object.assign(stream, { next_in, avail_in, next_out, avail_out });
      const status = inflate(stream, flush);
      members.set([stream.next_in, stream.avail_in, stream.next_out, stream.avail_out]);
      return status;
    },
    crc32: (crc: number, at: number, count: number) => crc32(crc, runtime().HEAPU8, count, at),
  };
}
