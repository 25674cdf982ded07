// The page's end of the assistant. It passes events to the engine, or to the stand-in while that is not running.

import { batch, effect, signal, untracked } from "@preact/signals";
import type { Parcel } from "../engine/calls";
import type { Engine } from "../engine/engine";
import { warn, withdraw } from "../shell/messages";
import { _, type Language, language, linkedLanguage } from "../shell/words";
import {
  type Answer,
  type Cell,
  capitalOf,
  cellAt,
  type Event,
  type Input,
  type Kit,
  type Order,
  type View,
} from "./protocol";
import { BACKUP, type Shelf } from "./shelf";
import { chime } from "./sound/audio";
import { hasItsOwnVoice, Mouth, speakingVoices } from "./sound/mouth";
import { StandIn } from "./stand-in/stand-in";

declare const FIRST_KITS: Record<Language, Kit>;

const HUNG = 6; // seconds without an answer
const SLOW = ["start", "backup", "restore", "bank"]; // events that may take longer
const RETRY = 15_000; // milliseconds, after the engine has given up

const now = () => performance.now() / 1000;

export class Assistant {
  readonly kit;
  readonly view = signal(undefined as unknown as View); // the stand-in draws at once
  readonly isRunning = signal(false);
  /** What the user has done that is not answered yet. A letter is shown at once, even if the engine is busy. */
  readonly waiting = signal<{ letter: string; chosen: Cell | undefined }[]>([]);
  readonly mouth;
  private standIn: StandIn | undefined;
  private asked: Event[] = [];
  private silence = 0;
  private tick: number | undefined;
  /** The latest in each language's words. */
  private readonly kits = { ...FIRST_KITS };
  /** The stored setting names a language that could not be had. */
  private isGoingBack = false;
  /** A change of language interrupted them. */
  private owesTheSettings = false;

  constructor(
    readonly engine: Engine,
    readonly shelf: Shelf,
  ) {
    // One that an earlier release kept may lack what was added since.
    const { kit } = shelf.notes;
    const first = FIRST_KITS[(kit ? kit.settings.language : linkedLanguage()) ?? "en"] ?? FIRST_KITS.en;
    this.kit = signal<Kit>({
      ...first,
      ...kit,
      settings: { ...first.settings, ...kit?.settings, language: first.settings.language },
    });
    language.value = first.settings.language;
    this.kits[language.value] = this.kit.value;
    this.mouth = new Mouth(shelf);
    effect(() => {
      const { phase } = engine.status.value;
      untracked(() => (phase === "ready" ? this.start().catch(() => {}) : this.fallBack()));
      const retry = phase === "failed" ? setTimeout(() => engine.start(), RETRY) : undefined;
      return () => clearTimeout(retry);
    });
    effect(() => void this.tell(this.voices()));
    self.speechSynthesis?.addEventListener("voiceschanged", () => this.tell(this.voices()));
    setInterval(() => this.watch(), 1000); // counted, so that time asleep does not pass for a hang
  }

  take(input: Input): void {
    if (this.standIn) {
      this.standIn.take(input);
      return;
    }
    const isAChoice = input.type === "click" || input.type === "lift";
    const chosen = isAChoice && input.place?.[0] === "bar" ? cellAt(this.view.peek(), input.place) : undefined;
    const isWaitedFor = !["point", "land", "slide"].includes(input.type);
    if (isWaitedFor) this.waiting.value = [...this.waiting.peek(), { letter: this.letterOf(input), chosen }];
    const seen = isAChoice || input.type === "land" ? cellAt(this.view.peek(), input.place)?.label : undefined;
    this.ask({ ...input, ...(seen !== undefined && { seen }) }, {}, isWaitedFor).catch(() => {});
  }

  /** To the engine's language, since the one that was chosen could not be had. */
  goBack(): void {
    this.isGoingBack = true;
    const kit = this.kit.peek();
    this.follow({ ...kit, settings: { ...kit.settings, language: this.engine.language } });
  }

  /** It is dropped if the engine is not running. */
  tell(event: Event): void {
    if (!this.standIn) this.ask(event).catch(() => {});
  }

  /** It is rejected if the engine stops. */
  async ask(event: Event, parcel: Parcel = {}, isWaitedFor = false): Promise<Answer> {
    this.asked.push(event);
    const answer = (await this.engine.ask("assist", { now: now(), event }, undefined, parcel)) as Answer;
    this.asked.shift();
    this.silence = 0;
    batch(() => {
      if (isWaitedFor) this.waiting.value = this.waiting.peek().slice(1);
      if (answer.view && !this.standIn) this.show(answer.view);
      if (answer.kit) this.kits[this.engine.language] = answer.kit;
      if (answer.kit && !this.isGoingBack) this.follow(answer.kit);
    });
    const { [BACKUP]: _, ...files } = answer.parcel;
    if (event.type !== "restore" && Object.keys(files).length > 0) this.shelf.keep(files);
    for (const order of answer.orders) this.carryOut(order);
    clearTimeout(this.tick);
    if (answer.due !== null && this.asked.length === 0) {
      this.tick = setTimeout(() => this.tell({ type: "tick" }), Math.ceil(1000 * (answer.due - now())));
    }
    if (language.peek() !== this.engine.language) {
      this.owesTheSettings = this.view.peek().kind === "form";
      this.engine.startIn(language.peek());
    }
    return answer;
  }

