"""The microgrid as a Gymnasium environment. It needs the `gym` extra: ebbwatt[gym]."""

from dataclasses import replace
from typing import Any, cast

import gymnasium
import numpy as np
from gymnasium.spaces import Box, Dict
from numpy.typing import NDArray

from ebbwatt.core.localtime import utc_text
from ebbwatt.core.replay.microgrid.balance import Orders, SimulatedMicrogrid, site_of
from ebbwatt.core.replay.microgrid.conditions import conditions_of, generation_and_load
from ebbwatt.core.replay.microgrid.recorder import drawn_charge_cost
from ebbwatt.core.replay.runner import is_microgrid
from ebbwatt.core.replay.timeline import Timeline, lay_out
from ebbwatt.core.series import DAY_S, HOUR_S, Floats, Timestamp
from ebbwatt.core.settings import Settings

from ..examples import load_example
from .baselines import BaselineAction, actions_of
from .starts import chosen_start, outage_starts

Vector = NDArray[np.float32]
ENVIRONMENT_ID = "ebbwatt/Microgrid-v0"
# Just before tomorrow's prices come out at 13:00, this much of today is left.
_KNOWN_HOURS = 11


class MicrogridEnv(gymnasium.Env[dict[str, Vector], Vector]):
    """The policy sees forecasts, and the plant runs on what happened.

    An action holds a share of rated power for each electrolyser and then each fuel cell, and last
    the battery's, from -1 (charge) to 1 (discharge). `info` holds all of the plant's outputs.
    """

    def __init__(
        self,
        timeline: Timeline,
        settings: Settings,
        *,
        horizon_hours: float = 8,
        episode_steps: int | None = None,
        critical_penalty_per_kwh: float = 10.0,
        render_mode: None = None,
    ) -> None:
        if render_mode is not None:
            raise ValueError(f"render_mode can only be None, not {render_mode!r}: nothing is drawn")
        if not 0 < horizon_hours <= _KNOWN_HOURS:
            raise ValueError(f"horizon_hours must be above 0 and at most {_KNOWN_HOURS}")
        self._steps: list[int] = np.flatnonzero(timeline.scored).tolist()
        self._length = len(self._steps) if episode_steps is None else episode_steps
        if not 1 <= self._length <= len(self._steps):
            raise ValueError(f"episode_steps must be from 1 to {len(self._steps)}")
        self._timeline = timeline = _as_replayed(timeline, settings)
        self._settings, self._step_s = settings, timeline.step_s
        self._plant = plant = SimulatedMicrogrid(settings, timeline.step_s)
        self._conditions = conditions_of(timeline, plant.site)
        self._penalty_per_w = critical_penalty_per_kwh * timeline.hours / 1000
        self._horizon = max(int(horizon_hours * HOUR_S // timeline.step_s), 1)
        self._rated_w = np.array([machine.rated_w for machine in plant.equipment.hydrogen.machines])
        self._first = self._position = self._end = 0

        _, pv_w, critical_w, noncritical_w, *_ = np.array(self._conditions, dtype=float).T
        self._measured = {
            "pv_forecast_w": _held(np.minimum(pv_w, plant.inverter_w)),
            "critical_forecast_w": _held(critical_w),
            "noncritical_forecast_w": _held(noncritical_w),
        }
        self._published = {
            "import_price": _held(timeline.import_price),
            "export_price": _held(timeline.export_price),
        }
        if "pv_forecast_w" in timeline.extra:
            del self._measured["pv_forecast_w"]
            self._published["pv_forecast_w"] = _held(timeline.extra["pv_forecast_w"])

        lowest = [0.0] * len(self._rated_w) + [-1.0]
        self.action_space = Box(np.array(lowest, dtype=np.float32), 1.0)
        spaces: dict[str, gymnasium.Space[Any]] = {
            name: Box(min(values.min(), 0) - 1, max(values.max(), 0) + 1, (self._horizon,))
            for name, values in (self._measured | self._published).items()
        }
        spaces["state"] = Box(0, 1, (4 + len(self._rated_w),))
        self.observation_space = cast("gymnasium.Space[dict[str, Vector]]", Dict(spaces))

    @property
    def outages(self) -> list[Timestamp]:
        """When each outage begins, in the order of the `outage` option."""
        return outage_starts(self._timeline)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Vector], dict[str, Any]]:
        """Begin an episode: the whole timeline, or `episode_steps` of it from a random step.

        The options `start` or `outage`, and `hours_before`, choose the first step.
        """
        super().reset(seed=seed)
        if options:
            first = chosen_start(options, self._timeline)
        else:
            first = int(self.np_random.integers(len(self._steps) - self._length + 1))
        self._plant = SimulatedMicrogrid(self._settings, self._step_s)
        self._first = self._position = first
        self._end = min(first + self._length, len(self._steps))
        step = self._steps[first]
        return self._observe(step), _when(self._conditions[step].time)

    def baseline_actions(self, strategy: str) -> list[BaselineAction]:
        """Return a built-in strategy's action for each step of the episode that was just begun."""
        if not self._first == self._position < self._end:
            raise gymnasium.error.ResetNeeded("a baseline runs from the start: call reset() first")
        # A replay of the whole timeline also sees the unscored steps at either end.
        first = self._steps[self._first] if self._first else 0
        end = self._steps[self._end] if self._end < len(self._steps) else len(self._timeline)
        return actions_of(strategy, self._timeline, self._settings, range(first, end))

    def step(self, action: Vector) -> tuple[dict[str, Vector], float, bool, bool, dict[str, Any]]:
        """Run a step. The reward is minus its cost, and minus the penalty for critical load."""
        if self._position >= self._end:
            raise gymnasium.error.ResetNeeded("call reset() to begin an episode")
        plant, step = self._plant, self._steps[self._position]
        now = self._conditions[step]
        outputs = plant.step(now, self._orders(action, curtail=now.export_price < 0))
        self._position += 1
        ended = self._position >= self._end
        if ended and self._settings.hydrogen is not None:
            prices = self._timeline.import_price[self._steps[self._first : self._end]]
            outputs = outputs._replace(cost=outputs.cost + drawn_charge_cost(plant.battery, prices))
        following = step + 1 if ended else self._steps[self._position]
        if following > step + 1:
            plant.equipment.rest(now.time + self._step_s)
        reward = -outputs.cost - outputs.unmet_critical_w * self._penalty_per_w
        # NaN equals nothing, not even in a repeat of the same episode.
        info = {
            name: None if np.isnan(value) else value for name, value in outputs._asdict().items()
        }
        return self._observe(following), reward, False, ended, info | _when(now.time)

    def _orders(self, action: Vector, *, curtail: bool) -> Orders:
        shares, battery = np.asarray(action, dtype=float), self._settings.battery
        if shares.shape != self.action_space.shape:
            raise ValueError(f"an action has shape {self.action_space.shape}, not {shares.shape}")
        if isinstance(action, BaselineAction) and action.orders is not None:
            return action.orders
        machines_w = (shares[:-1] * self._rated_w).tolist()
        units = len(self._plant.equipment.electrolysers_w)
        rated_w = battery.discharge_w if shares[-1] > 0 else battery.charge_w
        battery_w = float(shares[-1]) * rated_w
        return Orders(machines_w[:units], machines_w[units:], battery_w, curtail=curtail)

    def _observe(self, step: int) -> dict[str, Vector]:
        """Return what is known as a step begins. A forecast is the same time a day before."""
        plant, last = self._plant, len(self._conditions) - 1
        ahead = np.arange(step, step + self._horizon)
        day_before = ahead - round(DAY_S / self._step_s)
        sources = np.where(day_before >= 0, day_before, step - 1)
        seen = {name: values[np.minimum(ahead, last)] for name, values in self._published.items()}
        for name, values in self._measured.items():
            seen[name] = values[sources] if step else np.zeros(self._horizon)
        now, store = self._conditions[min(step, last)], plant.equipment
        tank = store.hydrogen.tank
        seen["state"] = np.array(
            [
                plant.battery.soc,
                store.kg / tank.capacity_kg if tank else 0.0,
                now.grid_on,
                now.time % DAY_S / DAY_S,
                *np.array(store.electrolysers_w + store.fuel_cells_w) / self._rated_w,
            ]
        )
        return {name: values.astype(np.float32) for name, values in seen.items()}


def example_environment(
    example: str = "hospital", step_minutes: int = 60, **options: Any
) -> MicrogridEnv:
    """Build the environment for one of the synthetic examples."""
    site = load_example(example)
    timeline = lay_out(site.home, site.prices, site.settings, step_minutes=step_minutes)
    return MicrogridEnv(timeline, site.settings, **options)


def _as_replayed(timeline: Timeline, settings: Settings) -> Timeline:
    """Go by a plain home's meter, as its replay does, even where load and sun differ from it."""
    if is_microgrid(settings, timeline):
        return timeline
    pv_w, _, _ = generation_and_load(timeline, site_of(settings))
    columns = {"pv_w": pv_w, "load_w": timeline.house_w + pv_w}
    return replace(timeline, extra={**timeline.extra, **columns})


def _when(time: Timestamp) -> dict[str, Any]:
    return {"time": time, "start_utc": utc_text(time)}


def _held(values: Floats) -> Floats:
    """Fill each gap with the last value before it, and with 0 before the first."""
    latest = np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))
    held: Floats = np.nan_to_num(values[latest])
    return held


gymnasium.register(ENVIRONMENT_ID, entry_point=f"{__name__}:example_environment")
