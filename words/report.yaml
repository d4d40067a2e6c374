# What a replay found. The codes come from core/report.
core:
  # A number whose name ends in one of these is written with its noun.
  count:
    minutes:
      one: {en: '{count} minute', nl: '{count} minuut'}
      many: {en: '{count} minutes', nl: '{count} minuten'}
    hours:
      one: {en: '{count} hour', nl: '{count} uur'}
      many: {en: '{count} hours', nl: '{count} uur'}
    days:
      one: {en: '{count} day', nl: '{count} dag'}
      many: {en: '{count} days', nl: '{count} dagen'}
    years:
      one: {en: '{count} year', nl: '{count} jaar'}
      many: {en: '{count} years', nl: '{count} jaar'}
    steps:
      one: {en: '{count} step', nl: '{count} stap'}
      many: {en: '{count} steps', nl: '{count} stappen'}
    gaps:
      one: {en: '{count} gap', nl: '{count} gat'}
      many: {en: '{count} gaps', nl: '{count} gaten'}

  subject:
    home: {en: Home, nl: Woning}
    prices: {en: Prices, nl: Prijzen}
    settings: {en: Settings, nl: Instellingen}
    terms: {en: Terms, nl: Voorwaarden}
    battery: {en: Battery, nl: Batterij}
    hydrogen: {en: Hydrogen, nl: Waterstof}
    period: {en: Period, nl: Periode}

  fact:
    named: {en: '{name}', nl: '{name}'}
    synthetic: {en: '{name} (synthetic data)', nl: '{name} (synthetische gegevens)'}
    battery:
      en: '{capacity_kwh:,g} kWh, {charge_w:rating} in, {discharge_w:rating} out, {round_trip_share}
        round trip'
      nl: '{capacity_kwh:,g} kWh, {charge_w:rating} in, {discharge_w:rating} uit, {round_trip_share}
        rendement'
    terms: {en: 'those of {day}, for all days', nl: 'die van {day}, voor alle dagen'}
    no_battery: {en: none, nl: geen}
    equipment: {en: '{parts:, }', nl: '{parts:, }'}
    no_equipment: {en: no equipment, nl: geen apparatuur}
    machine: {en: '{name} of {rated_w:rating}', nl: '{name} van {rated_w:rating}'}
    tank: {en: 'a tank of {capacity_kg:amount} kg', nl: 'een tank van {capacity_kg:amount} kg'}
    period:
      en: '{first} to {last}, {days} in {step_minutes:g}-minute steps'
      nl: '{first} t/m {last}, {days} in stappen van {step_minutes}'

  headline:
    saving:
      figure: {en: '{currency} {saving_money:cents}', nl: '{currency} {saving_money:cents}'}
      meaning: {en: 'saved by {strategy} in {days}', nl: 'bespaard door {strategy} in {days}'}
    share:
      figure: {en: '{share:percent}', nl: '{share:percent}'}
      meaning:
        en: of what perfect foresight would save
        nl: van wat volledige voorkennis zou besparen
    hydrogen:
      figure: {en: '{made_kg:amount} kg', nl: '{made_kg:amount} kg'}
      meaning: {en: of hydrogen made, nl: waterstof gemaakt}
    unmet:
      figure: {en: '{unmet_kwh:amount} kWh', nl: '{unmet_kwh:amount} kWh'}
      meaning: {en: of critical load not served, nl: kritiek verbruik niet geleverd}
    within_life:
      en: to pay back on {terms}, within its life of {life_years}
      nl: terugverdientijd bij {terms}, binnen de levensduur van {life_years}
    beyond_life:
      en: to pay back on {terms}, longer than its life of {life_years}
      nl: terugverdientijd bij {terms}, langer dan de levensduur van {life_years}
    around_life:
      en: to pay back on {terms}, which may or may not be within its life of {life_years}
      nl: terugverdientijd bij {terms}, misschien wel en misschien niet binnen de levensduur van
        {life_years}

  basis:
    metered: {en: with net metering, nl: met salderen}
    unmetered: {en: without net metering, nl: zonder salderen}
    dated:
      en: the terms of the years ahead (from {start}, {metering})
      nl: de voorwaarden van de komende jaren (vanaf {start}, {metering})
    undated:
      en: the terms of the years ahead ({metering})
      nl: de voorwaarden van de komende jaren ({metering})
    chosen:
      en: the terms of {day} ({metering})
      nl: de voorwaarden van {day} ({metering})
    same:
      en: The yearly saving and payback are on {terms}, as is the replay.
      nl: De jaarbesparing en de terugverdientijd gelden bij {terms}, net als de replay.
    other:
      en: The saving is what history would have given. For the yearly saving and payback, the same
        history was replayed on {terms}.
      nl: De besparing is wat het verleden zou hebben opgeleverd. Voor de jaarbesparing en de
        terugverdientijd is hetzelfde verleden nagespeeld bij {terms}.
    too_short:
      en: A yearly saving and a payback need at least {least_days} of history.
      nl: Voor een jaarbesparing en een terugverdientijd zijn minstens {least_days} aan gegevens
        nodig.
    other_seasons:
      en: Outside Europe, a yearly saving and a payback need a whole year of history.
      nl: Buiten Europa is voor een jaarbesparing en een terugverdientijd een heel jaar aan gegevens
        nodig.

  yearly:
    known: {en: '{yearly_money} a year', nl: '{yearly_money} per jaar'}
    range:
      en: about {yearly_money} a year ({low_money} to {high:whole})
      nl: ongeveer {yearly_money} per jaar ({low_money} tot {high:whole})

  further:
    adds: {en: 'Battery {number} adds {yearly}', nl: 'Batterij {number} voegt {yearly} toe'}
    no_price:
      en: '{adds}. To pay for itself, it may cost {earned_money}.'
      nl: '{adds}. Om zich terug te verdienen, mag ze {earned_money} kosten.'
    pays:
      en: '{adds}. At {purchase_money} it pays for itself in {payback}.'
      nl: '{adds}. Voor {purchase_money} verdient ze zich terug in {payback}.'
    does_not_pay:
      en: '{adds}. At {purchase_money} it does not pay for itself (payback: {payback}).'
      nl: '{adds}. Voor {purchase_money} verdient ze zich niet terug (terugverdientijd: {payback}).'
    may_pay:
      en: '{adds}. At {purchase_money} it may or may not pay for itself (payback: {payback}).'
      nl: '{adds}. Of ze zich voor {purchase_money} terugverdient, is onzeker (terugverdientijd:
        {payback}).'

  payback:
    after: {en: '{years:tenths} years', nl: '{years:tenths} jaar'}
    over: {en: 'over {years}', nl: 'meer dan {years}'}
    never: {en: never, nl: nooit}
    brief:
      en: '{likely} ({years:tenths} to {worst})'
      nl: '{likely} ({years:tenths} tot {worst})'
    range:
      en: '{likely}, between {best} and {worst}'
      nl: '{likely}, tussen {best} en {worst}'

  verdict:
    saves_nothing:
      en: The battery saves nothing here, so it never pays for itself.
      nl: De batterij bespaart hier niets, en verdient zich dus nooit terug.
    saves:
      en: With {strategy} the battery saves {yearly}
      nl: Met {strategy} bespaart de batterij {yearly}
    saves_before_wear:
      en: With {strategy} the battery saves {yearly} before wear
      nl: Met {strategy} bespaart de batterij {yearly}, slijtage niet meegerekend
    no_price:
      en: '{saves}. To pay for itself in its life of {life_years}, it may cost {earned_money}.'
      nl: '{saves}. Om zich in haar levensduur van {life_years} terug te verdienen, mag ze
        {earned_money} kosten.'
    pays:
      en: '{saves}. At {purchase_money} it pays for itself in {payback}, within its life of
        {life_years}.'
      nl: '{saves}. Voor {purchase_money} verdient ze zich terug in {payback}, binnen haar
        levensduur van {life_years}.'
    may_pay:
      en: '{saves}. Part of a year cannot tell whether it earns back its {purchase_money} in its
        life of {life_years} (payback: {payback}).'
      nl: '{saves}. Of ze haar {purchase_money} terugverdient in haar levensduur van {life_years},
        is met een deel van een jaar niet te zeggen (terugverdientijd: {payback}).'
    does_not_pay:
      en: '{saves}. It does not pay for itself: in its life of {life_years} it earns back
        {earned_money} of the {purchase_money} that it costs (payback: {payback}).'
      nl: '{saves}. Ze verdient zich niet terug: in haar levensduur van {life_years} levert ze
        {earned_money} op van de {purchase_money} die ze kost (terugverdientijd: {payback}).'

  cost:
    battery:
      en: Cost is the bill plus wear. The optimum knows the future, so it is a ceiling. A cycle is
        one full charge and discharge.
      nl: De kosten zijn de rekening plus slijtage. Het optimum kent de toekomst, en is dus een
        plafond. Een cyclus is één keer helemaal laden en ontladen.
    microgrid:
      en: Cost is the bill, running costs and unmet load, less the value of the hydrogen gained.
        Savings are against the same site with no battery and no hydrogen equipment.
      nl: De kosten zijn de rekening, de bedrijfskosten en het niet geleverde verbruik, min de
        waarde van de gewonnen waterstof. De besparing is ten opzichte van dezelfde locatie zonder
        batterij en zonder waterstofapparatuur.

  # A caution names no flag and no file: those go under command_line_advice.
  caution:
    one_gap:
      en: No {missing} for {steps} ({length_s}) in {gaps}, from {start_moment} to {end_moment}. They
        are left out of every figure.
      nl: Geen {missing} voor {steps} ({length_s}) in {gaps}, van {start_moment} tot {end_moment}.
        Die tijd telt in geen enkel cijfer mee.
    gaps:
      en: No {missing} for {steps} ({length_s}) in {gaps}, the longest from {start_moment} to
        {end_moment}. They are left out of every figure.
      nl: Geen {missing} voor {steps} ({length_s}) in {gaps}, het langste van {start_moment} tot
        {end_moment}. Die tijd telt in geen enkel cijfer mee.
    long_gap:
      en: The history has no reading for over half a year on end, so the replay skips {length_s}.
        Check it for a row with a wrong date.
      nl: De geschiedenis heeft meer dan een half jaar achtereen geen meting, dus de replay slaat
        {length_s} over. Kijk of er een regel met een verkeerde datum in staat.
    short_history:
      en: Of the period asked for, the home's history holds only {first} to {last}.
      nl: Van de gevraagde periode bevat de geschiedenis van de woning alleen {first} t/m {last}.
    strategy_failed:
      en: '{strategies: and } failed in some steps, which ran in the safe mode instead.'
      nl: 'Bij {strategies: en } ging het in sommige stappen mis. Die liepen in de veilige modus.'
    currency:
      en: The prices are in {priced_in} and the site is in {currency}, so the figures mix the two.
      nl: De prijzen zijn in {priced_in} en de locatie rekent in {currency}, dus de cijfers halen
        die twee door elkaar.
    slips: {en: '{slips: }', nl: '{slips: }'}
    net_metering_surplus:
      en: The home exports {surplus_kwh} more than it imports, and net metering is credited on all
        of it. A supplier nets only up to the yearly import, so if the whole year is like this, real
        bills are higher and the savings differ.
      nl: De woning levert {surplus_kwh} meer terug dan ze afneemt, en dat is allemaal gesaldeerd.
        Een leverancier saldeert hooguit de jaarafname. Is het hele jaar zo, dan is de echte
        rekening hoger en de besparing anders.
    net_metering_ends:
      en: Payback takes net metering to last, but in the Netherlands it ends on 2027-01-01.
      nl: De terugverdientijd gaat ervan uit dat salderen blijft, maar in Nederland stopt het op 1
        januari 2027.
    initial_energy:
      en: The battery starts with {free_kwh:,.2f} kWh that was not paid for, and using it counts as
        a saving.
      nl: De batterij begint met {free_kwh:,.2f} kWh waarvoor niet is betaald, en het gebruik
        daarvan telt als besparing.
    before_tariff:
      en: The first tariff period begins on {start}. Its terms are used for earlier days too.
      nl: De eerste tariefperiode begint op {start}. Die voorwaarden zijn ook voor eerdere dagen
        gebruikt.
    untaxed_period:
      en: 'The tariff period from {start} has no {keys: and no }. A period takes nothing over from
        the one before it.'
      nl: 'De tariefperiode vanaf {start} heeft geen {keys: en geen }. Een periode neemt niets over
        van de vorige.'
    heavy_load:
      en: The battery stood by in {share} of the steps because the load was over {limit_w:whole} W.
      nl: De batterij stond in {share} van de stappen stand-by, omdat het verbruik boven
        {limit_w:whole} W lag.
    irradiance_unused:
      en: 'The irradiance column is not used: it needs microgrid.pv_area_m2.'
      nl: 'De kolom met instraling wordt niet gebruikt: daarvoor is microgrid.pv_area_m2 nodig.'
    coarse_data:
      en: '{means} hide the swings of a house, which a real battery cannot always follow. Finer data
        gives a truer saving.'
      nl: '{means} verbergen de schommelingen van een huis, die een echte batterij niet altijd kan
        volgen. Fijnere gegevens geven een eerlijkere besparing.'
    default_tariff:
      en: No tariff was given, so a typical Dutch one is assumed, with net metering until 2027.
      nl: Er is geen tarief opgegeven, dus is een gangbaar Nederlands tarief aangenomen, met
        salderen tot 2027.
    default_battery:
      en: No battery was described, so the HomeWizard Plug-In Battery is assumed.
      nl: Er is geen batterij beschreven, dus is de HomeWizard Plug-In Battery aangenomen.
    locked_group:
      en: A HomeWizard group discharges 800 W in all. With each battery on a circuit of its own that
        limit can be lifted.
      nl: HomeWizard-batterijen ontladen samen 800 W. Met elke batterij op een eigen groep kan die
        grens eraf.
    part_year:
      en: The history holds {days} of the year. The rest is estimated from the seasons of a Dutch
        home, hence the range. Replay a whole year before you buy.
      nl: De gegevens beslaan {days} van het jaar. De rest is geschat met de seizoenen van een
        Nederlandse woning, vandaar de marge. Speel een heel jaar na voordat je koopt.
    list_price:
      en: Payback assumes HomeWizard's list price of 2026.
      nl: De terugverdientijd gaat uit van de adviesprijs van HomeWizard in 2026.

  missing:
    reading: {en: reading, nl: meterstand}
    price: {en: price, nl: prijs}

  means:
    hourly: {en: Hourly means, nl: Uurgemiddelden}
    other: {en: 'Means over {mean_s}', nl: 'Gemiddelden over {mean_s}'}

  # Follows the caution with this code. In lower case, it goes on after a colon.
  command_line_advice:
    currency: {en: Give --exchange-rate., nl: Geef --exchange-rate op.}
    net_metering_ends:
      en: Add a tariff period without it to the site file, or see both cases with replay --report.
      nl: Zet een tariefperiode zonder salderen in het locatiebestand, of bekijk beide gevallen met
        replay --report.
    initial_energy:
      en: Set initial_soc = 0 to leave it out.
      nl: Zet initial_soc = 0 om dat weg te laten.
    heavy_load:
      en: If such loads are normal here, raise heavy_load_w under [guards]; if not, check the unit.
      nl: Is zulk verbruik hier gewoon, verhoog dan heavy_load_w onder [guards]; zo niet, controleer
        dan de eenheid.
    default_tariff:
      en: For your own, write a site file with ebbwatt init, and pass it with --site.
      nl: Maak voor je eigen tarief een locatiebestand met ebbwatt init, en geef dat op met --site.
    locked_group:
      en: add --unlocked to --batteries to see what that gives.
      nl: voeg --unlocked toe aan --batteries om te zien wat dat oplevert.
    list_price:
      en: Set purchase_price to use your own.
      nl: Stel purchase_price in om je eigen prijs te gebruiken.

  assumption:
    controller:
      en: Each strategy ran through the controller that steers real equipment, and saw only what was
        known at the time. Tomorrow's prices appear at 13:00.
      nl: Elke strategie liep door de regelaar die echte apparatuur stuurt, en zag alleen wat op dat
        moment bekend was. De prijzen van morgen verschijnen om 13:00.
    steady:
      en: 'The site draws a steady power for each {step_minutes:g}-minute step: import and export
        within a step cancel, with and without the equipment.'
      nl: 'De locatie vraagt in elke stap van {step_minutes} een vast vermogen: afname en
        teruglevering binnen een stap vallen tegen elkaar weg, met en zonder de apparatuur.'
    left_out:
      en: Costs leave out standing charges, capacity charges and yearly tax credits.
      nl: De kosten zijn zonder vastrecht, capaciteitstarief en de jaarlijkse vermindering van de
        energiebelasting.
    losses:
      en: The battery stores {stored_share} of what it takes and delivers {delivered_share} of what
        it stored, at any power. It draws {standby_w:whole} W for itself, reacts at once and does
        not age.
      nl: De batterij slaat {stored_share} op van wat ze opneemt en levert {delivered_share} van wat
        ze opsloeg, bij elk vermogen. Ze gebruikt zelf {standby_w:whole} W, reageert meteen en
        veroudert niet.
    wear:
      en: Wear costs {currency} {wear_price:g} for each kWh discharged.
      nl: Slijtage kost {currency} {wear_price:g} per ontladen kWh.
    no_wear:
      en: No cost is counted for the battery's wear.
      nl: Voor slijtage van de batterij zijn geen kosten gerekend.
    start:
      en: The battery starts at {soc}. Whatever more it holds at the end counts for nothing.
      nl: De batterij begint op {soc}. Wat er aan het eind meer in zit, telt niet mee.
    hydrogen:
      en: Hydrogen is worth {currency} {kg_price:g} a kg, whether it is sold or left in the tank.
        What the equipment costs to buy is not counted.
      nl: Waterstof is {currency} {kg_price:g} per kg waard, of die nu wordt verkocht of in de tank
        blijft. De aanschaf van de apparatuur telt niet mee.
    ahead:
      en: For payback, import costs {pays}, and export earns {earns}. Spot prices stay those of the
        history.
      nl: Voor de terugverdientijd kost afname {pays}, en levert terugleveren {earns} op. De
        beursprijzen blijven die van het verleden.
    optimum:
      en: The optimum knows the whole future. It is a ceiling that no real strategy can reach.
      nl: Het optimum kent de hele toekomst. Het is een plafond dat geen echte strategie kan halen.

  terms:
    spot: {en: spot, nl: beursprijs}
    hourly_spot: {en: hourly mean spot, nl: uurgemiddelde van de beursprijs}
    multiplied: {en: '{factor} × {spot}', nl: '{factor} × {spot}'}
    import:
      en: '{spot} + {markup} markup + {tax} tax, plus {vat_percent}% VAT'
      nl: '{spot} + {markup} opslag + {tax} belasting, plus {vat_percent}% btw'
    net_metering: {en: the import price (net metering), nl: de afnameprijs (salderen)}
    fixed: {en: '{rate}, fixed', nl: '{rate}, vast'}
    less_fee: {en: '{earns}, less a fee of {fee}', nl: '{earns}, min {fee} terugleverkosten'}

  panel:
    price: {en: 'Price, {currency}/kWh', nl: 'Prijs, {currency}/kWh'}
    watts: {en: 'Power, W', nl: 'Vermogen, W'}
    kilowatts: {en: 'Power, kW', nl: 'Vermogen, kW'}
    soc: {en: 'Charge level, %', nl: 'Laadniveau, %'}
    hydrogen: {en: 'Hydrogen in the tank, kg', nl: 'Waterstof in de tank, kg'}
    mode: {en: Battery mode, nl: Batterijmodus}

  line:
    import: {en: Import, nl: Afname}
    export: {en: Export, nl: Teruglevering}
    house: {en: House alone, nl: Alleen het huis}
    bare_site: {en: Grid without equipment, nl: Net zonder apparatuur}
    battery: {en: Battery (+ discharges), nl: Batterij (+ is ontladen)}
    electrolyser: {en: Electrolysers, nl: Elektrolysers}
    fuel_cell: {en: Fuel cells, nl: Brandstofcellen}
    grid: {en: Grid (+ imports), nl: Net (+ is afname)}
    unmet: {en: Unmet load, nl: Niet geleverd verbruik}
    soc: {en: Charge level, nl: Laadniveau}
    hydrogen: {en: Tank, nl: Tank}
