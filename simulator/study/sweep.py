"""The same site with other settings, for comparing."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import product
from typing import Any, NamedTuple

from ebbwatt.core.equipment.settings import HydrogenStrategy
from ebbwatt.core.group import smaller_groups, with_batteries
from ebbwatt.core.serial import dump
from ebbwatt.core.settings import Settings, StrategyName

from ..errors import InputError
from ..site import settings_from
from ..site.text import plain_key
from ..site.values import all_keys

BATTERIES = "batteries"
MOST_VARIANTS = 200
_POSITION = re.compile(r"\[(\d{1,6})\]")


class Axis(NamedTuple):
    """A setting and the values to try, as they were typed."""

    key: str
    values: tuple[str, ...]


class Variant(NamedTuple):
    """One combination: the value of each axis, and the settings that they give."""

    values: dict[str, Any]
    settings: Settings
    smaller: Sequence[Settings] = ()
    """For a group, the same combination with fewer batteries."""


def setting_axis(text: str) -> Axis:
    """Read KEY=A,B,C or KEY=FIRST:LAST:STEP. A key may go without its table."""
    written, _, values = text.partition("=")
    if not values.strip():
        raise InputError(f"--set {text}: write it as KEY=VALUES, such as capacity_kwh=2.5,5,10")
    key, paths = plain_key(written), [path for path, _ in all_keys()]
    if _POSITION.sub("", key) not in paths:
        matches = [path for path in paths if path.endswith(f".{key}")]
        if len(matches) != 1:
            names = {path.rpartition(".")[2]: path for path in paths} | {p: p for p in paths}
            close = matches or [names[name] for name in get_close_matches(key, names, n=1)]
            hint = f"Did you mean {' or '.join(close)}?" if close else "See `ebbwatt init -`."
            raise InputError(f"--set: {written.strip()!r} does not name one setting. {hint}")
        key = matches[0]
    if key.rpartition(".")[2] == "strategy":
        raise InputError("--set strategy: use --strategy, once for each")
    return Axis(key, _values(values, f"--set {key}"))


def battery_axis(text: str) -> Axis:
    """Read 1,2,4 or 1-4."""
    values = _values(text.replace("-", ":"), "--batteries")
    if not all(re.fullmatch("[0-9]{1,6}", value) for value in values):
        raise InputError(f"--batteries {text}: write whole numbers, such as 1,2,4 or 1-4")
    return Axis(BATTERIES, values)


def variants(settings: Settings, axes: Sequence[Axis], *, unlocked: bool = False) -> list[Variant]:
    """Return every combination. Settings describe one battery, before it is multiplied."""
    keys = [axis.key for axis in axes]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise InputError(f"--set: {twice[0]} is given twice. List all its values in one flag.")
    if (count := math.prod(len(axis.values) for axis in axes)) > MOST_VARIANTS:
        raise InputError(f"{count:,} combinations is over the limit of {MOST_VARIANTS}")
    found = []
    for texts in product(*(axis.values for axis in axes)):
        chosen, data = dict(zip(keys, texts, strict=True)), dump(settings)
        batteries = chosen.pop(BATTERIES, None)
        for key, text in chosen.items():
            for table, name in _places(data, key):
                table[name] = None if text.lower() == "unset" else text
        varied = settings_from(data, "--set")
        if _size(varied) != _size(settings) and "battery.purchase_price" not in chosen:
            # The site's price is that of another battery, and would flatter a larger one.
            varied = replace(varied, battery=replace(varied.battery, purchase_price=None))
        values = {key: _value(varied, key) for key in chosen}
        if batteries is None:
            found.append(Variant(values, varied))
        else:
            group = with_batteries(varied, int(batteries), unlocked=unlocked)
            smaller = smaller_groups(varied, int(batteries), unlocked=unlocked)
            found.append(Variant({BATTERIES: int(batteries), **values}, group, smaller))
    return found


def affected_strategy(settings: Settings, axes: Sequence[Axis]) -> str:
    """Return the site's own strategy, unless the settings swept belong to another."""
    tables = {axis.key.rpartition(".")[0] for axis in axes}
    if "percentile" in tables:
        return StrategyName.PERCENTILE.value
    if "hydrogen.reference" in tables:
        return HydrogenStrategy.REFERENCE_HYBRID.value
    return (settings.hydrogen or settings).strategy.value


def _size(settings: Settings) -> tuple[float, ...]:
    battery = settings.battery
    return battery.capacity_kwh, battery.charge_w, battery.discharge_w


def _values(text: str, flag: str) -> tuple[str, ...]:
    if ":" not in text:
        listed = [value.strip() for value in text.split(",") if value.strip()]
        if not listed:
            raise InputError(f"{flag}: give at least one value")
        return tuple(dict.fromkeys(listed))
    try:
        first, last, step = map(float, text.split(":") + ["1"] * (text.count(":") == 1))
        count = math.floor((last - first) / step + 1e-9) + 1
    except (ValueError, ZeroDivisionError, OverflowError):
        count = 0
    if not 1 <= count <= MOST_VARIANTS:
        raise InputError(
            f"{flag}: write a range as FIRST:LAST:STEP, with 1 to {MOST_VARIANTS} values in it"
        )
    return tuple(f"{round(first + index * step, 12):.12g}" for index in range(count))


def _places(data: dict[str, Any], key: str) -> list[tuple[dict[str, Any], str]]:
    """Find a key in plain data: in every item of a list, unless it names one."""
    *path, name = key.split(".")
    tables = [data]
    for part in path:
        found = [table[_POSITION.sub("", part)] for table in tables]
        tables = [t for item in found for t in (item if isinstance(item, list) else [item]) if t]
        if position := _POSITION.search(part):
            tables = tables[int(position[1]) - 1 : int(position[1])]
        if not tables:
            raise InputError(f"--set {key}: the site has no {part}")
    return [(table, name) for table in tables]


def _value(settings: Settings, key: str) -> Any:
    table, name = _places(dump(settings), key)[0]
    return table[name]
