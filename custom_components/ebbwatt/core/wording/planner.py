"""The reasons of the planner and the optimum."""

from .phrase import Phrase

PHRASES = {
    "optimum": Phrase(
        "Best in hindsight",
        "The best choice, with every price and load known in advance.",
        "Achteraf het beste",
        "De beste keuze, als elke prijs en elk verbruik vooraf bekend was.",
    ),
    "planned": Phrase(
        "Planned",
        "This mode has the lowest expected cost.",
        "Gepland",
        "Deze modus heeft de laagste verwachte kosten.",
    ),
}
