// Text and surfaces are the theme's. The modes have colours of their own, which a theme may set.

const FRAME = `
  :host {
    display: block;
    --buy: var(--ebbwatt-buy-color, #3b82d6);
    --store: var(--ebbwatt-store-color, #d9a013);
    --follow: var(--ebbwatt-follow-color, #22a38c);
    --use: var(--ebbwatt-use-color, #e2704a);
    --sell: var(--ebbwatt-sell-color, #b562b8);
    --rest: var(--ebbwatt-rest-color, #8a96a3);
    --ink: var(--primary-text-color, #212121);
    --muted: var(--secondary-text-color, #666);
    --rule: var(--divider-color, #0002);
    --accent: var(--primary-color, #009ac7);
    --paper: var(--ha-card-background, var(--card-background-color, #fff));
    --well: color-mix(in srgb, var(--ink) 5%, transparent);
  }
  * { box-sizing: border-box; }
  [hidden], :is(.stack, section) > :empty, .legend:empty { display: none !important; }
  h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  b { font-weight: 500; }
  a { color: inherit; white-space: nowrap; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  ha-card { display: block; height: 100%; }
  .content {
    container-type: inline-size;
    padding: 12px 16px 16px;
    color: var(--ink);
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  .stack { display: flex; flex-direction: column; gap: 16px; }
  .content.stack { gap: 10px; }
  header { display: flex; align-items: center; justify-content: space-between; gap: 12px; }
  h2, h3 { font-size: 1.1em; font-weight: 500; }
  .empty, .detail, .reason, .line span, dt, .captions, .legend { color: var(--muted); }
`;

const PANELS = `
  .headline, .hydrogen li { display: flex; align-items: center; gap: 12px; }
  .badge {
    display: grid;
    place-items: center;
    flex: none;
    width: 48px;
    height: 48px;
    border-radius: 50%;
    color: var(--tint);
    background: color-mix(in srgb, var(--tint) 18%, transparent);
  }
  .badge ha-icon { display: flex; }
  .doing { font-size: 1.55em; line-height: 1.2; }
  .sentence, .present .warning { margin-top: 10px; }
  .figures {
    display: flex;
    justify-content: space-between;
    gap: 10px 12px;
    padding: 10px 0;
    border-block: 1px solid var(--rule);
  }
  .figures div { display: flex; flex-direction: column-reverse; justify-content: flex-end; }
  dt, .captions, .legend { font-size: 0.86em; }
  dd { font-size: 1.25em; font-weight: 500; white-space: nowrap; }
  dt { overflow-wrap: normal; }
  @container (max-width: 380px) { .figures { column-gap: 8px; } .figures div { flex: 1; } }
  @container (max-width: 300px) { .figures { display: grid; grid-template-columns: 1fr 1fr; } }
  .troubles { display: grid; gap: 6px; }
  .warning {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
    border-radius: 10px;
    background: color-mix(in srgb, var(--warning-color, #ffa600) 16%, transparent);
  }
  .warning ha-icon { flex: none; color: var(--warning-color, #ffa600); --mdc-icon-size: 20px; }
  .line { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 12px; }
  .reason { font-size: 0.93em; }
  .hydrogen, .hydrogen ul { display: grid; gap: 10px; }
  .hydrogen { padding-top: 14px; border-top: 1px solid var(--rule); }
  .hydrogen li > div { flex: 1; }
  .hydrogen .badge { width: 36px; height: 36px; align-self: start; --mdc-icon-size: 20px; }
  .tank { display: flex; align-items: center; gap: 12px; }
  .gauge { flex: 1; height: 8px; border-radius: 4px; background: var(--rule); overflow: hidden; }
  .gauge div { height: 100%; background: var(--follow); }
`;

