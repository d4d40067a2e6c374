// Looks up the card's own words, which are written in words/card.yaml.

import { CATALOG } from "./catalog.js";

export const withValues = (text, values = {}) =>
  text.replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);

/** Returns `say(key, values)`, in English unless Dutch is asked for. */
export function words(language) {
  const column = language.toLowerCase().startsWith("nl") ? 1 : 0;
  return (key, values) => withValues(CATALOG[key][column], values);
}

/** For the picker and the editor, which are not told the user's language. */
export const pageWords = () => words(document.documentElement.lang);
