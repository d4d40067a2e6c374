"""The reasons of the guards and of the safe mode."""

from .phrase import Phrase

PHRASES = {
    "heavy_load": Phrase(
        "Very heavy load",
        "Staying out of the way: the house went over {limit_w}.",
        "Zeer zware belasting",
        "Blijft uit de weg: het huis ging over {limit_w}.",
    ),
    "excluded_load": Phrase(
        "Excluded load is on",
        "Not discharging while the excluded load draws {load_w}.",
        "Uitgesloten verbruiker staat aan",
        "Ontlaadt niet zolang de uitgesloten verbruiker {load_w} vraagt.",
    ),
    "import_limit": Phrase(
        "Import limit",
        "Holding back on charging, to keep import under {limit_w}.",
        "Afnamegrens",
        "Laadt minder of niet, om de afname onder {limit_w} te houden.",
    ),
    "minimum_time": Phrase(
        "Just changed",
        "The mode has just changed, and stays until {until_time}.",
        "Net gewisseld",
        "De modus is net gewisseld, en blijft staan tot {until_time}.",
    ),
    "full": Phrase(
        "Full",
        "The battery is full, and keeps its charge.",
        "Vol",
        "De batterij is vol, en houdt haar lading vast.",
    ),
    "empty": Phrase(
        "At the reserve",
        "Not discharging: the battery has reached its floor of {floor_soc}.",
        "Op de reserve",
        "Ontlaadt niet: de batterij staat op haar ondergrens van {floor_soc}.",
    ),
    "hold": Phrase(
        "Held by you",
        "Holding the mode that you chose.",
        "Door jou vastgezet",
        "Houdt de modus vast die jij koos.",
    ),
    "no_battery": Phrase(
        "No battery",
        "There is no battery to steer.",
        "Geen batterij",
        "Er is geen batterij om te sturen.",
    ),
    "no_prices": Phrase(
        "No price",
        "Safe mode: there is no price for now.",
        "Geen prijs",
        "Veilige modus: er is geen prijs voor dit moment.",
    ),
    "strategy_failed": Phrase(
        "Strategy failed",
        "Safe mode: the strategy failed.",
        "Strategie mislukt",
        "Veilige modus: de strategie gaf een fout.",
    ),
    "meter_missing": Phrase(
        "No meter reading",
        "Safe mode: the grid meter gives no reading.",
        "Geen meterstand",
        "Veilige modus: de netmeter geeft geen waarde.",
    ),
    "meter_stale": Phrase(
        "Old meter reading",
        "Safe mode: the grid meter's last reading is too old.",
        "Oude meterstand",
        "Veilige modus: de laatste waarde van de netmeter is te oud.",
    ),
    "meter_frozen": Phrase(
        "Meter frozen",
        "Safe mode: the grid meter keeps repeating one value.",
        "Meter bevroren",
        "Veilige modus: de netmeter blijft één waarde herhalen.",
    ),
    "meter_impossible": Phrase(
        "Impossible meter reading",
        "Safe mode: the grid meter's reading cannot be true.",
        "Onmogelijke meterstand",
        "Veilige modus: de waarde van de netmeter kan niet kloppen.",
    ),
    "battery_missing": Phrase(
        "No battery reading",
        "Safe mode: the battery gives no charge level or power.",
        "Geen batterijwaarde",
        "Veilige modus: de batterij geeft geen laadniveau of vermogen.",
    ),
    "battery_frozen": Phrase(
        "Charge level frozen",
        "Safe mode: the charge level stands still while power flows.",
        "Laadniveau bevroren",
        "Veilige modus: het laadniveau staat stil terwijl er stroom loopt.",
    ),
    "battery_impossible": Phrase(
        "Impossible battery reading",
        "Safe mode: the battery's reading cannot be true.",
        "Onmogelijke batterijwaarde",
        "Veilige modus: de waarde van de batterij kan niet kloppen.",
    ),
}
