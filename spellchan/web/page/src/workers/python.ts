// Starting Python, with our package and its model.

import { type Lockfile, loadPyodide, type PyodideAPI } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { TOO_OLD } from "../engine/calls";
import { CannotStart, type Pack, type Pieces, packs } from "./pieces";

type Files = Map<string, Uint8Array<ArrayBuffer>>;

export async function startPython(pieces: Pieces, site: string): Promise<PyodideAPI> {
  const files: Files = new Map([...(await filesOf(packs.python, pieces)), ...(await filesOf(packs.package, pieces))]);
  const pyodide = await loadFrom(files, site);
  for (const [path, bytes] of files) {
    if (path.startsWith("packages/")) write(pyodide, path, bytes);
  }
  files.clear();
  await placeModel(pyodide, pieces);
  pyodide.runPython("import sys; sys.path[0] = '/packages'"); // in place of the folder where users' files go
  return pyodide;
}

async function filesOf(pack: Pack, pieces: Pieces): Promise<Files> {
  const whole = new Uint8Array(pack.size);
  await pieces.read(pack, whole);
  return new Map(pack.files.map(({ path, start, size }) => [path, whole.subarray(start, start + size)]));
}

/** Pyodide insists on fetching two files, which we already hold. */
async function loadFrom(files: Files, site: string): Promise<PyodideAPI> {
  // If it cannot compile, Pyodide only warns, and waits for ever.
  if (!WebAssembly.validate(files.get("pyodide.asm.wasm") ?? new Uint8Array())) throw new CannotStart(TOO_OLD);
  const { fetch } = self;
  const headers = { "Content-Type": "application/wasm" };
  self.fetch = async (url) => new Response(files.get(String(url).slice(site.length)), { headers });
  try {
    const lockFileContents = { info, packages: {} } as Lockfile;
    return await loadPyodide({
      indexURL: site,
      createPyodideModule,
      lockFileContents,
    });
  } finally {
    self.fetch = fetch;
  }
}

/**
 * The model is read into Python's own memory, and its files are views of that.
 * Emscripten maps such a file where it lies, so the model is held once, however often it is opened.
 */
async function placeModel(pyodide: PyodideAPI, pieces: Pieces): Promise<void> {
  const { _module: emscripten } = pyodide as unknown as { _module: EmscriptenModule };
  const address = emscripten._malloc(packs.model.size) >>> 0;
  if (!address) throw new RangeError("There is no memory for the model.");
  const view = () => emscripten.HEAPU8.subarray(address); // made each time, since it dies when the memory grows
  await pieces.read(packs.model, view());
  for (const { path, start, size } of packs.model.files) {
    write(pyodide, path, new Uint8Array());
    Object.defineProperties(pyodide.FS.lookupPath(`/${path}`, {}).node, {
      usedBytes: { value: size },
      contents: { get: () => view().subarray(start, start + size) },
    });
  }
}

function write(pyodide: PyodideAPI, path: string, bytes: Uint8Array): void {
  pyodide.FS.mkdirTree(`/${path.slice(0, path.lastIndexOf("/"))}`);
  pyodide.FS.writeFile(`/${path}`, bytes);
}
