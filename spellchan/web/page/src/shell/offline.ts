// Keeping the site for use without a network, and offering an update.

import { signal } from "@preact/signals";
import { tell } from "./messages";
import { SITE } from "./site";

export const isShellKept = signal(false);

export async function keepOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register(`${SITE}service-worker.js`);
    const offerIfWaiting = () => registration.active && registration.waiting && offerUpdate(registration.waiting);
    const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
    registration.addEventListener("updatefound", watch);
    watch();
    offerIfWaiting();
    await navigator.serviceWorker.ready;
    isShellKept.value = true;
  } catch {
    // A private window may have no service workers. The page works, and does not claim to work offline.
  }
}

function offerUpdate(waiting: ServiceWorker): void {
  const offer = (text: string) => tell("update", { text, action: { name: "Update now", run } });
  function run() {
    navigator.serviceWorker.onmessage = () => offer("Close spellchan’s other tabs first, so that they lose no work.");
    waiting.onstatechange = () => waiting.state === "activated" && location.reload();
    waiting.postMessage("take over");
  }
  offer("A new version is ready. It will start once you have closed this page.");
}
