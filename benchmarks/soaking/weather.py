"""Random faults, which overlap."""

import asyncio
import random
from collections import Counter
from typing import Any

from benchmarks.soaking.homes import Flaws, Home
from custom_components.ebbwatt.sources.prices.source import TIMEOUT_S
from ebbwatt.core.series import DAY_S, HOUR_S, Series
from ebbwatt.simulator.emulators.price_service import Fault


def _each(flaw: str, *values: object) -> list[dict[str, Any]]:
    return [{flaw: value} for value in values or (True,)]


# Each: the longest duration in hours, and the forms that it takes.
LASTING = {
    "slow sensors": (8, [{"meter_every_s": s, "battery_every_s": s} for s in (60, 300)]),
    "slow battery sensors": (8, _each("battery_every_s", 120, 300)),
    "late meter": (8, _each("meter_late_s", 30, 60)),
    "only changes reported": (8, _each("only_changes")),
    "meter offline": (2, _each("meter_offline")),
    "meter without power": (2, _each("meter_without_power")),
    "meter silent": (2, _each("meter_silent")),
    "meter frozen": (2, _each("meter_frozen")),
    "battery offline": (2, _each("battery_offline")),
    "impossible level": (1, _each("impossible_level")),
    "wrong power": (3, _each("power_scale", 10, 1000, 0.1, -1)),
    "writes ignored": (1, _each("writes_ignored")),
    "writes fail": (1, _each("writes_fail")),
    "writes fall back": (1, _each("writes_fall_back")),
    "slow writes": (2, _each("write_delay_s", 20, 60)),
    "deaf battery": (3, _each("deaf")),
    "cold battery": (8, _each("charge_share", 0.25, 0.5)),
    "battery stops early": (24, _each("ends", (0.12, 0.97), (0.05, 0.9))),
    "outage": (2, _each("outage")),
    "heavy load": (2, _each("extra_w", 11000)),
    "clock ahead": (1, _each("clock_wrong_by_s", 1200, 5 * HOUR_S, 400 * DAY_S)),
    "clock behind": (1, _each("clock_wrong_by_s", -1200, -5 * HOUR_S, -40 * DAY_S)),
    "ENTSO-E lacks days": (24, _each("entsoe_empty")),
    "all sources down": (40, _each("sources_down")),
}
SUDDEN = ("app", "hold", "restart", "crash")
BLINDING = ("meter without power", "meter silent", "meter frozen", "impossible level")
_PRICE_FAULTS = [fault for fault in Fault if fault is not Fault.OVERSIZED]


class Weather:
    """Deals faults from a shuffled deck, so that a short run meets every kind too."""

    def __init__(self, home: Home, seed: int, faults_a_day: float) -> None:
        self.counts = Counter[str]()
        self.active: dict[str, tuple[float, dict[str, Any]]] = {}
        self.touched_at = 0.0
        """When a person last set the battery in its app."""
        self.kinds = [
            *(
                name
                for name, (_, forms) in LASTING.items()
                if not forms[0].keys() & home.cannot_have
            ),
            *SUDDEN,
        ]
        self._home, self._rig, self._clock = home, home.rig, home.clock
        self._random, self._per_s = random.Random(seed), faults_a_day / DAY_S
        self._prices = home.rig.entsoe.prices
        self._deck: list[str] = []

    async def change(self, seconds: float, is_buying: bool) -> None:
        """End the faults whose time is up, and perhaps start one."""
        now, dice = self._clock.now, self._random
        self.active = {name: fault for name, fault in self.active.items() if fault[0] > now}
        if dice.random() < seconds * self._per_s:
            self._deck = self._deck or dice.sample(self.kinds, len(self.kinds))
            await self._start(self._deck.pop())
        # Grid charging is rare, and is when blindness costs most.
        if is_buying and not self.active.keys() & BLINDING and dice.random() < seconds / HOUR_S:
            await self._start(dice.choice(BLINDING))
        flaws = Flaws(**{k: v for _, form in self.active.values() for k, v in form.items()})
        if flaws != self._home.flaws:
            self._apply(flaws)

    async def _start(self, name: str) -> None:
        rig, dice, now = self._rig, self._random, self._clock.now
        self.counts[name] += 1
        mode = dice.choice(["standby", "zero", "to_full"])
        if name in LASTING:
            hours, forms = LASTING[name]
            self.active[name] = now + dice.uniform(60, hours * HOUR_S), dice.choice(forms)
        elif name == "app":
            self._home.set_by_hand(mode)
            self.touched_at = now
        elif name == "hold":
            await rig.call("ebbwatt", "hold", mode=mode, duration={"minutes": 45})
        else:
            if name == "crash":
                rig.control_loop.battery_steering = None
                for store in rig.control_loop.storage.files:
                    store.async_save = lambda data: asyncio.sleep(0)
            await rig.restart()

    def _apply(self, flaws: Flaws) -> None:
        rig, were_down = self._rig, self._home.flaws.sources_down
        self._home.set_flaws(flaws)
        self._clock.wrong_by_s = flaws.clock_wrong_by_s
        rig.entsoe.prices = Series.of() if flaws.entsoe_empty else self._prices
        if flaws.sources_down != were_down:
            for service in (rig.entsoe, rig.energyzero, rig.energy_charts):
                service.fault = None if were_down else self._random.choice(_PRICE_FAULTS)
            if were_down:
                self._clock.wait(TIMEOUT_S)
