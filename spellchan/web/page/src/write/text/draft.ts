// A text that the user writes. It is saved at every change, and checked as they go.

import { standardKeymap } from "@codemirror/commands";
import type { ChangeDesc } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Choices, Doubt } from "../../engine/calls";
import type { Engine } from "../../engine/engine";
import type { Preferences } from "../../shell/preferences";
import type { Claim } from "./claims";
import { ignored, isInPlace } from "./marks";
import { Paper } from "./paper";

const PAUSE = 250; // milliseconds from an edit to its check
const LONG_EDIT = 200; // characters

export class Draft extends Paper {
  /** Whether the browser has all of it. */
  isSaved = true;
  private since = this.view.state.changes().desc;
  private timer: number | undefined;

  constructor(
    engine: Engine,
    preferences: Preferences,
    readonly claim: Claim,
  ) {
    super(engine, preferences, claim.stored.text, [
      ignored.init(() => claim.stored.ignored),
      keymap.of(standardKeymap),
      placeholder("Type or paste here, or drop a Word file."),
      EditorView.contentAttributes.of({ "aria-label": "Your text", "aria-describedby": "keys", autocapitalize: "on" }),
    ]);
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length }, scrollIntoView: true });
    this.watch();
  }

  override close(): void {
    clearTimeout(this.timer);
    this.claim.release();
    super.close();
  }

  protected async findDoubts(choices: Choices): Promise<[Doubt[], ChangeDesc]> {
    this.since = this.view.state.changes().desc;
    return [await this.engine.ask("check", { text: this.text, choices }), this.since];
  }

  protected edited({ changes, docChanged }: ViewUpdate): void {
    this.save();
    if (!docChanged) return;
    this.since = this.since.composeDesc(changes);
    changes.iterChangedRanges((_from, _to, start, end) => {
      if (end - start > LONG_EDIT) this.isChecked.value = false;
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
