"""Steps that find the battery and the grid meter."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers import selector
from probatio import Optional, Required

from ..const import CONF_DEVICE, CONF_GRID_PRESENT, CONF_KIND, CONF_METER
from ..core.battery import Battery
from ..devices import BatteryKind, homewizard
from ..devices.link import reference_to
from ..sources.energy_dashboard import async_suggestions
from .base import as_references, power_errors
from .forms import UserInput, choice, entity, named_choice
from .mapping import POWER_FIELDS, MappingSteps

GRID_PRESENT_FIELD = {Optional(CONF_GRID_PRESENT): entity(["binary_sensor"])}
_METER_FIELDS = POWER_FIELDS | GRID_PRESENT_FIELD


class DeviceSteps(MappingSteps):
    """One HomeWizard meter with its batteries needs no question beyond the first."""

    _by_hand = False

    async def async_step_user(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask what kind of battery there is."""
        found, errors = homewizard.find_devices(self.hass), {}
        if user_input:
            kind, self._by_hand = user_input[CONF_KIND], user_input["by_hand"]
            if kind != BatteryKind.HOMEWIZARD:
                self._begin({CONF_KIND: kind})
                return await self.async_step_meter()
            if not found.meters or not found.batteries:
                errors["base"] = "no_homewizard_battery" if found.meters else "no_homewizard_meter"
            elif (
                self._by_hand
                or len(found.meters) > 1
                or len(found.batteries) > homewizard.MOST_BATTERIES
            ):
                return await self.async_step_homewizard()
            elif problem := homewizard.meter_problem(self.hass, meter := next(iter(found.meters))):
                errors["base"] = problem
            else:
                return await self._async_take_homewizard(meter, list(found.batteries))
        fields = {
            Required(CONF_KIND, default=BatteryKind.HOMEWIZARD.value): choice(
                "kind", BatteryKind, mode="list"
            ),
            Required("by_hand", default=False): selector.BooleanSelector(),
        }
        names = ", ".join([*found.meters.values(), *found.batteries.values()]) or "-"
        return self.show(
            "user", fields, user_input or self.data.get(CONF_DEVICE), errors, found=names
        )

    async def async_step_homewizard(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask which meter steers which batteries: nothing in Home Assistant links them."""
        found, errors = homewizard.find_devices(self.hass), {}
        if user_input:
            if not 1 <= len(user_input["batteries"]) <= homewizard.MOST_BATTERIES:
                errors["batteries"] = "one_to_four_batteries"
            elif problem := homewizard.meter_problem(self.hass, user_input["meter"]):
                errors["meter"] = problem
            else:
                return await self._async_take_homewizard(
                    user_input["meter"], user_input["batteries"]
                )
        fields = {
            Required("meter"): named_choice(found.meters),
            Required("batteries"): named_choice(found.batteries, multiple=True),
        }
        earlier = self.data.get(CONF_DEVICE, {})
        likely = {
            "meter": next(
                (m for m in (earlier.get("meter"), *found.meters) if m in found.meters), None
            ),
            "batteries": list(found.batteries),
        }
        return self.show("homewizard", fields, user_input or likely, errors)

    async def async_step_meter(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the grid's power: one signed sensor, or import and export."""
        errors = power_errors(self.hass, user_input) if user_input else {}
        if user_input:
            batteries = homewizard.find_devices(self.hass).batteries
            if user_input["power"] in (
                homewizard.power_of(self.hass, b).entity_id for b in batteries
            ):
                errors["power"] = "battery_is_no_meter"
            if not errors:
                self.data[CONF_METER] = as_references(self.hass, _METER_FIELDS, user_input)
                is_mapped = self.data[CONF_DEVICE][CONF_KIND] in (
                    BatteryKind.MODES,
                    BatteryKind.WATTS,
                )
                return await (self.async_step_battery() if is_mapped else self.async_devices_done())
        known = (
            user_input or self.data.get(CONF_METER) or await async_suggestions(self.hass, "grid")
        )
        return self.show("meter", _METER_FIELDS, known, errors)

    async def _async_take_homewizard(self, meter: str, batteries: list[str]) -> ConfigFlowResult:
        earlier = self.data.get(CONF_DEVICE, {})
        self._begin(
            {CONF_KIND: BatteryKind.HOMEWIZARD.value, "meter": meter, "batteries": batteries}
        )
        if len(batteries) != len(earlier.get("batteries", ())):
            one = Battery()
            charge_w = one.charge_w * len(batteries)
            unlocked_w = homewizard.discharge_limit_w(self.hass, meter) or one.discharge_w
            self.options["battery"] = self.options.get("battery", {}) | {
                "capacity_kwh": round(one.capacity_kwh * len(batteries), 2),
                "charge_w": charge_w,
                "discharge_w": min(max(unlocked_w, one.discharge_w), charge_w),
            }
        power = homewizard.power_of(self.hass, meter).entity_id
        if power and meter != earlier.get("meter"):
            kept = {
                k: v for k, v in self.data.get(CONF_METER, {}).items() if k == CONF_GRID_PRESENT
            }
            self.data[CONF_METER] = {"power": reference_to(self.hass, power), **kept}
        if self._by_hand or not (power and self.hass.states.get(power)):
            return await self.async_step_meter()
        return await self.async_devices_done()

    def _begin(self, device: dict[str, Any]) -> None:
        """Start on a battery. Settings of another kind of battery would be wrong for it."""
        earlier = self.data.get(CONF_DEVICE, {})
        mapped = (BatteryKind.MODES, BatteryKind.WATTS)
        if earlier.get(CONF_KIND) in mapped and device[CONF_KIND] in mapped:
            self.earlier = earlier
        elif earlier.get(CONF_KIND) != device[CONF_KIND]:
            self.options.pop("battery", None)
        self.data[CONF_DEVICE] = device
