"""The two homes, and the flaws that their devices can be given."""

import math
from collections import deque
from dataclasses import dataclass, replace

from benchmarks.soaking.clock import Clock
from benchmarks.soaking.slow_writes import SlowWrites
from ebbwatt.core.battery import Battery
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.battery import Flow
from tests.integration.rig import Rig
from tests.integration.stand_ins import StandIn

GRID_PRESENT = "binary_sensor.grid"
_FALLS_BACK_AFTER_S = 30


@dataclass(frozen=True)
class Flaws:
    """What is wrong at a moment. The defaults are a sound home."""

    meter_every_s: float = 0
    battery_every_s: float = 0
    meter_late_s: float = 0
    only_changes: bool = False
    meter_offline: bool = False
    meter_without_power: bool = False
    meter_silent: bool = False
    meter_frozen: bool = False
    battery_offline: bool = False
    impossible_level: bool = False
    power_scale: float = 1
    writes_ignored: bool = False
    writes_fail: bool = False
    writes_fall_back: bool = False
    write_delay_s: float = 0
    deaf: bool = False
    charge_share: float = 1
    ends: tuple[float, float] = (0, 1)
    outage: bool = False
    extra_w: float = 0
    clock_wrong_by_s: float = 0
    entsoe_empty: bool = False
    sources_down: bool = False

    def of(self, battery: Battery) -> Battery:
        """Return a battery as it behaves now."""
        charge_w, (floor, ceiling) = battery.charge_w * self.charge_share, self.ends
        return replace(battery, charge_w=charge_w, min_soc=floor, max_soc=ceiling)


class Home:
    """What both have: sensors with a rhythm, and a meter that can be late or frozen."""

    cannot_have: tuple[str, ...]
    """The flaws that this kind of battery is spared."""
    slow_writes: SlowWrites

    def __init__(self, rig: Rig, clock: Clock) -> None:
        self.rig, self.clock, self.flaws = rig, clock, Flaws()
        self.meter_id = "sensor.grid"
        self._meter_w = 0.0
        self._past_w: deque[tuple[float, float]] = deque(maxlen=20)
        self._slots: dict[str, float] = {}

    def set_flaws(self, flaws: Flaws) -> None:
        """Give the devices these flaws, in place of the last."""
        self.flaws, self.slow_writes.delay_s = flaws, flaws.write_delay_s

    def _read_meter(self, grid_w: float) -> float | None:
        flaws, now = self.flaws, self.clock.now
        self._past_w.append((now, 0.0 if flaws.outage else grid_w))
        if not flaws.meter_frozen:
            old_enough = [w for moment, w in self._past_w if moment <= now - flaws.meter_late_s]
            self._meter_w = round(old_enough[-1] if old_enough else grid_w)
        return None if flaws.meter_without_power else self._meter_w

    def _due(self) -> tuple[bool, bool]:
        """Tell whether the meter and the battery report now. Slow ones are out of step."""
        flaws, now = self.flaws, self.clock.now
        before, self._slots = (
            self._slots,
            {
                "meter": now // (flaws.meter_every_s or 1),
                "battery": (now + 0.4 * flaws.battery_every_s) // (flaws.battery_every_s or 1),
            },
        )
        meter, battery = (slot != before.get(name) for name, slot in self._slots.items())
        return meter and not flaws.meter_silent, battery

    def _show_grid(self) -> None:
        self.rig.hass.states.async_set(GRID_PRESENT, "off" if self.flaws.outage else "on")


class ByModes(Home):
    """A HomeWizard battery and meter. An outage takes both down."""

    # Its integration writes every poll to its entities, and shows only what the device says.
    cannot_have = ("only_changes", "writes_fall_back")

    async def add(self) -> dict | None:
        """Set the devices up, and return how Ebbwatt is to steer them."""
        rig = self.rig
        await rig.add_homewizard(soc=0)
        self._meter, self._member = rig.battery.devices
        self._sound = self._member.plant.battery
        self.meter_id = rig.home.entity_id("active_power_w")
        self.slow_writes = SlowWrites(rig.hass, self.clock, rig.home.select)
        self._show_grid()
        return None

    order = property(lambda self: self._meter.mode)
    soc = property(lambda self: self.rig.battery.soc)

    @property
    def is_reachable(self) -> bool:
        """Whether a write can take."""
        return not (self._meter.offline or self.flaws.writes_ignored or self.flaws.writes_fail)

    def is_safe(self, has_meter: bool) -> bool:
        """Tell whether it is in the safe mode."""
        return self.order == Mode.ZERO

    def set_by_hand(self, mode: str) -> None:
        """Do as the owner would in the app."""
        self._meter.set_from_app(mode)

    def set_flaws(self, flaws: Flaws) -> None:
        """Give the devices these flaws, in place of the last."""
        super().set_flaws(flaws)
        meter, member = self._meter, self._member
        meter.offline = flaws.meter_offline or flaws.outage
        member.offline = flaws.battery_offline or flaws.outage
        meter.writes_to_ignore = math.inf if flaws.writes_ignored else 0
        meter.writes_to_fail = math.inf if flaws.writes_fail else 0
        member.in_group = not (flaws.deaf or flaws.outage)
        member.plant.battery = flaws.of(self._sound)

    async def run(self, seconds: float, house_w: float) -> Flow:
        """Return the true flows of the stretch that has just ended, and report on it."""
        flow, flaws = self.rig.battery.advance(seconds, house_w), self.flaws
        self._meter.writes.clear()
        self._meter.misreport = {"power_w": self._read_meter(flow.grid_w)}
        self._member.misreport = {"power_w": 0.0 - flow.battery_w * flaws.power_scale}
        if flaws.impossible_level:
            self._member.misreport["state_of_charge_pct"] = 255
        for entry, is_due in zip(self.rig.home.entries, self._due(), strict=True):
            if is_due:
                await entry.runtime_data.async_refresh()
        self._show_grid()
        return flow


