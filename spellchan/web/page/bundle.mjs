// Usage: node bundle.mjs FOLDER
// Builds the pages, for the engine in packs.json, and lists in bundled.json the packages that they hold.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { po } from "gettext-parser";

const PAGES = ["write", "speak"];
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'", // the editor adds a style sheet of its own
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const outdir = process.argv[2];
const bundled = new Set();

async function bundle(entryPoints, format, define = {}) {
  const { metafile } = await build({
    entryPoints,
    outdir,
    format,
    define: { PACKS: readFileSync("packs.json", "utf8"), ...define },
    bundle: true,
    minify: true,
    metafile: true,
    target: ["es2022", "safari17.5"],
    external: ["node:*", "ws"], // what Pyodide imports only under Node
    loader: { ".woff2": "file" },
    assetNames: "fonts/[name]",
    legalComments: "none", // notices.txt has them whole
    logLevel: "error",
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = input.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
    if (name) bundled.add(name);
  }
}

function tableOf(file) {
  const entries = Object.values(po.parse(readFileSync(join("src/locale", file))).translations[""]);
  return Object.fromEntries(entries.filter((each) => each.msgid).map(({ msgid, msgstr }) => [msgid, msgstr[0]]));
}

const translations = readdirSync("src/locale").map((file) => [basename(file, ".po"), tableOf(file)]);
const pages = Object.fromEntries(PAGES.map((page) => [`${page}/page`, `src/${page}/main.tsx`]));
await bundle({ ...pages, front: "src/front.css", "engine-worker": "src/workers/engine.ts" }, "esm", {
  FIRST_KITS: readFileSync("kits.json", "utf8"),
  TRANSLATIONS: JSON.stringify(Object.fromEntries(translations)),
});

for (const name of [
  "index.html",
  "manifest.webmanifest",
  "speak/manifest.webmanifest",
  ...PAGES.map((page) => `${page}/index.html`),
]) {
  mkdirSync(dirname(join(outdir, name)), { recursive: true });
  writeFileSync(join(outdir, name), readFileSync(join("src", name), "utf8").replace("%POLICY%", POLICY));
}

const revisionOf = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
const shell = readdirSync(outdir, { recursive: true })
  .filter((name) => statSync(join(outdir, name)).isFile())
  .sort()
  .map((name) => ({ url: name.replaceAll("\\", "/"), revision: revisionOf(join(outdir, name)) }));
await bundle({ "service-worker": "src/workers/service.ts" }, "iife", {
  SHELL: JSON.stringify(shell),
  "process.env.NODE_ENV": '"production"',
});
writeFileSync("bundled.json", JSON.stringify([...bundled].sort()));
