"""Take a home's tracks from a table, however they are arranged."""

import re
from dataclasses import replace

import numpy as np

from ebbwatt.core.series import Floats

from ..errors import InputError
from .cells import Rows, distinct, from_texts, listed, quoted
from .counters import energy_kind
from .layouts import ANY_TABLE, Arrangement, Layout, matching
from .notes import Notes
from .options import Energy
from .roles import HOME_ROLES, METER, UNITLESS, Choice, NothingHereError, named_choices, overruled
from .stamps import RowTimes, read_stamps
from .table import Table, key
from .track import KnownWhen, Track
from .units import AS_IT_IS, KWH, Unit, unit_in, unit_named

_NO_USE = r".*\b(verbruik|consumption|use|usage|consommation|verbrauch)\b.*"
_NOT_ELECTRICITY = re.compile(r"\b(gas|water|m3)\b|^levering$")


def meter_tracks(table: Table, layout: Layout, notes: Notes) -> list[Track]:
    """Return what a table measured, or raise NothingHereError."""
    readers = {
        Arrangement.COLUMNS: _from_columns,
        Arrangement.REGISTER_ROWS: _from_registers,
        Arrangement.STATE_ROWS: _from_states,
        Arrangement.ENTITY_ROWS: _from_entities,
    }
    return readers[layout.arrangement](table, layout, notes)


def _choose(table: Table, layout: Layout, names: list[str], kinds: list[str]) -> list[Choice]:
    """Give roles to columns or entities: by the user's word for a name, else by its kind."""
    usual = [
        Choice(role, names[at])
        for role, patterns in layout.roles.items()
        if role in HOME_ROLES
        for at in matching(kinds, *patterns)
    ]
    spelt = {key(name): name for name in reversed(names)}
    named = [
        each if each.name in names else each._replace(name=spelt[key(each.name)])
        for each in named_choices(table.options)
        if key(each.name) in spelt
    ]
    unit = unit_named(table.options.unit) if table.options.unit else None
    return overruled(usual, [each._replace(unit=each.unit or unit) for each in named])


def _unit(table: Table, layout: Layout, choice: Choice) -> Unit:
    if choice.role in UNITLESS:
        return AS_IT_IS
    fallback = layout.unit or table.options.unit
    if unit := choice.unit or unit_in(choice.name) or (unit_named(fallback) if fallback else None):
        return unit
    raise InputError(
        f"{table.name}: the unit of {quoted(choice.name)} is not stated. "
        "Give --unit W, kW, Wh or kWh."
    )


def _track(stamps: RowTimes, choice: Choice, unit: Unit, rows: Rows, values: Floats) -> Track:
    return Track(
        source=stamps.table.name,
        name=choice.name,
        role=choice.role,
        time=stamps.moments(rows, np.isnan(values) | (values == 0)),
        value=values,
        lines=stamps.table.lines[rows],
        length_s=stamps.length_s[rows],
        unit=unit,
        sign=choice.sign,
        stamp=stamps.stamp,
    )


def column_choices(table: Table, layout: Layout) -> list[Choice]:
    """Tell from the header alone which columns a meter filled, or raise NothingHereError."""
    choices = _choose(table, layout, list(table.header), list(table.header))
    if not choices:
        if (
            any(_NOT_ELECTRICITY.search(key(name)) for name in table.header)
            and len(table.header) < 4
        ):
            raise NothingHereError(f"{table.name}: holds gas or water, not electricity")
        has_prices = matching(table.header, *layout.roles.get("price", ()))
        raise NothingHereError(
            f"{table.name}: no column is known to hold a meter's readings. "
            f"It has {listed(table.header)}. Name them, as in --column grid=NAME --unit W, "
            "or --column import=NAME --column export=NAME --unit kWh."
            + (" A replay takes prices with --prices, once for each file." if has_prices else "")
        )
    for choice in choices:
        if table.header.count(choice.name) > 1:
            raise InputError(f"{table.name}: two columns are called {quoted(choice.name)}")
    return choices


def _from_columns(table: Table, layout: Layout, notes: Notes) -> list[Track]:
    choices = column_choices(table, layout)
    named = {key(each.name) for each in named_choices(table.options)}
    stamps = read_stamps(table, layout, notes, named=any(key(c.name) in named for c in choices))
    table, tracks = stamps.table, list[Track]()
    for each in choices:
        unit, values = _unit(table, layout, each), table.numbers(each.name)
        if tracks and not np.isnan(tracks[0].time).any():
            # With no row in the skipped hour, the times do not depend on the values.
            name, role, sign = each.name, each.role, each.sign
            track = replace(tracks[0], name=name, role=role, sign=sign, unit=unit, value=values)
        else:
            track = _track(stamps, each, unit, np.arange(len(table)), values)
        tracks.append(track)
    if _holds_counters(table, layout, tracks, notes):
        return [replace(each, is_counter=each.unit.is_energy) for each in tracks]
    return [replace(each, parts=KnownWhen.ANY) if each.unit.is_energy else each for each in tracks]


