glossary:
  kind:
    en: Battery | How Ebbwatt reaches your battery.
    nl: Batterij | Hoe Ebbwatt je batterij bereikt.
  by_hand:
    en: Choose the HomeWizard devices and grid sensor myself | Leave this off to use what was
      found.
    nl: Zelf de HomeWizard-apparaten en netsensor kiezen | Laat dit uit om te gebruiken wat is
      gevonden.
  meter:
    en: Meter | The meter that steers the batteries, normally the P1 meter.
    nl: Meter | De meter die de batterijen stuurt, meestal de P1-meter.
  batteries:
    en: Batteries | All the batteries that this meter steers, up to four.
    nl: Batterijen | Alle batterijen die deze meter stuurt, hooguit vier.
  grid_power:
    en: 'Grid power | In W or kW: one sensor that is positive when importing, or the import sensor
      of a pair.'
    nl: 'Netvermogen | In W of kW: één sensor die positief is bij afname, of de afnamesensor van
      een paar.'
  grid_power_back:
    en: Export power | Only if import and export are separate sensors.
    nl: Terugleververmogen | Alleen als afname en teruglevering aparte sensoren zijn.
  grid_power_inverted:
    en: Positive means export | Turn this on if the sensor counts the other way round.
    nl: Positief betekent teruglevering | Zet dit aan als de sensor andersom telt.
  soc:
    en: Charge level | The battery's state of charge, in percent.
    nl: Laadniveau | Hoe vol de batterij is, in procenten.
  power:
    en: 'Battery power | In W or kW: one sensor that is positive when discharging, or the discharge
      sensor of a pair.'
    nl: 'Batterijvermogen | In W of kW: één sensor die positief is bij ontladen, of de ontlaadsensor
      van een paar.'
  power_back:
    en: Charging power | Only if charging and discharging are separate sensors.
    nl: Laadvermogen | Alleen als laden en ontladen aparte sensoren zijn.
  power_inverted:
    en: Positive means charging | Turn this on if the sensor counts the other way round.
    nl: Positief betekent laden | Zet dit aan als de sensor andersom telt.
  charged:
    en: Energy charged | Optional. With both counters, Ebbwatt learns the battery's efficiency.
    nl: Geladen energie | Optioneel. Met beide tellers leert Ebbwatt het rendement van de batterij.
  discharged:
    en: Energy discharged | Optional. The counter of energy that left the battery.
    nl: Ontladen energie | Optioneel. De teller van energie die de batterij verliet.
  mode_select:
    en: Mode select | The select that holds the battery's mode. Leave it empty if you only use
      actions.
    nl: Moduskeuze | De keuze-entiteit met de modus van de batterij. Laat leeg als je alleen acties
      gebruikt.
  repeat_s:
    en: Repeat commands every | Only for a battery whose commands expire. Choose well under its
      time-out.
    nl: Opdrachten herhalen elke | Alleen voor een batterij waarvan opdrachten verlopen. Kies
      ruim onder die verlooptijd.
  standby_option:
    en: 'Standby: option | The battery does nothing.'
    nl: 'Stand-by: optie | De batterij doet niets.'
  zero_option:
    en: 'Net zero: option | The battery stores surplus and covers the house.'
    nl: 'Nul op de meter: optie | De batterij slaat overschot op en dekt het huis.'
  zero_charge_only_option:
    en: 'Charge only: option | The battery stores surplus, and never discharges.'
    nl: 'Alleen laden: optie | De batterij slaat overschot op, en ontlaadt nooit.'
  zero_discharge_only_option:
    en: 'Discharge only: option | The battery covers the house, and never charges.'
    nl: 'Alleen ontladen: optie | De batterij dekt het huis, en laadt nooit.'
  to_full_option:
    en: 'Charge to full: option | The battery charges at full power, from the grid if need be.'
    nl: 'Volladen: optie | De batterij laadt op vol vermogen, zo nodig van het net.'
  standby_actions:
    en: 'Standby: actions | Run instead of selecting the option.'
    nl: 'Stand-by: acties | Worden uitgevoerd in plaats van de optie te kiezen.'
  zero_actions:
    en: 'Net zero: actions | Run instead of selecting the option.'
    nl: 'Nul op de meter: acties | Worden uitgevoerd in plaats van de optie te kiezen.'
  zero_charge_only_actions:
    en: 'Charge only: actions | Run instead of selecting the option.'
    nl: 'Alleen laden: acties | Worden uitgevoerd in plaats van de optie te kiezen.'
  zero_discharge_only_actions:
    en: 'Discharge only: actions | Run instead of selecting the option.'
    nl: 'Alleen ontladen: acties | Worden uitgevoerd in plaats van de optie te kiezen.'
  to_full_actions:
    en: 'Charge to full: actions | Run instead of selecting the option.'
    nl: 'Volladen: acties | Worden uitgevoerd in plaats van de optie te kiezen.'
  battery_setpoint:
    en: Signed setpoint | One number for the battery's own power, positive for discharging.
    nl: Setpoint met teken | Eén getal voor het vermogen van de batterij zelf, positief voor ontladen.
  setpoint_inverted:
    en: A positive setpoint charges | Turn this on if the signed setpoint counts the other way
      round.
    nl: Een positief setpoint laadt | Zet dit aan als het setpoint andersom telt.
  direction:
    en: 'Direction | Instead of a signed setpoint: the select that chooses charging or discharging.'
    nl: 'Richting | In plaats van een setpoint met teken: de keuze tussen laden en ontladen.'
  charge_limit:
    en: 'Charging power number | With a direction: the number that sets the power while charging.'
    nl: 'Getal voor laadvermogen | Bij een richting: het getal dat het vermogen bij laden instelt.'
  discharge_limit:
    en: 'Discharging power number | With a direction: the number that sets the power while discharging.'
    nl: 'Getal voor ontlaadvermogen | Bij een richting: het getal dat het vermogen bij ontladen
      instelt.'
  battery_setpoint_unit:
    en: Unit | For a number that has no unit of its own.
    nl: Eenheid | Voor een getal dat zelf geen eenheid heeft.
  step_w:
    en: Step | The smallest change in power that the battery accepts.
    nl: Stap | De kleinste vermogensstap die de batterij aanneemt.
  watts_select:
    en: 'Mode select | Optional: a select that must be on manual control for setpoints to count,
      or that has a net-zero mode.'
    nl: 'Moduskeuze | Optioneel: een keuze die op handbediening moet staan voor setpoints, of
      die nul op de meter kent.'
  charge_option:
    en: Option for charging | What the direction select shows while charging.
    nl: Optie voor laden | Wat de richtingkeuze toont bij laden.
  discharge_option:
    en: Option for discharging | What the direction select shows while discharging.
    nl: Optie voor ontladen | Wat de richtingkeuze toont bij ontladen.
  idle_option:
    en: Option for idling | If there is one. Both powers are set to 0 either way.
    nl: Optie voor rust | Als die er is. Beide vermogens gaan hoe dan ook naar 0.
  manual_option:
    en: Option for manual control | The mode in which the battery obeys a setpoint.
    nl: Optie voor handbediening | De modus waarin de batterij een setpoint volgt.
  net_zero_option:
    en: Option for net zero | The mode in which the battery follows the house by itself. Without
      one, Ebbwatt follows the house with setpoints.
    nl: Optie voor nul op de meter | De modus waarin de batterij zelf het huis volgt. Zonder die
      modus volgt Ebbwatt het huis met setpoints.
  zone:
    en: Bidding zone | The electricity market that your home is in.
    nl: Biedzone | De elektriciteitsmarkt waarin je huis ligt.
  token:
    en: ENTSO-E token | Optional; getting one takes up to three working days. Without it ENTSO-E
      is skipped. If you gave one before, an empty field keeps it.
    nl: ENTSO-E-token | Optioneel; aanvragen duurt tot drie werkdagen. Zonder token wordt ENTSO-E
      overgeslagen. Gaf je er al een, dan blijft die bij een leeg veld bewaard.
  new_token:
    en: ENTSO-E token | Generate one under My Account on the ENTSO-E Transparency Platform.
    nl: ENTSO-E-token | Maak er een aan onder My Account op het ENTSO-E Transparency Platform.
  sources:
    en: Sources, best first | Each day comes from the first source that has it. To change the
      order, remove a source and add it again.
    nl: Bronnen, de beste eerst | Elke dag komt van de eerste bron die hem heeft. Verwijder een
      bron en voeg hem weer toe om de volgorde te wijzigen.
  exchange_rate:
    en: Exchange rate | What one euro costs in your currency. The market's prices are in euros.
    nl: Wisselkoers | Wat één euro kost in jouw valuta. De marktprijzen zijn in euro.
  entsoe_endpoint:
    en: ENTSO-E address | Your token is sent to this address.
    nl: Adres van ENTSO-E | Je token wordt naar dit adres gestuurd.
  energyzero_endpoint:
    en: EnergyZero address | Change it only if the service has moved.
    nl: Adres van EnergyZero | Wijzig dit alleen als de dienst is verhuisd.
  energy_charts_endpoint:
    en: Energy-Charts address | Change it only if the service has moved.
    nl: Adres van Energy-Charts | Wijzig dit alleen als de dienst is verhuisd.
  price_origin:
    en: Integration or sensor | Where in Home Assistant the prices are.
    nl: Integratie of sensor | Waar in Home Assistant de prijzen staan.
  price_kind:
    en: What its prices include | Needed for a sensor that does not say, so that tax is not added
      twice.
    nl: Wat er in de prijzen zit | Nodig voor een sensor die dat niet meldt, zodat belasting niet
      dubbel telt.
  period:
    en: Period | Periods are named by their first day, and last until the next one.
    nl: Periode | Een periode heet naar haar eerste dag, en duurt tot de volgende.
  from:
    en: First day | These terms hold from midnight on this day.
    nl: Eerste dag | Deze voorwaarden gelden vanaf middernacht op deze dag.
  markup:
    en: Supplier's markup | Per kWh and before VAT, with any other fee per kWh. 0.0165 is 2 cents
      with 21% VAT.
    nl: Opslag van de leverancier | Per kWh en zonder btw, met eventuele andere kosten per kWh.
      0,0165 is 2 cent met 21% btw.
  energy_tax:
    en: Energy tax | Per kWh, before VAT.
    nl: Energiebelasting | Per kWh, zonder btw.
  vat:
    en: VAT | Charged on the spot price, the markup and the tax.
    nl: Btw | Geheven over de beursprijs, de opslag en de belasting.
  billing:
    en: Billing | With hourly billing, price differences within an hour earn nothing.
    nl: Afrekening | Bij afrekening per uur leveren prijsverschillen binnen een uur niets op.
  spot_multiplier:
    en: Factor on the spot price | 1, unless your contract multiplies the spot price.
    nl: Factor op de beursprijs | 1, tenzij je contract de beursprijs vermenigvuldigt.
  net_metering:
    en: Net metering | Export earns the full import price.
    nl: Salderen | Teruglevering levert de volle afnameprijs op.
  export_multiplier:
    en: Factor on the spot price for export | Used without net metering or a fixed rate.
    nl: Factor op de beursprijs bij teruglevering | Geldt zonder salderen of vast tarief.
  export_rate:
    en: Fixed export rate | Leave this empty if export follows the spot price, or with net metering.
    nl: Vast teruglevertarief | Laat dit leeg als teruglevering de beursprijs volgt, of bij salderen.
  export_fee:
    en: Export fee | Taken off each exported kWh. A bonus is a negative fee.
    nl: Terugleverkosten | Gaan af van elke teruggeleverde kWh. Een bonus is een negatief bedrag.
  delete:
    en: Delete this period | The period before it then lasts longer. Unless this one has already
      ended, the terms that later periods took over from it go too.
    nl: Deze periode verwijderen | De periode ervoor duurt dan langer. Is deze nog niet afgelopen,
      dan vervallen ook de voorwaarden die latere periodes ervan overnamen.
  capacity_kwh:
    en: Usable capacity | Energy stored between empty and full, for all batteries together.
    nl: Bruikbare capaciteit | Opgeslagen energie tussen leeg en vol, voor alle batterijen samen.
  charge_w:
    en: Highest charging power | On the AC side, for all batteries together.
    nl: Hoogste laadvermogen | Aan de wisselstroomkant, voor alle batterijen samen.
  discharge_w:
    en: Highest discharging power | On the AC side, for all batteries together. A HomeWizard group
      gives 800 W unless you unlocked more.
    nl: Hoogste ontlaadvermogen | Aan de wisselstroomkant, voor alle batterijen samen. Een HomeWizard-groep
      geeft 800 W, tenzij je meer hebt vrijgegeven.
  other_discharge_w:
    en: Highest discharging power | On the AC side, for all batteries together.
    nl: Hoogste ontlaadvermogen | Aan de wisselstroomkant, voor alle batterijen samen.
  allow_export:
    en: Allow discharging into the grid | Check first that your contract and connection allow
      it.
    nl: Ontladen naar het net toestaan | Controleer eerst of je contract en aansluiting dat toelaten.
  reserve_soc:
    en: Reserve | Ebbwatt does not discharge below this level.
    nl: Reserve | Ebbwatt ontlaadt niet onder dit niveau.
  wear_per_kwh:
    en: Wear | What each kWh discharged costs in battery life. The planner skips cycles that earn
      less, and the saving is net of it.
    nl: Slijtage | Wat elke ontladen kWh aan levensduur kost. De planner slaat cycli over die
      minder opleveren, en het gaat van de besparing af.
  standby_w:
    en: Standby draw | Constant draw that the battery's power sensor does not show. It counts
      against the saving.
    nl: Stand-byverbruik | Vast verbruik dat de vermogenssensor van de batterij niet toont. Het
      gaat van de besparing af.
  charge_efficiency:
    en: Charging efficiency | The share of the energy bought that is stored.
    nl: Laadrendement | Het deel van de gekochte energie dat wordt opgeslagen.
  discharge_efficiency:
    en: Discharging efficiency | The share of the stored energy that reaches the house.
    nl: Ontlaadrendement | Het deel van de opgeslagen energie dat het huis bereikt.
  learn_efficiency:
    en: Learn the efficiency | Correct the two figures above from the battery's energy counters.
      Turn this off to keep them as you entered them.
    nl: Het rendement leren | Stelt de twee getallen hierboven bij met de energietellers van de
      batterij. Zet dit uit om ze vast te zetten.
  min_soc:
    en: Lowest charge level | Where the battery stops discharging by itself.
    nl: Laagste laadniveau | Waar de batterij zelf stopt met ontladen.
  max_soc:
    en: Highest charge level | Where the battery stops charging by itself.
    nl: Hoogste laadniveau | Waar de batterij zelf stopt met laden.
  excluded:
    en: Loads to exclude | Power sensors, such as a car charger's. The battery does not discharge
      into them, and the forecast ignores them.
    nl: Uit te sluiten verbruikers | Vermogenssensoren, zoals die van een laadpaal. De batterij
      ontlaadt er niet in, en de voorspelling negeert ze.
  grid_present:
    en: Grid present | Only if your battery can supply the house in an outage. While this sensor
      is off, the reserve is released.
    nl: Net aanwezig | Alleen als je batterij het huis kan voeden bij een stroomstoring. Zolang
      deze sensor uit is, komt de reserve vrij.
  other_batteries:
    en: Other batteries | Only if another battery behind this meter steers itself. Pick its power
      sensor, positive when discharging, so that neither charges from the other.
    nl: Andere batterijen | Alleen als een andere batterij achter deze meter zichzelf stuurt. Kies
      haar vermogenssensor, positief bij ontladen, zodat de een niet uit de ander laadt.
  pause_minutes:
    en: Pause after a change by hand | How long Ebbwatt leaves the battery alone after someone
      sets its mode elsewhere. 0 means no pause.
    nl: Pauze na een handmatige wijziging | Hoe lang Ebbwatt de batterij met rust laat nadat iemand
      de modus elders instelt. 0 is geen pauze.
  safe_mode:
    en: Safe mode | Where the battery goes when Ebbwatt cannot decide, is switched off, or stops.
    nl: Veilige modus | Waar de batterij heen gaat als Ebbwatt niet kan beslissen, uit staat of
      stopt.
  import_limit_w:
    en: 'Import limit | Charging from the grid never takes import over this: your main fuse, or
      the quarter-hour peak that you pay for. Empty means no limit.'
    nl: 'Afnamegrens | Laden van het net brengt de afname nooit hierboven: je hoofdzekering, of
      de kwartierpiek waarvoor je betaalt. Leeg is geen grens.'
  heavy_load_w:
    en: Very heavy load | Above this load, the battery stands by.
    nl: Zeer zware belasting | Boven deze belasting gaat de batterij op stand-by.
  heavy_load_release:
    en: End of very heavy load | The battery resumes below this share of that load.
    nl: Einde van zeer zware belasting | De batterij gaat verder onder dit deel van die belasting.
  excluded_on_w:
    en: Excluded loads are on above | Less than this is taken for their standby draw.
    nl: Uitgesloten verbruikers staan aan boven | Minder dan dit geldt als hun sluipverbruik.
  min_mode_s:
    en: Minimum time between mode changes | Changes for safety, and your own, never wait.
    nl: Minimale tijd tussen moduswissels | Wissels voor de veiligheid, en die van jou, wachten
      nooit.
  stale_s:
    en: A reading is too old after | For a quick sensor. A slower one is given its own rhythm on top,
      which Ebbwatt learns.
    nl: Een meetwaarde is te oud na | Voor een snelle sensor. Een tragere krijgt zijn eigen ritme
      erbij, dat Ebbwatt leert.
  frozen_s:
    en: The meter is frozen after | How long it may repeat exactly one value.
    nl: De meter is bevroren na | Hoe lang hij precies één waarde mag herhalen.
  low_percentile:
    en: Low percentile | Prices up to this rank of the day are cheap.
    nl: Laag percentiel | Prijzen tot deze rang van de dag zijn goedkoop.
  high_percentile:
    en: High percentile | Prices above this rank of the day are expensive.
    nl: Hoog percentiel | Prijzen boven deze rang van de dag zijn duur.
  tax_per_kwh:
    en: Tax in the round-trip profit | Added to the day's highest and lowest spot price.
    nl: Belasting in de winst per cyclus | Komt bij de hoogste en de laagste beursprijs van de
      dag.
  round_trip_efficiency:
    en: Efficiency in the round-trip profit | Used by the tree alone.
    nl: Rendement in de winst per cyclus | Alleen de beslisboom gebruikt dit.
  min_profit:
    en: Minimum profit | At or below this round-trip profit, the tree does not buy.
    nl: Minimale winst | Bij deze winst per cyclus of minder koopt de beslisboom niet in.
  min_export_w:
    en: Minimum surplus | More export than this wakes the battery.
    nl: Minimaal overschot | Meer teruglevering dan dit wekt de batterij.
  full_soc:
    en: Full | From this level the tree stops charging.
    nl: Vol | Vanaf dit niveau stopt de beslisboom met laden.
  low_soc:
    en: Nearly empty | Below this level, a battery without prices stays on net zero.
    nl: Bijna leeg | Onder dit niveau blijft een batterij zonder prijzen op nul op de meter.
