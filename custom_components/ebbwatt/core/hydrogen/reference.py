"""The two flowcharts of the h2_plant project: an SOEC first, then a PEM or a sale."""

from math import isfinite
from typing import NamedTuple

import numpy as np

from ..equipment.machines import TYPICAL_KWH_PER_KG, Duty, ElectrolyserKind
from ..equipment.settings import Hydrogen, HydrogenStrategy
from ..model import Reason
from ..series import HOUR_S, Timestamp
from .allotment import Allotment, Offer
from .state import ReferenceState

# A price that equals the threshold must not pass it through rounding.
_PRICE_TOLERANCE = 1e-12


class Split(NamedTuple):
    """Where the offer goes."""

    soec_w: float
    pem_w: float
    sold_w: float


class Reference:
    """`reference_hybrid`, or `soec_only`, which has no PEM and does not ramp down ahead."""

    def __init__(self, hydrogen: Hydrogen, state: ReferenceState, duties: dict[str, Duty]) -> None:
        self._constants = constants = hydrogen.reference
        self._state, self._duties = state, duties
        self._hybrid = hydrogen.strategy != HydrogenStrategy.SOEC_ONLY
        self._soecs = [
            unit for unit in hydrogen.electrolysers if unit.kind == ElectrolyserKind.SOEC
        ]
        self._pems = [unit for unit in hydrogen.electrolysers if unit.kind == ElectrolyserKind.PEM]
        self._soec_max_w = sum(unit.max_w for unit in self._soecs)
        self._pem_max_w = sum(unit.max_w for unit in self._pems)
        own = (
            1 / self._soecs[0].kg_per_kwh
            if self._soecs
            else TYPICAL_KWH_PER_KG[ElectrolyserKind.SOEC]
        )
        self.threshold = constants.ppa_price + hydrogen.price_per_kg / (constants.kwh_per_kg or own)

    def split(
        self, now: Timestamp, offer_w: float, future_w: float, price: float, previous_w: float
    ) -> Split:
        """Follow the flowchart, given the power that the SOEC has reached."""
        self._check(offer_w, future_w, price, previous_w)
        state, constants = self._state, self._constants
        dear = price > self.threshold + _PRICE_TOLERANCE

        for check in self._checks_due(now):
            # The flowchart's two profits share the factor surplus x 0.25, which cancels.
            if check == "sell" and offer_w > previous_w:
                state.force_sell = dear
            if check == "ramp" and previous_w > future_w:
                state.force_sell = False
        state.force_sell, state.checked_at = state.force_sell and dear, now

        if state.force_sell:
            # The original keeps the previous power even above the offer, and sells less than 0.
            soec_w = min(previous_w, offer_w)
            return Split(soec_w, 0.0, offer_w - soec_w)
        soec_w = min(offer_w, self._soec_max_w)
        if self._hybrid and now % HOUR_S >= constants.ramp_minute * 60:
            soec_w = min(soec_w, future_w)
        pem_w = min(offer_w - soec_w, self._pem_max_w) if self._hybrid and not dear else 0.0
        return Split(soec_w, pem_w, offer_w - soec_w - pem_w)

    def share(self, offer: Offer, allotment: Allotment) -> None:
        """Give every electrolyser its setpoint. Machines of one kind fill in order."""
        running = (u for u in (*self._soecs, *self._pems) if self._duties[u.name].power_w)
        surplus_w = offer.surplus_w + sum(unit.standby_w for unit in running)
        offer_w, future_w = max(surplus_w, 0.0), max(surplus_w + self._change_w(offer), 0.0)
        reached_w = min(sum(self._duties[u.name].power_w for u in self._soecs), self._soec_max_w)
        # With no price there is no sale to prefer.
        price = offer.price.spot if offer.price else self.threshold
        split = self.split(offer.time, offer_w, future_w, price, reached_w)
        numbers = {"spot_price": price, "limit_price": self.threshold}
        for machines, left_w in ((self._soecs, split.soec_w), (self._pems, split.pem_w)):
            for machine in machines:
                reason = Reason(self._code(machine.kind, left_w, price), numbers)
                left_w -= allotment.give(machine, left_w, reason)

    def _code(self, kind: ElectrolyserKind, left_w: float, price: float) -> str:
        if kind == ElectrolyserKind.PEM and not self._hybrid:
            return "reference_unused"
        dear = price > self.threshold + _PRICE_TOLERANCE
        if self._state.force_sell or (kind == ElectrolyserKind.PEM and dear):
            return "reference_sell"
        return "reference_make" if left_w > 0 else "no_surplus"

    def _checks_due(self, now: Timestamp) -> list[str]:
        """List the checks whose minute began since the last look, in the order that they did."""
        last = self._state.checked_at
        elapsed_s = 60.0 if last is None or last > now else now - last
        sell_s = (now - self._constants.sell_minute * 60) % HOUR_S
        ramp_s = (now - self._constants.ramp_minute * 60) % HOUR_S
        checks = [("sell", sell_s), ("ramp", ramp_s)]
        checks.sort(key=lambda check: -check[1])
        return [name for name, ago_s in checks if ago_s < elapsed_s]

    def _change_w(self, offer: Offer) -> float:
        """Return how much generation is forecast to change; with no forecast, it holds."""
        if (forecast := offer.solar_w) is not None and len(forecast):
            moments = np.array([offer.time, offer.time + self._constants.look_ahead_s])
            now, then = np.searchsorted(forecast.start, moments, side="right") - 1
            if now >= 0 and moments[0] < forecast.end[now] and moments[1] < forecast.end[then]:
                return float(forecast.value[then] - forecast.value[now])
        return 0.0

    def _check(self, offer_w: float, future_w: float, price: float, previous_w: float) -> None:
        for name, power_w in (("offer", offer_w), ("future offer", future_w)):
            if not (isfinite(power_w) and power_w >= 0):
                raise ValueError(f"the {name} must be 0 W or more, not {power_w:g} W")
        if not isfinite(price):
            raise ValueError(f"the price must be a finite number, not {price}")
        if not 0 <= previous_w <= self._soec_max_w:
            raise ValueError(
                f"the SOEC cannot have run at {previous_w:g} W: "
                f"its capacity is {self._soec_max_w:g} W"
            )
