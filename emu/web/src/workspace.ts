// The program that is open. Every change to it comes through here, and is saved at once. Opening
// something else never replaces it, since each program has a place of its own in the storage.
import course from "built:course";
import { FIRST_EXAMPLE, lookUp } from "./course";
import { type Bytes, type Disk, SOFTWARE, WORK } from "./disk";
import { type Parcel, fromBase64 } from "./link";
import { Signal } from "./signal";
import type { Saved, Storage } from "./storage";
import {
  type Attachment,
  DATA_FILES,
  isDataFile,
  type Work,
  fileName,
  freshName,
  workFrom,
} from "./work";

/** A file that the machine writes is kept from one run to the next only up to this size. */
export const KEPT_BYTES_MAX = 32 << 20;

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}

export function exampleParcel(key: string): Parcel | null {
  const example = lookUp(course.examples, key);
  if (example === undefined) return null;
  const contents = Object.entries(example.contents);
  return {
    work: workFrom(example.work),
    contents: new Map(contents.map(([name, text]) => [name, fromBase64(text)])),
  };
}

export class Workspace {
  /** Another program is open. */
  readonly switched = new Signal();
  readonly changed = new Signal();
  readonly noted = new Signal<[text: string]>();

  /** This counts the times that the user has replaced a file's content. */
  revision = 0;

  private saved: Saved = { id: "", origin: "", listed: false, time: 0, work: workFrom({}) };
  private readonly stamps = new Map<string, string>();
  private nameOnDisk = "";

  constructor(
    private readonly storage: Storage,
    private readonly disk: Disk,
  ) {
    storage.changedElsewhere.listen((saved) => void this.follow(saved));
  }

  get work(): Work {
    return this.saved.work;
  }

  get id(): string {
    return this.saved.id;
  }

  get origin(): string {
    return this.saved.origin;
  }

  /** Brings back IBM's software, and the program that was open last. */
  async resume(): Promise<void> {
    for (const [name, bytes] of await this.storage.files("software")) {
      this.disk.write(`${SOFTWARE}/${name}`, bytes);
    }
    const last = this.storage.program(this.storage.setting("program") ?? "");
    await (last === null ? this.openFirst() : this.open(last));
  }

  async open(saved: Saved): Promise<void> {
    const contents = await this.storage.files(saved.id);
    this.show(this.storage.program(saved.id) ?? saved, contents);
  }

  /** Opens what the user made of it before, if anything. Returns whether that differs from it. */
  async openFrom(origin: string, parcel: Parcel, listed: boolean): Promise<boolean> {
    const earlier = this.storage.programs().find((saved) => saved.origin === origin);
    if (earlier?.listed) {
      if (earlier.id !== this.id) await this.open(earlier);
      return this.work.source !== parcel.work.source || this.work.data !== parcel.work.data;
    }
    this.create(parcel, origin, listed, earlier?.id);
    return false;
  }

  create({ work, contents }: Parcel, origin = "", listed = true, id = newId()): void {
    this.show({ id, origin, listed, time: Date.now(), work }, contents);
    this.storage.saveProgram(this.saved);
    for (const [name, bytes] of contents) void this.storage.saveFile(id, name, bytes);
  }

  async delete(id: string): Promise<void> {
    await this.storage.deleteProgram(id);
    if (id !== this.id) return;
    const next = this.storage.programs().find((saved) => saved.listed);
    await (next === undefined ? this.openFirst() : this.open(next));
  }

  edit(changes: Partial<Work>): void {
    const keys = Object.keys(changes) as (keyof Work)[];
    if (keys.every((key) => JSON.stringify(changes[key]) === JSON.stringify(this.work[key])))
      return;
    if ((this.storage.program(this.id)?.time ?? 0) > this.saved.time) this.fork();
    const time = Math.max(Date.now(), this.saved.time + 1);
    this.saved = { ...this.saved, listed: true, time, work: { ...this.work, ...changes } };
    this.storage.saveProgram(this.saved);
    this.writeTexts();
    this.changed.send();
  }

  rename(name: string): void {
    const taken = this.work.files.map((file) => file.name);
    this.edit({ name: freshName(fileName(name), taken) });
  }

