"""Batteries of other makes: real select and number entities on the plant, which react late."""

from homeassistant.components.number import NumberEntity
from homeassistant.components.select import SelectEntity
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import setup_test_component_platform

from ebbwatt.core.battery import Battery
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.battery import SimulatedBattery

DELAY_S = 5
PROGRAMS = {"idle": Mode.STANDBY, "nom": Mode.ZERO, "force": Mode.TO_FULL}
SENSORS = {"soc": "sensor.level", "power": "sensor.battery_power", "power_inverted": True}
MAPPINGS = {
    "select": {
        "kind": "modes",
        "select": "select.program",
        **{f"{mode}_option": option for option, mode in PROGRAMS.items()},
    },
    "actions": {
        "kind": "modes",
        "repeat_s": 60,
        **{
            f"{mode}_actions": [{"action": "stand_in.run", "data": {"program": option}}]
            for option, mode in PROGRAMS.items()
        },
    },
    "signed": {
        "kind": "watts",
        "setpoint": "number.setpoint",
        "setpoint_inverted": True,
        "setpoint_unit": "kw",
        "step_w": 10,
    },
    "signed_with_net_zero": {
        "kind": "watts",
        "setpoint": "number.setpoint",
        "setpoint_inverted": True,
        "setpoint_unit": "kw",
        "select": "select.program",
        "manual_option": "manual",
        "net_zero_option": "nom",
    },
    "directed": {
        "kind": "watts",
        "direction": "select.direction",
        "charge_limit": "number.charge",
        "discharge_limit": "number.discharge",
        "charge_option": "in",
        "discharge_option": "out",
        "idle_option": "off",
        "step_w": 50,
    },
}


class _Late:
    _attr_should_poll = False

    def __init__(self, device, name):
        self.device, self._attr_name, self._attr_unique_id = device, name, name

    @property
    def available(self):
        return self.device.reachable


class _Select(_Late, SelectEntity):
    def __init__(self, device, name, options):
        super().__init__(device, name)
        self._attr_options = options

    @property
    def current_option(self):
        return self.device.shown(self.name)

    async def async_select_option(self, option):
        self.device.receive(self.name, option)


class _Number(_Late, NumberEntity):
    def __init__(self, device, name, low, high):
        super().__init__(device, name)
        self._attr_native_min_value, self._attr_native_max_value = low, high

    @property
    def native_value(self):
        return self.device.shown(self.name)

    async def async_set_native_value(self, value):
        self.device.receive(self.name, value)


class StandIn:
    """Its power sensor and its signed setpoint (in kW) are positive when charging."""

    EXPIRY_S = 180

    def __init__(self, hass, mapping, soc=0.5):
        self.hass, self.mapping = hass, mapping
        self.config = SENSORS | MAPPINGS[mapping]
        self.plant = SimulatedBattery(Battery(initial_soc=soc, allow_export=True))
        program = "manual" if mapping in ("signed", "directed") else "nom"
        self.values = {
            "program": program,
            "direction": "off",
            "setpoint": 0,
            "charge": 0,
            "discharge": 0,
        }
        self.reachable = self.has_meter = True
        self.writes_to_ignore = self.writes = 0
        self.battery_w, self.grid_w = 0.0, 300.0
        self._time = self._ordered_at = 0.0
        self._queue, self._echoes = [], {}
        self._entities = {
            "select": [
                _Select(self, "program", [*PROGRAMS, "manual", "eco"]),
                _Select(self, "direction", ["in", "out", "off"]),
            ],
            "number": [
                _Number(self, "setpoint", -0.8, 0.8),
                _Number(self, "charge", 0, 800),
                _Number(self, "discharge", 0, 800),
            ],
        }

    async def add(self):
        for domain, entities in self._entities.items():
            setup_test_component_platform(self.hass, domain, entities)
            assert await async_setup_component(self.hass, domain, {domain: {"platform": "test"}})

        async def run(call):
            if not self.reachable:
                raise ConnectionError
            self.receive("program", call.data["program"])

        self.hass.services.async_register("stand_in", "run", run)
        await self.hass.async_block_till_done()
        self.report()
        return self

    def receive(self, name, value):
        self.writes += 1
        if self.writes_to_ignore:
            self.writes_to_ignore -= 1
        else:
            self._queue.append((self._time + DELAY_S, name, value))

    def echo(self, name, value, seconds):
        """Show a value for a while, which the battery never gets."""
        self._echoes[name] = value, self._time + seconds
        self.show_controls()

    def shown(self, name):
        value, until = self._echoes.get(name, (None, 0))
        return value if self._time < until else self.values[name]

    def set_by_hand(self):
        """Ask for something that Ebbwatt did not: charging."""
        self.values |= {"direction": "in", "charge": 400, "setpoint": 0.4}
        self.values["program"] = "manual" if self.config["kind"] == "watts" else "force"

    def advance(self, seconds, house_w):
        for _ in range(round(seconds)):
            self._time += 1
            while self._queue and self._queue[0][0] <= self._time:
                _, name, value = self._queue.pop(0)
                self.values[name], self._ordered_at = value, self._time
            if self.mapping == "actions" and self._time - self._ordered_at > self.EXPIRY_S:
                self.values["program"] = "nom"
            mode = PROGRAMS.get(self.values["program"], Mode.SETPOINT)
            flow = self.plant.step(mode, house_w, 1, self.setpoint_w)
            self.grid_w, self.battery_w = flow.grid_w, flow.battery_w
        self.report()

    @property
    def setpoint_w(self):
        values = self.values
        if self.mapping != "directed":
            return -1000 * values["setpoint"]
        return {"in": -values["charge"], "out": values["discharge"], "off": 0}[values["direction"]]

    def report(self):
        for name, value, unit, known in (
            ("grid", self.grid_w, "W", self.has_meter),
            ("battery_power", -self.battery_w, "W", True),
            ("level", 100 * self.plant.soc, "%", True),
        ):
            state = value if known else "unavailable"
            self.hass.states.async_set(f"sensor.{name}", state, {"unit_of_measurement": unit})
        self.show_controls()

    def show_controls(self):
        for entities in self._entities.values():
            for entity in entities:
                entity.async_write_ha_state()