const CHART = `
  .captions { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 12px; }
  .chart {
    margin-top: 6px;
    border-radius: 4px;
    direction: ltr;
    cursor: crosshair;
    touch-action: pan-y;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  /* The picture is renewed under a finger, which must not lose its hold on the chart. */
  .chart svg { display: block; max-width: 100%; overflow: visible; pointer-events: none; }
  text { font-size: 11px; fill: var(--muted); }
  text.end { text-anchor: end; }
  text.middle { text-anchor: middle; }
  text.day { fill: var(--ink); font-weight: 500; }
  text.caption { font-size: 0.86em; }
  line { shape-rendering: crispEdges; }
  .grid { stroke: var(--rule); opacity: 0.6; }
  .base { stroke: var(--rule); }
  pattern rect { fill: var(--tint); }
  pattern .solid { opacity: 0.85; }
  pattern .wash { opacity: 0.3; }
  pattern .pale { opacity: 0.22; }
  pattern path { fill: none; stroke: var(--tint); stroke-linecap: round; opacity: 0.8; }
  .edge { fill: none; stroke: var(--tint); stroke-width: 1.5; stroke-linejoin: round; }
  .past { --tint: var(--rest); opacity: 0.7; }
  .unplanned { --tint: var(--accent); }
  .past .area, .unplanned .area, .levels .area { fill: var(--tint); opacity: 0.12; }
  .levels { --tint: var(--accent); }
  .levels circle, .now path { fill: var(--ink); }
  .now line { stroke: var(--ink); }
  .cursor rect { fill: var(--ink); opacity: 0.22; }
  .cursor circle { fill: var(--paper); stroke: var(--ink); stroke-width: 2; }
  .legend { display: flex; flex-wrap: wrap; gap: 4px 14px; margin-top: 10px; }
  .legend li { display: flex; align-items: center; gap: 6px; }
  .swatch { flex: none; stroke: var(--tint); }
  .readout { margin-top: 12px; padding: 10px 12px; border-radius: 10px; background: var(--well); }
  /* Room for the usual reason, so that the card holds still under the pointer. */
  .roomy { min-height: calc(4em + 20px); }
  @container (max-width: 380px) { .roomy { min-height: calc(5.4em + 20px); } }
`;

const CONTROLS = `
  button, select { min-height: 40px; border: 0; color: inherit; font: inherit; cursor: pointer; }
  .toggle {
    display: flex;
    align-items: center;
    flex: none;
    gap: 10px;
    padding: 0;
    border-radius: 20px;
    color: var(--muted);
    background: none;
  }
  .track { width: 40px; padding: 3px; border: 1px solid var(--muted); border-radius: 12px; }
  .track::before {
    content: "";
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--muted);
    forced-color-adjust: none;
  }
  [aria-checked="true"] .track { border-color: var(--accent); background: var(--accent); }
  [aria-checked="true"] .track::before {
    margin-inline-start: auto;
    background: var(--text-primary-color, #fff);
  }
  .hold { display: flex; flex-wrap: wrap; gap: 8px; }
  .choice { position: relative; display: grid; flex: 1 1 auto; align-items: center; }
  .choice:first-child { flex-grow: 100; }
  .choice::after {
    content: "";
    position: absolute;
    inset-inline-end: 12px;
    width: 6px;
    height: 6px;
    border: solid var(--muted);
    border-width: 0 2px 2px 0;
    transform: translateY(-2px) rotate(45deg);
    pointer-events: none;
  }
  select {
    appearance: none;
    min-width: 0;
    padding-inline: 12px 28px;
    border: 1px solid var(--rule);
    border-radius: 10px;
    background: none;
  }
  option { color: var(--ink); background: var(--card-background-color, #fff); }
  .action {
    flex: 1 1 auto;
    padding: 0 16px;
    border: 1px solid transparent;
    border-radius: 20px;
    font-weight: 500;
    color: color-mix(in srgb, var(--accent) 65%, var(--ink));
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
  .action:hover { background: color-mix(in srgb, var(--accent) 24%, transparent); }
  .action.main { border-color: currentColor; }
`;

export const STYLES = FRAME + PANELS + CHART + CONTROLS;
