"""The bidding zones, and what each service calls them."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

MARKET_TIME = ZoneInfo("Europe/Brussels")
"""Market days run from midnight to midnight on this clock, in every zone."""
PUBLICATION_HOUR = 13
"""Tomorrow's prices are normally out by this hour of market time."""


@dataclass(frozen=True, slots=True)
class Zone:
    """A bidding zone. A service's name for it is None where that service does not offer it."""

    code: str
    eic: str
    nord_pool: str | None = None
    energy_charts: str | None = None
    energyzero: bool = False


# Energy-Charts is named only for the zones that it publishes under CC BY 4.0.
ZONES = {
    zone.code: zone
    for zone in (
        Zone("AL", "10YAL-KESH-----5"),
        Zone("AT", "10YAT-APG------L", "AT", "AT"),
        Zone("BE", "10YBE----------2", "BE", "BE"),
        Zone("BG", "10YCA-BULGARIA-R", "BG"),
        Zone("CH", "10YCH-SWISSGRIDZ", None, "CH"),
        Zone("CZ", "10YCZ-CEPS-----N", None, "CZ"),
        Zone("DE-LU", "10Y1001A1001A82H", "GER", "DE-LU"),
        Zone("DK1", "10YDK-1--------W", "DK1", "DK1"),
        Zone("DK2", "10YDK-2--------M", "DK2", "DK2"),
        Zone("EE", "10Y1001A1001A39I", "EE"),
        Zone("ES", "10YES-REE------0"),
        Zone("FI", "10YFI-1--------U", "FI"),
        Zone("FR", "10YFR-RTE------C", "FR", "FR"),
        Zone("GR", "10YGR-HTSO-----Y"),
        Zone("HR", "10YHR-HEP------M"),
        Zone("HU", "10YHU-MAVIR----U", None, "HU"),
        Zone("IE-SEM", "10Y1001A1001A59C"),
        Zone("IT-CALA", "10Y1001C--00096J"),
        Zone("IT-CNOR", "10Y1001A1001A70O"),
        Zone("IT-CSUD", "10Y1001A1001A71M"),
        Zone("IT-NORD", "10Y1001A1001A73I", None, "IT-North"),
        Zone("IT-SARD", "10Y1001A1001A74G"),
        Zone("IT-SICI", "10Y1001A1001A75E"),
        Zone("IT-SUD", "10Y1001A1001A788"),
        Zone("LT", "10YLT-1001A0008Q", "LT"),
        Zone("LV", "10YLV-1001A00074", "LV"),
        Zone("ME", "10YCS-CG-TSO---S"),
        Zone("MK", "10YMK-MEPSO----8"),
        Zone("NL", "10YNL----------L", "NL", "NL", energyzero=True),
        Zone("NO1", "10YNO-1--------2", "NO1"),
        Zone("NO2", "10YNO-2--------T", "NO2", "NO2"),
        Zone("NO3", "10YNO-3--------J", "NO3"),
        Zone("NO4", "10YNO-4--------9", "NO4"),
        Zone("NO5", "10Y1001A1001A48H", "NO5"),
        Zone("PL", "10YPL-AREA-----S", "PL", "PL"),
        Zone("PT", "10YPT-REN------W"),
        Zone("RO", "10YRO-TEL------P", "TEL"),
        Zone("RS", "10YCS-SERBIATSOV"),
        Zone("SE1", "10Y1001A1001A44P", "SE1"),
        Zone("SE2", "10Y1001A1001A45N", "SE2"),
        Zone("SE3", "10Y1001A1001A46L", "SE3"),
        Zone("SE4", "10Y1001A1001A47J", "SE4", "SE4"),
        Zone("SI", "10YSI-ELES-----O", None, "SI"),
        Zone("SK", "10YSK-SEPS-----K"),
        Zone("XK", "10Y1001C--00100H"),
    )
}

# Where a country has several zones, this is the one in which most of its people live.
_COUNTRIES = {
    "DE": "DE-LU",
    "LU": "DE-LU",
    "DK": "DK1",
    "IE": "IE-SEM",
    "IT": "IT-NORD",
    "NO": "NO1",
    "SE": "SE3",
}


def default_zone(country: str | None) -> Zone | None:
    """Suggest a zone for a two-letter country code."""
    code = (country or "").upper()
    return ZONES.get(_COUNTRIES.get(code, code))


def find_zone(name: str) -> Zone:
    """Look a zone up by its code, however it is spelled, or by its EIC code."""
    wanted = _plain(name)
    for zone in ZONES.values():
        if wanted in (_plain(zone.code), _plain(zone.eic)):
            return zone
    close = [code for code in ZONES if wanted and wanted in (code[:2], code.split("-")[-1])]
    raise ValueError(f"{name!r} is not a bidding zone. Choose from: {', '.join(close or ZONES)}.")


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name)).upper()
