"""The house's past, from the recorder's statistics."""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import Literal

import numpy as np
from homeassistant.components.recorder.statistics import StatisticsRow, statistics_during_period
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ..core import statistics
from ..core.history import HISTORY_DAYS
from ..core.series import QUARTER_S, Series
from ..devices.link import PowerTerm
from .energy_dashboard import async_sources

type _Sensors = list[tuple[str, int]]
"""Each power sensor's statistic id, and the sign with which it counts towards the house."""


async def async_house_history(
    hass: HomeAssistant, meter: list[PowerTerm], battery: list[PowerTerm], others: list[PowerTerm]
) -> Series:
    """Return the house's power by the quarter, by our own sensors or else the dashboard's."""
    if "recorder" not in hass.config.components:
        return Series.of()
    sources = [*await async_sources(hass, "grid"), *await async_sources(hass, "battery")]
    counters = list(statistics.dashboard_counters(sources))
    sensors = (_sensors(meter), _sensors(battery), _sensors(others))
    return await get_instance(hass).async_add_executor_job(_house_w, hass, counters, *sensors)


def _sensors(terms: list[PowerTerm]) -> _Sensors:
    return [(link.entity_id, sign) for link, sign in terms if link.entity_id]


def _house_w(
    hass: HomeAssistant,
    counters: list[statistics.DashboardCounter],
    meter: _Sensors,
    battery: _Sensors,
    others: _Sensors,
) -> Series:
    now = dt_util.utcnow()
    since = now - timedelta(days=HISTORY_DAYS)
    own = {name for name, _ in (*meter, *battery, *others)}
    fine = _rows(hass, own, since, "5minute")
    hourly = _rows(hass, own | {name for _, name in counters}, since, "hour")

    found = [
        statistics.house_power(
            statistics.total_of_all(_means_w(rows, meter)), _means_w(rows, battery + others)
        )
        for rows in (fine, hourly)
        if meter
    ]
    by_role = defaultdict(list)
    for role, name in counters:
        by_role[role].append(statistics.power_of_sums(hourly.get(name, []))[0])
    grid_w, battery_w = statistics.net_power(by_role)
    devices_w = [battery_w] if battery_w else _means_w(hourly, battery)
    found.append(statistics.house_power(grid_w, devices_w + _means_w(hourly, others)))

    first = since.timestamp() // QUARTER_S * QUARTER_S
    edges = np.arange(first, now.timestamp(), QUARTER_S, dtype=float)
    house_w = Series.of()
    for part in found:
        house_w = house_w.filled_from(Series.regular(first, QUARTER_S, part.means(edges)))
    return house_w


def _rows(
    hass: HomeAssistant, names: set[str], since: datetime, period: Literal["5minute", "hour"]
) -> dict[str, list[StatisticsRow]]:
    if not names:
        return {}
    # The row before holds the sum from which the first hour counts.
    start, units = since - timedelta(hours=1), statistics.STATISTIC_UNITS
    return statistics_during_period(hass, start, None, names, period, units, {"mean", "sum"})


def _means_w(rows: dict[str, list[StatisticsRow]], sensors: _Sensors) -> list[Series]:
    return [
        statistics.signed(statistics.power_of_means(rows.get(name, [])), sign)
        for name, sign in sensors
    ]
