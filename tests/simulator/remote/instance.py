"""Give a real Home Assistant an Energy dashboard, and statistics in its recorder."""

from datetime import timedelta

from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

GRID = {"type": "grid", "stat_energy_from": "sensor.in", "stat_energy_to": "sensor.out"}
BATTERY = {"type": "battery", "stat_energy_from": "sensor.gave", "stat_energy_to": "sensor.took"}

# The house in each hour of `record_eventful_day` that can be known, worked out from its amounts.
EVENTFUL_HOUSE_W = {
    **dict.fromkeys((0, 1), 200 - 100),
    # Three silent hours of 1 kWh and one of 0.2 kWh show as 3.2 kWh at once: 800 W for four hours.
    **dict.fromkeys((2, 3, 4, 5), 800 - 100),
    6: 200 - 100,
    # Hours 7 to 15 are too long a silence to spread, and in hour 17 the sum falls.
    16: 200 - 100,
    # Only now is there a battery.
    18: 200 - 100 + 300,
    19: 900 - 100 - 600,
}


class Running:
    def __init__(self, hass, url, first):
        self.hass, self.url, self.first = hass, url, first

    async def record(self, name, amounts, unit="kWh", first=None):
        """Store an hour's amount after another. None is an hour without statistics."""
        first, rows, total = first or self.first, [], 5000.0
        for hour, amount in enumerate([0, *amounts], -1):
            total += 1 if amount is None else amount
            if amount is not None:
                rows.append({"start": first + timedelta(hours=hour), "sum": total, "state": total})
        about = {
            "statistic_id": name,
            "source": "recorder",
            "name": None,
            "unit_of_measurement": unit,
            "unit_class": "energy",
            "has_sum": True,
            "mean_type": StatisticMeanType.NONE,
        }
        async_import_statistics(self.hass, about, rows)
        await async_wait_recording_done(self.hass)

    async def record_eventful_day(self):
        """Two outages, a reset and a new battery, for the sensors of GRID and BATTERY."""
        bought = [0.2, 0.2, *[None] * 3, 0.2, 0.2, *[None] * 8, 0.2, 0.2, -5000, 0.2, 0.9]
        await self.record("sensor.in", bought)
        await self.record("sensor.out", [100] * 20, "Wh")
        came = self.first + timedelta(hours=18)
        await self.record("sensor.gave", [0.3, 0], first=came)
        await self.record("sensor.took", [0, 0.6], first=came)

    async def dashboard(self, *sources):
        manager = await async_get_manager(self.hass)
        manager.data = {**manager.default_preferences(), "energy_sources": list(sources)}
