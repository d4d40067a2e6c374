"""A commented site file, written from what the settings say about themselves."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import MISSING
from datetime import date
from enum import Enum
from typing import Any

from ebbwatt.core.settings import Settings

from .values import Key, keys_of

_WIDTH = 96
_OWNERS_TABLES = ("battery", "tariff")
"""Other tables are commented out, so that a file goes on following their defaults."""
_OPENING = """\
# An Ebbwatt site. Use it with: ebbwatt replay --site FILE --home HISTORY --prices PRICES
# As it stands, this file gives the defaults. A line that begins with # does nothing: remove
# the # to set it. Prices are per kWh, and shares run from 0 to 1.
"""
_INTRODUCTIONS = {
    "tariff": "Import costs (spot x spot_multiplier + markup + energy_tax) x (1 + vat). A period "
    "holds until the next begins, and takes nothing over from the one before it: a tax or "
    "fee that it leaves out is 0. These are typical Dutch terms: check them against your contract.",
    "hydrogen": "The hydrogen equipment. To add a machine or a tank, remove the # before its "
    "heading, and repeat a heading in double brackets for each further machine. With no tank, "
    "all that is made is sold at once.",
}


def template(*, hydrogen: bool = False) -> str:
    """Return a site file that reads back to the defaults."""
    return _OPENING + "\n".join(_table(Settings, Settings(), "", True, hydrogen)) + "\n"


def _table(kind: Any, values: Any, path: str, active: bool, hydrogen: bool) -> Iterator[str]:
    keys = keys_of(kind)
    for name, key in keys.items():
        if not key.is_table:
            value = getattr(values, key.spec.name) if values else key.spec.default
            yield from ("", *_comment(_about(key)), _line(name, value, active))
    for name, key in keys.items():
        if key.is_table and (hydrogen or not _is_hydrogen(key)):
            value = getattr(values, key.spec.name) if values else None
            yield from _section(f"{path}{name}", key, value, hydrogen)


def _section(name: str, key: Key, value: Any, hydrogen: bool) -> Iterator[str]:
    first, *later = (value or [None]) if key.is_list else [value]
    heading = f"[[{name}]]" if key.is_list else f"[{name}]"
    yield from ("", "")
    yield from _comment(_INTRODUCTIONS.get(name) or key.kind.__doc__.split("\n")[0])
    # An empty heading changes nothing, unless it is what adds a piece of equipment.
    yield heading if first else f"# {heading}"
    yield from _table(key.kind, first, f"{name}.", name in _OWNERS_TABLES, hydrogen)
    for item in later:
        yield from ("", heading)
        for inner_name, inner in keys_of(key.kind).items():
            if (inner_value := getattr(item, inner.spec.name)) != inner.spec.default:
                yield _line(inner_name, inner_value, True)


def _is_hydrogen(key: Key) -> bool:
    return ".equipment" in key.kind.__module__


def _about(key: Key) -> str:
    about = str(key.spec.metadata.get("about", ""))
    if isinstance(key.kind, type) and issubclass(key.kind, Enum) and not key.is_list:
        choices = [f'"{member.value}"' for member in key.kind]
        if not about or key.spec.name == "strategy":
            return f"{about} One of {', '.join(choices)}.".strip()
    return about


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _line(name: str, value: Any, active: bool) -> str:
    if value is None or value is MISSING:
        return f"# {name} ="
    return f"{'' if active else '# '}{name} = {_toml(value)}"


def _toml(value: Any) -> str:
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, date):
        return value.isoformat()
    return json.dumps(value).removesuffix(".0")
