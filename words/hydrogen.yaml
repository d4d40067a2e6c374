config_subentries:
  equipment:
    entry_type: {en: Equipment, nl: Apparatuur}
    initiate_flow:
      user: &add {en: Add equipment, nl: Apparatuur toevoegen}
      reconfigure: {en: Change equipment, nl: Apparatuur wijzigen}
    step:
      user:
        title: *add
        description:
          en: This is for hydrogen equipment. To change the battery or the meter, choose Reconfigure.
          nl: Dit is voor waterstofapparatuur. Kies Herconfigureren om de batterij of de meter te
            wijzigen.
        menu_options:
          electrolyser: {en: Electrolyser, nl: Elektrolyser}
          fuel_cell: {en: Fuel cell, nl: Brandstofcel}
          tank: {en: Hydrogen tank, nl: Waterstoftank}
      electrolyser:
        title: {en: The electrolyser's entities, nl: De entiteiten van de elektrolyser}
        description: &safety
          en: Ebbwatt is not a safety system. The equipment's own protection must stay in charge, and
            stop it also when Home Assistant is down. None of this has met real hardware.
          nl: Ebbwatt is geen beveiliging. Die van het apparaat zelf moet de baas blijven, en het
            ook stoppen als Home Assistant uitvalt. Dit is niet met echte apparatuur beproefd.
        ask: [name=equipment_name, switch=machine_switch, setpoint=machine_setpoint,
          setpoint_unit=machine_unit, power=electrolyser_power, power_inverted=machine_inverted]
      electrolyser_settings:
        title: &figures {en: Figures from the datasheet, nl: Gegevens uit het datablad}
        description:
          en: The suggested limits are cautious ones, as for a small Enapter unit.
          nl: De voorgestelde grenzen zijn voorzichtig, zoals voor een kleine Enapter.
        ask: [kind=electrolyser_kind, rated_w, kwh_per_kg=electrolyser_kwh_per_kg, min_load,
          availability, standby_w=machine_standby_w, cost_per_kwh, min_run_s, min_rest_s,
          starts_per_day, warm_up_s, ramp_up_per_min, ramp_down_per_min]
      fuel_cell:
        title: {en: The fuel cell's entities, nl: De entiteiten van de brandstofcel}
        description: *safety
        ask: [name=equipment_name, switch=machine_switch, setpoint=machine_setpoint,
          setpoint_unit=machine_unit, power=fuel_cell_power, power_inverted=machine_inverted,
          grid_on]
      fuel_cell_settings:
        title: *figures
        description:
          en: A fuel cell runs only once a tank is added too.
          nl: Een brandstofcel draait pas als er ook een tank is toegevoegd.
        ask: [rated_w, kwh_per_kg=fuel_cell_kwh_per_kg, min_load, availability,
          standby_w=machine_standby_w, cost_per_kwh, allow_export=fuel_cell_export, min_run_s,
          min_rest_s, starts_per_day]
      tank:
        title: {en: The tank's sensor, nl: De sensor van de tank}
        description: *safety
        ask: [name=equipment_name, level=tank_level]
      tank_settings:
        title: *figures
        ask: [capacity_kg, full_bar, temperature_c, reserve_kg, restart_level]
    error:
      name_empty: {en: Give it a name., nl: Geef het een naam.}
      conflict:
        en: This does not go together with another value on this screen.
        nl: Dit gaat niet samen met een andere waarde op dit scherm.
      not_a_power_sensor:
        en: This sensor does not measure power. Its unit should be W or kW.
        nl: Deze sensor meet geen vermogen. De eenheid hoort W of kW te zijn.
      other_unit:
        en: The setpoint entity shows another unit than this one.
        nl: De setpoint-entiteit toont een andere eenheid dan deze.
      entity_taken:
        en: Ebbwatt already uses this entity for something else.
        nl: Ebbwatt gebruikt deze entiteit al voor iets anders.
      same_entity:
        en: One entity cannot fill two of these fields.
        nl: Eén entiteit kan niet in twee van deze velden staan.
      not_a_power_number:
        en: This number does not set a power. Look at its unit and its device class.
        nl: Dit getal stelt geen vermogen in. Kijk naar de eenheid en de apparaatklasse.
      not_a_grid_sensor:
        en: This sensor shows something else. Pick one that is on while the grid is there, such as
          one of the class Power.
        nl: Deze sensor toont iets anders. Kies er een die aan is zolang het net er is, zoals een
          van de klasse Stroom.
      above_the_number:
        en: The setpoint entity stays far below this power. Check the power, and the unit on the
          screen before.
        nl: De setpoint-entiteit blijft ver onder dit vermogen. Controleer het vermogen, en de
          eenheid op het vorige scherm.
      below_the_number:
        en: The setpoint entity does not go this low. Raise the minimum load to its lowest value.
        nl: De setpoint-entiteit gaat niet zo laag. Verhoog de minimumlast tot haar laagste waarde.
      not_a_level:
        en: This sensor shows no percentage, mass or pressure.
        nl: Deze sensor toont geen percentage, massa of druk.
    abort:
      reconfigure_successful: {en: The change is stored., nl: De wijziging is bewaard.}
      already_configured:
        en: There is a tank already. Enter tanks that are joined as one.
        nl: Er is al een tank. Vul tanks die verbonden zijn in als één tank.
options:
  step:
    init:
      menu_options:
        hydrogen: &hydrogen {en: Hydrogen, nl: Waterstof}
        microgrid: &connection {en: Grid connection, nl: Netaansluiting}
        reference: &reference {en: Reference strategies, nl: Referentiestrategieën}
    hydrogen:
      title: *hydrogen
      ask: [price_per_kg, allow_grid, strategy=hydrogen_strategy, smoothing_s]
    microgrid:
      title: *connection
      ask: [max_import_w, max_export_w]
    reference:
      title: *reference
      description:
        en: Selling begins above the agreement's price plus what the hydrogen from a kWh is worth.
        nl: Verkoop begint boven de contractprijs plus de waarde van de waterstof uit een kWh.
      ask: [ppa_price, kwh_per_kg=reference_kwh_per_kg, sell_minute, ramp_minute, look_ahead_s]
selector:
  machine_unit:
    options:
      w: {en: W, nl: W}
      kw: {en: kW, nl: kW}
      percent: {en: Percent of rated power, nl: Procent van het nominale vermogen}
  electrolyserkind:
    options:
      soec: {en: Solid oxide (SOEC), nl: Vaste oxide (SOEC)}
      pem: {en: 'PEM, AEM or alkaline', nl: 'PEM, AEM of alkalisch'}
  hydrogenstrategy:
    options:
      break_even: {en: Break-even, nl: Omslagpunt}
      reference_hybrid: {en: 'Reference: SOEC and PEM', nl: 'Referentie: SOEC en PEM'}
      soec_only: {en: 'Reference: SOEC only', nl: 'Referentie: alleen SOEC'}
entity:
  sensor:
    setpoint:
      name: {en: Setpoint, nl: Setpoint}
    break_even_price:
      name: {en: Break-even price, nl: Omslagprijs}
    hydrogen_made:
      name: {en: Hydrogen made, nl: Gemaakte waterstof}
    hydrogen_stored:
      name: {en: Hydrogen stored, nl: Opgeslagen waterstof}
issues:
  tank_reading_lost:
    title: {en: The hydrogen tank gives no usable level, nl: De waterstoftank geeft geen bruikbaar peil}
    description:
      en: '{entities} is unavailable, far outside the tank''s capacity, or standing still while
        hydrogen flows. Check the sensor, and the capacity and pressure under Change equipment.
        Until then the electrolysers are stopped, and a fuel cell runs only in an outage.'
      nl: '{entities} is niet beschikbaar, ligt ver buiten de inhoud van de tank, of staat stil
        terwijl er waterstof stroomt. Controleer de sensor, en de inhoud en druk onder Apparatuur
        wijzigen. Tot dan staan de elektrolysers stil, en draait een brandstofcel alleen bij een
        stroomstoring.'
  machine_reading_lost:
    title:
      en: An electrolyser or fuel cell gives no usable reading
      nl: Een elektrolyser of brandstofcel geeft geen bruikbare waarde
    description:
      en: 'Check the switch and the power sensor of: {names}. One is unavailable, has stopped
        reporting, or shows a power that the machine cannot have. Until then the electrolysers
        are told to stop, and a fuel cell runs only in an outage.'
      nl: 'Controleer de schakelaar en de vermogenssensor van: {names}. Een ervan is niet
        beschikbaar, meldt niets meer, of toont een vermogen dat niet kan. Tot dan krijgen de
        elektrolysers opdracht te stoppen, en draait een brandstofcel alleen bij een stroomstoring.'
  machine_write_failed:
    title:
      en: An electrolyser or fuel cell does not take its orders
      nl: Een elektrolyser of brandstofcel neemt geen opdrachten aan
    description:
      en: 'The switch or the setpoint does not show what Ebbwatt wrote to: {names}. Ebbwatt keeps
        trying. Check on the machine itself whether it runs, and that it allows remote control.'
      nl: 'De schakelaar of het setpoint toont niet wat Ebbwatt schreef naar: {names}. Ebbwatt
        blijft het proberen. Controleer op het apparaat zelf of het draait, en of het bediening op
        afstand toestaat.'
glossary:
  equipment_name:
    en: Name | What its device and sensors are called.
    nl: Naam | Hoe het apparaat en zijn sensoren heten.
  machine_switch:
    en: Switch | Starts and stops it in the normal way. Do not pick one that cuts its power.
    nl: Schakelaar | Start en stopt het op de gewone manier. Kies er geen die de stroom eraf haalt.
  machine_setpoint:
    en: Setpoint | The number that sets its power. Leave it empty if it only starts and stops.
    nl: Setpoint | Het getal dat het vermogen instelt. Laat leeg als het alleen start en stopt.
  machine_unit:
    en: Unit of the setpoint | An Enapter takes a production rate in percent.
    nl: Eenheid van het setpoint | Een Enapter krijgt een productietempo in procenten.
  electrolyser_power:
    en: Power | What it draws, in W or kW. It must be behind the grid meter.
    nl: Vermogen | Wat het opneemt, in W of kW. Het moet achter de netmeter zitten.
  fuel_cell_power:
    en: Power | What it delivers, in W or kW. It must be behind the grid meter.
    nl: Vermogen | Wat het levert, in W of kW. Het moet achter de netmeter zitten.
  machine_inverted:
    en: The power is negative while it runs | Turn this on if the sensor counts that way.
    nl: Het vermogen is negatief als het draait | Zet dit aan als de sensor zo telt.
  grid_on:
    en: Grid present | A sensor that is off during an outage. Without one, it runs only on price.
    nl: Net aanwezig | Een sensor die uit is bij een stroomstoring. Anders telt alleen de prijs.
  tank_level:
    en: Level | In percent, as a mass, or as a pressure.
    nl: Peil | In procenten, als massa of als druk.
  electrolyser_kind:
    en: Kind | The reference strategies serve solid oxide units first.
    nl: Soort | De referentiestrategieën bedienen vaste oxide het eerst.
  rated_w:
    en: Rated power | Its highest electrical power.
    nl: Nominaal vermogen | Het hoogste elektrische vermogen.
  electrolyser_kwh_per_kg:
    en: Electricity per kg | With drying and other losses. Empty means 37.5 for an SOEC, else 50.
    nl: Stroom per kg | Met drogen en andere verliezen. Leeg is 37,5 voor een SOEC, anders 50.
  fuel_cell_kwh_per_kg:
    en: Electricity per kg | What a kg of hydrogen yields, after the inverter. Empty means 16.
    nl: Stroom per kg | Wat een kg waterstof oplevert, na de omvormer. Leeg is 16.
  min_load:
    en: Minimum load | It cannot run below this share of its rated power.
    nl: Minimumlast | Onder dit deel van het nominale vermogen kan het niet draaien.
  availability:
    en: Usable power | The share of its rated power that Ebbwatt may use.
    nl: Bruikbaar vermogen | Het deel van het nominale vermogen dat Ebbwatt mag gebruiken.
  machine_standby_w:
    en: Standby power | What it draws while stopped. Well above this, it counts as running.
    nl: Stand-byvermogen | Wat het opneemt in stilstand. Ruim daarboven telt het als draaiend.
  cost_per_kwh:
    en: Running cost | Wear, water and upkeep for each kWh. It moves the break-even price.
    nl: Bedrijfskosten | Slijtage, water en onderhoud per kWh. Dit verschuift de omslagprijs.
  min_run_s:
    en: Minimum run time | Once started it runs this long, unless it is unsafe to go on.
    nl: Minimale looptijd | Na een start draait het zo lang, tenzij doorgaan onveilig is.
  min_rest_s:
    en: Minimum rest time | Once stopped it rests this long.
    nl: Minimale rusttijd | Na een stop rust het zo lang.
  starts_per_day:
    en: Starts per day | The most in any 24 hours. Empty means no limit.
    nl: Starts per dag | Het hoogste aantal in 24 uur. Leeg is onbeperkt.
  warm_up_s:
    en: Warm-up | After a start it draws power this long, but makes nothing.
    nl: Opwarmtijd | Na een start neemt het zo lang stroom op zonder iets te maken.
  ramp_up_per_min:
    en: Fastest rise | As a share of rated power, so 0.1 is 10% a minute. Empty means no limit.
    nl: Snelste stijging | Als deel van het nominale vermogen, dus 0,1 is 10% per minuut. Leeg is
      onbeperkt.
  ramp_down_per_min:
    en: Fastest fall | In the same terms. A stop for safety does not wait for it.
    nl: Snelste daling | In dezelfde maat. Een veiligheidsstop wacht er niet op.
  fuel_cell_export:
    en: May export | Let it run for the grid too, when export pays more than its break-even.
    nl: Mag terugleveren | Laat het ook voor het net draaien als dat meer oplevert dan de omslagprijs.
  capacity_kg:
    en: Capacity | The hydrogen held when full. One Nm³ is 0.09 kg.
    nl: Inhoud | De waterstof in een volle tank. Eén Nm³ is 0,09 kg.
  full_bar:
    en: Pressure when full | As the level sensor shows it. It matters only for a pressure sensor.
    nl: Druk als hij vol is | Zoals de peilsensor die toont. Telt alleen bij een druksensor.
  temperature_c:
    en: Gas temperature | Used to turn a pressure into kg.
    nl: Gastemperatuur | Nodig om een druk om te rekenen naar kg.
  reserve_kg:
    en: Reserve | Kept for an outage, whatever power is worth.
    nl: Reserve | Blijft bewaard voor een stroomstoring, wat stroom ook waard is.
  restart_level:
    en: Restart below | After a full tank, the electrolysers wait for this level. 0.95 is 95% full.
    nl: Herstarten onder | Na een volle tank wachten de elektrolysers op dit peil. 0,95 is 95% vol.
  price_per_kg:
    en: Worth of hydrogen | What a kg sells for, or would cost you. Every break-even follows from it.
    nl: Waarde van waterstof | Wat een kg oplevert, of jou zou kosten. Elke omslagprijs volgt hieruit.
  allow_grid:
    en: May buy from the grid | When the all-in price is below a machine's break-even. Only the
      break-even strategy buys.
    nl: Mag van het net kopen | Als de all-inprijs onder de omslagprijs van een apparaat ligt.
      Alleen de strategie Omslagpunt koopt.
  hydrogen_strategy:
    en: Strategy | Break-even runs each machine when that pays. The other two follow a published
      flowchart.
    nl: Strategie | Omslagpunt laat elk apparaat draaien als dat loont. De andere twee volgen een
      gepubliceerd stroomschema.
  smoothing_s:
    en: Smoothing | The surplus is averaged over about this long, so that a kettle stops nothing.
    nl: Afvlakking | Het overschot wordt ongeveer zo lang gemiddeld, zodat een waterkoker niets stopt.
  max_import_w:
    en: Highest import | Electrolysers never take import above this. Empty means no limit.
    nl: Hoogste afname | Elektrolysers brengen de afname nooit hierboven. Leeg is onbeperkt.
  max_export_w:
    en: Highest export | Surplus above this goes to the electrolysers at any price. Empty means no
      limit.
    nl: Hoogste teruglevering | Overschot hierboven gaat bij elke prijs naar de elektrolysers. Leeg
      is onbeperkt.
  ppa_price:
    en: Agreement price | What a kWh costs under your power purchase agreement.
    nl: Contractprijs | Wat een kWh kost volgens je afnamecontract (PPA).
  reference_kwh_per_kg:
    en: Electricity per kg | Sets the selling threshold. Empty means the first SOEC's, or 37.5.
    nl: Stroom per kg | Bepaalt de verkoopdrempel. Leeg is die van de eerste SOEC, of 37,5.
  sell_minute:
    en: Selling minute | The minute of the hour at which selling can begin.
    nl: Verkoopminuut | De minuut van het uur waarop verkoop kan beginnen.
  ramp_minute:
    en: Ramp minute | From this minute the SOEC takes no more than the coming surplus.
    nl: Afregelminuut | Vanaf deze minuut neemt de SOEC niet meer dan het komende overschot.
  look_ahead_s:
    en: Look ahead | How far ahead that surplus lies, by the Energy dashboard's solar forecast.
    nl: Vooruitkijken | Hoe ver dat overschot vooruit ligt, volgens de zonneprognose van het
      Energiedashboard.
