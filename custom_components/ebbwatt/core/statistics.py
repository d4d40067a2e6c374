"""Home Assistant's recorder statistics as power: for the live forecast and for a replay alike."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .counters import CounterFaults, power_of_counter
from .series import Floats, Series, Timestamp

StatisticRows: TypeAlias = Iterable[Mapping[str, Any]]
"""Sorted rows with `start` and `end` in seconds, and a `mean` in W or a `sum` in kWh."""

STATISTIC_UNITS = {"power": "W", "energy": "kWh"}
"""What to ask the recorder for."""

_DASHBOARD_ROLES = {
    "grid": {"stat_energy_from": "import", "stat_energy_to": "export"},
    "solar": {"stat_energy_from": "pv"},
    "battery": {"stat_energy_from": "discharge", "stat_energy_to": "charge"},
}


class DashboardCounter(NamedTuple):
    """An energy statistic on the Energy dashboard."""

    role: str
    """`import`, `export`, `pv`, `discharge` or `charge`."""
    statistic_id: str


def dashboard_counters(energy_sources: Iterable[Mapping[str, Any]]) -> Iterator[DashboardCounter]:
    """List the counters of the dashboard's grid, solar and battery sources."""
    for source in energy_sources:
        # Older releases list a grid's meters as flows.
        for flow in (source, *source.get("flow_from", ()), *source.get("flow_to", ())):
            for key, role in _DASHBOARD_ROLES.get(source["type"], {}).items():
                if flow.get(key):
                    yield DashboardCounter(role, flow[key])


def power_of_means(rows: StatisticRows) -> Series:
    """Return what a power sensor showed. An outage has no rows, and so is a gap."""
    return Series(*_columns(rows, "mean"))


def power_of_sums(rows: StatisticRows) -> tuple[Series, CounterFaults]:
    """Return the power of an energy sensor, from the end of its first row.

    This reads running sums, not changes: the change after an outage holds all of the outage.
    """
    start, end, sum_kwh = _columns(rows, "sum")
    return power_of_counter(end, 1000 * sum_kwh, end - start)


def net_power(by_role: Mapping[str, Sequence[Series]]) -> tuple[Series, Series]:
    """Return the grid's import less its export, and the battery's discharge less its charge."""
    imported, exported, discharged, charged = (
        total_while_present(by_role.get(role, ()))
        for role in ("import", "export", "discharge", "charge")
    )
    grid_w = total_of_all([imported, signed(exported, -1)]) if exported else imported
    return grid_w, total_while_present([discharged, signed(charged, -1)])


def house_power(meter_w: Series, devices_w: Iterable[Series]) -> Series:
    """Take devices out of a meter. Their power is positive when they feed the house."""
    if not meter_w:
        return meter_w
    since = meter_w.start[0]
    return total_of_all([meter_w, *(absent_before(one, since) for one in devices_w if one)])


def absent_before(device_w: Series, since: Timestamp) -> Series:
    """Before its first statistic a device was not there; after it, a gap is a gap."""
    first = device_w.start[0]
    return device_w.filled_from(Series.of([(since, first, 0.0)])) if since < first else device_w


def signed(power_w: Series, sign: int) -> Series:
    """Return a power as it counts in a sum."""
    return power_w.with_values(sign * power_w.value + 0.0)


def total_of_all(parts: Sequence[Series]) -> Series:
    """Add series up, where all of them are known."""
    edges = _edges(parts)
    return _between_edges(edges, np.sum([part.means(edges) for part in parts], axis=0))


def total_while_present(parts: Sequence[Series]) -> Series:
    """Add up sensors that come and go: each counts from its first value to its last."""
    if not (parts := [part for part in parts if part]):
        return Series.of()
    edges = _edges(parts)
    present = np.array([(edges[:-1] >= one.start[0]) & (edges[1:] <= one.end[-1]) for one in parts])
    total = np.sum([part.means(edges) for part in parts], axis=0, where=present)
    return _between_edges(edges, np.where(present.any(axis=0), total, np.nan))


def _columns(rows: StatisticRows, key: str) -> Floats:
    known = [
        (row["start"], row["end"], value)
        for row in rows
        if (value := row.get(key)) is not None and isfinite(value)
    ]
    return np.array(known, dtype=float).reshape(-1, 3).T


def _edges(parts: Sequence[Series]) -> Floats:
    return np.unique(np.concatenate([edge for part in parts for edge in (part.start, part.end)]))


def _between_edges(edges: Floats, values: Floats) -> Series:
    known = ~np.isnan(values)
    return Series(edges[:-1][known], edges[1:][known], values[known])
