"""Setpoints for the hydrogen equipment, around what the battery is about to do."""

from collections.abc import Iterable
from math import exp, inf

from ..battery import Battery, Control
from ..equipment.machines import Electrolyser, FuelCell, Span
from ..equipment.settings import HydrogenStrategy, Microgrid
from ..guards import GuardState
from ..market import Market, Price
from ..model import Command, HydrogenDecision, HydrogenReadings, Observation, Reason, Setpoint
from ..readings import Readings
from ..series import HOUR_S, Timestamp
from ..settings import Settings
from .allotment import Allotment, Offer, Sharing
from .battery_share import BatteryShare
from .break_even import BreakEven
from .fuel_cells import Need, run_fuel_cells
from .reference import Reference
from .state import HydrogenState
from .watch import Watch

_LOOK_AHEAD_S = 60.0
"""The room in the battery and in the tank must last at least this long."""


class Dispatch:
    """Decides on the readings that the watch has just checked."""

    def __init__(
        self,
        settings: Settings,
        watch: Watch,
        state: HydrogenState,
        guards: GuardState,
        sharing: Sharing | None = None,
    ) -> None:
        self._watch, self._state = watch, state
        self._hydrogen = hydrogen = watch.hydrogen
        self._battery_share = BatteryShare(settings, guards)
        grid = settings.microgrid or Microgrid()
        limits = (grid.max_import_w, settings.guards.import_limit_w)
        self._max_import_w = min((limit for limit in limits if limit is not None), default=inf)
        self._max_export_w = inf if grid.max_export_w is None else grid.max_export_w
        by_break_even = hydrogen.strategy == HydrogenStrategy.BREAK_EVEN
        self._curtails = by_break_even and settings.can_curtail
        self._strategy: Sharing = sharing or (
            BreakEven(hydrogen)
            if by_break_even
            else Reference(hydrogen, state.reference, state.duties)
        )
        # Counted as load until a machine is given power of its own.
        self._standby_w = settings.standby_w

    def decide(
        self,
        seen: Observation,
        readings: Readings,
        market: Market,
        battery: Battery,
        command: Command,
        urgent: bool,
    ) -> tuple[Command, HydrogenDecision]:
        """Return what the battery is to do after all, and the setpoints around it."""
        hydrogen, state, watch, now = self._hydrogen, self._state, self._watch, seen.time
        own, instant = watch.readings, readings.instant or readings
        seconds = max(readings.ahead_s, _LOOK_AHEAD_S)
        if (house_w := self._house_w(own, instant, readings.ahead_s)) is not None:
            house_w += self._standby_w
        # While the battery's readings are doubted, its last claim stands.
        if battery.control == Control.NONE:
            state.battery_w = 0.0
        elif house_w is not None and instant.soc is not None:
            state.battery_w = self._battery_share.claim_w(
                battery, command, instant.soc, house_w, seconds, own.grid_on
            )
        # A decision that must stand through several prices is billed at their mean.
        price = market.over(now, now + readings.ahead_s)

        if (code := self._stop_code(now, own)) or house_w is None:
            setpoints = self._stopped(hydrogen.electrolysers, code or "house_reading_lost")
        else:
            limits = (self._max_import_w, self._max_export_w) if own.grid_on else (0.0, 0.0)
            surplus_w, offered = min(state.battery_w, 0.0) - house_w, price if own.grid_on else None
            offer = Offer(now, seconds, surplus_w, *limits, offered, seen.solar_w)
            setpoints = self._electrolysers(own, offer, max(readings.ahead_s, watch.elapsed_s))
        electrolysing = any(setpoint.power_w for setpoint in setpoints.values()) or any(
            map(watch.is_running, hydrogen.electrolysers)
        )
        if hydrogen.fuel_cells:
            need_w = None if house_w is None else house_w - max(state.battery_w, 0.0)
            setpoints |= self._fuel_cells(now, seconds, need_w, price, electrolysing)
        for name, setpoint in setpoints.items():
            state.duties[name].move(setpoint.power_w, now)
        curtail = self._curtails and price is not None and price.export_price < 0
        return (
            self._battery_share.give_way(command, electrolysing, now, urgent),
            HydrogenDecision(setpoints, electrolysing, curtail, watch.fault, tuple(watch.silent)),
        )

    def _house_w(self, own: HydrogenReadings, instant: Readings, ahead_s: float) -> float | None:
        state = self._state
        if own.house_now_w is not None:
            state.house_w = own.house_now_w
        elif instant.blind or instant.grid_w is None:
            state.house_w = None
        elif instant.house_w is not None:
            # A reading that stands for a while is smooth by that much already.
            smoothing_s = self._hydrogen.smoothing_s - ahead_s
            if state.house_w is None or smoothing_s <= 0:
                state.house_w = instant.house_w
            else:
                kept = exp(-self._watch.elapsed_s / smoothing_s)
                state.house_w = instant.house_w + kept * (state.house_w - instant.house_w)
        return state.house_w

    def _electrolysers(
        self, own: HydrogenReadings, offer: Offer, ramp_s: float
    ) -> dict[str, Setpoint]:
        hydrogen, state = self._hydrogen, self._state
        spans = {
            unit.name: Span(0.0, 0.0, "", own.blocked[unit.name])
            if unit.name in own.blocked
            else unit.span(state.duties[unit.name], offer.time, ramp_s)
            for unit in hydrogen.electrolysers
        }
        room_kg, tank_kg = inf, self._watch.tank_kg
        if hydrogen.tank is not None and tank_kg is not None:
            sold_kg = hydrogen.offtake_kg_per_h * offer.seconds / HOUR_S
            room_kg = max(hydrogen.tank.capacity_kg - tank_kg + sold_kg, 0.0)
        allotment = Allotment(hydrogen, state.duties, offer, spans, room_kg)
        self._strategy.share(offer, allotment)
        return allotment.setpoints

    def _stop_code(self, now: Timestamp, own: HydrogenReadings) -> str | None:
        """Return why every electrolyser must stop at once, if it must."""
        if not own.enabled:
            return "hydrogen_off"
        if self._watch.fault:
            return self._watch.fault
        if self._state.watch.tank_full and self._hydrogen.tank is not None:
            return "tank_full"
        if not own.grid_on and own.house_now_w is None:
            return "outage_stop"
        for cell in self._hydrogen.fuel_cells:
            duty = self._state.duties[cell.name]
            held = own.grid_on and duty.power_w > 0 and duty.unchanged_s(now) < cell.min_run_s
            if held or self._watch.is_running(cell):
                return "fuel_cell_on"
        return None

    def _fuel_cells(
        self,
        now: Timestamp,
        seconds: float,
        need_w: float | None,
        price: Price | None,
        electrolysing: bool,
    ) -> dict[str, Setpoint]:
        hydrogen, tank, tank_kg = self._hydrogen, self._hydrogen.tank, self._watch.tank_kg
        own = self._watch.readings
        if tank_kg is None and not own.grid_on:
            # Better to run until its own protection stops it than to put the lights out.
            tank_kg = inf
        if not own.enabled:
            code = "hydrogen_off"
        elif tank is None or tank_kg is None:
            code = "tank_reading_lost" if tank else "no_tank"
        elif electrolysing:
            code = "electrolyser_first"
        elif self._watch.fault and own.grid_on:
            code = self._watch.fault
        else:
            need = Need(now, seconds, need_w, self._max_export_w, price, tank_kg)
            return run_fuel_cells(hydrogen, tank, self._state.duties, own, need)
        return self._stopped(hydrogen.fuel_cells, code)

    def _stopped(
        self, machines: Iterable[Electrolyser | FuelCell], code: str
    ) -> dict[str, Setpoint]:
        reason, price_per_kg = Reason(code), self._hydrogen.price_per_kg
        return {m.name: Setpoint(0.0, reason, m.break_even(price_per_kg)) for m in machines}
