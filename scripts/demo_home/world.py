"""What is around Home Assistant: a synthetic house, its batteries, and the price services."""

import asyncio
import random
import time
from contextlib import AsyncExitStack
from typing import Self

from ebbwatt.core.feeds import energy_charts, energyzero, entsoe
from ebbwatt.core.series import DAY_S, Series, Timestamp
from ebbwatt.simulator.emulators.entsoe import EntsoeEmulator
from ebbwatt.simulator.emulators.homewizard import HomeWizardEmulator
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator, EnergyZeroEmulator
from ebbwatt.simulator.examples.synthetic import household_w, solar_w, spot_prices

from .past import replayed

_STEP_S = 1
_PRICED_DAYS = 366


def house_w(start: Timestamp, end: Timestamp) -> Series:
    """Return what the meter would read without a battery."""
    load = household_w(start, end)
    return load.with_values(load.value - solar_w(start, end).value)


class World:
    """Runs the emulators in real time."""

    def __init__(self, batteries: int, start: Timestamp | None) -> None:
        self.ahead_s = 0.0 if start is None else start - time.time()
        """How far this world's clock is ahead of the real one."""
        now = self.now()
        prices = spot_prices(now - 3 * DAY_S, now + _PRICED_DAYS * DAY_S)
        self.entsoe = EntsoeEmulator(prices, clock=self.now)
        self.energyzero = EnergyZeroEmulator(prices, clock=self.now)
        self.energy_charts = EnergyChartsEmulator(prices, clock=self.now)
        self.price_services = (self.entsoe, self.energyzero, self.energy_charts)
        self.homewizard = HomeWizardEmulator(count=batteries, api_version="2.3.0", clock=self.now)
        self.past = replayed(self.homewizard.battery, now)
        self.homewizard.soc = self.past.soc
        # HomeWizard's own smart charging, from which Ebbwatt takes over.
        self.homewizard.meter.mode = "predictive"
        for device in self.homewizard.devices:
            device.rounded = True
        self._running = AsyncExitStack()

    def now(self) -> Timestamp:
        """Tell this world's time."""
        return time.time() + self.ahead_s

    @property
    def endpoints(self) -> dict[str, str]:
        """The emulator that stands in for each real service."""
        return {
            entsoe.ENDPOINT: self.entsoe.url,
            energyzero.ENDPOINT: self.energyzero.url,
            energy_charts.ENDPOINT: self.energy_charts.url,
        }

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as starting:
            for emulator in (*self.price_services, self.homewizard):
                await starting.enter_async_context(emulator)
            starting.callback(asyncio.create_task(self._live()).cancel)
            self._running = starting.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()

    async def _live(self) -> None:
        while True:
            now = self.now()
            power_w = float(house_w(now, now + 1).value[0])
            self.homewizard.advance(_STEP_S, power_w + random.gauss(0, 8))
            # A real battery follows the house with a lag, so its meter never rests at exactly 0 W.
            self.homewizard.meter.grid_w += random.gauss(0, 3)
            await asyncio.sleep(_STEP_S)
