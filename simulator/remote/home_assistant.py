"""A home's history from the Energy dashboard of a running Home Assistant."""

import asyncio
import time
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from typing import Any

import numpy as np

from ebbwatt.core.localtime import local_date, midnight
from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import DAY_S, HOUR_S, Timestamp
from ebbwatt.core.statistics import STATISTIC_UNITS, dashboard_counters, house_power, power_of_sums

from ..errors import InputError
from ..readers.cells import quoted
from ..readers.combine import assemble, split
from ..readers.counters import note_counter_faults
from ..readers.notes import Notes
from ..readers.options import DEFAULT_OPTIONS, ReadOptions, time_zone_named
from ..readers.roles import METER, Choice, named_choices, overruled
from ..readers.track import KnownWhen, Track
from .tokens import token_from
from .websocket import CommandError, Connection, connected, origin

TOKEN_VARIABLES = ("EBBWATT_HA_TOKEN", "HASS_TOKEN")
USUAL_DAYS = 365

_NAME = "Home Assistant"
_ABSENT = ("unknown_command", "not_found")
_AT_ONCE_S = 92 * DAY_S
_FIRST_DAY = date(2010, 1, 1)


@dataclass(frozen=True)
class Instance:
    """What a Home Assistant knows of its home."""

    home: Home
    """The meter as it would have been without any battery."""
    time_zone: str
    country: str | None
    settings: dict[str, Any] | None
    """Ebbwatt's settings as plain data, if it is set up there."""
    zone: str | None
    """Ebbwatt's bidding zone."""
    exchange_rate: float | None
    """What Ebbwatt takes a euro to cost, in a home that has another currency."""


def read_instance(
    address: str,
    first_day: date | None = None,
    end_day: date | None = None,
    options: ReadOptions = DEFAULT_OPTIONS,
) -> Instance:
    """Read local days up to but not including the end day; without a first day, a year of them."""
    token = token_from(TOKEN_VARIABLES)
    if not token:
        raise InputError(
            f"--home-assistant needs a long-lived access token in the environment variable "
            f"{TOKEN_VARIABLES[0]}. Make one in your profile in Home Assistant, under Security."
        )
    return asyncio.run(_read(address, token, first_day, end_day, named_choices(options)))


async def _read(
    address: str, token: str, first_day: date | None, end_day: date | None, named: list[Choice]
) -> Instance:
    url, notes = origin(address), Notes()
    async with connected(url, token) as connection:
        config = await connection.call("get_config")
        time_zone = config["time_zone"]
        zone = time_zone_named(time_zone)
        today = local_date(time.time(), zone)
        end_day = min(max(end_day or date.max, _FIRST_DAY), today + timedelta(days=1))
        first_day = max(first_day or min(end_day, today) - timedelta(days=USUAL_DAYS), _FIRST_DAY)

        preferences = await _if_there(connection, "energy/get_prefs") or {}
        counters = dashboard_counters(preferences.get("energy_sources", ()))
        choices = overruled([Choice(*counter) for counter in counters], named)
        if not any(choice.role in METER for choice in choices):
            raise InputError(
                f"{url}: the Energy dashboard has no grid consumption. Set it up, or name "
                "energy sensors with --entity import=ID --entity export=ID."
            )
        period = midnight(first_day, zone), midnight(end_day, zone)
        rows = await _hourly_sums(connection, choices, *period)
        own = await _own_settings(connection, notes)

    tracks = [_power_track(choice, rows[choice.name], notes) for choice in choices]
    silent = [track for track in tracks if not len(track.time)]
    if all(track in silent for track in tracks if track.role in ("import", "grid")):
        # Statistics that were imported by the day have rows, but not one usable hour.
        hourly = "hourly " if any(len(rows[track.name]) > 1 for track in silent) else ""
        raise InputError(
            f"{url}: the grid meter has no {hourly}energy statistics "
            f"from {first_day} to {end_day - timedelta(days=1)}"
        )
    for track in silent:
        notes.add(_NAME, f"{quoted(track.name)} has no energy statistics for this period")
    home = assemble([[track for track in tracks if track not in silent]], notes)
    if own and "battery_w" not in home.extra:
        notes.add(
            _NAME,
            "the Energy dashboard shows no battery. If one was at work, its effect is still in "
            "the history; name its sensors with --entity charge=ID --entity discharge=ID",
        )
    return Instance(
        home=replace(_without_battery(home), notes=notes.sentences()),
        time_zone=time_zone,
        country=config.get("country"),
        settings=own["settings"] if own else None,
        zone=own.get("zone") if own else None,
        exchange_rate=own.get("exchange_rate") if own else None,
    )


async def _if_there(connection: Connection, command: str) -> Any:
    try:
        return await connection.call(command)
    except CommandError as error:
        if error.code in _ABSENT:
            return None
        raise


async def _own_settings(connection: Connection, notes: Notes) -> Any:
    try:
        return await _if_there(connection, "ebbwatt/settings")
    except CommandError as error:
        if error.code != "unauthorized":
            raise
        notes.add(_NAME, "Ebbwatt's settings are not used: they need an administrator's token")
        return None


async def _hourly_sums(
    connection: Connection, choices: list[Choice], start: Timestamp, end: Timestamp
) -> dict[str, list[dict[str, Any]]]:
    """Return each statistic's rows, with the one before, from which the first hour counts."""
    found: dict[str, list[dict[str, Any]]] = {choice.name: [] for choice in choices}
    for first in range(int(start) - HOUR_S, int(end), _AT_ONCE_S):
        reply = await connection.call(
            "recorder/statistics_during_period",
            start_time=datetime.fromtimestamp(first, UTC).isoformat(),
            end_time=datetime.fromtimestamp(min(first + _AT_ONCE_S, end), UTC).isoformat(),
            statistic_ids=list(found),
            period="hour",
            types=["sum"],
            units=STATISTIC_UNITS,
        )
        for name, rows in reply.items():
            found[name] += (row | {ms: row[ms] / 1000 for ms in ("start", "end")} for row in rows)
    return found


def _power_track(choice: Choice, rows: list[dict[str, Any]], notes: Notes) -> Track:
    power_w, faults = power_of_sums(rows)
    note_counter_faults(_NAME, choice.name, faults, notes)
    return Track(
        source=_NAME,
        name=choice.name,
        role=choice.role,
        time=power_w.start,
        value=power_w.value,
        lines=np.arange(len(power_w)),
        length_s=power_w.end - power_w.start,
        sign=choice.sign,
        parts=KnownWhen.PRESENT,
    )


def _without_battery(home: Home) -> Home:
    extra = dict(home.extra)
    if (battery_w := extra.pop("battery_w", None)) is None:
        return home
    return Home(*split(house_power(home.meter_w, [battery_w])), extra)
