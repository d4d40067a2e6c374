"""The most that any strategy could have saved, had the whole future been known.

A backward pass finds the cost to come from a ladder of charge levels. A forward pass then steers
the exact charge by it, so that the result is a run that the plant would really make.
"""

from dataclasses import dataclass

import numpy as np

from ..battery import Battery, Control
from ..model import Reason
from ..modes import Mode
from ..series import DAY_S, Amount, Floats
from ..settings import Settings
from ..tariff import bill
from .run import Progress, Run, no_progress
from .timeline import Timeline

OPTIMUM = "optimum"

_REASON = Reason("optimum")
_WINDOW_STEPS = 40_000
_OVERLAP_S = 7 * DAY_S
_CHUNK_CELLS = 8192
# Short runs can afford a ladder so fine that it is as good as exact.
_CELLS, _FEWEST_RUNGS, _MOST_RUNGS = 1_000_000, 128, 32_768
_RUNGS_PER_STEP, _ENOUGH_RUNGS = 4, 256
_TIE = 1e-12


@dataclass(frozen=True)
class _Steps:
    """What each step offers: one value per step in each array."""

    kwh_per_w: float
    load_w: Floats
    bought_per_w: Floats
    """What a watt from the grid costs, over the whole step."""
    sold_per_w: Floats
    follow_kwh: Floats
    """What following the house adds to the store."""
    most_kwh: Floats
    """What charging as hard as is allowed adds."""
    least_kwh: Floats
    """What discharging as hard as is allowed adds, which is 0 or less."""

    def __getitem__(self, part: slice) -> "_Steps":
        _, *columns = vars(self).values()
        return _Steps(self.kwh_per_w, *(column[part] for column in columns))

    def terms(self, step: int) -> tuple[float, float, float]:
        return self.load_w.item(step), self.bought_per_w.item(step), self.sold_per_w.item(step)


def optimum(timeline: Timeline, settings: Settings, progress: Progress = no_progress) -> Run:
    """Return the run with the lowest bill plus wear. What is left at the end is worth nothing."""
    battery, count = settings.battery, len(timeline)
    load_w = np.where(timeline.scored, timeline.house_w, np.nan)
    stored_kwh, modes = [battery.initial_kwh], list[Mode]()
    if battery.control == Control.NONE:
        stored_kwh, modes = stored_kwh * (count + 1), [Mode.STANDBY] * count
        progress(count)
    else:
        load_w += battery.standby_w
        steps = _lay_out(timeline, settings, np.nan_to_num(load_w))
        overlap = int(_OVERLAP_S / timeline.step_s)
        for first in range(0, count, _WINDOW_STEPS):
            window = steps[first : first + _WINDOW_STEPS + overlap]
            ladder = _ladder(battery, stored_kwh[-1], len(window.load_w), timeline.hours)
            to_come = _costs_to_come(battery, window, ladder)
            _steer(battery, window[:_WINDOW_STEPS], ladder, to_come, stored_kwh, modes)
            progress(len(modes) - first)
    path = np.array(stored_kwh)
    battery_w = battery.losses.power_w(np.diff(path) * (-1000 / timeline.hours)) + 0.0
    battery_w[~timeline.scored] = np.nan
    soc = np.minimum(path[1:] / battery.capacity_kwh, 1.0)
    return Run(
        strategy=OPTIMUM,
        modes=modes,
        reasons=[_REASON] * count,
        soc=soc,
        grid_w=load_w - battery_w,
        battery_w=battery_w,
        cost=timeline.bill(load_w - battery_w) + timeline.wear(battery, battery_w),
    )


