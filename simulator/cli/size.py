"""`ebbwatt size`: the electrolyser that meets a hydrogen demand at least cost."""

import sys
from collections import defaultdict
from datetime import tzinfo
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ebbwatt.core.equipment.machines import HHV_KWH_PER_KG, LHV_KWH_PER_KG
from ebbwatt.core.localtime import midnight
from ebbwatt.core.slips import find_slips

from .. import terminal
from ..coverage import AskedDays
from ..errors import InputError
from ..readers.cells import listed
from ..readers.macro.asset import Asset
from ..readers.macro.files import read_assets
from ..readers.options import DEFAULT_OPTIONS, ReadOptions
from ..readers.prices import PointPrices, distinct_points, zone_of_days
from ..sizing import heading, results
from ..sizing.model import Demand
from ..sizing.prices import HourlyPrices, dated_prices, numbered_prices, read_price_table
from ..sizing.study import size_asset
from .inputs import Json, check_outputs, optional_day
from .reading import reading_flags
from .slips import warn_of_slips

_LARGEST = 1e12


class HeatingValue(StrEnum):
    """The basis of the asset's MWh of hydrogen."""

    HHV = "hhv"
    LHV = "lhv"


@reading_flags("time_zone", "zone", "date_order", "decimal", "column", "price_unit", "sheet")
def size(
    asset: Annotated[Path, typer.Argument(help="A MacroEnergy electrolyzer file, JSON or CSV.")],
    prices: Annotated[
        list[Path],
        typer.Option(metavar="FILE", help="Electricity prices. Repeat it to join files."),
    ],
    demand_mwh: Annotated[
        float, typer.Option(help="Hydrogen that each instance delivers over the whole period.")
    ],
    steady: Annotated[
        bool, typer.Option("--steady", help="Take the same amount in every hour.")
    ] = False,
    tank_cost: Annotated[
        float | None,
        typer.Option(help="Also size a tank, at this cost per MWh and year. Implies --steady."),
    ] = None,
    ids: Annotated[
        list[str] | None, typer.Option("--id", metavar="ID", help="Only this instance.")
    ] = None,
    point: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Use these prices for every instance. Repeat it to compare."
        ),
    ] = None,
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="The first local day.")
    ] = None,
    until: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="The first day left out.")
    ] = None,
    heating_value: Annotated[
        HeatingValue, typer.Option(help="The basis of the asset's MWh, for the cost per kg.")
    ] = HeatingValue.HHV,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a .csv or .json file.")
    ] = None,
    steps: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the hourly operation as CSV.")
    ] = None,
    reading: ReadOptions = DEFAULT_OPTIONS,
) -> None:
    """Find the electrolyser capacity and operation that meet a hydrogen demand at least cost."""
    for flag, value in (("--demand-mwh", demand_mwh), ("--tank-cost", tank_cost)):
        if value is not None and not 0 <= value <= _LARGEST:
            raise InputError(f"{flag} must be from 0 to {_LARGEST:g}, not {value:g}")
    if as_json and as_csv:
        raise InputError("give --json or --csv, not both")
    if output and output.suffix.lower() not in results.WRITERS:
        raise InputError(f"{output}: the name must end in one of {', '.join(results.WRITERS)}")
    check_outputs({"--steps": steps, "--output": output}, [asset, *prices])
    days = AskedDays(optional_day("--from", first), optional_day("--to", until))
    demand = Demand(demand_mwh, steady or tank_cost is not None, tank_cost)
    file = read_assets(asset, reading)
    assets = [file.named(name) for name in dict.fromkeys(ids)] if ids else list(file.assets)
    # Said first, because a setting that has no effect may be why a case is infeasible.
    _tell([*file.notes, *_asset_notes(assets)])
    warn_of_slips(
        (f"{asset}, {each.id!r}", slip)
        for each in assets
        for slip in find_slips({"efficiency_rate": each.efficiency_rate})
    )
    points: list[str | None] = [*distinct_points(point)] if point else [None]
    cases = [(each, name) for each in assets for name in points]
    hourly, zone = _hourly(cases, prices, days, reading)
    sized = [
        (size_asset(each, own.values, demand, str(asset)), own)
        for (each, _), own in zip(cases, hourly, strict=True)
    ]

    kwh_per_kg = HHV_KWH_PER_KG if heating_value is HeatingValue.HHV else LHV_KWH_PER_KG
    records = [results.record(sizing, own, kwh_per_kg) for sizing, own in sized]
    if steps:
        results.write_operation(sized, steps)
    if output:
        results.write_file(records, output)
    if as_json or as_csv:
        (results.write_json if as_json else results.write_csv)(records, sys.stdout)
    elif not output:
        facts = heading.facts(hourly, demand, days, zone)
        facts["A kg"] = f"{kwh_per_kg} kWh ({heating_value.upper()})"
        caveats = [] if demand.steady else [heading.FREE_STORAGE]
        terminal.show(facts, results.tables(records), caveats, [])


def _hourly(
    cases: list[tuple[Asset, str | None]], paths: list[Path], days: AskedDays, reading: ReadOptions
) -> tuple[list[HourlyPrices], tzinfo | None]:
    """Return the prices for each asset and point, and the zone of their days if they have dates."""
    read = read_price_table(paths, reading)
    if not isinstance(read, PointPrices):
        if days.first or days.until:
            raise InputError(f"{read.name}: has no dates, so --from and --to cannot apply")
        return [numbered_prices(each, read, point) for each, point in cases], None
    _tell(list(read.notes))
    zone, _ = zone_of_days([read], reading.time_zone)
    start, end = (midnight(each, zone) if each else None for each in (days.first, days.until))
    return [dated_prices(each, read, point, start, end) for each, point in cases], zone


def _asset_notes(assets: list[Asset]) -> list[str]:
    owners = defaultdict(list)
    for asset in assets:
        for note in asset.notes:
            owners[note].append(asset.id)
    return [f"{listed(ids, 3)}: {note}" for note, ids in owners.items()]


def _tell(notes: list[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
