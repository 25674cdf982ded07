// A text that the user writes. It is saved at every change, and checked as they go.

import { standardKeymap } from "@codemirror/commands";
import { type ChangeDesc, Compartment, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Choices, Doubt } from "../../engine/calls";
import type { Engine } from "../../engine/engine";
import type { Preferences } from "../../shell/preferences";
import { _, language } from "../../shell/words";
import type { Claim } from "./claims";
import { found, ignored, isInPlace, moved } from "./marks";
import { Paper } from "./paper";

const PAUSE = 250; // milliseconds from an edit to its check
const LONG_EDIT = 200; // characters
const LONG_TEXT = 4000; // characters

const wording = new Compartment();

export class Draft extends Paper {
  /** Whether the browser has all of it. */
  isSaved = true;
  private since = this.view.state.changes().desc;
  private timer: number | undefined;
  /** Whether the engine has yet to read most of it. */
  private isNew = true;
  private readonly stopWording = language.subscribe(() =>
    this.view.dispatch({ effects: wording.reconfigure(words()) }),
  );

  constructor(
    engine: Engine,
    preferences: Preferences,
    readonly claim: Claim,
  ) {
    super(engine, preferences, claim.stored.text, [
      ignored.init(() => claim.stored.ignored),
      keymap.of(standardKeymap),
      wording.of([]),
      EditorView.contentAttributes.of({ "aria-describedby": "keys", autocapitalize: "on" }),
    ]);
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length }, scrollIntoView: true });
    this.watch();
  }

  override close(): void {
    clearTimeout(this.timer);
    this.stopWording();
    this.claim.release();
    super.close();
  }

  protected async findDoubts(choices: Choices): Promise<[Doubt[], ChangeDesc]> {
    if (this.isNew) await this.markWhatIsInSight(choices);
    this.since = this.view.state.changes().desc;
    return [await this.engine.ask("check", { text: this.text, choices }), this.since];
  }

  /** So that a long text has marks at once. The check of the whole then replaces them. */
  private async markWhatIsInSight(choices: Choices): Promise<void> {
    this.isNew = false;
    const { state, scrollDOM, documentTop } = this.view;
    const { top, bottom } = scrollDOM.getBoundingClientRect();
    const { from } = this.view.lineBlockAtHeight(top - documentTop);
    const { to } = this.view.lineBlockAtHeight(bottom - documentTop);
    if (state.doc.length < LONG_TEXT || to - from > state.doc.length / 2) return;
    this.since = state.changes().desc;
    const doubts = await this.engine.ask("check", { text: state.sliceDoc(from, to), choices });
    const placed = doubts.map((doubt) => ({ ...doubt, start: from + doubt.start, end: from + doubt.end }));
    this.view.dispatch({ effects: found.of(placed.map((doubt) => moved(doubt, this.since))) });
  }

  protected edited({ changes, docChanged }: ViewUpdate): void {
    this.save();
    if (!docChanged) return;
    this.since = this.since.composeDesc(changes);
    changes.iterChangedRanges((_from, _to, start, end) => {
      if (end - start > LONG_EDIT) this.isChecked.value = false;
      if (end - start > changes.newLength / 2) this.isNew = true;
    });
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.check();
    }, PAUSE);
  }

  private async save(): Promise<void> {
    const { state } = this.view;
    const left = state.field(ignored).filter((word) => isInPlace(state, word));
    this.isSaved = await this.claim.save({ text: this.text, ignored: left, changed: Date.now() });
  }
}

function words(): Extension {
  return [
    placeholder(_("Type or paste here, or drop a Word file.")),
    EditorView.contentAttributes.of({ "aria-label": _("Your text"), lang: language.value }),
  ];
}
