// Joins prices and plan, whose rows may differ in length and have holes, into one row of slots.

import { lookOf } from "./modes.js";

const timed = (rows) =>
  rows.map((row) => ({ ...row, start: Date.parse(row.start), end: Date.parse(row.end) }));

export const rowAt = (rows, time) => rows.find((row) => row.start <= time && time < row.end);

/** A pause is part of the plan, so it does not count against it. */
export const isCarriedOut = ({ status, battery }) =>
  status !== "watching" && battery?.reachable && !battery.hitch;

/** The browser's time, unless the plan, which starts now, shows that its clock is wrong. */
export function presentTime({ plan: [first] }) {
  if (!first) return Date.now();
  return Math.min(Math.max(Date.now(), Date.parse(first.start)), Date.parse(first.end) - 1);
}

/** Returns slots without gaps. Each has `price`, `look`, `explanation` and `soc` where known. */
export function slotsOf(view, priceKind, now) {
  const [prices, plan] = [timed(view.prices), timed(view.battery ? view.plan : [])];
  const edges = [...new Set([...prices, ...plan].flatMap((row) => [row.start, row.end]))];
  edges.sort((a, b) => a - b);
  // The plan knows nothing of guards, so the present command goes before it.
  const hasCommand = view.battery && (view.status !== "paused" || view.battery.overrules_pause);

  return edges.slice(1).map((end, index) => {
    const start = edges[index];
    const slot = { start, end, price: rowAt(prices, start)?.[priceKind] };
    const planned = rowAt(plan, start);
    if (planned) {
      slot.look = planned.reason === "paused" ? "paused" : lookOf(planned.mode, planned.battery_w);
      slot.explanation = planned.explanation;
      if (planned.end === end) slot.soc = planned.soc;
    }
    if (hasCommand && start <= now && now < end) {
      slot.look = lookOf(view.battery.mode, view.battery.setpoint_w);
      slot.explanation = view.battery.explanation;
    }
    return slot;
  });
}

/** Groups neighbours for which `keyOf` gives the same. */
export function runsOf(slots, keyOf) {
  const runs = [];
  for (const slot of slots) {
    const last = runs.at(-1);
    if (last && keyOf(last[0]) === keyOf(slot)) last.push(slot);
    else runs.push([slot]);
  }
  return runs;
}