  /** Returns the name that the file got. No other file is replaced. */
  attach(file: Attachment, bytes: Bytes): string {
    const taken = [this.work.name, ...this.work.files.map((other) => other.name)];
    const name = freshName(fileName(file.name), taken);
    this.disk.write(name, bytes);
    this.revision++;
    this.edit({ files: [...this.work.files, { ...file, name, use: "none" }] });
    this.useFile(name, { use: file.use });
    this.keepFiles();
    return name;
  }

  /** A drive, and most other uses, can have only one file. */
  useFile(name: string, changes: Partial<Attachment>): void {
    const isShared = ["none", "reader", "punch-feed", undefined].includes(changes.use);
    const files = this.work.files.map((file) => {
      if (file.name === name) return { ...file, ...changes };
      return file.use === changes.use && !isShared ? { ...file, use: "none" } : file;
    });
    this.edit({ files });
  }

  detach(name: string): void {
    this.disk.remove(name);
    void this.storage.deleteFile(this.id, name);
    this.edit({ files: this.work.files.filter((file) => file.name !== name) });
  }

  /** Saves whatever the machine, or a command, has written in the folder. */
  keepFiles(): void {
    const found: Attachment[] = [];
    for (const { name, size, stamp } of this.disk.list(WORK)) {
      if (name === this.work.name || isDataFile(name) || name !== fileName(name)) continue;
      if (!this.work.files.some((file) => file.name === name)) {
        found.push({ name, use: "none", writable: false });
      }
      if (stamp === this.stamps.get(name)) continue;
      if (size <= KEPT_BYTES_MAX) {
        void this.storage.saveFile(this.id, name, this.disk.read(name));
      } else {
        this.noted.send(`${name} is too large to keep in the browser. Download it if you need it.`);
      }
      this.stamps.set(name, stamp);
    }
    this.edit({ files: [...this.work.files, ...found] });
  }

  keepSoftware(): void {
    for (const { name } of this.disk.list(SOFTWARE)) {
      void this.storage.saveFile("software", name, this.disk.read(`${SOFTWARE}/${name}`));
    }
    this.revision++;
    this.changed.send();
  }

  contents(): Map<string, Bytes> {
    const present = this.work.files.filter(({ name }) => this.disk.has(name));
    return new Map(present.map(({ name }) => [name, this.disk.read(name)]));
  }

  private async openFirst(): Promise<void> {
    const parcel = exampleParcel(FIRST_EXAMPLE);
    if (parcel !== null) await this.openFrom(FIRST_EXAMPLE, parcel, false);
  }

  private show(saved: Saved, contents: Map<string, Bytes>): void {
    this.saved = saved;
    this.storage.saveSetting("program", saved.id);
    this.disk.empty(WORK);
    this.nameOnDisk = "";
    this.putFiles(contents);
    this.switched.send();
    this.changed.send();
  }

  private putFiles(contents: Map<string, Bytes>): void {
    for (const { name } of this.work.files) {
      const bytes = contents.get(name);
      if (bytes !== undefined) this.disk.write(name, bytes);
    }
    this.writeTexts();
    for (const { name, stamp } of this.disk.list(WORK)) this.stamps.set(name, stamp);
    this.revision++;
  }

  private writeTexts(): void {
    if (this.nameOnDisk !== "") this.disk.remove(this.nameOnDisk);
    this.nameOnDisk = this.work.name;
    this.disk.write(this.work.name, this.work.source);
    for (const name of DATA_FILES) this.disk.write(name, this.work.data);
  }

  // Another tab has saved since this one last heard from it, so both versions are kept.
  private fork(): void {
    this.saved = { ...this.saved, id: newId() };
    this.storage.saveSetting("program", this.id);
    for (const [name, bytes] of this.contents()) void this.storage.saveFile(this.id, name, bytes);
    this.noted.send("This program was changed in another tab too. Programs has both versions.");
  }

  private async follow(saved: Saved): Promise<void> {
    if (saved.id !== this.id || saved.time <= this.saved.time || this.storage.hasUnsaved) return;
    this.saved = saved;
    this.writeTexts();
    this.changed.send();
    if (saved.work.files.some(({ name }) => !this.disk.has(name))) {
      const contents = await this.storage.files(saved.id);
      if (saved.id === this.id) this.putFiles(contents);
    }
  }
}
