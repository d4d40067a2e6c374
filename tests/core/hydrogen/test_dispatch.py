"""The controller as it runs live: readings of an instant, and equipment that obeys."""

import json
import re
from dataclasses import replace
from math import nan
from pathlib import Path

import pytest

from ebbwatt.core import hydrogen as package
from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.controller import Controller, State
from ebbwatt.core.equipment.machines import Electrolyser, ElectrolyserKind, FuelCell
from ebbwatt.core.equipment.settings import Hydrogen, Microgrid
from ebbwatt.core.equipment.tank import Tank
from ebbwatt.core.model import Decision, HydrogenReadings, Observation
from ebbwatt.core.modes import THREE_MODES, Mode
from ebbwatt.core.serial import dump, load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.core.wording import PHRASES, describe

START = 1_800_014_400.0
SOEC = Electrolyser(name="soec", kind=ElectrolyserKind.SOEC, rated_w=3000)
PEM = Electrolyser(name="pem", rated_w=2000, min_load=0.5)
CELL = FuelCell(name="cell", rated_w=1500, kwh_per_kg=16)
NO_BATTERY = Battery(control=Control.NONE)


class Site:
    """Import costs 0.05 more than export. Break-evens are 0.256, 0.192 and 0.60."""

    def __init__(self, battery=NO_BATTERY, units=(PEM, SOEC), cell=CELL, grid=None, **hydrogen):
        tank = Tank(capacity_kg=10, reserve_kg=2)
        self.settings = Settings(
            strategy=StrategyName.SELF_CONSUMPTION,
            battery=battery,
            periods=(TariffPeriod(markup=0.05),),
            microgrid=grid,
            hydrogen=Hydrogen(
                electrolysers=units, fuel_cells=(cell,), tank=tank, **{"smoothing_s": 0} | hydrogen
            ),
        )
        self.controller = Controller(self.settings)
        self.time, self.battery_w = START, 0.0
        self.power_w = dict.fromkeys([unit.name for unit in (*units, cell)], 0.0)

    def tick(self, house_w, price, seconds=10, soc=0.5, lost=(), seen=None, **own):
        self.time += seconds
        own = {"tank_kg": 5, "power_w": self.power_w | dict.fromkeys(lost)} | own
        observed = {
            "time": self.time,
            "grid_w": self._load_w(house_w) - self.battery_w,
            "battery_w": self.battery_w,
            "soc": soc,
            "prices": Series.of([] if price is None else [(START, START + 3e5, price)]),
            "hydrogen": HydrogenReadings(**own),
        }
        self.decision = self.controller.decide(Observation(**observed | (seen or {})))
        setpoints, battery = self.decision.hydrogen.setpoints, self.settings.battery
        self.power_w = {name: one.power_w for name, one in setpoints.items()}
        self.codes = {name: one.reason.code for name, one in setpoints.items()}
        for one in (self.decision.battery, *setpoints.values()):
            assert describe(one.reason, self.settings.zone) != describe(
                one.reason, self.settings.zone, "nl"
            )
        if battery.control != Control.NONE:
            wanted_w = battery.wanted_w(self.decision.battery.mode, self._load_w(house_w))
            self.battery_w = battery.run(soc * battery.capacity_kwh, wanted_w, 1 / 360)[0]
        return {name: round(w) for name, w in self.power_w.items() if w}

    def _load_w(self, house_w):
        return house_w + sum(self.power_w.values()) - 2 * self.power_w["cell"]


@pytest.mark.parametrize(
    ("house_w", "price", "allow_grid", "expected"),
    [
        (-6000, 0.191, False, {"soec": 3000, "pem": 2000}),
        (-6000, 0.193, False, {"soec": 3000}),
        (-6000, 0.255, False, {"soec": 3000}),
        (-6000, 0.257, False, {}),
        (-4200, 0.1, False, {"soec": 3000, "pem": 1200}),
        (-3500, 0.1, False, {"soec": 3000}),
        (500, -0.5, False, {}),
        (500, 0.141, True, {"soec": 3000, "pem": 2000}),
        (500, 0.143, True, {"soec": 3000}),
        (500, 0.207, True, {}),
        (-3900, 0.18, True, {"soec": 3000, "pem": 1000}),
        (-3100, 0.18, True, {"soec": 3000}),
        (-6000, None, True, {}),
        (1000, 0.54, False, {}),
        (1000, 0.56, False, {"cell": 1000}),
        (4000, 0.56, False, {"cell": 1500}),
        (20, 0.9, False, {}),
    ],
)
def test_break_even(house_w, price, allow_grid, expected):
    site = Site(allow_grid=allow_grid)
    # The second tick sees the equipment's own effect on the meter, and must not chase it.
    assert [site.tick(house_w, price) for _ in range(2)] == [expected] * 2


