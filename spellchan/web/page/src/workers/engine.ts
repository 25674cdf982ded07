// The worker that runs the engine, so that typing never waits for it.

import type { PyodideAPI } from "pyodide";
import type { Parcel, Reply, Request, Start } from "../engine/calls";
import { chosenLanguages, noteLanguage } from "./chosen";
import { CannotStart, Pieces } from "./pieces";
import { startPython } from "./python";

const PARCEL = "/parcel";
const RETRY = 2000; // milliseconds
const STRIDE = 1e6; // bytes from one report to the next, since the page draws each

const reply = (message: Reply) => self.postMessage(message);
let python: PyodideAPI;
let answer: (call: string, given: string) => string;
let queue = Promise.resolve();

self.onmessage = ({ data }: MessageEvent<Request>) => {
  queue = queue
    .then(() => ("site" in data ? start(data) : respond(data)))
    .catch((error) => {
      reply(
        error instanceof CannotStart ? { status: { phase: "failed", cause: error.message } } : { died: `${error}` },
      );
    });
};

async function start({ site, page, language, mayRetire }: Start): Promise<void> {
  const alive = crypto.randomUUID();
  navigator.locks.request(alive, () => new Promise(() => reply({ alive }))).catch(() => {});
  const pieces = new Pieces(site, language);
  const last = (await chosenLanguages(site)).get(page);
  const instead = last !== language && last && (await new Pieces(site, last).missing()).length === 0 ? last : undefined;
  try {
    await download(pieces, !instead);
  } catch (error) {
    if (instead) return reply({ instead });
    throw error;
  }
  if (last !== language && pieces.areKept) await noteLanguage(site, page, language);
  reply({ status: { phase: "starting" } });
  if (mayRetire && pieces.hasDownloaded && pieces.areKept) return reply({ spent: true });
  python = await startPython(pieces, site);
  const calls = python.pyimport("spellchan.web.calls");
  calls.use(language);
  answer = calls.answer;
  reply({ status: { phase: "ready", isKept: pieces.areKept } });
}

async function download(pieces: Pieces, isPatient: boolean): Promise<void> {
  let [done, total, isCutOff] = [0, 1, false];
  const tell = () => reply({ status: { phase: "downloading", done, total, isCutOff } });
  for (;;) {
    let from: number | undefined;
    try {
      return await pieces.fetchMissing((...progress) => {
        if (from !== undefined && progress[0] - done < STRIDE && !isCutOff) return;
        [done, total] = progress;
        from ??= done;
        isCutOff &&= done === from;
        tell();
      });
    } catch (error) {
      if (error instanceof CannotStart || !isPatient) throw error;
      isCutOff = true;
      tell();
      await new Promise((resolve) => setTimeout(resolve, RETRY));
    }
  }
}

async function respond({ call, given, file, parcel }: Exclude<Request, Start>): Promise<void> {
  if (file) python.FS.writeFile(file.name, new Uint8Array(await file.arrayBuffer()));
  if (parcel) await unpack(parcel);
  const result: Reply = JSON.parse(answer(call, JSON.stringify(given)));
  if (file) {
    if ("value" in result) result.value ??= new Blob([python.FS.readFile(file.name) as Uint8Array<ArrayBuffer>]);
    python.FS.unlink(file.name);
  }
  if (parcel && "value" in result) Object.assign(result.value as object, { parcel: pack() });
  reply(result);
}

async function unpack(parcel: Parcel): Promise<void> {
  python.FS.mkdirTree(PARCEL);
  for (const [name, blob] of Object.entries(parcel)) {
    python.FS.writeFile(`${PARCEL}/${name}`, new Uint8Array(await blob.arrayBuffer()), { canOwn: true });
  }
}

function pack(): Parcel {
  const parcel: Parcel = {};
  for (const name of python.FS.readdir(PARCEL).filter((each: string) => !each.startsWith("."))) {
    parcel[name] = new Blob([python.FS.readFile(`${PARCEL}/${name}`) as Uint8Array<ArrayBuffer>]);
    python.FS.unlink(`${PARCEL}/${name}`);
  }
  return parcel;
}
