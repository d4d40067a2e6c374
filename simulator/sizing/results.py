"""A sizing as a record, as a table for a terminal, as CSV, and hour by hour."""

import csv
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TextIO

from ebbwatt.core.localtime import utc_text
from ebbwatt.core.series import HOUR_S

from ..output import replacing, spreadsheet_text
from ..terminal import TextTable
from .model import Sizing
from .prices import HourlyPrices

_DECIMALS = 9
_RUNNING_SHARE = 1e-6
_LINES = {
    "price_column": ("Prices", ""),
    "currency": ("Currency", ""),
    "hours": ("Hours", ","),
    "efficiency": ("Efficiency, after losses", ".1%"),
    "capacity_mw": ("Capacity, MW of hydrogen", ",.6g"),
    "new_capacity_mw": ("  new", ",.6g"),
    "retired_capacity_mw": ("  retired", ",.6g"),
    "electric_capacity_mw": ("Capacity, MW of electricity", ",.6g"),
    "peak_electricity_mw": ("Highest draw, MW", ",.6g"),
    "tank_mwh": ("Tank, MWh", ",.6g"),
    "running_hours": ("Running hours", ","),
    "full_load_hours": ("Full-load hours", ",.0f"),
    "hydrogen_kg": ("Hydrogen, kg", ",.0f"),
    "total_cost": ("Total cost", ",.2f"),
    "investment_cost": ("  investment", ",.2f"),
    "fixed_om_cost": ("  fixed O&M", ",.2f"),
    "variable_om_cost": ("  variable O&M", ",.2f"),
    "electricity_cost": ("  electricity", ",.2f"),
    "tank_cost": ("  tank", ",.2f"),
    "cost_per_kg": ("Cost per kg", ",.3f"),
    "implied_tank_mwh": ("  implied tank, MWh", ",.6g"),
    "implied_tank_kg": ("  implied tank, kg", ",.0f"),
}
_SIDE_BY_SIDE = 4
_STEP_COLUMNS = (
    "id", "hour", "start_utc", "price_per_mwh", "electricity_mw", "hydrogen_mw", "tank_mwh",
    "price_column",
)  # fmt: skip


def record(sizing: Sizing, prices: HourlyPrices, kwh_per_kg: float) -> dict[str, Any]:
    """Return the figures of one instance. What does not apply is None."""
    asset, made, drawn = sizing.asset, sizing.hydrogen_mw, sizing.electricity_mw
    h2, elec = sizing.capacity.get("h2_edge"), sizing.capacity.get("elec_edge")
    hydrogen_mwh, total = float(made.sum()), sum(sizing.costs.values())
    hydrogen_kg = hydrogen_mwh * 1000 / kwh_per_kg
    unit, implied = asset.h2_edge.capacity_size, sizing.implied_tank_mwh
    electricity_mwh = float(drawn.sum())
    figures = {
        "id": asset.id,
        "capacity_mw": h2 and h2.total,
        "new_capacity_mw": h2 and h2.new,
        "retired_capacity_mw": h2 and h2.retired,
        "new_units": h2 and h2.new / unit,
        "retired_units": h2 and h2.retired / unit,
        "electric_capacity_mw": elec and elec.total,
        "peak_electricity_mw": float(drawn.max()),
        "tank_mwh": None if sizing.tank_mwh is None else float(sizing.tank_mwh.max()),
        "price_column": prices.column,
        "start_utc": _start_text(prices, 0),
        "hours": len(made),
        "running_hours": int((made > made.max() * _RUNNING_SHARE).sum()) if hydrogen_mwh else 0,
        "full_load_hours": hydrogen_mwh / h2.total if h2 and h2.total else None,
        "electricity_mwh": electricity_mwh,
        "hydrogen_mwh": hydrogen_mwh,
        "hydrogen_kg": hydrogen_kg,
        "total_cost": total,
        **{f"{name}_cost": cost for name, cost in sizing.costs.items()},
        "cost_per_mwh": total / hydrogen_mwh if hydrogen_mwh else None,
        "cost_per_kg": total / hydrogen_kg if hydrogen_kg else None,
        "implied_tank_mwh": implied,
        "implied_tank_kg": None if implied is None else implied * 1000 / kwh_per_kg,
        "end_utc": _start_text(prices, len(made)),
        "currency": prices.currency,
        "efficiency": hydrogen_mwh / electricity_mwh if electricity_mwh > 0 else None,
        "kwh_per_kg": kwh_per_kg,
        "notes": list(asset.notes),
    }
    return {
        name: round(value, _DECIMALS) + 0.0 if isinstance(value, float) else value
        for name, value in figures.items()
    }


def tables(records: Sequence[dict[str, Any]]) -> Iterator[TextTable]:
    """Lay the instances out side by side, without the lines that are zero for all."""
    for first in range(0, len(records), _SIDE_BY_SIDE):
        shown = records[first : first + _SIDE_BY_SIDE]
        rows = [
            [label, *("-" if each[name] is None else format(each[name], form) for each in shown)]
            for name, (label, form) in _LINES.items()
            if any(each[name] for each in shown) or name in ("capacity_mw", "total_cost")
        ]
        yield TextTable(["", *(each["id"] for each in shown)], rows)


def write_json(records: Sequence[dict[str, Any]], file: TextIO) -> None:
    """Write the records as a list."""
    file.write(json.dumps(records, indent=2) + "\n")


def write_csv(records: Sequence[dict[str, Any]], file: TextIO) -> None:
    """Write a row for each record, with its notes in one cell."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(records[0])
    for each in records:
        cells = (each | {"notes": "; ".join(each["notes"])}).values()
        writer.writerow(spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in cells)


WRITERS = {".csv": write_csv, ".json": write_json}


def write_file(records: Sequence[dict[str, Any]], path: Path) -> None:
    """Write the records in the format that the file's name gives."""
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        WRITERS[path.suffix.lower()](records, file)


def write_operation(sized: Sequence[tuple[Sizing, HourlyPrices]], path: Path) -> None:
    """Write a row for each sizing and hour."""
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(_STEP_COLUMNS)
        for sizing, prices in sized:
            columns = prices.values, sizing.electricity_mw, sizing.hydrogen_mw, sizing.tank_mwh
            name, point = spreadsheet_text(sizing.asset.id), spreadsheet_text(prices.column)
            for hour in range(len(prices.values)):
                cells = ("" if each is None else round(each[hour], 6) + 0.0 for each in columns)
                writer.writerow([name, hour + 1, _start_text(prices, hour), *cells, point])


def _start_text(prices: HourlyPrices, hour: int) -> str | None:
    return None if prices.start is None else utc_text(prices.start + hour * HOUR_S)
