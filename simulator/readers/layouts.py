"""The layouts that are recognised by their header.

Patterns match a whole header after `table.key`: lower-case words with single spaces.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from .options import DateOrder, Energy, Stamp
from .table import Table, key


class Arrangement(Enum):
    """How a table holds its series."""

    COLUMNS = auto()
    REGISTER_ROWS = auto()
    """A row for each interval and register."""
    STATE_ROWS = auto()
    """A row for each change of an entity's state."""
    ENTITY_ROWS = auto()
    """A row for each entity, and a column for each time."""


@dataclass(frozen=True)
class Layout:
    """What one publisher's files look like, and what they leave unsaid."""

    name: str
    marks: tuple[str, ...]
    """Headers that together give the layout away."""
    roles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For each role, patterns in order of preference. All that the first to match finds add up."""
    arrangement: Arrangement = Arrangement.COLUMNS
    unit: str | None = None
    energy: Energy | None = None
    usual_energy: Energy | None = None
    """What energy columns hold, where other tables have the same header and the values decide."""
    stamp: Stamp = Stamp.START
    time_zone: str | None = None
    date_order: DateOrder | None = None
    zone: str | None = None
    fixed_clock: bool = False
    """Whether its times are in `time_zone` whatever --time-zone says, which then cuts the days."""
    by_point: bool = False
    """Whether its prices are known to be those of settlement points."""


_UNIT = r"( [km]?wh?| watts?)"
_TARIFF = r"( t[1-4]| tariff? [1-4]| dag| nacht| day| night| normaal| laag| dal| hoog)"
_PRICE = r"(price|prices|prijs|preis|prix|pris|spot|day ahead)"
_POINT = ("settlement ?point", "settlement ?point ?name", "location", "node", "pnode ?name")
_ERCOT_POINT = re.compile(r"(hb|lz) [a-z ]+")
HOUR_ENDING = "hour ?ending|delivery ?hour|he"
REPEATED_HOUR = "(repeat(ed)? ?hour|dst) ?flag"


def _plain(names: str) -> tuple[str, ...]:
    name = rf"(grid )?({names})( power| energy)?"
    return (f"{name} w", f"{name}{_UNIT}", f"{name}{_TARIFF}{_UNIT}?", name)


ANY_TABLE = Layout(
    "a table",
    (),
    {
        "import": _plain("import|afname|levering|netzbezug|bezug"),
        "export": _plain("export|injectie|teruglevering|einspeisung|feed in"),
        "grid": _plain("grid|net"),
        "pv": _plain("pv|solar"),
        "pv_forecast": ("pv forecast w",),
        "load": _plain("load"),
        # Batteries and loads are named only in our own way, whose sign is known.
        "battery": ("battery w",),
        "excluded": ("excluded w",),
        "critical": ("critical w",),
        "irradiance_w_m2": ("irradiance w m2",),
        "grid_on": ("grid on",),
        "co2_kg_per_kwh": ("co2 kg per kwh",),
        "price": (
            rf"(.* )?{_PRICE}( .*)?",
            r".*\b(eur|usd|ct|cent|per) [km]wh\b.*",
            r".*(price|prijs|preis|prix|\b(lmp|spp)\b).*",
        ),
        "point": (*_POINT, "point", "hub"),
        "point_type": ("settlement ?point ?type",),
        # Where a point's row has several prices, the others are parts of this one.
        "point_price": ("settlement ?point ?price", "spp", "lmp", "price"),
    },
)

_DELIVERY_HOURS = Layout(
    "a table of delivery hours",
    ("delivery ?date", HOUR_ENDING),
    ANY_TABLE.roles,
    time_zone="America/Chicago",
    by_point=True,
)
_ERCOT = replace(
    _DELIVERY_HOURS,
    name="ERCOT",
    marks=(HOUR_ENDING, REPEATED_HOUR),
    unit="USD/MWh",
    fixed_clock=True,
)

LAYOUTS = (
    Layout(
        "HomeWizard",
        ("time", r"import( t1)? kwh"),
        {
            **ANY_TABLE.roles,
            "import": (r"import t\d kwh", "import kwh"),
            "export": (r"export t\d kwh", "export kwh"),
        },
        usual_energy=Energy.COUNTER,
    ),
    Layout(
        "DSMR-reader",
        (r"electricity ?1( .*)?", r"electricity ?1 returned.*"),
        {
            "import": (r"electricity ?[12](?! returned)(?!.*cost)( .*)?",),
            "export": (r"electricity ?[12] returned(?!.*cost).*",),
        },
        unit="kWh",
        energy=Energy.INTERVAL,
    ),
    Layout(
        "DSMR-reader's meter readings",
        ("electricity delivered 1", "electricity returned 1"),
        {"import": ("electricity delivered [12]",), "export": ("electricity returned [12]",)},
        unit="kWh",
        energy=Energy.COUNTER,
    ),
    Layout(
        "SlimmeMeterPortal",
        ("datum tijd", r"levering (normaal|laag|enkel)"),
        {"import": (r"levering \w+",), "export": (r"teruglevering \w+",)},
        unit="kWh",
        energy=Energy.INTERVAL,
        stamp=Stamp.END,
        time_zone="Europe/Amsterdam",
        date_order=DateOrder.DMY,
    ),
    Layout(
        "Fluvius",
        ("register|registre", "volume|volumen", "eenheid|unit|unite|einheit"),
        {
            "import": (r"(afname|offtake|consumption|prelevement|entnahme|abnahme).*",),
            "export": (r"(injectie|injection|einspeisung).*",),
            "pv": (r"(productie|production).*",),
        },
        Arrangement.REGISTER_ROWS,
        time_zone="Europe/Brussels",
        date_order=DateOrder.DMY,
    ),
    Layout(
        "Home Assistant's history",
        ("entity id", "state", "last changed"),
        arrangement=Arrangement.STATE_ROWS,
    ),
    Layout(
        "Home Assistant's Energy dashboard",
        ("entity id", "type", "unit"),
        {
            "import": ("grid consumption",),
            "export": ("grid return",),
            "pv": ("solar production",),
            "charge": ("battery in",),
            "discharge": ("battery out",),
        },
        Arrangement.ENTITY_ROWS,
    ),
    Layout(
        "ENTSO-E",
        (r"(mtu|time)\b.*", r"day ahead prices? .*mwh"),
        {"price": (r"day ahead price.*",)},
        date_order=DateOrder.DMY,
    ),
    Layout(
        "SMARD",
        (
            r"datum von|start date|anfang|start|uhrzeit|time of day",
            r".* mwh \w+( \w+)?|.*lu\w* eur mwh",
        ),
        {"price": (r".*\bmwh\b.*",)},
        time_zone="Europe/Berlin",
        date_order=DateOrder.DMY,
    ),
    Layout(
        "Energy-Charts",
        (r"(date|datum)\b.*", r"day ahead au[ck]tion.*"),
        {"price": (r"day ahead au[ck]tion.*",)},
        unit="EUR/MWh",
    ),
    Layout(
        "jeroen.nl",
        (r"datum( nl| utc)?", "prijs excl belastingen"),
        {"price": ("prijs excl belastingen",)},
        unit="EUR/kWh",
        time_zone="Europe/Amsterdam",
        date_order=DateOrder.DMY,
        zone="NL",
    ),
    _ERCOT,
    _DELIVERY_HOURS,
)


def matching(names: tuple[str, ...] | list[str], *patterns: str) -> list[int]:
    """Return the positions of the names that fit the first pattern that fits any."""
    keys = [key(name) for name in names]
    for pattern in patterns:
        if found := [at for at, name in enumerate(keys) if re.fullmatch(pattern, name)]:
            return found
    return []


def recognise(table: Table) -> Layout:
    """Tell a table's layout from its header."""
    header = table.header[:100]
    fitting = (each for each in LAYOUTS if all(matching(header, mark) for mark in each.marks))
    return next(fitting, ANY_TABLE)


def with_points(layout: Layout, names: Iterable[str], *, by_hour: bool) -> Layout:
    """Let the names of settlement points give a market away, where the header did not."""
    if "point" not in layout.roles or not any(_ERCOT_POINT.fullmatch(key(each)) for each in names):
        return layout
    return replace(_ERCOT, fixed_clock=by_hour)
