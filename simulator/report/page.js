"use strict";
// Users' text goes only into textContent: Plotly would read a title or a label as markup.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("chart-data").textContent);
const dates = Object.keys(data.days).sort();
const CONFIG = { displayModeBar: false, responsive: true };
const LEFT_MARGIN = 48;
const AREAS = ["battery", "electrolyser", "fuel_cell", "unmet"];

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function swatch(tag, text, colourName) {
  const item = element(tag, text, "swatch");
  item.style.setProperty("--colour", `var(--${colourName})`);
  return item;
}

function layout(height, xaxis, yaxis) {
  const axis = {
    fixedrange: true,
    ticklabelstandoff: 4,
    gridcolor: colour("rule"),
    zerolinecolor: colour("grey"),
  };
  return {
    height,
    margin: { l: LEFT_MARGIN, r: 18, t: 6, b: 26 },
    font: { family: "system-ui, sans-serif", size: 12, color: colour("quiet") },
    paper_bgcolor: colour("card"),
    plot_bgcolor: colour("card"),
    hoverlabel: { bgcolor: colour("card"), font: { color: colour("text") }, namelength: -1 },
    hovermode: "x unified",
    dragmode: false,
    showlegend: false,
    xaxis: { ...axis, zeroline: false, ...xaxis },
    yaxis: { ...axis, exponentformat: "none", automargin: true, ...yaxis },
  };
}

function drawMonths() {
  const colourOf = (strategy, index) => (strategy === "optimum" ? strategy : `strategy-${index % 4}`);
  const monthName = new Intl.DateTimeFormat("en", { month: "short", year: "numeric", timeZone: "UTC" });
  const months = data.months.map((month) => monthName.format(new Date(month)));
  const bars = data.monthlySavings.map(({ strategy, values }, index) => ({
    type: "bar",
    name: strategy,
    x: months,
    y: values,
    marker: { color: colour(colourOf(strategy, index)) },
  }));
  byId("month-legend").replaceChildren(
    element("li", data.currency, "quiet"),
    ...bars.map(({ name }, index) => swatch("li", name, colourOf(name, index))),
  );
  const dtick = Math.ceil((months.length * 72) / byId("month-chart").clientWidth);
  const xaxis = { type: "category", showgrid: false, tickangle: 0, dtick };
  Plotly.react("month-chart", bars, layout(260, xaxis, { hoverformat: ",.2f" }), CONFIG);
}

