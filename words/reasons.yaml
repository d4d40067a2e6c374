# Why the controller decided as it did: the Reason sensor's state | the explanation.
reasons:
  battery:
    # The rule strategies
    self_consumption:
      en: Following the house | Storing surplus and covering the house, whatever the price.
      nl: Volgt het huis | Slaat overschot op en dekt het huis, ongeacht de prijs.
    rule_1:
      en: 'Rule 1: very heavy load | Rule 1: the house draws {load_w}, over the limit of {limit_w}.'
      nl: 'Regel 1: zeer zware belasting | Regel 1: het huis vraagt {load_w}, meer dan de grens van
        {limit_w}.'
    rule_2:
      en: 'Rule 2: solar surplus | Rule 2: there is {export_w} of surplus, and room to store it.'
      nl: 'Regel 2: zonne-overschot | Regel 2: er is {export_w} overschot, en ruimte om het op te
        slaan.'
    rule_3_1:
      en: 'Rule 3.1: spread too small | Rule 3.1: a round trip earns only {profit_price} per kWh
        today.'
      nl: 'Regel 3.1: prijsverschil te klein | Regel 3.1: laden en ontladen levert vandaag maar
        {profit_price} per kWh op.'
    rule_3_2:
      en: 'Rule 3.2: peak of a flat day | Rule 3.2: the spread is small, but spot is {spot_price},
        at or above {high_price}.'
      nl: 'Regel 3.2: piek van een vlakke dag | Regel 3.2: het verschil is klein, maar de beursprijs
        is {spot_price}, minstens {high_price}.'
    rule_4:
      en: 'Rule 4: expensive | Rule 4: spot is {spot_price}, above the high threshold of
        {high_price}.'
      nl: 'Regel 4: duur | Regel 4: de beursprijs is {spot_price}, boven de hoge drempel van
        {high_price}.'
    rule_5:
      en: 'Rule 5: cheap, but full | Rule 5: power is cheap, but the battery is already at {soc}.'
      nl: 'Regel 5: goedkoop, maar vol | Regel 5: stroom is goedkoop, maar de batterij is al {soc}
        vol.'
    rule_6:
      en: 'Rule 6: cheap | Rule 6: spot is {spot_price}, at or below the low threshold of
        {low_price}.'
      nl: 'Regel 6: goedkoop | Regel 6: de beursprijs is {spot_price}, op of onder de lage drempel
        van {low_price}.'
    rule_7:
      en: 'Rule 7: middle zone | Rule 7: spot is {spot_price}, between {low_price} and
        {high_price}.'
      nl: 'Regel 7: middenzone | Regel 7: de beursprijs is {spot_price}, tussen {low_price} en
        {high_price}.'
    rule_8_1:
      en: 'Rule 8.1: no price, nearly empty | Rule 8.1: there is no price, and at {soc} the battery
        stays awake.'
      nl: 'Regel 8.1: geen prijs, bijna leeg | Regel 8.1: er is geen prijs, en bij {soc} blijft de
        batterij actief.'
    rule_8_2:
      en: 'Rule 8.2: no price | Rule 8.2: there is no price, so the battery keeps its {soc}.'
      nl: 'Regel 8.2: geen prijs | Regel 8.2: er is geen prijs, dus de batterij bewaart haar {soc}.'

    # The planner and the optimum
    optimum:
      en: Best in hindsight | The best choice, with every price and load known in advance.
      nl: Achteraf het beste | De beste keuze, als elke prijs en elk verbruik vooraf bekend was.
    plan_charge:
      en: 'Charging | Charging: a kWh costs {cost_price} now, losses included, and is worth
        {worth_price} later.'
      nl: 'Laden | Laden: een kWh kost nu {cost_price}, inclusief verliezen, en is later
        {worth_price} waard.'
    plan_charge_for_peak:
      en: 'Charging for a peak | Charging: a kWh costs {cost_price} now, losses included, and is
        worth {worth_price} later. The grid costs {peak_price} at {peak_time}.'
      nl: 'Laden voor een piek | Laden: een kWh kost nu {cost_price}, inclusief verliezen, en is
        later {worth_price} waard. Netstroom kost {peak_price} om {peak_time}.'
    plan_keep:
      en: 'Saving it for later | Waiting: stored energy is worth {worth_price} later, and the grid
        costs {import_price} now.'
      nl: 'Bewaren voor later | Bewaren: opgeslagen energie is later {worth_price} waard, en
        netstroom kost nu {import_price}.'
    plan_keep_for_peak:
      en: 'Saving it for a peak | Waiting: stored energy is worth {worth_price}. The grid costs
        {import_price} now, and {peak_price} at {peak_time}.'
      nl: 'Bewaren voor een piek | Bewaren: opgeslagen energie is {worth_price} waard. Netstroom
        kost nu {import_price}, en {peak_price} om {peak_time}.'
    plan_cover:
      en: 'Covering the house | Covering the house: the grid costs {import_price} now, and stored
        energy is worth only {worth_price} later.'
      nl: 'Dekt het huis | Dekt het huis: netstroom kost nu {import_price}, en opgeslagen energie is
        later maar {worth_price} waard.'
    plan_store:
      en: 'Storing surplus | Storing surplus: export earns {export_price} now, so a stored kWh costs
        {cost_price}, losses included. It is worth {worth_price} later.'
      nl: 'Slaat overschot op | Slaat overschot op: terugleveren brengt nu {export_price} op, dus
        een opgeslagen kWh kost {cost_price}, inclusief verliezen. Die is later {worth_price}
        waard.'
    plan_feed_in:
      en: 'Exporting surplus | Exporting surplus: export earns {export_price} now, so a stored kWh
        would cost {cost_price}, losses included. Storing it now is worth only {worth_price}.'
      nl: 'Levert overschot terug | Levert overschot terug: dat brengt nu {export_price} op, dus een
        opgeslagen kWh zou {cost_price} kosten, inclusief verliezen. Nu opslaan is maar
        {worth_price} waard.'
    plan_export:
      en: 'Selling stored energy | Selling: export earns {export_price} now, and stored energy is
        worth only {worth_price} later.'
      nl: 'Verkoopt opgeslagen energie | Verkopen: terugleveren brengt nu {export_price} op, en
        opgeslagen energie is later maar {worth_price} waard.'
    plan_full:
      en: 'Full, and waiting | Full, and waiting: the grid costs {import_price} now, and export
        earns {export_price}.'
      nl: 'Vol, en wacht | Vol, en wacht: netstroom kost nu {import_price}, en terugleveren brengt
        {export_price} op.'
    plan_empty:
      en: 'Waiting to charge | Waiting to charge: a kWh would cost {cost_price}, losses included,
        and storing it now is worth only {worth_price}.'
      nl: 'Wacht met laden | Wacht met laden: een kWh zou {cost_price} kosten, inclusief verliezen,
        en nu opslaan is maar {worth_price} waard.'
    plan_close_call:
      en: 'Close call | Close call: no other mode is expected to gain enough. Stored energy is worth
        {worth_price}, the grid costs {import_price}, and export earns {export_price}.'
      nl: 'Weinig verschil | Weinig verschil: geen andere modus levert naar verwachting genoeg op.
        Opgeslagen energie is {worth_price} waard, netstroom kost {import_price} en terugleveren
        brengt {export_price} op.'

    # The guards and the safe mode
    heavy_load:
      en: 'Very heavy load | Staying out of the way: the house went over {limit_w}.'
      nl: 'Zeer zware belasting | Blijft uit de weg: het huis ging over {limit_w}.'
    outage:
      en: 'Power cut | The grid is down: covering the house, the reserve included.'
      nl: 'Stroomstoring | Het net is uitgevallen: dekt het huis, ook uit de reserve.'
    other_battery:
      en: Other battery | Doing less, so that neither battery charges from the other.
      nl: Andere batterij | Doet minder, zodat de ene batterij niet uit de andere laadt.
    battery_stale:
      en: 'Old battery reading | Safe mode: the battery''s last power reading is too old.'
      nl: 'Oude batterijwaarde | Veilige modus: het laatst gemeten vermogen van de batterij is te oud.'
    battery_power_wrong:
      en: 'Wrong battery power | Safe mode: the battery''s power does not fit its charge level.'
      nl: 'Onjuist batterijvermogen | Veilige modus: het vermogen van de batterij past niet bij haar
        laadniveau.'
    excluded_load:
      en: Excluded load is on | Not discharging while the excluded load draws {load_w}.
      nl: Uitgesloten verbruiker staat aan | Ontlaadt niet zolang de uitgesloten verbruiker {load_w}
        vraagt.
    import_limit:
      en: Import limit | Charging less or not at all, to keep import under {limit_w}.
      nl: Afnamegrens | Laadt minder of niet, om de afname onder {limit_w} te houden.
    minimum_time:
      en: Just changed | The mode has just changed, and stays until {until_time}.
      nl: Net gewisseld | De modus is net gewisseld, en blijft staan tot {until_time}.
    full:
      en: Full | The battery is full, and keeps its charge.
      nl: Vol | De batterij is vol, en bewaart haar lading.
    empty:
      en: 'At the reserve | Not discharging: the battery has reached its floor of {floor_soc}.'
      nl: 'Op de reserve | Ontlaadt niet: de batterij staat op haar ondergrens van {floor_soc}.'
    hold:
      en: Held by you | Holding the mode that you chose.
      nl: Door jou vastgezet | Houdt de modus vast die jij koos.
    paused:
      en: Set elsewhere | The battery was set elsewhere, and is left alone until the pause ends.
      nl: Elders ingesteld | De batterij is elders ingesteld, en blijft zo tot de pauze eindigt.
    no_battery:
      en: No battery | There is no battery to steer.
      nl: Geen batterij | Er is geen batterij om te sturen.
    no_prices:
      en: 'No price | Safe mode: there is no price for now.'
      nl: 'Geen prijs | Veilige modus: er is geen prijs voor dit moment.'
    strategy_failed:
      en: 'Strategy failed | Safe mode: the strategy failed.'
      nl: 'Strategie mislukt | Veilige modus: de strategie gaf een fout.'
    meter_missing:
      en: 'No meter reading | Safe mode: the grid meter gives no reading.'
      nl: 'Geen meterstand | Veilige modus: de netmeter geeft geen waarde.'
    meter_stale:
      en: 'Old meter reading | Safe mode: the grid meter''s last reading is too old.'
      nl: 'Oude meterstand | Veilige modus: de laatste waarde van de netmeter is te oud.'
    meter_frozen:
      en: 'Meter frozen | Safe mode: the grid meter keeps repeating one value.'
      nl: 'Meter bevroren | Veilige modus: de netmeter blijft één waarde herhalen.'
    meter_impossible:
      en: 'Impossible meter reading | Safe mode: the grid meter''s reading cannot be true.'
      nl: 'Onmogelijke meterstand | Veilige modus: de waarde van de netmeter kan niet kloppen.'
    battery_missing:
      en: 'No battery reading | Safe mode: the battery gives no charge level or power.'
      nl: 'Geen batterijwaarde | Veilige modus: de batterij geeft geen laadniveau of vermogen.'
    battery_frozen:
      en: 'Charge level frozen | Safe mode: the charge level stands still while power flows.'
      nl: 'Laadniveau bevroren | Veilige modus: het laadniveau staat stil terwijl er stroom loopt.'
    battery_impossible:
      en: 'Impossible battery reading | Safe mode: the battery''s reading cannot be true.'
      nl: 'Onmogelijke batterijwaarde | Veilige modus: de waarde van de batterij kan niet kloppen.'

  # The hydrogen equipment, and the battery beside it
  hydrogen:
    cheap_surplus:
      en: Using surplus | Surplus sells for {power_price} per kWh, below the break-even of
        {break_even_price}.
      nl: Gebruikt overschot | Overschot levert {power_price} per kWh op, minder dan het omslagpunt
        van {break_even_price}.
    cheap_power:
      en: Buying cheap power | Power costs {power_price} per kWh, below the break-even of
        {break_even_price}.
      nl: Koopt goedkope stroom | Stroom kost {power_price} per kWh, minder dan het omslagpunt van
        {break_even_price}.
    topping_up:
      en: Topping up the surplus | Surplus and grid power together cost {power_price} per kWh, below
        the break-even of {break_even_price}.
      nl: Vult het overschot aan | Overschot en netstroom kosten samen {power_price} per kWh, minder
        dan het omslagpunt van {break_even_price}.
    unsold_surplus:
      en: Using power that cannot be sold | Using surplus that the grid cannot take.
      nl: Gebruikt onverkoopbare stroom | Gebruikt overschot dat het net niet kan opnemen.
    power_too_dear:
      en: Power is too dear | Power is worth {power_price} per kWh, and hydrogen pays only below
        {break_even_price}.
      nl: Stroom is te duur | Stroom is {power_price} per kWh waard, en waterstof loont pas onder
        {break_even_price}.
    no_surplus:
      en: No surplus | No surplus is left for it.
      nl: Geen overschot | Er blijft geen overschot voor over.
    below_minimum:
      en: Below its minimum | It cannot run below {least_w}, which is more than is called for.
      nl: Onder het minimum | Kan niet onder {least_w} draaien, en dat is meer dan gevraagd.
    hydrogen_no_price:
      en: 'No price | Stopped: there is no price to weigh hydrogen against.'
      nl: 'Geen prijs | Gestopt: er is geen prijs om waterstof tegen af te wegen.'
    reference_make:
      en: Making hydrogen | Following the surplus. Spot is {spot_price}; selling begins above
        {limit_price}.
      nl: Maakt waterstof | Volgt het overschot. De beursprijs is {spot_price}; verkoop begint boven
        {limit_price}.
    reference_sell:
      en: 'Selling power | Taking no more power: spot is {spot_price}, above {limit_price}.'
      nl: 'Verkoopt stroom | Neemt niet meer stroom af: de beursprijs is {spot_price}, boven
        {limit_price}.'
    reference_unused:
      en: Not in this strategy | This strategy runs only solid oxide electrolysers.
      nl: Niet in deze strategie | Deze strategie gebruikt alleen vaste-oxide-elektrolysers.
    ramping:
      en: Ramping | Changing its power as fast as it may.
      nl: Regelt bij | Verandert het vermogen zo snel als mag.
    minimum_run:
      en: Just started | Running on until its minimum run time is over.
      nl: Net gestart | Draait door tot de minimale looptijd voorbij is.
    minimum_rest:
      en: Just stopped | Waiting until its minimum rest time is over.
      nl: Net gestopt | Wacht tot de minimale rusttijd voorbij is.
    no_starts_left:
      en: No starts left | It has started as often as it may in 24 hours.
      nl: Geen starts meer | Is zo vaak gestart als in 24 uur mag.
    connection_full:
      en: 'Connection limit | Limited: the grid cannot bring more power.'
      nl: 'Grens van de aansluiting | Teruggehouden: het net kan niet meer vermogen leveren.'
    tank_full:
      en: 'Tank full | Stopped: the tank is full.'
      nl: 'Tank vol | Gestopt: de tank is vol.'
    tank_nearly_full:
      en: 'Tank nearly full | Limited: the tank has little room left.'
      nl: 'Tank bijna vol | Teruggehouden: er is weinig ruimte meer in de tank.'
    tank_reserve:
      en: 'At the reserve | Stopped: the last {reserve_kg} is kept for an outage.'
      nl: 'Op de reserve | Gestopt: de laatste {reserve_kg} blijft bewaard voor een stroomstoring.'
    tank_empty:
      en: 'Tank empty | Stopped: the tank is empty.'
      nl: 'Tank leeg | Gestopt: de tank is leeg.'
    no_tank:
      en: No tank | A fuel cell runs only once a tank is added.
      nl: Geen tank | Een brandstofcel draait pas als er een tank is toegevoegd.
    dear_power:
      en: Power is dear | Power is worth {power_price} per kWh, above the break-even of
        {break_even_price}.
      nl: Stroom is duur | Stroom is {power_price} per kWh waard, meer dan het omslagpunt van
        {break_even_price}.
    hydrogen_too_dear:
      en: Keeping the hydrogen | Power costs {power_price} per kWh, and the fuel cell pays only
        above {break_even_price}.
      nl: Bewaart de waterstof | Stroom kost {power_price} per kWh, en de brandstofcel loont pas
        boven {break_even_price}.
    not_needed:
      en: Not needed | The load is already covered.
      nl: Niet nodig | Het verbruik is al gedekt.
    outage_supply:
      en: Outage | The grid is down, so it supplies the site.
      nl: Stroomstoring | Het net is uitgevallen, dus dit voedt de locatie.
    outage_critical:
      en: Outage, critical load only | The grid is down, and the reserve is kept for critical load.
      nl: Stroomstoring, alleen kritiek verbruik | Het net is uitgevallen, en de reserve is voor
        kritiek verbruik.
    outage_stop:
      en: 'Stopped for an outage | Stopped: the grid is down.'
      nl: 'Gestopt door stroomstoring | Gestopt: het net is uitgevallen.'
    electrolyser_first:
      en: An electrolyser is on | Stopped while an electrolyser runs, so as not to feed it.
      nl: Een elektrolyser staat aan | Gestopt zolang een elektrolyser draait, om die niet te
        voeden.
    fuel_cell_on:
      en: A fuel cell is on | Stopped while a fuel cell runs, so as not to be fed by it.
      nl: Een brandstofcel staat aan | Gestopt zolang een brandstofcel draait, om er niet door
        gevoed te worden.
    electrolyser_on:
      en: An electrolyser is on | Not discharging while an electrolyser runs, so as not to feed it.
      nl: Een elektrolyser staat aan | Ontlaadt niet zolang een elektrolyser draait, om die niet te
        voeden.
    stopped_elsewhere:
      en: 'Stopped by something else | Left alone for now: it was switched off by something else.'
      nl: 'Door iets anders gestopt | Voorlopig met rust gelaten: iets anders heeft het uitgezet.'
    just_loaded:
      en: 'Starting up | Waiting a moment: Ebbwatt has just started.'
      nl: 'Start op | Wacht even: Ebbwatt is net gestart.'
    battery_would_feed:
      en: 'The battery would feed it | Stopped: the battery is in a mode in which it would feed an
        electrolyser.'
      nl: 'De batterij zou voeden | Gestopt: de batterij staat in een modus waarin zij een
        elektrolyser zou voeden.'
    hydrogen_off:
      en: 'Control is off | Not steered: control is off.'
      nl: 'Sturing staat uit | Niet gestuurd: de sturing staat uit.'
    machine_reading_lost:
      en: 'Power reading lost | Stopped: the power of an electrolyser or fuel cell is not known.'
      nl: 'Vermogensmeting weg | Gestopt: het vermogen van een elektrolyser of brandstofcel is niet
        bekend.'
    tank_reading_lost:
      en: 'Tank reading lost | Stopped: the level of the tank is not known.'
      nl: 'Tankmeting weg | Gestopt: het peil van de tank is niet bekend.'
    house_reading_lost:
      en: 'Site reading lost | Stopped: the readings of the meter or the battery cannot be used.'
      nl: 'Meting van de locatie weg | Gestopt: de metingen van de meter of de batterij zijn niet
        bruikbaar.'
