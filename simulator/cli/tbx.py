"""`ebbwatt tbx`: what a market's daily spread is worth to a battery."""

import sys
from datetime import date, tzinfo
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ebbwatt.core.slips import find_slips

from ..coverage import AskedDays
from ..errors import InputError
from ..readers.files import read_point_prices
from ..readers.options import DEFAULT_OPTIONS, ReadOptions
from ..readers.prices import PointPrices, distinct_points, point_key, zone_of_days
from ..tbx import display, writing
from ..tbx.basis import Basis, currencies_at
from ..tbx.daily import Daily
from ..tbx.days import days_of
from ..tbx.imbalance import PairedPrices
from ..tbx.resources import (
    DEFAULT_EFFICIENCY,
    LIMITS,
    Resource,
    check_points,
    points_of,
    read_resources,
)
from ..tbx.scoring import score
from ..tbx.totals import TotalsBy
from .inputs import Json, check_outputs, optional_day
from .reading import reading_flags
from .slips import warn_of_slips


@reading_flags("time_zone", "zone", "date_order", "decimal", "column", "price_unit", "sheet")
def tbx(
    day_ahead: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Day-ahead prices. Repeat it to join files."),
    ] = None,
    real_time: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Real-time prices. Repeat it to join files."),
    ] = None,
    resources: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A table of names, settlement points, MW and MWh."),
    ] = None,
    power_mw: Annotated[
        float | None, typer.Option(help="Score a battery of this power at every point.")
    ] = None,
    hours: Annotated[
        list[float] | None, typer.Option(help="Its duration: 2 gives TB2. Repeat it for several.")
    ] = None,
    efficiency: Annotated[
        float, typer.Option(help="Round trip, unless the resource table gives one.")
    ] = DEFAULT_EFFICIENCY,
    point: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this settlement point.")
    ] = None,
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="The first local day.")
    ] = None,
    until: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="The first day left out.")
    ] = None,
    achievable: Annotated[
        bool, typer.Option("--achievable", help="Add one cycle a day in time order, with losses.")
    ] = False,
    by: Annotated[TotalsBy | None, typer.Option(help="Daily rows, or totals.")] = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a .csv, .json or .parquet file.")
    ] = None,
    reading: ReadOptions = DEFAULT_OPTIONS,
) -> None:
    """Value a market for a battery by its daily top-bottom spread (TBX)."""
    _check_battery(resources, power_mw, hours or [], efficiency)
    if as_json and as_csv:
        raise InputError("give --json or --csv, not both")
    if output:
        writing.check_format(output)
    inputs = [*(day_ahead or ()), *(real_time or ()), *([resources] if resources else ())]
    check_outputs({"--output": output}, inputs)
    asked = AskedDays(optional_day("--from", first), optional_day("--to", until))
    files = {"da": day_ahead, "rt": real_time}
    if not any(files.values()):
        raise InputError("give prices with --day-ahead FILE, --real-time FILE or both")
    listed = read_resources(resources, efficiency, reading) if resources else []
    markets = {
        name: PairedPrices.of(read_point_prices(paths, reading))
        for name, paths in files.items()
        if paths
    }
    both = list(markets.values())
    prices = [each.prices for each in both]
    if resources:
        batteries = _at_points(listed, point, resources)
    else:
        batteries = [
            Resource(name, name, power_mw or 0, duration, efficiency)
            for name in distinct_points(point or points_of(both))
            for duration in dict.fromkeys(hours or [])
        ]
    check_points(batteries, both, str(resources or "--point"))
    warn_of_slips(
        (f"{resources}, {each.name!r}" if resources else "the battery", slip)
        for each in batteries
        for slip in find_slips({"power_mw": each.power_mw, "hours": each.hours})
    )
    zone, assumption = zone_of_days(prices, reading.time_zone)
    days = _days(prices, zone, asked)
    scoring = partial(score, markets, batteries, days, zone, achievable=achievable)
    points = [each.point for each in batteries]
    daily = Daily(scoring, len(batteries), days, Basis(asked, currencies_at(points, both)))

    if output:
        writing.write_file(daily.by(by or TotalsBy.DAY), output)
    if as_json or as_csv:
        write = writing.write_json if as_json else writing.write_csv
        write(daily.by(by or TotalsBy.DAY), sys.stdout)
    elif not output:
        display.show(daily, batteries, list(markets), by, str(zone))
    notes = [note for each in both for note in (*each.prices.notes, *each.notes(points))]
    for note in filter(None, (*notes, assumption, display.flagged_days(daily))):
        print(f"Note: {note}", file=sys.stderr)


def _check_battery(
    resources: Path | None, power_mw: float | None, hours: list[float], efficiency: float
) -> None:
    if (power_mw is not None or hours) if resources else (power_mw is None or not hours):
        raise InputError("give either --resources FILE, or both --power-mw and --hours")
    powers = [] if power_mw is None else [power_mw]
    given = {"power_mw": powers, "hours": hours, "efficiency": [efficiency]}
    for name, (low, high) in LIMITS.items():
        for value in given[name]:
            if not low <= value <= high:
                flag = name.replace("_", "-")
                raise InputError(f"--{flag} must be from {low:g} to {high:,}, not {value:g}")


def _at_points(listed: list[Resource], points: list[str] | None, path: Path) -> list[Resource]:
    for point in points or ():
        if all(point_key(each.point) != point_key(point) for each in listed):
            raise InputError(f"{path}: no resource is at the settlement point {point!r}")
    wanted = {point_key(point) for point in points or ()}
    return [each for each in listed if not wanted or point_key(each.point) in wanted]


def _days(markets: list[PointPrices], zone: tzinfo, asked: AskedDays) -> list[date]:
    known = days_of(markets, zone)
    if not (days := [each for each in known if asked.holds(each)]):
        raise InputError(
            f"--from and --to leave no day: the prices run from {known[0]} to {known[-1]}"
        )
    return days
