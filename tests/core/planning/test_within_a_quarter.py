"""The planner behind the guards, asked every ten seconds as it is live."""

from itertools import groupby

from ebbwatt.core.controller import Controller, State
from ebbwatt.core.model import Observation
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.battery import SimulatedBattery
from tests.core.planning.scenes import Scene, daily

PRICES = daily(0.30, (3, 3.25, 0.10), (18, 21, 0.50))


def quarter(scene, hold=lambda seconds: None):
    """Yield the commands, each of which must also open the outlook."""
    now, plant = scene.situation, SimulatedBattery(scene.settings.battery)
    controller = Controller(scene.settings, State(history=now.history))
    plant.stored_kwh, battery_w = now.soc * 2, 0.0
    for seconds in range(0, 900, 10):
        house_w = 1000.0 + seconds % 70
        seen = Observation(
            time=now.time + seconds,
            grid_w=house_w - battery_w,
            battery_w=battery_w,
            soc=round(plant.soc, 2),
            prices=now.market.prices,
            hold=hold(seconds),
        )
        command = controller.decide(seen).battery
        assert controller.outlook()[0].command == command
        battery_w = plant.step(command.mode, house_w, 10).battery_w
        yield command


def test_charging_ends_once_when_the_battery_fills():
    # 0.08 kWh at 900 W takes 320 s, of which the last half percent is not waited for.
    commands = list(quarter(Scene(3, PRICES, soc=0.96)))
    (first, charging), (second, _) = [(m, list(g)) for m, g in groupby(c.mode for c in commands)]
    assert (first, second) == (Mode.TO_FULL, Mode.ZERO_CHARGE_ONLY)
    assert 28 <= len(charging) <= 32


def test_the_plan_resumes_the_moment_that_a_hold_ends():
    commands = quarter(Scene(3, PRICES), lambda seconds: Mode.STANDBY if seconds < 200 else None)
    assert [command.mode for command in commands] == [Mode.STANDBY] * 20 + [Mode.TO_FULL] * 70