  /** The page changes its language at once. The engine's words are those of its model, so it must start again. */
  private follow({ settings, rate }: Kit): void {
    const kit = { ...this.kits[settings.language], settings, rate };
    batch(() => {
      [this.kit.value, language.value] = [kit, settings.language];
      this.standIn?.wordWith(kit);
    });
    this.shelf.note("kit", kit);
  }

  private async start(): Promise<void> {
    const { standIn, shelf } = this;
    await this.ask({ type: "start", isPrivate: shelf.isPrivate }, await shelf.own());
    if (this.engine.status.peek().phase !== "ready") return; // the stored settings ask for another language
    if (this.isGoingBack) {
      this.isGoingBack = false;
      await this.ask({ type: "set", name: "language", value: this.engine.language });
    }
    await this.ask(this.voices());
    while (standIn?.isBusy) await new Promise((resolve) => setTimeout(resolve, 100));
    if (!standIn || standIn !== this.standIn || this.engine.status.peek().phase !== "ready") return;
    const { draft, isCalling, isResting } = standIn;
    standIn.relieve();
    this.standIn = undefined;
    await this.ask({ type: "resume", draft, isCalling, isResting });
    this.tell(this.voices()); // they may have changed meanwhile
    if (this.owesTheSettings) this.tell({ type: "open_settings" });
    this.owesTheSettings = false;
    this.isRunning.value = true;
  }

  /** With the letters and the quick replies that the engine never got to. */
  private fallBack(): void {
    this.asked = [];
    if (this.standIn) return;
    const [view, waiting, { mouth, shelf }] = [this.view.peek() as View | undefined, this.waiting.peek(), this];
    const draft = (view?.draft ?? shelf.notes.draft ?? "") + waiting.map(({ letter }) => letter).join("");
    const sound = { mouth, recorded: () => shelf.recorded.peek() };
    const standIn = new StandIn(this.kit.peek(), draft, sound, (each) => this.show(each));
    standIn.isResting = view?.isResting ?? false;
    if (view?.unsaid.length) standIn.sayAgain(view.unsaid.join(" "));
    const call = view?.isCalling ? view.areas.bar?.[0]?.[0] : undefined;
    for (const cell of [call, ...waiting.map(({ chosen }) => chosen)]) if (cell) standIn.perform(cell);
    this.standIn = standIn;
    batch(() => {
      [this.waiting.value, this.isRunning.value] = [[], false];
      standIn.draw();
    });
  }

  private watch(): void {
    const [oldest] = this.asked;
    this.silence = oldest && !SLOW.includes(oldest.type) ? this.silence + 1 : 0;
    if (this.silence > HUNG) this.engine.restart();
  }

  private show(view: View): void {
    this.view.value = view;
    this.shelf.note("draft", view.draft);
  }

  private voices(): Event {
    const listed = speakingVoices().map(({ name, localService }) => ({ name, isOffline: localService }));
    if (hasItsOwnVoice() || !listed.some(({ isOffline }) => isOffline)) withdraw("voice");
    else warn("voice", _("This device has no offline voice for this language, so an English one speaks."));
    return { type: "voices", listed, recorded: this.shelf.recorded.value };
  }

  /** Only where it is sure to be taken. */
  private letterOf(input: Input): string {
    const [view, { settings }] = [this.view.peek(), this.kit.peek()];
    const isPlain = settings.choose_on_release && !settings.hold_time && !settings.repeat_guard;
    const isChosen = input.type === "click" || (input.type === "lift" && isPlain);
    const spelt = isChosen && !view.isResting ? cellAt(view, input.place)?.character : undefined;
    const isCapital = view.isShifted && !this.waiting.peek().some(({ letter }) => letter);
    const letter = input.type === "press" ? input.character : isCapital && spelt ? capitalOf(spelt) : spelt;
    return view.kind === "writing" && letter && /^[\p{L} ]$/u.test(letter) ? letter : "";
  }

  private carryOut(order: Order): void {
    const { id } = order;
    const ended = (failure: string | null) => this.tell({ type: "ended", id, failure });
    const refused = (error: Error) =>
      error.name !== "AbortError" && warn("share", _("The browser would not pass the text on. That needs a tap."));
    if (order.order === "say")
      this.mouth.say(order.saying, (seconds) => this.tell({ type: "began", id, seconds })).then(ended);
    if (order.order === "hush") this.mouth.hush();
    if (order.order === "chime") chime().then(ended);
    if (order.order === "share" && "share" in navigator) navigator.share({ text: order.text }).catch(refused);
    else if (order.order === "share" || order.order === "copy")
      navigator.clipboard.writeText(order.text).catch(refused);
    if (order.order === "share" && !("share" in navigator))
      warn("share", _("This browser cannot share, so the message was copied."));
  }
}
