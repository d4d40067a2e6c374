config:
  step:
    user:
      title:
        en: Your battery
        nl: Je batterij
      description:
        en: 'HomeWizard devices found: {found}'
        nl: 'Gevonden HomeWizard-apparaten: {found}'
      ask:
      - kind
      - by_hand
    homewizard:
      title:
        en: HomeWizard devices
        nl: HomeWizard-apparaten
      description:
        en: A meter steers all of its batteries as one group.
        nl: Een meter stuurt al zijn batterijen als één groep.
      ask:
      - meter
      - batteries
    size:
      title:
        en: The size of the batteries
        nl: De grootte van de batterijen
      description:
        en: The batteries have changed. Check these figures, which are for the whole group. The reserve,
          the wear and the other settings stay as they are.
        nl: De batterijen zijn veranderd. Controleer deze getallen, die voor de hele groep gelden. De
          reserve, de slijtage en de andere instellingen blijven zoals ze zijn.
      ask:
      - capacity_kwh
      - charge_w
      - discharge_w
    meter:
      title:
        en: Grid meter
        nl: Netmeter
      description:
        en: Pick the sensor at your grid connection, which measures the house and the battery together.
        nl: Kies de sensor op je netaansluiting, die het huis en de batterij samen meet.
      ask:
      - power=grid_power
      - power_back=grid_power_back
      - power_inverted=grid_power_inverted
      - grid_present
    battery:
      title:
        en: The battery's sensors
        nl: Sensoren van de batterij
      description:
        en: What the Energy dashboard knows is filled in.
        nl: Wat het Energiedashboard weet, is al ingevuld.
      ask:
      - soc
      - power
      - power_back
      - power_inverted
      - charged
      - discharged
      - capacity_kwh
      - charge_w
      - discharge_w=other_discharge_w
    modes:
      title:
        en: Steering by modes
        nl: Sturen met modi
      description:
        en: Next you map each mode to an option of this select, or to actions.
        nl: Hierna koppel je elke modus aan een optie van deze keuze, of aan acties.
      ask:
      - select=mode_select
      - repeat_s
    mode_map:
      title:
        en: Map the modes
        nl: Koppel de modi
      description:
        en: Give each mode an option, or actions that run instead. Standby and net zero are needed.
          Ebbwatt does not use a mode that you leave empty.
        nl: Geef elke modus een optie, of acties die in plaats daarvan worden uitgevoerd. Stand-by
          en nul op de meter zijn nodig. Een modus die je leeg laat, gebruikt Ebbwatt niet.
      ask:
      - standby_option
      - standby_actions
      - zero_option
      - zero_actions
      - zero_charge_only_option
      - zero_charge_only_actions
      - zero_discharge_only_option
      - zero_discharge_only_actions
      - to_full_option
      - to_full_actions
    watts:
      title:
        en: Steering in watts
        nl: Sturen in watt
      description:
        en: Give one signed setpoint, or a direction with two numbers.
        nl: Geef één setpoint met teken, of een richting met twee getallen.
      ask:
      - setpoint=battery_setpoint
      - setpoint_inverted
      - direction
      - charge_limit
      - discharge_limit
      - setpoint_unit=battery_setpoint_unit
      - step_w
      - select=watts_select
      - repeat_s
    watts_options:
      title:
        en: What the options mean
        nl: Wat de opties betekenen
      ask:
      - charge_option
      - discharge_option
      - idle_option
      - manual_option
      - net_zero_option
    trial_offer:
      title:
        en: Test the mapping?
        nl: De koppeling testen?
      description:
        en: 'The test takes just over a minute: the battery stands by, then charges from the grid.
          It catches a reversed sign. Keep the house quiet meanwhile.'
        nl: 'De test duurt ruim een minuut: de batterij staat stil en laadt dan van het net. Zo
          blijkt een omgekeerd teken. Houd het huis intussen rustig.'
      menu_options:
        trial:
          en: Run the test
          nl: De test doen
        accept:
          en: Skip it
          nl: Overslaan
    trial_passed:
      title:
        en: The mapping works
        nl: De koppeling werkt
      description:
        en: The battery charged when asked, and both sensors agreed.
        nl: De batterij laadde op verzoek, en beide sensoren waren het eens.
      menu_options:
        accept:
          en: Continue
          nl: Doorgaan
    trial_sensor_reversed:
      title:
        en: The power sensor is reversed
        nl: De vermogenssensor staat omgekeerd
      description:
        en: The battery charged, but its power sensor read as discharging. Change “Positive means
          charging”.
        nl: De batterij laadde, maar de vermogenssensor gaf ontladen aan. Wijzig “Positief betekent
          laden”.
      menu_options:
        battery:
          en: Change the mapping
          nl: De koppeling aanpassen
        trial:
          en: Run the test again
          nl: De test opnieuw doen
        accept:
          en: Continue anyway
          nl: Toch doorgaan
    trial_order_reversed:
      title:
        en: The command is reversed
        nl: De opdracht staat omgekeerd
      description:
        en: Asked to charge, the battery made the grid meter go down. Change “A positive setpoint
          charges”, or check the options that you mapped. If the battery really did charge, the
          grid sensor is the one that is reversed.
        nl: Op het verzoek om te laden daalde de netmeter. Wijzig “Een positief setpoint laadt”,
          of controleer de gekoppelde opties. Als de batterij wel laadde, staat de netsensor omgekeerd.
      menu_options:
        battery:
          en: Change the mapping
          nl: De koppeling aanpassen
        trial:
          en: Run the test again
          nl: De test opnieuw doen
        accept:
          en: Continue anyway
          nl: Toch doorgaan
    trial_no_reaction:
      title:
        en: The battery did not react
        nl: De batterij reageerde niet
      description:
        en: The battery's sensor or the grid meter showed no clear change. Check the entities
          and their unit, and that the battery accepts outside control. An empty battery with
          a reversed setpoint also does nothing.
        nl: De sensor van de batterij of de netmeter veranderde niet duidelijk. Controleer de
          entiteiten en hun eenheid, en of de batterij sturing van buiten toestaat. Een lege batterij
          met een omgekeerd setpoint doet ook niets.
      menu_options:
        battery:
          en: Change the mapping
          nl: De koppeling aanpassen
        trial:
          en: Run the test again
          nl: De test opnieuw doen
        accept:
          en: Continue anyway
          nl: Toch doorgaan
    trial_not_possible:
      title:
        en: The test could not run
        nl: De test kon niet doorgaan
      description:
        en: It needs working sensors, a way to charge from the grid, and a battery below 95%.
        nl: Er zijn werkende sensoren nodig, een manier om van het net te laden, en een batterij
          onder 95%.
      menu_options:
        battery:
          en: Change the mapping
          nl: De koppeling aanpassen
        trial:
          en: Run the test again
          nl: De test opnieuw doen
        accept:
          en: Continue anyway
          nl: Toch doorgaan
    trial_not_put_back:
      title:
        en: The battery may still be charging
        nl: De batterij laadt misschien nog
      description:
        en: It could not be reached at the end of the test, so it was not put back as it was. Check it
          in its own app.
        nl: Aan het eind van de test was ze niet bereikbaar, dus ze is niet teruggezet. Controleer
          haar in haar eigen app.
      menu_options:
        battery: {en: Change the mapping, nl: De koppeling aanpassen}
        trial: {en: Run the test again, nl: De test opnieuw doen}
        accept: {en: Continue anyway, nl: Toch doorgaan}
    prices:
      title:
        en: Prices
        nl: Prijzen
      description:
        en: 'Ebbwatt contacts only the services that you list here: ENTSO-E ({entsoe_host}) if
          you give a token, EnergyZero ({energyzero_host}) for the Netherlands, and Energy-Charts
          ({energy_charts_host}). It sends them your bidding zone and the dates, and nothing about
          your home.'
        nl: 'Ebbwatt benadert alleen de diensten die je hier noemt: ENTSO-E ({entsoe_host}) als
          je een token geeft, EnergyZero ({energyzero_host}) voor Nederland, en Energy-Charts
          ({energy_charts_host}). Het stuurt ze je biedzone en de datums, en niets over je huis.'
      ask:
      - zone
      - token
      - sources
      - exchange_rate
      sections:
        advanced:
          name:
            en: Advanced
            nl: Geavanceerd
          ask:
          - entsoe_endpoint
          - energyzero_endpoint
          - energy_charts_endpoint
    price_origin:
      title:
        en: Prices in Home Assistant
        nl: Prijzen in Home Assistant
      ask:
      - price_origin
      - price_kind
    dutch_tariff:
      title:
        en: Your contract
        nl: Je contract
      description:
        en: Dutch energy tax and VAT are filled in, with net metering up to the end of 2026. You
          can edit all of it later under Configure. Ebbwatt starts steering when you submit.
        nl: De Nederlandse energiebelasting en btw zijn ingevuld, met salderen tot eind
          2026. Je kunt alles later wijzigen onder Configureren. Ebbwatt begint te sturen zodra
          je verzendt.
      ask:
      - markup
      - billing
    tariff:
      title:
        en: Your contract
        nl: Je contract
      description:
        en: The import price is (spot price × factor + markup + tax) plus VAT. You can add dated periods
          later under Configure. Ebbwatt starts steering when you submit.
        nl: De afnameprijs is (beursprijs × factor + opslag + belasting) plus btw. Periodes met een
          datum voeg je later toe onder Configureren. Ebbwatt begint te sturen zodra je verzendt.
      ask:
      - markup
      - energy_tax
      - vat
      - billing
      - spot_multiplier
      - net_metering
      - export_multiplier
      - export_rate
      - export_fee
    reconfigure:
      title:
        en: What has changed?
        nl: Wat is er veranderd?
      menu_options:
        user:
          en: Battery and grid meter
          nl: Batterij en netmeter
        prices:
          en: Price sources
          nl: Prijsbronnen
    reauth_confirm:
      title:
        en: ENTSO-E refused the token
        nl: ENTSO-E weigerde het token
      description:
        en: Ebbwatt keeps going on stored prices and your other sources meanwhile.
        nl: Ebbwatt werkt intussen door op bewaarde prijzen en je andere bronnen.
      ask:
      - token=new_token
  create_entry:
    default:
      en: Ebbwatt is running. To see its plan, reload this page once, and add the Ebbwatt card to a
        dashboard.
      nl: Ebbwatt draait. Herlaad deze pagina één keer en zet de Ebbwatt-kaart op een dashboard om
        het plan te zien.
  progress:
    trial:
      en: Testing the mapping. This takes just over a minute.
      nl: De koppeling wordt getest. Dit duurt ruim een minuut.
  error:
    no_homewizard_meter:
      en: No HomeWizard meter was found. A battery takes its mode from the meter, so add your
        P1 or kWh meter to the HomeWizard integration first.
      nl: Er is geen HomeWizard-meter gevonden. Een batterij krijgt haar modus van de meter, dus
        voeg eerst je P1- of kWh-meter toe aan de HomeWizard-integratie.
    no_homewizard_battery:
      en: No HomeWizard battery was found. Only a battery knows its charge level, so add each
        one to the HomeWizard integration first.
      nl: Er is geen HomeWizard-batterij gevonden. Alleen een batterij kent haar laadniveau, dus
        voeg ze eerst allemaal toe aan de HomeWizard-integratie.
    not_a_meter:
      en: This device cannot steer batteries. Pick the P1 or kWh meter.
      nl: Dit apparaat kan geen batterijen sturen. Kies de P1- of kWh-meter.
    one_to_four_batteries:
      en: Pick one to four batteries.
      nl: Kies één tot vier batterijen.
    battery_is_no_meter:
      en: This is a battery's own power. Pick the sensor of the grid connection.
      nl: Dit is het vermogen van een batterij. Kies de sensor van de netaansluiting.
    not_a_power_sensor:
      en: This sensor does not measure power. Its unit should be W or kW.
      nl: Deze sensor meet geen vermogen. De eenheid hoort W of kW te zijn.
    same_entity:
      en: One entity cannot fill two of these fields.
      nl: Eén entiteit kan niet in twee van deze velden staan.
    entity_taken:
      en: Ebbwatt already uses this for something else, such as the meter, an excluded load, another
        battery or equipment. Free it there first.
      nl: Ebbwatt gebruikt dit al voor iets anders, zoals de meter, een uitgesloten verbruiker, een
        andere batterij of apparatuur. Maak het daar eerst vrij.
    not_an_energy_counter:
      en: This sensor is no energy counter. It should count up, in kWh or Wh.
      nl: Deze sensor is geen energieteller. Hij hoort op te tellen, in kWh of Wh.
    not_a_charge_level:
      en: This sensor is no charge level. It should run from 0 to 100%. For one in kWh, make a
        template sensor that divides it by the capacity.
      nl: Deze sensor is geen laadniveau. Hij hoort van 0 tot 100% te lopen. Maak voor een sensor in
        kWh een sjabloonsensor die deelt door de capaciteit.
    not_a_power_number:
      en: This number does not set a power. Look at its unit and its device class.
      nl: Dit getal stelt geen vermogen in. Kijk naar de eenheid en de apparaatklasse.
    one_sided_number:
      en: This number does not reach far enough. A signed setpoint must go both below and above
        zero, and a charging or discharging power above zero.
      nl: Dit getal reikt niet ver genoeg. Een setpoint met teken moet onder en boven nul kunnen, en
        een laad- of ontlaadvermogen boven nul.
    range_does_not_fit:
      en: In this unit, the range of this number is far from the power of the battery. Check the
        unit, and the minimum and maximum of the number.
      nl: In deze eenheid ligt het bereik van dit getal ver van het vermogen van de batterij.
        Controleer de eenheid, en het minimum en maximum van het getal.
    needs_idle_option:
      en: The numbers do not go down to zero, so only this option can stop the battery.
      nl: De getallen gaan niet tot nul, dus alleen deze optie kan de batterij stoppen.
    not_a_grid_sensor:
      en: This sensor shows something else. Pick one that is on while the grid is there, such as one
        of the class Power.
      nl: Deze sensor toont iets anders. Kies er een die aan is zolang het net er is, zoals een van
        de klasse Stroom.
    select_unavailable:
      en: This entity is unavailable, so its options cannot be read.
      nl: Deze entiteit is niet beschikbaar, dus de opties zijn niet te lezen.
    needs_standby_and_zero:
      en: 'Map both standby and net zero: the guards need them. A battery without a net-zero mode
        can be steered in watts.'
      nl: 'Koppel zowel stand-by als nul op de meter: de beveiligingen hebben ze nodig. Een batterij
        zonder nul op de meter kun je in watt sturen.'
    same_option:
      en: One option cannot mean two things.
      nl: Eén optie kan geen twee dingen betekenen.
    invalid_actions:
      en: These actions are not valid.
      nl: Deze acties zijn niet geldig.
    one_way_to_set_watts:
      en: Give either a signed setpoint, or a direction with two different numbers.
      nl: Geef een setpoint met teken, of een richting met twee verschillende getallen.
    no_source:
      en: None of these sources can serve this zone. Give an ENTSO-E token, or add another source.
      nl: Geen van deze bronnen kan deze zone leveren. Geef een ENTSO-E-token, of voeg een andere
        bron toe.
    no_price_origin:
      en: No integration or sensor with prices for this zone was found in Home Assistant.
      nl: Er is in Home Assistant geen integratie of sensor met prijzen voor deze zone gevonden.
    price_kind_needed:
      en: This source does not say what its prices include. Please choose.
      nl: Deze bron meldt niet wat er in de prijzen zit. Maak een keuze.
    invalid_endpoint:
      en: An address under Advanced is not a web address.
      nl: Een adres onder Geavanceerd is geen webadres.
    token_refused:
      en: ENTSO-E refused this token.
      nl: ENTSO-E weigerde dit token.
    no_token:
      en: 'The meter is connected through HomeWizard''s old API, which cannot steer batteries.
        Under Settings, System, Repairs, follow the HomeWizard repair that updates its authentication.
        When asked, press the P1 meter''s button briefly: holding it long can stop the meter until
        you replug it.'
      nl: 'De meter is verbonden via de oude API van HomeWizard, die geen batterijen kan sturen.
        Volg onder Instellingen, Systeem, Reparaties de HomeWizard-reparatie die de aanmelding
        bijwerkt. Druk dan kort op de knop van de P1-meter: lang indrukken kan de meter stilleggen
        tot je hem opnieuw aansluit.'
    select_disabled:
      en: The meter's battery mode entity is disabled. Open the meter's device page in the HomeWizard
        integration, show the disabled entities, and enable Battery group charging strategy. It
        works after 30 seconds.
      nl: De entiteit voor de batterijmodus van de meter is uitgeschakeld. Open de apparaatpagina
        van de meter in de HomeWizard-integratie, toon de uitgeschakelde entiteiten en schakel
        die voor de laadstrategie van de batterijgroep in. Na 30 seconden werkt het.
    conflict:
      en: This does not go together with another value on this screen.
      nl: Dit gaat niet samen met een andere waarde op dit scherm.
  abort:
    reauth_successful:
      en: The new token is stored.
      nl: Het nieuwe token is bewaard.
    reconfigure_successful:
      en: The change is stored.
      nl: De wijziging is bewaard.
