issues:
  no_prices:
    title:
      en: Ebbwatt has no electricity prices
      nl: Ebbwatt heeft geen stroomprijzen
    description:
      en: 'No source has a price for now: {sources}. Ebbwatt keeps trying, and does not charge
        from the grid until one answers. If this lasts, check your internet connection, or add
        another source under Reconfigure.'
      nl: 'Geen enkele bron heeft een prijs voor nu: {sources}. Ebbwatt blijft het proberen, en
        laadt niet van het net tot er een antwoordt. Houdt dit aan, controleer dan je internetverbinding,
        of voeg een andere bron toe onder Herconfigureren.'
  level_not_percent:
    title:
      en: The battery's charge level is not in percent
      nl: Het laadniveau van de batterij is niet in procenten
    description:
      en: '{entity} is in {unit}, so Ebbwatt cannot tell how full the battery is, and does not steer
        it on prices. Pick a sensor in percent under Reconfigure, Battery and grid meter.'
      nl: '{entity} is in {unit}, dus Ebbwatt weet niet hoe vol de batterij is en stuurt haar niet op
        prijzen. Kies een sensor in procenten onder Herconfigureren, Batterij en netmeter.'
  old_battery:
    title: &old_battery
      en: A battery that Ebbwatt no longer steers may still be running
      nl: Een batterij die Ebbwatt niet meer stuurt, werkt misschien nog door
    fix_flow:
      step:
        confirm:
          title: *old_battery
          description:
            en: 'Ebbwatt has not been able to put this battery in its safe mode: {entities}. It may
              still be charging or discharging on its last order. Ebbwatt keeps trying, also after a
              restart. If you have set it in its own app, or it is gone for good, submit this and
              Ebbwatt stops trying.'
            nl: 'Ebbwatt heeft deze batterij niet in de veilige modus kunnen zetten: {entities}. Ze
              laadt of ontlaadt misschien nog op haar laatste opdracht. Ebbwatt blijft het proberen,
              ook na een herstart. Heb je haar in haar eigen app ingesteld, of is ze voorgoed weg,
              verzend dit dan en Ebbwatt stopt met proberen.'
  no_prices_token_refused:
    title:
      en: 'Ebbwatt has no prices: the token was refused'
      nl: 'Ebbwatt heeft geen prijzen: het token is geweigerd'
    description:
      en: 'ENTSO-E refused your token, and no other source has a price for now: {sources}. Enter
        a new token on the integration''s page, or add another source under Reconfigure.'
      nl: 'ENTSO-E weigerde je token, en geen andere bron heeft een prijs voor nu: {sources}.
        Vul op de pagina van de integratie een nieuw token in, of voeg een andere bron toe onder
        Herconfigureren.'
  no_prices_currency:
    title:
      en: Ebbwatt has no prices in your currency
      nl: Ebbwatt heeft geen prijzen in jouw valuta
    description:
      en: 'The prices are in another currency than Home Assistant''s: {sources}. Enter an exchange
        rate under Reconfigure, Price sources.'
      nl: 'De prijzen zijn in een andere valuta dan die van Home Assistant: {sources}. Vul een
        wisselkoers in onder Herconfigureren, Prijsbronnen.'
  no_prices_origin_missing:
    title:
      en: Ebbwatt cannot find its price source
      nl: Ebbwatt kan zijn prijsbron niet vinden
    description:
      en: 'The integration or sensor that gave the prices is gone or not loaded: {sources}. Restore
        it, or pick another under Reconfigure, Price sources.'
      nl: 'De integratie of sensor die de prijzen gaf is weg of niet geladen: {sources}. Herstel
        die, of kies een andere onder Herconfigureren, Prijsbronnen.'
  meter_missing:
    title:
      en: The grid meter gives no reading
      nl: De netmeter geeft geen waarde
    description:
      en: '{entities} is unavailable or not in a unit of power. Check the meter''s connection,
        or pick another sensor under Reconfigure. Until then the battery is in its safe mode.'
      nl: '{entities} is niet beschikbaar of heeft geen vermogenseenheid. Controleer de verbinding
        van de meter, of kies een andere sensor onder Herconfigureren. Tot dan staat de batterij
        in de veilige modus.'
  meter_stale:
    title:
      en: The grid meter has stopped reporting
      nl: De netmeter meldt niets meer
    description:
      en: '{entities} has not reported for too long. Check its integration. For a slow meter,
        allow older readings under Configure, Safety and limits. Until then the battery is in
        its safe mode.'
      nl: '{entities} heeft te lang niets gemeld. Controleer de integratie. Sta voor een trage
        meter oudere waarden toe onder Configureren, Veiligheid en grenzen. Tot dan staat de batterij
        in de veilige modus.'
  meter_frozen:
    title:
      en: The grid meter is frozen
      nl: De netmeter is bevroren
    description:
      en: '{entities} keeps repeating one value. A P1 meter does this when it gets no data from
        the smart meter: unplug it and plug it in again. Until then the battery is in its safe
        mode.'
      nl: '{entities} blijft één waarde herhalen. Een P1-meter doet dit als hij niets van de slimme
        meter ontvangt: haal hem los en sluit hem opnieuw aan. Tot dan staat de batterij in de
        veilige modus.'
  meter_impossible:
    title:
      en: The grid meter's reading is impossible
      nl: De waarde van de netmeter is onmogelijk
    description:
      en: '{entities} shows more power than a connection can carry. Check its unit. Until then
        the battery is in its safe mode.'
      nl: '{entities} toont meer vermogen dan een aansluiting aankan. Controleer de eenheid. Tot
        dan staat de batterij in de veilige modus.'
  battery_missing:
    title:
      en: The battery gives no reading
      nl: De batterij geeft geen waarde
    description:
      en: Its charge level or power is unavailable. Check the battery's network connection, and
        that those sensors are enabled. Until then the battery is in its safe mode.
      nl: Het laadniveau of het vermogen is niet beschikbaar. Controleer de netwerkverbinding
        van de batterij, en of die sensoren zijn ingeschakeld. Tot dan staat de batterij in de
        veilige modus.
  battery_frozen:
    title:
      en: The battery's charge level is frozen
      nl: Het laadniveau van de batterij is bevroren
    description:
      en: Power flows by {entities}, but the charge level does not move. Reload the battery's
        integration, and check that sensor's unit and the capacity under Configure. Until then the
        battery is in its safe mode.
      nl: Volgens {entities} loopt er stroom, maar het laadniveau beweegt niet. Herlaad de integratie van de batterij,
        en controleer de eenheid van die sensor en de capaciteit onder Configureren. Tot dan staat
        de batterij in de veilige modus.
  battery_impossible:
    title:
      en: The battery's reading is impossible
      nl: De waarde van de batterij is onmogelijk
    description:
      en: Its charge level jumped, or its power ({entities}) is beyond what it can do. After a firmware update
        this passes by itself. Otherwise check the capacity and powers under Configure. Until
        then the battery is in its safe mode.
      nl: Het laadniveau sprong, of het vermogen ({entities}) is hoger dan mogelijk. Na een firmware-update
        gaat dit vanzelf over. Controleer anders de capaciteit en vermogens onder Configureren.
        Tot dan staat de batterij in de veilige modus.
  battery_stale:
    title:
      en: The battery has stopped reporting
      nl: De batterij meldt niets meer
    description:
      en: '{entities} is long overdue. Reload the battery''s integration. Until then the battery is
        in its safe mode.'
      nl: '{entities} had allang iets moeten melden. Herlaad de integratie van de batterij. Tot dan
        staat de batterij in de veilige modus.'
  battery_power_wrong:
    title:
      en: The battery's power sensor is wrong
      nl: De vermogenssensor van de batterij klopt niet
    description:
      en: By {entities}, the charge level should have moved {by_power} points, but it moved
        {by_level}. Check that sensor's unit and sign, and the capacity under Configure. Until they
        agree the battery is in its safe mode, and nothing is learned or counted as a saving.
      nl: Volgens {entities} had het laadniveau {by_power} punten moeten bewegen, maar het bewoog
        {by_level}. Controleer de eenheid en het teken van die sensor, en de capaciteit onder
        Configureren. Tot ze overeenkomen staat de batterij in de veilige modus, en wordt er niets
        geleerd of als besparing geteld.
  battery_ignores_orders:
    title:
      en: The battery does not do what it is told
      nl: De batterij doet niet wat haar is opgedragen
    description:
      en: 'Ordered: {ordered}. Measured: {measured}, at a level of {level}. Look in the battery''s
        own app for a fault, a schedule or another controller. Ebbwatt keeps trying.'
      nl: 'Opgedragen: {ordered}. Gemeten: {measured}, bij een laadniveau van {level}. Zoek in de
        app van de batterij naar een storing, een schema of een andere regelaar. Ebbwatt blijft het
        proberen.'
  battery_slow:
    title:
      en: The battery gives less power than it should
      nl: De batterij levert minder vermogen dan zou moeten
    description:
      en: 'Ordered: {ordered}. Measured: {measured}, at a level of {level}. Ebbwatt plans with the
        lower power until the battery does better. Cold can cause this. If it is always so, lower
        the power under Configure.'
      nl: 'Opgedragen: {ordered}. Gemeten: {measured}, bij een laadniveau van {level}. Ebbwatt plant
        met het lagere vermogen tot de batterij het beter doet. Kou kan de oorzaak zijn. Is het
        altijd zo, verlaag dan het vermogen onder Configureren.'
  battery_stops_early:
    title:
      en: The battery stops at {level}
      nl: De batterij stopt bij {level}
    description:
      en: 'Ordered: {ordered}. Measured: {measured}, at a level of {level}. Ebbwatt plans with that
        limit, and tries it again now and then. If it is meant to stop there, enter it as the lowest
        or highest charge level under Configure.'
      nl: 'Opgedragen: {ordered}. Gemeten: {measured}, bij een laadniveau van {level}. Ebbwatt plant
        met die grens, en probeert die af en toe opnieuw. Hoort ze daar te stoppen, vul dat dan in
        als laagste of hoogste laadniveau onder Configureren.'
  battery_partial:
    title:
      en: One of the batteries is silent
      nl: Een van de batterijen zwijgt
    description:
      en: Ebbwatt steers on the batteries that report, but counts no saving meanwhile. Check the
        silent one's network connection. If it is gone for good, remove it under Reconfigure.
      nl: Ebbwatt stuurt op de batterijen die wel melden, maar telt intussen geen besparing. Controleer
        de netwerkverbinding van de stille batterij. Is die voorgoed weg, verwijder haar dan onder
        Herconfigureren.
  battery_unreachable:
    title:
      en: Ebbwatt cannot reach the battery
      nl: Ebbwatt kan de batterij niet bereiken
    description:
      en: The entity that sets its mode is unavailable, so the battery stays in the mode that
        it had. Check the device's network connection. Ebbwatt sends its command as soon as the
        entity is back.
      nl: De entiteit die de modus instelt is niet beschikbaar, dus de batterij blijft in de modus
        die ze had. Controleer de netwerkverbinding van het apparaat. Ebbwatt stuurt zijn opdracht
        zodra de entiteit terug is.
  write_failed:
    title:
      en: The battery does not take its mode
      nl: De batterij neemt de modus niet aan
    description:
      en: Ebbwatt keeps sending its command, but the battery does not follow. Try to change the
        mode by hand in Home Assistant, and restart the device if that fails too.
      nl: Ebbwatt blijft zijn opdracht sturen, maar de batterij volgt niet. Probeer de modus met
        de hand te wijzigen in Home Assistant, en herstart het apparaat als dat ook niet lukt.
  no_token:
    title:
      en: The HomeWizard meter cannot steer batteries yet
      nl: De HomeWizard-meter kan nog geen batterijen sturen
    description:
      en: 'The meter is connected through HomeWizard''s old API, which cannot steer batteries.
        Under Settings, System, Repairs, follow the HomeWizard repair that updates its authentication.
        When asked, press the P1 meter''s button briefly: holding it long can stop the meter until
        you replug it.'
      nl: 'De meter is verbonden via de oude API van HomeWizard, die geen batterijen kan sturen.
        Volg onder Instellingen, Systeem, Reparaties de HomeWizard-reparatie die de aanmelding
        bijwerkt. Druk dan kort op de knop van de P1-meter: lang indrukken kan de meter stilleggen
        tot je hem opnieuw aansluit.'
  select_disabled:
    title:
      en: The battery mode entity is disabled
      nl: De entiteit voor de batterijmodus is uitgeschakeld
    description:
      en: The meter's battery mode entity is disabled. Open the meter's device page in the HomeWizard
        integration, show the disabled entities, and enable Battery group charging strategy. It
        works after 30 seconds.
      nl: De entiteit voor de batterijmodus van de meter is uitgeschakeld. Open de apparaatpagina
        van de meter in de HomeWizard-integratie, toon de uitgeschakelde entiteiten en schakel
        die voor de laadstrategie van de batterijgroep in. Na 30 seconden werkt het.
  not_a_meter:
    title:
      en: The HomeWizard meter is gone
      nl: De HomeWizard-meter is weg
    description:
      en: The meter that steered the batteries is no longer in Home Assistant, so they stay in
        the mode that they had. Add it again, or pick another under Reconfigure.
      nl: De meter die de batterijen stuurde staat niet meer in Home Assistant, dus ze blijven
        in de modus die ze hadden. Voeg hem opnieuw toe, of kies een andere onder Herconfigureren.
  other_battery_missing:
    title:
      en: Another battery gives no reading
      nl: Een andere batterij geeft geen waarde
    description:
      en: Without a power in W or kW from {entities}, Ebbwatt cannot tell that battery from the
        house. Check the sensor, or remove it under Configure, Safety and limits.
      nl: Zonder vermogen in W of kW van {entities} kan Ebbwatt die batterij niet van het huis
        onderscheiden. Controleer de sensor, of verwijder hem onder Configureren, Veiligheid en
        grenzen.
  excluded_missing:
    title:
      en: An excluded load gives no reading
      nl: Een uitgesloten verbruiker geeft geen waarde
    description:
      en: Without a reading from {entities}, the battery may discharge into that load, and the
        forecast learns nothing. Check the sensor, or remove it under Configure, Safety and limits.
      nl: Zonder waarde van {entities} kan de batterij in die verbruiker ontladen, en leert de
        voorspelling niets. Controleer de sensor, of verwijder hem onder Configureren, Veiligheid
        en grenzen.
  strategy_failed:
    title:
      en: Ebbwatt's strategy failed
      nl: De strategie van Ebbwatt gaf een fout
    description:
      en: This is a fault in Ebbwatt, and the battery is in its safe mode. Choose another strategy
        for now, and report it with the integration's diagnostics.
      nl: Dit is een fout in Ebbwatt, en de batterij staat in de veilige modus. Kies voorlopig
        een andere strategie, en meld het met de diagnostische gegevens van de integratie.
  store_set_aside:
    title:
      en: Ebbwatt could not read what it had stored
      nl: Ebbwatt kon zijn opgeslagen gegevens niet lezen
    description:
      en: It started afresh, and kept the unreadable data in the .storage folder as {files}. Check
        the control switch and the strategy. Restore a backup to get the data back, or reload
        Ebbwatt to dismiss this.
      nl: Het is opnieuw begonnen, en bewaarde de onleesbare gegevens in de map .storage als {files}.
        Controleer de sturing en de strategie. Zet een back-up terug om de gegevens te herstellen,
        of herlaad Ebbwatt om dit te sluiten.
exceptions:
  control_is_off:
    message:
      en: Control is off, so Ebbwatt only watches. Switch control on first.
      nl: De sturing staat uit, dus Ebbwatt kijkt alleen mee. Zet eerst de sturing aan.
  mode_not_offered:
    message:
      en: This battery has no mode {mode}.
      nl: Deze batterij heeft geen modus {mode}.
  hold_duration:
    message:
      en: A hold must last more than no time, and at most {days} days.
      nl: Vastzetten moet langer dan nul duren, en hooguit {days} dagen.
  controller_failed:
    message:
      en: The controller failed, and the battery was sent to its safe mode.
      nl: De regeling gaf een fout, en de batterij is naar de veilige modus gestuurd.
  invalid_settings:
    message:
      en: 'A stored setting cannot be used: {problem}'
      nl: 'Een bewaarde instelling is onbruikbaar: {problem}'
core:
  battery_power:
    rest: {en: no power, nl: geen vermogen}
    charge: {en: 'charging at {power_w}', nl: 'laden met {power_w}'}
    discharge: {en: 'discharging at {power_w}', nl: 'ontladen met {power_w}'}
