// Saying one thing, by a recording or a voice of the device's, and telling truly how that went.

import { voicesOf } from "../../shell/speech";
import { _, language } from "../../shell/words";
import type { Saying } from "../protocol";
import type { Shelf } from "../shelf";
import { play, wantsATap } from "./audio";

const TOO_QUICK = 30; // milliseconds; nothing that was heard is over so soon

export const hasItsOwnVoice = () => voicesOf(language.value).some((voice) => voice.localService);

/** The language's own. If none of them works offline, an English one is better than silence. */
export function speakingVoices(): SpeechSynthesisVoice[] {
  return [...new Set([...voicesOf(language.value), ...(hasItsOwnVoice() ? [] : voicesOf("en"))])];
}

export class Mouth {
  private stop = new AbortController();
  /** A browser may forget an utterance that nobody holds, and never report its end. */
  private utterance: SpeechSynthesisUtterance | undefined;

  constructor(private readonly shelf: Shelf) {}

  /** It returns why that was not said, or null if it was. If it is interrupted, it never returns. */
  async say(saying: Saying, began: (seconds: number) => void = () => {}): Promise<string | null> {
    this.hush();
    const { signal } = this.stop;
    const failure = await (saying.recording ? this.play(saying.recording, began, signal) : this.speak(saying, began));
    if (signal.aborted) return new Promise(() => {});
    this.utterance = undefined;
    return failure;
  }

  hush(): void {
    this.stop.abort();
    this.stop = new AbortController();
    if (this.utterance) speechSynthesis.cancel();
    this.utterance = undefined;
  }

  private async play(name: string, began: (seconds: number) => void, stop: AbortSignal): Promise<string | null> {
    const bytes = await this.shelf.bytesOf(name).catch(() => undefined);
    return bytes ? play(bytes, began, stop) : _("the recording is missing");
  }

  private async speak({ words, voice: name, rate }: Saying, began: (seconds: number) => void): Promise<string | null> {
    const voice = speakingVoices().find((each) => each.name === name);
    if (!voice) return _("this device has no English voice that works offline");
    const utterance = Object.assign(new SpeechSynthesisUtterance(words), { voice, lang: voice.lang, rate });
    const asked = performance.now();
    this.utterance = utterance;
    return new Promise((resolve) => {
      utterance.onstart = () => began(0);
      utterance.onend = () => resolve(performance.now() - asked < TOO_QUICK ? _("the voice made no sound") : null);
      utterance.onerror = ({ error }) =>
        resolve(error === "not-allowed" ? wantsATap() : _("the voice failed ({error})", { error }));
      if (speechSynthesis.paused) speechSynthesis.resume();
      speechSynthesis.speak(utterance);
    });
  }
}
