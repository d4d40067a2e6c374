"""The P1 meter, which measures the grid and steers the batteries as one group."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from ebbwatt.core.battery import Battery
from ebbwatt.core.feeds.zones import MARKET_TIME
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.battery import Flow
from ebbwatt.core.series import HOUR_S, Timestamp

from ..server import Clock
from .battery import BatteryEmulator
from .certificates import Authority
from .device import ApiError, Device, Json, Routes
from .group import FIRMWARE, MODES, WhenFull, asked_mode, describe


class Write(NamedTuple):
    """A mode that a client asked for, by Home Assistant's name for it."""

    time: Timestamp
    mode: str
    taken: bool


class MeterEmulator(Device):
    """A meter with its batteries. It keeps its mode until told otherwise, as the real one does."""

    product_type = "HWE-P1"
    product_name = "P1 Meter"
    kind = "p1dongle"

    def __init__(
        self,
        serial: str,
        authority: Authority,
        clock: Clock,
        group: Battery,
        batteries: Sequence[BatteryEmulator],
        api_version: str,
    ) -> None:
        super().__init__(serial, authority, clock)
        self.api_version, self.firmware_version = api_version, FIRMWARE[api_version]
        self.when_full = WhenFull.PREVIOUS if api_version >= "2.3.0" else WhenFull.ZERO
        self.discharge_limit_w = group.discharge_w
        self.mode = "zero"
        self.writes: list[Write] = []
        self.grid_w = 0.0
        self.import_kwh, self.export_kwh = 5000.0, 2000.0

        self.writes_to_ignore: float = 0
        """How many of the next writes are answered well, and change nothing."""
        self.writes_to_fail: float = 0
        """How many of the next writes are answered with an error."""
        self.misreport_group: Json = {}
        """Fields of `/api/batteries` to report wrongly. None leaves a field out."""

        self._group, self._batteries = group, batteries
        self._before_full = "zero"
        self._target_w = 0.0
        self._system["api_v1_enabled"] = True

    def set_from_app(self, mode: str) -> None:
        """Change the mode as the owner would in HomeWizard's app."""
        if mode not in MODES[self.api_version]:
            raise ValueError(f"API {self.api_version} has no mode {mode!r}")
        if mode == "to_full" and self.mode != mode:
            self._before_full = self.mode
        self.mode = str(mode)

    def run(self, seconds: float, house_w: float) -> Flow:
        """Share out what the mode asks for, and count the energy."""
        load_w = house_w + self._group.standby_w
        members = [one for one in self._members() if not one.calibrating]
        unasked_w = sum(one.run(0, seconds) for one in self._batteries if one not in members)
        mode = Mode.ZERO if self.mode == "predictive" else Mode(self.mode)
        charge_w, discharge_w = self._limits_w()
        wanted_w = self._group.wanted_w(mode, load_w - unasked_w)
        left_w = self._target_w = min(max(wanted_w, -charge_w), discharge_w)
        # Those that run out first go first, so that the others can make up for them.
        members.sort(key=lambda one: one.plant.soc, reverse=left_w < 0)
        for done, member in enumerate(members):
            left_w -= member.run(left_w / (len(members) - done), seconds)

        battery_w = sum(one.power_w for one in self._batteries)
        self.grid_w = load_w - battery_w
        self.import_kwh += max(self.grid_w, 0) * seconds / HOUR_S / 1000
        self.export_kwh += max(-self.grid_w, 0) * seconds / HOUR_S / 1000
        if self.mode == "to_full" and members and all(one.full for one in members):
            previous = self.when_full == WhenFull.PREVIOUS
            self.mode = self._before_full if previous else str(self.when_full)
        return Flow(self.grid_w, battery_w)

    def true_measurement(self) -> Json:
        """Return a telegram with the last step's mean power."""
        return {
            "protocol_version": 50,
            "meter_model": "Emulated DSMR 5 meter",
            "timestamp": f"{datetime.fromtimestamp(self.clock(), MARKET_TIME):%Y-%m-%dT%H:%M:%S}",
            "energy_import_kwh": self.import_kwh,
            "energy_export_kwh": self.export_kwh,
            "power_w": self.grid_w,
        }

    def routes(self) -> Routes:
        """Add what only a meter has."""
        return super().routes() | {
            ("GET", "/api/batteries"): lambda _: self._read_group(),
            ("PUT", "/api/batteries"): self._write_group,
            ("PUT", "/api/system/reboot"): lambda _: None,
        }

    def _members(self) -> list[BatteryEmulator]:
        return [one for one in self._batteries if one.in_group]

    def _limits_w(self) -> tuple[float, float]:
        members = [one.plant.battery for one in self._members()]
        discharge_w = min(sum(one.discharge_w for one in members), self.discharge_limit_w)
        return sum(one.charge_w for one in members), discharge_w

    def _read_group(self) -> Json:
        charge_w, discharge_w = self._limits_w()
        members = self._members()
        fields = describe(self.mode, self.api_version) | {
            "battery_count": len(members) if self.api_version >= "2.2.0" else None,
            "power_w": sum(one.true_measurement()["power_w"] for one in members),
            "target_power_w": 0.0 - self._target_w,
            "max_consumption_w": charge_w,
            "max_production_w": discharge_w,
        }
        return self.as_reported(fields, self.misreport_group)

    def _write_group(self, body: Json) -> Json:
        mode = asked_mode(body, self.mode, self._before_full, self.api_version)
        taken = not (self.writes_to_fail or self.writes_to_ignore)
        self.writes.append(Write(self.clock(), mode, taken))
        if self.writes_to_fail:
            self.writes_to_fail -= 1
            raise ApiError("request:internal-server-error", 500)
        if taken:
            self.set_from_app(mode)
        else:
            self.writes_to_ignore -= 1
        return self._read_group()
