"""Steps that find the battery and the grid meter."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers import selector
from probatio import Optional, Required

from ..const import CONF_DEVICE, CONF_GRID_PRESENT, CONF_KIND, CONF_METER
from ..core.battery import Battery
from ..devices import BatteryKind, homewizard
from ..devices.link import reference_to
from ..devices.wiring import METER_SENSORS, battery_sensors, entities_of
from ..sources.energy_dashboard import async_suggestions
from .base import as_references
from .entities import GRID_PRESENT, POWER, entities_in_use, entity_errors
from .forms import UserInput, choice, entity, named_choice
from .mapping import POWER_FIELDS, MappingSteps
from .settings import BATTERY_SIZE

GRID_PRESENT_FIELD = {Optional(CONF_GRID_PRESENT): entity(["binary_sensor"])}
_METER_FIELDS = POWER_FIELDS | GRID_PRESENT_FIELD
_METER_ROLES = {"power": POWER, "power_back": POWER, CONF_GRID_PRESENT: GRID_PRESENT}


class DeviceSteps(MappingSteps):
    """One HomeWizard meter with its batteries needs no question beyond the first.

    Reconfigure keeps whatever no screen has shown. What set-up takes for granted, it asks.
    """

    _by_hand = False
    _likely_size: dict[str, Any]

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
                or (self.changing and not self._has_just(found))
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
            elif self._has_another_role(user_input):
                errors["batteries"] = "entity_taken"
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
            "batteries": [one for one in earlier.get("batteries", ()) if one in found.batteries]
            or list(found.batteries),
        }
        return self.show("homewizard", fields, user_input or likely, errors)

    async def async_step_meter(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the grid's power: one signed sensor, or import and export."""
        errors = {}
        if user_input:
            errors = entity_errors(self.hass, _METER_ROLES, user_input, self.taken(CONF_METER))
            batteries = homewizard.find_devices(self.hass).batteries
            own = [homewizard.power_of(self.hass, one).entity_id for one in batteries]
            errors |= {
                k: "battery_is_no_meter" for k in METER_SENSORS if user_input.get(k, "") in own
            }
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

    async def async_step_size(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Show the size of a HomeWizard group whose batteries have changed."""
        stored = self.options.get("battery", {})
        errors = self.slip_errors(BATTERY_SIZE, user_input, stored)
        if user_input and not errors:
            self.options["battery"] = BATTERY_SIZE.stored(user_input, stored)
            return await self._async_take_meter()
        fields = BATTERY_SIZE.fields(self.hass.config.currency)
        return self.show("size", fields, user_input or self._likely_size, errors)

    async def _async_take_homewizard(self, meter: str, batteries: list[str]) -> ConfigFlowResult:
        had = self.data.get(CONF_DEVICE, {}).get("batteries", ())
        self._begin(
            {CONF_KIND: BatteryKind.HOMEWIZARD.value, "meter": meter, "batteries": batteries}
        )
        if set(batteries) != set(had):
            self._likely_size = self._size_of(meter, len(batteries), len(had))
            if self.changing:
                return await self.async_step_size()
            self.options["battery"] = self._likely_size
        return await self._async_take_meter()

    async def _async_take_meter(self) -> ConfigFlowResult:
        """Take the HomeWizard meter's own sensor, unless this meter has had one picked."""
        meter, before = self.data[CONF_DEVICE]["meter"], self.data.get(CONF_METER, {})
        power = homewizard.power_of(self.hass, meter).entity_id
        is_known = self.changing and self.changing.data[CONF_DEVICE].get("meter") == meter
        if power and not is_known:
            kept = {key: value for key, value in before.items() if key == CONF_GRID_PRESENT}
            self.data[CONF_METER] = {"power": reference_to(self.hass, power), **kept}
        now = self.data.get(CONF_METER, {})
        sensors = entities_of(self.hass, map(now.get, METER_SENSORS))
        if (
            self._by_hand
            or not (power and self.hass.states.get(power) and sensors)
            or (self.changing and now != before)
            or sensors & self.taken(CONF_METER)
        ):
            return await self.async_step_meter()
        return await self.async_devices_done()

    def _size_of(self, meter: str, count: int, count_before: int) -> dict[str, Any]:
        """Return a group's likely size, from the owner's own figures where there are some."""
        one = Battery()
        own = self.options.get("battery", {}) if count_before else {}
        capacity_kwh, charge_w = (
            count * (own[key] / count_before if key in own else getattr(one, key))
            for key in ("capacity_kwh", "charge_w")
        )
        unlocked_w = max(homewizard.discharge_limit_w(self.hass, meter) or 0, one.discharge_w)
        is_own = own.get("discharge_w", one.discharge_w) < one.discharge_w
        return {
            "capacity_kwh": round(capacity_kwh, 2),
            "charge_w": charge_w,
            "discharge_w": own["discharge_w"] if is_own else min(unlocked_w, one.charge_w * count),
        }

    def _has_just(self, found: homewizard.HomeWizardDevices) -> bool:
        """Tell whether the entry has all the HomeWizard devices that were found, and no other."""
        device = self.data[CONF_DEVICE]
        has = {device.get("meter"), *device.get("batteries", ())}
        return has == {*found.meters, *found.batteries}

    def _has_another_role(self, picked: dict[str, Any]) -> bool:
        sensors = battery_sensors(self.hass, {CONF_KIND: BatteryKind.HOMEWIZARD, **picked})
        # The meter's screen comes later, and checks its own sensors.
        return bool(sensors & entities_in_use(self.hass, self.changing, CONF_DEVICE, meter={}))

    def _begin(self, device: dict[str, Any]) -> None:
        """Start on a battery, with the mapping that it replaces at hand to fill the forms."""
        earlier = self.data.get(CONF_DEVICE, {})
        if earlier.get(CONF_KIND) in (BatteryKind.MODES, BatteryKind.WATTS):
            self.earlier = earlier
        self.data[CONF_DEVICE] = device
