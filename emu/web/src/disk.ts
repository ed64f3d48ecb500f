// The file system in memory, through which the page and the C pass files. The current folder holds
// the open program and its files, as a user's folder would.
import type { FileSystem } from "./emscripten";

export const STORE_HOME = "/home/data";
export const SOFTWARE = `${STORE_HOME}/wordmark`;
export const SCRATCH = "/scratch";
export const WORK = "/work";

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Entry {
  name: string;
  size: number;
  /** This changes whenever the file is written. */
  stamp: string;
}

// Emscripten 3.1.6 duplicates a descriptor by opening its path again, but a temporary file has none.
function mendDuplication(fs: FileSystem): void {
  const open = fs.open.bind(fs);
  fs.open = (path, flags, mode, lowest) => {
    const isOrphan = lowest !== undefined && !fs.analyzePath(path).exists;
    const original = isOrphan ? fs.streams.find((stream) => stream?.path === path) : undefined;
    return original ? fs.createStream(original, lowest) : open(path, flags, mode, lowest);
  };
}

// A file would grow by an eighth at a time, and the old copies would come to many times its size.
function growByDoubling({ filesystems: { MEMFS } }: FileSystem): void {
  const expand = MEMFS.expandFileStorage.bind(MEMFS);
  MEMFS.expandFileStorage = (node, size) => {
    const capacity = node.contents?.length ?? 0;
    if (size > capacity) expand(node, Math.max(size, 2 * capacity));
  };
}

export class Disk {
  constructor(private readonly fs: FileSystem) {
    mendDuplication(fs);
    growByDoubling(fs);
    for (const folder of [SOFTWARE, SCRATCH, WORK]) fs.mkdirTree(folder);
    fs.chdir(WORK);
  }

  has(path: string): boolean {
    return this.fs.analyzePath(path).exists;
  }

  read(path: string): Bytes {
    return this.fs.readFile(path);
  }

  readText(path: string): string {
    return new TextDecoder().decode(this.read(path));
  }

  /** A job that has the old file open goes on reading that. */
  write(path: string, data: Bytes | string): void {
    this.remove(path);
    this.fs.writeFile(path, typeof data === "string" ? new TextEncoder().encode(data) : data);
  }

  remove(path: string): void {
    if (this.has(path)) this.fs.unlink(path);
  }

  list(folder: string): Entry[] {
    return this.fs.readdir(folder).flatMap((name) => {
      const { size, mtime, mode, ino } = this.fs.stat(`${folder}/${name}`);
      const stamp = `${ino} ${size} ${mtime.getTime()}`;
      return this.fs.isFile(mode) ? [{ name, size, stamp }] : [];
    });
  }

  /** With a bare name, a message about the file does not mention the folder. */
  within<Result>(folder: string, action: () => Result): Result {
    this.fs.chdir(folder);
    try {
      return action();
    } finally {
      this.fs.chdir(WORK);
    }
  }

  empty(folder: string): void {
    for (const { name } of this.list(folder)) this.fs.unlink(`${folder}/${name}`);
  }

  /** Counts what a running job has open: tapes, packs, traces and its temporary files. */
  bytesInUse(): number {
    const sizes = new Map(
      this.fs.streams.map((stream) => [stream?.node.id, stream?.node.usedBytes]),
    );
    return [...sizes.values()].reduce<number>((sum, size) => sum + (size ?? 0), 0);
  }
}
