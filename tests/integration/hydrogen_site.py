"""Two electrolysers, a fuel cell and a tank as real entities, behind the rig's meter.

At 4.80 per kg the break-evens are 0.128 (SOEC), 0.096 (Enapter) and 0.30 (fuel cell) per kWh.
"""

from homeassistant.components.number import NumberEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.setup import async_setup_component

from tests.integration.rig import MIDDLE, daily_prices

TANK_KG = 1.0
SETTINGS = {
    "soec": {"kind": "soec", "rated_w": 3000, "kwh_per_kg": 37.5, "min_load": 0.2},
    "enapter": {"rated_w": 2400, "kwh_per_kg": 50, "min_load": 0.6, "standby_w": 15},
    "cell": {"rated_w": 1000, "kwh_per_kg": 16},
    "tank": {"capacity_kg": TANK_KG, "reserve_kg": 0.2, "full_bar": 35},
}
ENTITIES = {
    "soec": {"setpoint": "number.soec", "setpoint_unit": "kw"},
    "enapter": {"setpoint": "number.enapter", "setpoint_unit": "percent"},
    "cell": {"setpoint_unit": "w", "grid_on": "binary_sensor.grid"},
}
KINDS = {"soec": "electrolyser", "enapter": "electrolyser", "cell": "fuel_cell", "tank": "tank"}
MACHINES = ("soec", "enapter", "cell")


def subentry(name, **settings):
    own = {"switch": f"switch.{name}", "power": f"sensor.{name}_power"}
    entities = {"level": "sensor.tank"} if name == "tank" else own | ENTITIES[name]
    return {
        "subentry_id": name,
        "subentry_type": "equipment",
        "title": name.title(),
        "unique_id": None,
        "data": {"kind": KINDS[name], "entities": entities, "settings": SETTINGS[name] | settings},
    }


class _Switch(SwitchEntity):
    _attr_should_poll = _attr_is_on = False

    def __init__(self, name):
        self._attr_name = self._attr_unique_id = name
        self.writes, self.writes_to_refuse = [], 0

    def show(self, *, on=None, available=True):
        self._attr_is_on = self.is_on if on is None else on
        self._attr_available = available
        self.async_write_ha_state()

    async def async_turn_on(self):
        self._receive(True)

    async def async_turn_off(self):
        self._receive(False)

    def _receive(self, on):
        self.writes.append(on)
        if self.writes_to_refuse:
            self.writes_to_refuse -= 1
            raise ConnectionError
        self.show(on=on)


class _Number(NumberEntity):
    _attr_should_poll = False

    def __init__(self, name, low, high, step, unit):
        self._attr_name = self._attr_unique_id = name
        self._attr_native_min_value, self._attr_native_max_value = low, high
        self._attr_native_step, self._attr_native_unit_of_measurement = step, unit
        self._attr_native_value, self.writes = high, []

    async def async_set_native_value(self, value):
        self.writes.append(value)
        self._attr_native_value = value
        self.async_write_ha_state()


class HydrogenSite:
    def __init__(self, rig, kg=0.5):
        self.rig, self.hass, self.kg = rig, rig.hass, kg
        self.switches = {name: _Switch(name) for name in MACHINES}
        self.numbers = {
            "soec": _Number("soec", 0, 3, 0.25, "kW"),
            "enapter": _Number("enapter", 60, 100, 1, "%"),
        }
        self.made_kg = dict.fromkeys(MACHINES[:2], 0.0)
        self.grid_on = True
        self.misreport = {}
        """States by entity id. None leaves a sensor as it was, without a report."""

    async def add(self):
        for domain, entities in (("switch", self.switches), ("number", self.numbers)):
            assert await async_setup_component(self.hass, domain, {})
            await self.hass.data[DATA_INSTANCES][domain].async_add_entities(entities.values())
        await self.hass.async_block_till_done()
        self.report()

    async def start(
        self, at=MIDDLE, *, spot=0.05, soc=1.0, options=None, settings=None, names=KINDS, **more
    ):
        """Set it all up beside a HomeWizard battery. `spot` is one price, or a series."""
        rig, prices = self.rig, daily_prices()
        flat = isinstance(spot, float)
        await rig.prepare(at, prices.with_values(prices.value * 0 + spot) if flat else spot)
        await self.add()
        await rig.add_homewizard(soc=soc)
        options = dict(options or {})
        options["hydrogen"] = {"price_per_kg": 4.8, "smoothing_s": 0} | options.get("hydrogen", {})
        subentries = [subentry(name, **(settings or {}).get(name, {})) for name in names]
        await rig.add_ebbwatt(
            "self_consumption", options=options, subentries_data=subentries, **more
        )

    def power_w(self, name):
        if not self.switches[name].is_on:
            return 0
        scale = {"soec": 1000, "enapter": 24}
        return round(self.numbers[name].native_value * scale[name]) if name in scale else 1000

    @property
    def running(self):
        return {name: power_w for name in MACHINES if (power_w := self.power_w(name))}

    def reasons(self, *names):
        return [self.rig.state(f"{name}_reason") for name in names or MACHINES]

    async def run(self, seconds, house_w=None, step_s=10):
        self.house_w = self.house_w if house_w is None else house_w
        for _ in range(seconds // step_s):
            for name in MACHINES:
                kg = self.power_w(name) / 1000 * step_s / 3600 / SETTINGS[name]["kwh_per_kg"]
                if name in self.made_kg:
                    self.made_kg[name] += kg
                self.kg += -kg if name == "cell" else kg
            drawn_w = self.report()
            await self.rig.run(step_s, self.house_w + drawn_w, step_s)

    def report(self):
        """Update the sensors, and return what the machines add to the meter."""
        power_w = {name: self.power_w(name) for name in MACHINES}
        power_w["enapter"] = power_w["enapter"] or 15
        states = {f"sensor.{name}_power": (power_w[name], "W") for name in MACHINES}
        states["sensor.tank"] = (round(100 * self.kg / TANK_KG, 2), "%")
        states["binary_sensor.grid"] = ("on" if self.grid_on else "off", None)
        for entity_id, usual in states.items():
            if (told := self.misreport.get(entity_id, usual)) is not None:
                state, unit = told if isinstance(told, tuple) else (told, usual[1])
                self.hass.states.async_set(entity_id, state, {"unit_of_measurement": unit})
        return power_w["soec"] + power_w["enapter"] - power_w["cell"]
