"""A whole home for tests: the real Home Assistant, with emulated hardware and price services.

    await rig.start(strategy="percentile")
    await rig.run(600, house_w=400)
    assert rig.battery.mode == "to_full"

The clock is frozen, and moves only in `run`.
"""

import math
from contextlib import AsyncExitStack
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed

from custom_components.ebbwatt.devices.link import reference_to
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.entsoe import TOKEN, EntsoeEmulator
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator, EnergyZeroEmulator
from tests.integration.homewizard import emulated_homewizard

AMSTERDAM = ZoneInfo("Europe/Amsterdam")
DAY = datetime(2027, 2, 10, tzinfo=AMSTERDAM)
CHEAP, MIDDLE, DEAR = (DAY.replace(hour=hour) for hour in (2, 10, 18))
TARIFF = [{"from": "2020-01-01", "markup": 0.02, "energy_tax": 0.09, "vat": 0.21}]


def daily_prices(first=DAY - timedelta(days=2), days=8):
    """Spot per kWh: 0.00 until 06:00, 0.40 from 17:00 to 22:00, and 0.10 otherwise."""
    hourly = [0.0] * 6 + [0.10] * 11 + [0.40] * 5 + [0.10] * 2
    return Series.regular(first.timestamp(), 900, [p for p in hourly for _ in range(4)] * days)


class Rig:
    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.stack = AsyncExitStack()
        self.entry = self.home = None
        self.house_w = 300.0
        self.plant = None
        """Something with `advance(seconds, house_w)`, in place of the HomeWizard emulator."""
        self._steps = 0

    async def prepare(self, at=CHEAP, prices=None, zone="NL"):
        """Set the clock and the place, and start the price services."""
        self.freezer.move_to(at)
        await self.hass.config.async_update(
            time_zone="Europe/Amsterdam", country="NL", currency="EUR"
        )
        prices = daily_prices() if prices is None else prices
        self.zone = zone
        self.entsoe, self.energyzero, self.energy_charts = [
            await self.stack.enter_async_context(service(prices, zone=zone))
            for service in (EntsoeEmulator, EnergyZeroEmulator, EnergyChartsEmulator)
        ]

    async def add_homewizard(self, battery=None, soc=0.5, **options):
        self.home = await self.stack.enter_async_context(
            emulated_homewizard(self.hass, battery, **options)
        )
        self.battery = self.home.emulator
        self.battery.soc = soc
        await self.home.poll()

    @property
    def endpoints(self):
        return {
            "entsoe_endpoint": self.entsoe.url,
            "energyzero_endpoint": self.energyzero.url,
            "energy_charts_endpoint": self.energy_charts.url,
        }

    async def add_ebbwatt(
        self, strategy="percentile", *, device=None, meter=None, feed=None, options=None, **more
    ):
        """Set the entry up. By default it has ENTSO-E alone, and the HomeWizard devices."""
        options = {"tariff": TARIFF, **(options or {})}
        if device is None:
            meter_id, *batteries = (entry.unique_id for entry in self.home.entries)
            device = {"kind": "homewizard", "meter": meter_id, "batteries": batteries}
            size = {
                key: getattr(self.battery.battery, key)
                for key in ("capacity_kwh", "charge_w", "discharge_w")
            }
            options["battery"] = size | options.get("battery", {})
        meter = meter or {"power": reference_to(self.hass, self.home.entity_id("active_power_w"))}
        prices = {"zone": self.zone, "sources": ["entsoe"], "token": TOKEN, **self.endpoints}
        self.entry = MockConfigEntry(
            domain="ebbwatt",
            title="Ebbwatt",
            data={"device": device, "meter": meter, "prices": prices | (feed or {})},
            options=options,
            **more,
        )
        self.entry.add_to_hass(self.hass)
        self.store("owner", {"strategy": strategy})
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.settle()

    async def start(
        self, at=CHEAP, strategy="percentile", *, prices=None, feed=None, options=None, **hardware
    ):
        """Do all of the above, and let the first prices take effect."""
        await self.prepare(at, prices)
        await self.add_homewizard(**hardware)
        await self.add_ebbwatt(strategy, feed=feed, options=options)
        await self.run(10)

    def store(self, name, data):
        key = f"ebbwatt.{self.entry.entry_id}.{name}"
        self.storage[key] = {"version": 1, "minor_version": 1, "key": key, "data": data}

    async def run(self, seconds, house_w=None, step_s=None, *, exact=False):
        """Let time pass. Unless `exact`, the house wavers by a few watts as a real one does."""
        self.house_w = self.house_w if house_w is None else house_w
        steps = math.ceil(seconds / (step_s or (10 if seconds <= 120 else 60)))
        for _ in range(steps):
            self._steps += 1
            house_w = self.house_w + (0 if exact else self._steps % 5 - 2)
            if self.plant:
                self.plant.advance(seconds / steps, house_w)
            elif self.home:
                self.battery.advance(seconds / steps, house_w)
                await self.home.poll()
            self.freezer.tick(seconds / steps)
            async_fire_time_changed(self.hass)
            await self.settle()

    async def settle(self):
        """Wait for all work, but not for an answer that a stalled service will never give."""
        stalled = any(
            service.fault and service.fault.name == "STALL"
            for service in (self.entsoe, self.energyzero, self.energy_charts)
        )
        await self.hass.async_block_till_done(wait_background_tasks=not stalled)

    async def restart(self, down_s=0):
        """Unload, and load again from what was stored."""
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)
        if down_s:
            await self.run(down_s, step_s=down_s)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.settle()

    async def crash(self):
        """End without a word to any device, and without storing anything more."""
        stored = dict(self.storage)
        self.control_loop.battery_steering = None
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)
        self.storage.clear()
        self.storage.update(stored)

    async def call(self, domain, action, key=None, **data):
        """Run an action, on one of Ebbwatt's entities if its key is given."""
        target = {"entity_id": self.entity_id(key)} if key else {}
        await self.hass.services.async_call(domain, action, target | data, blocking=True)
        await self.settle()

    @property
    def coordinator(self):
        return self.entry.runtime_data

    @property
    def control_loop(self):
        return self.coordinator.control_loop

    @property
    def now(self):
        return dt_util.utcnow().timestamp()

    def entity_id(self, key):
        entities = er.async_entries_for_config_entry(er.async_get(self.hass), self.entry.entry_id)
        (found,) = (one for one in entities if one.unique_id == f"{self.entry.entry_id}_{key}")
        return found.entity_id

    def state(self, key):
        return self.hass.states.get(self.entity_id(key)).state

    def attributes(self, key):
        return self.hass.states.get(self.entity_id(key)).attributes

    @property
    def repairs(self):
        return {code for domain, code in ir.async_get(self.hass).issues if domain == "ebbwatt"}

    async def close(self):
        for entry in self.hass.config_entries.async_entries("ebbwatt"):
            if entry.state is ConfigEntryState.LOADED:
                await self.hass.config_entries.async_unload(entry.entry_id)
        await self.stack.aclose()
