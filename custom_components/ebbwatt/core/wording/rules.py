"""The reasons of the rule strategies."""

from .phrase import Phrase

PHRASES = {
    "self_consumption": Phrase(
        "Following the house",
        "Storing surplus and covering the house, whatever the price.",
        "Volgt het huis",
        "Slaat overschot op en dekt het huis, ongeacht de prijs.",
    ),
    "rule_1": Phrase(
        "Rule 1: very heavy load",
        "Rule 1: the house draws {load_w}, over the limit of {limit_w}.",
        "Regel 1: zeer zware belasting",
        "Regel 1: het huis vraagt {load_w}, meer dan de grens van {limit_w}.",
    ),
    "rule_2": Phrase(
        "Rule 2: solar surplus",
        "Rule 2: there is {export_w} of surplus, and room to store it.",
        "Regel 2: zonne-overschot",
        "Regel 2: er is {export_w} overschot, en ruimte om het op te slaan.",
    ),
    "rule_3_1": Phrase(
        "Rule 3.1: spread too small",
        "Rule 3.1: a round trip earns only {profit_price} per kWh today.",
        "Regel 3.1: prijsverschil te klein",
        "Regel 3.1: laden en ontladen levert vandaag maar {profit_price} per kWh op.",
    ),
    "rule_3_2": Phrase(
        "Rule 3.2: peak of a flat day",
        "Rule 3.2: the spread is small, but spot is {spot_price}, at or above {high_price}.",
        "Regel 3.2: piek van een vlakke dag",
        "Regel 3.2: het verschil is klein, maar de beursprijs is {spot_price}, minstens "
        "{high_price}.",
    ),
    "rule_4": Phrase(
        "Rule 4: expensive",
        "Rule 4: spot is {spot_price}, above the high threshold of {high_price}.",
        "Regel 4: duur",
        "Regel 4: de beursprijs is {spot_price}, boven de hoge drempel van {high_price}.",
    ),
    "rule_5": Phrase(
        "Rule 5: cheap, but full",
        "Rule 5: power is cheap, but the battery is already at {soc}.",
        "Regel 5: goedkoop, maar vol",
        "Regel 5: stroom is goedkoop, maar de batterij is al {soc} vol.",
    ),
    "rule_6": Phrase(
        "Rule 6: cheap",
        "Rule 6: spot is {spot_price}, at or below the low threshold of {low_price}.",
        "Regel 6: goedkoop",
        "Regel 6: de beursprijs is {spot_price}, op of onder de lage drempel van {low_price}.",
    ),
    "rule_7": Phrase(
        "Rule 7: middle zone",
        "Rule 7: spot is {spot_price}, between {low_price} and {high_price}.",
        "Regel 7: middenzone",
        "Regel 7: de beursprijs is {spot_price}, tussen {low_price} en {high_price}.",
    ),
    "rule_8_1": Phrase(
        "Rule 8.1: no price, nearly empty",
        "Rule 8.1: there is no price, and at {soc} the battery stays awake.",
        "Regel 8.1: geen prijs, bijna leeg",
        "Regel 8.1: er is geen prijs, en bij {soc} blijft de batterij actief.",
    ),
    "rule_8_2": Phrase(
        "Rule 8.2: no price",
        "Rule 8.2: there is no price, so the battery keeps its {soc}.",
        "Regel 8.2: geen prijs",
        "Regel 8.2: er is geen prijs, dus de batterij houdt haar {soc} vast.",
    ),
}
