// Reading aloud. An online voice would be sent the text, so this uses none.

import { signal } from "@preact/signals";
import { warn, withdraw } from "./messages";
import { _ } from "./words";

const LONGEST_WAIT = 1500; // milliseconds, for the browser to list its voices
const SENTENCE = /\S.{0,240}?(?:[.!?]+["'”’)]*(?=\s)|$)|\S.{0,240}(?=\s)|\S+/gm; // some voices give up on more

export const isSpeaking = signal(false);
let turn = 0;

export async function speak(text: string, dialect: string): Promise<void> {
  hush();
  const mine = turn;
  const voice = offlineVoice(dialect) ?? (await voicesListed().then(() => offlineVoice(dialect)));
  if (!voice) {
    return warn(
      "voice",
      _("This device has no English voice that works offline. You can add one in its own settings."),
    );
  }
  withdraw("voice");
  for (const [sentence] of text.matchAll(SENTENCE)) {
    if (mine !== turn) return;
    isSpeaking.value = true;
    const isSaid = await say(sentence, voice);
    if (!isSaid && mine === turn) {
      hush();
      warn("voice", _("The device’s voice did not work, so nothing more was read."));
    }
  }
  if (mine === turn) isSpeaking.value = false;
}

export function hush(): void {
  turn++;
  isSpeaking.value = false;
  self.speechSynthesis?.cancel();
}

function say(text: string, voice: SpeechSynthesisVoice): Promise<boolean> {
  return new Promise((resolve) => {
    const handlers = { onend: () => resolve(true), onerror: () => resolve(false) };
    speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang, ...handlers }));
  });
}

function offlineVoice(dialect: string): SpeechSynthesisVoice | undefined {
  return voicesOf(dialect).find((voice) => voice.localService);
}

/** The fittest first. */
export function voicesOf(dialect: string): SpeechSynthesisVoice[] {
  const code = dialect.slice(0, 2);
  const wanted = dialect === code ? navigator.language : dialect;
  const merit = (voice: SpeechSynthesisVoice) => 2 * +(voice.lang.replace("_", "-") === wanted) + +voice.default;
  const voices = self.speechSynthesis?.getVoices() ?? [];
  return voices.filter((voice) => voice.lang.startsWith(code)).sort((a, b) => merit(b) - merit(a));
}

export function voicesListed(): Promise<unknown> {
  return new Promise((resolve) => {
    self.speechSynthesis?.addEventListener("voiceschanged", resolve, { once: true });
    setTimeout(resolve, LONGEST_WAIT);
  });
}
