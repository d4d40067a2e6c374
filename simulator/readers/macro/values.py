"""The kinds of value in an asset file, each checked against what its attribute allows."""

import math
from typing import Any

from ..cells import quoted
from .asset import Hourly
from .series import SeriesFinder

_LARGEST = 1e12
_SHARE = (0.0, 1.0)
_RANGES = {
    "efficiency_rate": (0.0001, 10.0),
    "capacity_size": (1e-6, _LARGEST),
    "max_capacity": (0.0, math.inf),
    "variable_om_cost": (-_LARGEST, _LARGEST),
    "capital_recovery_period": (0.01, 1000.0),
    **dict.fromkeys(("min_flow_fraction", "ramp_up_fraction", "ramp_down_fraction"), _SHARE),
    **dict.fromkeys(("availability", "loss_fraction", "wacc"), _SHARE),
}
_WORDS = {
    "true": True,
    "waar": True,
    "wahr": True,
    "false": False,
    "onwaar": False,
    "falsch": False,
}


class AssetError(Exception):
    """An attribute that cannot be used. The reader adds the file and the instance."""


def as_hourly(value: Any, place: str, series: SeriesFinder) -> Hourly:
    """Read a number, a list of them or a reference to a column. Empty if none is given."""
    if not isinstance(value, dict):
        return tuple(as_number(each, place) for each in (value if type(value) is list else [value]))
    if not value:
        return ()
    source = value.get("timeseries")
    if len(value) > 1 or not isinstance(source, dict) or source.keys() != {"path", "header"}:
        raise AssetError(f'{place} must be like {{"timeseries": {{"path": ..., "header": ...}}}}')
    path, header = (as_text(source[key], f"{place}.timeseries.{key}") for key in ("path", "header"))
    return series.fractions(path, header)


def as_number(value: Any, place: str) -> float:
    """Read a number within the range of the attribute that `place` ends in."""
    low, high = _RANGES.get(place.rpartition(".")[2], (0.0, _LARGEST))
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not low <= number <= high:
        raise AssetError(f"{place} must be a number from {low:g} to {high:g}, not {shown(value)}")
    return number


def as_boolean(value: Any, place: str) -> bool:
    """Read true or false, also as a spreadsheet writes them."""
    if isinstance(value, str) and value.lower() in _WORDS:
        return _WORDS[value.lower()]
    if value not in (True, False):
        raise AssetError(f"{place} must be true or false, not {shown(value)}")
    return bool(value)


def as_text(value: Any, place: str) -> str:
    """Read a name."""
    if not isinstance(value, str):
        raise AssetError(f"{place} must be text, not {shown(value)}")
    return value


def as_object(value: Any, place: str) -> dict[str, Any]:
    """Read a table of attributes."""
    if not isinstance(value, dict):
        raise AssetError(f"{place} must be an object, not {shown(value)}")
    return value


def shown(value: Any) -> str:
    """Quote a value for a message."""
    return quoted(value) if isinstance(value, str) else repr(value)[:70]
