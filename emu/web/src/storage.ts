// What the browser keeps. Programs and settings are in localStorage, which is written at once and
// which tells other tabs. Tapes and other files are too large for that, and are in IndexedDB.
//
// Either may be refused or full. Everything is then still held in memory, and `failed` says why.
import type { Bytes } from "./disk";
import { Signal } from "./signal";
import { WORK_VERSION, type Work, isRecord, workFrom } from "./work";

const PROGRAM = "wordmark.program.";
const SETTING = "wordmark.setting.";
const FILES = "files";

export interface Saved {
  id: string;
  /** The example or link that it began as. */
  origin: string;
  /** An example that has only been looked at is not listed among the user's programs. */
  listed: boolean;
  time: number;
  work: Work;
}

function savedFrom(text: string | null): Saved | null {
  try {
    const value: unknown = JSON.parse(text ?? "");
    if (!isRecord(value) || value.version !== WORK_VERSION) return null;
    const { id, origin, listed, time } = value;
    if (typeof id !== "string" || typeof origin !== "string") return null;
    return { id, origin, listed: listed === true, time: Number(time), work: workFrom(value.work) };
  } catch {
    return null;
  }
}

function finished<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(request.error ?? request.transaction?.error ?? new Error());
    request.onerror = fail;
    if (request.transaction?.mode === "readwrite") {
      request.transaction.oncomplete = () => resolve(request.result);
      request.transaction.onabort = fail;
    } else {
      request.onsuccess = () => resolve(request.result);
    }
  });
}

export class Storage {
  readonly failed = new Signal<[isFull: boolean]>();
  readonly changedElsewhere = new Signal<[saved: Saved]>();
  private readonly unsavedPrograms = new Map<string, Saved>();
  private readonly unsavedFiles = new Map<string, Bytes>();
  private database: Promise<IDBDatabase> | undefined;

  constructor() {
    window.addEventListener("storage", ({ key, newValue }) => {
      const saved = key?.startsWith(PROGRAM) ? savedFrom(newValue) : null;
      if (saved !== null) this.changedElsewhere.send(saved);
    });
  }

  /** Whether something would be lost if the tab were closed. */
  get hasUnsaved(): boolean {
    const programs = [...this.unsavedPrograms.values()];
    return programs.some((saved) => saved.listed) || this.unsavedFiles.size > 0;
  }

  /** The newest is first. One that a later version saved is left alone, and is not among them. */
  programs(): Saved[] {
    const keys = this.attempt(() => Object.keys(localStorage)) ?? [];
    const ids = keys
      .filter((key) => key.startsWith(PROGRAM))
      .map((key) => key.slice(PROGRAM.length));
    return [...new Set([...ids, ...this.unsavedPrograms.keys()])]
      .flatMap((id) => this.program(id) ?? [])
      .sort((a, b) => b.time - a.time);
  }

  program(id: string): Saved | null {
    const stored = (): string | null => localStorage.getItem(PROGRAM + id);
    return this.unsavedPrograms.get(id) ?? savedFrom(this.attempt(stored) ?? null);
  }

  saveProgram(saved: Saved): void {
    this.unsavedPrograms.set(saved.id, saved);
    this.attempt(() => {
      localStorage.setItem(PROGRAM + saved.id, JSON.stringify({ version: WORK_VERSION, ...saved }));
      this.unsavedPrograms.delete(saved.id);
    });
  }

  async deleteProgram(id: string): Promise<void> {
    this.unsavedPrograms.delete(id);
    this.attempt(() => localStorage.removeItem(PROGRAM + id));
    for (const name of (await this.files(id)).keys()) await this.deleteFile(id, name);
  }

  /** A tab keeps its own value. A new tab starts from the last that any tab set. */
  setting(name: string): string | null {
    const key = SETTING + name;
    return this.attempt(() => sessionStorage.getItem(key) ?? localStorage.getItem(key)) ?? null;
  }

  saveSetting(name: string, value: string): void {
    this.attempt(() => {
      sessionStorage.setItem(SETTING + name, value);
      localStorage.setItem(SETTING + name, value);
    });
  }

  /** The `owner` is a program's id, or "software". */
  async files(owner: string): Promise<Map<string, Bytes>> {
    const prefix = `${owner}/`;
    const range = (): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
    const stored = await this.inDatabase("readonly", async (store) => {
      const [keys, values] = await Promise.all([
        finished(store.getAllKeys(range())),
        finished(store.getAll(range())),
      ]);
      return keys.map((key, i) => [key as string, values[i] as Bytes] as const);
    });
    const owned = [...(stored ?? []), ...this.unsavedFiles].filter(([key]) =>
      key.startsWith(prefix),
    );
    return new Map(owned.map(([key, bytes]) => [key.slice(prefix.length), bytes]));
  }

  async saveFile(owner: string, name: string, bytes: Bytes): Promise<void> {
    const key = `${owner}/${name}`;
    this.unsavedFiles.set(key, bytes);
    await this.inDatabase("readwrite", async (store) => {
      await finished(store.put(bytes, key));
      if (this.unsavedFiles.get(key) === bytes) this.unsavedFiles.delete(key);
    });
  }

  async deleteFile(owner: string, name: string): Promise<void> {
    this.unsavedFiles.delete(`${owner}/${name}`);
    await this.inDatabase("readwrite", (store) => finished(store.delete(`${owner}/${name}`)));
  }

  private report(error: unknown): void {
    this.failed.send(error instanceof DOMException && error.name === "QuotaExceededError");
  }

  private attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  private async inDatabase<Result>(
    mode: IDBTransactionMode,
    action: (store: IDBObjectStore) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      if (this.database === undefined) {
        const request = indexedDB.open("wordmark", 1);
        request.onupgradeneeded = () => request.result.createObjectStore(FILES);
        this.database = finished(request);
      }
      return await action((await this.database).transaction(FILES, mode).objectStore(FILES));
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }
}
