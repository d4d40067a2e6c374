"""Reasons in words, for the edges. The controller itself deals only in codes and numbers."""

from datetime import datetime, tzinfo

from ..model import Reason
from . import guards, hydrogen, planner, rules
from .phrase import Phrase

LANGUAGES = ("en", "nl")
PHRASES: dict[str, Phrase] = {
    **rules.PHRASES,
    **planner.PHRASES,
    **guards.PHRASES,
    **hydrogen.PHRASES,
}


def is_dutch(language: str) -> bool:
    """Tell whether a language tag asks for Dutch. Every other one gets English."""
    return language.lower().startswith("nl")


def describe(reason: Reason, zone: tzinfo, language: str = "en", currency: str = "") -> str:
    """Return a reason as a sentence, in English unless Dutch is asked for.

    Prices are bare numbers, unless a currency is given.
    """
    phrase, dutch = PHRASES[reason.code], is_dutch(language)
    numbers = {name: _format(name, value, zone, currency) for name, value in reason.numbers.items()}
    if dutch:
        return phrase.nl.format_map(
            {name: text.replace(".", ",") for name, text in numbers.items()}
        )
    return phrase.en.format_map(numbers)


def _format(name: str, value: float, zone: tzinfo, currency: str) -> str:
    """Write a number in the unit that its name ends in."""
    unit = name.rpartition("_")[2]
    if unit == "time":
        return datetime.fromtimestamp(value, zone).strftime("%H:%M")
    if unit == "soc":
        return f"{value:.0%}"
    if unit == "w":
        if abs(value) >= 1e6:
            return f"{value / 1e6:.2f} MW"
        return f"{value / 1e3:.1f} kW" if abs(value) >= 1e3 else f"{value:.0f} W"
    if unit == "kg":
        return f"{value:.1f} kg"
    return _price(value, currency) if unit == "price" else f"{value:g}"


def _price(value: float, currency: str) -> str:
    if currency == "EUR":
        return f"€{value:.3f}".replace("€-", "-€")
    return f"{value:.3f} {currency}".rstrip()
