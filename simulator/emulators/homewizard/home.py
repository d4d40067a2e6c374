"""A meter and its batteries, started and stopped together."""

import time
from contextlib import AsyncExitStack
from dataclasses import replace
from typing import Self

from ebbwatt.core.battery import Battery
from ebbwatt.core.replay.battery import Flow

from ..server import Clock
from .battery import BatteryEmulator
from .certificates import Authority
from .device import Device
from .group import FIRMWARE, WhenFull
from .legacy import LegacyApi
from .meter import MeterEmulator

_MOST_BATTERIES = 4


class HomeWizardEmulator:
    """Time passes for the batteries only in `advance`; the clock stamps what is recorded."""

    def __init__(
        self,
        battery: Battery | None = None,
        *,
        count: int = 1,
        api_version: str = "2.2.0",
        when_full: WhenFull | None = None,
        house_w: float = 300.0,
        clock: Clock | None = None,
    ) -> None:
        """Split `battery`, which is the whole group as in the settings, into `count` devices."""
        if not 1 <= count <= _MOST_BATTERIES:
            raise ValueError(f"a meter steers 1 to {_MOST_BATTERIES} batteries, not {count}")
        if api_version not in FIRMWARE:
            raise ValueError(f"the API version must be one of {', '.join(FIRMWARE)}")
        clock = clock or (lambda: time.time())
        authority = Authority()
        self.ca_pem = authority.pem
        """What a client must trust in place of HomeWizard's certificate authority."""
        self.battery = battery or _stock_group(count)
        member = _member(self.battery, count)
        self.batteries = [
            BatteryEmulator(f"5c2faf0000b{number}", authority, clock, member)
            for number in range(1, count + 1)
        ]
        self.meter = MeterEmulator(
            "5c2faf0000a1", authority, clock, self.battery, self.batteries, api_version
        )
        self.meter.when_full = when_full or self.meter.when_full
        self.meter.grid_w = house_w + self.battery.standby_w
        self.legacy_api = LegacyApi(self.meter)
        self._running = AsyncExitStack()

    @property
    def devices(self) -> list[Device]:
        """The meter, then the batteries."""
        return [self.meter, *self.batteries]

    @property
    def mode(self) -> str:
        """The group's mode, by Home Assistant's name for it."""
        return self.meter.mode

    @property
    def modes_received(self) -> list[str]:
        """Every mode that a client asked for, whether or not the write took."""
        return [write.mode for write in self.meter.writes]

    @property
    def soc(self) -> float:
        """The true mean charge level, from 0 to 1. Setting it sets every battery."""
        return sum(one.plant.soc for one in self.batteries) / len(self.batteries)

    @soc.setter
    def soc(self, soc: float) -> None:
        for one in self.batteries:
            one.plant.stored_kwh = soc * one.plant.battery.capacity_kwh

    def advance(self, seconds: float, house_w: float) -> Flow:
        """Run a step. The devices then report its mean powers, and the charge at its end."""
        if seconds <= 0:
            raise ValueError("a step must have a length")
        return self.meter.run(seconds, house_w)

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as starting:
            for server in (*self.devices, self.legacy_api):
                await starting.enter_async_context(server)
            self._running = starting.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()


def _stock_group(count: int) -> Battery:
    """Describe a group as it is delivered: its discharge limit is that of one battery."""
    one = Battery()
    return replace(one, capacity_kwh=one.capacity_kwh * count, charge_w=one.charge_w * count)


def _member(group: Battery, count: int) -> Battery:
    charge_w = group.charge_w / count
    return replace(
        group,
        capacity_kwh=group.capacity_kwh / count,
        charge_w=charge_w,
        discharge_w=max(group.discharge_w / count, min(charge_w, group.discharge_w)),
        standby_w=0.0,
    )
