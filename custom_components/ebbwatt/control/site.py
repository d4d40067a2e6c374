"""The site that a config entry describes: its settings, and its sensors as an observation."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import CONF_DEVICE, CONF_EXCLUDED, CONF_KIND, CONF_METER
from ..core.battery import Control
from ..core.model import Observation
from ..core.serial import load
from ..core.series import Timestamp
from ..core.settings import Settings, StrategyName
from ..devices import BatteryKind, battery_device
from ..devices.battery import BatteryReading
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
        excluded = entry.options.get(CONF_EXCLUDED, ())
        self.excluded = [PowerTerm(EntityLink.to(hass, reference), 1) for reference in excluded]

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
        return Observation(
            time=now,
            grid_w=total_w(self.meter),
            grid_age_s=round(age_s(self.meter, now), 1),
            excluded_w=self._excluded_w(),
            **battery._asdict(),
        )

    def triggers(self) -> list[EntityLink]:
        """Return the sensors whose every change deserves a decision."""
        hydrogen = self.hydrogen.links() if self.hydrogen else []
        return [link for link, _ in (*self.meter, *self.excluded)] + hydrogen

    def other_devices(self) -> list[PowerTerm]:
        """Return what to add to the meter, besides the battery, to get the house."""
        machines = [device.term for device in self.hydrogen.machines] if self.hydrogen else []
        return [*machines, *(PowerTerm(link, -1) for link, _ in self.excluded)]

    def _excluded_w(self) -> float | None:
        """Return the sum, or the part of it that is known if that alone trips the guard."""
        if (whole_w := total_w(self.excluded)) is not None:
            return whole_w
        known_w = sum(link.watts() or 0.0 for link, _ in self.excluded)
        return known_w if known_w > self.settings.guards.excluded_on_w else None
