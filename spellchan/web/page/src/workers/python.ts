// Starting Python, with our package and its model.

import { type Lockfile, loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { TOO_OLD } from "../engine/calls";
import { CannotStart, type Pack, type Pieces, packs } from "./pieces";

const STANDARD = "python_stdlib.zip";
const IMPORTING = `
import gc, sys
sys.path[0] = "/packages"  # in place of the folder where users' files go
gc.disable()  # what an import makes is there to stay
import spellchan.web.calls
gc.freeze()
gc.enable()
`;

type Entry = Pack["files"][number];

/** All that Emscripten needs of a file that is only read. */
interface Contents {
  subarray(from: number, to: number): Uint8Array;
}

/** Little is made to be thrown away, since a worker that is busy in Python seldom collects its garbage. */
export async function startPython(pieces: Pieces, site: string): Promise<PyodideAPI> {
  const [python, ours] = await Promise.all([pieces.blobOf(packs.python), pieces.blobOf(packs.package)]);
  const pyodide = await loadFrom(python, site);
  await Promise.all([placePackages(pyodide, packs.python, python), placePackages(pyodide, packs.package, ours)]);
  pyodide.runPython(IMPORTING); // before the model, so that the memory which this needs is free again
  leaveOnDisk(pyodide, packs.python, python);
  leaveOnDisk(pyodide, packs.package, ours);
  await placeModel(pyodide, pieces);
  return pyodide;
}

function isInAPackage({ path }: Entry): boolean {
  return path.startsWith("packages/");
}

async function placePackages(pyodide: PyodideAPI, pack: Pack, whole: Blob): Promise<void> {
  const files = pack.files.filter(isInAPackage); // which come last
  const first = files[0]?.start ?? 0;
  const buffer = await whole.slice(first).arrayBuffer();
  for (const { path, start, size } of files) write(pyodide, path, new Uint8Array(buffer, start - first, size));
}

/** What is imported after the start is too little to hold all the code for. */
function leaveOnDisk(pyodide: PyodideAPI, pack: Pack, whole: Blob): void {
  const reader = new FileReaderSync();
  for (const file of pack.files.filter((each) => isInAPackage(each) || each.path === STANDARD)) {
    const path = file.path === STANDARD ? pyodide.runPython("sys.path[1]") : `/${file.path}`;
    const subarray = (from: number, to: number) =>
      new Uint8Array(reader.readAsArrayBuffer(whole.slice(file.start + from, file.start + to)));
    redirect(pyodide, path, file.size, () => ({ subarray }));
  }
}

/** Pyodide insists on fetching two files, which we already hold. */
async function loadFrom(whole: Blob, site: string): Promise<PyodideAPI> {
  const [{ fetch }, { instantiateStreaming }] = [self, WebAssembly];
  self.fetch = async (url) => {
    const { start = 0, size = 0 } = packs.python.files.find(({ path }) => site + path === `${url}`) ?? {};
    return new Response(whole.slice(start, start + size), { headers: { "Content-Type": "application/wasm" } });
  };
  try {
    return await new Promise((resolve, reject) => {
      // If it cannot compile, Pyodide only warns, and waits for ever.
      WebAssembly.instantiateStreaming = (...given) => {
        const made = instantiateStreaming(...given);
        made.catch((error) => reject(error instanceof WebAssembly.CompileError ? new CannotStart(TOO_OLD) : error));
        return made;
      };
      const lockFileContents = { info, packages: {} } as Lockfile;
      const env = { SPELLCHAN_HOME: "/speak", PYTHONOPTIMIZE: "2" }; // the last tells NumPy that it has no docstrings
      loadPyodide({ indexURL: site, createPyodideModule, lockFileContents, env }).then(resolve, reject);
    });
  } finally {
    self.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}

/**
 * The model is read into Python's own memory, and its files are views of that.
 * Emscripten maps such a file where it lies, so the model is held once, however often it is opened.
 */
async function placeModel(pyodide: PyodideAPI, pieces: Pieces): Promise<void> {
  const { _module: emscripten } = pyodide as unknown as { _module: EmscriptenModule };
  const address = emscripten._malloc(pieces.model.size) >>> 0;
  if (!address) throw new RangeError("There is no memory for the model.");
  const view = () => emscripten.HEAPU8.subarray(address); // made each time, since it dies when the memory grows
  await pieces.read(pieces.model, view());
  for (const { path, start, size } of pieces.model.files) {
    write(pyodide, path, new Uint8Array());
    redirect(pyodide, `/${path}`, size, () => view().subarray(start, start + size));
  }
}

function write(pyodide: PyodideAPI, path: string, bytes: Uint8Array): void {
  pyodide.FS.mkdirTree(`/${path.slice(0, path.lastIndexOf("/"))}`);
  pyodide.FS.writeFile(`/${path}`, bytes, { canOwn: true });
}

function redirect(pyodide: PyodideAPI, path: string, size: number, contents: () => Contents): void {
  const { node } = pyodide.FS.lookupPath(path, {});
  Object.defineProperties(node, { usedBytes: { value: size }, contents: { get: contents } });
}
