"""The site that a config entry describes: its settings, and its sensors as an observation."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import (
    CONF_DEVICE,
    CONF_EXCLUDED,
    CONF_GRID_PRESENT,
    CONF_KIND,
    CONF_METER,
    CONF_OTHER_BATTERIES,
)
from ..core.battery import Control
from ..core.model import Observation
from ..core.serial import load
from ..core.series import Timestamp
from ..core.settings import Settings, StrategyName
from ..devices import BatteryKind, battery_device
from ..devices.battery import BatteryAges, BatteryReading
from ..devices.grid import GridSensors
from ..devices.hydrogen import HydrogenDevices, hydrogen_sections
from ..devices.link import EntityLink, PowerTerm, total_w
from ..devices.meter import age_s, power_terms

_SECTIONS = ("battery", "tariff", "percentile", "guards")
_CONTROL = {BatteryKind.WATTS: Control.SETPOINT, BatteryKind.NONE: Control.NONE}


def settings_of(hass: HomeAssistant, entry: ConfigEntry) -> Settings:
    """Fill the settings from an entry's options, as a site file would."""
    data = {name: entry.options[name] for name in _SECTIONS if name in entry.options}
    control = _CONTROL.get(entry.data[CONF_DEVICE][CONF_KIND], Control.MODES)
    data["battery"] = {**data.get("battery", {}), "control": control.value}
    place = {"time_zone": hass.config.time_zone, "currency": hass.config.currency}
    return load(Settings, {**data, **place, **hydrogen_sections(entry)})


class Site:
    """A home's settings and devices. Reads every sensor at once."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.settings = settings_of(hass, entry)
        self.meter = power_terms(hass, entry.data[CONF_METER])
        self.battery = battery_device(hass, entry.data[CONF_DEVICE])
        hydrogen = self.settings.hydrogen
        self.hydrogen = HydrogenDevices(hass, entry, hydrogen) if hydrogen else None
        self.excluded, self.other_batteries = (
            [PowerTerm(EntityLink.to(hass, one), 1) for one in entry.options.get(key, ())]
            for key in (CONF_EXCLUDED, CONF_OTHER_BATTERIES)
        )
        grid_sensors = list(self.hydrogen.grid_sensors) if self.hydrogen else []
        if reference := entry.data[CONF_METER].get(CONF_GRID_PRESENT):
            grid_sensors.append(EntityLink.to(hass, reference))
        self.grid = GridSensors(grid_sensors)

    def current_settings(self, strategy: StrategyName) -> Settings:
        """Return the settings with the chosen strategy and the modes that the battery has now."""
        modes = (self.battery and self.battery.modes()) or self.settings.battery.modes
        if (strategy, modes) != (self.settings.strategy, self.settings.battery.modes):
            battery = replace(self.settings.battery, modes=modes)
            self.settings = replace(self.settings, strategy=strategy, battery=battery)
        return self.settings

    def observe(self, now: Timestamp) -> Observation:
        """Return the readings."""
        battery = self.battery.read() if self.battery else BatteryReading()
        ages = self.battery.ages(now) if self.battery else BatteryAges()
        return Observation(
            time=now,
            grid_w=total_w(self.meter),
            grid_age_s=age_s(self.meter, now),
            order=self.battery.told() if self.battery else None,
            other_batteries_w=total_w(self.other_batteries),
            excluded_w=self._excluded_w(),
            **battery._asdict(),
            **ages._asdict(),
        )

    def triggers(self) -> list[EntityLink]:
        """Return the sensors whose every change deserves a decision."""
        hydrogen = self.hydrogen.links() if self.hydrogen else []
        powers = [link for link, _ in (*self.meter, *self.excluded, *self.other_batteries)]
        return [*powers, *self.grid.links, *hydrogen]

    def other_devices(self) -> list[PowerTerm]:
        """Return what to add to the meter, besides the battery, to get the house."""
        machines = [device.term for device in self.hydrogen.machines] if self.hydrogen else []
        excluded = [PowerTerm(link, -1) for link, _ in self.excluded]
        return [*machines, *excluded, *self.other_batteries]

    def _excluded_w(self) -> float | None:
        """Return the sum, or the part of it that is known if that alone trips the guard."""
        if (whole_w := total_w(self.excluded)) is not None:
            return whole_w
        known_w = sum(link.watts() or 0.0 for link, _ in self.excluded)
        return known_w if known_w > self.settings.guards.excluded_on_w else None
