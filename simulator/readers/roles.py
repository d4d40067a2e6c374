"""What a column can stand for, and the columns that the user named."""

from typing import NamedTuple

from ebbwatt.core.replay.home import EXTRA_COLUMNS

from ..errors import InputError
from .cells import quoted
from .options import ReadOptions
from .units import Unit, unit_named

METER = ("import", "export", "grid")
UNITLESS = tuple(name for name in EXTRA_COLUMNS if not name.endswith("_w"))
EXTRAS = {name.removesuffix("_w"): name for name in EXTRA_COLUMNS}
HOME_ROLES = (*METER, "charge", "discharge", *EXTRAS)
ONE_WAY = ("import", "export", "charge", "discharge")
_ROLES = ("time", "end", *HOME_ROLES, "price", "point")


class NothingHereError(InputError):
    """A table that holds none of what is wanted. Another sheet of the same file may."""


class Choice(NamedTuple):
    """A column or an entity, and what it stands for."""

    role: str
    name: str
    sign: int = 1
    unit: Unit | None = None


def named_choices(options: ReadOptions) -> list[Choice]:
    """Read the ROLE=NAME, ROLE=-NAME and ROLE=NAME@UNIT that describe a home."""
    choices = []
    for given, names in options.columns.items():
        role = given.removesuffix("_w")
        if role not in _ROLES:
            raise InputError(f"{quoted(given)} is not a role. Choose from: {', '.join(_ROLES)}.")
        for text in names if role in HOME_ROLES else ():
            name, _, unit = text.removeprefix("-").partition("@")
            sign = -1 if text.startswith("-") else 1
            choices.append(Choice(role, name, sign, unit_named(unit) if unit else None))
    return choices


def overruled(usual: list[Choice], named: list[Choice]) -> list[Choice]:
    """Let what the user named take the place of what a layout would give."""
    roles, names = {each.role for each in named}, {each.name for each in named}
    # A sub-meter's download has the grid meter's headers: one that is named gives it away.
    other_names = {each.name for each in named if each.role not in METER}
    if "grid" in roles or any(each.role in METER and each.name in other_names for each in usual):
        roles |= set(METER)
    if "import" in roles | {each.role for each in usual}:
        roles.add("grid")
    if "battery" in roles:
        roles |= {"charge", "discharge"}
    return [each for each in usual if each.role not in roles and each.name not in names] + named
