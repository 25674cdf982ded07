// The user's things on this device: the assistant's files, the recordings, and a few notes of the page's own.

import { signal } from "@preact/signals";
import type { Parcel } from "../engine/calls";
import { tell } from "../shell/messages";
import { NAME } from "../shell/site";
import { complain, Store } from "../shell/store";
import { _, LANGUAGES } from "../shell/words";
import type { Kit } from "./protocol";

export const BACKUP = "backup.zip";
/** What the last restore replaced. */
export const REPLACED = "before-restore.zip";
const ENDINGS = Object.keys(LANGUAGES).map((code) => (code === "en" ? "" : `-${code}`));
const OWN = ["settings.toml", ...ENDINGS.flatMap((ending) => [`phrases${ending}.toml`, `personal${ending}.sqlite`])];
const RECORDING = /^[0-9a-f]{32}$/;

interface Notes {
  draft?: string;
  kit?: Kit;
  /** These two are in milliseconds since 1970. */
  backedUp?: number;
  unsavedSince?: number | undefined;
}

/** Bytes, since Safari has lost or refused stored blobs. */
type Kinds = { files: ArrayBuffer; notes: Notes[keyof Notes] };

export class Shelf {
  readonly recorded = signal<string[]>([]);
  /** The latest of the assistant's files, so that it can start again even if the browser keeps nothing. */
  private readonly latest: Parcel = {};
  private writing = Promise.resolve(true);

  private constructor(
    private readonly store: Store<Kinds>,
    readonly notes: Notes,
    readonly isPrivate: boolean,
  ) {
    store.isFrozen = isPrivate;
  }

  static async open(isPrivate: boolean): Promise<Shelf> {
    const store = await Store.open<Kinds>(`${NAME} speak`, ["files", "notes"]);
    const shelf = new Shelf(store, Object.fromEntries(await store.all("notes")), isPrivate);
    if (isPrivate) shelf.notes.draft = "";
    else shelf.claim();
    await shelf.listRecordings();
    return shelf;
  }

  note<Name extends keyof Notes>(name: Name, value: Notes[Name]): void {
    if (value === this.notes[name]) return;
    this.notes[name] = value;
    this.store.set("notes", name, value);
  }

  async own(): Promise<Parcel> {
    try {
      return { ...(await this.parcelOf(OWN)), ...this.latest };
    } catch (error) {
      this.store.isFrozen = true; // what could not be read must not be written over
      complain(error);
      return this.latest;
    }
  }

  async parcelOf(names: string[]): Promise<Parcel> {
    const found = await Promise.all(names.map((name) => this.bytesOf(name)));
    return Object.fromEntries(names.flatMap((name, place) => (found[place] ? [[name, new Blob([found[place]])]] : [])));
  }

  bytesOf(name: string): Promise<ArrayBuffer | undefined> {
    return this.store.get("files", name);
  }

  /** All of it or none, and after whatever was given before. No blob removes a file. */
  keep(files: Record<string, Blob | undefined>): Promise<boolean> {
    for (const name of OWN) if (files[name]) this.latest[name] = files[name];
    this.note("unsavedSince", this.notes.unsavedSince ?? Date.now());
    this.writing = this.writing.then(async () => {
      const read = Object.entries(files).map(async ([name, blob]) => [name, await blob?.arrayBuffer()] as const);
      const isKept = await this.store.setAll(
        "files",
        (await Promise.all(read)).map(([name, bytes]) => [name, bytes]),
      );
      if (Object.keys(files).some((name) => RECORDING.test(name))) await this.listRecordings();
      return isKept;
    });
    return this.writing;
  }

  /** In place of all that was kept. The page then starts again. */
  async become({ [BACKUP]: replaced, ...files }: Parcel): Promise<boolean> {
    const gone = Object.fromEntries([...OWN, ...this.recorded.value].map((name) => [name, undefined]));
    const isKept = await this.keep({ ...gone, ...files, [REPLACED]: replaced });
    if (isKept) this.store.restart();
    return isKept;
  }

  erase(): Promise<void> {
    return this.store.erase();
  }

  private async listRecordings(): Promise<void> {
    this.recorded.value = (await this.store.keys("files").catch(() => [])).filter((name) => RECORDING.test(name));
  }

  /** Two tabs would write over each other's files, so the one that was opened last has them. */
  private claim(): void {
    navigator.locks
      ?.request(`${NAME} speak`, { steal: true }, () => new Promise(() => {}))
      .catch(() => {
        this.store.isFrozen = true;
        const action = { name: _("Use this one"), run: () => location.reload() };
        tell("tabs", { text: _("This page is open twice, so nothing is saved here."), isProblem: true, action });
      });
  }
}
