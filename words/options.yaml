options:
  step:
    init:
      title:
        en: Ebbwatt settings
        nl: Instellingen van Ebbwatt
      menu_options:
        tariff:
          en: Tariff
          nl: Tarief
        battery:
          en: Battery
          nl: Batterij
        guards:
          en: Safety and limits
          nl: Veiligheid en grenzen
        percentile:
          en: Percentile tree
          nl: Percentielboom
    tariff:
      title:
        en: Tariff
        nl: Tarief
      ask:
      - period
    period:
      title:
        en: Tariff period
        nl: Tariefperiode
      description:
        en: The import price is (spot price × factor + markup + tax) plus VAT. A supplier's term
          that you change here also changes in later periods, up to the first that has another value
          of its own. Tax, VAT and net metering hold until the law's next date.
        nl: De afnameprijs is (beursprijs × factor + opslag + belasting) plus btw. Een voorwaarde van
          de leverancier die je hier wijzigt, wijzigt ook in latere periodes, tot de eerste met een
          andere, eigen waarde. Belasting, btw en salderen gelden tot de volgende wettelijke datum.
      ask:
      - from
      - markup
      - energy_tax
      - vat
      - billing
      - spot_multiplier
      - net_metering
      - export_multiplier
      - export_rate
      - export_fee
      - delete
    battery:
      title:
        en: Battery
        nl: Batterij
      ask:
      - capacity_kwh
      - charge_w
      - discharge_w
      - allow_export
      - reserve_soc
      - wear_per_kwh
      - standby_w
      - charge_efficiency
      - discharge_efficiency
      - learn_efficiency
      - min_soc
      - max_soc
    guards:
      title:
        en: Safety and limits
        nl: Veiligheid en grenzen
      description:
        en: These hold whatever the strategy.
        nl: Deze gelden bij elke strategie.
      ask:
      - excluded
      - pause_minutes
      - safe_mode
      - import_limit_w
      - heavy_load_w
      - heavy_load_release
      - excluded_on_w
      - min_mode_s
      - stale_s
      - frozen_s
      - grid_present
      - other_batteries
    percentile:
      title:
        en: Percentile tree
        nl: Percentielboom
      description:
        en: These matter only to the percentile strategy and the price zone sensors.
        nl: Deze tellen alleen voor de percentielstrategie en de prijszonesensoren.
      ask:
      - low_percentile
      - high_percentile
      - tax_per_kwh
      - round_trip_efficiency
      - min_profit
      - min_export_w
      - full_soc
      - low_soc
  error:
    conflict:
      en: This does not go together with another value on this screen.
      nl: Dit gaat niet samen met een andere waarde op dit scherm.
    counted_already:
      en: Ebbwatt already reads this sensor for something else, such as the meter, a battery, an
        excluded load or equipment.
      nl: Ebbwatt leest deze sensor al voor iets anders, zoals de meter, een batterij, een uitgesloten
        verbruiker of apparatuur.
    not_a_power_sensor:
      en: This sensor does not measure power. Its unit should be W or kW.
      nl: Deze sensor meet geen vermogen. De eenheid hoort W of kW te zijn.
    not_a_grid_sensor:
      en: This sensor shows something else. Pick one that is on while the grid is there, such as one
        of the class Power.
      nl: Deze sensor toont iets anders. Kies er een die aan is zolang het net er is, zoals een van
        de klasse Stroom.
    other_terms:
      en: Other terms are in force on this day. The fields that you left alone now show those. Check
        them, and submit again.
      nl: Op deze dag gelden andere voorwaarden. Die staan nu in de velden die je niet hebt gewijzigd.
        Controleer ze en verzend opnieuw.
    date_taken:
      en: Another period already starts on this day.
      nl: Er begint al een andere periode op deze dag.
selector:
  mode:
    options:
      standby:
        en: Standby
        nl: Stand-by
      zero:
        en: Net zero
        nl: Nul op de meter
      zero_charge_only:
        en: Charge only
        nl: Alleen laden
      zero_discharge_only:
        en: Discharge only
        nl: Alleen ontladen
      to_full:
        en: Charge to full
        nl: Volladen
      setpoint:
        en: Fixed power
        nl: Vast vermogen
  kind:
    options:
      homewizard:
        en: HomeWizard Plug-In Battery
        nl: HomeWizard Plug-In Battery
      modes:
        en: Another make, steered by modes
        nl: Een ander merk, gestuurd met modi
      watts:
        en: Another make, steered in watts
        nl: Een ander merk, gestuurd in watt
      none:
        en: No battery
        nl: Geen batterij
  setpoint_unit:
    options:
      w:
        en: W
        nl: W
      kw:
        en: kW
        nl: kW
  source:
    options:
      entsoe:
        en: ENTSO-E
        nl: ENTSO-E
      energyzero:
        en: EnergyZero
        nl: EnergyZero
      energy_charts:
        en: Energy-Charts
        nl: Energy-Charts
      home_assistant:
        en: Already in Home Assistant
        nl: Al in Home Assistant
  price_kind:
    options:
      bare:
        en: The bare spot price
        nl: De kale beursprijs
      with_vat:
        en: The spot price with VAT
        nl: De beursprijs met btw
      all_in:
        en: 'All-in: markup, tax and VAT'
        nl: 'All-in: opslag, belasting en btw'
  billing:
    options:
      quarter:
        en: By the quarter-hour
        nl: Per kwartier
      hour:
        en: By the hour
        nl: Per uur
  period:
    options:
      new:
        en: Add a period
        nl: Een periode toevoegen
