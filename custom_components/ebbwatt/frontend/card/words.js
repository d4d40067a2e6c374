// The card's own words, English then Dutch. Modes, reasons and repairs come from the integration.

const WORDS = {
  description: [
    "What the battery is doing, why, what comes next and what it has saved.",
    "Wat de batterij doet, waarom, wat er volgt en wat ze heeft bespaard.",
  ],
  connecting: ["Connecting to Ebbwatt…", "Verbinden met Ebbwatt…"],
  not_loaded: [
    "Ebbwatt is not running. It may be starting, or not set up yet.",
    "Ebbwatt draait niet. Misschien start het nog, of is het nog niet ingesteld.",
  ],
  no_decision: [
    "Ebbwatt cannot decide at the moment, so there is no plan to show.",
    "Ebbwatt kan nu niet beslissen, dus er is geen plan om te tonen.",
  ],
  open_settings: ["Open the settings", "Instellingen openen"],
  open_repairs: ["Open Repairs", "Reparaties openen"],
  control: ["Control", "Sturing"],
  held_until: ["Held until {time}", "Vastgezet tot {time}"],
  until: ["Until {time}", "Tot {time}"],
  battery_shows: ["The battery is on {mode}", "De batterij staat op {mode}"],
  would_choose: ["Ebbwatt would choose {mode}.", "Ebbwatt zou {mode} kiezen."],
  charging: ["charging", "laden"],
  discharging: ["discharging", "ontladen"],
  charging_at: ["charging at {power}", "laadt met {power}"],
  discharging_at: ["discharging at {power}", "ontlaadt met {power}"],
  charge_level: ["Charge level", "Laadniveau"],
  price_now: ["Price now", "Prijs nu"],
  saved_today: ["Saved today", "Vandaag bespaard"],
  saved_total: ["Saved in total", "Totaal bespaard"],
  unknown: ["unknown", "onbekend"],

  import: ["Import price per kWh", "Afnameprijs per kWh"],
  export: ["Export price per kWh", "Terugleverprijs per kWh"],
  spot: ["Spot price per kWh", "Beursprijs per kWh"],
  expected_level: ["Expected charge level", "Verwacht laadniveau"],
  chart: ["Prices and plan", "Prijzen en plan"],
  no_prices: ["There are no prices to show.", "Er zijn geen prijzen om te tonen."],
  no_price: ["No price", "Geen prijs"],
  no_tomorrow: ["Tomorrow is not in yet", "Morgen is nog niet bekend"],
  not_carried_out: ["Not being carried out", "Wordt niet uitgevoerd"],
  yesterday: ["Yesterday", "Gisteren"],
  today: ["Today", "Vandaag"],
  tomorrow: ["Tomorrow", "Morgen"],
  next: ["Next: {mode}", "Hierna: {mode}"],
  no_change: ["No change of mode is planned.", "Er is geen andere modus gepland."],
  ends_at: ["to {level}", "naar {level}"],
  point: [
    "Point at or tap the chart for details.",
    "Wijs de grafiek aan of tik erop voor details.",
  ],

  hold: ["Hold", "Vastzetten"],
  hold_mode: ["Mode to hold", "Vast te zetten modus"],
  hold_duration: ["How long", "Hoe lang"],
  resume: ["Resume", "Hervatten"],
  minutes: ["{count} min", "{count} min"],
  hour: ["1 hour", "1 uur"],
  hours: ["{count} hours", "{count} uur"],
  failed: ["That did not work: {problem}", "Dat is niet gelukt: {problem}"],

  hydrogen: ["Hydrogen", "Waterstof"],
  tank: ["Tank", "Tank"],
  tank_level: ["{level} of {capacity}", "{level} van {capacity}"],
  electrolyser: ["Electrolyser", "Elektrolyser"],
  fuel_cell: ["Fuel cell", "Brandstofcel"],
  set_to: ["set to {power}", "ingesteld op {power}"],
  off: ["Off", "Uit"],

  edit_title: ["Title", "Titel"],
  edit_title_help: ["Leave this empty for “Ebbwatt”.", "Laat dit leeg voor “Ebbwatt”."],
  edit_price: ["Price to show", "Te tonen prijs"],
  edit_price_help: [
    "Import and export prices follow your contract. The spot price is the market's.",
    "Afname- en terugleverprijzen volgen je contract. De beursprijs is die van de markt.",
  ],
  edit_show_savings: ["Show the saving", "De besparing tonen"],
  edit_show_savings_help: [
    "Today and in total, against having no battery.",
    "Vandaag en in totaal, vergeleken met geen batterij.",
  ],
  edit_show_controls: ["Show the controls", "De bediening tonen"],
  edit_show_controls_help: [
    "The control switch, and holding a mode.",
    "De schakelaar voor de sturing, en het vastzetten van een modus.",
  ],
  bad_option: ["“{option}” must be one of: {choices}", "“{option}” moet een van deze zijn: {choices}"],
};

export const withValues = (text, values = {}) =>
  text.replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);

/** Returns `say(key, values)`, in English unless Dutch is asked for. */
export function words(language) {
  const column = language.toLowerCase().startsWith("nl") ? 1 : 0;
  return (key, values) => withValues(WORDS[key][column], values);
}

/** For the picker and the editor, which are not told the user's language. */
export const pageWords = () => words(document.documentElement.lang);
