entity:
  sensor:
    status:
      name:
        en: Status
        nl: Status
      state:
        steering:
          en: Steering
          nl: Stuurt
        watching:
          en: Watching only
          nl: Kijkt alleen mee
        holding:
          en: Holding your mode
          nl: Houdt jouw modus vast
        paused:
          en: Paused after a change by hand
          nl: Gepauzeerd na handmatige wijziging
        safe_mode:
          en: Safe mode
          nl: Veilige modus
        unreachable:
          en: Battery unreachable
          nl: Batterij onbereikbaar
      state_attributes:
        until:
          name:
            en: Until
            nl: Tot
    mode:
      name:
        en: Chosen mode
        nl: Gekozen modus
      state:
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
      state_attributes:
        plan:
          name:
            en: Plan
            nl: Plan
        setpoint_w:
          name:
            en: Setpoint (W)
            nl: Setpoint (W)
    reason:
      name:
        en: Reason
        nl: Reden
      state_attributes:
        explanation:
          name:
            en: Explanation
            nl: Uitleg
    import_price:
      name:
        en: Import price
        nl: Afnameprijs
      state_attributes:
        prices:
          name:
            en: Prices
            nl: Prijzen
    export_price:
      name:
        en: Export price
        nl: Terugleverprijs
    price_zone:
      name:
        en: Price zone
        nl: Prijszone
      state:
        cheap:
          en: Cheap
          nl: Goedkoop
        mid:
          en: Middle
          nl: Midden
        expensive:
          en: Expensive
          nl: Duur
    low_threshold:
      name:
        en: Low threshold
        nl: Lage drempel
    high_threshold:
      name:
        en: High threshold
        nl: Hoge drempel
    round_trip_profit:
      name:
        en: Round-trip profit
        nl: Winst per cyclus
    saving_today:
      name:
        en: Saving today
        nl: Besparing vandaag
    saving_total:
      name:
        en: Total saving
        nl: Totale besparing
    round_trip_efficiency:
      name:
        en: Round-trip efficiency
        nl: Rendement per cyclus
    tb1_today:
      name:
        en: TB1 spread today
        nl: TB1-prijsverschil vandaag
    tb2_today:
      name:
        en: TB2 spread today
        nl: TB2-prijsverschil vandaag
    tb4_today:
      name:
        en: TB4 spread today
        nl: TB4-prijsverschil vandaag
    tb1_tomorrow:
      name:
        en: TB1 spread tomorrow
        nl: TB1-prijsverschil morgen
    tb2_tomorrow:
      name:
        en: TB2 spread tomorrow
        nl: TB2-prijsverschil morgen
    tb4_tomorrow:
      name:
        en: TB4 spread tomorrow
        nl: TB4-prijsverschil morgen
  switch:
    control:
      name:
        en: Control
        nl: Sturing
  select:
    strategy:
      name:
        en: Strategy
        nl: Strategie
      state:
        planner:
          en: Planner
          nl: Planner
        percentile:
          en: Percentile tree
          nl: Percentielboom
        self_consumption:
          en: Self-consumption
          nl: Eigen verbruik
services:
  hold:
    name:
      en: Hold a mode
      nl: Modus vastzetten
    description:
      en: Keeps the battery in one mode for a while. The guards still apply.
      nl: Houdt de batterij een tijd in één modus. De beveiligingen blijven gelden.
    fields:
      mode:
        name:
          en: Mode
          nl: Modus
        description:
          en: The mode to hold.
          nl: De modus om vast te zetten.
      duration:
        name:
          en: Duration
          nl: Duur
        description:
          en: How long, up to 7 days.
          nl: Hoe lang, tot 7 dagen.
  resume:
    name:
      en: Resume
      nl: Hervatten
    description:
      en: Ends a hold, or a pause after a change by hand.
      nl: Beëindigt een vastgezette modus, of een pauze na een handmatige wijziging.
  get_plan:
    name:
      en: Get the plan
      nl: Plan ophalen
    description:
      en: Returns the prices, and the planned mode and reason for each slot.
      nl: Geeft de prijzen, en per tijdvak de geplande modus en de reden.
