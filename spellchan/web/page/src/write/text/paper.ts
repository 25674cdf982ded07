// A text in the editor, with its doubts, and all that can be decided about them. A draft is one, and so is a file.

import { history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type ChangeDesc, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { computed, effect, type Signal, signal, untracked } from "@preact/signals";
import type { Choices, Doubt } from "../../engine/calls";
import { type Engine, Refusal } from "../../engine/engine";
import type { Preferences } from "../../shell/preferences";
import {
  attend,
  type Correction,
  corrected,
  doubts,
  found,
  ignore,
  ignored,
  marking,
  marks,
  moved,
  teach,
} from "./marks";

const SAMPLE = 2000; // characters, which are enough to tell a language by

export abstract class Paper {
  readonly view: EditorView;
  readonly state: Signal<EditorState>;
  readonly marks = computed(() => this.state.value.field(marks));
  /** Whether its marks are for the text as it is, but for a little typing. */
  readonly isChecked = signal(false);
  /** Whether it was passed over, as another language. */
  readonly isForeign = signal(false);
  /** Why the engine would not check it. */
  readonly refusal = signal("");
  private isChecking = false;
  private isStale = false;
  private stopWatching = () => {};

  constructor(
    protected readonly engine: Engine,
    protected readonly preferences: Preferences,
    text: string,
    extensions: Extension,
  ) {
    const common = [
      history(),
      keymap.of(historyKeymap),
      marking,
      EditorView.lineWrapping,
      EditorView.updateListener.of((update) => this.follow(update)),
      EditorView.domEventHandlers({ click: (event) => this.attendTo(event.target) }),
      // A browser's own checker may send the text away, and so may translation and extensions.
      EditorView.contentAttributes.of({ spellcheck: "false", translate: "no", "data-gramm": "false", tabindex: "0" }),
    ];
    this.view = new EditorView({ state: EditorState.create({ doc: text, extensions: [extensions, common] }) });
    this.state = signal(this.view.state);
  }

  /** The doubts of an earlier text, and what has changed since. */
  protected abstract findDoubts(choices: Choices): Promise<[Doubt[], ChangeDesc]>;

  protected abstract edited(update: ViewUpdate): void;

  close(): void {
    this.stopWatching();
    this.isStale = false;
    this.view.destroy();
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It shows the doubt after the current one, or the one before. With none current, it starts from the cursor. */
  step(by: 1 | -1): void {
    const { open, current } = this.marks.value;
    const cursor = this.view.state.selection.main.head;
    const near =
      by > 0 ? (open.find((each) => each.end >= cursor) ?? open[0]) : open.findLast((each) => each.start <= cursor);
    this.show(current ? open.at((open.indexOf(current) + by) % open.length) : (near ?? open.at(-1)));
  }

  show(doubt: Doubt | undefined): void {
    this.view.dispatch({ effects: attend.of(doubt?.start ?? null) });
  }

  reveal(doubt: Doubt): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(doubt.start, { yMargin: 32 }) });
  }

  accept(doubt: Doubt, word: string): void {
    this.correct([[doubt, word]]);
    this.goOnFrom(doubt.start + word.length);
  }

  ignore(doubt: Doubt): void {
    this.decide([ignore.of({ start: doubt.start, end: doubt.end, word: doubt.word })]);
    this.goOnFrom(doubt.end);
  }

  addToMyWords(doubt: Doubt): void {
    this.decide([teach.of({ word: doubt.word, isMine: true })]);
    // The engine will agree, but a long file would show them until it does.
    this.view.dispatch({ effects: found.of(this.view.state.field(doubts).filter((each) => each.word !== doubt.word)) });
    this.goOnFrom(doubt.end);
  }

  /** It returns how many there were. */
  fixSure(): number {
    const sure = this.marks.value.open.filter((doubt) => doubt.sure);
    this.correct(sure.map((doubt) => [doubt, doubt.suggestions[0] ?? doubt.word]));
    return sure.length;
  }

  putBack({ start, end, was }: Correction): void {
    this.decide([ignore.of({ start, end: start + was.length, word: was })], [{ from: start, to: end, insert: was }]);
  }

  /** From now on it is checked whenever the engine has started, or the user's choices change. */
  protected watch(): void {
    const isReady = computed(() => this.engine.status.value.phase === "ready");
    this.stopWatching = effect(() => {
      if (this.preferences.choices.value && isReady.value) untracked(() => this.check());
    });
  }

  /** One at a time, however often it is asked for. */
  protected async check(): Promise<void> {
    this.isStale = true;
    if (this.isChecking || this.engine.status.value.phase !== "ready") return;
    this.isChecking = true;
    this.isStale = false;
    try {
      const choices = this.preferences.choices.value;
      const [earlier, since] = await this.findDoubts(choices);
      this.view.dispatch({ effects: found.of(earlier.map((doubt) => moved(doubt, since))) });
      const text = this.view.state.sliceDoc(0, SAMPLE);
      this.isForeign.value = earlier.length === 0 && (await this.engine.ask("isForeign", { text, choices }));
      this.isChecked.value ||= !this.isStale;
      this.refusal.value = "";
    } catch (error) {
      if (error instanceof Refusal) this.refusal.value = error.message; // otherwise the engine is starting again
    }
    this.isChecking = false;
    if (this.isStale) this.check();
  }

  private correct(choices: [Doubt, string][]): void {
    const edits = choices.map(([{ start, end }, insert]) => ({ from: start, to: end, insert }));
    const changes = this.view.state.changes(edits);
    const made = choices.map(([{ start, end, word: was }, word]) => moved({ start, end, word, was }, changes));
    this.decide(
      made.map((each) => corrected.of(each)),
      edits,
    );
  }

  private decide(effects: StateEffect<unknown>[], changes: { from: number; to: number; insert: string }[] = []): void {
    this.view.dispatch({ changes, effects, userEvent: "decide", annotations: isolateHistory.of("full") });
  }

  private goOnFrom(place: number): void {
    const { open } = this.marks.value;
    this.show(open.find((doubt) => doubt.start >= place) ?? open[0]);
  }

  private attendTo(target: EventTarget | null): void {
    const mark = target instanceof Element && target.closest(".doubt");
    this.view.dispatch({ effects: attend.of(mark ? this.view.posAtDOM(mark) : null) });
  }

  private follow(update: ViewUpdate): void {
    this.state.value = update.state;
    if (update.docChanged || update.startState.field(ignored) !== update.state.field(ignored)) this.edited(update);
    for (const each of update.transactions.flatMap((transaction) => transaction.effects)) {
      if (each.is(teach)) this.preferences.setWord(each.value.word, each.value.isMine);
    }
  }
}