class _FlawedStandIn(StandIn):
    """It leaves its sensors to the home."""

    flaws = Flaws()

    def receive(self, name: str, value: float) -> None:
        if self.flaws.writes_fail:
            raise ConnectionError
        if self.flaws.writes_fall_back:
            self.echo(name, value, _FALLS_BACK_AFTER_S)
        elif not self.flaws.writes_ignored:
            super().receive(name, value)

    @property
    def setpoint_w(self) -> float:
        wanted_w = 0.0 if self.flaws.deaf else super().setpoint_w
        # Off the grid an inverter takes its setpoint as a limit.
        low_w, high_w = sorted((0.0, self.house_w)) if self.flaws.outage else (-math.inf, math.inf)
        return min(max(wanted_w, low_w), high_w)

    def report(self) -> None:
        self.show_controls()


class ByWatts(Home):
    """A battery of the same size that takes a signed setpoint, and has a meter of another make."""

    cannot_have = ()

    async def add(self) -> dict | None:
        """Set the devices up, and return how Ebbwatt is to steer them."""
        hass = self.rig.hass
        self._device = device = await _FlawedStandIn(hass, "signed", soc=0).add()
        self._sound = device.plant.battery
        self.slow_writes = SlowWrites(hass, self.clock, "number.setpoint")
        await self.run(1, 300)
        return device.config

    order = property(lambda self: round(-1000 * self._device.values["setpoint"]))
    soc = property(lambda self: self._device.plant.soc)

    @property
    def is_reachable(self) -> bool:
        """Whether a write can take."""
        flaws = self.flaws
        is_lost = flaws.writes_ignored or flaws.writes_fail or flaws.writes_fall_back
        return not (flaws.battery_offline or is_lost)

    def is_safe(self, has_meter: bool) -> bool:
        """Tell whether it is at 0 W, or follows the house on a meter that works."""
        follows = self.rig.coordinator.data.decision.battery.mode == Mode.ZERO
        return self.order == 0 or (has_meter and follows)

    def set_by_hand(self, mode: str) -> None:
        """Do as the owner would in the app."""
        self._device.values["setpoint"] = {"standby": 0, "zero": -0.3, "to_full": 0.4}[mode]

    def set_flaws(self, flaws: Flaws) -> None:
        """Give the devices these flaws, in place of the last."""
        super().set_flaws(flaws)
        device = self._device
        device.flaws, device.reachable = flaws, not flaws.battery_offline
        device.plant.battery = flaws.of(self._sound)

    async def run(self, seconds: float, house_w: float) -> Flow:
        """Return the true flows of the stretch that has just ended, and report on it."""
        device, flaws, plant = self._device, self.flaws, self._device.plant
        before_kwh, device.house_w = plant.discharged_kwh - plant.charged_kwh, house_w
        device.advance(seconds, house_w)
        battery_w = (plant.discharged_kwh - plant.charged_kwh - before_kwh) * 3.6e6 / seconds
        meter_w, (meter_is_due, battery_is_due) = self._read_meter(device.grid_w), self._due()
        if meter_is_due:
            self._show("grid", meter_w, "W", flaws.meter_offline)
        if battery_is_due:
            level = 255 if flaws.impossible_level else round(100 * plant.soc)
            power_w = round(-device.battery_w * flaws.power_scale)
            self._show("battery_power", power_w, "W", flaws.battery_offline)
            self._show("level", level, "%", flaws.battery_offline)
        self._show_grid()
        return Flow(house_w - battery_w, battery_w)

    def _show(self, name: str, value: float | None, unit: str, is_offline: bool) -> None:
        states, entity_id = self.rig.hass.states, f"sensor.{name}"
        state = "unavailable" if is_offline else "unknown" if value is None else str(value)
        if not (self.flaws.only_changes and states.is_state(entity_id, state)):
            states.async_set(entity_id, state, {"unit_of_measurement": unit})


HOMES = {"modes": ByModes, "watts": ByWatts}
