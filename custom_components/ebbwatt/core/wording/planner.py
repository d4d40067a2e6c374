"""The reasons of the planner and the optimum."""

from .phrase import Phrase

PHRASES = {
    "optimum": Phrase(
        "Best in hindsight",
        "The best choice, with every price and load known in advance.",
        "Achteraf het beste",
        "De beste keuze, als elke prijs en elk verbruik vooraf bekend was.",
    ),
    "plan_charge": Phrase(
        "Charging",
        "Charging: a kWh costs {cost_price} now, losses included, and is worth {worth_price} "
        "later.",
        "Laden",
        "Laden: een kWh kost nu {cost_price}, inclusief verliezen, en is later {worth_price} "
        "waard.",
    ),
    "plan_charge_for_peak": Phrase(
        "Charging for a peak",
        "Charging: a kWh costs {cost_price} now, losses included, and is worth {worth_price} "
        "later. The grid costs {peak_price} at {peak_time}.",
        "Laden voor een piek",
        "Laden: een kWh kost nu {cost_price}, inclusief verliezen, en is later {worth_price} "
        "waard. Netstroom kost {peak_price} om {peak_time}.",
    ),
    "plan_keep": Phrase(
        "Saving it for later",
        "Holding: stored energy is worth {worth_price} later, and the grid costs {import_price} "
        "now.",
        "Bewaren voor later",
        "Bewaren: opgeslagen energie is later {worth_price} waard, en netstroom kost nu "
        "{import_price}.",
    ),
    "plan_keep_for_peak": Phrase(
        "Saving it for a peak",
        "Holding: stored energy is worth {worth_price}. The grid costs {import_price} now, and "
        "{peak_price} at {peak_time}.",
        "Bewaren voor een piek",
        "Bewaren: opgeslagen energie is {worth_price} waard. Netstroom kost nu {import_price}, en "
        "{peak_price} om {peak_time}.",
    ),
    "plan_cover": Phrase(
        "Covering the house",
        "Covering the house: the grid costs {import_price} now, and stored energy is worth only "
        "{worth_price} later.",
        "Dekt het huis",
        "Dekt het huis: netstroom kost nu {import_price}, en opgeslagen energie is later maar "
        "{worth_price} waard.",
    ),
    "plan_store": Phrase(
        "Storing surplus",
        "Storing surplus: export earns {export_price} now, so a stored kWh costs {cost_price}, "
        "losses included. It is worth {worth_price} later.",
        "Slaat overschot op",
        "Slaat overschot op: terugleveren brengt nu {export_price} op, dus een opgeslagen kWh kost "
        "{cost_price}, inclusief verliezen. Die is later {worth_price} waard.",
    ),
    "plan_feed_in": Phrase(
        "Exporting surplus",
        "Exporting surplus: export earns {export_price} now, so a stored kWh would cost "
        "{cost_price}, losses included. Storing it now is worth only {worth_price}.",
        "Levert overschot terug",
        "Levert overschot terug: dat brengt nu {export_price} op, dus een opgeslagen kWh zou "
        "{cost_price} kosten, inclusief verliezen. Nu opslaan is maar {worth_price} waard.",
    ),
    "plan_export": Phrase(
        "Selling stored energy",
        "Selling: export earns {export_price} now, and stored energy is worth only {worth_price} "
        "later.",
        "Verkoopt opgeslagen energie",
        "Verkopen: terugleveren brengt nu {export_price} op, en opgeslagen energie is later maar "
        "{worth_price} waard.",
    ),
    "plan_full": Phrase(
        "Full, and waiting",
        "Full, and waiting: the grid costs {import_price} now, and export earns {export_price}.",
        "Vol, en wacht",
        "Vol, en wacht: netstroom kost nu {import_price}, en terugleveren brengt {export_price} "
        "op.",
    ),
    "plan_empty": Phrase(
        "Waiting to charge",
        "Waiting to charge: a kWh would cost {cost_price}, losses included, and storing it now is "
        "worth only {worth_price}.",
        "Wacht met laden",
        "Wacht met laden: een kWh zou {cost_price} kosten, inclusief verliezen, en nu opslaan is "
        "maar {worth_price} waard.",
    ),
    "plan_close_call": Phrase(
        "Close call",
        "Close call: no other mode is expected to gain enough. Stored energy is worth "
        "{worth_price}, the grid costs {import_price}, and export earns {export_price}.",
        "Weinig verschil",
        "Weinig verschil: geen andere modus levert naar verwachting genoeg op. Opgeslagen energie "
        "is {worth_price} waard, netstroom kost {import_price} en terugleveren brengt "
        "{export_price} op.",
    ),
}
