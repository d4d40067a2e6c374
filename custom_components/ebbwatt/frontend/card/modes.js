// How each mode looks. Each has a texture as well as a colour, so that colour is never needed.

import { svg } from "./dom.js";

const TILE = 6;
const RISING = "M-1 1l2-2M0 6l6-6M5 7l2-2";
const FALLING = "M-1 5l2 2M0 0l6 6M5-1l2 2";

export const LOOKS = {
  to_full: { icon: "battery-charging-high", colour: "buy" },
  "setpoint-charging": { icon: "battery-arrow-up", colour: "buy", texture: "M0 3h6" },
  zero_charge_only: { icon: "solar-power-variant", colour: "store", texture: RISING },
  zero: { icon: "home-battery", colour: "follow", texture: "M1.2 1.5h.6M4.2 4.5h.6" },
  zero_discharge_only: { icon: "battery-arrow-down", colour: "use", texture: FALLING },
  "setpoint-discharging": {
    icon: "transmission-tower-import",
    colour: "sell",
    texture: RISING + FALLING,
  },
  standby: { icon: "pause", colour: "rest", pale: true },
  // Not a mode: in a pause the battery does whatever someone else has set.
  paused: { icon: "hand-back-right", colour: "rest", texture: "M3 0v6" },
};

/** A fixed power has two looks, since charging and discharging are opposites. */
export function lookOf(mode, batteryW) {
  if (mode !== "setpoint") return mode;
  if (!batteryW) return "standby";
  return batteryW < 0 ? "setpoint-charging" : "setpoint-discharging";
}

export const tint = (look) => `--tint: var(--${LOOKS[look]?.colour ?? "rest"})`;

export const patterns = () =>
  Object.entries(LOOKS).map(([look, { texture, pale }]) =>
    svg(
      "pattern",
      { id: look, width: TILE, height: TILE, patternUnits: "userSpaceOnUse", style: tint(look) },
      svg("rect", { width: TILE, height: TILE, class: pale ? "pale" : texture ? "wash" : "solid" }),
      texture && svg("path", { d: texture }),
    ),
  );

export const swatch = (look) =>
  svg(
    "svg",
    { class: "swatch", width: 14, height: 14, "aria-hidden": "true", style: tint(look) },
    svg("rect", { x: 0.5, y: 0.5, width: 13, height: 13, rx: 3, fill: `url(#${look})` }),
  );
