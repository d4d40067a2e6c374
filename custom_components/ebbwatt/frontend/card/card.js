// The card itself: it follows Home Assistant and the overview, and hands each part its data.

import { Controls } from "./controls.js";
import { Subscription } from "./data.js";
import { fill, html } from "./dom.js";
import { checked, configForm, stubConfig } from "./editor.js";
import { timeZoneOf } from "./format.js";
import * as panels from "./panels.js";
import { Plan } from "./plan.js";
import { present } from "./present.js";
import { isCarriedOut, presentTime, rowAt, slotsOf } from "./slots.js";
import { STYLES } from "./styles.js";
import { voiceFor } from "./voice.js";

const CLOCK_MS = 60_000;

export class EbbwattCard extends HTMLElement {
  static getStubConfig = stubConfig;
  static getConfigForm = configForm;

  #title = html("h2");
  #troubles = html("div", { class: "troubles", role: "status" });
  #absence = html("p", { class: "empty" });
  #present = html("section", { class: "present" });
  #figures = html("dl", { class: "figures" });
  #hydrogen = html("section", { class: "hydrogen" });
  #plan = new Plan();
  #controls = new Controls();
  #body = html(
    "div",
    { class: "stack" },
    this.#present,
    this.#figures,
    this.#plan.element,
    this.#controls.hold,
    this.#hydrogen,
  );

  #config;
  #hass;
  #subscription = null;
  #clock;

  constructor() {
    super();
    const { toggle, failure } = this.#controls;
    const parts = [html("header", {}, this.#title, toggle), failure, this.#troubles, this.#absence];
    const content = html("div", { class: "content stack" }, parts, this.#body);
    const root = this.attachShadow({ mode: "open" });
    root.append(html("style", {}, STYLES), html("ha-card", {}, content));
  }

  setConfig(config) {
    this.#config = checked(config);
    this.#render();
  }

  /** Home Assistant sets this on every change of any entity, and nearly none of them matter. */
  set hass(hass) {
    const before = this.#hass;
    this.#hass = hass;
    if (!before || requestKey(before) !== requestKey(hass)) this.#subscribe();
    else if (["locale", "connected", "user"].some((key) => before[key] !== hass[key])) this.#render();
  }

  connectedCallback() {
    this.#clock = setInterval(() => this.#render(), CLOCK_MS);
    this.#subscribe();
  }

  disconnectedCallback() {
    clearInterval(this.#clock);
    this.#subscription?.close();
  }

  getCardSize() {
    return 12;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9, rows: "auto" };
  }

  #subscribe() {
    if (!this.isConnected || !this.#hass) return;
    const before = this.#subscription;
    before?.close();
    const { connection } = this.#hass;
    this.#subscription = new Subscription(connection, request(this.#hass), () => this.#render());
    // A card that is only being moved keeps its picture until the answer comes.
    if (!before) this.#render();
  }

  #render() {
    const [hass, config] = [this.#hass, this.#config];
    if (!this.#subscription || !config) return;
    const view = hass.connected ? this.#subscription.view : null;
    const voice = voiceFor(hass, view?.currency ?? "EUR", this.#subscription.translations);
    const isAdmin = Boolean(hass.user?.is_admin);

    fill(this.#title, String(config.title || "Ebbwatt"));
    fill(this.#troubles, panels.troubles(view, voice, isAdmin));
    fill(this.#absence, view?.loaded ? [] : panels.absence(view, voice, isAdmin));
    this.#controls.update(hass, view, voice, config.show_controls && view?.may_steer);
    this.#body.hidden = !view?.loaded;
    if (!view?.loaded) return;

    const now = presentTime(view);
    const slots = slotsOf(view, config.price, now);
    const soc = view.battery?.soc ?? null;
    fill(this.#present, present(view, voice, now));
    fill(this.#figures, panels.figures(view, voice, rowAt(slots, now)?.price, config.show_savings));
    fill(this.#hydrogen, panels.hydrogen(view, voice));
    const carriedOut = isCarriedOut(view);
    this.#plan.update({ slots, now, soc, voice, priceKind: config.price, carriedOut });
  }
}

const request = (hass) => ({ language: hass.locale.language, time_zone: timeZoneOf(hass) });

const requestKey = ({ locale, config }) => [locale.language, locale.time_zone, config.time_zone].join();
