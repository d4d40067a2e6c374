// Numbers and times as the user's profile asks for them.

export const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

const NUMBER_LOCALES = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
};

export const joined = (facts) => facts.filter(Boolean).join(" · ");

export function timeZoneOf({ locale, config }) {
  const local = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return locale.time_zone === "local" && local ? local : config.time_zone;
}

export function formats(hass, currency) {
  return { ...numberFormats(hass.locale, currency), ...timeFormats(hass.locale, timeZoneOf(hass)) };
}

function numberFormats({ language, number_format: choice }, currency) {
  const locale = choice === "system" ? undefined : (NUMBER_LOCALES[choice] ?? language);
  const fixed = (digits, options) =>
    new Intl.NumberFormat(locale, {
      useGrouping: choice !== "none",
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      ...options,
    }).format;
  const [whole, tenths] = [fixed(0), fixed(1)];
  const money = { style: "currency", currency, currencyDisplay: "narrowSymbol" };
  return {
    money: fixed(2, money),
    price: fixed(3, money),
    tick: (value, digits) => fixed(digits, money)(value),
    percent: fixed(0, { style: "percent" }),
    mass: (kg) => `${tenths(kg)}\u00a0kg`,
    power(signed) {
      const watts = Math.abs(signed);
      if (watts >= 1e6) return `${tenths(watts / 1e6)}\u00a0MW`;
      return watts >= 1e3 ? `${tenths(watts / 1e3)}\u00a0kW` : `${whole(watts)}\u00a0W`;
    },
  };
}

function timeFormats({ language, time_format: choice }, timeZone) {
  const habit = new Intl.DateTimeFormat(choice === "system" ? undefined : language, {
    hour: "numeric",
  }).resolvedOptions().hour12;
  const twelve = choice === "12" || (choice !== "24" && habit);
  const hours = { hour: twelve ? "numeric" : "2-digit", hourCycle: twelve ? "h12" : "h23" };
  const using = (options) => new Intl.DateTimeFormat(language, { timeZone, ...options }).format;
  const clock = using({ ...hours, minute: "2-digit" });
  const zoned = using({ ...hours, minute: "2-digit", timeZoneName: "short" });
  const wall = new Intl.DateTimeFormat("en-US", {
    timeZone,
    hourCycle: "h23",
    ...Object.fromEntries(["year", "month", "day", "hour", "minute"].map((key) => [key, "numeric"])),
  });

  /** The local day as a count, and the local time in hours. */
  function local(time) {
    const part = Object.fromEntries(wall.formatToParts(time).map((one) => [one.type, +one.value]));
    const day = Date.UTC(part.year, part.month - 1, part.day) / DAY_MS;
    return { day, hour: part.hour + part.minute / 60 };
  }

  const occursTwice = (time) => [-HOUR_MS, HOUR_MS].some((by) => clock(time + by) === clock(time));
  return {
    local,
    clock: (time) => (occursTwice(time) ? zoned(time) : clock(time)),
    hour: twelve ? using(hours) : clock,
    date: using({ weekday: "short", day: "numeric", month: "short" }),
  };
}
