// The control switch and the hold. They are built once, so that an update never takes the focus.

import { fill, html, setAttributes } from "./dom.js";
import { warning } from "./panels.js";

const HOLD_MINUTES = [30, 60, 120, 240, 480, 1440];
const USUAL_HOLD_MINUTES = 60;

export class Controls {
  #label = html("span");
  toggle = html(
    "button",
    { class: "toggle", role: "switch" },
    this.#label,
    html("span", { class: "track" }),
  );

  #mode = html("select");
  #duration = html("select");
  #hold = html("button", { class: "action" });
  #resume = html("button", { class: "action main" });
  hold = html(
    "div",
    { class: "hold" },
    [this.#mode, this.#duration].map((select) => html("span", { class: "choice" }, select)),
    this.#hold,
    this.#resume,
  );
  failure = html("div", { role: "alert" });

  #hass;
  #view;
  #voice;

  constructor() {
    this.toggle.addEventListener("click", () => {
      const { control, control_entity_id: entity } = this.#view;
      this.#call("switch", control ? "turn_off" : "turn_on", { entity_id: entity });
    });
    this.#hold.addEventListener("click", () => {
      const duration = { minutes: Number(this.#duration.value) };
      this.#call("ebbwatt", "hold", { mode: this.#mode.value, duration });
    });
    this.#resume.addEventListener("click", () => {
      // This button is about to go.
      this.#hold.focus();
      this.#call("ebbwatt", "resume", {});
    });
  }

  update(hass, view, voice, shown) {
    [this.#hass, this.#view, this.#voice] = [hass, view, voice];
    this.toggle.hidden = !(shown && view?.control_entity_id);
    setAttributes(this.toggle, { "aria-checked": String(Boolean(view?.control)) });
    fill(this.#label, voice.say("control"));

    this.hold.hidden = !(shown && view?.battery && view.control);
    if (this.hold.hidden) return;
    const modes = view.battery.modes.filter((mode) => mode !== "setpoint");
    offer(this.#mode, voice.say("hold_mode"), modes, voice.mode, "standby");
    const name = (minutes) => durationName(minutes, voice);
    offer(this.#duration, voice.say("hold_duration"), HOLD_MINUTES, name, USUAL_HOLD_MINUTES);
    fill(this.#hold, voice.say("hold"));
    fill(this.#resume, voice.say("resume"));
    this.#resume.hidden = !view.until;
  }

  async #call(domain, action, data) {
    fill(this.failure);
    try {
      await this.#hass.callService(domain, action, data, undefined, false);
    } catch (error) {
      const problem = await explain(this.#hass, error.error ?? error);
      fill(this.failure, warning(this.#voice.say("failed", { problem })));
    }
  }
}

function offer(select, label, values, nameOf, usual) {
  const chosen = select.value || String(usual);
  setAttributes(select, { "aria-label": label });
  fill(select, values.map((value) => html("option", { value }, nameOf(value))));
  if (select.value !== chosen && values.map(String).includes(chosen)) select.value = chosen;
}

function durationName(minutes, { say }) {
  if (minutes < 60) return say("minutes", { count: minutes });
  return minutes === 60 ? say("hour") : say("hours", { count: minutes / 60 });
}

/** A refusal comes in English, with a key to its translation. */
async function explain(hass, { message, translation_domain: domain, ...error }) {
  if (!domain) return message;
  const localize = await hass.loadBackendTranslation("exceptions", domain);
  const key = `component.${domain}.exceptions.${error.translation_key}.message`;
  return localize(key, error.translation_placeholders) || message;
}