def test_power_that_cannot_be_exported_is_used_at_any_price():
    assert Site(grid=Microgrid(max_export_w=4000)).tick(-6000, 0.5) == {"soec": 2000}


def test_buying_stays_within_the_connection():
    site = Site(grid=Microgrid(max_import_w=3000), allow_grid=True)
    assert site.tick(500, 0.0) == {"soec": 2500}
    assert site.codes["pem"] == "connection_full"


@pytest.mark.parametrize(("price", "can", "curtails"), [(-0.1, 1, 1), (-0.1, 0, 0), (0.1, 1, 0)])
def test_curtailing(price, can, curtails):
    site = Site(grid=Microgrid(can_curtail=bool(can)))
    site.tick(-9000, price)
    assert site.decision.hydrogen.curtail == curtails


def test_a_full_tank_stops_even_a_minimum_run_and_does_not_flap():
    site = Site(units=(replace(SOEC, min_run_s=3600),))
    levels = (9.9, 9.96, 9.9, 9.6, 9.4)
    assert [bool(site.tick(-6000, 0.1, tank_kg=kg)) for kg in levels] == [1, 0, 0, 0, 1]


def test_timers():
    site = Site(units=(replace(PEM, min_run_s=600, min_rest_s=600, starts_per_day=2),))
    script = [
        (10, -3000, 2000, "cheap_surplus"),
        (290, 0, 1000, "minimum_run"),
        (310, 1, 0, "no_surplus"),
        (290, -3000, 0, "minimum_rest"),
        (310, -3001, 2000, "cheap_surplus"),
        (600, 0, 0, "no_surplus"),
        (600, -3000, 0, "no_starts_left"),
        (84000, -3001, 2000, "cheap_surplus"),
    ]
    for seconds, house_w, power_w, code in script:
        site.tick(house_w, 0.1, seconds)
        assert (site.power_w["pem"], site.codes["pem"]) == (power_w, code)


def test_a_kettle_does_not_stop_an_electrolyser():
    site = Site(units=(PEM,), smoothing_s=60)
    site.tick(-2000, 0.1)
    assert 1000 < site.tick(0, 0.1)["pem"] < 2000


@pytest.mark.parametrize(
    ("trouble", "code"),
    [
        ({"tank_kg": None}, "tank_reading_lost"),
        ({"tank_kg": nan}, "tank_reading_lost"),
        ({"tank_kg": 300}, "tank_reading_lost"),
        ({"lost": ["pem"]}, "machine_reading_lost"),
        ({"power_w": {"soec": 3e6, "pem": 0, "cell": 0}}, "machine_reading_lost"),
        ({"seen": {"hydrogen": None}}, "tank_reading_lost"),
        ({"seen": {"grid_w": None}}, "house_reading_lost"),
        ({"enabled": False}, "hydrogen_off"),
        ({"grid_on": False}, "outage_stop"),
    ],
)
def test_trouble_stops_the_electrolysers_at_once(trouble, code):
    site = Site(units=(PEM, replace(SOEC, min_run_s=3600, ramp_down_per_min=0.01)))
    assert len(site.tick(-6000, 0.1)) == 2
    assert site.tick(-6000, 0.1, **trouble) == {}
    assert site.codes["soec"] == code


def test_the_reserve_is_for_outages():
    site = Site()
    assert site.tick(1000, 2.0, tank_kg=2) == {}
    assert site.codes["cell"] == "tank_reserve"
    assert site.tick(1000, 0.0, tank_kg=2, grid_on=False, seen={"grid_w": None}) == {"cell": 1500}


@pytest.mark.parametrize(("house_w", "runs"), [(1400, True), (300, False)])
def test_a_start_stop_fuel_cell_runs_only_if_enough_of_its_power_is_used(house_w, runs):
    site = Site(cell=replace(CELL, modulating=False))
    assert site.tick(house_w, 0.9) == ({"cell": 1500} if runs else {})


def test_a_fuel_cell_exports_only_if_allowed():
    assert Site().tick(-500, 0.9) == {}
    assert Site(cell=replace(CELL, allow_export=True)).tick(-500, 0.9) == {"cell": 1500}


