"""Add tracks up, join files end to end, and make a home of them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ebbwatt.core.counters import LONGEST_BRIDGE_S, spike_w
from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import HOUR_S, Floats, Series
from ebbwatt.core.statistics import absent_before

from ..errors import InputError
from .cells import quoted
from .counters import continued, counter_power, note_long_gaps
from .notes import Notes, duration, when
from .roles import EXTRAS, METER, ONE_WAY, UNITLESS
from .track import KnownWhen, Track, in_order, intervals, series_where

_MOST_DISAGREEMENT = 0.25
_MOST_NEGATIVE = 0.02


def aligned(parts: Sequence[Series]) -> tuple[Floats, Floats, Sequence[Floats]]:
    """Cut series at each other's edges. Return starts, ends, and the values of each."""
    first = parts[0]
    if all(
        np.array_equal(part.start, first.start) and np.array_equal(part.end, first.end)
        for part in parts[1:]
    ):
        return first.start, first.end, [part.value for part in parts]
    edges = np.unique(np.concatenate([edge for part in parts for edge in (part.start, part.end)]))
    values = np.full((len(parts), len(edges) - 1), np.nan)
    for row, part in zip(values, parts, strict=True):
        if len(part):
            at = np.searchsorted(part.start, edges[:-1], side="right") - 1
            row[:] = np.where((at >= 0) & (edges[:-1] < part.end[at]), part.value[at], np.nan)
    return edges[:-1], edges[1:], list(values)


def total(parts: Sequence[Series], known: KnownWhen = KnownWhen.ALL) -> Series:
    """Add series up."""
    if len(parts) == 1:
        return parts[0]
    start, end, values = aligned(parts)
    missing = np.array([np.isnan(row) for row in values])
    keep = np.asarray(~missing.all(axis=0))
    summed = np.zeros(len(start))
    for part, row, gaps in zip(parts, values, missing, strict=True):
        np.add(summed, row, out=summed, where=~gaps)
        if known is KnownWhen.ALL:
            keep &= ~gaps
        elif known is KnownWhen.PRESENT and len(part):
            keep &= ~(gaps & (start >= part.start[0]) & (end <= part.end[-1]))
    return series_where(keep, start, end, summed)


def negated(series: Series) -> Series:
    """Flip the sign."""
    return series.with_values(0.0 - series.value)


