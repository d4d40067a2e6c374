# The card's own words. Modes, reasons and repairs come from the integration.
card:
  description:
    en: What the battery is doing, why, what comes next and what it has saved.
    nl: Wat de batterij doet, waarom, wat er volgt en wat ze heeft bespaard.
  connecting: {en: Connecting to Ebbwatt…, nl: Verbinden met Ebbwatt…}
  not_loaded:
    en: Ebbwatt is not running. It may be starting, or not set up yet.
    nl: Ebbwatt draait niet. Misschien start het nog, of is het nog niet ingesteld.
  no_decision:
    en: Ebbwatt cannot decide at the moment, so there is no plan to show.
    nl: Ebbwatt kan nu niet beslissen, dus er is geen plan om te tonen.
  open_settings: {en: Open the settings, nl: Instellingen openen}
  open_repairs: {en: Open Repairs, nl: Reparaties openen}
  control: {en: Control, nl: Sturing}
  held_until: {en: 'Held until {time}', nl: 'Vastgezet tot {time}'}
  until: {en: 'Until {time}', nl: 'Tot {time}'}
  battery_shows: {en: 'The battery is on {mode}', nl: 'De batterij staat op {mode}'}
  smart_mode: {en: its own smart mode, nl: haar eigen slimme modus}
  asked: {en: 'Asked: {mode}', nl: 'Gevraagd: {mode}'}
  why_asked: {en: 'The reason for the order: “{reason}”', nl: 'De reden van de opdracht: “{reason}”'}
  not_taken:
    en: The battery has not taken this order. Ebbwatt keeps trying.
    nl: De batterij heeft deze opdracht niet overgenomen. Ebbwatt blijft het proberen.
  not_handed_back:
    en: The battery has not taken its safe mode. Ebbwatt keeps trying.
    nl: De batterij heeft haar veilige modus niet overgenomen. Ebbwatt blijft het proberen.
  not_followed:
    en: The battery shows this order, but does not follow it.
    nl: De batterij toont deze opdracht, maar volgt die niet.
  would_choose: {en: 'Ebbwatt would choose {mode}.', nl: 'Ebbwatt zou {mode} kiezen.'}
  stepped_in: {en: 'Ebbwatt steps in with {mode}.', nl: 'Ebbwatt grijpt in met {mode}.'}
  charging: {en: charging, nl: laden}
  discharging: {en: discharging, nl: ontladen}
  charging_at: {en: 'Charging at {power}', nl: 'Laadt met {power}'}
  discharging_at: {en: 'Discharging at {power}', nl: 'Ontlaadt met {power}'}
  at_rest: {en: At rest, nl: In rust}
  power_unknown: {en: Battery power unknown, nl: Batterijvermogen onbekend}
  charge_level: {en: Charge level, nl: Laadniveau}
  price_now: {en: Price now, nl: Prijs nu}
  saved_today: {en: Saved today, nl: Vandaag bespaard}
  saved_total: {en: Saved in total, nl: Totaal bespaard}
  unknown: {en: unknown, nl: onbekend}

  import: {en: Import price per kWh, nl: Afnameprijs per kWh}
  export: {en: Export price per kWh, nl: Terugleverprijs per kWh}
  spot: {en: Spot price per kWh, nl: Beursprijs per kWh}
  expected_level: {en: Expected charge level, nl: Verwacht laadniveau}
  chart: {en: Prices and plan, nl: Prijzen en plan}
  no_prices: {en: There are no prices to show., nl: Er zijn geen prijzen om te tonen.}
  no_price: {en: No price, nl: Geen prijs}
  no_tomorrow: {en: Tomorrow is not in yet, nl: Morgen is nog niet bekend}
  not_carried_out: {en: Not being carried out, nl: Wordt niet uitgevoerd}
  paused: {en: Paused, nl: Gepauzeerd}
  yesterday: {en: Yesterday, nl: Gisteren}
  today: {en: Today, nl: Vandaag}
  tomorrow: {en: Tomorrow, nl: Morgen}
  next: {en: 'Next: {mode}', nl: 'Hierna: {mode}'}
  no_change: {en: No change of mode is planned., nl: Er is geen andere modus gepland.}
  ends_at: {en: 'to {level}', nl: 'naar {level}'}
  point:
    en: Point at or tap the chart for details.
    nl: Wijs de grafiek aan of tik erop voor details.

  hold: {en: Hold, nl: Vastzetten}
  hold_mode: {en: Mode to hold, nl: Vast te zetten modus}
  hold_duration: {en: How long, nl: Hoe lang}
  resume: {en: Resume, nl: Hervatten}
  minutes: {en: '{count} min', nl: '{count} min'}
  hour: {en: 1 hour, nl: 1 uur}
  hours: {en: '{count} hours', nl: '{count} uur'}
  failed: {en: 'That did not work: {problem}', nl: 'Dat is niet gelukt: {problem}'}

  hydrogen: {en: Hydrogen, nl: Waterstof}
  tank: {en: Tank, nl: Tank}
  tank_level: {en: '{level} of {capacity}', nl: '{level} van {capacity}'}
  electrolyser: {en: Electrolyser, nl: Elektrolyser}
  fuel_cell: {en: Fuel cell, nl: Brandstofcel}
  set_to: {en: 'set to {power}', nl: 'ingesteld op {power}'}
  'off': {en: 'Off', nl: Uit}

  edit_title: {en: Title, nl: Titel}
  edit_title_help: {en: Leave this empty for “Ebbwatt”., nl: Laat dit leeg voor “Ebbwatt”.}
  edit_price: {en: Price to show, nl: Te tonen prijs}
  edit_price_help:
    en: Import and export prices follow your contract. The spot price is the market's.
    nl: Afname- en terugleverprijzen volgen je contract. De beursprijs is die van de markt.
  edit_show_savings: {en: Show the saving, nl: De besparing tonen}
  edit_show_savings_help:
    en: Today and in total, against having no battery.
    nl: Vandaag en in totaal, vergeleken met geen batterij.
  edit_show_controls: {en: Show the controls, nl: De bediening tonen}
  edit_show_controls_help:
    en: The control switch, and holding a mode.
    nl: De schakelaar voor de sturing, en het vastzetten van een modus.
  bad_option:
    en: '“{option}” must be one of: {choices}'
    nl: '“{option}” moet een van deze zijn: {choices}'
