// Keeping the site for use without a network, and offering an update.

import { signal } from "@preact/signals";
import { marked } from "../engine/calls";
import { tell, warn } from "./messages";
import { SITE } from "./site";

/** While a cache of this name exists, the service worker of a new version refuses to install. */
const HOLD = `spellchan-hold ${SITE}`;

export const isShellKept = signal(false);

/** A waiting version starts by itself once all tabs are closed. With `holdsUpdates`, none waits until it is asked for. */
export async function keepOffline(holdsUpdates = false): Promise<void> {
  try {
    if (holdsUpdates) await caches.open(HOLD);
    const registration = await navigator.serviceWorker.register(`${SITE}service-worker.js`);
    const updates = new Updates(registration);
    registration.addEventListener("updatefound", () => updates.watch());
    updates.watch();
    if (registration.active && registration.waiting) offerToStart(registration.waiting);
    else if (registration.active && holdsUpdates) registration.update().catch(() => {}); // we may have missed one
    await navigator.serviceWorker.ready;
    isShellKept.value = true;
  } catch {
    // A private window may have no service workers. The page works, and does not claim to work offline.
  }
}

class Updates {
  private isAskedFor = false;
  private watched: ServiceWorker | undefined;

  constructor(private readonly registration: ServiceWorkerRegistration) {}

  watch(): void {
    const { active, installing } = this.registration;
    if (!active || !installing || installing === this.watched) return;
    this.watched = installing;
    installing.addEventListener("statechange", async () => {
      if (installing.state === "installed") this.isAskedFor ? takeOver(installing) : offerToStart(installing);
      if (installing.state !== "redundant") return;
      if (this.isAskedFor) await this.giveUp();
      else if (await caches.has(HOLD)) {
        tell("update", {
          text: marked("There is a new version."),
          action: { name: marked("Update now"), run: () => this.fetch() },
        });
      }
    });
  }

  private async fetch(): Promise<void> {
    this.isAskedFor = true;
    tell("update", { text: marked("Getting the new version. You can carry on, and the page will then start again.") });
    await caches.delete(HOLD);
    await this.registration.update().catch(() => this.giveUp());
  }

  private async giveUp(): Promise<void> {
    this.isAskedFor = false;
    await caches.open(HOLD);
    warn("update", marked("The update failed. This version goes on working."));
  }
}

function offerToStart(
  waiting: ServiceWorker,
  text = marked("A new version is ready. It will start once you have closed this page."),
) {
  tell("update", { text, action: { name: marked("Update now"), run: () => takeOver(waiting) } });
}

function takeOver(waiting: ServiceWorker): void {
  navigator.serviceWorker.onmessage = () =>
    offerToStart(waiting, marked("Close spellchan’s other tabs first, so that they lose no work."));
  waiting.onstatechange = () => waiting.state === "activated" && location.reload();
  waiting.postMessage("take over");
}