def _holds_counters(table: Table, layout: Layout, tracks: list[Track], notes: Notes) -> bool:
    energy = [each for each in tracks if each.unit.is_energy]
    if not energy or (kind := table.options.energy or layout.energy):
        return bool(energy) and kind is Energy.COUNTER
    time = energy[0].time
    order = slice(None) if np.all(time[1:] >= time[:-1]) else np.argsort(time, kind="stable")
    kind = energy_kind([each.value[order] for each in energy]) or layout.usual_energy
    if kind is None:
        raise InputError(
            f"{table.name}: {quoted(energy[0].name)} can be a running counter or the energy per "
            "interval. Give --energy counter or --energy interval."
        )
    if kind is not layout.usual_energy:
        what = "a running counter" if kind is Energy.COUNTER else "the amount per interval"
        notes.add(table.name, f"energy is read as {what}; --energy changes that")
    return kind is Energy.COUNTER


def _from_registers(table: Table, layout: Layout, notes: Notes) -> list[Track]:
    stamps = read_stamps(table, layout, notes, named=False)
    table = stamps.table
    register, volume, unit = (matching(table.header, mark)[0] for mark in layout.marks)
    values = table.numbers(volume)
    for status in matching(table.header, r".*(status|statut).*")[:1]:
        texts, text_of = distinct(table.cells(status))
        values[np.isnan(values) & np.isin(text_of, matching(texts, _NO_USE))] = 0
    units, unit_of = distinct(table.cells(unit))
    is_gas, is_kwh = (np.isin(unit_of, matching(units, name)) for name in ("m ?3?", "kwh"))
    # Gas is listed twice under one register, in cubic metres and in kWh.
    registers = {
        name: rows[is_kwh[rows]]
        for name, rows in table.groups(register).items()
        if is_kwh[rows].any() and not is_gas[rows].any()
    }
    choices = _choose(table, layout, list(registers), list(registers))
    if not choices:
        found = "gas" if is_gas.any() else listed(list(table.groups(register)))
        raise NothingHereError(f"{table.name}: holds {found}, not electricity in kWh")
    if is_gas.any():
        notes.add(table.name, "the rows for gas are left out")
    if unknown := [name for name in registers if name not in {each.name for each in choices}]:
        advice = "--column import=NAME and export=NAME say which registers to read"
        notes.add(table.name, f"the rows for {listed(unknown)} are left out; {advice}")
    return [
        replace(
            _track(stamps, each, KWH, registers[each.name], values[registers[each.name]]),
            parts=KnownWhen.ANY,
        )
        for each in choices
    ]


def _from_states(table: Table, layout: Layout, notes: Notes) -> list[Track]:
    stamps = read_stamps(table, layout, notes, named=False)
    table = stamps.table
    entities = table.groups("entity id")
    choices = _choose(table, layout, list(entities), list(entities))
    if not choices and len(entities) == 1 and not named_choices(table.options):
        choices = [Choice(METER[-1], next(iter(entities)))]
        notes.add(table.name, f"{quoted(choices[0].name)} is taken to be the grid meter")
    if not choices:
        raise NothingHereError(
            f"{table.name}: holds {listed(list(entities))}. Name the grid meter with --entity ID, "
            "or with --entity import=ID --entity export=ID."
        )
    tracks = []
    for choice in choices:
        rows, unit = entities[choice.name], _unit(table, layout, choice)
        track = _track(stamps, choice, unit, rows, table.take(rows).numbers("state"))
        if unit.is_energy and table.options.energy is Energy.INTERVAL:
            tracks.append(replace(track, parts=KnownWhen.PRESENT))
        else:
            tracks.append(
                replace(track, on_change=True, is_counter=unit.is_energy, parts=KnownWhen.PRESENT)
            )
    end = max(float(np.nanmax(track.time)) for track in tracks)
    return [_held_until(track, end) if track.on_change else track for track in tracks]


def _held_until(track: Track, end: float) -> Track:
    """Repeat an entity's last state at the end of the download: it had not changed."""
    longer = track.take(np.append(np.arange(len(track.time)), np.nanargmax(track.time)))
    return replace(longer, time=np.append(track.time, end))


def _from_entities(table: Table, layout: Layout, notes: Notes) -> list[Track]:
    names, kinds, units = (table.texts(mark) for mark in layout.marks)
    choices = _choose(table, layout, names, kinds)
    if not choices:
        raise NothingHereError(f"{table.name}: holds no row of the type grid_consumption")
    about = {table.position(mark) for mark in layout.marks}
    dated = [at for at in range(len(table.header)) if at not in about]
    times = from_texts([table.header[at] for at in dated])
    tracks = []
    for choice in choices:
        row = names.index(choice.name)
        cells = from_texts([table.columns[at][row].as_py() for at in dated])
        lines = np.full(len(dated), table.lines[row])
        upright = replace(table, header=("time", choice.name), columns=(times, cells), lines=lines)
        stamps = read_stamps(upright, ANY_TABLE, notes, named=False)
        values = stamps.table.numbers(1)
        # The columns are the times of all entities together, so most are blank for any one.
        rows = np.flatnonzero(~np.isnan(values))
        unit = unit_in(units[row]) or _unit(table, layout, choice)
        tracks.append(
            replace(_track(stamps, choice, unit, rows, values[rows]), parts=KnownWhen.PRESENT)
        )
    return tracks
