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

_STEP_S = 1
_PRICED_DAYS = 366
# A flow heater, so that there is a change of mode to see at any time of day.
_HEATER_W, _HEATER_FIRST_S, _HEATER_ON_S, _HEATER_EVERY_S = 14_000, 45, 20, 1200


def house_w(start: Timestamp, end: Timestamp) -> Series:
    """Return what the meter would read without a battery."""
    load = household_w(start, end)
    return load.with_values(load.value - solar_w(start, end).value)


class World:
    """Runs the emulators in real time."""

    def __init__(self, batteries: int, *, heater: bool) -> None:
        now = time.time()
        prices = spot_prices(now - 3 * DAY_S, now + _PRICED_DAYS * DAY_S)
        self.entsoe = EntsoeEmulator(prices)
        self.energyzero = EnergyZeroEmulator(prices)
        self.energy_charts = EnergyChartsEmulator(prices)
        self.homewizard = HomeWizardEmulator(count=batteries, api_version="2.3.0")
        self.homewizard.soc = 0.5
        for device in self.homewizard.devices:
            device.rounded = True
        self.fixed_house_w: float | None = None
        """Set this to take over from the synthetic house."""
        self._heater, self._started = heater, now
        self._running = AsyncExitStack()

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
            for emulator in (self.entsoe, self.energyzero, self.energy_charts, self.homewizard):
                await starting.enter_async_context(emulator)
            starting.callback(asyncio.create_task(self._live()).cancel)
            self._running = starting.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()

    async def _live(self) -> None:
        while True:
            self.homewizard.advance(_STEP_S, self._power_w(time.time()) + random.gauss(0, 8))
            # A real battery follows the house with a lag, so its meter never rests at exactly 0 W.
            self.homewizard.meter.grid_w += random.gauss(0, 3)
            await asyncio.sleep(_STEP_S)

    def _power_w(self, now: Timestamp) -> float:
        if self.fixed_house_w is not None:
            return self.fixed_house_w
        phase_s = (now - self._started - _HEATER_FIRST_S) % _HEATER_EVERY_S
        heater_w = _HEATER_W if self._heater and phase_s < _HEATER_ON_S else 0
        return float(house_w(now, now + 1).value[0]) + heater_w
