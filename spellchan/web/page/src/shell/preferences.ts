// The user's settings and own words, which all their tabs share.

import { computed, effect, signal } from "@preact/signals";
import type { Choices } from "../engine/calls";
import type { Store } from "./store";
import { language } from "./words";

/** The first value of each is its default. */
const SETTINGS = {
  language: ["en", "de"],
  dialect: ["en", "en-GB", "en-US"],
  germanDialect: ["de", "de-CH"],
  preset: ["auto", "poor"],
  predict: [false, true],
  large: [false, true],
  spaced: [false, true],
  theme: ["system", "light", "dark"],
} as const;

export type Settings = { [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name][number] };

export class Preferences {
  readonly settings = signal(settingsFrom(new Map()));
  /** Those of every language, as `keyOf` names them. */
  private readonly keys = signal<string[]>([]);
  readonly language = computed(() => this.settings.value.language);
  readonly words = computed(() => {
    const prefix = this.keyOf("");
    const rests = this.keys.value.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    return rests.filter((rest) => !rest.includes("\t"));
  });
  readonly dialect = computed(() => this.settings.value[this.language.value === "de" ? "germanDialect" : "dialect"]);
  private readonly preset = computed(() => this.settings.value.preset);
  readonly choices = computed<Choices>(() => ({
    preset: this.preset.value,
    dialect: this.dialect.value,
    words: this.words.value,
  }));

  private constructor(private readonly store: Store) {}

  static async from(store: Store): Promise<Preferences> {
    const preferences = new Preferences(store);
    const readSettings = async () => {
      preferences.settings.value = settingsFrom(await store.all("settings"));
    };
    const readWords = async () => {
      preferences.keys.value = [...(await store.all("words")).keys()];
    };
    store.watch("settings", readSettings);
    store.watch("words", readWords);
    await Promise.all([readSettings(), readWords()]);
    effect(() => {
      const { theme, large, spaced } = preferences.settings.value;
      Object.assign(document.documentElement.dataset, { theme, large, spaced });
      language.value = preferences.language.value;
    });
    return preferences;
  }

  set<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    this.settings.value = { ...this.settings.value, [name]: value };
    this.store.set("settings", name, value);
  }

  setWord(word: string, isMine: boolean): void {
    const key = this.keyOf(word);
    const others = this.keys.value.filter((each) => each !== key);
    this.keys.value = isMine ? [...others, key] : others;
    this.store.set("words", key, isMine || undefined);
  }

  /** An English word stands alone, as it did when there was no other language. */
  private keyOf(word: string): string {
    return this.language.value === "en" ? word : `${this.language.value}\t${word}`;
  }
}

/** A value that this release does not know counts as the default, and is left as it is stored. */
function settingsFrom(stored: Map<string, unknown>): Settings {
  const entries = Object.entries<readonly unknown[]>(SETTINGS).map(([name, values]) => [
    name,
    values.includes(stored.get(name)) ? stored.get(name) : values[0],
  ]);
  return Object.fromEntries(entries);
}
