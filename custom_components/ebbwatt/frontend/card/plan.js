// The chart with its legend and read-out, for a mouse, a finger, a keyboard or a screen reader.

import { drawChart } from "./chart.js";
import { fill, html, setAttributes } from "./dom.js";
import { joined } from "./format.js";
import { LOOKS, swatch } from "./modes.js";
import { rowAt, runsOf } from "./slots.js";

export class Plan {
  #caption = html("div", { class: "captions" });
  #chart = html("div", { class: "chart", role: "slider", tabindex: 0, "aria-valuemin": 0 });
  #legend = html("ul", { class: "legend" });
  #readout = html("div", { class: "readout" });
  #empty = html("p", { class: "empty" });
  #body = html("div", {}, this.#caption, this.#chart, this.#legend, this.#readout);
  element = html("section", {}, this.#empty, this.#body);

  #model = null;
  #drawing = null;
  #width = 0;
  #cursor = null;
  /** A time and not an index, so that it stays put when the slots are renewed. */
  #chosen = null;

  constructor() {
    const on = (type, listener) => this.#chart.addEventListener(type, listener);
    on("pointerdown", (event) => this.#point(event));
    on("pointermove", (event) => this.#point(event));
    on("pointerleave", (event) => event.pointerType === "mouse" && this.#choose(null));
    on("keydown", (event) => this.#press(event));
    on("focus", () => this.#choose(this.#chosen ?? this.#model.now));
    on("blur", () => this.#choose(null));
    new ResizeObserver(([{ contentRect }]) => {
      if (Math.floor(contentRect.width) === this.#width) return;
      this.#width = Math.floor(contentRect.width);
      // Drawing changes the height, which an observer may not do to what it observes.
      requestAnimationFrame(() => this.#draw());
    }).observe(this.#chart);
  }

  /** Takes `{slots, now, soc, voice, priceKind, carriedOut}`. */
  update(model) {
    this.#model = model;
    const { slots, voice, priceKind } = model;
    this.#body.hidden = !slots.length;
    fill(this.#empty, !slots.length && voice.say("no_prices"));
    if (!slots.length) return;
    const note = noteOn(model);
    fill(this.#caption, html("span", {}, voice.say(priceKind)), note && html("span", {}, note));
    const used = Object.keys(LOOKS).filter((look) => slots.some((slot) => slot.look === look));
    fill(this.#legend, used.map((look) => html("li", {}, swatch(look), voice.mode(look))));
    this.#readout.classList.toggle("roomy", used.length > 0);
    this.#draw();
  }

  #draw() {
    if (!this.#model?.slots.length || !this.#width) return;
    this.#drawing = drawChart(this.#model, this.#width);
    this.#chart.replaceChildren(this.#drawing.picture);
    this.#choose(this.#chosen);
  }

  #choose(time) {
    const { slots, now, voice } = this.#model;
    if (!slots.length || !this.#drawing) return;
    const slot = time === null ? undefined : rowAt(slots, time);
    this.#chosen = slot ? time : null;
    this.#cursor?.remove();
    if (slot) this.#drawing.picture.append((this.#cursor = this.#drawing.cursor(slot)));
    const { title, facts, sentence } = slot ? about(slot, this.#model) : whatIsNext(this.#model);
    fill(
      this.#readout,
      html("p", { class: "line" }, html("b", {}, title), " ", html("span", {}, facts)),
      html("p", { class: "reason" }, sentence),
    );
    const spoken = slot ?? rowAt(slots, now) ?? slots[0];
    setAttributes(this.#chart, {
      "aria-label": voice.say("chart"),
      "aria-valuemax": slots.length - 1,
      "aria-valuenow": slots.indexOf(spoken),
      "aria-valuetext": Object.values(about(spoken, this.#model)).filter(Boolean).join(". "),
    });
  }

  #point({ clientX }) {
    const { left, width } = this.#chart.getBoundingClientRect();
    // The card picker scales its previews.
    if (this.#drawing) this.#choose(this.#drawing.timeAt(((clientX - left) * this.#width) / width));
  }

  #press(event) {
    const { slots, now } = this.#model;
    const index = Math.max(slots.indexOf(rowAt(slots, this.#chosen ?? now)), 0);
    const changes = runsOf(slots, (slot) => slot.look).map(([first]) => slots.indexOf(first));
    const target = {
      ArrowLeft: index - 1,
      ArrowDown: index - 1,
      ArrowRight: index + 1,
      ArrowUp: index + 1,
      PageDown: changes.findLast((change) => change < index) ?? index,
      PageUp: changes.find((change) => change > index) ?? index,
      Home: 0,
      End: slots.length - 1,
    }[event.key];
    if (event.key === "Escape") this.#choose(null);
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#choose((slots[target] ?? slots[index]).start);
  }
}

function noteOn({ slots, now, voice, carriedOut }) {
  if (!carriedOut && slots.some((slot) => slot.look)) return voice.say("not_carried_out");
  return voice.local(slots.at(-1).end - 1).day <= voice.local(now).day && voice.say("no_tomorrow");
}

function about({ start, end, price, look, explanation, soc }, { now, voice }) {
  const facts = [
    look && voice.mode(look),
    price === undefined ? voice.say("no_price") : voice.price(price),
    soc !== undefined && voice.say("ends_at", { level: voice.percent(soc) }),
  ];
  return {
    title: `${voice.day(start, now)} ${voice.clock(start)}–${voice.clock(end)}`,
    facts: joined(facts),
    sentence: explanation,
  };
}

function whatIsNext({ slots, now, voice }) {
  const [present, ...ahead] = slots.filter((slot) => slot.end > now && slot.look);
  const next = ahead.find((slot) => slot.look !== present.look);
  if (!next) return { title: ahead.length ? voice.say("no_change") : "", sentence: voice.say("point") };
  return {
    title: voice.say("next", { mode: voice.mode(next.look) }),
    facts: voice.moment(next.start, now),
    sentence: next.explanation,
  };
}
