// Sounds that need no voice: the chime, and recordings.

import { signal } from "@preact/signals";
import { _ } from "../../shell/words";

const NOTES = [880, 660];
const NOTE = 0.35; // seconds
const TO_WAKE = 400; // milliseconds

export const wantsATap = () => _("the browser wants a tap before it will make a sound");
/** Resting a pointer does not count as one. */
export const needsATap = signal(false);
let context: AudioContext | undefined;

export function prepareSound(): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = "playback"; // or else an iPhone's silent switch mutes the chime
  for (const name of ["pointerup", "keydown", "click"]) addEventListener(name, wake, true);
  // Safari speaks later only if its first speech came from a tap.
  const unlock = () => self.speechSynthesis?.speak(new SpeechSynthesisUtterance(""));
  if (audioSession) addEventListener("click", unlock, { once: true, capture: true });
  setTimeout(wake); // after the first paint, since opening the device can be slow
}

/** The context, if it is running. */
async function wake(): Promise<AudioContext | undefined> {
  if (!self.AudioContext) return undefined;
  context ??= new AudioContext();
  if (context.state !== "running") {
    await Promise.race([context.resume().catch(() => {}), new Promise((resolve) => setTimeout(resolve, TO_WAKE))]);
  }
  const isRunning = context.state === "running";
  needsATap.value = !isRunning && !navigator.userActivation?.hasBeenActive;
  return isRunning ? context : undefined;
}

/** Why it did not sound, if it did not. */
export async function chime(): Promise<string | null> {
  const audio = await wake();
  if (!audio) return silence();
  for (const [place, frequency] of NOTES.entries()) {
    const [tone, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio)];
    const start = audio.currentTime + place * NOTE;
    volume.gain.setValueAtTime(0.9, start).exponentialRampToValueAtTime(0.01, start + 2 * NOTE);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 2 * NOTE);
  }
  return null;
}

/** It rejects whatever is not sound. */
export function decoded(bytes: ArrayBuffer, rate = 44_100): Promise<AudioBuffer> {
  return new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes);
}

/** To its end, or until it is stopped. It returns why it did not sound, if it did not. */
export async function play(
  bytes: ArrayBuffer,
  began: (seconds: number) => void,
  stop: AbortSignal,
): Promise<string | null> {
  const [audio, buffer] = await Promise.all([wake(), decoded(bytes).catch(() => undefined)]);
  if (!audio) return silence();
  if (!buffer) return _("the recording cannot be played here");
  if (stop.aborted) return null;
  const source = new AudioBufferSourceNode(audio, { buffer });
  source.connect(audio.destination);
  source.start();
  stop.onabort = () => source.stop();
  began(buffer.duration);
  return new Promise((resolve) => source.addEventListener("ended", () => resolve(null)));
}

function silence(): string {
  return needsATap.peek() ? wantsATap() : _("the device makes no sound");
}
