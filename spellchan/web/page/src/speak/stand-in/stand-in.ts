// What answers while the engine is not running: the bar, and plain typing and saying.
// Its keys and its words come from the assistant, in the kit. It has no slots, no undo and no memory.

import { _ } from "../../shell/words";
import {
  type Cell,
  capitalOf,
  cellAt,
  type Input,
  isScanning,
  type Kit,
  type Phrase,
  type Place,
  type View,
} from "../protocol";
import { chime } from "../sound/audio";
import { type Mouth, speakingVoices } from "../sound/mouth";
import { Ways } from "./ways";

const TO_BEGIN = 1900; // milliseconds, after which an urgent phrase is late
const TO_FINISH = { least: 5000, aCharacter: 200 };
const TO_CONFIRM = 15_000;
const BY_KEY: Record<string, string> = {
  enter: "finish",
  backspace: "delete",
  escape: "close",
  f6: "yes",
  f7: "no",
  f8: "wait",
  f9: "urgent",
  f10: "call",
};

const key = (label = "", does = ""): Cell => ({ label, does, note: "", share: 1 });

export class StandIn {
  private over: { kind: "menu" } | { kind: "showing"; text: string; remark: string } | undefined;
  private notice = "";
  private isShifted = false;
  isResting = false;
  private flashes = 0;
  private askedAt = Number.NEGATIVE_INFINITY;
  private flashing: number | undefined;
  private patience: number[] = [];
  private isRelieved = false;
  private readonly ways: Ways;

  constructor(
    private kit: Kit,
    public draft: string,
    private readonly sound: { mouth: Mouth; recorded(): string[] },
    private readonly show: (view: View) => void,
  ) {
    const weightOf = (place: Place) => {
      const does = cellAt(this.view, place)?.does;
      return !does || (this.isResting && does !== "rest" && does !== "call") ? 0 : does === "phrase" ? 2 : 1;
    };
    const choose = (place: Place) => this.perform(cellAt(this.view, place) ?? key());
    this.ways = new Ways(kit.settings, { areas: () => this.areas, weightOf, choose, draw: () => this.draw() });
  }

  get isCalling(): boolean {
    return this.flashing !== undefined;
  }

  /** It is saying something, or has a screen up that the assistant would not know of. */
  get isBusy(): boolean {
    return this.patience.length > 0 || this.over !== undefined;
  }

  take(input: Input): void {
    if (input.type === "edit") this.draft = input.text;
    else if (input.type === "paste") this.draft += input.text;
    else if (input.type !== "press") this.ways.take(input);
    else if (!input.character) this.perform(key("", BY_KEY[input.key]));
    else this.draft += input.character;
    this.draw();
  }

  perform({ does, label, character }: Cell): void {
    const { replies, urgent } = this.kit;
    const phrase = replies[does] ?? (does === "phrase" ? urgent.find(({ text }) => text === label) : undefined);
    if (character) this.draft += this.wantsACapital ? capitalOf(character) : character;
    this.isShifted = does === "capital";
    if (phrase) this.say(phrase, does === "phrase");
    if (does === "finish" && this.draft.trim()) this.say({ text: this.draft, words: this.draft, recording: "" }, false);
    if (does === "delete") this.draft = [...this.draft].slice(0, -1).join("");
    if (does === "clear") this.draft = "";
    if (does === "rest") this.isResting = !this.isResting && !isScanning(this.kit.settings);
    if (does === "urgent") this.over = { kind: "menu" };
    if (does === "stop_calling") this.askedAt = performance.now();
    if (does === "keep_calling" || does === "call") this.askedAt = Number.NEGATIVE_INFINITY;
    if (does === "close" && !this.over) this.stopCalling();
    if (does === "close" || does === "call") this.over = undefined;
    if (does === "call" && !this.isCalling) this.flash();
  }

  /** The engine stopped in the middle of it, so it is shown too. */
  sayAgain(text: string): void {
    this.say({ text, words: text, recording: "" }, true);
  }

  /** For a change of language. */
  wordWith(kit: Kit): void {
    this.kit = kit;
    this.draw();
  }

  draw(): void {
    if (!this.isRelieved) this.show(this.view);
  }

  relieve(): void {
    this.isRelieved = true;
    this.ways.stop();
    this.stopCalling();
  }

  private get wantsACapital(): boolean {
    return /(^|[.?!] +)$/.test(this.draft) !== this.isShifted;
  }

  private get kind(): View["kind"] {
    return this.over?.kind ?? (this.isCalling ? "call" : "writing");
  }

