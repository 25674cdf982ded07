// Which tab has which draft. A tab holds a lock on its own, so no two ever write the same one.

import { NAME } from "../../shell/site";
import type { Store, StoredDraft } from "../../shell/store";

const RELOADING = 700; // milliseconds in which the page before a reload lets go
const BLANK: StoredDraft = { text: "", ignored: [], changed: 0 };

export class Claim {
  private constructor(
    private readonly store: Store,
    readonly id: string,
    readonly stored: StoredDraft,
    readonly release: () => void,
  ) {
    history.replaceState({ draft: id }, ""); // which outlives a reload
  }

  /** This tab's own draft, or else the latest that no tab has, or else a new one. */
  static async first(store: Store): Promise<Claim> {
    const own: string | undefined = history.state?.draft;
    let claim = own ? await Claim.of(store, own, RELOADING) : undefined;
    for (const [id] of claim ? [] : await latestFirst(store)) claim ??= await Claim.of(store, id);
    return claim ?? Claim.blank(store);
  }

  static async blank(store: Store): Promise<Claim> {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    return new Claim(store, id, BLANK, (await lock(id, 0)) ?? (() => {}));
  }

  /** Nothing, if another tab has it. */
  static async of(store: Store, id: string, patience = 0): Promise<Claim | undefined> {
    const release = await lock(id, patience);
    return release && new Claim(store, id, (await store.all("drafts")).get(id) ?? BLANK, release);
  }

  /** An empty draft is not kept. */
  async save(draft: StoredDraft): Promise<boolean> {
    return (await this.store.set("drafts", this.id, draft.text ? draft : undefined)) || !draft.text;
  }
}

export async function latestFirst(store: Store): Promise<[string, StoredDraft][]> {
  return [...(await store.all("drafts"))].sort(([, a], [, b]) => b.changed - a.changed);
}

/** How to release it, if it was free. */
function lock(id: string, patience: number): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(() => {}); // an old browser should still show the text
    const stop = new AbortController();
    setTimeout(() => stop.abort(), patience);
    const options = patience ? { signal: stop.signal } : { ifAvailable: true };
    const hold = (held: Lock | null) => (held ? new Promise<void>((release) => resolve(release)) : resolve(undefined));
    navigator.locks.request(`${NAME} draft ${id}`, options, hold).catch(() => resolve(undefined));
  });
}