def _lay_out(timeline: Timeline, settings: Settings, load_w: Floats) -> _Steps:
    """Work out the choices, within the guards that a replay applies inside a step."""
    battery, guards = settings.battery, settings.guards
    by_watts = battery.control == Control.SETPOINT
    charge_w = np.full_like(load_w, battery.charge_w * (by_watts or Mode.TO_FULL in battery.modes))
    if guards.import_limit_w is not None:
        room_w = np.maximum(guards.import_limit_w - load_w, 0.0)
        charge_w = np.minimum(charge_w, room_w) if by_watts else charge_w * (room_w >= charge_w)
    exports = by_watts and battery.allow_export
    discharge_w = np.full_like(load_w, battery.discharge_w) if exports else np.maximum(load_w, 0.0)
    if (excluded_w := timeline.extra.get("excluded_w")) is not None:
        discharge_w[excluded_w > guards.excluded_on_w] = 0.0
    powers_w = (np.minimum(load_w, discharge_w), -charge_w, discharge_w)
    possible_w = (
        w.clip(-battery.charge_w, battery.discharge_w) * timeline.scored for w in powers_w
    )
    kwh_per_w = timeline.hours / 1000
    return _Steps(
        kwh_per_w,
        load_w,
        np.nan_to_num(timeline.import_price) * kwh_per_w,
        np.nan_to_num(timeline.export_price) * kwh_per_w,
        *(battery.losses.drain_w(power_w) * -kwh_per_w for power_w in possible_w),
    )


