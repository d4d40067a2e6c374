// Draws prices by planned mode, and under them the expected charge level.

import { svg } from "./dom.js";
import { HOUR_MS } from "./format.js";
import { patterns, tint } from "./modes.js";
import { runsOf } from "./slots.js";

const TOP = 20;
const PRICE_HEIGHT = 124;
const AXIS_HEIGHT = 22;
const LEVEL_GAP = 32;
const LEVEL_HEIGHT = 44;
const LETTER_WIDTH = 6.4;
const LEAST_TICK_GAP = 42;

const round = (value) => Math.round(value * 10) / 10;
const text = (x, y, kind, words) => svg("text", { x, y, class: kind }, words);
const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });

/** Returns the picture, with the scales that a pointer and a cursor need. */
export function drawChart({ slots, now, soc, voice }, width) {
  const ticks = priceTicks(slots, voice);
  const left = Math.max(4, ...ticks.map((tick) => tick.label.length)) * LETTER_WIDTH + 6;
  const [start, end] = [slots[0].start, slots.at(-1).end];
  const [low, high] = [ticks[0].value, ticks.at(-1).value];
  const hasLevels = slots.some((slot) => slot.soc !== undefined);
  const floor = TOP + PRICE_HEIGHT;
  const bottom = hasLevels ? floor + AXIS_HEIGHT + LEVEL_GAP + LEVEL_HEIGHT : floor;
  const frame = {
    left,
    right: width,
    floor,
    x: (time) => round(left + ((time - start) / (end - start)) * (width - left)),
    priceY: (price) => round(floor - ((price - low) / (high - low)) * PRICE_HEIGHT),
    levelY: (level) => round(bottom - level * LEVEL_HEIGHT),
  };
  const picture = svg(
    "svg",
    { width, height: hasLevels ? bottom + 6 : floor + AXIS_HEIGHT, "aria-hidden": "true" },
    svg("defs", {}, patterns()),
    ticks.flatMap(({ value, label }) => gridLine(frame, frame.priceY(value), label, value === 0)),
    timeAxis(frame, start, end, now, voice),
    prices(frame, slots, now),
    hasLevels && levels(frame, slots, now, soc, voice),
    start <= now && now < end && nowMark(frame, now),
  );
  return {
    picture,
    timeAt: (x) => start + Math.min(Math.max((x - left) / (width - left), 0), 0.99999) * (end - start),
    cursor: (slot) => cursor(frame, slot),
  };
}

/** Round steps that take in zero, so that a bar's height is its price. */
function priceTicks(slots, voice) {
  const known = slots.map((slot) => slot.price ?? 0);
  const [low, high] = [Math.min(0, ...known), Math.max(0, ...known)];
  const least = Math.max((high - low) / 5, 0.01);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= least) * power;
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: voice.tick(value, step < 1 ? 2 : 0) };
  });
}

const gridLine = ({ left, right }, y, label, isBase) => [
  line(left, y, right, y, isBase ? "base" : "grid"),
  text(left - 6, y + 4, "end", label),
];

/** Walks real time and reads the local clock, so that days of 23 and 25 hours come out right. */
function timeAxis({ x, left, right, floor }, start, end, now, voice) {
  const hourWidth = x(start + HOUR_MS) - left;
  const every = [3, 6, 12].find((hours) => hours * hourWidth >= LEAST_TICK_GAP) ?? 24;
  const marks = [];
  const days = [];
  for (let time = start; time < end; time += HOUR_MS / 4) {
    const { day, hour } = voice.local(time);
    if (day !== days.at(-1)?.day) days.push({ day, time });
    if (hour % every === 0 && x(time) < right - 16) {
      marks.push(line(x(time), floor, x(time), floor + 4, "base"));
      marks.push(text(x(time), floor + 16, "middle", voice.hour(time)));
    }
  }
  days.forEach(({ time }, index) => {
    const name = voice.day(time, now);
    const room = x(days[index + 1]?.time ?? end) - x(time);
    if (index) marks.push(line(x(time), 2, x(time), floor, "base"));
    if (room > name.length * LETTER_WIDTH + 6) {
      marks.push(text(x(time) + (index ? 6 : 0), 11, "day", name));
    }
  });
  return marks;
}

function prices({ x, priceY }, slots, now) {
  const kindOf = (slot) =>
    slot.price === undefined ? "hole" : (slot.look ?? (slot.end <= now ? "past" : "unplanned"));
  return runsOf(slots, kindOf)
    .filter(([first]) => kindOf(first) !== "hole")
    .map((run) => {
      const [{ start, price, look }] = run;
      const steps = run.map((slot) => `V${priceY(slot.price)}H${x(slot.end)}`).join("");
      return svg(
        "g",
        { class: `run ${kindOf(run[0])}`, style: look && tint(look) },
        svg("path", {
          class: "area",
          d: `M${x(start)} ${priceY(0)}${steps}V${priceY(0)}z`,
          fill: look && `url(#${look})`,
        }),
        svg("path", { class: "edge", d: `M${x(start)} ${priceY(price)}${steps}` }),
      );
    });
}

function levels(frame, slots, now, soc, voice) {
  const { x, levelY, left } = frame;
  const curves = runsOf(slots, (slot) => slot.look !== undefined).flatMap((run) => {
    const points = run.filter((slot) => slot.soc !== undefined).map((slot) => [slot.end, slot.soc]);
    if (points.length && soc !== null && run[0].start <= now) points.unshift([now, soc]);
    if (!points.length) return [];
    const path = points.map(([time, level]) => `${x(time)} ${levelY(level)}`).join("L");
    return [
      svg("path", { class: "area", d: `M${path}V${levelY(0)}H${x(points[0][0])}z` }),
      svg("path", { class: "edge", d: `M${path}` }),
    ];
  });
  return svg(
    "g",
    { class: "levels" },
    text(0, levelY(1) - 13, "caption", voice.say("expected_level")),
    [0, 1].flatMap((level) => gridLine(frame, levelY(level), voice.percent(level), !level)),
    curves,
    soc !== null && x(now) >= left && svg("circle", { cx: x(now), cy: levelY(soc), r: 3 }),
  );
}

const nowMark = ({ x, floor }, now) =>
  svg(
    "g",
    { class: "now" },
    line(x(now), TOP, x(now), floor),
    svg("path", { d: `M${x(now) - 4} ${TOP - 4}h8l-4 6z` }),
  );

function cursor({ x, priceY, levelY, floor }, slot) {
  const width = Math.max(x(slot.end) - x(slot.start), 2);
  const dot = (cx, cy) => svg("circle", { cx, cy, r: 4 });
  return svg(
    "g",
    { class: "cursor" },
    svg("rect", { x: x(slot.start), y: TOP, width, height: floor - TOP }),
    slot.price !== undefined && dot(x(slot.start) + width / 2, priceY(slot.price)),
    slot.soc !== undefined && dot(x(slot.end), levelY(slot.soc)),
  );
}
