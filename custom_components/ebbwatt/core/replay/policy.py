"""A researcher's own function in the seat of a strategy, behind the same guards and dispatch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite, nan
from numbers import Real
from typing import TypeAlias

from ..battery import Battery, Control
from ..controller import Controller
from ..equipment.settings import Hydrogen
from ..errors import InputError
from ..hydrogen.allotment import Allotment, Offer
from ..localtime import utc_text
from ..model import Command, Decision, Observation, PlanSlot, Reason
from ..modes import FIVE_MODES, Mode
from ..series import QUARTER_S, Series, Timestamp
from ..settings import Settings
from ..strategies.base import Situation

_OWN = Reason("policy")


class PolicyError(InputError):
    """A policy gave an answer that cannot be carried out."""


@dataclass(frozen=True, kw_only=True)
class BatteryView:
    """What a battery strategy knows as a step begins. It never changes, so it may be kept."""

    time: Timestamp
    house_w: float
    """The mean over the step before, without our own devices and any excluded load."""
    soc: float
    battery: Battery
    """With the efficiency as learned."""
    mode: Mode | None
    """What the battery was last told."""
    is_full: bool
    """The guards allow no charging from the grid until the level has dropped."""
    import_price: float | None
    export_price: float | None
    spot_prices: Series
    """All that are published by now, as are the next two."""
    import_prices: Series
    export_prices: Series
    solar_w: Series | None
    """A forecast of generation."""
    _past: tuple[int, tuple[float | None, ...]] = field(repr=False)

    @cached_property
    def history_w(self) -> Series:
        """The house in each whole quarter-hour of the last four weeks."""
        quarter, past_w = self._past
        values = (nan if power_w is None else power_w for power_w in past_w)
        return Series.regular((quarter - len(past_w)) * QUARTER_S, QUARTER_S, values)


@dataclass(frozen=True, kw_only=True)
class ElectrolyserView:
    """What a hydrogen strategy knows as a step begins. It never changes, so it may be kept."""

    time: Timestamp
    surplus_w: float
    """What the house and the battery leave, with every machine on standby."""
    max_import_w: float
    max_export_w: float
    spot_price: float | None
    """None in an outage, as are the next two."""
    import_price: float | None
    export_price: float | None
    solar_w: Series | None
    """A forecast of generation."""


BatteryPolicy: TypeAlias = Callable[[BatteryView], Mode | str | float]
ElectrolyserPolicy: TypeAlias = Callable[[ElectrolyserView], Mapping[str, float]]


class PolicyController(Controller):
    """Fails where a policy fails: the score of a safe mode would pass for the policy's."""

    def __init__(
        self,
        settings: Settings,
        battery: BatteryPolicy | None,
        electrolysers: ElectrolyserPolicy | None,
    ) -> None:
        hydrogen = settings.hydrogen or Hydrogen()
        if battery is not None and settings.battery.control == Control.NONE:
            raise InputError("the site has no battery for the policy to steer")
        if electrolysers is not None and not hydrogen.electrolysers:
            raise InputError("the site has no electrolyser for the policy to steer")
        super().__init__(
            settings,
            strategy=None if battery is None else _BatterySeat(battery),
            sharing=None if electrolysers is None else _ElectrolyserSeat(electrolysers, hydrogen),
        )

    def decide(self, seen: Observation) -> Decision:
        """Decide, or raise what the policy raised."""
        decision = super().decide(seen)
        if self.strategy_error is not None:
            raise self.strategy_error
        return decision


class _BatterySeat:
    """A `Strategy`."""

    def __init__(self, policy: BatteryPolicy) -> None:
        self._policy = policy

    def propose(self, situation: Situation) -> Command:
        battery, answer = situation.battery, self._policy(_view_of(situation))
        by_watts = battery.control == Control.SETPOINT
        if isinstance(answer, str) and answer in FIVE_MODES:
            return Command(Mode(answer), _OWN)
        if by_watts and (power_w := _finite(answer)) is not None:
            power_w = min(max(power_w, -battery.charge_w), battery.discharge_w)
            return Command(Mode.SETPOINT, _OWN, power_w)
        watts = (
            ", or a finite power in W, positive to discharge"
            if by_watts
            else '. A power in W needs control = "setpoint" under [battery]'
        )
        raise _refusal(situation.time, answer, f"Give one of {', '.join(FIVE_MODES)}{watts}")

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        return []


class _ElectrolyserSeat:
    """A `Sharing`."""

    def __init__(self, policy: ElectrolyserPolicy, hydrogen: Hydrogen) -> None:
        self._policy = policy
        self._units = {unit.name: unit for unit in hydrogen.electrolysers}

    def share(self, offer: Offer, allotment: Allotment) -> None:
        price = offer.price
        answer = self._policy(
            ElectrolyserView(
                time=offer.time,
                surplus_w=offer.surplus_w,
                max_import_w=offer.max_import_w,
                max_export_w=offer.max_export_w,
                spot_price=price.spot if price else None,
                import_price=price.import_price if price else None,
                export_price=price.export_price if price else None,
                solar_w=_read_only(offer.solar_w) if offer.solar_w else None,
            )
        )
        if not isinstance(answer, Mapping) or not answer.keys() <= self._units.keys():
            names = ", ".join(map(repr, self._units))
            raise _refusal(offer.time, answer, f"Give a dict of powers in W, by the names {names}")
        for name in dict.fromkeys([*answer, *self._units]):
            if (power_w := _finite(answer.get(name, 0.0))) is None or power_w < 0:
                raise _refusal(offer.time, answer, f"Give {name!r} a finite power from 0 W")
            allotment.give(self._units[name], power_w, _OWN)


def _view_of(situation: Situation) -> BatteryView:
    rates, history = situation.market.rates, situation.history
    price = situation.market.at(situation.time)
    return BatteryView(
        time=situation.time,
        house_w=situation.house_w,
        soc=situation.soc,
        battery=situation.battery,
        mode=situation.present.mode if situation.present else None,
        is_full=situation.is_full,
        import_price=price.import_price if price else None,
        export_price=price.export_price if price else None,
        spot_prices=_read_only(rates.spot),
        import_prices=_read_only(rates.import_price),
        export_prices=_read_only(rates.export_price),
        solar_w=_read_only(situation.solar_w) if situation.solar_w else None,
        _past=(history.quarter, tuple(history.past_w)),
    )


def _read_only(series: Series) -> Series:
    """Keep a sort in place from changing what later steps and other strategies see."""
    for values in (series.start, series.end, series.value):
        values.flags.writeable = False
    return series


def _finite(answer: object) -> float | None:
    if isinstance(answer, bool) or not isinstance(answer, Real):
        return None
    return float(answer) if isfinite(answer) else None


def _refusal(time: Timestamp, answer: object, advice: str) -> PolicyError:
    return PolicyError(f"at {utc_text(time)} the policy answered {answer!r:.200}. {advice}.")
