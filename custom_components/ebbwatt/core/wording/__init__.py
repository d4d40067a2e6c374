"""Codes with numbers into sentences, for the edges. The texts are written in words/*.yaml."""

from collections.abc import Mapping
from datetime import UTC, datetime, tzinfo
from functools import cache
from string import Formatter

from ..model import Reason
from ..report.finding import Detail, Finding
from ..series import DAY_S, HOUR_S
from .catalog import BATTERY_REASONS, CATALOG, HYDROGEN_REASONS, LANGUAGES
from .notation import STYLES, UNITS

__all__ = ["BATTERY_REASONS", "HYDROGEN_REASONS", "LANGUAGES", "PHRASES", "Wording", "describe"]

PHRASES = (*BATTERY_REASONS, *HYDROGEN_REASONS)
"""Every reason's code."""

_NOTATIONS = UNITS | STYLES
_CLOCKS = {"time": "%H:%M", "moment": "%Y-%m-%d %H:%M"}
_DUTCH_MARKS = str.maketrans(".,", ",.")


class Wording:
    """Writes for one reader: in English unless Dutch is asked for."""

    def __init__(self, language: str = "en", zone: tzinfo = UTC, currency: str = "") -> None:
        """Without a currency, prices are bare numbers."""
        self.language, self.zone, self.currency = language, zone, currency
        self._is_dutch = language.lower().startswith("nl")

    def fill(self, code: str, details: Mapping[str, Detail]) -> str:
        """Return a text, with each number written in the unit that its name ends in."""
        text = ""
        for literal, name, notation in _pieces(CATALOG[code][self._is_dutch]):
            text += literal
            if name:
                text += self.currency if name == "currency" else self._show(details[name], notation)
        return text

    def say(self, code: str, /, **details: Detail) -> str:
        """Return a text, given its details by name."""
        return self.fill(code, details)

    def tell(self, finding: Finding) -> str:
        """Return what a replay found, in words."""
        return self.fill(finding.code, finding.details)

    def knows(self, code: str) -> bool:
        """Tell whether there is a text for a code."""
        return code in CATALOG

    def write(self, value: float | None, notation: str) -> str:
        """Write a number in a unit or a style, or by one of Python's format specifications."""
        if value is None:
            return "-"
        if notation == "price":
            return self._price(value)
        if notation in _NOTATIONS:
            return self._marks(_NOTATIONS[notation](value))
        if notation in _CLOCKS:
            return datetime.fromtimestamp(value, self.zone).strftime(_CLOCKS[notation])
        if notation == "money":
            return f"{self.currency} {self.write(value, 'whole')}".lstrip()
        if notation == "s":
            return self._duration(value)
        if f"count.{notation}.one" in CATALOG:
            count = STYLES["tenths"](value).removesuffix(".0")
            form = "one" if count == "1" else "many"
            return self.say(f"count.{notation}.{form}", count=self._marks(count))
        return self._marks(format(value, notation))

    def _show(self, detail: Detail, notation: str) -> str:
        if isinstance(detail, (float, int)):
            return self.write(detail, notation)
        if isinstance(detail, Finding):
            return self.tell(detail)
        if isinstance(detail, tuple):
            return notation.join(self._show(part, "g") for part in detail)
        return str(detail)

    def _marks(self, number: str) -> str:
        return number.translate(_DUTCH_MARKS) if self._is_dutch else number

    def _price(self, value: float) -> str:
        number = self._marks(f"{value:.3f}")
        if self.currency == "EUR":
            return f"€{number}".replace("€-", "-€")
        return f"{number} {self.currency}".rstrip()

    def _duration(self, seconds: float) -> str:
        if seconds >= 2 * DAY_S:
            return self.write(seconds / DAY_S, "days")
        if seconds >= HOUR_S:
            return self.write(seconds / HOUR_S, "hours")
        return self.write(seconds / 60, "minutes")


def describe(reason: Reason, zone: tzinfo, language: str = "en", currency: str = "") -> str:
    """Return a reason as a sentence."""
    return Wording(language, zone, currency).fill(f"reason.{reason.code}", reason.numbers)


@cache
def _pieces(text: str) -> list[tuple[str, str | None, str]]:
    """Split a text into its literal parts, each with the name and the notation that follow it."""
    return [
        (literal, name, notation or _unit(name or ""))
        for literal, name, notation, _ in Formatter().parse(text)
    ]


def _unit(name: str) -> str:
    unit = name.rpartition("_")[2]
    known = unit in (*UNITS, *_CLOCKS, "price", "money", "s") or f"count.{unit}.one" in CATALOG
    return unit if known else "g"
