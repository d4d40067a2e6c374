"""Hands power to the electrolysers in turn, within the limits that hold for every strategy."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from ..equipment.machines import Duty, Electrolyser, Span
from ..equipment.settings import Hydrogen
from ..market import Price
from ..model import Reason, Setpoint
from ..series import Series, Timestamp


@dataclass(slots=True)
class Offer:
    """The power that electrolysers could have, once the house and the battery have theirs."""

    time: Timestamp
    seconds: float
    """How long a setpoint is expected to stand."""
    surplus_w: float
    """With every machine on standby. Negative while the site imports."""
    max_import_w: float
    max_export_w: float
    price: Price | None
    solar_w: Series | None
    """A forecast of generation."""


class Allotment:
    """One round of sharing. A full tank and the connection overrule ramps and minimum run time."""

    def __init__(
        self,
        hydrogen: Hydrogen,
        duties: Mapping[str, Duty],
        offer: Offer,
        spans: Mapping[str, Span],
        room_kg: float,
    ) -> None:
        self.setpoints: dict[str, Setpoint] = {}
        self._price_per_kg = hydrogen.price_per_kg
        self._duties, self._offer, self._spans = duties, offer, spans
        self._room_kg = room_kg
        self._given_w = 0.0
        # What machines that cannot stop yet will take, whatever the others are given.
        self._owed_w = sum([span.low_w for span in spans.values()])

    def left_w(self, machine: Electrolyser) -> float:
        """Return the surplus that the other machines leave for this one."""
        owed_w = self._owed_w - self._spans[machine.name].low_w
        return self._offer.surplus_w + machine.standby_w - self._given_w - owed_w

    def give(self, machine: Electrolyser, wanted_w: float, reason: Reason) -> float:
        """Give a machine what it can take of this, and return that."""
        offer = self._offer
        low_w, high_w, low_code, high_code = self._spans[machine.name]
        self._owed_w -= low_w
        power_w = 0.0
        if wanted_w > 0 or low_w > 0:
            supply_w = offer.surplus_w + machine.standby_w + offer.max_import_w - self._given_w
            supply_w = max(supply_w - self._owed_w, min(supply_w, low_w))
            if supply_w < high_w:
                high_w, high_code = supply_w, "connection_full"
            kg_per_w = machine.kg_per_w(self._duties[machine.name], offer.time, offer.seconds)
            if high_w * kg_per_w > self._room_kg:
                high_w, high_code = self._room_kg / kg_per_w, "tank_nearly_full"
            power_w = machine.clip(wanted_w, low_w, high_w)
            if max(wanted_w, low_w) > high_w and high_code:
                reason = Reason(high_code)
            elif power_w > wanted_w:
                reason = Reason(low_code)
            elif not power_w:
                reason = Reason("below_minimum", {"least_w": machine.min_w})
            self._given_w += power_w - machine.standby_w if power_w else 0.0
            self._room_kg = max(self._room_kg - power_w * kg_per_w, 0.0)
        break_even = machine.break_even(self._price_per_kg)
        self.setpoints[machine.name] = Setpoint(power_w, reason, break_even)
        return power_w


class Sharing(Protocol):
    """A hydrogen strategy."""

    def share(self, offer: Offer, allotment: Allotment) -> None:
        """Give every electrolyser its setpoint."""
