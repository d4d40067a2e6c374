"""Random faults, and the truth about them."""

import asyncio
import math
import random
from collections import Counter

from custom_components.ebbwatt.sources.prices.source import TIMEOUT_S
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.price_service import Fault
from tests.integration.rig import Rig

MEAN_S_BETWEEN_FAULTS = 4 * 3600


class Weather:
    """Starts faults at random, ends them, and knows what is truly going on."""

    def __init__(self, rig: Rig, seed: int) -> None:
        self.rig, self.random, self.counts = rig, random.Random(seed), Counter[str]()
        self.since: dict[str, float] = {}
        self.stirred_at = 0.0
        self._until: dict[str, float] = {}
        meter, member = rig.battery.meter, rig.battery.batteries[0]
        self._price_faults = [fault for fault in Fault if fault is not Fault.OVERSIZED]
        # Each: the device, its attribute, the faulty value, and the longest duration in hours.
        self._lasting = {
            "meter offline": (meter, "offline", True, 2),
            "meter without power": (meter, "misreport", {"power_w": None}, 2),
            "meter frozen": (meter, "frozen", True, 2),
            "battery offline": (member, "offline", True, 2),
            "impossible level": (member, "misreport", {"state_of_charge_pct": 255}, 1),
            "writes ignored": (meter, "writes_to_ignore", math.inf, 1),
            "writes fail": (meter, "writes_to_fail", math.inf, 1),
            "heavy load": (self, "extra_w", 11000, 2),
            "ENTSO-E lacks days": (rig.entsoe, "prices", Series.of(), 24),
            "all sources down": (self, "all_down", True, 40),
        }
        self._sound = {name: getattr(d, key, 0) for name, (d, key, *_) in self._lasting.items()}
        self.extra_w = 0

    all_down = property(lambda self: self.rig.energyzero.fault is not None)

    @all_down.setter
    def all_down(self, down: bool) -> None:
        for service in (self.rig.entsoe, self.rig.energyzero, self.rig.energy_charts):
            service.fault = self.random.choice(self._price_faults) if down else None
        if not down:
            # On a frozen clock, a request that is still stalled would never reach its time-out.
            self.rig.freezer.tick(TIMEOUT_S)

    async def change(self, seconds: float) -> None:
        """End the faults whose time is up, and perhaps start one."""
        now = self.rig.now
        for name in [name for name, until in self._until.items() if until <= now]:
            device, key, *_ = self._lasting[name]
            setattr(device, key, self._sound[name])
            del self._until[name], self.since[name]
            self.stirred_at = now
        if self.random.random() > seconds / MEAN_S_BETWEEN_FAULTS:
            return
        name = self.random.choice([*self._lasting, "app", "hold", "restart", "crash"])
        self.counts[name] += 1
        self.stirred_at = now
        if name in self._lasting:
            device, key, value, hours = self._lasting[name]
            setattr(device, key, value)
            self.since.setdefault(name, now)
            self._until[name] = now + self.random.uniform(60, hours * 3600)
        else:
            await self._happen(name)

    async def _happen(self, name: str) -> None:
        rig, mode = self.rig, self.random.choice(["standby", "zero", "to_full"])
        if name == "app":
            rig.battery.meter.set_from_app(mode)
        elif name == "hold":
            await rig.call("ebbwatt", "hold", mode=mode, duration={"minutes": 45})
        else:
            if name == "crash":
                rig.control_loop.battery_steering = None
                for store in rig.control_loop.storage.files:
                    store.async_save = lambda data: asyncio.sleep(0)
            await rig.restart()

    def is_exposed(self) -> bool:
        """Tell whether the controller is blind, could act, and has the battery in another mode."""
        rig, since = self.rig, self.since
        frozen_s = rig.now - since.get("meter frozen", math.inf)
        blind = (
            since.keys() & {"meter without power", "battery offline", "impossible level"}
            or frozen_s >= rig.coordinator.site.settings.guards.frozen_s
            or not rig.control_loop.feed.prices.covers(rig.now, rig.now + 1)
        )
        unreachable = since.keys() & {"meter offline", "writes ignored", "writes fail"}
        owner, mode = rig.coordinator.owner, rig.battery.mode
        chosen = owner.paused_until is not None or owner.hold == mode != "to_full"
        # A hold to charge needs readings, but no prices.
        chosen |= owner.hold == mode and not rig.coordinator.data.decision.fault
        guarded = "heavy load" in since and mode == "standby"
        return bool(blind) and not (unreachable or chosen or guarded or mode == "zero")
