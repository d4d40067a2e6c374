"""Names for zones, sources and their failures, where a translation file cannot reach.

A repair's placeholders are never translated, and a zone's code is no valid translation key.
"""

from collections.abc import Iterable, Mapping

from ..core.feeds.zones import ZONES
from ..core.wording import is_dutch
from .settings import SourceName

_SOURCES = {
    SourceName.ENTSOE: "ENTSO-E",
    SourceName.ENERGYZERO: "EnergyZero",
    SourceName.ENERGY_CHARTS: "Energy-Charts",
    SourceName.HOME_ASSISTANT: "Home Assistant",
}
_FAILURES = {
    "not_published": ("has not published this day", "heeft deze dag niet gepubliceerd"),
    "incomplete": ("has gaps in this day", "heeft gaten in deze dag"),
    "outage": ("cannot be reached", "is niet bereikbaar"),
    "banned": ("has had too many requests", "heeft te veel verzoeken gehad"),
    "token_refused": ("refuses the token", "weigert het token"),
    "rejected": ("refuses the request", "weigert het verzoek"),
    "malformed": ("gives an unusable answer", "geeft een onbruikbaar antwoord"),
    "currency": ("uses another currency", "gebruikt een andere valuta"),
    "origin_missing": ("no longer has the chosen source", "heeft de gekozen bron niet meer"),
    None: ("has no price yet", "heeft nog geen prijs"),
}
# Only those that differ from the English.
_DUTCH_ZONES = {
    "AL": "Albanië",
    "AT": "Oostenrijk",
    "BE": "België",
    "BG": "Bulgarije",
    "CH": "Zwitserland",
    "CZ": "Tsjechië",
    "DE-LU": "Duitsland en Luxemburg",
    "DK1": "Denemarken, west",
    "DK2": "Denemarken, oost",
    "EE": "Estland",
    "ES": "Spanje",
    "FR": "Frankrijk",
    "GR": "Griekenland",
    "HR": "Kroatië",
    "HU": "Hongarije",
    "IE-SEM": "Ierland en Noord-Ierland",
    "IT-CALA": "Italië, Calabrië",
    "IT-CNOR": "Italië, midden-noord",
    "IT-CSUD": "Italië, midden-zuid",
    "IT-NORD": "Italië, noord",
    "IT-SARD": "Italië, Sardinië",
    "IT-SICI": "Italië, Sicilië",
    "IT-SUD": "Italië, zuid",
    "LT": "Litouwen",
    "LV": "Letland",
    "MK": "Noord-Macedonië",
    "NL": "Nederland",
    "NO1": "Noorwegen, zuidoost",
    "NO2": "Noorwegen, zuidwest",
    "NO3": "Noorwegen, midden",
    "NO4": "Noorwegen, noord",
    "NO5": "Noorwegen, west",
    "PL": "Polen",
    "RO": "Roemenië",
    "RS": "Servië",
    "SE1": "Zweden, Luleå",
    "SE2": "Zweden, Sundsvall",
    "SE3": "Zweden, Stockholm",
    "SE4": "Zweden, Malmö",
    "SI": "Slovenië",
    "SK": "Slowakije",
}


def zone_labels(language: str) -> dict[str, str]:
    """Return each zone's name and code, by its code."""
    names = _DUTCH_ZONES if is_dutch(language) else {}
    return {code: f"{names.get(code, zone.name)} ({code})" for code, zone in ZONES.items()}


def describe_failures(
    sources: Iterable[SourceName], errors: Mapping[SourceName, str], language: str
) -> str:
    """Say of each source why it gives no price."""
    column = int(is_dutch(language))
    return "; ".join(f"{_SOURCES[name]} {_FAILURES[errors.get(name)][column]}" for name in sources)
