# What stands around the findings: in tables, in the terminal and on the HTML page.
core:
  heading:
    strategy: {en: Strategy, nl: Strategie}
    cost: {en: "Cost\n{currency}", nl: "Kosten\n{currency}"}
    wear: {en: "Of which\nwear", nl: "Waarvan\nslijtage"}
    saving: {en: "Saving\n{currency}", nl: "Besparing\n{currency}"}
    share: {en: "Share of\noptimum", nl: "Deel van\noptimum"}
    cycles: {en: Cycles, nl: Cycli}
    changes: {en: "Changes\na day", nl: "Wissels\nper dag"}
    co2: {en: "CO2\nkg", nl: "CO2\nkg"}
    curtailed: {en: "Curtailed\nkWh", nl: "Afgeregeld\nkWh"}
    made: {en: "Hydrogen\nmade\nkg", nl: "Waterstof\ngemaakt\nkg"}
    used: {en: "Used\nkg", nl: "Gebruikt\nkg"}
    sold: {en: "Sold\nkg", nl: "Verkocht\nkg"}
    left: {en: "Left\nkg", nl: "Over\nkg"}
    unmet_critical: {en: "Unmet\ncritical\nkWh", nl: "Tekort\nkritiek\nkWh"}
    unmet_other: {en: "Unmet\nother\nkWh", nl: "Tekort\noverig\nkWh"}
    swept_made: {en: "Hydrogen\nmade, kg", nl: "Waterstof\ngemaakt, kg"}
    swept_unmet: {en: "Unmet critical\nload, kWh", nl: "Tekort kritiek\nverbruik, kWh"}
    import: {en: "Import\nkWh", nl: "Afname\nkWh"}
    export: {en: "Export\nkWh", nl: "Teruglevering\nkWh"}
    surplus_kept: {en: "Surplus\nkept", nl: "Overschot\nbehouden"}
    self_consumption: {en: "Self-\nconsumption", nl: "Eigen\nverbruik"}
    metered: {en: "With\n{currency}", nl: "Met\n{currency}"}
    unmetered: {en: "Without\n{currency}", nl: "Zonder\n{currency}"}
    yearly: {en: "A year\n{currency}", nl: "Per jaar\n{currency}"}
    ahead: {en: "A year ahead\n{currency}", nl: "Straks per jaar\n{currency}"}
    added: {en: "The last one adds\n{currency} a year", nl: "De laatste erbij\n{currency} per jaar"}
    added_payback: {en: "Payback of\nthe last one", nl: "Terugverdientijd\nvan de laatste"}
    lifetime: {en: "In its life\n{currency}", nl: "In totaal\n{currency}"}
    life: {en: "Life\nyears", nl: "Levensduur\njaar"}
    payback: {en: Payback, nl: Terugverdientijd}
    month: {en: Month, nl: Maand}
    from: {en: From, nl: Vanaf}
    import_terms: {en: 'Import, {currency}/kWh', nl: 'Afname, {currency}/kWh'}
    export_terms: {en: 'Export, {currency}/kWh', nl: 'Teruglevering, {currency}/kWh'}
    length: {en: Length, nl: Duur}
    missing: {en: Missing, nl: Ontbreekt}

  row:
    range:
      en: '{likely:whole} ({low:whole} to {high:whole})'
      nl: '{likely:whole} ({low:whole} tot {high:whole})'
    no_battery: {en: no battery, nl: geen batterij}
    no_equipment: {en: no equipment, nl: geen apparatuur}

  terminal:
    warning: {en: Warning, nl: Let op}
    note: {en: Note, nl: Opmerking}
    star:
      en: '* Longer than the battery''s life: it does not pay for itself.'
      nl: '* Langer dan de levensduur van de batterij: ze verdient zich niet terug.'
    no_price:
      en: 'Payback needs the price of that very battery: set purchase_price.'
      nl: 'Voor de terugverdientijd is de prijs van juist die batterij nodig: stel purchase_price
        in.'

  page:
    title: {en: Ebbwatt replay, nl: Ebbwatt-replay}
    sweep_title: {en: Ebbwatt sweep, nl: Ebbwatt-vergelijking}
    variants: {en: Side by side, nl: Naast elkaar}
    sweep_footer:
      en: Made by Ebbwatt {version}. A replay is a simulation of the past, not a promise.
      nl: Gemaakt door Ebbwatt {version}. Een replay is een simulatie van het verleden, geen belofte.
    synthetic:
      en: 'Synthetic data: this site is generated, not measured.'
      nl: 'Synthetische gegevens: deze locatie is gegenereerd, niet gemeten.'
    after_net_metering:
      en: Without net metering, as in the Netherlands from 2027.
      nl: Zonder salderen, zoals in Nederland vanaf 2027.
    cautions: {en: Keep in mind, nl: Houd er rekening mee}
    strategies: {en: Strategies, nl: Strategieën}
    months: {en: Saving by month, nl: Besparing per maand}
    months_chart:
      en: The saving of each strategy by month
      nl: De besparing van elke strategie per maand
    months_figures: {en: 'The figures, in {currency}', nl: 'De cijfers, in {currency}'}
    any_day: {en: Any day, nl: Per dag}
    previous_day: {en: Previous day, nl: Vorige dag}
    day: {en: Day, nl: Dag}
    next_day: {en: Next day, nl: Volgende dag}
    no_script: {en: The charts need JavaScript., nl: Voor de grafieken is JavaScript nodig.}
    reasons: {en: Modes and reasons, nl: Modi en redenen}
    reasons_help:
      en: Times are in {time_zone}. A reason's figures are those of its first step.
      nl: De tijden zijn in {time_zone}. De cijfers bij een reden zijn die van de eerste stap.
    net_metering: {en: With and without net metering, nl: Met en zonder salderen}
    net_metering_help:
      en: The saving over the same period, replayed under each. With net metering export earns the
        import price, which leaves a battery less to gain. In the Netherlands it ends on 1 January
        2027. Without it, the tax and the other terms are those of the years ahead.
      nl: De besparing over dezelfde periode, op beide manieren nagespeeld. Met salderen brengt
        terugleveren de afnameprijs op, zodat een batterij minder te winnen heeft. In Nederland
        stopt het op 1 januari 2027. Zonder salderen zijn de belasting en de andere voorwaarden die
        van de komende jaren.
    payback: {en: Payback, nl: Terugverdientijd}
    no_price:
      en: No purchase price is set, so there is no payback time. What the battery saves in its life
        is the most that it may cost.
      nl: Er is geen aanschafprijs ingesteld, dus er is geen terugverdientijd. Wat de batterij in
        haar levensduur bespaart, is het meeste dat ze mag kosten.
    price:
      en: 'For a price of {purchase_money}. A star marks a time longer than the battery''s life: it
        does not pay for itself.'
      nl: 'Bij een prijs van {purchase_money}. Een ster staat bij een tijd die langer is dan de
        levensduur van de batterij: ze verdient zich niet terug.'
    payback_help:
      en: 'Savings are before wear, and carried on unchanged: no interest, no ageing, no other
        prices.'
      nl: 'De besparing is zonder slijtage, en ongewijzigd doorgetrokken: geen rente, geen
        veroudering, geen andere prijzen.'
    unmetered: {en: Without net metering, nl: Zonder salderen}
    metered: {en: With net metering, nl: Met salderen}
    no_payback:
      en: Payback needs a real strategy.
      nl: Voor een terugverdientijd is een echte strategie nodig.
    energy: {en: Energy and self-consumption, nl: Energie en eigen verbruik}
    energy_help:
      en: Surplus kept is the share of the export that no longer leaves the house. Self-consumption
        is the share of all solar energy that stays, and needs solar readings.
      nl: Behouden overschot is het deel van de teruglevering dat het huis niet meer verlaat. Eigen
        verbruik is het deel van alle zonne-energie dat blijft, en daarvoor zijn metingen van de
        opwek nodig.
    assumptions: {en: Assumptions, nl: Aannames}
    data: {en: The data, nl: De gegevens}
    gaps:
      en: Gaps are left out of every figure, and the equipment rests during them.
      nl: Gaten tellen in geen enkel cijfer mee, en de apparatuur rust zolang.
    longest_gaps:
      en: These are the longest {shown} of {total}.
      nl: Dit zijn de langste {shown} van de {total}.
    no_gaps:
      en: Every step has a reading and a price.
      nl: Elke stap heeft een meterstand en een prijs.
    footer:
      en: Made by Ebbwatt {version}, with charts by Plotly.js. A replay is a simulation of the past,
        not a promise.
      nl: Gemaakt door Ebbwatt {version}, met grafieken van Plotly.js. Een replay is een simulatie
        van het verleden, geen belofte.
    choose_day:
      en: Choose a day from {first} to {last}.
      nl: Kies een dag van {first} t/m {last}.
    day_higher:
      en: On {date}, {strategy} made the cost {currency} {amount} higher. Energy carried over
        midnight counts on the day that it is used or bought.
      nl: Op {date} maakte {strategy} de kosten {currency} {amount} hoger. Energie die over
        middernacht gaat, telt op de dag waarop die wordt gebruikt of gekocht.
    day_lower:
      en: On {date}, {strategy} made the cost {currency} {amount} lower. Energy carried over
        midnight counts on the day that it is used or bought.
      nl: Op {date} maakte {strategy} de kosten {currency} {amount} lager. Energie die over
        middernacht gaat, telt op de dag waarop die wordt gebruikt of gekocht.
    not_counted:
      en: 'A reading or a price is missing: not counted.'
      nl: 'Er ontbreekt een meterstand of een prijs: niet meegeteld.'
