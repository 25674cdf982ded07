// What passes between this page and the assistant. spellchan/web/speak has the same shapes.

import type { Parcel } from "../engine/calls";
import type { Language } from "../shell/words";

export type Area = "bar" | "keys" | "slots" | "sentence" | "board" | "tiles" | "lines";
export type Place = [area: Area, row: number, column: number];
export type Span = [start: number, end: number];

export interface Cell {
  label: string;
  note: string;
  share: number;
  /** The name of its command, or nothing for an empty place. */
  does: string;
  character?: string;
}

export interface Control {
  label: string;
  choices: [value: string, title: string][];
  limits: [least: number, most: number] | null;
}

export interface Form {
  controls: Record<string, Control>;
  phrases: [recording: string, text: string][];
}

export interface View {
  kind: "writing" | "menu" | "guide" | "page" | "showing" | "call" | "form";
  title: string;
  text: string;
  remark: string;
  hint: string;
  notice: string;
  areas: Partial<Record<Area, Cell[][]>>;
  scanned: Place[];
  dwelt: [Place, share: number] | null;
  highlighted: Place | null;
  pagesTurned: number;
  selection: [anchor: number, cursor: number];
  doubtful: Span[];
  corrected: Span[];
  isLit: boolean;
  isShifted: boolean;
  isTurned: boolean;
  isResting: boolean;
  isCalling: boolean;
  takesTyping: boolean;
  tapIsASwitch: boolean;
  /** The message, whatever screen is over it. */
  draft: string;
  /** What a voice is saying, or is about to. */
  unsaid: string[];
  form: Form | null;
}

export interface Settings extends Record<string, string | number | boolean> {
  scanning: "off" | "pointer" | "one-switch" | "two-switch";
  language: Language;
  theme: string;
  slots: number;
  voice: string;
  dwell_time: number;
  hold_time: number;
  choose_on_release: boolean;
  repeat_guard: number;
  select_key: string;
  step_key: string;
  step_time: number;
  screen_is_a_switch: boolean;
  locked: boolean;
  guide_is_due: boolean;
}

/** A text, with the words to give a voice, and the name that its recording would have. */
export interface Phrase {
  text: string;
  words: string;
  recording: string;
}

/** The settings, and what the stand-in needs. */
export interface Kit {
  settings: Settings;
  /** Those that the assistant has a use for, besides characters. */
  keys: string[];
  rate: number;
  bar: Cell[][];
  tools: Cell[][];
  board: Cell[][];
  replies: Record<string, Phrase>;
  urgent: Phrase[];
  call: { words: string; cry: Phrase; flash: number };
}

/** By the recording, if it names one, and else by the voice. */
export interface Saying {
  words: string;
  voice: string;
  recording: string;
  rate: number;
}

export type Order = { id: number } & (
  | { order: "say"; saying: Saying }
  | { order: "hush" | "chime" | "restart" }
  | { order: "copy" | "share"; text: string }
  | { order: "name"; names: [text: string, recording: string][] }
);

/** What the user does. */
export type Input =
  | { type: "press"; key: string; character: string }
  | { type: "switch"; key: string }
  | { type: "tap"; isLeft: boolean }
  | { type: "click"; place: Place }
  | { type: "point" | "come_under"; place: Place | null }
  | { type: "land" | "slide" | "lift" | "cancel"; finger: number; place: Place | null }
  | { type: "edit"; text: string; selection: Span }
  | { type: "paste"; text: string }
  | { type: "place_cursor"; offset: number };

export type Event =
  | (Input & { seen?: string }) // the label that the page showed there
  | { type: "start"; isPrivate: boolean }
  | { type: "resume"; draft: string; isCalling: boolean; isResting: boolean }
  | { type: "voices"; listed: { name: string; isOffline: boolean }[]; recorded: string[] }
  | { type: "began"; id: number; seconds: number }
  | { type: "ended"; id: number; failure: string | null }
  | { type: "set"; name: string; value: unknown }
  | { type: "bank"; phrases: string[] }
  | { type: "restore"; name: string }
  | { type: "tick" | "open_settings" | "close_settings" | "guide" | "backup" };

export interface Answer {
  view?: View;
  kit?: Kit;
  orders: Order[];
  /** When it wants the next tick, by the page's clock. */
  due: number | null;
  parcel: Parcel;
}

export function cellAt(view: View, place: Place | null): Cell | undefined {
  return place ? view.areas[place[0]]?.[place[1]]?.[place[2]] : undefined;
}

/** No word begins with ß, whose capital would be two letters. */
export function capitalOf(letter: string): string {
  return letter === "ß" ? letter : letter.toUpperCase();
}

export function isScanning({ scanning }: Settings): boolean {
  return scanning.endsWith("switch");
}
