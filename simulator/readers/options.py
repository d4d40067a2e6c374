"""What a user can say about a file that the file does not say itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import tzinfo
from enum import StrEnum
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from ..errors import InputError

DEFAULT_TIME_ZONE = "Europe/Amsterdam"


class DateOrder(StrEnum):
    """How to read 01/02/03."""

    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


class DecimalMark(StrEnum):
    """How to read 1.234 and 1,234."""

    POINT = "point"
    COMMA = "comma"


class Stamp(StrEnum):
    """Which end of its interval a row's time names."""

    START = "start"
    END = "end"


class Energy(StrEnum):
    """What a column of energy holds."""

    COUNTER = "counter"
    INTERVAL = "interval"


@dataclass(frozen=True)
class ReadOptions:
    """None leaves the matter to the file."""

    zone: str | None = None
    """The bidding zone to take from a file that holds several."""
    time_zone: str | None = None
    """The zone of times for which the file states none."""
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For a role such as "time", "import" or "price": the columns or entities that hold it."""
    unit: str | None = None
    price_unit: str | None = None
    energy: Energy | None = None
    stamp: Stamp | None = None
    sheet: str | None = None
    point: str | None = None
    """The settlement point to take from a file that holds several."""

    def __post_init__(self) -> None:
        """Take a choice as its text, and one column as a bare name."""
        choices = {
            "date_order": DateOrder,
            "decimal": DecimalMark,
            "energy": Energy,
            "stamp": Stamp,
        }
        for name, kind in choices.items():
            if (given := getattr(self, name)) is not None:
                if given not in list(kind):
                    raise InputError(f"{name} cannot be {given!r}. Choose from: {', '.join(kind)}.")
                object.__setattr__(self, name, kind(given))
        columns = {
            role: (names,) if isinstance(names, str) else tuple(names)
            for role, names in self.columns.items()
        }
        object.__setattr__(self, "columns", columns)


DEFAULT_OPTIONS = ReadOptions()


def time_zone_named(name: str) -> tzinfo:
    """Look up a time zone, in any letter case."""
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        spelt = {each.lower(): each for each in available_timezones()}.get(name.strip().lower())
    if spelt is None:
        raise InputError(
            f"--time-zone: {name!r} is not a time zone. Use a name such as Europe/Amsterdam or UTC."
        )
    return ZoneInfo(spelt)
