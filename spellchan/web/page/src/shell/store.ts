// What the browser keeps. Later releases must open it: tests/fixtures/browser-1.json is version 1.
// Each draft, word and setting is a record of its own, so that one tab never writes over another's.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { warn, withdraw } from "./messages";
import { NAME } from "./site";

const VERSION = 1;
const STORES = ["drafts", "words", "settings"] as const;
const LONGEST_OPENING = 4000; // milliseconds

export interface StoredDraft {
  text: string;
  ignored: { start: number; end: number; word: string }[];
  /** In milliseconds since 1970. */
  changed: number;
}

interface Schema extends DBSchema {
  drafts: { key: string; value: StoredDraft };
  words: { key: string; value: true };
  settings: { key: string; value: unknown };
}

type Name = (typeof STORES)[number];

/** If the browser refuses, it says so, and the page goes on without it. */
export class Store {
  private readonly tabs = new BroadcastChannel(NAME);

  private constructor(private database: IDBPDatabase<Schema> | undefined) {
    this.watch("erased", () => this.restart());
  }

  static async open(): Promise<Store> {
    try {
      const opening = openDB<Schema>(NAME, VERSION, {
        upgrade(database) {
          for (const name of STORES) database.createObjectStore(name);
        },
      });
      return new Store(await Promise.race([opening, new Promise<never>((_, no) => setTimeout(no, LONGEST_OPENING))]));
    } catch (error) {
      complain(error);
      return new Store(undefined);
    }
  }

  async all<Of extends Name>(name: Of): Promise<Map<string, Schema[Of]["value"]>> {
    const records = new Map<string, Schema[Of]["value"]>();
    try {
      let cursor = await this.database?.transaction(name).store.openCursor();
      for (; cursor; cursor = await cursor.continue()) records.set(cursor.key as string, cursor.value);
    } catch (error) {
      complain(error);
    }
    return records;
  }

  /** With no value, it deletes the record. It returns whether that was done. */
  async set<Of extends Name>(name: Of, key: string, value: Schema[Of]["value"] | undefined): Promise<boolean> {
    if (!this.database) return false;
    try {
      const transaction = this.database.transaction(name, "readwrite");
      const request = value === undefined ? transaction.store.delete(key) : transaction.store.put(value, key);
      transaction.commit(); // at once, since the tab may be closing
      await Promise.all([request, transaction.done]);
    } catch (error) {
      complain(error);
      return false;
    }
    if (name === "drafts") withdraw("storage");
    else this.tabs.postMessage(name);
    return true;
  }

  /** For what another tab does. */
  watch(news: Name | "erased", react: () => void): void {
    this.tabs.addEventListener("message", ({ data }) => data === news && react());
  }

  /** In every tab. */
  async erase(): Promise<void> {
    try {
      await Promise.all(STORES.map((name) => this.database?.clear(name)));
    } catch {
      return warn("storage", "The browser would not erase your things. Clear this site’s data in its settings.");
    }
    this.tabs.postMessage("erased");
    this.restart();
  }

  /** Reloading drops the undo history and the engine's memory too. */
  private restart(): void {
    this.database = undefined;
    dispatchEvent(new Event("erased"));
    location.reload();
  }
}

function complain(error: unknown): void {
  const causes: Record<string, string> = {
    QuotaExceededError: "This device’s storage is full",
    VersionError: "Your things were saved by a newer spellchan",
  };
  const cause = (error instanceof DOMException && causes[error.name]) || "This browser refuses to store anything";
  warn("storage", `${cause}, so what you write now is not being saved. Copy your text before you close this page.`);
}
