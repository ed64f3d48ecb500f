// The parts of Emscripten's runtime that the page uses.

interface Stream {
  path: string;
  node: { id: number; usedBytes?: number };
}

export interface FileSystem {
  filesystems: {
    MEMFS: { expandFileStorage(node: { contents: Uint8Array | null }, size: number): void };
  };
  streams: (Stream | null)[];
  open(path: string, flags: number, mode?: number, lowestDescriptor?: number): Stream;
  createStream(like: Stream, lowestDescriptor?: number): Stream;
  mkdirTree(path: string): void;
  chdir(path: string): void;
  readdir(path: string): string[];
  analyzePath(path: string): { exists: boolean };
  stat(path: string): { size: number; mtime: Date; mode: number; ino: number };
  isFile(mode: number): boolean;
  readFile(path: string): Uint8Array<ArrayBuffer>;
  writeFile(path: string, data: Uint8Array | string): void;
  unlink(path: string): void;
}

export interface Runtime {
  FS: FileSystem;
  ENV: Record<string, string>;
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  UTF8ToString(pointer: number): string;
  ccall(name: string, result: "number", types: string[], values: unknown[]): number;
}

export interface Settings {
  preRun: ((runtime: Runtime) => void)[];
  stdin(): null;
  stdout(byte: number): void;
  stderr(byte: number): void;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}
