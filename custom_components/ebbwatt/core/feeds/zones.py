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
    name: str
    eic: str
    nord_pool: str | None = None
    energy_charts: str | None = None
    energyzero: bool = False


# Energy-Charts is named only for the zones that it publishes under CC BY 4.0.
ZONES = {
    zone.code: zone
    for zone in (
        Zone("AL", "Albania", "10YAL-KESH-----5"),
        Zone("AT", "Austria", "10YAT-APG------L", "AT", "AT"),
        Zone("BE", "Belgium", "10YBE----------2", "BE", "BE"),
        Zone("BG", "Bulgaria", "10YCA-BULGARIA-R", "BG"),
        Zone("CH", "Switzerland", "10YCH-SWISSGRIDZ", None, "CH"),
        Zone("CZ", "Czechia", "10YCZ-CEPS-----N", None, "CZ"),
        Zone("DE-LU", "Germany and Luxembourg", "10Y1001A1001A82H", "GER", "DE-LU"),
        Zone("DK1", "Denmark, west", "10YDK-1--------W", "DK1", "DK1"),
        Zone("DK2", "Denmark, east", "10YDK-2--------M", "DK2", "DK2"),
        Zone("EE", "Estonia", "10Y1001A1001A39I", "EE"),
        Zone("ES", "Spain", "10YES-REE------0"),
        Zone("FI", "Finland", "10YFI-1--------U", "FI"),
        Zone("FR", "France", "10YFR-RTE------C", "FR", "FR"),
        Zone("GR", "Greece", "10YGR-HTSO-----Y"),
        Zone("HR", "Croatia", "10YHR-HEP------M"),
        Zone("HU", "Hungary", "10YHU-MAVIR----U", None, "HU"),
        Zone("IE-SEM", "Ireland and Northern Ireland", "10Y1001A1001A59C"),
        Zone("IT-CALA", "Italy, Calabria", "10Y1001C--00096J"),
        Zone("IT-CNOR", "Italy, centre-north", "10Y1001A1001A70O"),
        Zone("IT-CSUD", "Italy, centre-south", "10Y1001A1001A71M"),
        Zone("IT-NORD", "Italy, north", "10Y1001A1001A73I", None, "IT-North"),
        Zone("IT-SARD", "Italy, Sardinia", "10Y1001A1001A74G"),
        Zone("IT-SICI", "Italy, Sicily", "10Y1001A1001A75E"),
        Zone("IT-SUD", "Italy, south", "10Y1001A1001A788"),
        Zone("LT", "Lithuania", "10YLT-1001A0008Q", "LT"),
        Zone("LV", "Latvia", "10YLV-1001A00074", "LV"),
        Zone("ME", "Montenegro", "10YCS-CG-TSO---S"),
        Zone("MK", "North Macedonia", "10YMK-MEPSO----8"),
        Zone("NL", "Netherlands", "10YNL----------L", "NL", "NL", energyzero=True),
        Zone("NO1", "Norway, south-east", "10YNO-1--------2", "NO1"),
        Zone("NO2", "Norway, south-west", "10YNO-2--------T", "NO2", "NO2"),
        Zone("NO3", "Norway, middle", "10YNO-3--------J", "NO3"),
        Zone("NO4", "Norway, north", "10YNO-4--------9", "NO4"),
        Zone("NO5", "Norway, west", "10Y1001A1001A48H", "NO5"),
        Zone("PL", "Poland", "10YPL-AREA-----S", "PL", "PL"),
        Zone("PT", "Portugal", "10YPT-REN------W"),
        Zone("RO", "Romania", "10YRO-TEL------P", "TEL"),
        Zone("RS", "Serbia", "10YCS-SERBIATSOV"),
        Zone("SE1", "Sweden, Luleå", "10Y1001A1001A44P", "SE1"),
        Zone("SE2", "Sweden, Sundsvall", "10Y1001A1001A45N", "SE2"),
        Zone("SE3", "Sweden, Stockholm", "10Y1001A1001A46L", "SE3"),
        Zone("SE4", "Sweden, Malmö", "10Y1001A1001A47J", "SE4", "SE4"),
        Zone("SI", "Slovenia", "10YSI-ELES-----O", None, "SI"),
        Zone("SK", "Slovakia", "10YSK-SEPS-----K"),
        Zone("XK", "Kosovo", "10Y1001C--00100H"),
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