def test_fuel_cell_and_electrolyser_take_turns():
    site = Site(units=(replace(PEM, min_run_s=60),), allow_grid=True)
    assert site.tick(1000, 0.0) == {"pem": 2000}
    assert site.tick(1000, 0.9) == {"pem": 1000}
    assert site.tick(1000, 0.9, seconds=60) == {}
    assert site.tick(1000, 0.9) == {"cell": 1000}
    assert site.tick(1000, 0.0) == {}
    assert site.tick(1000, 0.0) == {"pem": 2000}


@pytest.mark.parametrize(("soc", "battery_w"), [(0.5, -800), (1.0, 0)])
def test_the_battery_has_the_surplus_first(soc, battery_w):
    site = Site(Battery())
    for _ in range(3):
        assert site.tick(-2500, 0.1, soc=soc) == {"soec": 2500 + battery_w}
        assert site.battery_w == pytest.approx(battery_w)


def test_the_battery_covers_the_house_before_the_fuel_cell():
    site = Site(Battery())
    assert [site.tick(1200, 0.9) for _ in range(2)] == [{"cell": 400}] * 2
    assert site.battery_w == 800


@pytest.mark.parametrize("battery", [Battery(), Battery(modes=THREE_MODES)])
@pytest.mark.parametrize("seen", [{}, {"hold": Mode.ZERO}, {"hold": Mode.ZERO_DISCHARGE_ONLY}])
@pytest.mark.parametrize("house_w", [500, -300])
def test_the_battery_never_feeds_an_electrolyser(battery, seen, house_w):
    site = Site(battery, allow_grid=True)
    site.tick(500, 0.3, seen=seen)
    assert site.battery_w == 500
    for _ in range(3):
        assert site.tick(house_w, 0.0, seen=seen)
        assert not site.decision.battery.discharges
    for _ in range(2):
        assert site.tick(501, 0.3, seconds=200, seen=seen) == {}
    assert site.battery_w == 501


def test_nor_in_the_safe_mode_while_one_that_was_started_by_hand_runs():
    site = Site(Battery())
    running = {"soec": 2500, "pem": 0, "cell": 0}
    site.tick(500, 0.3, seen={"grid_w": None}, power_w=running)
    assert site.decision.battery.mode == Mode.ZERO_CHARGE_ONLY
    site.tick(500, 0.3, seconds=600, seen={"grid_w": None}, lost=["soec"])
    assert site.decision.battery.mode == Mode.ZERO_CHARGE_ONLY
    site.tick(500, 0.3, seconds=600, seen={"grid_w": None}, lost=["soec"])
    assert site.decision.battery.mode == Mode.ZERO


def test_removing_the_equipment_frees_the_battery():
    site = Site(Battery())
    site.tick(-6000, 0.1)
    controller = Controller(replace(site.settings, hydrogen=None), site.controller.state)
    decision = controller.decide(Observation(time=START + 900, grid_w=300, battery_w=0, soc=0.5))
    assert (decision.battery.mode, decision.hydrogen) == (Mode.ZERO, None)


def test_hydrogen_is_counted_but_stays_out_of_the_ledger_and_the_house():
    site = Site(Battery(), units=(PEM,), allow_grid=True)
    for tick in range(61):
        site.tick(300 + tick % 2, 0.0, seconds=60)
    state = site.controller.state
    assert state.hydrogen.made_kg == pytest.approx({"pem": 2 / 50})
    assert state.ledger.saving_total == 0
    assert state.history.past_w[-1] == pytest.approx(300.5, abs=0.1)


def test_a_stored_controller_goes_on_exactly_as_it_would_have():
    sites = [Site(Battery(), units=(replace(PEM, min_rest_s=100),), smoothing_s=30) for _ in "ab"]
    for tick in range(60):
        stored = json.loads(json.dumps([dump(sites[1].settings), dump(sites[1].controller.state)]))
        sites[1].controller = Controller(load(Settings, stored[0]), load(State, stored[1]))
        for site in sites:
            site.tick(-4000 if tick % 20 < 8 else 2000 + tick, 0.1)
        assert sites[0].decision == load(Decision, dump(sites[1].decision))


def test_every_reason_in_the_source_has_words():
    source = "".join(path.read_text() for path in Path(package.__file__).parent.glob("*.py"))
    codes = set(re.findall(r'(?:Reason\(|_priced\(|code = |return )"([a-z_]+)"', source))
    assert len(codes) > 20
    assert codes <= set(PHRASES)
