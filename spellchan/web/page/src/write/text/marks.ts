// What is marked in a text. It is all the editor's state, so it follows edits, and decisions are undone like them.

import { invertedEffects } from "@codemirror/commands";
import { type ChangeDesc, type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Doubt, Span } from "../../engine/calls";

export interface Word extends Span {
  word: string;
}

export interface Correction extends Word {
  was: string;
}

const BEGUN = /[\p{L}\p{M}'’-]*$/u;

export function moved<Of extends Span>(span: Of, changes: ChangeDesc): Of {
  return { ...span, start: changes.mapPos(span.start, 1), end: changes.mapPos(span.end, -1) };
}

/** A mark whose word has been changed is kept, unseen, since an undo may bring the word back. */
export function isInPlace(state: EditorState, { start, end, word }: Word): boolean {
  return end - start === word.length && state.sliceDoc(start, end) === word;
}

export const found = StateEffect.define<Doubt[]>();
export const ignore = StateEffect.define<Word>({ map: moved });
export const unignore = StateEffect.define<Word>({ map: moved });
export const corrected = StateEffect.define<Correction>();
export const teach = StateEffect.define<{ word: string; isMine: boolean }>();
/** The place of the doubt whose suggestions are shown. */
export const attend = StateEffect.define<number | null>();

function spans<Of extends Span>(after: (spans: Of[], effect: StateEffect<unknown>) => Of[]) {
  return StateField.define<Of[]>({
    create: () => [],
    update(before, { changes, effects }) {
      return effects.reduce(after, changes.empty ? before : before.map((span) => moved(span, changes)));
    },
  });
}

export const doubts = spans<Doubt>((all, effect) => (effect.is(found) ? effect.value : all));

export const ignored = spans<Word>((all, effect) => {
  if (effect.is(unignore)) return all.filter((each) => each.start !== effect.value.start);
  return effect.is(ignore) ? [...all, effect.value] : all;
});

/** They are shown until the writer goes on. */
const corrections = StateField.define<Correction[]>({
  create: () => [],
  update(before, transaction) {
    if (transaction.isUserEvent("input") || transaction.isUserEvent("delete")) return [];
    const made = transaction.effects.flatMap((effect) => (effect.is(corrected) ? [effect.value] : []));
    return transaction.docChanged ? [...before.map((each) => moved(each, transaction.changes)), ...made] : before;
  },
});

/** The word that is being typed. */
const typing = StateField.define<Span | null>({
  create: () => null,
  update(before, transaction) {
    if (transaction.isUserEvent("input.type") || transaction.isUserEvent("delete")) {
      const end = transaction.newSelection.main.head;
      return {
        start: end - (BEGUN.exec(transaction.newDoc.sliceString(Math.max(end - 50, 0), end))?.[0].length ?? 0),
        end,
      };
    }
    const hasLeft = transaction.selection && transaction.newSelection.main.head !== before?.end;
    return hasLeft || transaction.docChanged || transaction.effects.some((effect) => effect.is(attend)) ? null : before;
  },
});

const attended = StateField.define<number | null>({
  create: () => null,
  update(before, transaction) {
    for (const effect of transaction.effects) if (effect.is(attend)) return effect.value;
    if (transaction.docChanged) return null;
    return transaction.isUserEvent("select") ? transaction.newSelection.main.head : before;
  },
});

export interface Marks {
  /** The doubts that wait for a decision, in order. */
  open: Doubt[];
  current: Doubt | undefined;
  corrections: Correction[];
}

export const marks = StateField.define<Marks>({
  create: marksIn,
  update: (_, transaction) => marksIn(transaction.state),
  provide: (field) => EditorView.decorations.from(field, decorations),
});

function marksIn(state: EditorState): Marks {
  const [begun, place] = [state.field(typing), state.field(attended) ?? -1];
  const left = new Set(state.field(ignored).map(({ start, word }) => `${start} ${word}`));
  const open = state
    .field(doubts)
    .filter((doubt) => isInPlace(state, doubt) && !left.has(`${doubt.start} ${doubt.word}`))
    .filter((doubt) => !begun || doubt.end < begun.start || doubt.start > begun.end);
  const made = state.field(corrections).filter((correction) => isInPlace(state, correction));
  return {
    open,
    current: open.findLast((doubt) => doubt.start <= place && place <= doubt.end),
    corrections: [...new Map(made.map((each) => [each.start, each])).values()].sort((a, b) => a.start - b.start),
  };
}

function decorations({ open, current, corrections }: Marks) {
  const underlines = open.map((doubt) => {
    const kind = `doubt ${doubt.sure ? "sure" : "unsure"}${doubt === current ? " current" : ""}`;
    return Decoration.mark({ class: kind, attributes: { "aria-invalid": "spelling" } }).range(doubt.start, doubt.end);
  });
  const highlights = corrections.map(({ start, end }) => Decoration.mark({ class: "corrected" }).range(start, end));
  return Decoration.set([...underlines, ...highlights], true);
}

const undoable = invertedEffects.of(({ effects }) =>
  effects.flatMap((effect): StateEffect<unknown>[] => {
    if (effect.is(ignore)) return [unignore.of(effect.value)];
    if (effect.is(unignore)) return [ignore.of(effect.value)];
    return effect.is(teach) ? [teach.of({ ...effect.value, isMine: !effect.value.isMine })] : [];
  }),
);

export const marking = [doubts, ignored, corrections, typing, attended, marks, undoable];
