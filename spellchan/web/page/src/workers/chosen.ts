// The language that each page last had whole. It is in a cache, where both workers can read it.

const cacheOf = async (site: string) => caches.open(`spellchan-languages ${site}`);

/** By the page's name. */
export async function chosenLanguages(site: string): Promise<Map<string, string>> {
  const chosen = new Map<string, string>();
  const cache = await cacheOf(site).catch(() => undefined);
  for (const request of (await cache?.keys().catch(() => [])) ?? []) {
    const language = await (await cache?.match(request))?.text();
    if (language) chosen.set(request.url.slice(site.length), language);
  }
  return chosen;
}

export async function noteLanguage(site: string, page: string, language: string): Promise<void> {
  await cacheOf(site)
    .then((cache) => cache.put(site + page, new Response(language)))
    .catch(() => {});
}
