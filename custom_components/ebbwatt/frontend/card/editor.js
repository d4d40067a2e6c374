// The card's options, and the form from which Home Assistant builds their visual editor.

import { pageWords } from "./words.js";

const DEFAULTS = { price: "import", show_savings: true, show_controls: true };
const CHOICES = {
  price: ["import", "export", "spot"],
  show_savings: [true, false],
  show_controls: [true, false],
};

export const stubConfig = () => ({ ...DEFAULTS });

/** Fills in the defaults, or throws an error that Home Assistant shows in place of the card. */
export function checked(config) {
  const whole = { ...config };
  for (const [option, choices] of Object.entries(CHOICES)) {
    whole[option] ??= DEFAULTS[option];
    if (!choices.includes(whole[option])) {
      throw new Error(pageWords()("bad_option", { option, choices: choices.join(", ") }));
    }
  }
  return whole;
}

export function configForm() {
  const say = pageWords();
  const options = CHOICES.price.map((value) => ({ value, label: say(value) }));
  const selectors = {
    title: { text: {} },
    price: { select: { mode: "dropdown", options } },
    show_savings: { boolean: {} },
    show_controls: { boolean: {} },
  };
  return {
    schema: Object.entries(selectors).map(([name, selector]) => ({
      name,
      selector,
      default: DEFAULTS[name],
      required: name === "price",
    })),
    computeLabel: ({ name }) => say(`edit_${name}`),
    computeHelper: ({ name }) => say(`edit_${name}_help`),
    assertConfig: checked,
  };
}
