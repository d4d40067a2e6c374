"""The reasons of the hydrogen equipment, and of the battery beside it."""

from .phrase import Phrase

PHRASES = {
    "cheap_surplus": Phrase(
        "Using surplus",
        "Surplus sells for {power_price} per kWh, below the break-even of {break_even_price}.",
        "Gebruikt overschot",
        "Overschot levert {power_price} per kWh op, minder dan het omslagpunt van "
        "{break_even_price}.",
    ),
    "cheap_power": Phrase(
        "Buying cheap power",
        "Power costs {power_price} per kWh, below the break-even of {break_even_price}.",
        "Koopt goedkope stroom",
        "Stroom kost {power_price} per kWh, minder dan het omslagpunt van {break_even_price}.",
    ),
    "topping_up": Phrase(
        "Topping up the surplus",
        "Surplus and grid power together cost {power_price} per kWh, below the break-even of "
        "{break_even_price}.",
        "Vult het overschot aan",
        "Overschot en netstroom kosten samen {power_price} per kWh, minder dan het omslagpunt "
        "van {break_even_price}.",
    ),
    "unsold_surplus": Phrase(
        "Using power that cannot be sold",
        "Using surplus that the grid cannot take.",
        "Gebruikt onverkoopbare stroom",
        "Gebruikt overschot dat het net niet kan opnemen.",
    ),
    "power_too_dear": Phrase(
        "Power is too dear",
        "Power is worth {power_price} per kWh, and hydrogen pays only below {break_even_price}.",
        "Stroom is te duur",
        "Stroom is {power_price} per kWh waard, en waterstof loont pas onder {break_even_price}.",
    ),
    "no_surplus": Phrase(
        "No surplus",
        "No surplus is left for it.",
        "Geen overschot",
        "Er blijft geen overschot voor over.",
    ),
    "below_minimum": Phrase(
        "Below its minimum",
        "It cannot run below {least_w}, which is more than is called for.",
        "Onder het minimum",
        "Kan niet onder {least_w} draaien, en dat is meer dan gevraagd.",
    ),
    "hydrogen_no_price": Phrase(
        "No price",
        "Stopped: there is no price to weigh hydrogen against.",
        "Geen prijs",
        "Gestopt: er is geen prijs om waterstof tegen af te wegen.",
    ),
    "reference_make": Phrase(
        "Making hydrogen",
        "Following the surplus. Spot is {spot_price}; selling begins above {limit_price}.",
        "Maakt waterstof",
        "Volgt het overschot. De beursprijs is {spot_price}; verkoop begint boven {limit_price}.",
    ),
    "reference_sell": Phrase(
        "Selling power",
        "Taking no more power: spot is {spot_price}, above {limit_price}.",
        "Verkoopt stroom",
        "Neemt niet meer stroom af: de beursprijs is {spot_price}, boven {limit_price}.",
    ),
    "reference_unused": Phrase(
        "Not in this strategy",
        "This strategy runs only solid oxide electrolysers.",
        "Niet in deze strategie",
        "Deze strategie gebruikt alleen vaste-oxide-elektrolysers.",
    ),
    "ramping": Phrase(
        "Ramping",
        "Changing its power as fast as it may.",
        "Regelt bij",
        "Verandert het vermogen zo snel als mag.",
    ),
    "minimum_run": Phrase(
        "Just started",
        "Running on until its minimum run time is over.",
        "Net gestart",
        "Draait door tot de minimale looptijd voorbij is.",
    ),
    "minimum_rest": Phrase(
        "Just stopped",
        "Waiting until its minimum rest time is over.",
        "Net gestopt",
        "Wacht tot de minimale rusttijd voorbij is.",
    ),
    "no_starts_left": Phrase(
        "No starts left",
        "It has started as often as it may in 24 hours.",
        "Geen starts meer",
        "Is zo vaak gestart als in 24 uur mag.",
    ),
    "connection_full": Phrase(
        "Connection limit",
        "Held back: the grid cannot bring more power.",
        "Grens van de aansluiting",
        "Teruggehouden: het net kan niet meer vermogen leveren.",
    ),
    "tank_full": Phrase(
        "Tank full", "Stopped: the tank is full.", "Tank vol", "Gestopt: de tank is vol."
    ),
    "tank_nearly_full": Phrase(
        "Tank nearly full",
        "Held back: the tank has little room left.",
        "Tank bijna vol",
        "Teruggehouden: er is weinig ruimte meer in de tank.",
    ),
    "tank_reserve": Phrase(
        "At the reserve",
        "Stopped: the last {reserve_kg} is kept for an outage.",
        "Op de reserve",
        "Gestopt: de laatste {reserve_kg} blijft bewaard voor een stroomstoring.",
    ),
    "tank_empty": Phrase(
        "Tank empty", "Stopped: the tank is empty.", "Tank leeg", "Gestopt: de tank is leeg."
    ),
    "no_tank": Phrase(
        "No tank",
        "A fuel cell runs only once a tank is added.",
        "Geen tank",
        "Een brandstofcel draait pas als er een tank is toegevoegd.",
    ),
    "dear_power": Phrase(
        "Power is dear",
        "Power is worth {power_price} per kWh, above the break-even of {break_even_price}.",
        "Stroom is duur",
        "Stroom is {power_price} per kWh waard, meer dan het omslagpunt van {break_even_price}.",
    ),
    "hydrogen_too_dear": Phrase(
        "Keeping the hydrogen",
        "Power costs {power_price} per kWh, and the fuel cell pays only above {break_even_price}.",
        "Bewaart de waterstof",
        "Stroom kost {power_price} per kWh, en de brandstofcel loont pas boven {break_even_price}.",
    ),
    "not_needed": Phrase(
        "Not needed",
        "The load is already covered.",
        "Niet nodig",
        "Het verbruik is al gedekt.",
    ),
    "outage_supply": Phrase(
        "Outage",
        "The grid is down, so it supplies the site.",
        "Stroomstoring",
        "Het net is uitgevallen, dus dit voedt de locatie.",
    ),
    "outage_critical": Phrase(
        "Outage, critical load only",
        "The grid is down, and the reserve is kept for critical load.",
        "Stroomstoring, alleen kritiek verbruik",
        "Het net is uitgevallen, en de reserve is voor kritiek verbruik.",
    ),
    "outage_stop": Phrase(
        "Stopped for an outage",
        "Stopped: the grid is down.",
        "Gestopt door stroomstoring",
        "Gestopt: het net is uitgevallen.",
    ),
    "electrolyser_first": Phrase(
        "An electrolyser is on",
        "Stopped while an electrolyser runs, so as not to feed it.",
        "Een elektrolyser staat aan",
        "Gestopt zolang een elektrolyser draait, om die niet te voeden.",
    ),
    "fuel_cell_on": Phrase(
        "A fuel cell is on",
        "Stopped while a fuel cell runs, so as not to be fed by it.",
        "Een brandstofcel staat aan",
        "Gestopt zolang een brandstofcel draait, om er niet door gevoed te worden.",
    ),
    "electrolyser_on": Phrase(
        "An electrolyser is on",
        "Not discharging while an electrolyser runs, so as not to feed it.",
        "Een elektrolyser staat aan",
        "Ontlaadt niet zolang een elektrolyser draait, om die niet te voeden.",
    ),
    "stopped_elsewhere": Phrase(
        "Stopped by something else",
        "Left alone for now: it was switched off by something else.",
        "Door iets anders gestopt",
        "Voorlopig met rust gelaten: iets anders heeft het uitgezet.",
    ),
    "just_loaded": Phrase(
        "Starting up",
        "Waiting a moment: Ebbwatt has just started.",
        "Start op",
        "Wacht even: Ebbwatt is net gestart.",
    ),
    "battery_would_feed": Phrase(
        "The battery would feed it",
        "Stopped: the battery is in a mode in which it would feed an electrolyser.",
        "De batterij zou voeden",
        "Gestopt: de batterij staat in een modus waarin zij een elektrolyser zou voeden.",
    ),
    "hydrogen_off": Phrase(
        "Control is off",
        "Not steered: control is off.",
        "Sturing staat uit",
        "Niet gestuurd: de sturing staat uit.",
    ),
    "machine_reading_lost": Phrase(
        "Power reading lost",
        "Stopped: the power of an electrolyser or fuel cell is not known.",
        "Vermogensmeting weg",
        "Gestopt: het vermogen van een elektrolyser of brandstofcel is niet bekend.",
    ),
    "tank_reading_lost": Phrase(
        "Tank reading lost",
        "Stopped: the level of the tank is not known.",
        "Tankmeting weg",
        "Gestopt: het peil van de tank is niet bekend.",
    ),
    "house_reading_lost": Phrase(
        "Site reading lost",
        "Stopped: the readings of the meter or the battery cannot be used.",
        "Meting van de locatie weg",
        "Gestopt: de metingen van de meter of de batterij zijn niet bruikbaar.",
    ),
}
