// Everything that turns data into text for one user.

import { formats } from "./format.js";
import { withValues, words } from "./words.js";

export function voiceFor(hass, currency, translations) {
  const say = words(hass.locale.language);
  const format = formats(hass, currency);
  const stateName = (entity, state) =>
    translations[`component.ebbwatt.entity.${entity}.state.${state}`] ?? state;

  function day(time, now) {
    const ahead = format.local(time).day - format.local(now).day;
    const key = ["yesterday", "today", "tomorrow"][ahead + 1];
    return key ? say(key) : format.date(time);
  }

  return {
    say,
    ...format,
    day,
    /** A time, with its day unless that is today. */
    moment(time, now) {
      const isToday = format.local(time).day === format.local(now).day;
      return isToday ? format.clock(time) : `${day(time, now).toLowerCase()} ${format.clock(time)}`;
    },
    /** The name of a mode, or of a look from `modes.js`. */
    mode(look) {
      if (look === "paused") return say("paused");
      const [mode, direction] = look.split("-");
      const name = stateName("sensor.mode", mode);
      return direction ? `${name}, ${say(direction)}` : name;
    },
    status: (status) => stateName("sensor.status", status),
    strategy: (strategy) => stateName("select.strategy", strategy),
    trouble: ({ code, placeholders }) =>
      withValues(translations[`component.ebbwatt.issues.${code}.title`] ?? code, placeholders),
  };
}
