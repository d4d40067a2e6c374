"""What a run adds up to."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from operator import attrgetter

import numpy as np

from ..localtime import local_date, midnight
from ..series import Floats
from .case import Case
from .run import MicrogridTotals, Run
from .timeline import Timeline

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
    monthly_cycles: Mapping[str, float]
    import_kwh: float
    export_kwh: float
    self_consumption: float | None
    """The share of solar energy that was not exported, where solar power was measured."""
    surplus_kept: float | None
    """The share of the export without a battery that stayed in the house."""
    reason_steps: Mapping[str, int]
    microgrid: MicrogridTotals | None


def score(run: Run, case: Case) -> Score:
    """Add up a run."""
    timeline, battery = case.timeline, case.settings.battery
    discharged_kwh, cost = float(timeline.energy_kwh(run.battery_w).sum()), run.cost
    cycle_kwh = battery.losses.delivered_per_stored * battery.capacity_kwh
    export_kwh = timeline.energy_kwh(-run.grid_w).sum()
    surplus_kwh = timeline.energy_kwh(-case.baseline.grid_w).sum()
    return Score(
        strategy=str(run.strategy),
        cost=float(cost.sum()),
        bill=float(timeline.bill(run.grid_w).sum()),
        wear=discharged_kwh * battery.wear_per_kwh,
        saving=float(case.baseline.cost.sum() - cost.sum()),
        monthly_saving=by_month(case.baseline.cost - cost, timeline),
        mode_changes=run.mode_changes,
        cycles=discharged_kwh / battery.losses.delivered_per_stored / battery.capacity_kwh,
        monthly_cycles=by_month(timeline.energy_kwh(run.battery_w) / cycle_kwh, timeline),
        import_kwh=float(timeline.energy_kwh(run.grid_w).sum()),
        export_kwh=float(export_kwh),
        self_consumption=None if run.microgrid else self_consumption(run.grid_w, timeline),
        surplus_kept=float(1 - export_kwh / surplus_kwh) if surplus_kwh > _LEAST_KWH else None,
        reason_steps=Counter(map(attrgetter("code"), run.reasons)),
        microgrid=run.microgrid,
    )


def self_consumption(grid_w: Floats, timeline: Timeline) -> float | None:
    """Return the share of solar energy that was not exported, over the steps that measured it."""
    if "pv_w" not in timeline.extra:
        return None
    solar_kwh = timeline.energy_kwh(timeline.extra["pv_w"])
    exported_kwh = np.minimum(timeline.energy_kwh(-grid_w), solar_kwh)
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
