"""Setpoints for the hydrogen equipment, around what the battery is about to do."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import exp, inf

from ..battery import Battery, Control
from ..market import Market, Price
from ..model import Command, HydrogenDecision, HydrogenReadings, Observation, Reason, Setpoint
from ..readings import LONGEST_INTERVAL_S, Readings
from ..series import HOUR_S, Timestamp
from ..settings import Settings
from .allotment import Allotment, Offer
from .break_even import BreakEven
from .claim import LIVE_S, battery_claim_w
from .fuel_cells import Need, run_fuel_cells
from .machines import Duty, Electrolyser, FuelCell, Span
from .reference import Reference, ReferenceState
from .settings import Hydrogen, HydrogenStrategy, Microgrid
from .watch import Watch, WatchState

_NO_READINGS = HydrogenReadings()


@dataclass(slots=True)
class HydrogenState:
    """What the dispatch remembers. Machines go by their names."""

    duties: dict[str, Duty] = field(default_factory=dict)
    watch: WatchState = field(default_factory=WatchState)
    reference: ReferenceState = field(default_factory=ReferenceState)
    house_w: float | None = None
    """Smoothed."""
    battery_w: float = 0.0
    """What the battery was last expected to do."""
    seen_at: Timestamp | None = None
    made_kg: dict[str, float] = field(default_factory=dict)
    """Worked out from each electrolyser's measured power."""


