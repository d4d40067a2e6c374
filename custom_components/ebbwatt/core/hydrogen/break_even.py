"""Each machine runs when that earns more than leaving it off."""

from ..equipment.machines import Electrolyser, FuelCell
from ..equipment.settings import Hydrogen
from ..market import Price
from ..model import Reason
from .allotment import Allotment, Offer

_NO_SURPLUS = Reason("no_surplus")
_UNSOLD = Reason("unsold_surplus")
_NO_PRICE = Reason("hydrogen_no_price")
_NOT_NEEDED = Reason("not_needed")


class BreakEven:
    """Serves the electrolysers in order of what they earn on a kWh."""

    def __init__(self, hydrogen: Hydrogen) -> None:
        self._allow_grid = hydrogen.allow_grid
        ranked = [(unit.break_even(hydrogen.price_per_kg), unit) for unit in hydrogen.electrolysers]
        self._ranked = sorted(ranked, key=lambda pair: -pair[0])

    def share(self, offer: Offer, allotment: Allotment) -> None:
        """Give every electrolyser its setpoint."""
        for break_even, machine in self._ranked:
            left_w = allotment.left_w(machine)
            allotment.give(machine, *self._wanted(machine, break_even, left_w, offer))

    def _wanted(
        self, machine: Electrolyser, break_even: float, surplus_w: float, offer: Offer
    ) -> tuple[float, Reason]:
        price, unsold_w = offer.price, surplus_w - offer.max_export_w
        if price is not None and price.export_price < break_even:
            if self._allow_grid and price.import_price < break_even:
                return machine.max_w, _priced("cheap_power", price.import_price, break_even)
            if surplus_w <= 0 and self._allow_grid:
                return 0.0, _priced("power_too_dear", price.import_price, break_even)
            if surplus_w <= 0:
                return 0.0, _NO_SURPLUS
            if self._allow_grid and surplus_w < machine.min_w:
                blend = _blend(machine.min_w, surplus_w, price.export_price, price.import_price)
                if blend < break_even:
                    return machine.min_w, _priced("topping_up", blend, break_even)
            return surplus_w, _priced("cheap_surplus", price.export_price, break_even)
        if unsold_w > 0 and break_even > 0:
            return unsold_w, _UNSOLD
        if surplus_w <= 0 and not self._allow_grid:
            return 0.0, _NO_SURPLUS
        if price is None:
            return 0.0, _NO_PRICE
        worth = price.export_price if surplus_w > 0 else price.import_price
        return 0.0, _priced("power_too_dear", worth, break_even)


def fuel_cell_wanted(
    cell: FuelCell, break_even: float, need_w: float, max_export_w: float, price: Price | None
) -> tuple[float, Reason]:
    """Return the power at which a fuel cell pays, while the site would import `need_w`."""
    if price is None:
        return 0.0, _NO_PRICE
    if cell.allow_export and price.export_price > break_even and need_w + max_export_w > 0:
        return need_w + max_export_w, _priced("dear_power", price.export_price, break_even)
    if price.import_price <= break_even:
        return 0.0, _priced("hydrogen_too_dear", price.import_price, break_even)
    if need_w <= 0:
        return 0.0, _NOT_NEEDED
    # Below its minimum it has to export the rest, which counts only if the owner allows export.
    power_w = max(need_w, cell.min_w)
    rest_price = price.export_price if cell.allow_export else min(price.export_price, 0.0)
    worth = _blend(power_w, need_w, price.import_price, rest_price)
    if worth <= break_even or power_w > need_w + max_export_w:
        return 0.0, Reason("below_minimum", {"least_w": cell.min_w})
    return power_w, _priced("dear_power", worth, break_even)


def _blend(power_w: float, part_w: float, part_price: float, rest_price: float) -> float:
    return rest_price + (part_price - rest_price) * part_w / power_w


def _priced(code: str, price: float, break_even: float) -> Reason:
    return Reason(code, {"power_price": price, "break_even_price": break_even})
