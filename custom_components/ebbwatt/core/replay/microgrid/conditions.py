"""What happens to a microgrid, whatever its policy does."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...equipment.settings import Microgrid
from ...errors import InputError
from ...series import Floats, Timestamp
from ..timeline import Timeline


class Conditions(NamedTuple):
    """One step's generation, load, grid and prices."""

    time: Timestamp
    pv_w: float
    """Before the inverter clips it."""
    critical_w: float
    noncritical_w: float
    grid_on: bool = True
    import_price: float = 0.0
    export_price: float = 0.0
    co2_kg_per_kwh: float = 0.0
    sunlight_w: float = 0.0
    """On the whole array; 0 where generation is given as power."""


def generation_and_load(timeline: Timeline, site: Microgrid) -> tuple[Floats, Floats, Floats]:
    """Return generation, load and sunlight. Where a column has a gap, the meter stands in."""
    column, house_w = partial(_column, timeline), timeline.house_w
    metered_pv_w = np.maximum(column("pv_w", column("load_w", house_w) - house_w), -house_w)
    metered_pv_w = np.maximum(metered_pv_w, 0.0)
    load_w = column("load_w", house_w + metered_pv_w)
    if site.pv_area_m2 is None:
        return metered_pv_w, load_w, np.zeros(len(timeline))
    sunlight_w = np.maximum(column("irradiance_w_m2", np.nan), 0.0) * site.pv_area_m2
    pv_w = np.where(np.isnan(sunlight_w), metered_pv_w, sunlight_w * site.pv_efficiency)
    return pv_w, load_w, np.nan_to_num(sunlight_w)


def conditions_of(timeline: Timeline, site: Microgrid) -> list[Conditions]:
    """Return the conditions of each step."""
    _check(timeline, site)
    column = partial(_column, timeline)
    pv_w, load_w, sunlight_w = generation_and_load(timeline, site)
    critical_w = np.minimum(column("critical_w", load_w * site.critical_fraction), load_w)
    columns = (
        timeline.start,
        pv_w,
        critical_w,
        load_w - critical_w,
        ~timeline.outages,
        timeline.import_price,
        timeline.export_price,
        column("co2_kg_per_kwh", site.co2_kg_per_kwh),
        sunlight_w,
    )
    return list(map(Conditions, *(values.tolist() for values in columns)))


def _column(timeline: Timeline, name: str, otherwise: Floats | float) -> Floats:
    values = timeline.extra.get(name, np.full(len(timeline), np.nan))
    return np.where(np.isnan(values), otherwise, values)


def _check(timeline: Timeline, site: Microgrid) -> None:
    if site.pv_area_m2 is not None and "irradiance_w_m2" not in timeline.extra:
        raise InputError(
            "microgrid.pv_area_m2 needs an irradiance_w_m2 column in the home's history. "
            "Add the column, or remove the setting."
        )
    for name in ("load_w", "critical_w", "grid_on", "co2_kg_per_kwh"):
        values = timeline.extra.get(name, np.zeros(0))
        wrong = (values < -1e-6) | (values > (1 + 1e-6 if name == "grid_on" else np.inf))
        if wrong.any():
            step = int(wrong.argmax())
            moment = np.datetime64(int(timeline.start[step]), "s")
            raise InputError(f"the home's {name} cannot be {values[step]:g}, as at {moment} UTC")
