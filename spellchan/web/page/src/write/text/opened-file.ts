// A file whose doubts are being gone through. Its text changes only by decisions, so its formatting can be kept.

import { type ChangeDesc, EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Change, Choices, Doubt } from "../../engine/calls";
import { type Engine, Refusal } from "../../engine/engine";
import type { Preferences } from "../../shell/preferences";
import { _ } from "../../shell/words";
import { moved } from "./marks";
import { Paper } from "./paper";

export const KINDS = [".docx", ".odt", ".txt"];
const LARGEST = 50e6; // bytes

interface Reading {
  text: string;
  remark: string;
  doubts: Doubt[];
  choices: Choices;
}

export class OpenedFile extends Paper {
  private changes = this.view.state.changes();
  private downloaded = this.view.state.doc;

  private constructor(
    engine: Engine,
    preferences: Preferences,
    readonly file: File,
    private reading: Reading,
  ) {
    super(engine, preferences, reading.text, [
      EditorState.lineSeparator.of("\n"), // so that any other stays as it is
      EditorState.changeFilter.of((transaction) => transaction.isUserEvent("decide")),
      EditorView.editable.of(false),
      EditorView.editorAttributes.of({ class: /\.txt$/i.test(file.name) ? "" : "paragraphs" }),
      EditorView.contentAttributes.of({ "aria-label": file.name, "aria-describedby": "keys", "aria-readonly": "true" }),
    ]);
    this.watch();
  }

  static async open(engine: Engine, preferences: Preferences, chosen: File): Promise<OpenedFile> {
    const { name, size } = chosen;
    if (!KINDS.some((kind) => name.toLowerCase().endsWith(kind))) {
      throw new Refusal(
        _("{name} is not a .docx, .odt or .txt file. Save it as one of those, or paste its text here", { name }),
      );
    }
    if (size > LARGEST)
      throw new Refusal(
        _("{name} is over the limit of {limit} MB. Paste its text instead", { name, limit: LARGEST / 1e6 }),
      );
    // A copy, since the one on disk may be saved again before the download.
    const bytes = await chosen
      .arrayBuffer()
      .catch(() => Promise.reject(new Refusal(_("{name} could not be read", { name }))));
    const [file, choices] = [new File([bytes], name), preferences.choices.value];
    const checked = await engine.ask("checkFile", { name, choices }, file);
    if (!checked.text.trim()) throw new Refusal(_("{name} has no text to check", { name }));
    return new OpenedFile(engine, preferences, file, { ...checked, choices });
  }

  get remark(): string {
    return this.reading.remark;
  }

  get canTrack(): boolean {
    return !/\.txt$/i.test(this.file.name);
  }

  get hasUnsavedWork(): boolean {
    return !this.view.state.doc.eq(this.downloaded);
  }

  /** With tracked changes, each doubt that is still open becomes a comment. */
  async corrected(tracked: boolean): Promise<File> {
    const [{ name }, { doc }, back] = [this.file, this.view.state, this.changes.invertedDesc];
    const changes: Change[] = [];
    this.changes.iterChanges((start, end, _from, _to, inserted) => {
      const text = inserted.toString();
      if (text !== this.reading.text.slice(start, end)) changes.push({ start, end, text });
    }, true);
    const doubts = tracked ? this.marks.value.open.map((doubt) => moved(doubt, back)) : [];
    const bytes = await this.engine.ask("correctFile", { name, changes, doubts, tracked }, this.file);
    this.downloaded = doc;
    return new File([bytes], name.replace(/\.\w+$/, ` (${_("corrected")})$&`), { type: "application/octet-stream" });
  }

  protected async findDoubts(choices: Choices): Promise<[Doubt[], ChangeDesc]> {
    if (choices !== this.reading.choices) {
      this.reading = { ...(await this.engine.ask("checkFile", { name: this.file.name, choices }, this.file)), choices };
    }
    return [this.reading.doubts, this.changes];
  }

  protected edited(update: ViewUpdate): void {
    this.changes = this.changes.compose(update.changes);
  }
}
