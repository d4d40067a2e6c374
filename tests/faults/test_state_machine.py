"""Whatever happens, in whatever order, the guards keep their promises."""

import json
import math
from dataclasses import astuple

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

from ebbwatt.core.controller import Controller, State
from ebbwatt.core.model import NO_SERIES, Observation
from ebbwatt.core.modes import FIVE_MODES, SAFE_MODES, THREE_MODES, Mode
from ebbwatt.core.replay.battery import SimulatedBattery
from ebbwatt.core.serial import dump, load
from ebbwatt.core.settings import Settings, StrategyName
from tests.integration.rig import DAY, TARIFF, daily_prices

TICK_S = 10
PRICES = daily_prices()
HEAVY_W, LIMIT_W, MIN_MODE_S, FROZEN_S = 9000, 4000, 300, 120
BAD_READINGS = [
    {"grid_w": None},
    {"grid_w": math.nan},
    {"grid_w": 5e9},
    {"grid_age_s": 600.0},
    {"soc": None},
    {"soc": 2.55},
    {"battery_w": None},
    {"battery_w": 65535.0},
]
# The reasons for which a mode may change before its minimum time.
SAFETY = {"heavy_load", "rule_1", "import_limit", "excluded_load", "full", "empty", "no_prices"}


class Home(RuleBasedStateMachine):
    """The plant obeys each decision, and every tick is checked against what truly happens."""

    @initialize(
        strategy=st.sampled_from(StrategyName),
        battery=st.sampled_from([{}, {"modes": THREE_MODES}, {"control": "setpoint"}]),
        reserve_soc=st.sampled_from([0.0, 0.2]),
        safe_mode=st.sampled_from(SAFE_MODES),
        soc=st.sampled_from([0.0, 0.21, 0.5, 0.99]),
        hour=st.sampled_from([2, 5.9, 10, 18]),
    )
    def build(self, strategy, battery, reserve_soc, safe_mode, soc, hour):
        data = {
            "strategy": strategy,
            "tariff": TARIFF,
            "battery": battery | {"reserve_soc": reserve_soc, "initial_soc": soc},
            "guards": {"import_limit_w": LIMIT_W, "safe_mode": safe_mode, "frozen_s": FROZEN_S},
        }
        self.settings = load(Settings, data)
        self.controller, self.plant = (
            Controller(self.settings),
            SimulatedBattery(self.settings.battery),
        )
        self.time, self.ticks = DAY.timestamp() + hour * 3600, 0
        self.house_w, self.car_w, self.prices, self.hold, self.bad = 300.0, 0.0, PRICES, None, {}
        self.command, self.bad_for_s, self.excused, self.jumped = None, 0, True, False
        self.unchanged_s = self.quiet_s = math.inf
        self.frozen_w, self.believed_soc, self.level_was_seen = None, 0.0, False

    @rule(house_w=st.sampled_from([-3000, -200, 0, 300, 3300, 8500, 9500]))
    def load_changes(self, house_w):
        self.house_w = house_w
        self.time_passes(2)

    @rule(car_w=st.sampled_from([0.0, 2000.0]))
    def car_starts_or_stops(self, car_w):
        self.car_w = car_w
        self.time_passes(2)

    @rule(bad=st.sampled_from(BAD_READINGS), ticks=st.sampled_from([1, 5, 35]))
    def a_sensor_fails(self, bad, ticks):
        self.bad = bad
        self.time_passes(ticks)

    @precondition(lambda self: self.believed_soc > 0.4 and not self.bad)
    @rule()
    def the_level_dips_to_zero(self):
        self.a_sensor_fails({"soc": 0.0}, 5)
        self.the_sensors_recover()

    @precondition(lambda self: not self.bad)
    @rule()
    def the_meter_freezes(self):
        self.frozen_w = 123.4
        self.time_passes(FROZEN_S // TICK_S)
        self.frozen_w, self.bad = None, {"grid_w": 123.4}
        self.time_passes(35)
        self.the_sensors_recover()

    @rule()
    def the_sensors_recover(self):
        self.bad = {}
        self.time_passes(8)

    @rule(known=st.booleans())
    def prices_come_or_go(self, known):
        self.prices = PRICES if known else NO_SERIES

    @rule(hold=st.sampled_from([None, *FIVE_MODES]))
    def the_owner_holds_or_resumes(self, hold):
        if hold is None or hold in self.settings.battery.modes:
            self.excused |= hold != self.hold
            self.hold = hold

    @rule(state_is_lost=st.booleans())
    def home_assistant_restarts(self, state_is_lost):
        stored = json.loads(json.dumps(dump(self.controller.state), allow_nan=False))
        self.controller = Controller(self.settings, None if state_is_lost else load(State, stored))
        if state_is_lost:
            self.believed_soc, self.level_was_seen = 0.0, False
            self.excused, self.unchanged_s = True, math.inf

    @rule(seconds=st.sampled_from([-86400, -3600, -20, 3600, 86400]))
    def the_clock_jumps(self, seconds):
        self.time, self.believed_soc, self.jumped = self.time + seconds, 0.0, True
        self.excused, self.unchanged_s = True, math.inf

    @rule(ticks=st.sampled_from([1, 12, 40]))
    def time_passes(self, ticks):
        for _ in range(ticks):
            self.tick()

    def tick(self):
        self.time, self.ticks = self.time + TICK_S, self.ticks + 1
        # A ripple that never repeats: a meter back from a long gap on its old value is frozen.
        load_w = self.house_w + self.car_w + 1 + math.sin(self.ticks)
        before = self.command
        mode, setpoint_w = (before.mode, before.setpoint_w) if before else (Mode.ZERO, None)
        grid_w, battery_w = astuple(self.plant.step(mode, load_w, TICK_S, setpoint_w))
        readings = {"grid_w": grid_w, "battery_w": battery_w, "soc": self.plant.soc} | self.bad
        if self.frozen_w:
            readings["grid_w"] = self.frozen_w
        self.believed_soc = 0.0 if self.bad else self.plant.soc
        self.level_was_seen |= "soc" not in self.bad
        self.quiet_s = 0 if load_w > LIMIT_W - 1000 else self.quiet_s + TICK_S
        state = self.controller.state
        learned = state.ledger.saving_total, state.history.energy_ws, state.history.seen_s
        decision = self.controller.decide(
            Observation(
                time=self.time,
                excluded_w=self.car_w,
                prices=self.prices,
                hold=self.hold,
                **readings,
            )
        )
        self.command = command = decision.battery
        self.bad_for_s = self.bad_for_s + TICK_S if self.bad else 0

        assert self.controller.strategy_error is None
        assert command.mode in (*self.settings.battery.modes, Mode.SETPOINT)
        assert not (self.car_w and command.discharges)
        if self.bad:
            now = state.ledger.saving_total, state.history.energy_ws, state.history.seen_s
            # Nothing is added, though the clock may begin another quarter or return to one.
            is_kept = now[0] == learned[0] and (now[1:] in (learned[1:], (0, 0)) or self.jumped)
            assert is_kept or decision.fault == "meter_frozen"
            self.check_in_the_dark(before, command)
        elif not self.frozen_w:
            self.check_limits(command, load_w)
        self.check_minimum_time(before, decision)
        self.jumped = False

    def check_in_the_dark(self, before, command):
        assert not command.buys or before.buys
        # The reserve holds in the dark too, give or take a tick.
        reserve_soc = self.settings.battery.reserve_soc
        if self.level_was_seen and 0 < self.plant.soc <= reserve_soc - 0.01:
            assert not command.discharges
        if self.bad_for_s >= 300:
            assert not command.buys
            overruled = command.reason.code in (
                "heavy_load",
                "excluded_load",
                "minimum_time",
                "hold",
            ) or (command.reason.code == "empty" and self.settings.battery.reserve_soc)
            assert overruled or command.mode == self.settings.safe_mode

    def check_limits(self, command, load_w):
        battery = self.settings.battery
        assert load_w <= HEAVY_W or command.mode == Mode.STANDBY
        if command.buys:
            assert load_w - battery.wanted_w(command.mode, load_w, command.setpoint_w) <= LIMIT_W
            assert self.plant.soc < 1
        # With three modes, `zero` is the only way to store a surplus.
        only_stores = battery.modes == THREE_MODES and load_w < 0
        if 0 < self.plant.soc <= battery.reserve_soc and not only_stores:
            assert not command.discharges

    def check_minimum_time(self, before, decision):
        self.unchanged_s += TICK_S
        command = decision.battery
        if before and command.mode != before.mode:
            for_safety = decision.fault or command.reason.code in SAFETY
            # A guard that objects to the present mode lets the strategy pick the next one.
            objected = (before.discharges and (self.car_w or self.plant.soc < 0.23)) or (
                before.buys and (self.quiet_s <= 900 or self.plant.soc > 0.99)
            )
            assert self.unchanged_s >= MIN_MODE_S or for_safety or objected or self.excused
            self.unchanged_s = math.inf if self.excused else 0
        self.excused = False


TestHome = Home.TestCase
TestHome.settings = settings(max_examples=120, stateful_step_count=30)