async function unpack(date) {
  const bytes = Uint8Array.from(atob(data.days[date]), (character) => character.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(text).json();
}

function addPanel(title, lines) {
  const legend = element("ul", "", "legend");
  const chart = element("div", "", "chart");
  if (lines.length > 1) legend.append(...lines.map((line) => swatch("li", line.label, line.key)));
  chart.setAttribute("role", "img");
  chart.setAttribute("aria-label", title);
  byId("day-charts").append(element("h3", title), legend, chart);
  return { lines, chart, legend };
}

// The axis counts hours since midnight, so that a day of 23 or 25 hours keeps its shape.
function timeAxis(day) {
  const every = byId("day-charts").clientWidth < 500 ? 6 : 3;
  const ticks = day.hours.filter((_, edge) => {
    const [hour, minute] = day.clock[edge].split(":").map(Number);
    return minute === 0 && hour % every === 0;
  });
  const tickvals = ticks.length > 1 ? ticks : [day.hours[0], day.hours.at(-1)];
  const ticktext = tickvals.map((hours) => day.clock[day.hours.indexOf(hours)]);
  return { tickvals, ticktext, range: [0, Math.max(day.hours.at(-1), 23)] };
}

function drawPanel({ lines, chart }, day, run) {
  const valuesOf = (line) => run.lines[data.lines.indexOf(line)];
  const isIdle = (line) => AREAS.includes(line.key) && !valuesOf(line).some(Boolean);
  const traces = lines.filter((line) => !isIdle(line)).map((line) => ({
    x: day.hours,
    y: valuesOf(line),
    text: day.clock,
    name: line.label,
    mode: "lines",
    fill: line.isLevel || AREAS.includes(line.key) ? "tozeroy" : "none",
    fillcolor: `${colour(line.key)}33`,
    line: {
      color: colour(line.key),
      width: 1.6,
      shape: line.isLevel ? "linear" : "hv",
      // Under net metering the two prices are equal, and one would hide the other.
      dash: line.key === "export" ? "3px,3px" : "solid",
    },
    hovertemplate: "%{text}: %{y}",
  }));
  const yaxis = lines[0].key === "soc" ? { range: [0, 104] } : { rangemode: "tozero" };
  const height = lines[0].isLevel ? 130 : 60 + 55 * Math.min(lines.length, 3);
  const shape = layout(height, { ...timeAxis(day), unifiedhovertitle: { text: " " } }, yaxis);
  return Plotly.react(chart, traces, shape, CONFIG);
}

function drawModes({ chart, legend }, day, reasons) {
  // One bar for as long as a mode holds: the seams between its reasons would look like changes.
  const spans = [];
  for (const [first, last, mode] of reasons) {
    if (spans.at(-1)?.[2] === mode) spans.at(-1)[1] = last;
    else spans.push([first, last, mode]);
  }
  const modes = [...new Set(spans.map(([, , mode]) => mode))];
  legend.replaceChildren(...modes.map((mode) => swatch("li", mode, mode)));
  const band = {
    type: "bar",
    orientation: "h",
    base: spans.map(([first]) => day.hours[first]),
    x: spans.map(([first, last]) => day.hours[last] - day.hours[first]),
    y: spans.map(() => 0),
    hovertext: spans.map(([first, , mode]) => `${day.clock[first]}: ${mode}`),
    hoverinfo: "text",
    marker: { color: spans.map(([, , mode]) => colour(mode)), line: { width: 0 } },
  };
  const shape = { ...layout(60, timeAxis(day), { visible: false }), hovermode: "closest" };
  return Plotly.react(chart, [band], shape, CONFIG);
}

function listReasons(day, spans) {
  const items = spans.map(([first, last, mode, sentence]) => {
    const item = element("li");
    const times = element("span", `${day.clock[first]}\u2013${day.clock[last]}`);
    const shown = data.hasBattery ? swatch("span", mode, mode) : element("span");
    item.append(times, shown, element("span", sentence));
    return item;
  });
  byId("reasons").replaceChildren(...items);
}

async function drawDay() {
  const [date, strategy] = [byId("date").value, byId("strategy").value];
  const known = date in data.days;
  byId("previous").disabled = !known || date === dates[0];
  byId("next").disabled = !known || date === dates.at(-1);
  if (!known) {
    byId("day-summary").textContent = data.texts.chooseDay;
    return;
  }
  const day = await unpack(date);
  if (date !== byId("date").value || strategy !== byId("strategy").value) return;
  const run = day.runs[strategy];
  listReasons(day, run.spans);
  await Promise.all([
    ...panels.map((panel) => drawPanel(panel, day, run)),
    modePanel && drawModes(modePanel, day, run.spans),
  ]);
  const values = { date, strategy, amount: Math.abs(run.saving).toFixed(2) };
  const text = run.saving < 0 ? data.texts.higher : data.texts.lower;
  byId("day-summary").textContent = text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function moveDay(by) {
  byId("date").value = dates[dates.indexOf(byId("date").value) + by];
  drawDay();
}

function draw() {
  drawMonths();
  drawDay();
}

const panels = [...new Set(data.lines.map((line) => line.panel))].map((title) =>
  addPanel(title, data.lines.filter((line) => line.panel === title)),
);
const modePanel = data.hasBattery && addPanel(data.texts.modes, []);

Object.assign(byId("date"), { min: dates[0], max: dates.at(-1), value: data.day });
byId("strategy").append(...data.strategies.map((name) => element("option", name)));
byId("strategy").value = data.strategy;
byId("date").addEventListener("change", drawDay);
byId("strategy").addEventListener("change", drawDay);
byId("previous").addEventListener("click", () => moveDay(-1));
byId("next").addEventListener("click", () => moveDay(1));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
draw();
