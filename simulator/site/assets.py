"""Let a site file take an electrolyser from a Macro asset."""

import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ebbwatt.core.fields import SettingsError

from ..readers.macro.asset import Asset, Constraint
from .text import plain_key

_LOGGER = logging.getLogger(__name__)
_ASSET_KEYS = ("asset", "asset_id", "capacity_mw")
_SERIES = (
    ("electric_loss", "elec_edge", "loss_fraction"),
    ("hydrogen_loss", "h2_edge", "loss_fraction"),
    ("availability", "elec_edge", "availability"),
    ("availability", "h2_edge", "availability"),
)


def with_assets(site: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Replace `asset`, `asset_id` and `capacity_mw` in each electrolyser by plain settings."""

    def expand(value: Any, where: str) -> Any:
        if where == "hydrogen.electrolyser":
            tables = enumerate(value if isinstance(value, list) else [value], 1)
            return [_expanded(table, folder, f"{where}[{n}]") for n, table in tables]
        if where in ("", "hydrogen") and isinstance(value, dict):
            prefix = where and f"{where}."
            return {key: expand(item, prefix + plain_key(key)) for key, item in value.items()}
        return value

    return dict(expand(site, ""))


def operating_limits(asset: Asset, capacity_mw: float) -> dict[str, float]:
    """Return the electrolyser settings for a capacity in MW of hydrogen. Series are averaged."""
    elec, h2 = asset.elec_edge, asset.h2_edge
    electric_loss = _mean(elec.loss_fraction)
    made_per_drawn = (1 - electric_loss) * asset.efficiency_rate
    if not made_per_drawn:
        raise SettingsError("asset", "loses all of its electricity")
    h2_w = capacity_mw / made_per_drawn * 1e6
    elec_w = h2_w if elec.can_expand else elec.existing_capacity * 1e6
    rated_w = min(h2_w, elec_w) if elec.applies(Constraint.CAPACITY) else h2_w

    def shares(constraint: Constraint, key: str) -> list[float]:
        """Return each edge's limit as a share of the rated power."""
        edges = ((h2, h2_w), (elec, elec_w))
        acting = [(getattr(edge, key), w) for edge, w in edges if edge.applies(constraint)]
        return [_mean(value) * w / rated_w for value, w in acting if rated_w]

    limits = {
        "rated_w": rated_w,
        "efficiency_rate": asset.efficiency_rate,
        "electric_loss": electric_loss,
        "hydrogen_loss": _mean(h2.loss_fraction),
        "min_load": max([0.0, *shares(Constraint.MIN_FLOW, "min_flow_fraction")]),
        "availability": min([1.0, *shares(Constraint.CAPACITY, "availability")]),
        "cost_per_kwh": (elec.variable_om_cost + h2.variable_om_cost * made_per_drawn) / 1000,
    }
    for way in ("up", "down"):
        # A full swing from one hour to the next is Macro's way of saying that there is no limit.
        if (per_hour := min([1.0, *shares(Constraint.RAMPING, f"ramp_{way}_fraction")])) < 1:
            limits[f"ramp_{way}_per_min"] = per_hour / 60
    return limits


def _expanded(table: Any, folder: Path, where: str) -> Any:
    if not isinstance(table, dict):
        return table
    given = {plain_key(key): value for key, value in table.items()}
    if given.keys().isdisjoint(_ASSET_KEYS):
        return table
    try:
        asset = _asset(given, folder)
        taken = {"name": asset.id, **operating_limits(asset, _capacity_mw(given, asset))}
        _refuse_series(asset, given)
    except SettingsError as error:
        raise SettingsError(f"{where}.{error.key}", error.problem) from None
    for note in asset.notes:
        _LOGGER.warning("Note: %s, %r: %s", given["asset"], asset.id, note)
    if given.keys() & {"kwh_per_kg", "cell_voltage"}:
        del taken["efficiency_rate"]
    own = {key: value for key, value in table.items() if plain_key(key) not in _ASSET_KEYS}
    return {key: value for key, value in taken.items() if key not in given} | own


def _asset(given: Mapping[str, Any], folder: Path) -> Asset:
    # Most site files name no asset, and need not load Arrow.
    from ..readers.macro.files import read_assets

    if not isinstance(given.get("asset"), str):
        raise SettingsError("asset", 'must name a Macro asset file, such as "electrolyzer.json"')
    file = read_assets(folder / given["asset"])
    if "asset_id" in given:
        return file.named(str(given["asset_id"]))
    if len(file.assets) > 1:
        ids = ", ".join(repr(asset.id) for asset in file.assets[:20])
        raise SettingsError("asset_id", f"is needed to choose one of {ids}")
    return file.assets[0]


def _capacity_mw(given: Mapping[str, Any], asset: Asset) -> float:
    capacity = given.get("capacity_mw", asset.h2_edge.existing_capacity)
    if type(capacity) not in (int, float) or not 0 < capacity < 1e6:
        raise SettingsError(
            "capacity_mw", "must be a number above 0: the MW of hydrogen from `ebbwatt size`"
        )
    return float(capacity)


def _refuse_series(asset: Asset, given: Mapping[str, Any]) -> None:
    """Leave it to the user to choose the one value that stands for an hourly series."""
    for key, name, attribute in _SERIES:
        edge = asset.edges[name]
        values = getattr(edge, attribute)
        acts = attribute != "availability" or edge.applies(Constraint.CAPACITY)
        if acts and len(set(values)) > 1 and key not in given:
            raise SettingsError(
                key,
                f"is needed, because the asset's {name}.{attribute} changes by the hour and a "
                f"site takes one value. Its mean is {_mean(values):.4g}.",
            )


def _mean(value: tuple[float, ...] | float) -> float:
    return sum(value) / len(value) if isinstance(value, tuple) else value
