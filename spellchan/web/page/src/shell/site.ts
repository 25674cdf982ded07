/** The site's address. Each page is a folder in it, and a host may have several sites. */
export const SITE = new URL("..", import.meta.url).href;

/** What this site's storage, locks and channels are called. */
export const NAME = `spellchan ${new URL(SITE).pathname}`;

/** As a download. */
export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
