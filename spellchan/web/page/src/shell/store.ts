// What the browser keeps. Later releases must open it: tests/fixtures/browser-*.json are version 1 of each page's.
// Each draft, word and setting is a record of its own, so that one tab never writes over another's.

import { type IDBPDatabase, openDB } from "idb";
import { warn, withdraw } from "./messages";
import { NAME } from "./site";
import { _ } from "./words";

const VERSION = 1;
const LONGEST_OPENING = 4000; // milliseconds

export interface StoredDraft {
  text: string;
  ignored: { start: number; end: number; word: string }[];
  /** In milliseconds since 1970. */
  changed: number;
}

/** The kind of value in each store of the page write/. */
interface ForWriting {
  drafts: StoredDraft;
  words: true;
  settings: unknown;
}

/** If the browser refuses, it says so, and the page goes on without it. */
export class Store<Kinds = ForWriting> {
  /** It still reads, but writes nothing. */
  isFrozen = false;
  private readonly tabs: BroadcastChannel;

  private constructor(
    name: string,
    private database: IDBPDatabase | undefined,
  ) {
    this.tabs = new BroadcastChannel(name);
    this.watch("erased", () => this.restart());
  }

  static forWriting(): Promise<Store> {
    return Store.open<ForWriting>(NAME, ["drafts", "words", "settings"]);
  }

  static async open<Kinds>(name: string, stores: (keyof Kinds & string)[]): Promise<Store<Kinds>> {
    try {
      const opening = openDB(name, VERSION, {
        upgrade(database) {
          for (const store of stores) database.createObjectStore(store);
        },
      });
      const late = new Promise<never>((_, no) => setTimeout(no, LONGEST_OPENING));
      return new Store(name, await Promise.race([opening, late]));
    } catch (error) {
      complain(error);
      return new Store(name, undefined);
    }
  }

  async all<Of extends keyof Kinds & string>(name: Of): Promise<Map<string, Kinds[Of]>> {
    const records = new Map<string, Kinds[Of]>();
    try {
      let cursor = await this.database?.transaction(name).store.openCursor();
      for (; cursor; cursor = await cursor.continue()) records.set(cursor.key as string, cursor.value);
    } catch (error) {
      complain(error);
    }
    return records;
  }

  /** These two throw if the browser fails, since that must not pass for an empty store. */
  async keys(name: keyof Kinds & string): Promise<string[]> {
    return ((await this.database?.getAllKeys(name)) ?? []) as string[];
  }

  async get<Of extends keyof Kinds & string>(name: Of, key: string): Promise<Kinds[Of] | undefined> {
    return this.database?.get(name, key);
  }

  /** With no value, it deletes the record. It returns whether that was done. */
  set<Of extends keyof Kinds & string>(name: Of, key: string, value: Kinds[Of] | undefined): Promise<boolean> {
    return this.setAll(name, [[key, value]]);
  }

  /** All, or none. */
  async setAll<Of extends keyof Kinds & string>(
    name: Of,
    records: [string, Kinds[Of] | undefined][],
  ): Promise<boolean> {
    if (!this.database || this.isFrozen) return false;
    try {
      const transaction = this.database.transaction(name, "readwrite");
      const { store } = transaction;
      const requests = records.map(([key, value]) => (value === undefined ? store.delete(key) : store.put(value, key)));
      transaction.commit(); // at once, since the tab may be closing
      await Promise.all([...requests, transaction.done]);
    } catch (error) {
      complain(error);
      return false;
    }
    if (name === "drafts") withdraw("storage");
    else this.tabs.postMessage(name);
    return true;
  }

  /** For what another tab does. */
  watch(news: keyof Kinds | "erased", react: () => void): void {
    this.tabs.addEventListener("message", ({ data }) => data === news && react());
  }

  /** In every tab. */
  async erase(): Promise<void> {
    this.isFrozen = true;
    try {
      await Promise.all([...(this.database?.objectStoreNames ?? [])].map((name) => this.database?.clear(name)));
    } catch {
      this.isFrozen = false;
      return warn("storage", _("The browser would not erase your things. Clear this site’s data in its settings."));
    }
    this.tabs.postMessage("erased");
    this.restart();
  }

  /** Reloading drops the undo history and the engine's memory too. */
  restart(): void {
    this.database = undefined;
    dispatchEvent(new Event("erased"));
    location.reload();
  }
}

export function complain(error: unknown): void {
  const causes: Record<string, string> = {
    QuotaExceededError: _("This device’s storage is full"),
    VersionError: _("Your things were saved by a newer spellchan"),
  };
  const cause = (error instanceof DOMException && causes[error.name]) || _("This browser refuses to store anything");
  warn(
    "storage",
    _("{cause}, so what you write now is not being saved. Copy your text before you close this page.", { cause }),
  );
}
