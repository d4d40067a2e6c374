"""HomeWizard meters and batteries, through the entities of core's own integration."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any, NamedTuple

from homeassistant.components.select import ATTR_OPTIONS, SERVICE_SELECT_OPTION
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_TOKEN, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..core.modes import FIVE_MODES, Mode, Order
from ..core.series import Timestamp
from .battery import BatteryAges, BatteryDevice, BatteryReading
from .link import EntityLink, PowerTerm, total

HOMEWIZARD = "homewizard"
MOST_BATTERIES = 4
_SELECT_KEY = "battery_group_mode"
_SOC_KEY = "state_of_charge_pct"


def _link(
    hass: HomeAssistant, device: str, key: str, platform: str = Platform.SENSOR
) -> EntityLink:
    """Find an entity by its unique id, since names change between releases and by hand."""
    registry = er.async_get(hass)
    return EntityLink(
        hass, lambda: registry.async_get_entity_id(platform, HOMEWIZARD, f"{device}_{key}")
    )


def mode_select(hass: HomeAssistant, meter: str) -> EntityLink:
    """Return the select through which a meter steers its batteries."""
    return _link(hass, meter, _SELECT_KEY, Platform.SELECT)


def _entry(hass: HomeAssistant, device: str) -> ConfigEntry | None:
    return hass.config_entries.async_entry_for_domain_unique_id(HOMEWIZARD, device)


def power_of(hass: HomeAssistant, device: str) -> EntityLink:
    """Return a device's power: positive for a meter that imports, and a battery that charges."""
    return _link(hass, device, "active_power_w")


def _oldest_s(links: list[EntityLink], now: Timestamp) -> float:
    return max((link.age_s(now) or 0.0 for link in links), default=0.0)


class HomeWizardDevices(NamedTuple):
    """Names by unique id."""

    meters: dict[str, str]
    batteries: dict[str, str]


def find_devices(hass: HomeAssistant) -> HomeWizardDevices:
    """List the meters that can steer batteries, P1 meters first, and the batteries."""
    found = HomeWizardDevices({}, {})
    entries = hass.config_entries.async_entries(HOMEWIZARD, include_ignore=False)
    titles = {entry.unique_id: entry.title for entry in entries if entry.unique_id}
    for device in sorted(titles, key=lambda device: (not device.startswith("HWE-P1"), device)):
        name = f"{titles[device]} ({device[-6:]})"
        if _link(hass, device, _SOC_KEY).entity_id:
            found.batteries[device] = name
        elif mode_select(hass, device).entity_id:
            found.meters[device] = name
    return found


def meter_problem(hass: HomeAssistant, meter: str) -> str | None:
    """Name what keeps a meter from taking a mode."""
    entry, select_id = _entry(hass, meter), mode_select(hass, meter).entity_id
    if entry is None or select_id is None:
        return "not_a_meter"
    if not entry.data.get(CONF_TOKEN):
        return "no_token"
    registered = er.async_get(hass).async_get(select_id)
    return "select_disabled" if registered and registered.disabled else None


def discharge_limit_w(hass: HomeAssistant, meter: str) -> float | None:
    """Peek at the group's discharge limit. No entity has it, so this is only ever a hint."""
    try:
        return float(_entry(hass, meter).runtime_data.data.batteries.max_production_w) or None  # type: ignore[union-attr]
    except (AttributeError, TypeError):
        return None


class HomeWizardBatteries(BatteryDevice):
    """Up to four Plug-In Batteries, steered as one by their meter."""

    may_echo = False

    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        self._hass = hass
        self._meter: str = config["meter"]
        self._select = mode_select(hass, self._meter)
        self.controls = [self._select]
        self.key = f"battery {self._meter}"
        self._group_power = _link(hass, self._meter, "battery_group_power_w")
        members: list[str] = config["batteries"]
        self.power = [PowerTerm(power_of(hass, member), -1) for member in members]
        self._production, self._soc, self._charged, self._discharged = (
            [_link(hass, member, key) for member in members]
            for key in (
                "active_production_power_w",
                _SOC_KEY,
                "total_power_import_kwh",
                "total_power_export_kwh",
            )
        )
        self.sensors = [
            self._group_power,
            *(term.link for term in self.power),
            *(*self._production, *self._soc, *self._charged, *self._discharged),
        ]

    def read(self) -> BatteryReading:
        """Return the group's readings. Members that report stand in for any that are silent."""
        levels = [level for link in self._soc if (level := link.fraction()) is not None]
        own = [
            production.watts() if (charging_w := term.link.watts()) is None else 0.0 - charging_w
            for term, production in zip(self.power, self._production, strict=True)
        ]
        powers = [power_w for power_w in own if power_w is not None]
        if not levels or not powers:
            return BatteryReading()
        battery_w = total(own)
        if battery_w is None:
            # The meter's group figure can read 0 W while charging, so it comes second.
            group_w = self._group_power.watts()
            battery_w = -group_w if group_w else fmean(powers) * len(own)
        return BatteryReading(
            fmean(levels),
            battery_w,
            total([link.kwh() for link in self._charged]),
            total([link.kwh() for link in self._discharged]),
            estimated=min(len(levels), len(powers)) < len(own),
        )

    def ages(self, now: Timestamp) -> BatteryAges:
        """Return the oldest reports that count: members are polled apart, and one can freeze."""
        levels = [link for link in self._soc if link.fraction() is not None]
        own = [
            production if term.link.watts() is None else term.link
            for term, production in zip(self.power, self._production, strict=True)
        ]
        powers = [link for link in own if link.watts() is not None]
        if len(powers) < len(own) and self._group_power.watts():
            powers = [self._group_power]
        return BatteryAges(_oldest_s(levels, now), _oldest_s(powers, now))

    def fullest_soc(self) -> float | None:
        """Return the highest level: a member that has lost the meter stays behind."""
        return max(filter(None, (link.fraction() for link in self._soc)), default=self.read().soc)

    def modes(self) -> tuple[Mode, ...] | None:
        """Return the select's options: three on older firmware."""
        options = state.attributes.get(ATTR_OPTIONS, ()) if (state := self._select.state) else ()
        modes = tuple(mode for mode in FIVE_MODES if mode in options)
        return modes if Mode.STANDBY in modes and Mode.ZERO in modes else None

    def shown(self) -> Order | None:
        """Return the select's state."""
        state = self._select.state
        return None if state is None or self.setup_problem() else state.state

    def takes(self, order: Order) -> bool:
        """Tell whether the select offers a mode, `predictive` included."""
        state = self._select.state
        return state is not None and order in state.attributes.get(ATTR_OPTIONS, ())

    async def async_send(self, order: Order) -> None:
        """Select a mode."""
        await self._select.async_call(SERVICE_SELECT_OPTION, option=str(order))

    def setup_problem(self) -> str | None:
        """Name what keeps the meter from taking a mode."""
        return meter_problem(self._hass, self._meter)
