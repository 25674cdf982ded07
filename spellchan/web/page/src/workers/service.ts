// Keeps the site for use without a network. A new version waits until no page is using the old one.

import { type PrecacheEntry, precacheAndRoute } from "workbox-precaching";
import { chosenLanguages } from "./chosen";
import { Pieces } from "./pieces";

declare const self: ServiceWorkerGlobalScope;
declare const SHELL: PrecacheEntry[];

precacheAndRoute(SHELL, { ignoreURLParametersMatching: [/./] });

self.addEventListener("install", (event) => {
  // On a first visit the page fetches the engine, and shows the progress.
  if (self.registration.active) event.waitUntil(fetchEngine());
});

self.addEventListener("activate", (event) => event.waitUntil(new Pieces(self.registration.scope).dropOthers()));

self.addEventListener("message", (event) => event.waitUntil(takeOverIfAlone(event.source)));

/** An update that is not whole must fail, and so leave the old version working. */
async function fetchEngine(): Promise<void> {
  if (await caches.has(`spellchan-hold ${self.registration.scope}`)) throw new Error("Nobody has asked for it.");
  const chosen = await chosenLanguages(self.registration.scope);
  for (const language of new Set(chosen.size > 0 ? chosen.values() : ["en"])) {
    const pieces = new Pieces(self.registration.scope, language);
    await pieces.fetchMissing();
    if (!pieces.areKept) throw new Error("There is no room for the update.");
  }
}

/** Another tab may be in the middle of work. */
async function takeOverIfAlone(asker: ExtendableMessageEvent["source"]): Promise<void> {
  const pages = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (pages.filter((page) => page.url.startsWith(self.registration.scope)).length > 1) asker?.postMessage("not alone");
  else await self.skipWaiting();
}
