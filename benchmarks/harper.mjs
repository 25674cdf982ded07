// Harper as a filter, for `spellchan eval --command`: node benchmarks/harper.mjs FOLDER
// FOLDER is where `npm install harper.js` was run. Only its lints about spelling and word choice are applied.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const load = (name) => import(pathToFileURL(resolve(process.argv[2], "node_modules/harper.js/dist", name)));
const [{ LocalLinter }, { binaryInlined }] = await Promise.all([load("index.js"), load("binaryInlined.js")]);
const linter = new LocalLinter({ binary: binaryInlined });
const KINDS = new Set(["Spelling", "Typo", "WordChoice", "Eggcorn", "Malapropism", "BoundaryError"]);

const corrected = [];
for (let text of readFileSync(0, "utf8").split("\n\n")) {
  const lints = await linter.lint(text, { language: "plaintext" });
  let limit = Infinity;
  for (const lint of lints.sort((a, b) => b.span().start - a.span().start)) {
    const { start, end } = lint.span();
    const isName = start > 0 && /\p{Lu}/u.test(text[start] ?? "");
    if (KINDS.has(lint.lint_kind()) && lint.suggestion_count() && end <= limit && !isName) {
      text = await linter.applySuggestion(text, lint, lint.suggestions()[0]);
      limit = start;
    }
  }
  corrected.push(text);
}
process.stdout.write(corrected.join("\n\n"));
