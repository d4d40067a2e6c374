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

    async def dashboard(self, *sources):
        manager = await async_get_manager(self.hass)
        manager.data = {**manager.default_preferences(), "energy_sources": list(sources)}
