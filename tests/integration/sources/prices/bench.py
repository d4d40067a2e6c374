"""A price feed against the emulated services, without the rest of the integration."""

import json
from datetime import date, datetime

import pytest
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed

from custom_components.ebbwatt.core.settings import Settings
from custom_components.ebbwatt.sources.prices import FeedSettings, PriceFeed
from ebbwatt.core.series import DAY_S, Series
from ebbwatt.simulator.emulators.entsoe import TOKEN, EntsoeEmulator
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator, EnergyZeroEmulator

YESTERDAY, TODAY, TOMORROW = (date(2026, 1, day) for day in (14, 15, 16))
MIDNIGHT = datetime.fromisoformat("2026-01-15T00:00+01:00").timestamp()
MARKET = Series.regular(MIDNIGHT - DAY_S, 900, [(n * 37 % 211 - 20) / 1000 for n in range(480)])


def days(first, last, prices=MARKET):
    """The prices of some days, of which today is 0."""
    return prices.between(MIDNIGHT + first * DAY_S, MIDNIGHT + (last + 1) * DAY_S)


def without(prices, start, end):
    return Series.of(slot for slot in prices if not start <= slot[0] < end)


def assert_same(prices, expected):
    assert (list(prices.start), list(prices.end)) == (list(expected.start), list(expected.end))
    assert prices.value == pytest.approx(expected.value, abs=1e-9)


class Bench:
    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.entsoe, self.energyzero = EntsoeEmulator(), EnergyZeroEmulator()
        self.energy_charts = EnergyChartsEmulator()
        self.services = {
            name: getattr(self, name) for name in ("entsoe", "energyzero", "energy_charts")
        }
        self.entry = MockConfigEntry(domain="feed_owner")
        self.entry.add_to_hass(hass)
        self.feed = None
        self.stored = None
        self.changes = 0

    def feed_settings(self, **config):
        endpoints = {f"{name}_endpoint": service.url for name, service in self.services.items()}
        return FeedSettings.from_config({"zone": "NL", "token": TOKEN, **endpoints, **config})

    async def start(self, settings=None, *, wait=True, **config):
        """Start, or restart with only what was stored."""
        await self.stop()
        self.hass.data.pop("ebbwatt_price_bans", None)
        self.feed = PriceFeed(
            self.hass, self.entry, self.feed_settings(**config), settings or Settings(), self._save
        )
        await self.feed.async_start(self.stored)
        if wait:
            await self.settle()
        return self.feed

    async def start_reading(self, origin, settings=None, **config):
        return await self.start(settings, sources=["home_assistant"], price_origin=origin, **config)

    async def stop(self):
        if self.feed:
            await self.feed.async_stop()

    async def settle(self):
        await self.hass.async_block_till_done(wait_background_tasks=True)

    def fire_timers(self):
        """The real timers run on a clock of their own, which is never set back."""
        async_fire_time_changed(self.hass, fire_all=True)

    async def run_until(self, text, step_s=60):
        """Let time pass until a local time in January, like "15T13:00"."""
        end = datetime.fromisoformat(f"2026-01-{text}+01:00").timestamp()
        while (left_s := end - dt_util.utcnow().timestamp()) > 0:
            self.freezer.tick(min(step_s, left_s))
            async_fire_time_changed(self.hass)
            await self.settle()

    @property
    def asks_for_token(self):
        return any(self.entry.async_get_active_flows(self.hass, {"reauth"}))

    def _save(self):
        self.changes += 1
        self.stored = json.loads(json.dumps(self.feed.stored_form()))
