"""What a built-in strategy orders in a replay, as actions for the environment."""

from dataclasses import replace

import numpy as np

from ebbwatt.core.controller import Controller
from ebbwatt.core.replay.loop import steer
from ebbwatt.core.replay.microgrid.balance import Orders, SimulatedMicrogrid
from ebbwatt.core.replay.microgrid.conditions import Conditions
from ebbwatt.core.replay.microgrid.outputs import Outputs
from ebbwatt.core.replay.microgrid.plant import MicrogridPlant
from ebbwatt.core.replay.runner import with_strategy
from ebbwatt.core.replay.timeline import Timeline
from ebbwatt.core.settings import Settings


class BaselineAction(np.ndarray[tuple[int], np.dtype[np.float32]]):
    """The shares that a strategy's orders came to, with the orders themselves.

    Shares cannot say all: a mode follows the house, and not every strategy curtails. A copy or a
    sum has no orders, and is an action like any other.
    """

    orders: Orders | None = None


class _Listener(SimulatedMicrogrid):
    """Notes the action of each step."""

    def __init__(self, settings: Settings, step_s: float) -> None:
        super().__init__(settings, step_s)
        self.actions: list[BaselineAction] = []

    def step(self, now: Conditions, orders: Orders) -> Outputs:
        outputs, own, battery = super().step(now, orders), self.equipment, self.battery.battery
        powers_w = [*own.electrolysers_w, *own.fuel_cells_w, outputs.battery_w]
        rated_w = [machine.rated_w for machine in own.hydrogen.machines]
        rated_w.append(battery.discharge_w if outputs.battery_w > 0 else battery.charge_w)
        action = np.divide(powers_w, rated_w).astype(np.float32).view(BaselineAction)
        action.orders, action.flags.writeable = orders, False
        self.actions.append(action)
        return outputs


def actions_of(
    strategy: str, timeline: Timeline, settings: Settings, steps: range
) -> list[BaselineAction]:
    """Replay some steps, knowing those before, and return an action for each that is scored."""
    settings = with_strategy(settings, strategy)
    past = _part(timeline, slice(steps.start)) if steps.start else timeline.past
    episode = replace(_part(timeline, slice(steps.start, steps.stop)), past=past)
    listener = _Listener(settings, timeline.step_s)
    steer(episode, Controller(settings), MicrogridPlant(episode, settings, listener))
    return listener.actions


def _part(timeline: Timeline, steps: slice) -> Timeline:
    return replace(
        timeline,
        start=timeline.start[steps],
        house_w=timeline.house_w[steps],
        extra={name: values[steps] for name, values in timeline.extra.items()},
        import_price=timeline.import_price[steps],
        export_price=timeline.export_price[steps],
    )