def _ladder(battery: Battery, stored_kwh: float, steps: int, hours: float) -> Floats:
    """Return evenly spaced charge levels over the range that can still be reached."""
    low = min(battery.floor_soc * battery.capacity_kwh, stored_kwh)
    high = battery.max_soc * battery.capacity_kwh
    step_kwh = min(battery.charge_w, battery.discharge_w) * hours / 1000
    needed = min(_RUNGS_PER_STEP * (high - low) / step_kwh, _ENOUGH_RUNGS)
    rungs = min(max(_CELLS // steps, int(needed), _FEWEST_RUNGS), _MOST_RUNGS)
    return np.linspace(low, high, rungs + 1)


def _worths(battery: Battery, steps: _Steps) -> Floats:
    """Return what a stored kWh costs or earns, for each way in and out of the store."""
    prices = np.stack([steps.bought_per_w, steps.sold_per_w], axis=-1) / steps.kwh_per_w
    return np.hstack([battery.cost_per_stored(prices), battery.earned_per_stored(prices)])


def _costs_to_come(battery: Battery, steps: _Steps, ladder: Floats) -> Floats:
    """Return the least cost from each step and level onward, against leaving the battery idle."""
    count, by_watts = len(steps.load_w), battery.control == Control.SETPOINT
    to_come = np.zeros((count + 1, len(ladder)))
    lowest = np.minimum(ladder, battery.floor_soc * battery.capacity_kwh)
    chunk = max(_CHUNK_CELLS // len(ladder), 1)
    for first in reversed(range(0, count, chunk)):
        part = steps[first : first + chunk]
        moves = [part.follow_kwh, part.most_kwh, *([part.least_kwh] if by_watts else [])]
        targets = np.clip(ladder + np.stack(moves, axis=1)[:, :, None], lowest, ladder[-1])
        costs = _cost(battery, part, targets - ladder)
        if by_watts:
            _back_by_watts(battery, part, ladder, targets, costs, to_come[first:])
        else:
            _back_by_modes(ladder, targets, costs, to_come[first:])
    return to_come


def _back_by_modes(ladder: Floats, targets: Floats, costs: Floats, to_come: Floats) -> None:
    """Take the best of following the house, charging, and standing by."""
    count, later = len(targets), to_come[len(targets)]
    backward = (targets[::-1], costs[::-1], to_come[count - 1 :: -1])
    for step_targets, totals, least in zip(*backward, strict=True):
        totals += np.interp(step_targets, ladder, later)
        np.minimum(totals[0], totals[1], out=least)
        later = np.minimum(least, later, out=least)


def _back_by_watts(
    battery: Battery, steps: _Steps, ladder: Floats, targets: Floats, costs: Floats, to_come: Floats
) -> None:
    """Add the part powers that can be best: those that stop where a kWh is worth its price."""
    tilts = _worths(battery, steps)[:, :, None] * ladder
    corners = [steps.least_kwh, steps.follow_kwh, 0 * steps.most_kwh, steps.most_kwh]
    changes = np.sort(np.stack(corners, axis=1), axis=1)
    corner_costs = _cost(battery, steps, changes[:, :, None])[:, :, 0]
    for step in reversed(range(len(targets))):
        later, (_, highest, lowest) = to_come[step + 1], targets[step]
        stops = ladder[(tilts[step] + later).argmin(axis=1), None]
        reached = np.minimum(np.maximum(stops, lowest), highest)
        part_power = np.interp(reached, ladder, later)
        part_power += np.interp(reached - ladder, changes[step], corner_costs[step])
        whole = np.interp(targets[step], ladder, later) + costs[step]
        np.minimum(np.minimum(part_power.min(axis=0), whole.min(axis=0)), later, out=to_come[step])


def _cost(battery: Battery, steps: _Steps, change_kwh: Floats) -> Floats:
    """Return what changes of the store add to the bill. The first of three axes is the step."""
    terms = (steps.load_w, steps.bought_per_w, steps.sold_per_w)
    load_w, bought, sold = (column[:, None, None] for column in terms)
    return _added_cost(battery, steps.kwh_per_w, load_w, bought, sold, change_kwh)


def _added_cost(
    battery: Battery,
    kwh_per_w: float,
    load_w: Amount,
    bought: Amount,
    sold: Amount,
    change_kwh: Amount,
) -> Amount:
    power_w = battery.losses.power_w(change_kwh * (-1 / kwh_per_w))
    cost = bill(load_w - power_w, bought, sold)
    cost -= bill(load_w, bought, sold)
    if battery.wear_per_kwh:
        cost += battery.wear_per_kwh * kwh_per_w * power_w * (power_w > 0)
    return cost


def _steer(
    battery: Battery,
    steps: _Steps,
    ladder: Floats,
    to_come: Floats,
    stored_kwh: list[float],
    modes: list[Mode],
) -> None:
    """Extend a run with the best move of each step. Among equals, the mode stays."""
    low, high, top = float(ladder[0]), float(ladder[-1]), len(ladder) - 2
    rungs_per_kwh, floor = (top + 1) / (high - low), battery.floor_soc * battery.capacity_kwh
    by_watts = battery.control == Control.SETPOINT
    worths = _worths(battery, steps)
    stored, mode, cell = stored_kwh[-1], modes[-1] if modes else Mode.STANDBY, to_come.item
    changes = np.stack([steps.follow_kwh, steps.most_kwh, steps.least_kwh], axis=1)
    costs = _cost(battery, steps, changes[:, :, None])[:, :, 0]
    rows = zip(changes.tolist(), costs.tolist(), strict=True)
    for step, ((follow, most, least), (follow_cost, most_cost, least_cost)) in enumerate(rows, 1):
        # A move with no cost beside it is priced below, like one that an end cuts short.
        moves: list[tuple[Mode, float, float | None]] = [(Mode.STANDBY, 0.0, 0.0)]
        if follow:
            moves.append((Mode.ZERO, follow, follow_cost))
        if most:
            moves.append((Mode.SETPOINT if by_watts else Mode.TO_FULL, most, most_cost))
        if by_watts:
            stops = ladder[(worths[step - 1, :, None] * ladder + to_come[step]).argmin(axis=1)]
            within = [
                (stop - stored, None) for stop in stops.tolist() if least < stop - stored < most
            ]
            moves += [(Mode.SETPOINT, *move) for move in ((least, least_cost), *within) if move[0]]
        best, before, lowest = np.inf, mode, floor if floor < stored else stored
        for option, change, cost in moves:
            target = stored + change
            if cost is None or not lowest <= target <= high:
                target = high if target > high else lowest if target < lowest else target
                cost = 0.0
                if target != stored:
                    cost = _added_cost(
                        battery, steps.kwh_per_w, *steps.terms(step - 1), target - stored
                    )
            place = (target - low) * rungs_per_kwh
            rung = int(place) if place < top else top
            below = cell(step, rung)
            total = cost + below + (cell(step, rung + 1) - below) * (place - rung)
            total -= 2 * _TIE if option is before else 0.0
            if total < best - _TIE:
                best, mode, chosen = total, option, target
        stored = chosen
        stored_kwh.append(stored)
        modes.append(mode)