class Dispatch:
    """Call `observe` and then `decide` with each observation."""

    def __init__(self, settings: Settings, hydrogen: Hydrogen, state: HydrogenState) -> None:
        self._hydrogen, self._state = hydrogen, state
        state.duties = {m.name: state.duties.get(m.name) or Duty() for m in hydrogen.machines}
        grid = settings.microgrid or Microgrid()
        limits = (grid.max_import_w, settings.guards.import_limit_w)
        self._max_import_w = min((limit for limit in limits if limit is not None), default=inf)
        self._max_export_w = inf if grid.max_export_w is None else grid.max_export_w
        by_break_even = hydrogen.strategy == HydrogenStrategy.BREAK_EVEN
        self._curtails = by_break_even and grid.can_curtail
        self._strategy = (
            BreakEven(hydrogen)
            if by_break_even
            else Reference(hydrogen, state.reference, state.duties)
        )
        self._watch = Watch(hydrogen, state.watch)
        self._elapsed_s = 0.0
        # Counted as load until a machine is given power of its own.
        self._standby_w = sum(machine.standby_w for machine in hydrogen.machines)
        if settings.battery.control != Control.NONE:
            self._standby_w += settings.battery.standby_w

    def observe(self, seen: Observation) -> float:
        """Screen the equipment's readings, and return what it adds to the meter."""
        state, watch, readings = self._state, self._watch, seen.hydrogen or _NO_READINGS
        watch.check(readings, seen.time)
        elapsed_s = 0.0 if state.seen_at is None else seen.time - state.seen_at
        unbroken = 0 <= elapsed_s <= max(seen.span_s, LONGEST_INTERVAL_S)
        self._elapsed_s, state.seen_at = elapsed_s if unbroken else 0.0, seen.time
        if not unbroken:
            state.house_w = None
        drawn_w, start, net_kg = readings.curtailed_w, seen.time - self._elapsed_s, 0.0
        for unit in self._hydrogen.electrolysers:
            drawn_w += (power_w := watch.power_w(unit))
            if power_w and watch.is_running(unit) and unit.name not in watch.silent:
                duty = state.duties[unit.name]
                # One that was started by hand has no known warm-up.
                warm = duty if duty.power_w else Duty(power_w)
                made_kg = power_w * unit.kg_per_w(warm, start, self._elapsed_s)
                state.made_kg[unit.name] = state.made_kg.get(unit.name, 0.0) + made_kg
                net_kg += made_kg
        for cell in self._hydrogen.fuel_cells:
            drawn_w -= (power_w := watch.power_w(cell))
            net_kg -= max(power_w, 0.0) * cell.kg_per_w(self._elapsed_s)
        # A file's levels may repeat; a real tank's do not while hydrogen flows.
        state.watch.unseen_kg = 0.0 if seen.span_s else state.watch.unseen_kg + net_kg
        return drawn_w

    def decide(
        self,
        seen: Observation,
        readings: Readings,
        market: Market,
        battery: Battery,
        command: Command,
    ) -> HydrogenDecision:
        """Return the setpoints. The battery has first claim on a surplus, and on a shortfall."""
        hydrogen, state, own = self._hydrogen, self._state, seen.hydrogen or _NO_READINGS
        if (house_w := self._house_w(seen, own, readings)) is not None:
            house_w += self._standby_w
        soc = seen.soc if seen.span_s else readings.soc
        # While the battery's readings are doubted, its last claim stands.
        if battery.control == Control.NONE:
            state.battery_w = 0.0
        elif house_w is not None and soc is not None:
            state.battery_w = battery_claim_w(
                battery, command, soc, house_w, seen.span_s, own.grid_on
            )

        # A step that spans several prices is billed at their mean.
        now = seen.time
        price = market.over(now, now + seen.span_s) if seen.span_s else market.at(now)
        setpoints = self._electrolysers(seen, own, house_w, price)
        # A mean over the step before says nothing of what runs now.
        electrolysing = any(setpoint.power_w for setpoint in setpoints.values()) or (
            not seen.span_s and any(map(self._watch.is_running, hydrogen.electrolysers))
        )
        if hydrogen.fuel_cells:
            need_w = None if house_w is None else house_w - max(state.battery_w, 0.0)
            setpoints |= self._fuel_cells(seen, own, need_w, price, electrolysing)
        for name, setpoint in setpoints.items():
            state.duties[name].move(setpoint.power_w, now)
        curtail = self._curtails and price is not None and price.export_price < 0
        watch = self._watch
        return HydrogenDecision(setpoints, electrolysing, curtail, watch.fault, tuple(watch.silent))

    def _house_w(
        self, seen: Observation, own: HydrogenReadings, readings: Readings
    ) -> float | None:
        state = self._state
        if own.house_now_w is not None:
            state.house_w = own.house_now_w
        elif readings.blind or readings.grid_w is None:
            state.house_w = None
        elif readings.house_w is not None:
            smoothing_s = 0.0 if seen.span_s else self._hydrogen.smoothing_s
            if state.house_w is None or not smoothing_s:
                state.house_w = readings.house_w
            else:
                kept = exp(-self._elapsed_s / smoothing_s)
                state.house_w = readings.house_w + kept * (state.house_w - readings.house_w)
        return state.house_w

    def _electrolysers(
        self, seen: Observation, own: HydrogenReadings, house_w: float | None, price: Price | None
    ) -> dict[str, Setpoint]:
        hydrogen, state = self._hydrogen, self._state
        if (code := self._stop_code(seen, own)) or house_w is None:
            return self._stopped(hydrogen.electrolysers, code or "house_reading_lost")
        seconds, surplus_w = seen.span_s or LIVE_S, min(state.battery_w, 0.0) - house_w
        if own.grid_on:
            limits = self._max_import_w, self._max_export_w
        else:
            limits, price = (0.0, 0.0), None
        offer = Offer(seen.time, seconds, surplus_w, *limits, price, seen.solar_w)
        ramp_s = seen.span_s or self._elapsed_s
        spans = {
            unit.name: Span(0.0, 0.0, "", own.blocked[unit.name])
            if unit.name in own.blocked
            else unit.span(state.duties[unit.name], seen.time, ramp_s)
            for unit in hydrogen.electrolysers
        }
        room_kg, tank_kg = inf, self._watch.tank_kg
        if hydrogen.tank is not None and tank_kg is not None:
            sold_kg = hydrogen.offtake_kg_per_h * seconds / HOUR_S
            room_kg = max(hydrogen.tank.capacity_kg - tank_kg + sold_kg, 0.0)
        allotment = Allotment(hydrogen, state.duties, offer, spans, room_kg)
        self._strategy.share(offer, allotment)
        return allotment.setpoints

    def _stop_code(self, seen: Observation, own: HydrogenReadings) -> str | None:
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
            held = own.grid_on and duty.power_w > 0 and duty.unchanged_s(seen.time) < cell.min_run_s
            if held or (not seen.span_s and self._watch.is_running(cell)):
                return "fuel_cell_on"
        return None

    def _fuel_cells(
        self,
        seen: Observation,
        own: HydrogenReadings,
        need_w: float | None,
        price: Price | None,
        electrolysing: bool,
    ) -> dict[str, Setpoint]:
        hydrogen, tank, tank_kg = self._hydrogen, self._hydrogen.tank, self._watch.tank_kg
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
            seconds = seen.span_s or LIVE_S
            need = Need(seen.time, seconds, need_w, self._max_export_w, price, tank_kg)
            return run_fuel_cells(hydrogen, tank, self._state.duties, own, need)
        return self._stopped(hydrogen.fuel_cells, code)

    def _stopped(
        self, machines: Iterable[Electrolyser | FuelCell], code: str
    ) -> dict[str, Setpoint]:
        reason, price_per_kg = Reason(code), self._hydrogen.price_per_kg
        return {m.name: Setpoint(0.0, reason, m.break_even(price_per_kg)) for m in machines}
