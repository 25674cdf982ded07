// What passes between a page and the engine. spellchan/web/calls.py has the same shapes.

export interface Choices {
  preset: "auto" | "poor";
  dialect: "en" | "en-GB" | "en-US" | "de" | "de-CH";
  words: string[];
}

export interface Span {
  start: number;
  end: number;
}

export interface Doubt extends Span {
  word: string;
  suggestions: string[];
  probabilities: number[];
  reason: string;
  sure: boolean;
}

export interface Change extends Span {
  text: string;
}

/** Files by their names. A call that is given one finds them in a folder, and whatever it leaves there comes back. */
export type Parcel = Record<string, Blob>;

/** A call that is given a file finds it under `name`. */
export interface Calls {
  check(given: { text: string; choices: Choices }): Doubt[];
  isForeign(given: { text: string; choices: Choices }): boolean;
  predict(given: { text: string }): { begun: string; words: string[] };
  notes(given: { word: string; suggestions: string[] }): Record<string, string>;
  checkFile(given: { name: string; choices: Choices }): { text: string; remark: string; doubts: Doubt[] };
  /** It changes the file and returns nothing, so the worker answers with the file. */
  correctFile(given: { name: string; changes: Change[]; doubts: Doubt[]; tracked: boolean }): Blob;
  /** For the page speak/, whose protocol.ts has the shapes. */
  assist(given: { now: number; event: object }): { parcel: Parcel };
}

/**
 * A download leaves more garbage than the model is large, and only the end of its worker is sure to free it.
 * So a worker that `mayRetire` stops there, and says that it is `spent`.
 */
export interface Start {
  site: string;
  page: string;
  language: string;
  mayRetire: boolean;
}

export type Request = Start | { call: keyof Calls; given: object; file: File | undefined; parcel?: Parcel };

export type Status =
  | { phase: "downloading"; done: number; total: number; isCutOff: boolean }
  | { phase: "starting" }
  | { phase: "ready"; isKept: boolean }
  | { phase: "failed"; cause: string };

/**
 * Calls are answered in order. The worker holds the lock named in `alive` for as long as it lives.
 * If it cannot get a new language, it names the one that the page still has, to be used `instead`.
 */
export type Reply =
  | { status: Status }
  | { alive: string }
  | { spent: true }
  | { instead: string }
  | { value: unknown }
  | { refusal: string }
  | { died: string };

/** For words that are translated only where they are shown, as a worker's are. */
export const marked = (english: string) => english;

export const TOO_OLD = marked(
  "This browser is too old to check spelling. Update it, or use a recent Chrome, Edge, Firefox or Safari.",
);
