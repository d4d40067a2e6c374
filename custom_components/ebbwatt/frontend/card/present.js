// The headline: first what the battery is measured to do, then what was asked of it, and why.

import { html, icon } from "./dom.js";
import { joined } from "./format.js";
import { LOOKS, lookOf, tint } from "./modes.js";
import { warning } from "./panels.js";

const LEAST_FLOW_W = 20;
// The statuses in which Ebbwatt's choice is not what the battery is asked.
const ASIDE_ICONS = {
  watching: "eye-outline",
  paused: LOOKS.paused.icon,
  unreachable: "lan-disconnect",
};

export function present(view, voice, now) {
  const { battery, status } = view;
  if (!battery) return [];
  const time = view.until && voice.moment(Date.parse(view.until), now);
  const describe = status in ASIDE_ICONS ? standingAside : inCharge;
  const { look = "standby", symbol, details, sentence } = describe(view, voice, time);
  const title = doing(battery, voice);
  const detail = joined(details.filter((part) => part !== title));
  return [
    html(
      "div",
      { class: "headline" },
      html("span", { class: "badge", style: tint(look) }, icon(symbol ?? "battery")),
      html("div", {}, html("p", { class: "doing" }, title), html("p", { class: "detail" }, detail)),
    ),
    battery.hitch && warning(voice.say(battery.hitch)),
    html("p", { class: "sentence" }, sentence),
  ];
}

function doing({ power_w: powerW, reachable }, { say, power, status }) {
  if (powerW === null) return reachable ? say("power_unknown") : status("unreachable");
  if (Math.abs(powerW) < LEAST_FLOW_W) return say("at_rest");
  return say(powerW < 0 ? "charging_at" : "discharging_at", { power: power(powerW) });
}

function inCharge({ battery, status }, voice, time) {
  const mode = orderName(battery.mode, battery.setpoint_w, voice);
  const source = {
    steering: voice.strategy(battery.strategy),
    holding: voice.say("held_until", { time }),
  };
  const details = [voice.say("asked", { mode }), source[status] ?? voice.status(status)];
  if (battery.hitch === "not_taken") details.push(shown(battery, voice));
  if (battery.hitch) {
    const sentence = voice.say("why_asked", { reason: battery.explanation });
    return { symbol: "alert-outline", details, sentence };
  }
  const look = lookOf(battery.mode, battery.setpoint_w);
  return { look, symbol: LOOKS[look]?.icon, details, sentence: battery.explanation };
}

function standingAside({ battery, status }, voice, time) {
  const mode = orderName(battery.mode, battery.setpoint_w, voice);
  const choice = voice.say(battery.overrules_pause ? "stepped_in" : "would_choose", { mode });
  const until = time && voice.say(status === "paused" ? "until" : "held_until", { time });
  return {
    symbol: ASIDE_ICONS[status],
    details: [shown(battery, voice), voice.status(status), until],
    sentence: `${choice} ${battery.explanation}`,
  };
}

const shown = ({ shown_mode: mode, shown_setpoint_w: setpointW }, voice) =>
  mode && voice.say("battery_shows", { mode: orderName(mode, setpointW, voice) });

function orderName(mode, setpointW, voice) {
  if (mode === "predictive") return voice.say("smart_mode");
  const look = lookOf(mode, setpointW);
  if (!Object.hasOwn(LOOKS, look)) return mode;
  return voice.mode(look) + (setpointW ? ` ${voice.power(setpointW)}` : "");
}
