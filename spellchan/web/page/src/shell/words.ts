// The pages' own words, in the chosen language. locale/ has a gettext file for each language but English.

import { signal } from "@preact/signals";

/** By their own names, as in spellchan/languages. */
export const LANGUAGES = { en: "English", de: "Deutsch" };
export type Language = keyof typeof LANGUAGES;

declare const TRANSLATIONS: Partial<Record<Language, Record<string, string>>>;

export const language = signal<Language>("en");
language.subscribe((code) => {
  document.documentElement.lang = code;
});

/** As in ?language=de, which spares a first visit the English model. */
export function linkedLanguage(): Language | undefined {
  const code = new URLSearchParams(location.search).get("language") ?? "";
  return Object.hasOwn(LANGUAGES, code) ? (code as Language) : undefined;
}

/** Each {name} is filled from `values`. A component that calls this is drawn again when the language changes. */
export function _(english: string, values: Record<string, string | number> = {}): string {
  const text = TRANSLATIONS[language.value]?.[english] || english;
  return text.replace(/\{(\w+)\}/g, (whole, name) => (Object.hasOwn(values, name) ? `${values[name]}` : whole));
}

export function counted(count: number, one: string, several: string): string {
  return _(count === 1 ? one : several, { count: count.toLocaleString(language.value) });
}
