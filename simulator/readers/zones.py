"""Bidding zones, as files and people name them."""

import re

from ebbwatt.core.feeds.zones import ZONES, find_zone

from ..errors import InputError
from .table import key

_ZONE_NAMES = {
    "AT": "(?<!luxemburg )(?<!luxembourg )(austria|osterreich|oesterreich)",
    "BE": "belgium|belgien",
    "CH": "switzerland|schweiz",
    "CZ": "czech republic|czechia|tschechien",
    "DE-LU": "germany(?! luxembourg austria)|deutschland(?! luxemburg osterreich)",
    "DK1": "(denmark|danemark) 1",
    "DK2": "(denmark|danemark) 2",
    "FR": "france|frankreich",
    "HU": "hungary|ungarn",
    "IT-NORD": "italy north|northern italy|italien nord|it north",
    "NL": "netherlands|niederlande|nederland",
    "NO2": "(norway|norwegen) 2",
    "PL": "poland|polen",
    "SE4": "(sweden|schweden) 4",
    "SI": "slovenia|slowenien",
}


def zone_code(name: str) -> str:
    """Return the code of a zone that is given by its code or its country."""
    for code, names in _ZONE_NAMES.items():
        if re.fullmatch(names, key(name)):
            return code
    try:
        return find_zone(name).code
    except ValueError as error:
        raise InputError(f"--zone: {error}") from None


def stated_zone(text: str) -> str | None:
    """Find the zone in a text such as BZN|NL, Auction (NL) or Niederlande [€/MWh]."""
    for code, names in _ZONE_NAMES.items():
        if re.search(rf"\b({names})\b", key(text)):
            return code
    marked = {key(name) for name in re.findall(r"(?:\(|BZN\W)([\w-]+)", text, re.IGNORECASE)}
    return next((code for code in ZONES if key(code) in marked | {key(text)}), None)