def joined(parts: Sequence[tuple[str, Series]], slack: float, notes: Notes) -> Series:
    """Join the series of several files. Where they overlap the first counts, if they are alike."""
    whole = parts[0][1]
    for source, part in parts[1:]:
        shared = np.intersect1d(np.append(whole.start, whole.end), np.append(part.start, part.end))
        if len(shared) < 2 and len(part):
            shared = np.arange(part.start[0] // HOUR_S, part.end[-1] // HOUR_S + 1) * HOUR_S
        ours, theirs = whole.means(shared), part.means(shared)
        overlap = ~np.isnan(ours - theirs)
        differs = np.abs(ours - theirs) > slack + 0.01 * np.abs(ours)
        if differs.sum() > overlap.sum() * _MOST_DISAGREEMENT:
            raise InputError(
                f"{source}: overlaps an earlier file from {when(shared[np.argmax(overlap)])}, with "
                "other values. Files that are joined must be of one meter, or of one zone. "
                "Give another meter its role with --column, as in pv=NAME."
            )
        if overlap.any():
            notes.add(source, "overlaps an earlier file; the overlap counts once")
        notes.count(source, shared[:-1][differs], "differs from an earlier file", "that one counts")
        whole = whole.filled_from(part)
    return whole


def assemble(tables: Sequence[Sequence[Track]], notes: Notes, *, keep_long: bool = False) -> Home:
    """Make a home of each table's tracks. `keep_long` keeps intervals too long to replay."""
    ordered = [_with_values([in_order(each, notes) for each in tracks], notes) for tracks in tables]
    everything = [track for tracks in ordered for track in tracks]
    found: dict[str, list[tuple[str, Series]]] = defaultdict(list)
    for tracks in ordered:
        for role in dict.fromkeys(track.role for track in tracks):
            same = [track for track in tracks if track.role == role]
            parts = [_power(track, everything, notes, keep_long) for track in same]
            found[role].append((same[0].source, total(parts, same[0].parts)))
    roles = {role: joined(parts, 10, notes) for role, parts in found.items()}
    source = next(track.source for tracks in tables for track in tracks)

    flows = [negated(roles["charge"])] if "charge" in roles else []
    flows += [roles["discharge"]] if "discharge" in roles else []
    if len(flows) == 1:
        raise InputError(f"{source}: a battery needs both its charge and its discharge")
    if flows:
        roles["battery"] = total(flows, KnownWhen.PRESENT)
    import_w, export_w = _meter(roles, source, notes)
    battery = roles.get("battery")
    if (
        battery
        and battery.start[0] > import_w.start[0]
        and everything[0].parts is KnownWhen.PRESENT
    ):
        notes.add(source, f"the battery is taken to be absent before {when(battery.start[0])}")
        roles["battery"] = absent_before(battery, import_w.start[0])
    if battery:
        notes.add(source, "the battery that was already there is taken out before a replay")
    extra = {name: roles[role] for role, name in EXTRAS.items() if roles.get(role)}
    return Home(import_w, export_w, extra, notes.sentences())


def _with_values(tracks: Sequence[Track], notes: Notes) -> list[Track]:
    """Leave out what is empty throughout, as the second register of a one-tariff meter is."""
    used = []
    for track in tracks:
        if not np.isnan(track.value).all():
            used.append(track)
        elif track.role in METER:
            notes.add(track.source, f"{quoted(track.name)} has no values, and is left out")
    imports, exports = (sum(each.role == role for each in used) for role in ("import", "export"))
    if exports and imports and exports != imports:
        counts = f"{imports} of import but {exports} of export"
        notes.add(used[0].source, f"the registers are {counts}; check that none is missing")
    return used


def split(net_w: Series) -> tuple[Series, Series]:
    """Split net power into import and export."""
    import_w = np.maximum(net_w.value, 0)
    return net_w.with_values(import_w), net_w.with_values(import_w - net_w.value)


def _meter(roles: dict[str, Series], source: str, notes: Notes) -> tuple[Series, Series]:
    meters = []
    if "import" in roles:
        if "export" not in roles:
            notes.add(source, "no export is given, so the home is taken to export nothing")
        nothing = roles["import"].with_values(np.zeros(len(roles["import"])))
        start, end, values = aligned([roles["import"], roles.get("export", nothing)])
        both = ~(np.isnan(values[0]) | np.isnan(values[1]))
        meters.append([series_where(both, start, end, row) for row in values])
    if "grid" in roles:
        meters.append(list(split(roles["grid"])))
    if not meters and "load" in roles:
        notes.add(source, "with no meter, the grid is the load less any solar and battery power")
        own = [negated(roles[role]) for role in ("pv", "battery") if role in roles]
        meters.append(list(split(total([roles["load"], *own]))))
    if not meters and "export" in roles:
        raise InputError(
            f"{source}: has export but no import. "
            "Add the file that holds it, or name its column with --column import=NAME."
        )
    if not meters:
        raise InputError(
            f"{source}: no readings of the grid meter. "
            "Name them with --column import=NAME, grid=NAME or load=NAME."
        )
    import_w, export_w = meters[0]
    for net_import_w, net_export_w in meters[1:]:
        import_w, export_w = import_w.filled_from(net_import_w), export_w.filled_from(net_export_w)
    if not len(import_w):
        raise InputError(f"{source}: not one interval has a usable reading")
    usual_s = float(np.median(import_w.end - import_w.start, overwrite_input=True))
    if usual_s > 2 * HOUR_S:
        raise InputError(
            f"{source}: readings are {duration(usual_s)} apart, which hides what a battery "
            "could do. Export them by the hour or finer."
        )
    return import_w, export_w


def _power(track: Track, everything: Sequence[Track], notes: Notes, keep_long: bool) -> Series:
    if track.is_counter:
        series = counter_power(continued(track, everything), notes, keep_long=keep_long)
        return negated(series) if track.sign < 0 else series
    series = intervals(replace(track, value=track.value * (track.sign * track.unit.scale)))
    if track.unit.is_energy:
        series = series.with_values(series.value * HOUR_S / (series.end - series.start))
    if track.role in UNITLESS or not len(series):
        return series
    name, source = quoted(track.name), track.source
    wrong = np.abs(series.value) > spike_w(series.value)
    notes.count(source, series.start[wrong], f"{name} has a spike", "such intervals are left out")
    long = series.end - series.start > LONGEST_BRIDGE_S
    # A file of nothing but days is refused as a whole, with advice.
    if track.role in METER and not track.on_change and long.mean() < 0.5:
        note_long_gaps(source, series.start[long], notes)
        wrong |= long & (not keep_long)
    if track.role in ONE_WAY:
        negative = (series.value < 0) & ~wrong
        if track.role == "export" and negative.any() and not (series.value > 0).any():
            notes.add(source, f"{name} is never above zero, so its sign is flipped")
            series = negated(series)
        elif negative.sum() > max(len(series) * _MOST_NEGATIVE, 1):
            raise InputError(
                f"{source}: {name} is often negative, first at {when(series.start[negative][0])}. "
                "For a column with both directions, give --column grid=NAME."
            )
        else:
            outcome = "such intervals are left out"
            notes.count(source, series.start[negative], f"{name} is negative", outcome)
            wrong |= negative
    return series_where(~wrong, series.start, series.end, series.value)
