// The engine's files, as spellchan/web/site/packs.py cuts them up: downloading, keeping and reading them.

import { marked } from "../engine/calls";

interface Piece {
  hash: string;
  start: number;
  download: number;
}

export interface Pack {
  size: number;
  files: { path: string; start: number; size: number }[];
  pieces: Piece[];
}

/** Those of the models go by their languages' codes. */
declare const PACKS: Record<"python" | "package" | "en", Pack> & Record<string, Pack>;
export const packs = PACKS;

const ALL = Object.values(packs).flatMap((pack) => pack.pieces);
const STALLED = 30_000; // milliseconds without a byte

/** Trying again at once would not help. */
export class CannotStart extends Error {}

export class Pieces {
  hasDownloaded = false;
  /** Those that the browser would not keep, still compressed. */
  private readonly held = new Map<Piece, Blob>();
  private readonly cache: Promise<Cache | undefined>;

  readonly model: Pack;
  private readonly needed: Piece[];

  constructor(
    private readonly site: string,
    language = "en",
  ) {
    this.model = packs[language] ?? packs.en;
    this.needed = [packs.python, packs.package, this.model].flatMap((pack) => pack.pieces);
    this.cache = (async () => caches.open(`spellchan-engine ${site}`))().catch(() => undefined);
  }

  get areKept(): boolean {
    return this.held.size === 0;
  }

  async missing(): Promise<Piece[]> {
    const kept = new Set((await this.keptRequests()).map((request) => request.url));
    return this.needed.filter((piece) => !kept.has(this.urlOf(piece)) && !this.held.has(piece));
  }

  /** Each is kept as it arrives, so after a failure the next call goes on from there. */
  async fetchMissing(onProgress: (done: number, total: number) => void = () => {}): Promise<void> {
    const missing = await this.missing();
    const total = sizeOf(this.needed);
    let done = total - sizeOf(missing);
    for (const piece of missing) {
      onProgress(done, total);
      const packed = await this.download(piece, (bytes) => onProgress(done + bytes, total));
      done += piece.download;
      this.hasDownloaded = true;
      if (!(await this.keep(piece, packed))) this.held.set(piece, packed);
    }
  }

  /** Straight into `target`, so that nothing large is held twice. */
  async read(pack: Pack, target: Uint8Array): Promise<void> {
    for (const piece of pack.pieces) {
      const { body } = await this.open(piece);
      let place = piece.start;
      await eachChunk(body ?? new Blob().stream(), (chunk) => {
        target.set(chunk, place);
        place += chunk.length;
      });
    }
  }

  /** The browser leaves its bytes on the disk until a slice of it is read. */
  async blobOf(pack: Pack): Promise<Blob> {
    return new Blob(await Promise.all(pack.pieces.map(async (piece) => (await this.open(piece)).blob())));
  }

  async dropOthers(): Promise<void> {
    const wanted = new Set(ALL.map((piece) => this.urlOf(piece)));
    for (const request of await this.keptRequests()) {
      if (!wanted.has(request.url)) await (await this.cache)?.delete(request);
    }
  }

  private async open(piece: Piece): Promise<Response> {
    const kept = await (await this.cache)?.match(this.urlOf(piece));
    return kept ?? new Response(inflated(this.held.get(piece) ?? (await this.download(piece))));
  }

  private async keptRequests(): Promise<readonly Request[]> {
    return (await (await this.cache)?.keys().catch(() => [])) ?? [];
  }

  /** Inflated, which takes more room and saves a second at every start. */
  private async keep(piece: Piece, packed: Blob): Promise<boolean> {
    const cache = await this.cache;
    try {
      await cache?.put(this.urlOf(piece), new Response(inflated(packed)));
      return cache !== undefined;
    } catch {
      return false;
    }
  }

  private async download(piece: Piece, onProgress: (bytes: number) => void = () => {}): Promise<Blob> {
    const stop = new AbortController();
    let watch = setTimeout(() => stop.abort(), STALLED);
    const bytes = new Uint8Array(piece.download);
    let size = 0;
    try {
      const response = await fetch(this.urlOf(piece), { signal: stop.signal, cache: "no-store" });
      if (response.status >= 500) throw new Error(response.statusText);
      if (!response.ok || !response.body) {
        throw new CannotStart(
          marked("A part of the spelling checker is missing from this site. Try reloading the page."),
        );
      }
      await eachChunk(response.body, (chunk) => {
        clearTimeout(watch);
        watch = setTimeout(() => stop.abort(), STALLED);
        if (size + chunk.length <= bytes.length) bytes.set(chunk, size);
        size += chunk.length;
        onProgress(Math.min(size, bytes.length));
      });
    } finally {
      clearTimeout(watch);
    }
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") !== piece.hash) {
      throw new CannotStart(marked("A part of the spelling checker was damaged on its way here."));
    }
    return new Blob([bytes]);
  }

  private urlOf(piece: Piece): string {
    return `${this.site}engine/${piece.hash}.bin`;
  }
}

function sizeOf(pieces: Piece[]): number {
  return pieces.reduce((sum, piece) => sum + piece.download, 0);
}

function inflated(packed: Blob): ReadableStream<Uint8Array> {
  return packed.stream().pipeThrough(new DecompressionStream("gzip"));
}

let spare: ArrayBuffer | undefined;

/** Through one buffer where the stream allows it. A new one for each chunk would be garbage as large as the model. */
async function eachChunk(stream: ReadableStream<Uint8Array>, take: (chunk: Uint8Array) => void): Promise<void> {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = stream.getReader({ mode: "byob" });
  } catch {
    return stream.pipeTo(new WritableStream({ write: take }));
  }
  const buffer = spare ?? new ArrayBuffer(1 << 18);
  spare = undefined; // a read takes it away, and gives it back
  let next = await reader.read(new Uint8Array(buffer));
  for (; !next.done; next = await reader.read(new Uint8Array(next.value.buffer))) take(next.value);
  spare = next.value?.buffer;
}
