"""What a run adds up to."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from ebbwatt.core.localtime import local_date, midnight
from ebbwatt.core.series import Floats

from ..microgrid import Totals
from ..replay import Run
from ..timeline import Timeline
from .case import Case

_LEAST_KWH = 1e-6


@dataclass(frozen=True, kw_only=True)
class Score:
    """Totals over the scored steps. Money is in the site's currency."""

    strategy: str
    cost: float
    """The bill plus wear. A microgrid adds its other costs, less its hydrogen's value."""
    bill: float
    wear: float
    saving: float
    """The cost of the baseline, less `cost`."""
    monthly_saving: Mapping[str, float]
    mode_changes: int
    cycles: float
    import_kwh: float
    export_kwh: float
    self_consumption: float | None
    """The share of solar energy that was not exported, where solar power was measured."""
    surplus_kept: float | None
    """The share of the export without a battery that stayed in the house."""
    reason_steps: Mapping[str, int]
    microgrid: Totals | None


def score(run: Run, case: Case, microgrid: Totals | None = None) -> Score:
    """Add up a run."""
    timeline, battery = case.timeline, case.settings.battery
    discharged_kwh, cost = float(energy_kwh(run.battery_w, timeline).sum()), step_costs(run, case)
    export_kwh = energy_kwh(-run.grid_w, timeline).sum()
    surplus_kwh = energy_kwh(-case.baseline.grid_w, timeline).sum()
    return Score(
        strategy=str(run.strategy),
        cost=float(cost.sum()),
        bill=float(timeline.cost(run.grid_w).sum()),
        wear=discharged_kwh * battery.wear_per_kwh,
        saving=float(case.baseline.cost.sum() - cost.sum()),
        monthly_saving=by_month(case.baseline.cost - cost, timeline),
        mode_changes=run.mode_changes,
        cycles=discharged_kwh / battery.discharge_efficiency / battery.capacity_kwh,
        import_kwh=float(energy_kwh(run.grid_w, timeline).sum()),
        export_kwh=float(export_kwh),
        self_consumption=None if microgrid else self_consumption(run.grid_w, timeline),
        surplus_kept=float(1 - export_kwh / surplus_kwh) if surplus_kwh > _LEAST_KWH else None,
        reason_steps=Counter(reason.code for reason in run.reasons),
        microgrid=microgrid,
    )


def step_costs(run: Run, case: Case) -> Floats:
    """Return all that each step cost, which is 0 for one that is not scored."""
    if case.is_microgrid:
        return np.nan_to_num(run.columns["cost"])
    wear = energy_kwh(run.battery_w, case.timeline) * case.settings.battery.wear_per_kwh
    return case.timeline.cost(run.grid_w) + wear


def energy_kwh(power_w: Floats, timeline: Timeline) -> Floats:
    """Return the energy of each scored step in which a power is positive, and else 0."""
    return np.where(timeline.scored & (power_w > 0), power_w * (timeline.hours / 1000), 0.0)


def self_consumption(grid_w: Floats, timeline: Timeline) -> float | None:
    """Return the share of solar energy that was not exported, over the steps that measured it."""
    if "pv_w" not in timeline.extra:
        return None
    solar_kwh = energy_kwh(timeline.extra["pv_w"], timeline)
    exported_kwh = np.minimum(energy_kwh(-grid_w, timeline), solar_kwh)
    return float(1 - exported_kwh.sum() / solar_kwh.sum()) if solar_kwh.sum() > _LEAST_KWH else None


def by_month(values: Floats, timeline: Timeline) -> dict[str, float]:
    """Sum over each local month, named like 2026-01. One without a scored step is left out."""
    month, sums = local_date(timeline.start[0], timeline.zone).replace(day=1), {}
    first = 0
    while first < len(timeline):
        following = (month + timedelta(days=31)).replace(day=1)
        last = int(np.searchsorted(timeline.start, midnight(following, timeline.zone)))
        if timeline.scored[first:last].any():
            sums[f"{month:%Y-%m}"] = float(values[first:last].sum())
        month, first = following, last
    return sums
