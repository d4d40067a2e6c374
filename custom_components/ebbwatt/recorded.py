"""The house's past, from the recorder's statistics."""

from datetime import datetime, timedelta
from typing import Literal, NamedTuple

import numpy as np
from homeassistant.components.recorder.statistics import StatisticsRow, statistics_during_period
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from .core.history import HISTORY_DAYS
from .core.series import HOUR_S, QUARTER_S, Floats, Series
from .devices.link import Term
from .energy_dashboard import async_sources
from .site import Site


class _Part(NamedTuple):
    statistic_id: str
    sign: int
    is_energy: bool
    is_meter: bool


async def async_house_history(hass: HomeAssistant, site: Site) -> Series:
    """Return the house's mean power, by our own sensors or else the Energy dashboard's."""
    if "recorder" not in hass.config.components:
        return Series.of()
    own = [*_power_parts(site.meter, True), *_power_parts(site.own_devices(), False)]
    battery = {link.entity_id for link, _ in site.battery.power} if site.battery else set()
    counters = [
        _Part(statistic_id, sign, True, kind == "grid")
        for kind in ("grid", "battery")
        for source in await async_sources(hass, kind)
        for key, sign in (("stat_energy_from", 1), ("stat_energy_to", -1))
        if (statistic_id := source.get(key))
    ]
    has_battery = any(not part.is_meter for part in counters)
    counters += [
        p for p in own if not p.is_meter and not (has_battery and p.statistic_id in battery)
    ]

    def query() -> Series:
        now = dt_util.utcnow()
        house = _house(hass, own, "5minute", now).filled_from(_house(hass, own, "hour", now))
        return house.filled_from(_house(hass, counters, "hour", now))

    return await get_instance(hass).async_add_executor_job(query)


def _power_parts(terms: list[Term], is_meter: bool) -> list[_Part]:
    return [_Part(link.entity_id, sign, False, is_meter) for link, sign in terms if link.entity_id]


def _house(
    hass: HomeAssistant, parts: list[_Part], period: Literal["5minute", "hour"], now: datetime
) -> Series:
    if not any(part.is_meter for part in parts):
        return Series.of()
    since = now - timedelta(days=HISTORY_DAYS)
    rows = statistics_during_period(
        hass,
        since,
        None,
        {part.statistic_id for part in parts},
        period,
        {"power": "W", "energy": "Wh"},
        {"mean", "change"},
    )
    first = since.timestamp() // QUARTER_S * QUARTER_S
    edges = np.arange(first, now.timestamp(), QUARTER_S, dtype=float)
    house_w = np.zeros(len(edges) - 1)
    for part in parts:
        house_w += part.sign * _power_w(part, rows.get(part.statistic_id, []), edges)
    return Series.regular(first, QUARTER_S, house_w)


def _power_w(part: _Part, rows: list[StatisticsRow], edges: Floats) -> Floats:
    intervals = []
    for row in rows:
        start, end = row["start"], row["end"]
        value = row.get("change") if part.is_energy else row.get("mean")
        # A counter that runs backwards was reset.
        if value is not None and np.isfinite(value) and not (part.is_energy and value < 0):
            mean_w = value * HOUR_S / (end - start) if part.is_energy else value
            intervals.append((start, end, mean_w))
    series = Series.of(intervals)
    power_w = series.means(edges)
    if not part.is_meter:
        # Before its first statistic a device was not there; after it, a gap is a gap.
        power_w[edges[1:] <= (series.start[0] if len(series) else np.inf)] = 0.0
    return power_w
