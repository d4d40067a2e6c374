// The parts of the card that only show something.

import { html, icon } from "./dom.js";
import { joined } from "./format.js";
import { tint } from "./modes.js";

const MACHINE_ICONS = { electrolyser: "water-plus", fuel_cell: "lightning-bolt" };

export function figures({ battery }, voice, price, showSavings) {
  const figure = (key, value, format) =>
    html(
      "div",
      { class: key },
      html("dt", {}, voice.say(key)),
      html("dd", {}, Number.isFinite(value) ? format(value) : unknown(voice)),
    );
  return [
    battery && figure("charge_level", battery.soc, voice.percent),
    figure("price_now", price, voice.price),
    battery && showSavings && figure("saved_today", battery.saving_today, voice.money),
    battery && showSavings && figure("saved_total", battery.saving_total, voice.money),
  ];
}

const unknown = (voice) => html("span", { role: "img", "aria-label": voice.say("unknown") }, "–");

export function troubles(view, voice, isAdmin) {
  const link = () => html("a", { href: "/config/repairs" }, voice.say("open_repairs"));
  return (view?.troubles ?? []).map((trouble) => warning(voice.trouble(trouble), isAdmin && link()));
}

export const warning = (words, link) =>
  html("p", { class: "warning" }, icon("alert-outline"), html("span", {}, words, " ", link));

export function absence(view, voice, isAdmin) {
  if (!view) return [voice.say("connecting")];
  if (view.troubles) return [voice.say("no_decision")];
  const href = "/config/integrations/integration/ebbwatt";
  return [voice.say("not_loaded"), " ", isAdmin && html("a", { href }, voice.say("open_settings"))];
}

export function hydrogen({ hydrogen: site }, voice) {
  if (!site) return [];
  return [
    html("h3", {}, voice.say("hydrogen")),
    site.tank_capacity_kg ? tank(site, voice) : null,
    html("ul", {}, site.machines.map((one) => machine(one, voice))),
  ];
}

function tank({ tank_kg: kg, tank_capacity_kg: capacity }, voice) {
  const level = kg === null ? voice.say("unknown") : voice.mass(kg);
  const share = Math.min(Math.max((kg ?? 0) / capacity, 0), 1);
  return html(
    "div",
    { class: "tank" },
    html("span", {}, voice.say("tank")),
    html("div", { class: "gauge" }, html("div", { style: `width: ${(100 * share).toFixed(1)}%` })),
    html("span", {}, voice.say("tank_level", { level, capacity: voice.mass(capacity) })),
  );
}

function machine({ name, kind, setpoint_w: setpointW, power_w: powerW, reason }, voice) {
  const facts = [
    Number.isFinite(powerW) && (powerW || setpointW) && voice.power(powerW),
    setpointW && voice.say("set_to", { power: voice.power(setpointW) }),
  ];
  const state = joined(facts) || voice.say(setpointW === 0 ? "off" : "unknown");
  const badge = { class: "badge", role: "img", "aria-label": voice.say(kind) };
  return html(
    "li",
    {},
    html("span", { ...badge, style: tint(setpointW ? "zero" : "standby") }, icon(MACHINE_ICONS[kind])),
    html(
      "div",
      {},
      html("p", { class: "line" }, html("b", {}, name), " ", html("span", {}, state)),
      html("p", { class: "reason" }, reason),
    ),
  );
}