  /** In the order of the scan. */
  private get areas(): View["areas"] {
    const { kit, kind } = this;
    const bar = kit.bar.map((row) =>
      row.map((cell) => (cell.does === "rest" && this.isResting ? { ...cell, label: _("Wake") } : cell)),
    );
    const keys = [[key(_("Close"), "close")]];
    if (kind === "showing") return { bar, keys };
    if (kind === "menu") return { bar, keys, tiles: kit.urgent.slice(0, 9).map(({ text }) => [key(text, "phrase")]) };
    if (kind === "call") {
      const isAsking = performance.now() - this.askedAt < TO_CONFIRM;
      const asking = [key(_("Keep calling"), "keep_calling"), key(), key(_("Yes, stop"), "close")];
      return { bar, tiles: [isAsking ? asking : [key(_("Stop calling"), "stop_calling"), key(), key()]] };
    }
    const tools = (kit.tools[0] ?? []).map((cell) => (cell.does === "clear" ? cell : key()));
    const offers = { slots: [Array.from({ length: kit.settings.slots }, () => key())], sentence: [[key()]] };
    if (kit.settings.scanning === "off")
      return { bar, ...offers, keys: [tools], sentence: [[{ ...key(), share: 2 }, key(_("Say"), "finish")]] };
    return { bar, ...offers, board: kit.board, ...(isScanning(kit.settings) ? {} : { keys: [tools] }) };
  }

  private get view(): View {
    const { kind, draft, over, kit } = this;
    const shown = over?.kind === "showing" ? over : { text: kind === "call" ? kit.call.words : draft, remark: "" };
    return {
      ...{
        title: kind === "menu" ? _("Say at once") : _("Message"),
        ...shown,
        kind,
        draft,
        notice: this.notice,
        unsaid: [],
      },
      ...{ areas: this.areas, scanned: this.ways.scanned, dwelt: this.ways.dwelt, highlighted: null },
      ...{ hint: this.isResting ? _("Resting. Only Wake and Call answer.") : "", pagesTurned: 0, form: null },
      ...{ selection: [draft.length, draft.length], doubtful: [], corrected: [], isShifted: this.wantsACapital },
      ...{ isLit: this.flashes % 2 === 1, isTurned: false, isResting: this.isResting, isCalling: this.isCalling },
      ...{ takesTyping: false, tapIsASwitch: isScanning(kit.settings) && kit.settings.screen_is_a_switch },
    };
  }

  private flash(): void {
    this.isResting = false;
    if (this.flashes % 2 === 0) chime();
    if (this.flashes++ % 6 === 0 && this.patience.length === 0) this.sound.mouth.say(this.sayingOf(this.kit.call.cry));
    this.flashing = setTimeout(() => {
      this.flash();
      this.draw();
    }, 1000 * this.kit.call.flash);
  }

  private stopCalling(): void {
    clearTimeout(this.flashing);
    [this.flashing, this.flashes] = [undefined, 0];
  }

  private async say(phrase: Phrase, isUrgent: boolean, voices = this.voices): Promise<void> {
    const { text } = phrase;
    const finish = (failure: string | null): void => {
      for (const timer of this.patience.splice(0)) clearTimeout(timer);
      if (failure) this.sound.mouth.hush();
      if (failure && voices.length > 1) return void this.say(phrase, isUrgent, voices.slice(1));
      if (failure) chime();
      if (failure || isUrgent)
        this.over = failure
          ? { kind: "showing", text, remark: _("Not said: {text}", { text: `${failure}.` }) }
          : undefined;
      if (!(failure || isUrgent || phrase.recording) && this.draft.startsWith(text))
        this.draft = this.draft.slice(text.length);
      this.notice = failure ? _("Not said: {text}", { text }) : _("Said: {text}", { text });
      this.draw();
    };
    const seconds = (TO_FINISH.least + TO_FINISH.aCharacter * text.length) / Math.min(this.kit.rate, 1);
    for (const timer of this.patience) clearTimeout(timer);
    this.patience = [
      setTimeout(finish, seconds, _("the voice did not finish")),
      isUrgent ? setTimeout(chime, TO_BEGIN) : 0,
    ];
    if (isUrgent) this.over = { kind: "showing", text, remark: "" };
    this.notice = _("Saying: {text}", { text });
    finish(await this.sound.mouth.say(this.sayingOf(phrase, voices), () => clearTimeout(this.patience[1])));
  }

  /** The chosen one, and one other to fall back on. */
  private get voices(): string[] {
    const all = speakingVoices();
    const chosen = all.filter(({ name }) => name === this.kit.settings.voice);
    return [...new Set([...chosen, ...all.filter((each) => each.localService)])].slice(0, 2).map(({ name }) => name);
  }

  private sayingOf({ words, recording }: Phrase, [voice = ""] = this.voices) {
    const isRecorded = this.sound.recorded().includes(recording);
    return { words, voice, recording: isRecorded ? recording : "", rate: this.kit.rate };
  }
}
